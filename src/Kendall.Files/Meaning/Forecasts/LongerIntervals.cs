using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Adds a forecast's rows up over its queues, or into intervals that are a multiple of their step.</summary>
internal static class LongerIntervals
{
    /// <param name="table">Takes the refusals and the notes.</param>
    /// <param name="timeline">Of the rows.</param>
    /// <param name="rows">With their counts.</param>
    /// <param name="areRates">Whether the rows sample a rate, so that a missing one is like the others and not 0.</param>
    public static List<ForecastRow> AddUp(Table table, Timeline timeline, List<ForecastRow> rows, bool areRates)
    {
        long length = (long)Math.Round(timeline.Interval * Stamp.Second),
            first = rows.Min(row => row.Clock!.Value);
        double rowsEach = Math.Round(timeline.Interval / timeline.Step);
        var queues = Queues.Apart(rows).ToList();
        List<IGrouping<long, ForecastRow>> From(long origin) =>
            [.. queues.SelectMany(queue => queue.GroupBy(row => origin + Stamp.Floor(row.Clock!.Value - origin, length)))];

        // Intervals lie on the clock, unless that would cut some short and starting with the first row would not.
        var groups = From(Stamp.Day % length == 0 ? Stamp.Floor(first, Stamp.Day) : first);
        if (
            groups.Exists(group => group.Count() < rowsEach)
            && From(first) is var shifted
            && shifted.TrueForAll(group => group.Count() >= rowsEach)
        )
        {
            groups = shifted;
        }

        table.Note(
            "added-rows",
            $"Rows were added up, {rowsEach:N0} to each interval, with their service times weighed by volume.",
            "interval"
        );
        var partial = groups.FindAll(group => group.Count() < rowsEach);
        if (partial.Count > 0 && !areRates)
        {
            string others = partial.Count > 1 ? FormattableString.Invariant($", and {partial.Count - 1:N0} more are short too") : "";
            table.Warn(
                "short-interval",
                $"The interval from {timeline.Clock.Show(partial[0].Key)} has only {partial[0].Count():N0} of its {rowsEach:N0} "
                    + $"rows{others}. A missing row was taken to have no volume.",
                "interval"
            );
        }

        return groups.ConvertAll(group => Sum(table, group, areRates ? rowsEach / group.Count() : 1));
    }

    /// <summary>One row for each time, with the volumes and the servers of all its queues.</summary>
    public static List<ForecastRow> AddQueues(Table table, List<ForecastRow> rows)
    {
        var times = rows.GroupBy(row => (row.Clock, row.Clock is null ? row.Time ?? $"{row.Place}" : null)).ToList();
        if (times.Count < rows.Count)
        {
            var queues = rows.Select(row => row.Queue).OfType<string>().Distinct().ToList();
            string which = queues.Count > 1 ? $": {Excerpt.List(queues)}" : "";
            table.Note("added-rows", $"Rows of the same time were added up, as the load of one pool{which}.", "add-up");
        }

        static double? Servers(IEnumerable<ForecastRow> same) => same.First().Servers is null ? null : same.Sum(row => row.Servers);
        return [.. times.Select(same => Merge(table, same, 1) with { Queue = null, Servers = Servers(same) }).OrderBy(row => row.Clock)];
    }

    private static ForecastRow Sum(Table table, IGrouping<long, ForecastRow> group, double scale)
    {
        var first = group.First();
        if (group.FirstOrDefault(row => row.Servers != first.Servers) is { } other)
        {
            throw table.Refuse(
                $"has a roster that changes in {table.Place(other.Cells)}, inside an interval. Leave out --interval, or give a shorter one."
            );
        }

        return Merge(table, group, scale) with { Clock = group.Key };
    }

    private static ForecastRow Merge(Table table, IEnumerable<ForecastRow> group, double scale)
    {
        var first = group.First();
        var busy = group.MaxBy(row => row.Volume)!;
        if (group.FirstOrDefault(row => row.Volume > 0 && (row.ServiceLevel, row.Within) != (busy.ServiceLevel, busy.Within)) is { } other)
        {
            throw table.Refuse(
                $"has different targets in {table.Place(other.Cells)} and {table.Place(busy.Cells)}, so they cannot be added up. "
                    + $"Give them the same, or plan them apart."
            );
        }

        double volume = group.Sum(row => row.Volume);
        var times = group.Where(row => row.Volume > 0).Select(row => row.ServiceTime).Distinct().ToList();
        return first with
        {
            IsBlank = group.All(row => row.IsBlank),
            ServiceLevel = busy.ServiceLevel,
            Within = busy.Within,
            Volume = scale * volume,
            ServiceTime =
                times.Count > 1 ? group.Sum(row => row.Volume * row.ServiceTime) / volume : times.FirstOrDefault(first.ServiceTime),
        };
    }
}
