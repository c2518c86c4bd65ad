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
        var missing = Queues.Apart(rows).SelectMany(queue => Missing(queue, clock, step)).Where(isKept).ToList();
        if (missing is [var first, ..])
        {
            string time = (first.Time ?? clock?.Show(first.Clock!.Value)) is { } label ? $" for {Excerpt.Quote(label)}" : "";
            Phrase more = missing.Count > 1 ? (Phrase)$", the first of {missing.Count:N0} such blanks" : $"";
            table.Warn(
                "blank",
                $"There is no volume{time} in {table.Place(first.Cells)}, between busy rows{more}. A blank was taken as 0: "
                    + $"fill it in, with 0 if nobody comes."
            );
        }
    }

    private static IEnumerable<ForecastRow> Missing(List<ForecastRow> queue, StampClock? clock, double step)
    {
        // A row's like are those of its time of day, or of its weekday if the rows are days.
        bool areDays = clock is not null && queue.TrueForAll(row => Stamp.TimeOfDay(clock.Shown(row.Clock!.Value)) == 0);
        long? Slot(ForecastRow row) => areDays ? clock!.Weekday(row.Clock!.Value) : Stamp.TimeOfDay(clock?.Shown(row.Clock!.Value) ?? 0);
        bool IsNightOrWeekend(long? slot) => areDays ? slot >= 5 : slot is >= 2 * Stamp.Hour and < 5 * Stamp.Hour;
        var neverOpen = queue.GroupBy(Slot).Where(like => like.All(row => row.Volume == 0)).ToLookup(like => like.Key, Enumerable.Count);

        int[] given = [.. Enumerable.Range(0, queue.Count).Where(place => !queue[place].IsBlank)];
        foreach (var (before, after) in given.Zip(given.Skip(1)).Where(pair => pair.Second > pair.First + 1))
        {
            var blanks = queue[(before + 1)..after];
            bool spansPause = !areDays && (queue[after].Clock - queue[before].Clock) / 1e9 > (after - before + 0.5) * step;
            bool areBusy = Math.Min(queue[before].Volume, queue[after].Volume) >= Busy;

            // A closed time is empty whenever it comes round. If it comes only once, it must be a whole night or on a weekend.
            bool isLong = areDays || blanks.Count * step >= 4 * 3600,
                isClosed = blanks.Select(Slot).Any(slot => neverOpen[slot].Any(times => times > 1 || (isLong && IsNightOrWeekend(slot))));

            // A row that has nobody on duty either says itself that it is closed.
            foreach (var row in areBusy && !spansPause && !isClosed ? blanks.Where(row => row.Servers != 0) : [])
            {
                yield return row;
            }
        }
    }
}
