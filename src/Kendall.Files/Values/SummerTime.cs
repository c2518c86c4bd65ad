namespace Kendall.Files.Values;

/// <summary>
/// Finds where one zone's clock was put forward or back, from the offsets of a column's stamps, which may be in any order.
/// </summary>
internal sealed class SummerTime
{
    // Offsets that take turns faster than this are those of several places.
    private const long ShortestSeason = 7 * Stamp.Day;

    // The rows at which the offset turns from that of the first stamp to the other, or back.
    private readonly List<int> turns = [];

    // For each day and offset, the first and the last stamp.
    private readonly Dictionary<(long Day, bool IsOther), (long First, long Last)> days = [];
    private int other;
    private bool areSeveralZones;

    public bool HasOtherOffset => other != 0;

    /// <summary>Whether the offsets of these stamps could be those of one place.</summary>
    public static bool Explains(List<Stamp> stamps)
    {
        var summerTime = new SummerTime();
        long[] clocks = new long[stamps.Count];
        for (int row = 0; row < clocks.Length; row++)
        {
            int minutes = (stamps[row].Offset - stamps[0].Offset) ?? 0;
            summerTime.Add(row, minutes);
            clocks[row] = stamps[row].Clock - (minutes * Stamp.Minute);
        }

        summerTime.Take(clocks);
        return summerTime.Stretches() is not null;
    }

    /// <summary>
    /// Takes the minutes by which a row's offset is ahead of the first stamp's. A row that is not given is like the one before.
    /// </summary>
    public void Add(int row, int minutes)
    {
        other = other == 0 ? minutes : other;
        areSeveralZones |= minutes != 0 && (minutes != other || Math.Abs(minutes) is not (30 or 60));
        if (!areSeveralZones && (minutes != 0) != (turns.Count % 2 == 1))
        {
            turns.Add(row);
        }
    }

    /// <summary>Takes the stamps of the rows so far, on the clock of the first or as shown. Later rows are counted from 0 again.</summary>
    public void Take(long[] clocks, bool areShown = false)
    {
        for (int run = 0; run <= turns.Count && !areSeveralZones; run++)
        {
            long ahead = areShown && run % 2 == 1 ? other * Stamp.Minute : 0;
            for (int row = run == 0 ? 0 : turns[run - 1], end = run < turns.Count ? turns[run] : clocks.Length; row < end;)
            {
                var key = (Day: Stamp.Floor(clocks[row], Stamp.Day), run % 2 == 1);
                var (first, last) = days.GetValueOrDefault(key, (long.MaxValue, long.MinValue));
                for (; row < end && clocks[row] >= key.Day && clocks[row] < key.Day + Stamp.Day; row++)
                {
                    (first, last) = (Math.Min(first, clocks[row] - ahead), Math.Max(last, clocks[row] - ahead));
                }

                days[key] = (first, last);
            }
        }

        bool endsOnOther = turns.Count % 2 == 1;
        turns.Clear();
        turns.AddRange(endsOnOther ? [0] : []);
    }

    /// <summary>The clock's changes, in nanoseconds on that of the first stamp; null if the offsets are not those of one place.</summary>
    public List<(long From, long Ahead)>? Stretches()
    {
        List<(long From, long Ahead)> stretches = [];
        long last = long.MinValue;
        foreach (var ((_, isOther), day) in days.OrderBy(each => each.Value.First))
        {
            long ahead = isOther ? other * Stamp.Minute : 0;
            if (stretches is [] || stretches[^1].Ahead != ahead)
            {
                if (day.First <= last || (stretches.Count > 1 && day.First - stretches[^1].From < ShortestSeason))
                {
                    return null;
                }

                long before = stretches is [] ? 0 : stretches[^1].Ahead;
                stretches.Add((stretches is [] ? long.MinValue : Change(last + before, day.First + before) - before, ahead));
            }

            last = day.Last;
        }

        return areSeveralZones ? null : stretches;
    }

    /// <summary>
    /// The stamps show only between which two the clock changed. Nearly everywhere that is done at about 02:00 on a Sunday.
    /// </summary>
    private static long Change(long after, long by)
    {
        long best = by;
        for (long hour = Stamp.Floor(by, Stamp.Hour); hour > after && by - hour < Stamp.Week; hour -= Stamp.Hour)
        {
            static long Oddness(long moment) =>
                Math.Abs(Stamp.TimeOfDay(moment) - (2 * Stamp.Hour)) + (Weekdays.Of(moment) == 6 ? 0 : Stamp.Hour);
            best = best % Stamp.Hour != 0 || Oddness(hour) < Oddness(best) ? hour : best;
        }

        return best;
    }
}
