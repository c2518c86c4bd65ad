using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>The columns that give each row a service level and a time of its own. A blank leaves the row to the usual target.</summary>
internal sealed class TargetColumns
{
    private readonly Table table;
    private readonly NumberColumn? numbers;
    private readonly bool arePercent;

    public TargetColumns(Table table, string? levels, string? times)
    {
        this.table = table;
        Level = levels is null ? null : table.Column(levels, "service-level-column");
        Within = times is null ? null : ColumnSum.OfLengths(table, times, "within-column", null, $"a time, such as 20, 20s or 0:00:20");
        if (Level is int column)
        {
            numbers = new(table, column);
            arePercent = table.Cells(column).Any(cell => numbers.TryRead(cell, out double value) && value > 1);
        }

        if (Within?.Lengths.FirstOrDefault(each => each.OpenClock is not null) is { } clocks)
        {
            table.Note(
                "assumed-unit",
                $"In column {table.Label(clocks.Index)}, {Excerpt.Quote(clocks.OpenClock)} was read as "
                    + $"{(clocks.HoursComeFirst ? "hours and minutes" : "minutes and seconds")}. To be sure, write times as 20s or 4h.",
                "within-column"
            );
        }
    }

    public int? Level { get; }

    public ColumnSum? Within { get; }

    public IEnumerable<int> Columns => (Within?.Columns ?? []).Concat(Level is int column ? [column] : []);

    /// <summary>Reads the table's row, or rejects it.</summary>
    public bool TryRead(out double? level, out double? within)
    {
        (level, within) = (null, null);
        if (Level is int column && table.Row[column].Trim() is var cell and not ("" or "-"))
        {
            double whole = cell.EndsWith('%') || arePercent ? 100 : 1;
            if (!numbers!.TryRead(cell.TrimEnd('%').TrimEnd(), out double share) || !(share >= 0 && share <= whole))
            {
                return table.Reject(column, cell, $"a share up to 100%, such as 80% or 0.8");
            }

            level = share / whole;
        }

        if (Within is null || Within.IsBlank(table.Row))
        {
            return true;
        }

        within = Within.TryRead(table.Row, out double time) ? time : null;
        return within is not null || Within.Reject();
    }
}
