using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Stamps;

/// <summary>Where a row's stamp is: in one column, or in two that are read as one with a space between.</summary>
internal sealed class TimeCells(int first, int? second = null)
{
    private char[] joined = [];

    public int First => first;

    public int? Second => second;

    /// <summary>The stamp's text, which is good until the next call.</summary>
    public ReadOnlySpan<char> Text(Row row)
    {
        if (second is not { } other)
        {
            return row[first];
        }

        // The space stays if a cell is empty, so that a date without its time is not taken for midnight.
        int length = row[first].Length + 1 + row[other].Length;
        joined = joined.Length < length ? new char[2 * length] : joined;
        joined.AsSpan().TryWrite($"{row[first]} {row[other]}", out _);
        return joined.AsSpan(0, length);
    }

    public List<string> Sample(Table table) =>
        [.. table.Sample.Select(row => Text(row).ToString()).Where(cell => !string.IsNullOrWhiteSpace(cell))];

    public string Label(Table table) => second is { } other ? $"{table.Label(first)} and {table.Label(other)}" : table.Label(first);

    /// <summary>The column or columns as --time-column would take them.</summary>
    public string Name(Table table) => second is { } other ? $"{table.Name(first)},{table.Name(other)}" : table.Name(first);
}
