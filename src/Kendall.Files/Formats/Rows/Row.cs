using System.Runtime.CompilerServices;

namespace Kendall.Files.Formats.Rows;

/// <summary>The cells of one row, as text without padding. A reader fills the same row again and again, so rows cost no memory.</summary>
internal sealed class Row
{
    private char[] text = [];
    private (int Start, int Length)[] cells = [];

    /// <summary>The line, or the sheet's row, on which this row starts, from 1.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The characters that the row holds.</summary>
    public int Length { get; private set; }

    /// <summary>Why the row's cells do not line up with the columns, if so, and how to mend that.</summary>
    public string? Fault { get; set; }

    /// <summary>What the row is, in the words of <see cref="LeftOutRows"/>, if its form says that it is no data.</summary>
    public string? Omission { get; private set; }

    /// <summary>The file that it is from.</summary>
    public TablePart? Part { get; set; }

    public Series? Series { get; set; }

    public bool IsBlank => Width == 0;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; private set; }

    /// <summary>A cell, which is empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? text.AsSpan(cells[column].Start, cells[column].Length) : default;

    public void Start(long line) => (Line, Count, Width, Length, Fault, Omission, Series) = (line, 0, 0, 0, null, null, null);

    /// <summary>Makes the row one that could not be split. Its first cell holds its text.</summary>
    public void Fail(ReadOnlySpan<char> whole, string fault)
    {
        Omit(whole, kind: null);
        Fault = $"{Excerpt.Quote(this[0])} {fault}. Mend it";
    }

    public void Omit(ReadOnlySpan<char> whole, string? kind)
    {
        Start(Line);
        Add(whole);
        Omission = kind;
    }

    /// <summary>Gives an empty row the line from which <see cref="Cut"/> then takes cells, with one copy for all of them.</summary>
    public void Hold(ReadOnlySpan<char> line, int columns)
    {
        Reserve(columns, line.Length);
        line.CopyTo(text);
        cells.AsSpan(0, columns).Clear();
        (Count, Length) = (columns, line.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cut(int column, int start, int length)
    {
        if (column >= Count)
        {
            Set(column, default);
        }

        cells[column] = (start, length);
        Width = length > 0 && column >= Width ? column + 1 : Width;
    }

    public void Add(ReadOnlySpan<char> cell) => Set(Count, cell);

    /// <summary>Fills an empty row from a line, with one copy and one search for all of its cells. False if the line has a quote.</summary>
    public bool TrySplit(ReadOnlySpan<char> line, char separator)
    {
        Reserve(line.Length + 1, line.Length);
        int count = LetterSearch.Split(line, separator, cells);
        if (count < 0)
        {
            return false;
        }

        line.CopyTo(text);
        (Count, Length) = (count, line.Length);
        for (int column = 0; column < count; column++)
        {
            var (start, length) = cells[column];
            if (length > 0 && !(char.IsBetween(line[start], '!', '~') && char.IsBetween(line[start + length - 1], '!', '~')))
            {
                length = Trim(column);
            }

            Width = length > 0 ? column + 1 : Width;
        }

        return true;
    }

    public void Set(int column, ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        Reserve(column + 1, Length + cell.Length);
        while (Count <= column)
        {
            cells[Count++] = default;
        }

        cell.CopyTo(text.AsSpan(Length));
        cells[column] = (Length, cell.Length);
        Length += cell.Length;
        Width = cell.IsEmpty ? Width : Math.Max(Width, column + 1);
    }

    public Row Copy()
    {
        var copy = new Row { text = new char[Length], cells = new (int, int)[Count] };
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(Row other)
    {
        Reserve(other.Count, other.Length);
        other.text.AsSpan(0, other.Length).CopyTo(text);
        other.cells.AsSpan(0, other.Count).CopyTo(cells);
        (Line, Count, Width, Length) = (other.Line, other.Count, other.Width, other.Length);
        (Fault, Omission, Part, Series) = (other.Fault, other.Omission, other.Part, other.Series);
    }

    public IEnumerable<string> Cells() => Enumerable.Range(0, Count).Select(column => this[column].ToString());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Trim(int column)
    {
        var rest = this[column].TrimStart();
        cells[column] = (cells[column].Start + cells[column].Length - rest.Length, rest.TrimEnd().Length);
        return cells[column].Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int cellCount, int characters)
    {
        if (cellCount > cells.Length)
        {
            Array.Resize(ref cells, 2 * cellCount);
        }

        if (characters > text.Length)
        {
            Array.Resize(ref text, 2 * characters);
        }
    }
}
