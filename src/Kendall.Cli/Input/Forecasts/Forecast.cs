using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Forecasts;

/// <summary>One interval of a forecast.</summary>
/// <param name="Place">Its place among the rows of the file, from 0.</param>
/// <param name="Cells">The user's own row.</param>
/// <param name="Volume">The customers expected.</param>
/// <param name="ServiceTime">Their mean service time in seconds, where the row gives one.</param>
/// <param name="Time">The interval's start in ISO 8601, or its label as written, if the table has either.</param>
internal sealed record ForecastRow(int Place, Row Cells, double Volume, double? ServiceTime, string? Time);

/// <summary>A forecast, with all that it takes to write the user's table back.</summary>
internal sealed class Forecast
{
    /// <summary>The rows in order of time, or in the file's order where their times do not give one.</summary>
    public required IReadOnlyList<ForecastRow> Rows { get; init; }

    /// <summary>The length of an interval in seconds.</summary>
    public required double Interval { get; init; }

    /// <summary>Whether several rows have one time, so that the busiest row need not be the busiest time.</summary>
    public bool RepeatsTimes => Rows.Where(row => row.Time is not null).CountBy(row => row.Time!).Any(same => same.Value > 1);

    public required ForecastColumns Columns { get; init; }

    /// <summary>The closed table, which still knows its names, its form and its notes.</summary>
    public required Table Table { get; init; }
}
