using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Kendall.Cli.Input.Tables.Text;

/// <summary>
/// Splits one JSON value into cells: an object by its keys, with nested keys as <c>outer.inner</c>; an array by position;
/// anything else as one cell.
/// </summary>
internal sealed partial class JsonRecord
{
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> keys = [];
    private byte[] bytes = [];

    // The key at hand, followed by its value.
    private char[] letters = [];

    /// <summary>Every key seen so far, in the order of the columns.</summary>
    public IReadOnlyList<string> Keys => keys;

    public void Split(ReadOnlySpan<char> json, Row row)
    {
        if (!TrySplit(json, row) && !TrySplit(NotANumber().Replace(json.ToString(), "\"$0\""), row))
        {
            row.Fail(json, "is not valid JSON");
        }
        else if (row.IsBlank)
        {
            row.Fail(json, "holds no values");
        }
    }

    // Not JSON, but Python writes these by default.
    [GeneratedRegex(@"(?<=[:,\[] ?)(NaN|-?Infinity)\b")]
    private static partial Regex NotANumber();

    private bool TrySplit(ReadOnlySpan<char> json, Row row)
    {
        row.Start(row.Line);
        if (letters.Length < json.Length)
        {
            (letters, bytes) = (new char[2 * json.Length], new byte[Encoding.UTF8.GetMaxByteCount(2 * json.Length)]);
        }

        var reader = new Utf8JsonReader(bytes.AsSpan(0, Encoding.UTF8.GetBytes(json, bytes)), new() { AllowTrailingCommas = true });
        try
        {
            reader.Read();
            AddCells(ref reader, row);

            // Throws if anything follows the value.
            return !reader.Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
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
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                row.Add(Text(ref reader, letters));
            }
        }
        else
        {
            row.Add(Text(ref reader, letters));
        }
    }

    private void AddMembers(ref Utf8JsonReader reader, Row row, int prefix)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            int length = prefix + reader.CopyString(letters.AsSpan(prefix));
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                letters[length] = '.';
                AddMembers(ref reader, row, length + 1);
            }
            else if (Column(letters.AsSpan(0, length)) is { } column)
            {
                row.Set(column, Text(ref reader, letters.AsSpan(length)));
            }
            else
            {
                reader.Skip();
            }
        }
    }

    private int? Column(ReadOnlySpan<char> key)
    {
        if (columns.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out int column))
        {
            return column;
        }

        // Records that use identifiers as keys would add columns without end.
        if (keys.Count == FileLimits.Columns || key.Length > 1000)
        {
            return null;
        }

        keys.Add(key.ToString());
        return columns[keys[^1]] = keys.Count - 1;
    }

    private Span<char> Text(ref Utf8JsonReader reader, Span<char> into)
    {
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Null)
        {
            return into[..(reader.TokenType == JsonTokenType.Null ? 0 : reader.CopyString(into))];
        }

        int start = (int)reader.TokenStartIndex;
        reader.Skip();
        return into[..Encoding.UTF8.GetChars(bytes.AsSpan(start..(int)reader.BytesConsumed), into)];
    }
}
