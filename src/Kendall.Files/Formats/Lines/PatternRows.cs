using System.Text.RegularExpressions;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;

namespace Kendall.Files.Formats.Lines;

/// <summary>
/// The lines that match the user's regular expression, with its named groups as columns. After <c>\n^</c>, it goes on in a later line.
/// </summary>
internal sealed class PatternRows : LineRows
{
    private readonly LinePattern[] parts;
    private readonly Match[] matches;
    private int next;

    public PatternRows(TextWindow text, string pattern, ReadContext reading)
        : base(text)
    {
        parts = [.. pattern.Split(@"\n^").Select((part, place) => new LinePattern(place == 0 ? part : $"^{part}", reading))];
        (matches, Names) = (new Match[parts.Length], [.. parts.SelectMany(part => part.Names)]);
        if (Names.Count == 0)
        {
            throw LinePattern.Refuse($@"has no named group, so it gives no column. Name each, as in '^(?<time>\S+) .* took (?<ms>\d+)'");
        }
    }

    public override string Form => "a text log, by --pattern";

    public override IReadOnlyList<string> Names { get; }

    public override Stamping Stamping => Stamping.Either;

    protected override void Split(ReadOnlySpan<char> line, Row row)
    {
        // A record that lacks its later lines gives way to the next.
        string text = line.ToString();
        int at = next;
        var match = parts[at].Match(text, row.Line);
        match = match.Success || at == 0 ? match : parts[at = 0].Match(text, row.Line);
        if (match.Success)
        {
            (matches[at], next) = (match, (at + 1) % parts.Length);
            for (int part = 0; next == 0 && part < parts.Length; part++)
            {
                foreach (int group in parts[part].Groups)
                {
                    row.Add(matches[part].Groups[group].ValueSpan);
                }
            }
        }

        if (row.IsBlank && !(match.Success && next > 0))
        {
            row.Omit(line, "that --pattern does not match");
        }
    }
}
