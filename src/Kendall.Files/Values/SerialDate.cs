namespace Kendall.Files.Values;

/// <summary>A spreadsheet's date: the days since the end of 1899.</summary>
internal static class SerialDate
{
    public static DateTime Zero => new(1899, 12, 30);

    /// <summary>
    /// Days to the nearest millisecond, which is the finest that a spreadsheet shows. Its further digits are rounding error.
    /// </summary>
    public static TimeSpan Length(double days) => TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay));

    /// <summary>The number as a date, if it is one from 1990 to 2100.</summary>
    public static Stamp? ToStamp(double days) => days is >= 32_874 and < 73_051 ? Stamp.FromDateTime(Zero + Length(days)) : null;
}
