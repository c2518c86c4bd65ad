namespace Kendall.Files.Formats.Rows;

/// <summary>Counts the rows that were left out, by kind, and remembers the first of each kind.</summary>
internal sealed class LeftOutRows
{
    private readonly OrderedDictionary<string, (long Count, Row First)> kinds = [];

    public Row? First => kinds.Values.FirstOrDefault().First;

    /// <summary>Counts a row under words that can follow "2 rows", such as "of totals".</summary>
    public void Add(string kind, Row row) =>
        kinds[kind] = kinds.TryGetValue(kind, out var seen) ? (seen.Count + 1, seen.First) : (1, row.Copy());

    public void Tell(ReadContext reading, Func<Row, string> place)
    {
        foreach (var (kind, (count, row)) in kinds)
        {
            string first = $"{place(row)}, {Excerpt.Quote(string.Join(' ', row.Cells().Where(cell => cell.Length > 0)))}";
            var which = new Phrase(kind);
            reading.Note(
                "left-out-rows",
                count == 1 ? $"Left out 1 row {which}: {first}." : (Phrase)$"Left out {count:N0} rows {which}; the first is {first}."
            );
        }
    }
}
