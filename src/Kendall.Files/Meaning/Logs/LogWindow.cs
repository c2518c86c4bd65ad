using System.Numerics;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>The part of a log from --from up to, but not at, --to.</summary>
internal static class LogWindow
{
    /// <summary>The rows that arrived inside it, and the moment that --from names.</summary>
    public static (LogRows Rows, long? From) Cut(Table table, LogSettings settings, StampColumn column, LogRows rows)
    {
        if (settings.From is null && settings.To is null)
        {
            return (rows, null);
        }

        long Arrival(LogRows among, int row) => among.Clocks[row] - (settings.StampedAtEnd ? among.Stay(row) : 0);
        (long First, long Last) Extent(LogRows among)
        {
            var (least, most) = (long.MaxValue, long.MinValue);
            for (int row = 0; row < among.Clocks.Length; row++)
            {
                long arrival = Arrival(among, row);
                (least, most) = (Math.Min(least, arrival), Math.Max(most, arrival));
            }

            return (least, most);
        }

        var (start, end) = Extent(rows);
        var clock = column.Clock;

        // A time of day just before the start is on the first day. One long before it means the next, if the log gets there.
        long from = settings.From is null
            ? start
            : Moment(settings.From, "from", column, start, today => today < start - Stamp.Hour && today + Stamp.Day <= end);
        long to = settings.To is null
            ? end + 1
            : Moment(settings.To, "to", column, start, today => today <= from && today + (Stamp.Day / 2) <= end);
        var kept = rows.Keep(row => Arrival(rows, row) is var arrival && arrival >= from && arrival < to);
        if (kept.Clocks.Length < 2)
        {
            Phrase options =
                settings.To is null ? (Phrase)$"--from leaves"
                : settings.From is null ? (Phrase)$"--to leaves"
                : $"--from and --to leave";
            throw table.File.Refuse(
                $"runs from {clock.Show(start)} to {clock.Show(end)}, and {options} fewer than two of its arrivals. Give a wider range.",
                settings.From is null ? "to" : "from"
            );
        }

        var (first, last) = Extent(kept);
        table.Note(
            "filtered-rows",
            $"Kept {kept.Clocks.Length:N0} of {rows.Clocks.Length:N0} arrivals, from {clock.Show(first)} to {clock.Show(last)}."
        );
        return (kept, settings.From is null ? null : from);
    }

    private static long Moment(string typed, string option, StampColumn column, long start, Func<long, bool> meansNextDay)
    {
        bool isStamp = column.TryReadTyped(typed.Trim(), start, out var stamp);
        var kind = column.Clock.Kind;
        if (isStamp && (kind == ClockKind.Relative ? !stamp.HasDate && !typed.Contains(':') : stamp.HasDate && kind == ClockKind.Dated))
        {
            return stamp.Offset is null ? column.Clock.MomentOf(stamp.Clock) : stamp.Clock;
        }

        if (isStamp && !stamp.HasDate && kind != ClockKind.Relative)
        {
            long moment = Stamp.Floor(column.Clock.Shown(start), Stamp.Day);
            moment += stamp.Weekday is null ? stamp.Clock : Stamp.TimeOfDay(stamp.Clock);
            long DaysOn(int days) =>
                moment + (days * Stamp.Day) is var shown && stamp.Offset is null ? column.Clock.MomentOf(shown) : shown;
            if (stamp.Weekday is null)
            {
                return DaysOn(meansNextDay(DaysOn(0)) ? 1 : 0);
            }

            if (column.Clock.Weekday(start) is { } firstDay)
            {
                return DaysOn((stamp.Weekday.Value - firstDay + 7) % 7);
            }
        }

        if (Quantity.TryTime(typed, out var seconds) && seconds.Sign >= 0)
        {
            return (long)BigInteger.Min(start + (seconds * Stamp.Second).Ceiling(), long.MaxValue);
        }

        string forms =
            kind == ClockKind.Dated ? "a stamp such as '2025-03-04 09:00', a time of day such as 09:00"
            : kind == ClockKind.Relative ? "a number like the log's own"
            : "a time of day such as 09:00";
        throw new ReadException(
            $"{new Setting(option)} takes {forms}, or a time since the log's start such as 10min, not {Excerpt.Quote(typed)}."
        );
    }
}
