using System.Text;

namespace Kendall.Cli.Output;

/// <summary>Lays a page out for a terminal. Control characters never get through, whatever text it is given.</summary>
/// <param name="writer">Takes the lines.</param>
/// <param name="colour">Whether they may be styled.</param>
/// <param name="underHeadline">Sentences that follow the first heading.</param>
internal sealed class TerminalPage(TextWriter writer, bool colour, string[] underHeadline) : TextPage
{
    private const string Indent = "  ",
        Gutter = "  ";
    private const int Width = 100;

    private bool started;

    public override void Heading(string text)
    {
        string[] below = started ? [] : underHeadline;
        writer.Write(started ? "\n" : "");
        Line(text, style: "1");
        Sentences(below);
    }

    public override void Sentence(string? text)
    {
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            int end = rest.Length > Width && rest[..Width].LastIndexOf(' ') is > 0 and var space ? space : rest.Length;
            Line($"{Indent}{rest[..end]}");
            rest = rest[end..].TrimStart();
        }
    }

    protected override void WriteFacts((string Label, string Value)[] facts)
    {
        int width = facts.Max(fact => (int?)fact.Label.Length) ?? 0;
        Array.ForEach(facts, fact => Line($"{Indent}{fact.Label.PadRight(width)}{Gutter}{fact.Value}"));
    }

    protected override void WriteTable(Column[] columns, IEnumerable<string[]> rows, int count, int marked)
    {
        var line = new StringBuilder();
        foreach (var (index, row) in rows.Prepend(Array.ConvertAll(columns, column => column.Name)).Index())
        {
            line.Clear().Append(Indent);
            for (int place = 0; place < columns.Length; place++)
            {
                int padding = columns[place].Width - row[place].Length;
                var (left, right) = columns[place].HoldsFigures ? (padding, 0) : (0, padding);
                line.Append(' ', left).Append(row[place]).Append(' ', right).Append(Gutter);
            }

            Line(line.ToString().TrimEnd(), index == 0 ? "2" : index - 1 == marked ? "1;32" : null);
        }
    }

    private void Line(string text, string? style = null)
    {
        started = true;
        text = text.Any(char.IsControl) ? Excerpt.Printable(text) : text;
        writer.Write(colour && style is not null ? $"\e[{style}m{text}\e[0m\n" : text + "\n");
    }
}
