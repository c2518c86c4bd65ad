using System.Text;

namespace Kendall.Cli.Output;

/// <summary>
/// Lays out headings, sentences and tables for a terminal. Control characters never get through, whatever text it is given.
/// </summary>
internal sealed class TextPage(TextWriter writer, bool colour)
{
    private const string Indent = "  ",
        Gutter = "  ";
    private const int Width = 100;

    private bool started;

    /// <summary>Sentences that follow the first heading.</summary>
    public string[] UnderHeadline { get; init; } = [];

    /// <summary>Starts a section.</summary>
    public void Heading(string text)
    {
        string[] below = started ? [] : UnderHeadline;
        writer.Write(started ? "\n" : "");
        Line(text, style: "1");
        Sentences(below);
    }

    public void Sentences(params IEnumerable<string?> texts) => texts.ToList().ForEach(Sentence);

    /// <summary>A paragraph, wrapped. Null is none.</summary>
    public void Sentence(string? text)
    {
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            int end = rest.Length > Width && rest[..Width].LastIndexOf(' ') is > 0 and var space ? space : rest.Length;
            Line($"{Indent}{rest[..end]}");
            rest = rest[end..].TrimStart();
        }
    }

    /// <summary>Labels with their values beside them. A row with a null value is left out.</summary>
    public void Facts(params (string Label, string? Value)[] facts)
    {
        var shown = facts.Where(fact => fact.Value is not null).ToList();
        int width = shown.Max(fact => (int?)fact.Label.Length) ?? 0;
        shown.ForEach(fact => Line($"{Indent}{fact.Label.PadRight(width)}{Gutter}{fact.Value}"));
    }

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
        int[] widths = Array.ConvertAll(header, name => name.Length);
        bool[] figures = new bool[header.Length];
        foreach (string[] row in rows)
        {
            for (int column = 0; column < header.Length; column++)
            {
                widths[column] = Math.Max(widths[column], row[column].Length);
                figures[column] |= row[column] is [(>= '0' and <= '9') or '+' or '-', ..];
            }
        }

        var line = new StringBuilder();
        void Write(string[] row, string? style)
        {
            line.Clear().Append(Indent);
            for (int column = 0; column < header.Length; column++)
            {
                int padding = widths[column] - row[column].Length;
                var (left, right) = figures[column] ? (padding, 0) : (0, padding);
                line.Append(' ', left).Append(row[column]).Append(' ', right).Append(Gutter);
            }

            Line(line.ToString().TrimEnd(), style);
        }

        Write(header, "2");
        int index = 0;
        foreach (string[] row in rows)
        {
            Write(row, index++ == marked ? "1;32" : null);
        }
    }

    private void Line(string text, string? style = null)
    {
        started = true;
        text = text.Any(char.IsControl) ? Excerpt.Printable(text) : text;
        writer.Write(colour && style is not null ? $"\e[{style}m{text}\e[0m\n" : text + "\n");
    }
}
