using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>How a log was read, and its own clock, which tells a time in seconds as the log's stamps would.</summary>
public sealed class LogSource
{
    internal LogSource(string column, string format, string? durationWords, StampClock clock, long origin) =>
        (Column, Format, DurationWords, Clock, Origin) = (column, format, durationWords, clock, origin);

    /// <summary>The time column, as <see cref="TableSettings.TimeColumn"/> would take it.</summary>
    public string Column { get; }

    /// <summary>The format of the stamps and the form of the file, in words.</summary>
    public string Format { get; }

    /// <summary>Where the durations came from, such as "column 'talk'"; null if there are none.</summary>
    public string? DurationWords { get; }

    /// <summary>The clock on the wall, in seconds from a midnight. Stamps that are plain numbers have one at 0.</summary>
    public LogClock Wall => Clock.Since(Origin, Stamp.TimeOfDay(Origin));

    internal StampClock Clock { get; }

    /// <summary>The moment that is time 0.</summary>
    internal long Origin { get; }

    /// <summary>What the log's clock shows at a time; null if the stamps have no date.</summary>
    public DateTime? ToDateTime(double time) => Clock.ToDateTime(Moment(time));

    /// <summary>The same in ISO 8601. It has an offset only if the stamps start in UTC.</summary>
    public string? ToIso(double time) => Clock.ToIso(Moment(time));

    /// <summary>A time for a person to read, with the parts that the stamps have: "2025-03-14 09:00", "Fri 09:00" or "30 s".</summary>
    public string Show(double time) => Clock.Show(Moment(time));

    // Over a year, a double's own rounding would show in the nanoseconds of a stamp.
    internal long Moment(double time) =>
        Origin + (Clock.Kind == ClockKind.Relative ? (long)Math.Round(time * 1e9) : 100 * (long)Math.Round(time * 1e7));
}
