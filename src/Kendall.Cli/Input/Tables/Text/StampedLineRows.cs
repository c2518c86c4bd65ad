using Kendall.Cli.Input.Stamps;

namespace Kendall.Cli.Input.Tables.Text;

/// <summary>An application's log, whose lines start with a stamp of so many words and go on as free text.</summary>
internal sealed class StampedLineRows(TextWindow text, int stampWords) : RowSource
{
    private const int TrialLines = 100,
        MostStampWords = 7;
    private const string CellSeparators = "\t;,|";

    public override string Form => "a text log";

    public override IReadOnlyList<string> Names { get; } = ["time", "text"];

    public static StampedLineRows? TryOpen(TextWindow text)
    {
        List<int> lengths = [];
        int seen = 0;
        bool hasHeader = false;
        foreach (var line in text.Ahead.EnumerateLines())
        {
            int words = StampWords(line.Trim());
            if (words > 0 || TableLayout.IsValue(line))
            {
                lengths.Add(words);
            }
            else if (lengths.Count == 0)
            {
                hasHeader |= line.ContainsAny(CellSeparators) && !TableLayout.IsComment(line, isAlone: true);
            }

            if (++seen == TrialLines)
            {
                break;
            }
        }

        int usual = lengths.CountBy(words => words).DefaultIfEmpty().MaxBy(same => same.Value).Key;
        return usual > 0 && !hasHeader ? new(text, usual) : null;
    }

    public override bool Read(Row row)
    {
        row.Start(text.Line);
        if (!text.TryReadLine(out var line))
        {
            return false;
        }

        line = line.Trim();
        int end = EndOfWords(line, stampWords);
        row.Add(line[..end].TrimEnd(':'));
        row.Add(line[end..]);
        return true;
    }

    /// <summary>
    /// The words of the stamp that starts a line of text. It is 0 if there is none, or if the stamp is a cell of a table.
    /// </summary>
    private static int StampWords(ReadOnlySpan<char> line)
    {
        for (int words = MostStampWords; words > 0; words--)
        {
            int end = EndOfWords(line, words);
            if (StampParser.TryParse(line[..end].TrimEnd(':'), out var stamp) && stamp.HasTime)
            {
                int cellEnd = line[end..].IndexOfAny(CellSeparators);
                bool isCell = end == line.Length || (cellEnd >= 0 && StampParser.TryParse(line[..(end + cellEnd)].TrimEnd(), out _));

                // Loggers write three, six or nine digits of a second. Any other number after a comma starts a cell.
                int comma = line[..end].LastIndexOf(',');
                var digits = line[(comma + 1)..end].TrimEnd(":]");
                return isCell || (comma >= 0 && !digits.ContainsAnyExceptInRange('0', '9') && digits.Length % 3 != 0) ? 0 : words;
            }
        }

        return 0;
    }

    private static int EndOfWords(ReadOnlySpan<char> line, int words)
    {
        int end = 0;
        for (; words > 0 && end < line.Length; words--)
        {
            end = line.Length - line[end..].TrimStart(' ').Length;
            end = line[end..].IndexOf(' ') is >= 0 and var length ? end + length : line.Length;
        }

        return end;
    }
}
