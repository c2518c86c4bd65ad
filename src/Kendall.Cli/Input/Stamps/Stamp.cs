namespace Kendall.Cli.Input.Stamps;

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

    // Any two stamps of these years are less than 2^63 nanoseconds apart.
    public const int FirstYear = 1900;
    public const int LastYear = 2189;

    public bool HasDate => Order != DateOrder.None;

    public static Stamp FromDateTime(DateTime moment) =>
        new((moment - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick, DateOrder.YearFirst, HasTime: true);

    public static DateTime ToDateTime(long clock) => new(DateTime.UnixEpoch.Ticks + (clock / TimeSpan.NanosecondsPerTick));

    /// <summary>The double nearest to a count of nanoseconds, in seconds.</summary>
    /// <remarks>Past 2^53 the sum rounds twice, but no count of nanoseconds lies near enough to a tie for the first rounding to
    /// matter.</remarks>
    public static double Seconds(long nanoseconds) =>
        nanoseconds < 1L << 53 ? nanoseconds / 1e9 : (nanoseconds / Second) + (nanoseconds % Second / 1e9);
}
