namespace Kendall.Cli.Output;

/// <summary>What a person reads: headings, sentences and tables, whether a terminal or a browser shows them.</summary>
internal abstract class TextPage
{
    /// <summary>Starts a section. The first is the answer.</summary>
    public abstract void Heading(string text);

    public void Sentences(params IEnumerable<string?> texts) => texts.ToList().ForEach(Sentence);

    /// <summary>A paragraph. Null is none.</summary>
    public abstract void Sentence(string? text);

    /// <summary>Labels with their values beside them. A row with a null value is left out.</summary>
    public void Facts(params (string Label, string? Value)[] facts) =>
        WriteFacts([.. facts.Where(fact => fact.Value is not null).Select(fact => (fact.Label, fact.Value!))]);

    /// <summary>A table with a line for each row. A column whose cell is null in every row is left out.</summary>
    public void Table<TRow>(IEnumerable<TRow> rows, (string Heading, Func<TRow, string?> Cell)[] columns, int marked = -1)
    {
        columns = Array.FindAll(columns, column => rows.Any(row => column.Cell(row) is not null));
        var cells = rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row) ?? ""));
        Table(Array.ConvertAll(columns, column => column.Heading), rows is ICollection<TRow> ? cells.ToList() : cells, marked);
    }

    /// <summary>Columns under a header. Those that hold figures are aligned right, and the others left.</summary>
    /// <param name="header">The names of the columns.</param>
    /// <param name="rows">Each has a cell for every column. They are gone through twice and never kept, so there may be millions.</param>
    /// <param name="marked">The row to emphasise.</param>
    public void Table(string[] header, IEnumerable<string[]> rows, int marked = -1)
    {
        var (columns, count) = (Array.ConvertAll(header, name => new Column(name, name.Length, HoldsFigures: false)), 0);
        foreach (string[] row in rows)
        {
            count++;
            for (int place = 0; place < columns.Length; place++)
            {
                var (name, width, figures) = columns[place];
                figures |= row[place] is [(>= '0' and <= '9') or '+' or '-', ..];
                columns[place] = new(name, Math.Max(width, row[place].Length), figures);
            }
        }

        WriteTable(columns, rows, count, marked);
    }

    protected abstract void WriteFacts((string Label, string Value)[] facts);

    protected abstract void WriteTable(Column[] columns, IEnumerable<string[]> rows, int count, int marked);

    protected readonly record struct Column(string Name, int Width, bool HoldsFigures);
}
