using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Searching;

/// <summary>One point of a sweep: the varied values as they would be typed, and the result there.</summary>
internal sealed record SweepRow(string[] Values, Fields Fields);

/// <summary>The rows of a sweep as a table and as charts.</summary>
internal sealed class SweepView(Variation[] variations, SweepRow[] rows, Scenario first, bool staffed)
{
    private const int MostCurves = 12;

    private readonly Words words = Array.Find(variations, variation => variation.Option == ModelOptions.ArrivalRate) is { } rates
        ? Words.For(first.Arguments.With(ModelOptions.ArrivalRate, rates.FirstTyped))
        : first.Words;

    // A target that is itself varied has no one line to draw.
    private Targets? FixedTargets =>
        variations.Any(variation => TargetOptions.All.Contains(variation.Option) || variation.Option == MeasureOptions.Within)
            ? null
            : TargetOptions.Read(first.Arguments);

    public void Describe(TextPage page)
    {
        string[] counts = [.. new[] { staffed ? "servers" : "", "scheduled" }.Where(field => rows[0].Fields[field] is not null)];
        var columns = MeasureColumn.In(rows.Select(row => row.Fields));
        var percentiles = MeasureOptions.ReadPercentiles(first.Arguments);
        MeasureColumn[] compared = first.Arguments.Flag(Comparison.Compare) ? [.. columns.Take(1)] : [];
        page.Heading(
            $"{(staffed ? "The least servers" : "The queue")} as {string.Join(" and ", variations.Select(variation => variation.Name))} {(variations.Length > 1 ? "change" : "changes")}"
        );
        if (FixedTargets is Targets targets)
        {
            page.Sentence($"The target: {MeasureColumn.Describe(targets, words)}.");
        }

        page.Table(
            [
                .. variations.Select(variation => variation.Name),
                .. counts,
                .. columns.Select(column => column.Heading),
                .. percentiles.Select(percentile => $"{percentile.Label}% wait"),
                .. compared.Select(column => $"Erlang C {column.Heading}"),
                "",
            ],
            rows.Select(row =>
                (string[])
                    [
                        .. variations.Zip(row.Values, Label),
                        .. counts.Select(field => Words.Count(row.Fields[field] as int? ?? 0)),
                        .. columns.Select(column => column.Format(row.Fields, words)),
                        .. percentiles.Select(percentile =>
                            (row.Fields["waitPercentiles"] as Fields)?[percentile.Label] is double wait ? words.Time(wait, 3) : ""
                        ),
                        .. compared.Select(column =>
                            (row.Fields["compare"] as Fields)?["erlangC"] is Fields erlang ? column.Format(erlang, words) : ""
                        ),
                        row.Fields["stable"] is false ? "overloaded"
                        : row.Fields["meetsTargets"] is true ? "meets the target"
                        : "",
                    ]
            )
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
            .Select(group =>
                (
                    group.Key,
                    Rows: group.Select(row => (X: position(row.Values[along]), row.Fields)).OrderBy(point => point.X).AsEnumerable()
                )
            )
            .ToList();
        if (staffed)
        {
            return
            [
                new("The least servers", across, new("servers") { IsWhole = true })
                {
                    Subtitle = FixedTargets is Targets targets ? $"Target: {MeasureColumn.Describe(targets, words)}" : null,
                    Series =
                    [
                        .. curves.Select(curve => new ChartSeries(
                            curve.Key,
                            [.. curve.Rows.Select(point => (point.X, (double)(point.Fields["servers"] as int? ?? 0)))],
                            SeriesStyle.Dots
                        )),
                    ],
                },
            ];
        }

        var shown = FixedTargets?.Active
            ??
            [
                first.Within is null
                    ? first.Model.WaitingRoom == 0
                        ? Target.MaxBlockProbability
                        : Target.MaxWaitProbability
                    : Target.ServiceLevel,
                Target.MaxMeanWait,
            ];
        var charts = shown.Select(target => MeasureColumn.All[(int)target].Plot(across, curves, FixedTargets, first.Within, words));
        bool withinVaries = variations.Any(variation => variation.Option == MeasureOptions.Within);
        return
        [
            .. charts.Select(
                (chart, index) => withinVaries && index == 0 ? chart with { Title = "Arrivals that start service in time" } : chart
            ),
        ];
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
