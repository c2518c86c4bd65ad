using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;

namespace Kendall.Files.Formats.Lines;

/// <summary>
/// A log that names its fields in a <c>#Fields:</c> line, as the W3C extended format does. A later such line may change them.
/// </summary>
internal sealed class DeclaredRows(TextWindow text, Stamping stamping) : LineRows(text)
{
    private const string Directive = "#Fields";

    private readonly ColumnKeys columns = new();
    private int[] places = [];

    public override string Form => "a log with a #Fields line";

    public override IReadOnlyList<string> Names => columns.Names;

    public override Stamping Stamping => stamping;

    public static DeclaredRows? TryOpen(TextWindow text, List<string> lines)
    {
        string? declaration = lines.TakeWhile(line => line.StartsWith('#')).FirstOrDefault(line => Declares(line));

        // With commas between the names, the line is the header of a CSV file. The W3C's "time" is when the transaction completed.
        return declaration is null || declaration.Contains(',')
            ? null
            : new(text, NamesIn(declaration).Contains("time-taken") ? Stamping.End : Stamping.Unknown);
    }

    protected override void Split(ReadOnlySpan<char> line, Row row)
    {
        line = line.TrimStart('\uFEFF');
        if (Declares(line))
        {
            places = [.. NamesIn(line.ToString()).Select(name => columns.FindOrAdd(name) ?? throw TooManyFields())];
        }
        else if (line is not ['#', ..] && !line.IsWhiteSpace() && CutAll(line, row) is var count && count != places.Length)
        {
            row.Fail(line, $"has {count} fields where #Fields names {places.Length}");
        }
    }

    private static bool Declares(ReadOnlySpan<char> line) =>
        line.StartsWith(Directive, StringComparison.OrdinalIgnoreCase) && line[Directive.Length..] is [':' or '\t', ..];

    private static string[] NamesIn(string line) =>
        line[(Directive.Length + 1)..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private int CutAll(ReadOnlySpan<char> line, Row row)
    {
        row.Hold(line, columns.Names.Count);
        int count = 0;
        if (line.Contains('\t'))
        {
            foreach (var range in line.Split('\t'))
            {
                Cut(new(range.Start.Value, range.End.Value - range.Start.Value));
            }
        }
        else
        {
            for (var fields = new LineFields(line, FieldStyle.Plain); fields.Peek() < line.Length;)
            {
                Cut(fields.Take());
            }
        }

        return count;

        void Cut(Field field)
        {
            if (count++ < places.Length)
            {
                row.Cut(places[count - 1], field.Start, field.Length);
            }
        }
    }

    private ReadException TooManyFields() =>
        File.Refuse($"has more than {FileLimits.Columns:N0} fields, or one with a very long name, in its #Fields lines. Mend them.");
}
