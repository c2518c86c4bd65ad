using System.Globalization;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>
/// Gives the rows of a merged range what its first cell holds. A label or a time is true of each row. A number could be each one's or
/// their sum, so the other cells get words that no reader takes for a number.
/// </summary>
internal sealed class MergedCells
{
    public const string Marker = "merged with ";

    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ$";

    private readonly PriorityQueue<Range, long> coming = new();
    private readonly Dictionary<int, (Range Range, string Text)> open = [];

    /// <summary>The first range whose label or time was repeated.</summary>
    public string? FirstFilled { get; private set; }

    /// <summary>Takes a reference such as <c>B2:B5</c>.</summary>
    public void Add(string reference)
    {
        static long RowOf(string cell) => long.Parse(cell.AsSpan().TrimStart(Letters), CultureInfo.InvariantCulture);

        if (reference.Split(':') is [[.., >= '0' and <= '9'] first, [.., >= '0' and <= '9'] last])
        {
            coming.Enqueue(new(reference, SheetCell.ColumnOf(first), SheetCell.ColumnOf(last), RowOf(last)), RowOf(first));
        }
    }

    public void Fill(Row row)
    {
        // A record whose cells are all merged down is still one record.
        foreach (var (column, (range, text)) in open)
        {
            if (range.LastRow < row.Line)
            {
                open.Remove(column);
            }
            else if (!row.IsBlank && row[column].IsEmpty)
            {
                row.Set(column, text);
                FirstFilled ??= text.StartsWith(Marker, StringComparison.Ordinal) ? null : range.Reference;
            }
        }

        while (coming.TryPeek(out var range, out long firstRow) && firstRow <= row.Line)
        {
            coming.Dequeue();
            if (firstRow == row.Line && !row[range.FirstColumn].IsEmpty)
            {
                Open(range, row);
            }
        }
    }

    private void Open(Range range, Row row)
    {
        var first = row[range.FirstColumn];
        bool isNumber = NumberText.IsNumber(first);
        string text = isNumber ? Marker + range.Reference.Split(':')[0] : first.ToString();
        open[range.FirstColumn] = (range, text);
        for (int column = range.FirstColumn + 1; isNumber && column <= range.LastColumn && row[column].IsEmpty; column++)
        {
            row.Set(column, text);
        }
    }

    private sealed record Range(string Reference, int FirstColumn, int LastColumn, long LastRow);
}
