namespace Kendall.Cli.Input.Tables;

/// <summary>The cells of one row, as text without padding. A reader fills the same row again and again, so rows cost no memory.</summary>
internal sealed class Row
{
    private char[] text = [];
    private (int Start, int Length)[] cells = [];

    /// <summary>The line, or the sheet's row, on which this row starts, from 1.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The characters in all cells together.</summary>
    public int Length { get; private set; }

    /// <summary>Why the row could not be split into cells, if so. Its first cell then holds its text.</summary>
    public string? Fault { get; private set; }

    public bool IsBlank => Length == 0;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; private set; }

    /// <summary>A cell, which is empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? text.AsSpan(cells[column].Start, cells[column].Length) : default;

    public void Start(long line) => (Line, Count, Width, Length, Fault) = (line, 0, 0, 0, null);

    public void Fail(ReadOnlySpan<char> whole, string fault)
    {
        Start(Line);
        Add(whole);
        Fault = fault;
    }

    public void Add(ReadOnlySpan<char> cell) => Set(Count, cell);

    public void Set(int column, ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (column >= cells.Length)
        {
            Array.Resize(ref cells, (2 * column) + 4);
        }

        if (Length + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (Length + cell.Length));
        }

        while (Count <= column)
        {
            cells[Count++] = default;
        }

        cell.CopyTo(text.AsSpan(Length));
        cells[column] = (Length, cell.Length);
        Length += cell.Length;
        Width = cell.IsEmpty ? Width : Math.Max(Width, column + 1);
    }

    public Row Copy() =>
        new() { text = text[..Length], cells = cells[..Count], Line = Line, Count = Count, Width = Width, Length = Length, Fault = Fault };

    public IEnumerable<string> Cells() => Enumerable.Range(0, Count).Select(column => this[column].ToString());
}
