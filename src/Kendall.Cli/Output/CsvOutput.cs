using System.Globalization;

namespace Kendall.Cli.Output;

/// <summary>Writes rows as CSV, with commas and decimal points.</summary>
internal static class CsvOutput
{
    /// <summary>One row for each set of fields, under a header of every name that any of them has.</summary>
    public static void Write(Stream stream, IEnumerable<Fields> rows)
    {
        var flat = rows.Select(row => row.Flatten().ToArray()).ToList();
        string[] header = [.. flat.OrderByDescending(row => row.Length).SelectMany(row => row.Select(cell => cell.Name)).Distinct()];
        Write(stream, header, flat.Select(row => header.Select(name => Array.Find(row, cell => cell.Name == name).Value)));
    }

    /// <summary>Cells are as in <see cref="Fields"/>, and null is an empty one.</summary>
    /// <remarks>Excel takes a CSV for UTF-8 only if it starts with a byte-order mark.</remarks>
    public static void Write(
        Stream stream,
        IEnumerable<object?> header,
        IEnumerable<IEnumerable<object?>> rows,
        char separator = ',',
        bool byteOrderMark = false
    )
    {
        using var writer = Utf8Text.Writer(stream);
        writer.Write(byteOrderMark ? "\uFEFF" : "");
        foreach (var row in rows.Prepend(header))
        {
            writer.Write(string.Join(separator, row.Select(Cell)));
            writer.Write('\n');
        }
    }

    /// <summary>Text as a cell: quoted where it must be, and with an apostrophe where a spreadsheet would run it as a formula.</summary>
    private static string Escape(string text)
    {
        // A terminal would obey any other control character.
        text = text.Any(char.IsControl)
            ? string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\t' or '\n' or '\r') ? ' ' : letter))
            : text;
        text = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.Any(letter => letter is '"' or '\n' or '\r' or ',' or ';' or '\t')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            string text => Escape(text),
            bool truth => truth ? "true" : "false",
            RawNumber raw => raw.Text,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
