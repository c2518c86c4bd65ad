using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Formats.Json;

/// <summary>Finds where a JSON value ends, in text that may come in pieces. Its inside is not checked.</summary>
internal struct JsonExtent
{
    private int depth;
    private bool inString;
    private bool isEscaped;

    public static bool IsBracketed(char first) => first is '{' or '[' or '"';

    /// <summary>The length of the value that the text starts with, or -1 if it does not end there.</summary>
    public static int Length(ReadOnlySpan<char> json) =>
        IsBracketed(json[0]) ? default(JsonExtent).Take(json)
        : json[1..].IndexOfAny(TableLayout.IsComment(json, isAlone: true) ? "\r\n" : ",]}\r\n") is >= 0 and var end ? end + 1
        : -1;

    /// <summary>Goes on through an object, an array or a string. Returns how much of this piece ends it, or -1 if it goes on.</summary>
    public int Take(ReadOnlySpan<char> piece)
    {
        for (int at = 0; at < piece.Length; at++)
        {
            if (isEscaped)
            {
                isEscaped = false;
                continue;
            }

            int plain = inString ? piece[at..].IndexOfAny('"', '\\') : 0;
            if (plain < 0)
            {
                break;
            }

            switch (piece[at += plain])
            {
                case '"':
                    inString = !inString;
                    break;
                case '\\':
                    isEscaped = inString;
                    break;
                case '{' or '[':
                    depth++;
                    break;
                case '}' or ']':
                    depth--;
                    break;
            }

            if (depth == 0 && !inString)
            {
                return at + 1;
            }
        }

        return -1;
    }
}
