using System.Text;
using System.Text.Json;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Json;

/// <summary>Tells JSON from other text, and finds its records: the outermost values that have a time each.</summary>
internal static class JsonForms
{
    private const int FewestToJudge = 3;

    /// <summary>The records, or null if the text is not JSON. The sheet, if given, names their list.</summary>
    public static RowSource? TryOpen(TextWindow text, string? sheet, ReadContext reading)
    {
        if (Head(text) is not ['{' or '[', ..] || (Head(text)[0] == '[' && !StartsAnArray(Head(text))))
        {
            return null;
        }

        JsonShape document,
            top;
        JsonLayout layout;
        do
        {
            (document, layout) = (JsonShape.Of(Head(text)), LayoutOf(Head(text)));
            top = layout == JsonLayout.Array ? document.Items ?? document : document;
        } while (top.Count < FewestToJudge && text.TryExtend(FileLimits.RowLength - 1));

        // The answer to a query that found nothing has its envelope, and no figure.
        bool hasEmptyList = Head(text).IndexOf(": []") >= 0 || Head(text).IndexOf(":[]") >= 0;
        if (top.Count == 1 && hasEmptyList && !Head(text).ContainsAnyInRange('1', '9'))
        {
            throw text.File.Refuse($"has no records: its list is empty. Check the query and its period.");
        }

        var lists = top.Lists().ToList();
        var records = sheet is null ? Likeliest(top, lists) : Named(text.File, lists, sheet);
        var others = lists.FindAll(list =>
            list != records && list.IsTimed && !records.IsWithin(list) && list.Count > (records == top ? top.Count : 1)
        );
        if (sheet is null && others.Count > 0)
        {
            string read = records == top ? "The outermost records" : $"The records in {Excerpt.Quote(records.Name)}";
            reading.Note(
                "chosen-sheet",
                $"{read} were read, and not those in {Excerpt.List(others.Select(list => list.Name))}. --sheet picks another list.",
                "sheet"
            );
        }

        return records == top
            ? Flat(text, layout, reading)
            : new NestedRows(text, records, hasSeveralDocuments: document.Count > 1, reading);
    }

    private static ReadOnlySpan<char> Head(TextWindow text)
    {
        var head = text.Ahead.TrimStart();
        while (TableLayout.IsComment(head, isAlone: true) && head.IndexOfAny('\r', '\n') is > 0 and var end)
        {
            head = head[end..].TrimStart();
        }

        return head;
    }

    // Tells an array from a title, a stamp or a number in brackets at the start of a log's line.
    private static bool StartsAnArray(ReadOnlySpan<char> head)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head[..Math.Min(head.Length, 256)].ToArray()), isFinalBlock: false, default);
        try
        {
            reader.Read();
            reader.Read();
            bool isLoneNumber = reader.TokenType == JsonTokenType.Number && reader.Read() && reader.TokenType == JsonTokenType.EndArray;
            return !isLoneNumber || head[(int)reader.BytesConsumed..].TrimStart(' ') is [] or ['\r' or '\n', ..];
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static JsonLayout LayoutOf(ReadOnlySpan<char> head)
    {
        int length = JsonExtent.Length(head);
        var after = length > 0 && !head[..length].ContainsAny('\r', '\n') ? head[length..].TrimStart(" \t") : default;
        if (head[0] == '[')
        {
            return after.TrimStart() is ['[', ..] && head[1..].TrimStart() is not ['{', ..] ? JsonLayout.Lines : JsonLayout.Array;
        }

        // A log's first line may be broken, and then its second shows the layout.
        bool byLine = after is ['\r' or '\n', ..] || (head.IndexOf('\n') is > 0 and var first && head[(first + 1)..] is ['{', ..]);
        return byLine ? JsonLayout.Lines : JsonLayout.Objects;
    }

    private static JsonShape Likeliest(JsonShape top, List<JsonShape> lists)
    {
        if (top.Count > 1 && top.MayBeTimed)
        {
            return top;
        }

        // A job's steps are its details, but a series is only the heading of its readings.
        var timed = lists.FindAll(list => list.IsTimed);
        timed = timed.FindAll(list => !timed.Exists(inner => inner.HoldsTuples && inner.IsWithin(list)));
        return timed.Where(list => !timed.Exists(list.IsWithin)).MaxBy(list => list.Count)
            ?? lists.Where(list => top.Count == 1 && list.Count > 1 && (!list.HoldsScalars || list.MayBeTimed)).MaxBy(list => list.Count)
            ?? top;
    }

    private static JsonShape Named(InputFile file, List<JsonShape> lists, string sheet)
    {
        var names = lists.ConvertAll(list => list.Name);
        Phrase choices = names.Count > 0 ? (Phrase)$"--sheet takes a number, or one of {Excerpt.List(names)}" : $"Leave out --sheet";
        return ColumnNames.Find(names, sheet) is int index
            ? lists[index]
            : throw file.Refuse($"is JSON with no list of records named {Excerpt.Quote(sheet)}. {choices}.", "sheet");
    }

    /// <summary>
    /// The first records are read twice, so that keys that differ only in case are known for what they are from the start.
    /// </summary>
    private static JsonRows Flat(TextWindow text, JsonLayout layout, ReadContext reading)
    {
        const int TrialRows = 200;
        var record = new JsonRecord(new(new()));
        TableLayout.Trial(new JsonRows(text.Glance(), layout, record), TrialRows);
        record.Keys.Reading = reading;
        return new(text, layout, record);
    }
}
