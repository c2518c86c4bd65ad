using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>
/// Fills in a date that stands only on its day's first row, as a spreadsheet exports merged cells, or in a row of its own above its
/// times, as a pivot table has it.
/// </summary>
internal sealed class MergedDates
{
    private readonly TimeCells? cells;
    private readonly bool hasHeadings;
    private string date = "";

    /// <summary>Fills in the table's first rows at once, since the format of the stamps is told from them.</summary>
    public MergedDates(Table table, TimeCells? cells)
    {
        this.cells = cells;
        hasHeadings =
            cells is { Second: null }
            && IsDay(table.Sample[0][cells.First])
            && 2 * table.Sample.Count(row => IsTimeOfDay(row[cells.First])) > table.Sample.Count;
        foreach (var row in table.Sample)
        {
            Fill(row);
        }

        date = "";
    }

    /// <summary>Whether the row only heads a day, so that its figures are that day's totals.</summary>
    public bool IsHeading(Row row) => hasHeadings && IsDay(row[cells!.First]);

    public void Fill(Row row)
    {
        if (cells is null || row.Fault is not null)
        {
            return;
        }

        bool isBesideTime = cells.Second is { } time && TableLayout.IsValue(row[time]);
        if (IsHeading(row) || (isBesideTime && !row[cells.First].IsEmpty))
        {
            date = row[cells.First].ToString();
        }
        else if (isBesideTime)
        {
            row.Set(cells.First, date);
        }
        else if (hasHeadings && IsTimeOfDay(row[cells.First]))
        {
            row.Set(cells.First, $"{TimeCells.Day(date)} {row[cells.First]}");
        }
    }

    private static bool IsDay(ReadOnlySpan<char> cell) =>
        Weekdays.Named(cell) is not null || (StampParser.TryParse(cell, out var stamp) && !stamp.HasTime);

    private static bool IsTimeOfDay(ReadOnlySpan<char> cell) =>
        StampParser.TryParse(cell, out var stamp) && stamp is { HasDate: false, Weekday: null };
}
