using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sweep;

/// <summary>The rows of a sweep as a table and as charts.</summary>
internal sealed class SweepView(Variation[] variations, SweepRow[] rows, bool staffed)
{
    private const int MostCurves = 12;

    private readonly Scenario first = rows[0].Scenario;

    private readonly Words words = Array.Find(variations, variation => variation.Option == ModelOptions.ArrivalRate) is { } rates
        ? Words.For(rows[0].Scenario.Arguments.With(ModelOptions.ArrivalRate, rates.FirstTyped))
        : rows[0].Scenario.Words;

    // A target that is itself varied has no one line to draw.
    private Targets? FixedTargets => Array.TrueForAll(rows, row => row.Targets == rows[0].Targets) ? rows[0].Targets : null;

    public void Describe(TextPage page)
    {
        int simulated = rows.Count(row => row.Readings is { IsExact: false });
        var aimed = rows[0].Targets?.Goals.Select(goal => goal.Measure) ?? [];
        var compared = aimed.FirstOrDefault(measure => Comparison.Compared.Contains(measure), first.Wanted.Usual);
        var watched = aimed.FirstOrDefault(compared);
        string inputs = string.Join(" and ", variations.Select(variation => variation.Name)),
            how = simulated == 0 ? ""
            : simulated == rows.Length ? ", simulated"
            : ", in part simulated";
        page.Heading($"{(staffed ? "The least servers" : "The queue")} as {inputs} {(variations.Length > 1 ? "change" : "changes")}{how}");
        page.Sentence(FixedTargets is Targets targets ? $"The target: {targets.Describe(words)}." : null);
        (string, Func<SweepRow, string?>) Varied(Variation input, int place) => (input.Name, row => Label(input, row.Values[place]));
        page.Table(
            rows,
            [
                .. variations.Select(Varied),
                ("servers", row => staffed ? Words.Count(row.Scenario.Model.Servers) : null),
                ("scheduled", row => row.Scheduled is int people ? Words.Count(people) : null),
                .. ReadingColumns.Of(rows, row => row.Readings, words, row => row.Targets),
                ($"95% interval of {watched.Heading}", row => row.Readings?[watched]?.FormatInterval(words)),
                ($"Erlang C {compared.Heading}", row => row.Comparison?.Erlang?[compared]?.Format(words)),
                ($"one line's {compared.Heading}", row => row.Comparison?.Shared?[compared]?.Format(words)),
                ("runs that tip", row => row.Readings?.Storm is { } storm ? $"{storm.Tipped} of {storm.Runs}" : null),
                ("", row => row.IsUnsure ? "unsure" : null),
                ("method", row => simulated > 0 && simulated < rows.Length ? row.Readings?.Exactness : null),
                ("", row => row.Readings is null ? "overloaded" : row.Judged?.Remark is "" ? "meets the target" : row.Judged?.Remark),
            ]
        );
    }

    public Chart[] Plot()
    {
        // The input with more values runs along the axis, and the other makes the curves.
        int along = variations is [var one, var other] && other.Values.Length > one.Values.Length ? 1 : 0;
        var (across, position) = Axis(variations[along]);
        var groups = rows.GroupBy(row =>
                variations.Length == 1 ? "" : $"{variations[1 - along].Name} = {Label(variations[1 - along], row.Values[1 - along])}"
            )
            .ToList();
        var curves = groups
            .Where((_, index) => index % (((groups.Count - 1) / MostCurves) + 1) == 0)
            .Select(group => (group.Key, Rows: group.Select(row => (X: position(row.Values[along]), Row: row)).OrderBy(point => point.X)))
            .ToList();
        if (staffed)
        {
            var series = curves.ConvertAll(curve =>
                new ChartSeries(curve.Key, [.. curve.Rows.Select(at => (at.X, (double)at.Row.Scenario.Model.Servers))], SeriesStyle.Dots)
            );
            string? subtitle = FixedTargets is Targets targets ? $"Target: {targets.Describe(words)}" : null;
            return [new("The least servers", across, new("servers") { IsWhole = true }) { Subtitle = subtitle, Series = series }];
        }

        var usual =
            first.Wanted.Within is not null ? Target.ServiceLevel
            : first.Model.WaitingRoom == 0 ? Target.MaxBlockProbability
            : Target.MaxWaitProbability;
        var second = first.Wanted.ResponseWithin is null ? Target.MaxMeanWait : Target.ResponseLevel;
        var points = curves.ConvertAll(curve => (curve.Key, curve.Rows.Select(point => (point.X, point.Row.Readings))));
        var shown = (rows[0].Targets?.Goals.Select(goal => goal.Target).Distinct() ?? [usual, second]).Where(target =>
            rows.SelectMany(row => row.Readings?.WithClasses ?? [])
                .Any(each => each.Measure == TargetKind.Of(target).Measure && double.IsFinite(each.Value))
        );
        return [.. shown.DefaultIfEmpty(usual).Select(target => TargetWords.Plot(target, across, points, FixedTargets, words))];
    }

    private string Label(Variation variation, string value) =>
        variation.Number(value) is not double number
            ? value
            : variation.Kind switch
            {
                OptionKind.Time => words.Time(number, 7),
                OptionKind.Rate => words.Rate(number, 7),
                OptionKind.Share => Words.GivenPercent(number),
                _ => Words.Number(number, 7),
            };

    private (ChartAxis Axis, Func<string, double> Position) Axis(Variation variation)
    {
        if (variation.Values.Any(value => variation.Number(value) is null))
        {
            string Name(double index) => variation.Values.ElementAtOrDefault((int)Math.Round(index)) ?? "";
            return (
                new(variation.Name)
                {
                    Step = 1,
                    Least = -0.5,
                    Most = variation.Values.Length - 0.5,
                    Label = Name,
                },
                value => Array.IndexOf(variation.Values, value)
            );
        }

        var time = words.UnitFor(variation.Values.Max(variation.Number) ?? 0);
        (string unit, double scale) = variation.Kind switch
        {
            OptionKind.Time => ($" ({time.Name})", 1 / time.Seconds),
            OptionKind.Rate => ($" (per {words.RateUnit.Name})", words.RateUnit.Seconds),
            OptionKind.Share => (" (%)", 100),
            _ => ("", 1),
        };
        return (new(variation.Name + unit) { IsWhole = variation.Kind == OptionKind.Whole }, value => scale * variation.Number(value) ?? 0);
    }
}
