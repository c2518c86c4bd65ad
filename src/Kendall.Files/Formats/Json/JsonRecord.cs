using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Formats.Json;

/// <summary>
/// Splits one JSON value into cells: an object by its keys, with nested keys as <c>outer.inner</c>; a list of names and values like an
/// object; any other array by position; anything else as one cell.
/// </summary>
internal sealed partial class JsonRecord(JsonKeys keys)
{
    private byte[] bytes = [];

    // The key at hand, followed by its value.
    private char[] letters = [];

    public JsonKeys Keys => keys;

    /// <summary>Whether members that are not strings are passed over.</summary>
    public bool TakesOnlyStrings { get; init; }

    /// <summary>Whether a key is one by which an item of a list such as <c>[{"key": "route", "value": "/a"}]</c> gives its name.</summary>
    public static bool NamesAPair(ReadOnlySpan<char> key) => key is "key" or "name" or "field" or "Key" or "Name";

    /// <summary>Puts NaN and Infinity in quotes. They are not JSON, but Python writes them by default.</summary>
    public static string QuoteNonNumbers(ReadOnlySpan<char> json) => NotANumber().Replace(json.ToString(), "\"$0\"");

    public void Split(ReadOnlySpan<char> json, Row row)
    {
        row.Start(row.Line);
        if (!TryAdd(json, row, isWhole: true))
        {
            row.Fail(json, $"is not valid JSON, or is nested more than {FileLimits.JsonDepth} deep");
        }
        else if (row.IsBlank)
        {
            row.Fail(json, "holds no values");
        }
    }

    /// <summary>Adds the cells of the value that the text starts with. Unless it is to be the whole text, anything may follow it.</summary>
    public bool TryAdd(ReadOnlySpan<char> json, Row row, bool isWhole)
    {
        bool isValid = TryAddOnce(json, row, isWhole);
        if (Keys.EndRecord() || !isValid)
        {
            if (isWhole)
            {
                row.Start(row.Line);
            }

            isValid = TryAddOnce(isValid ? json : QuoteNonNumbers(json), row, isWhole);
            Keys.EndRecord();
        }

        return isValid;
    }

    [GeneratedRegex(@"(?<=[:,\[]\s{0,200})(NaN|-?Infinity)(?=\s*[,\]}])")]
    private static partial Regex NotANumber();

    private static int CopyString(ref Utf8JsonReader reader, Span<char> into) =>
        !reader.ValueIsEscaped && Ascii.ToUtf16(reader.ValueSpan, into, out int length) == OperationStatus.Done
            ? length
            : Unescape(ref reader, into);

    public static int Unescape(ref Utf8JsonReader reader, Span<char> into)
    {
        try
        {
            return reader.CopyString(into);
        }
        catch (InvalidOperationException)
        {
            // A logger that cuts a message short can leave half of a surrogate pair. The escapes then stay as they are written.
            return Encoding.UTF8.GetChars(reader.ValueSpan, into);
        }
    }

    private bool TryAddOnce(ReadOnlySpan<char> json, Row row, bool isWhole)
    {
        if (letters.Length <= json.Length)
        {
            int size = json.Length + Math.Min(json.Length + 1, FileLimits.RowLength);
            (letters, bytes) = (new char[size], new byte[Encoding.UTF8.GetMaxByteCount(size)]);
        }

        var options = new JsonReaderOptions { AllowTrailingCommas = true, MaxDepth = FileLimits.JsonDepth };
        var reader = new Utf8JsonReader(bytes.AsSpan(0, Encoding.UTF8.GetBytes(json, bytes)), options);
        try
        {
            reader.Read();
            AddCells(ref reader, row);

            // Throws if anything follows the value.
            return !isWhole || !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private void AddCells(ref Utf8JsonReader reader, Row row)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            AddMembers(ref reader, row, 0);
        }
        else if (reader.TokenType != JsonTokenType.StartArray)
        {
            row.Add(Text(ref reader, letters));
        }
        else if (StartsPairs(reader, letters))
        {
            AddPairs(ref reader, row, 0);
        }
        else
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                row.Add(Text(ref reader, letters));
            }
        }
    }

    private void AddMembers(ref Utf8JsonReader reader, Row row, int prefix)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            int length = prefix + CopyString(ref reader, letters.AsSpan(prefix));
            reader.Read();
            AddMember(ref reader, row, length);
        }
    }

    private void AddMember(ref Utf8JsonReader reader, Row row, int keyLength)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            letters[keyLength] = '.';
            AddMembers(ref reader, row, keyLength + 1);
        }
        else if (reader.TokenType == JsonTokenType.StartArray && StartsPairs(reader, letters.AsSpan(keyLength)))
        {
            letters[keyLength] = '.';
            AddPairs(ref reader, row, keyLength + 1);
        }
        else if ((!TakesOnlyStrings || reader.TokenType == JsonTokenType.String) && Keys.Column(letters.AsSpan(0, keyLength)) is { } column)
        {
            row.Set(column, Text(ref reader, letters.AsSpan(keyLength)));
        }
        else
        {
            reader.Skip();
        }
    }

    private static bool StartsPairs(Utf8JsonReader reader, Span<char> spare) => reader.Read() && FindPair(reader, spare, out _, out _);

    /// <summary>Finds the name and the value of the object at hand, which are in either order.</summary>
    private static bool FindPair(Utf8JsonReader reader, Span<char> spare, out Utf8JsonReader name, out Utf8JsonReader value)
    {
        name = default;
        value = default;
        for (
            bool isObject = reader.TokenType == JsonTokenType.StartObject;
            isObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName;
            reader.Skip()
        )
        {
            var key = spare[..CopyString(ref reader, spare)];
            reader.Read();
            name = NamesAPair(key) ? reader : name;
            value = key is "value" or "Value" ? reader : value;
        }

        return name.TokenType == JsonTokenType.String && value.TokenType != JsonTokenType.None;
    }

    private void AddPairs(ref Utf8JsonReader reader, Row row, int prefix)
    {
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; reader.Skip())
        {
            if (FindPair(reader, letters.AsSpan(prefix), out var name, out var value))
            {
                // OpenTelemetry wraps each value in its type: {"stringValue": "/a"}.
                var inner = value;
                bool isWrapped =
                    inner.TokenType == JsonTokenType.StartObject && inner.Read() && inner.ValueSpan.EndsWith("Value"u8) && inner.Read();
                value = isWrapped ? inner : value;
                AddMember(ref value, row, prefix + CopyString(ref name, letters.AsSpan(prefix)));
            }
        }
    }

    private Span<char> Text(ref Utf8JsonReader reader, Span<char> into)
    {
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Null)
        {
            return into[..(reader.TokenType == JsonTokenType.Null ? 0 : CopyString(ref reader, into))];
        }

        int start = (int)reader.TokenStartIndex;
        reader.Skip();
        return into[..Encoding.UTF8.GetChars(bytes.AsSpan(start..(int)reader.BytesConsumed), into)];
    }
}
