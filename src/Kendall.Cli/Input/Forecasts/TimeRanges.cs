using Kendall.Cli.Input.Stamps;

namespace Kendall.Cli.Input.Forecasts;

/// <summary>Times such as <c>09:00-09:30</c>, which state their own length.</summary>
internal static class TimeRanges
{
    /// <summary>The different lengths in nanoseconds, or none unless every row has a range.</summary>
    public static long[] Lengths(IEnumerable<ForecastRow> rows, TimeCells cells)
    {
        long[] lengths = [.. rows.Select(row => Length(cells.Text(row.Cells))).Distinct()];
        return lengths.Contains(0) ? [] : lengths;
    }

    private static long Length(ReadOnlySpan<char> text)
    {
        // The last letter of "to" parts the two times as a dash does.
        int dash = text.LastIndexOfAny("-\u2013\u2014oO");
        if (
            dash < 0
            || !StampParser.TryParse(text, out var start)
            || !start.HasTime
            || start.Offset is not null
            || !StampParser.TryParse(text[(dash + 1)..].Trim(), out var end)
            || end.HasDate
        )
        {
            return 0;
        }

        // In "1:00-1:30 PM" only the end says which half of the day it is.
        long round = text[^1] is 'm' or 'M' ? Stamp.Day / 2 : Stamp.Day;
        long length = (((end.Clock - start.Clock) % round) + round) % round;

        // An end of 09:29 or 09:29:59 names the last minute or second inside the interval.
        return length % Stamp.Minute == 59 * Stamp.Second ? length + Stamp.Second
            : length % (5 * Stamp.Minute) == 4 * Stamp.Minute ? length + Stamp.Minute
            : length;
    }
}
