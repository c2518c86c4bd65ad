using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>How one column writes its numbers. 1.234 alone could be either of two numbers, but the cells around it usually tell.</summary>
internal sealed class NumberColumn
{
    // While nothing has shown the mark, a cell that only the other mark can read is read with that one.
    private readonly bool isSettled = true;

    public NumberColumn(Table table, int column)
    {
        var cells = table.Cells(column).Where(cell => NumberText.IsNumber(cell)).ToList();
        if ((table.Settings.GivenDecimalMark() ?? Proven(cells)) is { } known)
        {
            Mark = known;
            return;
        }

        isSettled = false;
        string? doubtful = cells.Find(cell => cell.AsSpan().ContainsAny('.', ','));
        if (table.Separator is ',' or null && doubtful?.Contains(',') != true)
        {
            Mark = '.';
            return;
        }

        // Several marks in a cell of another column prove nothing: it may be a network address.
        char? shown = Proven(table.Sample.Take(100).SelectMany(row => row.Cells()).Where(cell => cell.Count('.') + cell.Count(',') == 1));
        char likely = doubtful is null ? Usual(table) : Likely(table, cells, doubtful);
        Mark = shown ?? likely;
        if (doubtful is not null && shown != likely)
        {
            string reading = doubtful.Contains(Mark) ? "a number with decimals" : "a whole number of four digits or more";
            table.Doubt(
                "assumed-decimal-mark",
                $"In column {table.Label(column)}, {Excerpt.Quote(doubtful)} was read as {reading}.",
                $"that is wrong",
                new("decimal-mark", Mark == '.' ? "comma" : "point")
            );
        }
    }

    public char Mark { get; }

    private char OtherMark => Mark == '.' ? ',' : '.';

    public bool TryRead(ReadOnlySpan<char> cell, out double value) =>
        NumberText.TryRead(cell, Mark, out value) || (!isSettled && NumberText.TryRead(cell, OtherMark, out value));

    public bool TryScale(ReadOnlySpan<char> cell, long scale, out long value) =>
        NumberText.TryScale(cell, Mark, scale, out value) || (!isSettled && NumberText.TryScale(cell, OtherMark, scale, out value));

    /// <summary>The mark of most cells that can be read in only one way.</summary>
    private static char? Proven(IEnumerable<string> cells)
    {
        var votes = cells
            .Select(cell => (NumberText.TryRead(cell, '.', out _) ? 1 : 0) - (NumberText.TryRead(cell, ',', out _) ? 1 : 0))
            .ToList();
        return votes.Exists(vote => vote != 0) ? (votes.Sum() >= 0 ? '.' : ',') : null;
    }

    private static char Usual(Table table) => table.Separator == ';' ? ',' : '.';

    // Among whole numbers such as 850, 1.234 is a thousand and more. Otherwise a point is a point, and a comma follows the separator.
    private static char Likely(Table table, List<string> cells, string doubtful)
    {
        int longestWhole = cells.Where(cell => !cell.AsSpan().ContainsAny('.', ',')).Select(cell => cell.Length).DefaultIfEmpty().Max();
        bool thousands = longestWhole == 3 && cells.TrueForAll(cell => cell.AsSpan().IndexOfAny('.', ',') < 3);
        return doubtful.Contains('.') ? (thousands ? ',' : '.') : (thousands ? '.' : Usual(table));
    }
}
