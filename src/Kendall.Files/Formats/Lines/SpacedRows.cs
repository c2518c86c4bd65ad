using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>A table whose columns are parted by one space or more.</summary>
internal sealed class SpacedRows(TextWindow text, FieldStyle style) : LineRows(text)
{
    public override string Form => "a table with spaces between cells";

    public override char? Separator => ' ';

    /// <summary>The table, if a line of usual names has as many fields as each of the lines below it.</summary>
    public static SpacedRows? TryOpenWithHeader(TextWindow text, List<string> lines)
    {
        int first = lines.FindIndex(HasValue);
        if (first < 1 || lines[first - 1].AsSpan().ContainsAny("\t;,|") || !lines[first - 1].Split(' ').Any(ColumnNames.IsUsual))
        {
            return null;
        }

        foreach (var style in (FieldStyle[])[FieldStyle.Plain, FieldStyle.Log])
        {
            int width = LineFields.All(lines[first - 1], style).Length;
            if (width > 1 && 10 * lines.Skip(first).Count(line => LineFields.All(line, style).Length == width) >= 9 * (lines.Count - first))
            {
                return new(text, style);
            }
        }

        return null;
    }

    /// <summary>The table, if most lines have several fields with a value among them.</summary>
    public static SpacedRows? TryOpen(TextWindow text, List<string> lines) =>
        2 * lines.Count(line => HasValue(line) && LineFields.All(line, FieldStyle.Log).Length > 1) > lines.Count
            ? new(text, FieldStyle.Log)
            : null;

    protected override void Split(ReadOnlySpan<char> line, Row row)
    {
        if (line is ['#' or '/', ..] && TableLayout.IsComment(line, isAlone: true))
        {
            row.Omit(line, "of comment");
            return;
        }

        row.Hold(line, 0);
        for (var fields = new LineFields(line, style); row.Count <= FileLimits.Columns && fields.Peek() < line.Length;)
        {
            var field = fields.Take();
            row.Cut(row.Count, field.Start, field.Length);
        }
    }

    private static bool HasValue(string line) => line.Split(' ').Any(word => TableLayout.IsValue(word));
}
