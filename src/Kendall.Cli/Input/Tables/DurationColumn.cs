using Kendall.Cli.Input.Stamps;

namespace Kendall.Cli.Input.Tables;

/// <summary>A column of lengths of time: plain numbers in one unit, or times such as <c>3:20</c> and <c>250ms</c>.</summary>
internal sealed class DurationColumn
{
    private readonly TimeUnit unit;
    private readonly bool hoursComeFirst;
    private readonly bool pointPartsSeconds;

    public DurationColumn(Table table, int column, TimeUnit? given)
    {
        Index = column;
        Numbers = new(table, column);
        var named = given ?? TimeUnit.InName(table.Names[column]);
        unit = named ?? TimeUnit.Seconds;
        hoursComeFirst = ColumnNames.Words(table.Names[column]) is [.., "h" or "hh", "mm"];
        pointPartsSeconds = given is null && table.Names[column].Contains("mm.ss", StringComparison.OrdinalIgnoreCase);
        LacksUnit = named is null && !pointPartsSeconds && table.Sample.Any(row => NumberText.IsNumber(row[column]));
    }

    public int Index { get; }

    public NumberColumn Numbers { get; }

    /// <summary>Whether plain numbers are taken as seconds only because nothing says otherwise.</summary>
    public bool LacksUnit { get; }

    public bool TryRead(Row row, out double seconds)
    {
        var cell = row[Index];
        if (Numbers.TryRead(cell, out seconds))
        {
            double minutes = Math.Floor(seconds),
                rest = Math.Round(100 * (seconds - minutes), 6);
            if (pointPartsSeconds && rest >= 60)
            {
                return false;
            }

            seconds = pointPartsSeconds ? (60 * minutes) + rest : unit.ToSeconds(seconds);
        }
        else if (!NumberText.IsNumber(cell) && Quantity.TryTime(WithPoint(cell), out var exact))
        {
            seconds = (hoursComeFirst && cell.Count(':') == 1 ? exact * 60 : exact).ToDouble();
        }
        else
        {
            return false;
        }

        return seconds is >= 0 and <= 1e12;
    }

    // A comma before three digits may part thousands, unless the time is a clock's or the column has decimal commas.
    private ReadOnlySpan<char> WithPoint(ReadOnlySpan<char> cell)
    {
        int comma = cell.IndexOf(',');
        bool isDecimal =
            comma >= 0 && (Numbers.Mark == ',' || cell.Contains(':') || cell[(comma + 1)..].IndexOfAnyExceptInRange('0', '9') != 3);
        return isDecimal ? cell.ToString().Replace(',', '.') : cell;
    }
}
