using Kendall.Files.Formats.Text;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>Tells from a text's first lines whether they are a log's and not a table's, and finds their layout.</summary>
internal static class LogForms
{
    private const string Separators = "\t;,|";

    // One line in so many must be a log's. The others may be a stack trace, or the output of another program.
    private const int RarestLogLine = 5;

    private enum Kind
    {
        Other,
        TableRow,
        Stamped,
        Keyed,
    }

    public static LineLayout? Find(List<string> lines, TableSettings settings)
    {
        if (lines.Count(line => WebLayout.Fits(line)) is > 0 and var web && 2 * web >= lines.Count)
        {
            return new WebLayout();
        }

        var style = Usually(lines, line => line.Contains("\t{\"") && line.EndsWith('}')) ? new('\t', '=') : FieldStyle.Log;
        FieldStyle[] separated = [new('\t', ':'), new('\t', '='), new(';', '='), new(',', '='), new('|', '=')];
        bool Fits(FieldStyle each) => Usually(lines, line => HasKeyedCells(line, each)) && HasKeyedCells(lines[0], each);
        if (style.IsSpaced && Array.FindIndex(separated, Fits) is >= 0 and var first)
        {
            return new LineLayout.Keyed(separated[first]);
        }

        var format = FormatOf(lines, settings, style);
        var search = new StampSearch(format, style);
        var judged = lines.ConvertAll(line => Judge(line, search, style));

        // In a log of keys, the other lines have some too. Above lines without any, a=b is a part of a column's name.
        if (judged is [{ Kind: Kind.Keyed }, _, ..] && !lines.Skip(1).Any(line => HasKeys(line.Trim(), style)))
        {
            judged[0] = judged[0] with { Kind = Kind.Other };
        }

        var logged = judged.FindAll(line => line.Kind >= Kind.Stamped);
        int unindented = lines.Count(line => !char.IsWhiteSpace(line[0]));
        if (logged.Count <= judged.Count(line => line.Kind == Kind.TableRow) || HasHeader(judged))
        {
            return null;
        }

        var stamped = logged.FindAll(line => line.Kind == Kind.Stamped);
        int field = stamped.CountBy(line => line.Stamp.Field).DefaultIfEmpty().MaxBy(same => same.Value).Key;
        bool isKeyed = 2 * stamped.Count < logged.Count;
        if ((isKeyed || field > 0) && RarestLogLine * logged.Count < unindented)
        {
            return null;
        }

        if (isKeyed)
        {
            return new LineLayout.Keyed(style);
        }

        int words = stamped
            .Where(line => line.Stamp.Field == field)
            .CountBy(line => line.Stamp.Words(line.Text))
            .MaxBy(same => same.Value)
            .Key;
        return new StampedLayout(new(format, style) { MostWords = words, OnlyLeading = field == 0 }, style, field);
    }

    /// <summary>Whether the whole line is one stamp, in a known form or not.</summary>
    public static bool IsOneStamp(string line, TableSettings settings) =>
        StampParser.TryParse(line, out _)
        || new StampSearch(FormatOf([line], settings, FieldStyle.Log), FieldStyle.Log).Find(line) is { Field: 0 } place
            && place.End >= line.Length - 1;

    /// <summary>Whether most lines have an epoch number that spaces set apart, and no separator does.</summary>
    public static bool HaveSpacedEpochs(List<string> lines) => Usually(lines, line => line.Split(' ').Any(IsEpoch) && !HasCellOfTime(line));

    private static bool Usually(List<string> lines, Func<string, bool> holds) => 2 * lines.Count(holds) > lines.Count;

    private static bool IsEpoch(string cell) =>
        NumberText.TryRead(cell, '.', out double number) && StampFormat.EpochUnit(number) is not null;

    /// <summary>
    /// Whether a separator parts the line into a stamp or a key's value, and cells with keys. With a colon, all must have one.
    /// </summary>
    private static bool HasKeyedCells(string line, FieldStyle style)
    {
        // Any other quote would be that of a CSV file's cell.
        bool quotesOnlyValues = line.Count('"') == 2 * line.AsSpan().Count("=\"");
        if (!quotesOnlyValues || LineFields.All(line, style) is not [var first, var second, ..] cells)
        {
            return false;
        }

        if (style.KeySign == ':')
        {
            return cells.All(cell => cell.IsNamed);
        }

        bool cutsFraction = style.Separator == ',' && !second.IsNamed && second.Value(line) is [>= '0' and <= '9', ..];
        return (first.IsNamed || IsEpoch(first.Value(line).ToString()) || StampParser.TryParse(first.Value(line), out _))
            && !cutsFraction
            && cells.Skip(1).Any(cell => cell.IsNamed || LineFields.All(cell.Value(line), FieldStyle.Log).Any(word => word.KeyLength > 0));
    }

    private static StampFormat FormatOf(List<string> lines, TableSettings settings, FieldStyle style)
    {
        var pattern = StampFormat.Given(settings.TimeFormat);
        return pattern is not null && lines.Exists(line => new StampSearch(pattern, style).Find(line) is not null)
            ? pattern
            : new StampFormat.Written();
    }

    private static Judged Judge(string line, StampSearch search, FieldStyle style)
    {
        line = line.Trim();
        var stamp = search.Find(line);
        bool isRow = style.IsSpaced && (stamp is { } found && IsCell(line, found) || (!Leads(line, stamp) && HasCellOfTime(line)));
        var kind =
            isRow ? Kind.TableRow
            : stamp is not null ? Kind.Stamped
            : HasKeys(line, style) ? Kind.Keyed
            : line is [>= '0' and <= '9', ..] ? Kind.TableRow
            : Kind.Other;
        return new(line, kind, stamp.GetValueOrDefault());
    }

    private static bool HasKeys(string line, FieldStyle style) => Array.Exists(LineFields.All(line, style), field => field.IsNamed);

    private static bool Leads(string line, StampPlace? stamp) => stamp is { } place && line.AsSpan(0, place.Start).Trim("[(").IsEmpty;

    private static bool IsCell(string line, StampPlace stamp)
    {
        static bool IsEdge(ReadOnlySpan<char> next) => next.IsEmpty || Separators.Contains(next[0]);

        var before = line.AsSpan(0, stamp.Start).TrimEnd(" \"'[");
        var after = line.AsSpan(stamp.End).TrimStart(" \"']");

        // Loggers write three, six or nine digits of a second. Any other number after a comma starts a cell.
        var text = stamp.Text(line);
        var digits = text[(text.LastIndexOf(',') + 1)..];
        bool commaStartsCell = text.Contains(',') && !digits.ContainsAnyExceptInRange('0', '9') && digits.Length % 3 != 0;
        return IsEdge(before[Math.Max(before.Length - 1, 0)..]) && (IsEdge(after) || commaStartsCell);
    }

    private static bool HasCellOfTime(string line) =>
        line.Split(Separators.ToCharArray()) is { Length: > 1 } cells
        && (
            NumberText.IsNumber(cells[0])
            || cells.Select(cell => cell.Trim(' ', '"')).Any(cell => StampParser.TryParse(cell, out _) || IsEpoch(cell))
        );

    /// <summary>Whether a line of words comes first, parted by something that parts the lines below it too.</summary>
    private static bool HasHeader(List<Judged> lines)
    {
        var above = lines.TakeWhile(line => line.Kind == Kind.Other).ToList();
        var below = lines.FindAll(line => line.Kind != Kind.Other);
        return Separators.Any(separator =>
            above.Exists(line => line.Text.Contains(separator)) && 2 * below.Count(line => line.Text.Contains(separator)) >= below.Count
        );
    }

    private sealed record Judged(string Text, Kind Kind, StampPlace Stamp);
}
