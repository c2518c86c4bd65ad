using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>One interval of a forecast.</summary>
/// <param name="Place">Its place among the rows of the file, from 0.</param>
/// <param name="Cells">The user's own row.</param>
/// <param name="Volume">The customers expected.</param>
/// <param name="ServiceTime">Their mean service time in seconds, where the row gives one.</param>
/// <param name="Time">The interval's start in ISO 8601, or its label as written, if the table has either.</param>
internal sealed record ForecastRow(int Place, Row Cells, double Volume, double? ServiceTime, string? Time)
{
    /// <summary>
    /// Seconds on the table's own clock, where it has one. The clock's zero is a midnight, and runs on through the days and weekdays.
    /// </summary>
    public double? Start => Clock / 1e9;

    /// <summary><see cref="Start"/> in nanoseconds.</summary>
    public long? Clock { get; init; }

    /// <summary>The day that the interval starts in, such as "Mon 2025-03-03" or "Tue", where the table tells.</summary>
    public string? Day { get; init; }

    /// <summary>What tells this row from others of the same time, such as the name of its queue.</summary>
    public string? Queue { get; init; }

    /// <summary>The roster's count, with --servers-column. A blank beside no volume is 0.</summary>
    public int? Servers { get; init; }
}

/// <summary>Where a figure came from.</summary>
/// <param name="Name">As an option would take it.</param>
/// <param name="Words">As a sentence has it, such as "column 'Calls'".</param>
internal sealed record Origin(string Name, string Words);

/// <summary>What a report says of the file behind a forecast.</summary>
internal sealed record ForecastSource(string File, string Form, Origin? Time, Origin Volume, Origin? ServiceTime, Origin? Servers);

/// <summary>A forecast, with all that it takes to write the user's table back.</summary>
internal sealed class Forecast
{
    /// <summary>The rows in order of time, or in the file's order where their times do not give one.</summary>
    public required IReadOnlyList<ForecastRow> Rows { get; init; }

    /// <summary>The length of an interval in seconds.</summary>
    public required double Interval { get; init; }

    /// <summary>Whether several rows have one time, so that the busiest row need not be the busiest time.</summary>
    public bool RepeatsTimes => Rows.Where(row => row.Time is not null).CountBy(row => (row.Clock, row.Time)).Any(same => same.Value > 1);

    public required ForecastSource Source { get; init; }

    /// <summary>The readings that were guessed, and could change the answer.</summary>
    public IReadOnlyList<string> Guesses { get; init; } = [];

    /// <summary>What else was assumed, and what was left out.</summary>
    public IReadOnlyList<string> Notes => Table.Notes;

    /// <summary>Whether each of <see cref="Rows"/> is one row of the file, unlike those of a grid, a counter or longer intervals.</summary>
    public required bool KeepsRows { get; init; }

    public required ForecastColumns Columns { get; init; }

    /// <summary>The closed table, which still knows its names, its form and its notes.</summary>
    public required Table Table { get; init; }

    /// <summary>One of <see cref="Rows"/> as a message calls it, such as "line 12 of week.csv".</summary>
    public string Place(int row) => $"{Table.Place(Rows[row].Cells)} of {Source.File}";

    /// <summary>Refuses rows that one queue cannot run through, one after another.</summary>
    /// <param name="option">The option that asks for that, without its dashes.</param>
    public void RequireOneQueue(string option)
    {
        for (int row = 1; row < Rows.Count; row++)
        {
            // Readings that are taken a little early do not overlap.
            bool overlaps = (Rows[row].Clock - Rows[row - 1].Clock) / 1e9 < 0.98 * Interval;
            if (overlaps || Rows[row].Queue != Rows[row - 1].Queue)
            {
                throw new ReadException(
                    $"--{option} needs rows that follow each other, but {Place(row)} "
                        + $"{(overlaps ? "starts before the end of" : "is of another queue than")} {Table.Place(Rows[row - 1].Cells)}. "
                        + "If the file has several queues, keep one with --where."
                        + (overlaps && Rows[row].Queue is null ? " If the clocks went back, give each time its offset from UTC." : ""),
                    option
                );
            }
        }
    }
}
