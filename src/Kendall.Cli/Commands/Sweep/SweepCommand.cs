using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sweep;

internal sealed class SweepCommand : ICommand
{
    private const int RowsTimed = 8;

    public string Name => "sweep";

    public string Summary => "What if one or two inputs change?";

    public string[] Examples =>
        [
            "kendall sweep --vary servers=10..20 --arrival-rate 100/30min --service-time 3min --service-level 80% --within 20s",
            "kendall sweep --vary arrival-rate=4/s..6/s..0.5/s --vary arrivals.scv=0.25,1,4 --service-time 8s --max-mean-wait 100ms",
        ];

    public string[] CommonOptions => ["vary", "servers", "arrival-rate", "service-time", "service-level", "within", "plot"];

    public OptionSpec[] Options =>
        [
            Variation.Vary,
            .. ModelOptions.All,
            .. ClassOptions.OfQueue,
            .. TargetOptions.All,
            .. MeasureOptions.All,
            TargetOptions.Shrinkage,
            TargetOptions.Check,
            Comparison.Compare,
            .. MethodOptions.ForMany,
            .. ReadingOptions.ForLogs,
        ];

    private static OptionSpec[] Variable =>
        [
            .. ModelOptions.All.Where(option => option.Kind != OptionKind.File),
            .. TargetOptions.All,
            MeasureOptions.Within,
            MeasureOptions.ResponseWithin,
            TargetOptions.Shrinkage,
        ];

    public Report Run(Arguments arguments, RunContext context)
    {
        var variations = ReadVariations(arguments);
        IEnumerable<string[]> grid = variations[0].Values.Select(first => new[] { first });
        grid = variations is [_, var second] ? grid.SelectMany(first => second.Values.Select(value => new[] { first[0], value })) : grid;
        Arguments At(string[] values) => variations.Zip(values).Aggregate(arguments, (sofar, pair) => pair.First.Apply(sofar, pair.Second));

        string Place(string[] values) =>
            string.Join(" and ", variations.Zip(values, (variation, value) => $"{variation.Name}={Excerpt.Printable(value)}"));

        // Every row is read before any is solved, so that a bad value is refused at once.
        var first = At(grid.First());
        bool staffed = !first.Has(ModelOptions.Servers) && TargetOptions.Read(first) is not null;
        var sought = staffed ? ModelOptions.Servers : null;
        if (staffed && arguments.Has(TargetOptions.Check))
        {
            throw TargetOptions.Check.Refuse(
                $"Give or vary {ModelOptions.Servers}. Without them, every row gets a count that meets the targets."
            );
        }

        var trace = Scenario.Read(first, Wanted.Read(first), context, sought).Trace;
        var points = grid.Select(values => (Values: values, Arguments: At(values)))
            .Select(point => (point.Values, Scenario: Scenario.Of(point.Arguments, Wanted.Read(point.Arguments), trace, sought)))
            .ToList();

        double Seconds(Scenario one) => one.Model.ExpectedWork(staffed ? TargetOptions.Read(one.Arguments) : null).TotalSeconds;
        double Work() => points.Chunk(1 + (points.Count / RowsTimed)).Sum(some => some.Length * Seconds(some[some.Length / 2].Scenario));
        var progress = context.Progress("Solving", () => TimeSpan.FromSeconds(Work()));
        var rows = new SweepRow[points.Count];
        foreach (var (index, (values, scenario)) in points.Index())
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            progress?.Report((double)index / points.Count);
            try
            {
                rows[index] = new(values, scenario, staffed, context);
            }
            catch (RefusalException refusal)
            {
                var blamed = Catalog.Blame(refusal, Options, scenario.Arguments);
                throw new InputException($"At {Place(values)}, {blamed.Words}", blamed.Option) { Naming = blamed.Naming };
            }
        }

        var view = new SweepView(variations, rows, staffed);
        var simulated = Array.Find(rows, row => row.Readings is { IsExact: false });
        var ofRows = new RowNotices(rows, row => Place(row.Values));
        var fields = rows.Select(row => row.ToFields(variations));
        return new()
        {
            Data = new()
            {
                ["vary"] = variations.Select(variation => variation.FieldName),
                ["exactness"] = Readings.ExactnessOf(simulated is null),
                ["rows"] = fields,
            },
            Text = view.Describe,
            Csv = stream => CsvOutput.Write(stream, fields),
            Charts = view.Plot,
            Notices =
            [
                .. rows[0].Scenario.Notices.Intersect(rows[^1].Scenario.Notices),
                .. from variation in variations
                where variation.Key is null && arguments.Has(variation.Option)
                select Unused(variation.Option),
                .. (simulated ?? rows[0]).Scenario.OnMethod(simulated is null),
                .. simulated?.Notices.Where(notice => notice.Code == "simulated").Take(1) ?? [],
                .. ofRows.Storms,
                .. ofRows.Few(row => row.Readings?.Notices.Where(notice => notice.Code is not ("simulated" or "storm"))),
                .. ofRows.Few(row => row.Judged?.Verdict.Notices.Where(notice => notice.Code != "idle-target")),
                .. rows[0].Notices.Where(notice => notice.Code == "idle-target"),
                .. staffed ? [] : TargetOptions.OnGivenServers(first),
            ],
            FailsCheck = arguments.Flag(TargetOptions.Check) && Array.Exists(rows, row => row.Judged is { Verdict.Meets: false }),
        };
    }

    private static Notice Unused(OptionSpec option) =>
        Notice.Note("no-effect", $"{option} is varied, so the value that was given for it is not used.", option.Name);

    private static Variation[] ReadVariations(Arguments arguments)
    {
        Variation[] variations = [.. arguments.All(Variation.Vary).Select(text => Variation.Parse(text, Variable))];
        return variations switch
        {
            [] => throw Arguments.Missing(Variation.Vary),
            { Length: > 2 } => throw Variation.Vary.Refuse($"Vary one or two inputs, not {variations.Length}."),
            [var one, var other] when one.Name == other.Name => throw Variation.Vary.Refuse(
                $"{one.Name} is varied twice. List all its values in one --vary."
            ),
            _ when variations.Aggregate(1L, (rows, variation) => rows * variation.Values.Length) > Variation.MostRows =>
                throw Variation.Vary.Refuse($"That is more than the limit of {Words.Count(Variation.MostRows)} rows. Take larger steps."),
            _ => variations,
        };
    }
}
