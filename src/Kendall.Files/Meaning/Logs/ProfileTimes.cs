using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>The intervals that a profile keeps: those within --hours, on days that were neither skipped nor filtered out.</summary>
internal sealed class ProfileTimes(string? hoursText, IReadOnlyList<string> skipDays, long step)
{
    private readonly DailyHours? hours = DailyHours.Parse(hoursText);
    private readonly List<(string Text, int[]? Weekdays, long Date)> skipped = [.. skipDays.Select(Parse)];

    public ProfileTimes Skipping(string[] dates) => new(hoursText, [.. skipDays, .. dates], step);

    /// <summary>The profile of the intervals that are kept. The profiler goes on keeping only those.</summary>
    public LogProfile Profile(Table table, LogProfiler profiler, LogSource source, long? period)
    {
        var (clock, whole) = (source.Clock, profiler.Profile(period / 1e9, table.Cancellation));
        long Shown(double time) => clock.Shown(source.Moment(time));
        long Day(double time) => Stamp.Floor(Shown(time), Stamp.Day);
        var (first, last) = (Day(whole.FirstArrival), Day(whole.LastArrival));
        var filtered = table.Filter?.RemovedDays.SelectMany(removed => removed.Between(first, last + 1));
        HashSet<long> days = Stamp.Day % step == 0 ? [.. filtered ?? []] : [];
        if (hours is null && skipped.Count == 0 && days.Count == 0)
        {
            return whole;
        }

        // A condition that left some of a day's rows did not remove the day.
        var busy = profiler.Profile(null, table.Cancellation).Rows.Where(row => row.Volume > 0).Select(row => row.Start).ToList();
        days.ExceptWith(busy.Select(Day));
        days.UnionWith(skipped.SelectMany(day => Find(table, day, clock with { Stretches = [] }, first, last)));
        if (hours is not null)
        {
            DailyHours.Require(table.File, clock, Stamp.Seconds(step));
        }
        else if (days.Count == 0)
        {
            return whole;
        }

        profiler.Keeps = start => !days.Contains(Day(start)) && hours?.Touch(Shown(start), step) != false;
        string option = hours is not null ? "hours" : skipped.Count > 0 ? "skip-day" : "where";
        if (!busy.Exists(profiler.Keeps.Invoke))
        {
            throw table.Refuse($"has no arrivals in the times that {new Setting(option)} leaves.");
        }

        var kept = profiler.Profile(period / 1e9, table.Cancellation);
        Phrase left =
            days.Count == 0 ? (Phrase)$"the times outside --hours"
            : hours is null ? (Phrase)$"{days.Count:count day}"
            : $"{days.Count:count day} and the times outside --hours";
        table.Note(
            "filtered-rows",
            $"Left {left} out of every row and figure, which keeps {kept.ArrivalCount:N0} of {whole.ArrivalCount:N0} arrivals.",
            option
        );
        return kept;
    }

    private static (string, int[]?, long) Parse(string text) =>
        Weekdays.Among(text) is { } weekdays ? (text, weekdays, 0)
        : StampParser.TryParse(text.Trim(), out var date) && date is { HasDate: true, HasTime: false, DaysIfMonthFirst: 0 }
            ? (text, null, date.Clock)
        : throw new ReadException($"--skip-day takes a date such as 2025-03-12, or weekdays, not {Excerpt.Quote(text)}.");

    /// <summary>The midnights of the log's days that one --skip-day names.</summary>
    private List<long> Find(Table table, (string Text, int[]? Weekdays, long Date) given, StampClock clock, long first, long last)
    {
        if (Stamp.Day % step != 0)
        {
            throw new ReadException($"--skip-day needs an --interval that divides a day, such as 30min.");
        }

        bool IsMeant(long day) =>
            given.Weekdays?.Contains(clock.Weekday(day) ?? -1)
            ?? (clock.Kind == ClockKind.Dated && clock.ShowDay(day) == clock.ShowDay(given.Date));
        List<long> days = [.. Enumerable.Range(0, (int)((last - first) / Stamp.Day) + 1).Select(day => first + (day * Stamp.Day))];
        Phrase span = clock.ShowDay(first) is { } from ? (Phrase)$"runs from {from} to {clock.ShowDay(last)}" : $"has stamps without days";
        return days.FindAll(IsMeant) is [_, ..] found
            ? found
            : throw table.Refuse($"{span}, and shows no day {Excerpt.Quote(given.Text)} for --skip-day.");
    }
}
