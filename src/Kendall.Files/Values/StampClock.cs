using System.Globalization;

namespace Kendall.Files.Values;

/// <summary>What a column's stamps count from.</summary>
internal enum ClockKind
{
    /// <summary>A start that the file does not give.</summary>
    Relative,

    /// <summary>A midnight.</summary>
    Daily,

    /// <summary>The midnight that starts a Monday.</summary>
    Weekly,

    /// <summary>1970.</summary>
    Dated,
}

/// <summary>The clock that a column's stamps were put on.</summary>
/// <param name="Kind">What they count from.</param>
/// <param name="Offset">The minutes by which it is ahead of UTC, if that is known.</param>
/// <param name="LacksYear">Whether its year is only a stand-in, so that its weekdays are unknown.</param>
internal sealed record StampClock(ClockKind Kind, short? Offset, bool LacksYear)
{
    /// <summary>From each moment on, how far the stamps' own clock is ahead of this one, as in summer. Empty if it never is.</summary>
    public IReadOnlyList<(long From, long Ahead)> Stretches { get; init; } = [];

    /// <summary>Where stamps were kept as their own clock shows them, the clock that runs evenly through its changes.</summary>
    public StampClock? Even { get; init; }

    /// <summary>After how long the stamps come round again, or null if they never do.</summary>
    public long? Period =>
        Kind switch
        {
            ClockKind.Daily => Stamp.Day,
            ClockKind.Weekly => Stamp.Week,
            _ => null,
        };

    /// <summary>What the stamps' own clock shows at a moment.</summary>
    public long Shown(long clock) => clock + Stretches.LastOrDefault(stretch => stretch.From <= clock).Ahead;

    /// <summary>The first moment at which the stamps' own clock shows this.</summary>
    public long MomentOf(long shown) => shown + (long)Math.Round(Since(shown).TimeOf(0) * Stamp.Second);

    /// <summary>The stamps' own clock in seconds from a moment, at which this one shows 0, or as much as is given.</summary>
    public LogClock Since(long origin, long shows = 0) =>
        new(
            (shows + (Stretches is [var first, ..] ? first.Ahead : 0)) / 1e9,
            Stretches.Zip(
                Stretches.Skip(1), (before, next) => ((double)((Int128)next.From - origin) / 1e9, (next.Ahead - before.Ahead) / 1e9)
            )
        );

    /// <summary>From 0 for Monday, where it is known.</summary>
    public int? Weekday(long clock) =>
        Kind == ClockKind.Weekly ? (int)((clock - Stamp.Floor(clock, Stamp.Week)) / Stamp.Day)
        : Kind == ClockKind.Dated && !LacksYear ? Weekdays.Of(Shown(clock))
        : null;

    /// <summary>A moment on the stamps' own clock; null if they have no date.</summary>
    public DateTime? ToDateTime(long clock) => Kind == ClockKind.Dated ? Stamp.ToDateTime(Shown(clock)) : null;

    /// <summary>
    /// A moment for a program to read; null if the stamps have no date. It has its offset if asked, or if the stamps start in UTC.
    /// </summary>
    public string? ToIso(long clock, bool withOffset = false)
    {
        if (Even is not null)
        {
            return Even.ToIso(Even.MomentOf(clock), withOffset);
        }

        long? ahead = (Offset * Stamp.Minute) + Shown(clock) - clock;
        string zone =
            ahead is not { } known || !(withOffset || Offset == 0) ? ""
            : known == 0 ? "Z"
            : FormattableString.Invariant($"{(known < 0 ? '-' : '+')}{Stamp.ToDateTime(Math.Abs(known)):HH:mm}");
        return ToDateTime(clock) is { } moment ? FormattableString.Invariant($"{moment:yyyy-MM-dd'T'HH:mm:ss.FFF}{zone}") : null;
    }

    /// <summary>A moment as ISO 8601, with the parts that the column has.</summary>
    public string Show(long clock)
    {
        if (Kind == ClockKind.Relative)
        {
            return FormattableString.Invariant($"{clock / 1e9} s");
        }

        string pattern = clock % Stamp.Minute == 0 ? "HH:mm" : "HH:mm:ss.FFF";
        string time = Stamp.ToDateTime(Stamp.TimeOfDay(Shown(clock))).ToString(pattern, CultureInfo.InvariantCulture);
        return ShowDay(clock) is { } day ? $"{day} {time}" : time;
    }

    /// <summary>The date or the weekday, where the column has either.</summary>
    public string? ShowDay(long clock) =>
        Kind switch
        {
            ClockKind.Dated => Stamp.ToDateTime(Shown(clock)).ToString(LacksYear ? "MMM d" : "yyyy-MM-dd", CultureInfo.InvariantCulture),
            ClockKind.Weekly => Weekdays.Name(Weekday(clock)!.Value),
            _ => null,
        };
}
