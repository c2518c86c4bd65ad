namespace Kendall.Files.Values;

/// <summary>How a stamp's date is written.</summary>
internal enum DateOrder : byte
{
    /// <summary>There is no date: a time of day, or a plain number.</summary>
    None,
    YearFirst,
    MonthName,
    DayFirst,
    MonthFirst,

    /// <summary>Such as 03/04/2025. It is read day first, and <see cref="Stamp.DaysIfMonthFirst"/> leads to the other reading.</summary>
    Either,
}

/// <summary>One time stamp as it is written.</summary>
/// <param name="Clock">The nanoseconds that its own clock shows: since 1970 if it has a date, and otherwise since midnight.</param>
/// <param name="Order">How its date is written.</param>
/// <param name="HasTime">Whether it has a time of day.</param>
/// <param name="Offset">The minutes by which its clock is ahead of UTC, if it says.</param>
/// <param name="DaysIfMonthFirst">What to add if a date that can be read in either order has its month first.</param>
internal readonly record struct Stamp(long Clock, DateOrder Order, bool HasTime, short? Offset = null, short DaysIfMonthFirst = 0)
{
    public const long Second = 1_000_000_000;
    public const long Minute = 60 * Second;
    public const long Hour = 60 * Minute;
    public const long Day = 24 * Hour;
    public const long Week = 7 * Day;

    // The nanoseconds since 1970 fit in 63 bits until 2262.
    public const int FirstYear = 1900;
    public const int LastYear = 2261;

    /// <summary>The year of a stamp that has none. It is a leap year, so that every day exists.</summary>
    public const int StandInYear = 2000;

    /// <summary>The weekday as it is written, from 0 for Monday.</summary>
    public byte? Weekday { get; init; }

    /// <summary>The length of a range such as 09:00-09:30, or 0.</summary>
    public int RangeSeconds { get; init; }

    public bool LacksYear { get; init; }

    /// <summary>Whether the year has two digits, so that it could be the day.</summary>
    public bool HasShortYear { get; init; }

    /// <summary>Whether <see cref="Offset"/> comes from a name that several zones share.</summary>
    public bool HasVagueZone { get; init; }

    /// <summary>Whether its time has AM or PM.</summary>
    public bool SaysHalf { get; init; }

    public bool HasDate => Order != DateOrder.None;

    /// <summary>The seconds until another stamp. Of two orders of day and month, the wrong one adds months or takes them away.</summary>
    public double Until(in Stamp end, DateOrder? given = null)
    {
        double dayFirst = ((double)((Int128)end.Clock - Clock) / Second) - (60.0 * ((end.Offset - Offset) ?? 0)),
            monthFirst = dayFirst + (86_400.0 * (end.DaysIfMonthFirst - DaysIfMonthFirst));
        var known = Order != DateOrder.Either ? Order : end.Order != DateOrder.Either ? end.Order : given;
        bool isMonthFirst = known is null ? monthFirst >= 0 && (dayFirst < 0 || monthFirst < dayFirst) : known == DateOrder.MonthFirst;
        return isMonthFirst ? monthFirst : dayFirst;
    }

    public static long TimeOfDay(long clock) => clock - Floor(clock, Day);

    /// <summary>The last multiple of a step that is not after a moment, also before 1970.</summary>
    public static long Floor(long clock, long step) => clock - (((clock % step) + step) % step);

    public static Stamp FromDateTime(DateTime moment) =>
        new((moment - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick, DateOrder.YearFirst, HasTime: true);

    public static DateTime ToDateTime(long clock) => new(DateTime.UnixEpoch.Ticks + (clock / TimeSpan.NanosecondsPerTick));

    /// <summary>The double nearest to a count of nanoseconds, in seconds.</summary>
    /// <remarks>Past 2^53 the sum rounds twice, but no count of nanoseconds lies near enough to a tie for the first rounding to
    /// matter.</remarks>
    public static double Seconds(long nanoseconds) =>
        nanoseconds < 1L << 53 ? nanoseconds / 1e9 : (nanoseconds / Second) + (nanoseconds % Second / 1e9);
}
