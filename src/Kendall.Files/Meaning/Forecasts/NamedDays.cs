using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Rows that are labelled only with weekdays are days.</summary>
internal static class NamedDays
{
    public static StampClock Clock { get; } = new(ClockKind.Weekly, null, false);

    /// <summary>When each row starts, if they name days of one week in any order, or days that run on through several; else null.</summary>
    public static long[]? Midnights(List<ForecastRow> rows)
    {
        int[] days = [.. rows.Select(row => Weekdays.Named(row.Time) ?? -1)];
        if (days.Contains(-1))
        {
            return null;
        }

        bool isOneWeek = days.Distinct().Count() == days.Length;
        long[] midnights = new long[days.Length];
        midnights[0] = days[0] * Stamp.Day;
        for (int row = 1; row < days.Length; row++)
        {
            int from = isOneWeek ? 0 : row - 1,
                later = (days[row] - days[from] + 7) % 7;

            // A long weekend is the most that weeks in order leave out.
            if (!isOneWeek && later is (0 or > 4))
            {
                return null;
            }

            midnights[row] = midnights[from] + (later * Stamp.Day);
        }

        return midnights;
    }

    public static List<ForecastRow> Place(List<ForecastRow> rows, long[] midnights) =>
        [.. rows.Select(row => row with { Clock = midnights[row.Place] }).OrderBy(row => row.Clock)];
}
