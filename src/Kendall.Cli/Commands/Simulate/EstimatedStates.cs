using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Simulate;

/// <summary>Both distributions as a simulation found them, beside the exact ones.</summary>
internal sealed class EstimatedStates(QueueModel model, SimulatedMeasures run, ExactSide exact, int? asked)
{
    // A small capacity is listed to its end, whether or not the run came there.
    private const int CapacityAlwaysListed = 10_000;

    private readonly Distribution[] both =
    [
        new("atArrival", "found by arrivals", run.AtArrival, (solved, n) => solved.AtArrival(n)),
        new("timeAverage", "share of time", run.TimeAverage, (solved, n) => solved.TimeAverage(n)),
    ];

    private readonly int last = asked
        ?? (model.Capacity / model.Lines is int places and <= CapacityAlwaysListed ? places : run.LastSeenState);

    private IEnumerable<int> Listed => Enumerable.Range(0, last + 1);

    /// <summary>The states to show a person: those that were asked for, or else those that the run saw.</summary>
    public static IEnumerable<int> Shown(SimulatedMeasures run, int? asked) =>
        asked is int all ? Enumerable.Range(0, all + 1) : Enumerable.Range(run.FirstSeenState, run.LastSeenState - run.FirstSeenState + 1);

    /// <summary>Some part of each estimate, in a list for each distribution.</summary>
    public Fields Select(Func<Estimate, object> part) => Fields.Of(both.Select(one => (one.Name, Listed.Select(one.Found).Select(part))));

    /// <summary>A solver's lists for the same states; null if it has none.</summary>
    public Fields? Solved(ExactSide side) =>
        side.States is { } states ? Fields.Of(both.Select(one => (one.Name, Listed.Select(n => one.Solved(states, n))))) : null;

    /// <summary>One row for each state, with the lists of each solver that has them.</summary>
    public void WriteCsv(Stream stream, ExactSide[] sides)
    {
        List<(string Name, Func<int, object> Cell)> columns = [("state", n => n)];
        Array.ForEach(both, one => columns.Add((one.Name, n => one.Found(n).Value)));
        Array.ForEach(both, one =>
            columns.AddRange(($"intervals.{one.Name}.low", n => one.Found(n).Low), ($"intervals.{one.Name}.high", n => one.Found(n).High))
        );
        foreach (var side in sides.Where(side => side.States is not null))
        {
            Array.ForEach(both, one => columns.Add(($"{side.Field}.{one.Name}", n => one.Solved(side.States!, n))));
        }

        CsvOutput.Write(stream, columns.Select(column => column.Name), Listed.Select(n => columns.Select(column => column.Cell(n))));
    }

    public void Describe(TextPage page)
    {
        static string Chance(double chance) => chance.ToString("F6", System.Globalization.CultureInfo.InvariantCulture);
        (string, Func<int, string?>)[] Columns(Distribution one) =>
            [
                (one.Heading, n => Chance(one.Found(n).Value)),
                ("95% interval", n => one.Found(n) is var (_, low, high) ? $"{Chance(low)} to {Chance(high)}" : null),
                (exact.Heading, n => exact.States is { } states ? Chance(one.Solved(states, n)) : null),
            ];

        page.Heading(model.Lines > 1 ? "Customers present at one server" : "Customers present");
        page.Table(Shown(run, asked), [("customers", n => Words.Count(n)), .. both.SelectMany(Columns)]);
    }

    private sealed record Distribution(string Name, string Heading, Func<int, Estimate> Found, Func<StateDistribution, int, double> Solved);
}
