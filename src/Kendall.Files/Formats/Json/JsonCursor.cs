using System.Text.Json;
using Kendall.Files.Formats.Text;

namespace Kendall.Files.Formats.Json;

/// <summary>Moves through JSON value by value, holding no more than it is asked for.</summary>
internal sealed class JsonCursor(TextWindow text)
{
    private const string Between = " \t\r\n,:";

    public TextWindow Text => text;

    /// <summary>Moves to the next value, key or closing bracket. False at the end of the file.</summary>
    public bool TryMove()
    {
        while (!text.Ahead.IsEmpty || text.Extend())
        {
            text.Skip(text.Ahead.Length - text.Ahead.TrimStart(Between).Length);
            if (!text.Ahead.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same where something must follow. Returns its first character.</summary>
    public char Move() => TryMove() ? text.Ahead[0] : throw CutShort();

    /// <summary>Takes the value at hand. It is good until the cursor moves.</summary>
    public ReadOnlySpan<char> Take()
    {
        int length;
        while ((length = JsonExtent.Length(text.Ahead)) < 0)
        {
            Extend();
        }

        var value = text.Ahead[..length];
        text.Skip(length);
        return value;
    }

    /// <summary>Moves to each item or key of the array or object at hand, for the caller to take or pass, and past its end.</summary>
    public IEnumerable<int> Inside(char closer)
    {
        text.Skip(1);
        for (int place = 0; Move() != closer; place++)
        {
            yield return place;
        }

        text.Skip(1);
    }

    public string TakeKey() =>
        Move() == '"'
            ? Unquote(Take())
            : throw text.File.Refuse($"is not valid JSON in line {text.Line}, where a key should be. Export it again.");

    /// <summary>Passes the value at hand, however long it is.</summary>
    public void Pass()
    {
        if (!JsonExtent.IsBracketed(Move()))
        {
            Take();
            return;
        }

        var extent = default(JsonExtent);
        int length;
        while ((length = extent.Take(text.Ahead)) < 0)
        {
            text.Skip(text.Ahead.Length);
            Extend();
        }

        text.Skip(length);
    }

    /// <summary>Looks through the object at hand without moving. Each range is a value's place in the window.</summary>
    /// <param name="isWhole">False if the object is too long to hold, and only its first members are given.</param>
    public List<(string Key, Range Value)> Members(out bool isWhole)
    {
        List<(string, Range)> members = [];
        int at = 1;
        do
        {
            var ahead = text.Ahead;
            while (Next(ahead, at) is { } key && ahead[key] is ['"', .., '"'] && Next(ahead, key.End.Value) is { } value)
            {
                members.Add((Unquote(ahead[key]), value));
                at = value.End.Value;
            }

            isWhole = ahead[at..].TrimStart(Between) is ['}', ..];
        } while (!isWhole && text.TryExtend(FileLimits.SeriesLength));

        return members;
    }

    public ReadException CutShort() =>
        text.File.Refuse($"ends in the middle of its JSON, from line {text.Line} on. Close the brackets and quotes, or export it again.");

    private void Extend() => _ = text.Extend() ? true : throw CutShort();

    private static Range? Next(ReadOnlySpan<char> json, int from)
    {
        int start = json.Length - json[from..].TrimStart(Between).Length;
        return start < json.Length && json[start] != '}' && JsonExtent.Length(json[start..]) is > 0 and var length
            ? start..(start + length)
            : null;
    }

    private static string Unquote(ReadOnlySpan<char> quoted)
    {
        try
        {
            return quoted.Contains('\\') ? JsonElement.Parse(quoted).GetString()! : quoted[1..^1].ToString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return quoted[1..^1].ToString();
        }
    }
}
