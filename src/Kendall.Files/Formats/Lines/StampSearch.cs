using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>Where a stamp stands in its line.</summary>
/// <param name="Field">The number of fields before it.</param>
/// <param name="Start">Its first character.</param>
/// <param name="End">The character after its last.</param>
internal readonly record struct StampPlace(int Field, int Start, int End)
{
    public ReadOnlySpan<char> Text(ReadOnlySpan<char> line) => line[Start..End];

    public int Words(ReadOnlySpan<char> line) => 1 + Text(line).Count(' ') - Text(line).Count("  ");
}

/// <summary>Finds the first stamp of a line, wherever it stands and however far it reaches.</summary>
/// <param name="format">What reads the stamps.</param>
/// <param name="style">How the fields before the stamp are parted.</param>
internal sealed class StampSearch(StampFormat format, FieldStyle style)
{
    private const int MostFieldsBefore = 16,
        MostWordsOfDate = 4,
        LongestStamp = 64,
        LongestLead = 200;

    /// <summary>Keeps what follows a stamp, such as a number with a sign, from passing for a part of it in some lines.</summary>
    public int MostWords { get; init; } = LongestStamp;

    /// <summary>Whether only a stamp in the first field counts.</summary>
    public bool OnlyLeading { get; init; }

    public StampPlace? Find(ReadOnlySpan<char> line)
    {
        var fields = new LineFields(line, style);
        for (
            int index = 0;
            index < (OnlyLeading ? MostWordsOfDate + 1 : MostFieldsBefore) && fields.Peek() is var start && start < line.Length;
            index++
        )
        {
            var field = fields.Take();
            if (!field.IsNamed && InField(line, start, field) is var (from, to, hasDate))
            {
                // What stands before a time of day may be its date in some unknown form, which must not be dropped in silence.
                StampPlace place = hasDate || !EndsLikeADate(line[..start]) ? new(index, from, to) : new(0, 0, to);
                return OnlyLeading && place.Field > 0 ? null : place;
            }
        }

        return null;
    }

    private static bool EndsLikeADate(ReadOnlySpan<char> before)
    {
        before = before.TrimEnd(" \t-,|@");
        var word = before[(before.LastIndexOfAny(' ', '\t') + 1)..];
        return word is [>= '0' and <= '9'] or [.., >= '0' and <= '9', >= '0' and <= '9'] or [>= '0' and <= '9', .., '.' or > '~'];
    }

    // Within a number, a colon or a comma ends nothing.
    private static bool MayEnd(ReadOnlySpan<char> line, int end) =>
        end == line.Length
        || line[end] switch
        {
            ':' or ',' => !char.IsAsciiDigit(line[end - 1]) || line[(end + 1)..] is not [>= '0' and <= '9', ..],
            ' ' or '\t' or ']' or '[' or ')' or '"' or '\'' or ';' or '|' or '>' => true,
            _ => false,
        };

    private (int Start, int End, bool HasDate)? InField(ReadOnlySpan<char> line, int start, Field field)
    {
        int first = line.Length - line[start..].TrimStart("[(\"'").Length;
        if (Reach(line, first) is var (end, hasDate))
        {
            return (first, end, hasDate);
        }

        // As in <13>Mar 14, app.log:2025-03-14 and I0314.
        int last = line[start] == '"' ? first : Math.Min(field.Start + field.Length, start + LongestLead);
        for (int at = first + 1; at < last; at++)
        {
            bool follows =
                line[at - 1] is ':' or '>' or '[' or '|' or '('
                || (at == first + 1 && char.IsAsciiLetterUpper(line[first]) && char.IsAsciiDigit(line[at]));
            if (follows && Reach(line, at) is (var innerEnd, true))
            {
                return (at, innerEnd, true);
            }
        }

        return null;
    }

    /// <summary>The longest stamp with a time of day that starts here.</summary>
    private (int End, bool HasDate)? Reach(ReadOnlySpan<char> line, int start)
    {
        if (start == line.Length || !char.IsLetterOrDigit(line[start]))
        {
            return null;
        }

        for (int end = Math.Min(line.Length, start + LongestStamp); end > start + 3; end--)
        {
            var text = line[start..end];
            if (
                MayEnd(line, end)
                && (char.IsLetterOrDigit(text[^1]) || text[^1] == '.')
                && new StampPlace(0, start, end).Words(line) <= MostWords
                && format.TryRead(text, out var stamp)
                && stamp.HasTime
            )
            {
                return (end, stamp.HasDate);
            }
        }

        return null;
    }
}
