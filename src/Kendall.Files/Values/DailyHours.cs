using System.Globalization;

namespace Kendall.Files.Values;

/// <summary>The part of every day that <c>--hours</c> keeps. It may run through midnight.</summary>
internal sealed record DailyHours(long From, long Length)
{
    public static DailyHours? Parse(string? text)
    {
        static long? Time(string part) =>
            part is "24:00" or "24" ? Stamp.Day
            : TimeSpan.TryParseExact(part, [@"h\:mm", "%h"], CultureInfo.InvariantCulture, out var time)
                ? time.Ticks * TimeSpan.NanosecondsPerTick
            : null;

        return text is null ? null
            : Array.ConvertAll(text.Split(['-', '\u2013'], StringSplitOptions.TrimEntries), Time) is [long from, long to] && from != to
                ? new(from, to > from ? to - from : to + Stamp.Day - from)
            : throw new ReadException($"--hours takes a start and an end, such as 07:00-19:00, not {Excerpt.Quote(text)}.");
    }

    /// <summary>Refuses intervals that have no time of day.</summary>
    public static void Require(InputFile file, StampClock? clock, double interval)
    {
        if (clock is null or { Kind: ClockKind.Relative } || interval >= 86_400)
        {
            throw file.Refuse($"is not read in intervals that have a time of day, so --hours cannot choose among them.", "hours");
        }
    }

    /// <summary>Whether any of an interval lies inside them. It starts at what its own clock shows.</summary>
    public bool Touch(long shown, long length) =>
        Stamp.TimeOfDay(shown - From) is var since && (since < Length || since + length > Stamp.Day);
}
