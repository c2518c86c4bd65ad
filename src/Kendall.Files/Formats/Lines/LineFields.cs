using System.Buffers;
using System.Runtime.CompilerServices;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>Splits a line into fields.</summary>
internal ref struct LineFields(ReadOnlySpan<char> line, FieldStyle style, int from = 0)
{
    private const int LongestKey = 64,
        DeepestBrackets = 8;

    private static readonly SearchValues<char> KeyLetters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.-@#"
    );

    private readonly ReadOnlySpan<char> line = line;
    private int at = from;

    public static bool IsKey(ReadOnlySpan<char> word) =>
        word.Length is > 0 and <= LongestKey
        && (char.IsAsciiLetter(word[0]) || word[0] is '_' or '@')
        && !word.ContainsAnyExcept(KeyLetters);

    public static Field[] All(ReadOnlySpan<char> line, FieldStyle style)
    {
        Span<Field> fields = stackalloc Field[FileLimits.LogFields];
        return [.. fields[..new LineFields(line, style).Fill(fields)]];
    }

    /// <summary>Moves to the start of the next field, and returns its place. That is the line's length if there is none.</summary>
    public int Peek()
    {
        while (at < line.Length && (line[at] == ' ' || (line[at] == '\t' && style.IsSpaced)))
        {
            at++;
        }

        return at;
    }

    /// <summary>Takes as many fields as there are, or as fit, and returns their number.</summary>
    public int Fill(scoped Span<Field> fields)
    {
        var text = line;
        int count = 0;
        for (int start = Peek(); count < fields.Length && start < text.Length; count++)
        {
            // Most fields are a bare word, with one space between it and a word that cannot go on with it.
            int end = text[start] is '"' or '[' or '{' ? start : LetterSearch.Next(text, start, ' ', '\t', '=', '{');
            bool isBare = style.IsSpaced && end > start && end + 1 < text.Length && text[end] == ' ' && text[end + 1] > ' ';
            if (isBare && !MayGoOn(text[start..end], text[end + 1]))
            {
                fields[count] = new(start, end - start);
                at = start = end + 1;
            }
            else
            {
                fields[count] = Take();
                start = Peek();
            }
        }

        return count;
    }

    /// <summary>Takes the field that <see cref="Peek"/> has found.</summary>
    public Field Take()
    {
        int start = at;
        char first = line[at];
        if (first == '{' && !style.IsPlain && line[(at + 1)..].TrimStart(' ') is ['"', ..])
        {
            at = line.Length;
            return new(start, at - start, IsJson: true);
        }

        if (!style.IsSpaced)
        {
            return TakeCell();
        }

        if (style.IsPlain || first is '"' or '[' or '{')
        {
            return TakeValue(isKeyed: false);
        }

        int stop = LetterSearch.Next(line, start, ' ', '\t', '=', '{'),
            keyStart = first == '(' ? start + 1 : start;
        if (line[stop..] is ['=', ..] && IsKey(line[keyStart..stop]))
        {
            at = stop + 1;
            var value = TakeValue(isKeyed: true);
            return new(value.Start, value.Length, keyStart, stop - keyStart);
        }

        // As in @cee:{"took":1}.
        if (line[stop..] is ['{', '"', ..] && line[stop - 1] is ':' or '|' or '>' or ']')
        {
            at = stop;
            return new(start, stop - start - 1);
        }

        return TakeValue(isKeyed: false);
    }

    private static bool IsUnit(ReadOnlySpan<char> word) =>
        word.TrimEnd(",;.)")
            is "ms"
                or "us"
                or "\u00B5s"
                or "\u03BCs"
                or "ns"
                or "s"
                or "sec"
                or "secs"
                or "seconds"
                or "msec"
                or "msecs"
                or "micros"
                or "usec"
                or "usecs"
                or "milliseconds"
                or "min";

    private static bool StartsNumber(ReadOnlySpan<char> text) => text is [(>= '0' and <= '9') or '-', ..];

    /// <summary>A quick test that no word fails which <see cref="GoesOn"/> would lengthen, or which ends in punctuation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayGoOn(ReadOnlySpan<char> word, char next) =>
        word[^1] is ',' or ';' || (word[0] <= '9' && (next is ':' or >= 'm' || word.Length == "yyyy-MM-dd".Length));

    private Field TakeCell()
    {
        int start = at,
            end = LetterSearch.Next(line, start, style.Separator, style.Separator);
        at = Math.Min(end + 1, line.Length);
        var cell = line[start..end].TrimEnd();
        int sign = cell.IndexOf(style.KeySign.GetValueOrDefault());
        bool hasMoreKeys = style.KeySign == '=' && cell.LastIndexOf('=') is var last && last > sign && cell[sign..last].Contains(' ');
        if (sign < 0 || hasMoreKeys || !IsKey(cell[..sign]))
        {
            return new(start, cell.Length);
        }

        int quotes = cell[(sign + 1)..] is ['"', .., '"'] ? 1 : 0;
        return new(start + sign + 1 + quotes, cell.Length - sign - 1 - (2 * quotes), start, sign);
    }

    private Field TakeValue(bool isKeyed)
    {
        int start = at;
        char first = at < line.Length ? line[at] : ' ';
        int close = first switch
        {
            '"' => ClosingQuote('"'),
            '\'' when isKeyed => ClosingQuote('\''),
            '[' when !style.IsPlain => ClosingBracket('[', ']'),
            '{' when !style.IsPlain => ClosingBracket('{', '}'),
            _ => -1,
        };
        if (close >= 0)
        {
            at = Math.Min(close + 1, line.Length);
            at += at < line.Length && line[at] is ',' or ';' or ':' ? 1 : 0;
            return new(start + 1, close - start - 1);
        }

        at = EndOfWord(at);
        if (style.IsPlain)
        {
            return new(start, at - start);
        }

        while (
            StartsNumber(line[start..])
            && at + 1 < line.Length
            && line[at] == ' '
            && GoesOn(line[start..at], line[(at + 1)..]) is > 0 and var more
        )
        {
            at = EndOfWord(at + more);
        }

        bool endsInPunctuation =
            at > start + 1 && (line[at - 1] is ',' or ';' || (isKeyed && line[at - 1] == ')' && StartsNumber(line[start..])));
        return new(start, at - start - (endsInPunctuation ? 1 : 0));
    }

    /// <summary>
    /// How far on the next word of a value starts, or 0 if the value ends: <c>0.9, 0.1 : 0.2</c>, <c>12 ms</c>, or a date and its time.
    /// </summary>
    private static int GoesOn(ReadOnlySpan<char> value, ReadOnlySpan<char> rest)
    {
        switch (rest[0])
        {
            case ':':
                return rest is [_, ' ', .. var next] && StartsNumber(next) ? 3 : 0;
            case (>= '0' and <= '9') or '-' or '+':
                bool isDate =
                    value.Length == 10
                    && (value[4] is '-' or '/' && value[7] == value[4] || value[2] is '-' or '/' or '.' && value[5] == value[2]);
                bool isOffset =
                    rest is ['+' or '-', >= '0' and <= '1', >= '0' and <= '9', _, '0' or '3' or '4' or '5', ..]
                    && value.Length > 18
                    && value[10] == ' ';
                return value[^1] == ',' || isOffset || (isDate && rest is [_, _, ':', ..] or [_, ':', ..]) ? 1 : 0;
            case 'm' or 'u' or 'n' or 's' or '\u00B5' or '\u03BC':
                return IsUnit(rest.IndexOfAny(' ', '\t') is >= 0 and var end ? rest[..end] : rest) && NumberText.IsNumber(value) ? 1 : 0;
            default:
                return 0;
        }
    }

    private readonly int EndOfWord(int start) => LetterSearch.Next(line, start, ' ', '\t');

    /// <summary>Some servers escape a quote within a field by a backslash, some double it, and some leave it as it is.</summary>
    private readonly int ClosingQuote(char quote)
    {
        for (int place = at + 1; (place = LetterSearch.Next(line, place, quote, '\\')) < line.Length; place++)
        {
            var after = line[(place + 1)..];
            if (line[place] == '\\' || after.StartsWith(quote))
            {
                place++;
            }
            else if (after is [] or [' ' or '\t', ..] or [',' or ';' or ':' or ')' or ']'] or [',' or ';' or ':' or ')' or ']', ' ', ..])
            {
                return place;
            }
        }

        return line.Length;
    }

    private readonly int ClosingBracket(char opener, char closer)
    {
        for (int place = at, depth = 0; depth <= DeepestBrackets && line[place..].IndexOfAny(opener, closer) is >= 0 and var next; place++)
        {
            place += next;
            depth += line[place] == opener ? 1 : -1;
            if (depth == 0)
            {
                return place;
            }
        }

        return -1;
    }
}
