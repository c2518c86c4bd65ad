using System.Globalization;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Rows;

/// <summary>Tells a table's header, and the rows around its data, from the data itself.</summary>
internal static class TableLayout
{
    private const int HeaderRows = 100;
    private const int DetailRows = 10;
    private const int SampleCharacters = 4_000_000;

    /// <summary>Copies of the first rows that are not blank.</summary>
    public static List<Row> Sample(Func<Row, bool> read, int count)
    {
        var rows = new List<Row>();
        var row = new Row();
        for (int size = 0; rows.Count < count && size < SampleCharacters && read(row); size += row.Length + row.Count + 1)
        {
            if (!row.IsBlank)
            {
                rows.Add(row.Copy());
            }
        }

        return rows;
    }

    /// <summary>The same for a guess at the form, or for a text that is cut short. The rows before a refusal still count.</summary>
    public static List<Row> Trial(RowSource source, int count)
    {
        bool Read(Row row)
        {
            try
            {
                return source.Read(row);
            }
            catch (ReadException)
            {
                return false;
            }
        }

        return Sample(Read, count);
    }

    /// <summary>Whether a cell looks like a number or a time. A mistyped one still does, so that it cannot pass for a title.</summary>
    public static bool IsValue(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-.[") is [>= '0' and <= '9', ..] || StampParser.TryParse(cell, out _);

    public static bool HasValue(Row row) => row.Cells().Any(cell => IsValue(cell));

    /// <summary>The header's place among the first rows: the row with words where the others have values.</summary>
    public static int? FindHeader(List<Row> sample)
    {
        var rows = sample[..Math.Min(sample.Count, HeaderRows)];
        if (HeaderOfHours(rows) is int hours)
        {
            return hours;
        }

        var valued = rows.FindAll(HasValue);
        int[] valueColumns =
        [
            .. Enumerable
                .Range(0, valued.Select(row => row.Width).DefaultIfEmpty().Max())
                .Where(column => 2 * valued.Count(row => IsValue(row[column])) >= valued.Count),
        ];
        var holdsNumbers = valueColumns
            .Where(column => 2 * valued.Count(row => NumberText.IsNumber(row[column])) >= valued.Count)
            .ToHashSet();
        int Values(Row row) =>
            valueColumns.Count(column => IsValue(row[column]) && !(holdsNumbers.Contains(column) && IsLabel(row[column])));
        int Words(Row row) => valueColumns.Count(column => !row[column].IsEmpty) - Values(row);

        int firstData = rows.FindIndex(row => valueColumns.Length > 0 && Values(row) == valueColumns.Length);
        var candidates = rows.Select((row, place) => new Candidate(row, place, row.Cells().Count(ColumnNames.IsUsual)))
            .Where(each => valueColumns.Length == 0 ? !HasValue(each.Row) : Words(each.Row) > Values(each.Row) && !IsUnits(each.Row))
            .ToList();

        // A line such as "Exported,2025-03-04" can look like data, so a header with the usual names may follow it.
        var above = candidates.FindAll(each => firstData < 0 || each.Place < firstData);
        var below = candidates.Find(each => each.Place > firstData && each.Usual > 0 && each.Row.Width > 1 && !IsTotals(each.Row));
        if (below is { Place: > 0 and <= DetailRows } && 2 * below.Place < rows.Count)
        {
            bool standsApart = below.Row.Line > rows[below.Place - 1].Line + 1;
            var rivals = above.FindAll(each => each.Usual > 0 && each.Row.Width >= below.Row.Width);
            if (rivals.TrueForAll(rival => standsApart && !rival.Row.Cells().SequenceEqual(below.Row.Cells())))
            {
                return below.Place;
            }
        }

        // Of equals, the last is the header and the others are titles, unless nothing shows where the data starts.
        return above
            .MaxBy(each => (Words(each.Row), !IsComment(each.Row), each.Usual, each.Row.Width, firstData < 0 ? -each.Place : each.Place))
            ?.Place;
    }

    /// <summary>A row such as <c>, -, s</c> under the header.</summary>
    public static bool IsUnits(Row row) =>
        row.Width > 1
        && row.Cells()
            .All(cell =>
                cell.Trim('(', ')', '[', ']') is var unit && (unit is "" or "-" or "#" or "%" || TimeUnit.Named(unit) is not null)
            );

    /// <summary>A row such as <c>hh:mm, calls, min</c>. It could be a header too, so it is one of units only under another.</summary>
    public static bool NamesUnitOfTime(Row row) =>
        row.Width > 1
        && !HasValue(row)
        && row.Cells()
            .Any(cell =>
                ColumnNames.Words(cell) is var words
                && (
                    words is ["h" or "hh", "mm", ..] or ["mm", "ss"] || (words is [_] or ["in", _] && TimeUnit.Named(words[^1]) is not null)
                )
            );

    /// <summary>The line of dashes that Markdown and database shells put under a header.</summary>
    public static bool IsRule(Row row) =>
        row.Cells().All(cell => cell.All("-=+|: ".Contains)) && row.Cells().Any(cell => cell.Contains("--") || cell.Contains("=="));

    public static bool IsComment(Row row) => IsComment(row[0], isAlone: row.Width == 1);

    /// <summary>A cell such as #1042 starts a row of data, unless it is alone on its line or annotates InfluxDB's CSV.</summary>
    public static bool IsComment(ReadOnlySpan<char> start, bool isAlone) =>
        start is ['#', ' ', ..] or ['/', '/', ..] or ['`', '`', '`', ..] or "#group" or "#datatype" or "#default"
        || (isAlone && start is ['#', ..] && !IsError(start));

    /// <summary>Whether the first cell that is not empty says so.</summary>
    public static bool IsTotals(Row row)
    {
        int column = 0;
        while (column < row.Width && row[column].IsEmpty)
        {
            column++;
        }

        return row.Fault is null && SaysTotals(row[column]);
    }

    /// <summary>A label such as "Total", "Grand total:" or "Monday total".</summary>
    public static bool SaysTotals(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim("*:. ");
        return IsTotal(cell[(cell.LastIndexOf(' ') + 1)..]) || (cell.IndexOf(' ') is > 0 and var end && IsTotal(cell[..end]));
    }

    private static bool IsTotal(ReadOnlySpan<char> word)
    {
        Span<char> lower = stackalloc char[8];
        return word.ToLowerInvariant(lower) is > 0 and var length
            && lower[..length] is "total" or "totals" or "subtotal" or "sum" or "average" or "summe" or "gesamt" or "totaal" or "totale";
    }

    /// <summary>A row such as <c>Day, 8, 9, 10, 11, Total</c> above a grid, under which no row counts up so.</summary>
    private static int? HeaderOfHours(List<Row> rows)
    {
        const int FewestHours = 4;
        static bool CountsHours(Row row)
        {
            var values = row.Cells().Where(cell => IsValue(cell)).ToList();
            return values.Count >= FewestHours
                && values.TrueForAll(cell => cell.Length <= 2 && cell.All(char.IsAsciiDigit))
                && values.ConvertAll(cell => int.Parse(cell, CultureInfo.InvariantCulture)) is [var first, .., <= 24] hours
                && hours.SequenceEqual(Enumerable.Range(first, hours.Count));
        }

        // A row of data could count too, but it would start with its stamp, or stand under a header as wide.
        int place = rows.FindIndex(row => row.Cells().Count(cell => IsValue(cell)) >= FewestHours);
        bool isHeader = place >= 0 && place + 1 < rows.Count && CountsHours(rows[place]) && !rows.Skip(place + 1).Any(CountsHours);
        return isHeader && !IsValue(rows[place][0]) && (place == 0 || rows[place - 1].Width < rows[place].Width) ? place : null;
    }

    // Above plain numbers, 50% is the name of a percentile, and a date or a time is that of a grid's column.
    private static bool IsLabel(ReadOnlySpan<char> cell) =>
        cell is [.., '%'] || (!NumberText.IsNumber(cell) && StampParser.TryParse(cell, out _));

    // A spreadsheet's #N/A, #REF! or #NAME?, or the ##### of a column that was too narrow.
    private static bool IsError(ReadOnlySpan<char> cell) => cell is "#N/A" or [.., '!' or '?' or '#'];

    private sealed record Candidate(Row Row, int Place, int Usual);
}
