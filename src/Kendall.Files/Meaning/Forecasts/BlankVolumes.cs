using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Tells a volume that is missing from a blank that means 0, as in closed hours and in quiet ones.</summary>
internal static class BlankVolumes
{
    // Between rows of this many, chance leaves a row empty less than once in a hundred.
    private const double Busy = 5;

    public static void Check(Table table, List<ForecastRow> rows, StampClock? clock, double step, Func<ForecastRow, bool> isKept)
    {
        if (!rows.Exists(row => row.IsBlank))
        {
            return;
        }

        clock = clock?.Kind == ClockKind.Relative ? null : clock;
        var blanks = Queues.Apart(rows).SelectMany(queue => Unexplained(queue, clock, step)).Where(blank => isKept(blank.Row));
        foreach (var alike in blanks.GroupBy(blank => blank.IsMissing))
        {
            var ((first, where, _), count) = (alike.First(), alike.Count());
            string time = (first.Time ?? clock?.Show(first.Clock!.Value)) is { } label ? $" for {Excerpt.Quote(label)}" : "";
            Phrase more = count > 1 ? (Phrase)$", the first of {count:N0} such blanks" : $"",
                found = $"There is no volume{time} in {table.Place(first.Cells)}, {where}{more}.";
            if (alike.Key)
            {
                table.Warn("blank", $"{found} A blank was taken as 0: fill it in, with 0 if nobody comes.");
            }
            else
            {
                table.Note("taken-as-closed", $"{found} That time was taken as closed.");
            }
        }
    }

    /// <summary>The blanks that nothing shows to be closed or quiet. At either end, only a lone one is taken as missing.</summary>
    private static IEnumerable<(ForecastRow Row, string Where, bool IsMissing)> Unexplained(
        List<ForecastRow> queue, StampClock? clock, double step
    )
    {
        // A row's like are those of its time of day, or of its weekday if the rows are days.
        bool areDays = clock is not null && queue.TrueForAll(row => Stamp.TimeOfDay(clock.Shown(row.Clock!.Value)) == 0);
        long? Slot(ForecastRow row) => areDays ? clock!.Weekday(row.Clock!.Value) : Stamp.TimeOfDay(clock?.Shown(row.Clock!.Value) ?? 0);
        bool IsNightOrWeekend(long? slot) => areDays ? slot >= 5 : slot is >= 2 * Stamp.Hour and < 5 * Stamp.Hour;
        var neverOpen = queue.GroupBy(Slot).Where(like => like.All(row => row.Volume == 0)).ToLookup(like => like.Key, Enumerable.Count);

        int[] given = [.. Enumerable.Range(0, queue.Count).Where(place => !queue[place].IsBlank)];
        foreach (var (before, after) in given.Prepend(-1).Zip(given.Append(queue.Count)).Where(pair => pair.Second > pair.First + 1))
        {
            var blanks = queue[(before + 1)..after];
            var (from, to) = (Math.Max(before, 0), Math.Min(after, queue.Count - 1));
            bool spansPause = !areDays && (queue[to].Clock - queue[from].Clock) / 1e9 > (to - from + 0.5) * step,
                areBusy = given.Length > 0 && new[] { queue[from], queue[to] }.All(row => row.IsBlank || row.Volume >= Busy),
                isAtEnd = before < 0 || after == queue.Count,
                isMissing = areBusy && !spansPause && (!isAtEnd || given.Length == queue.Count - 1);
            string where = !isAtEnd ? "between busy rows" : $"at the {(before < 0 ? "start" : "end")} of the forecast";

            // A closed time is empty whenever it comes round. If it comes only once, it must be a whole night or on a weekend.
            bool isLong = areDays || blanks.Count * step >= 4 * 3600,
                isClosed = blanks.Select(Slot).Any(slot => neverOpen[slot].Any(times => times > 1 || (isLong && IsNightOrWeekend(slot))));

            // A row that has nobody on duty either says itself that it is closed.
            foreach (var row in (isMissing || isAtEnd) && !isClosed ? blanks.Where(row => row.Servers != 0) : [])
            {
                yield return (row, where, isMissing);
            }
        }
    }
}
