namespace Kendall.Files.Formats.Lines;

/// <summary>The common and combined logs of web servers: <c>host ident user [time] "request" status bytes "referer" "agent"</c>.</summary>
internal sealed class WebLayout : LineLayout
{
    private const int TimeField = 3;

    public override string Form => "a web server log";

    public override string[] Names => ["host", "ident", "user", "time", "request", "status", "bytes", "referer", "agent"];

    public override int? StampField => TimeField;

    /// <summary>Whether the text starts as 14/Mar/2025:09:00:00 does.</summary>
    public static bool IsWebStamp(ReadOnlySpan<char> text) => text is [_, _, '/', _, _, _, '/', _, _, _, _, ':', ..];

    public static bool Fits(ReadOnlySpan<char> line)
    {
        if (Brackets(line) is not var (open, close))
        {
            return false;
        }

        // An open quote before the time means that the line is a cell of some table.
        var before = line[..open];
        bool hasIdent = before[..Math.Max(before.LastIndexOf(' '), 0)].EndsWith(" -"),
            hasRequest = line[(close + 1)..].StartsWith(" \"");
        return before.Count('"') % 2 == 0
            && (hasIdent || !before.Contains('='))
            && (IsWebStamp(line[(open + 2)..]) ? hasIdent || hasRequest : hasIdent && hasRequest);
    }

    public override int Split(ReadOnlySpan<char> line, Span<Field> fields, out int text)
    {
        text = 0;
        if (Brackets(line) is not var (open, close))
        {
            return 0;
        }

        // Counted back from the time, since some servers put a virtual host or a list of proxies first.
        int user = line[..open].LastIndexOf(' ') + 1;
        int ident = line[..Math.Max(user - 1, 0)].LastIndexOf(' ') + 1;
        fields[0] = new(0, Math.Max(ident - 1, 0));
        fields[1] = new(ident, Math.Max(user - 1 - ident, 0));
        fields[2] = new(user, line[user..open] is "\"\"" ? 0 : open - user);
        fields[TimeField] = new(open + 2, close - open - 2);
        return TimeField + 1 + new LineFields(line, FieldStyle.Log, close + 1).Fill(fields[(TimeField + 1)..]);
    }

    /// <summary>The space before the first brackets that hold a date, and their end.</summary>
    private static (int Open, int Close)? Brackets(ReadOnlySpan<char> line)
    {
        for (int open = 0; line[open..].IndexOf('[') is >= 0 and var next; open++)
        {
            open += next;
            var inside = line[(open + 1)..];
            if (line[..open].EndsWith(' ') && (IsWebStamp(inside) || inside is ['1' or '2', _, _, _, '-', _, _, '-', ..]))
            {
                return inside.IndexOf(']') is >= 0 and var length ? (open - 1, open + 1 + length) : null;
            }
        }

        return null;
    }
}
