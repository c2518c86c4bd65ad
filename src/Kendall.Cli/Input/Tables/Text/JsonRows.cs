using System.Text;
using System.Text.Json;

namespace Kendall.Cli.Input.Tables.Text;

/// <summary>JSON Lines, a JSON array, or indented objects one after another. Only one record is held at a time.</summary>
internal sealed class JsonRows : RowSource
{
    private readonly TextWindow text;
    private readonly JsonRecord record = new();
    private readonly Layout layout;
    private bool arrayIsOpen;

    private JsonRows(TextWindow text, Layout layout) => (this.text, this.layout) = (text, layout);

    private enum Layout
    {
        Lines,
        Array,
        Objects,
    }

    public override string Form =>
        layout switch
        {
            Layout.Lines => "JSON Lines",
            Layout.Array => "a JSON array",
            _ => "JSON",
        };

    public override IReadOnlyList<string>? Names => record.Keys.Count > 0 ? record.Keys : null;

    public static JsonRows? TryOpen(TextWindow text)
    {
        var head = text.Ahead.TrimStart();
        while (TableLayout.IsComment(head, isAlone: true) && head.IndexOfAny('\r', '\n') is > 0 and var end)
        {
            head = head[end..].TrimStart();
        }

        if (head is not ['{' or '[', ..] || (head[0] == '[' && !StartsAnArray(head)))
        {
            return null;
        }

        int length = ValueLength(head);
        var after = length > 0 && !head[..length].ContainsAny('\r', '\n') ? head[length..].TrimStart(" \t") : default;
        if (head[0] == '[')
        {
            return new(text, after.TrimStart() is ['[', ..] ? Layout.Lines : Layout.Array);
        }

        // A log's first line may be broken, and then its second shows the layout.
        bool byLine = after is ['\r' or '\n', ..] || (head.IndexOf('\n') is > 0 and var first && head[(first + 1)..] is ['{', ..]);
        return new(text, byLine ? Layout.Lines : Layout.Objects);
    }

    public override bool Read(Row row)
    {
        if (layout != Layout.Lines)
        {
            return ReadValue(row);
        }

        row.Start(text.Line);
        bool any = text.TryReadLine(out var line);
        if (!line.IsWhiteSpace())
        {
            record.Split(line, row);
        }

        return any;
    }

    // Tells an array from a title or a stamp in brackets.
    private static bool StartsAnArray(ReadOnlySpan<char> head)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head[..Math.Min(head.Length, 256)].ToArray()), isFinalBlock: false, default);
        try
        {
            reader.Read();
            reader.Read();
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>The length of the value that the text starts with, or -1 if it does not end there. Its inside is not checked.</summary>
    private static int ValueLength(ReadOnlySpan<char> json)
    {
        if (json[0] is not ('{' or '[' or '"'))
        {
            return json[1..].IndexOfAny(TableLayout.IsComment(json, isAlone: true) ? "\r\n" : ",]\r\n") is >= 0 and var end ? end + 1 : -1;
        }

        int depth = 0;
        bool inString = false;
        for (int at = 0; at < json.Length; at++)
        {
            switch (json[at])
            {
                case '"':
                    inString = !inString;
                    break;
                case '\\' when inString:
                    at++;
                    break;
                case '{' or '[' when !inString:
                    depth++;
                    break;
                case '}' or ']' when !inString:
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

    private bool ReadValue(Row row)
    {
        if (!MoveToValue())
        {
            return arrayIsOpen ? throw CutShort() : false;
        }

        int length;
        while ((length = ValueLength(text.Ahead)) < 0)
        {
            if (!text.Extend())
            {
                throw CutShort();
            }
        }

        row.Start(text.Line);
        record.Split(text.Ahead[..length], row);
        text.Skip(length);
        return true;
    }

    private bool MoveToValue()
    {
        while (!text.Ahead.IsEmpty || text.Extend())
        {
            int at = text.Ahead.IndexOfAnyExcept(" \t\r\n,");
            text.Skip(at < 0 ? text.Ahead.Length : at);
            if (at < 0)
            {
                continue;
            }

            if (layout != Layout.Array || text.Ahead[0] != (arrayIsOpen ? ']' : '['))
            {
                return true;
            }

            arrayIsOpen = !arrayIsOpen;
            text.Skip(1);
        }

        return false;
    }

    private InputException CutShort() =>
        text.File.Refuse($"ends in the middle of its JSON, from line {text.Line} on. Close the brackets and quotes, or export it again.");
}
