using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>What suggests that a roster, though it could be read, is not the one that served the log.</summary>
internal static class RosterDoubts
{
    private const double Hour = 3600,
        Day = 86_400;

    /// <param name="table">The roster's file.</param>
    /// <param name="unread">Its columns that were not read.</param>
    /// <param name="shifts">Its rows.</param>
    /// <param name="counts">The changes that they make, in one turn if they come round.</param>
    /// <param name="period">After how long they do.</param>
    /// <param name="span">The time of the log's last arrival.</param>
    public static void Check(Table table, IEnumerable<int> unread, List<Shift> shifts, RosterEntry[] counts, double? period, double span)
    {
        IEnumerable<RosterEntry> Turn(int turn) => counts.Select(count => count with { Start = count.Start + (turn * period.Value) });
        if (!shifts.Exists(shift => shift.Length > 0))
        {
            CheckHolds(table, period is null ? counts : [.. Turn(-1), .. counts, Turn(1).First()], Math.Min(span, period ?? span));
        }
        else if (shifts.Find(shift => shift.Length is > 16 * Hour and < 23 * Hour) is { } odd)
        {
            // 9:00 to 5:00 is a day's work, written without PM.
            table.Warn(
                "long-shift",
                $"The shift in {table.Place(odd.Row)} of the roster lasts {odd.Length:time}. If it ends in the afternoon, "
                    + $"write 5:00 as 17:00."
            );
        }

        List<string> Away(int column) => [.. shifts.Select(shift => $"{shift.Row[column]}").Distinct().Where(ShiftCells.SaysAway)];
        foreach (int column in unread.Where(column => Away(column).Count > 0))
        {
            var drop = new Setting("drop", $"{table.OwnName(column)}={string.Join('|', Away(column))}");
            table.Warn(
                "away-rows",
                $"The roster's rows with {Excerpt.List(Away(column))} in column {table.Label(column)} were counted as servers. "
                    + $"If they serve no one, {drop.Give()}.",
                drop
            );
        }

        if (table.Columns.FirstOrNull(column => Queues.HasSeveral(table, column, shifts.Select(shift => shift.Row))) is { } queues)
        {
            table.Warn(
                "several-queues",
                $"The roster has several names in column {table.Label(queues)}, and all were taken to serve this log. "
                    + $"If some serve another queue, keep one with --where."
            );
        }
    }

    /// <summary>A count that holds far beyond the last of all rows, or through a hole in rows that come at even steps.</summary>
    private static void CheckHolds(Table table, RosterEntry[] counts, double span)
    {
        double[] steps = [.. counts.Zip(counts.Skip(1), (one, next) => Math.Round(next.Start - one.Start))];
        double least = steps.DefaultIfEmpty().Min();
        bool areEven = least <= 2 * Hour && 4 * steps.Count(step => step == least) >= 3 * steps.Length;
        bool IsHole(int at) =>
            steps[at] > Math.Max(3 * least, 4 * Hour)
            && counts[at].Servers > 0
            && counts[at].Start + least < span
            && counts[at + 1].Start > 0;
        if (steps.Length > 0 && span - counts[^1].Start > Math.Max(steps.Sum(), Day))
        {
            table.Warn(
                "long-hold",
                $"The roster stops {span - counts[^1].Start:time} before the log does. Its last count was taken to hold all that time."
            );
        }
        else if (areEven && Enumerable.Range(0, steps.Length).FirstOrNull(IsHole) is { } hole)
        {
            table.Warn(
                "long-hold",
                $"The roster has a row every {least:time}, and then none for {steps[hole]:time}. "
                    + $"Its count of {counts[hole].MeanServers:number} was taken to hold through that. "
                    + $"If nobody was there, add a row with 0."
            );
        }
    }
}
