using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Text;

/// <summary>Finds what stands between a text's cells, by trying each usual separator on its first lines.</summary>
internal static class Separators
{
    private const int TrialRows = 100;

    public static DelimitedRows Open(TextWindow text, char? decimalMark, ReadContext reading)
    {
        // On a tie the comma comes after those that are used because the numbers hold commas.
        var (best, fit) = "\t;,|".Select(separator => (separator, Fit: Fit(text, separator))).MaxBy(each => each.Fit);
        bool oneColumn = fit == 0 || (best == ',' && CommasAreInsideValues(Trial(text, DelimitedRows.None), decimalMark, reading));
        return new DelimitedRows(text, oneColumn ? DelimitedRows.None : best);
    }

    /// <summary>
    /// The share of the rows that split into the same number of cells with no quote left over, or 0 if most values do not split.
    /// A count would favour a separator inside quoted text, under which each line of that text is a row.
    /// </summary>
    private static double Fit(TextWindow text, char separator)
    {
        var rows = text.Ahead.Contains(separator) ? Trial(text, separator) : [];
        var split = rows.FindAll(row => row.Count > 1);
        var valued = rows.FindAll(TableLayout.HasValue);
        if (split.Count == 0 || 2 * valued.Count(row => row.Count > 1) < valued.Count)
        {
            return 0;
        }

        static double Weight(Row row) => row.Cells().Any(cell => cell.Count('"') % 2 == 1) ? 0.5 : 1;
        return split.GroupBy(row => row.Count).Max(same => same.Sum(Weight)) / (rows.Count + 1);
    }

    /// <summary>Whether lines such as <c>12,5</c> or <c>10:00:00,250</c> are one value each.</summary>
    private static bool CommasAreInsideValues(List<Row> rows, char? decimalMark, ReadContext reading)
    {
        var lines = rows.ConvertAll(row => row[0].ToString());
        var values = lines.FindAll(line => TableLayout.IsValue(line));
        if (values.Count == 0 || !values.TrueForAll(line => NumberText.IsNumber(line) || StampParser.TryParse(line, out _)))
        {
            return false;
        }

        if (lines.TakeWhile(line => !TableLayout.IsValue(line)).LastOrDefault() is { } header)
        {
            return !header.Contains(',');
        }

        // A number in a column of its own does not start with 0, but a fraction does.
        bool inside = decimalMark is { } given
            ? given == ','
            : values.Exists(line => !line.Contains(',') || line[line.LastIndexOf(',')..] is [_, '0', >= '0' and <= '9', ..]);
        if (!inside && decimalMark is null)
        {
            reading.Note(
                "assumed-separator",
                $"The comma in {Excerpt.Quote(values[0])} was taken to part two columns. If it starts a fraction, "
                    + $"{new Setting("decimal-mark", "comma"):give}.",
                "decimal-mark"
            );
        }

        return inside;
    }

    private static List<Row> Trial(TextWindow text, char separator) =>
        TableLayout.Trial(new DelimitedRows(text.Glance(), separator), TrialRows);
}
