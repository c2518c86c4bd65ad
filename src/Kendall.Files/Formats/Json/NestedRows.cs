using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;

namespace Kendall.Files.Formats.Json;

/// <summary>
/// The records at one place within JSON documents, streamed: objects, tuples, or a list of times with lists of values beside it.
/// Each also gets the labels of the objects around it.
/// </summary>
internal sealed class NestedRows : RowSource
{
    private readonly JsonCursor cursor;
    private readonly JsonShape records;
    private readonly ReadContext reading;
    private readonly ColumnKeys columns = new();
    private readonly JsonRecord record;
    private readonly JsonRecord byPlace = new(new(new()));
    private readonly JsonLabels labels;
    private readonly IEnumerator<bool> walk;
    private readonly Row tuple = new();
    private readonly int firstLabelledStep;
    private List<string>? tupleNames;
    private Row row = new();

    public NestedRows(TextWindow text, JsonShape records, bool hasSeveralDocuments, ReadContext reading)
    {
        (cursor, this.records, this.reading) = (new(text), records, reading);
        record = new(new(columns) { Reading = reading });
        labels = new(columns, areMeasured: records.HoldsTuples || records.HoldsScalars);

        // What stands once in a file tells no records apart.
        firstLabelledStep = hasSeveralDocuments ? 0 : Array.IndexOf(records.Path, null);
        walk = Enumerable.InfiniteSequence(0, 1).TakeWhile(_ => cursor.TryMove()).SelectMany(_ => Document()).GetEnumerator();
    }

    public override string Form => records.Name == "[]" ? "JSON" : $"JSON, under {Excerpt.Quote(records.Name)}";

    public override IReadOnlyList<string> Names => columns.Names;

    private string?[] Path => records.Path;

    public override bool Read(Row row)
    {
        this.row = row;
        if (!walk.MoveNext())
        {
            return false;
        }

        labels.AddTo(row);
        return true;
    }

    private IEnumerable<bool> Document()
    {
        if (cursor.Text.Ahead[0] is '{' or '[')
        {
            return Walk(0);
        }

        row.Start(cursor.Text.Line);
        cursor.Text.TryReadLine(out var line);
        row.Fail(line, "is not valid JSON");
        return [true];
    }

    /// <summary>
    /// Goes through the value at hand, which so many steps of the path lead to. It yields each time it has filled the row.
    /// </summary>
    private IEnumerable<bool> Walk(int step) =>
        cursor.Move() != (Path[step] is null ? '[' : '{') ? Pass()
        : Path[step] is not null ? Members(step)
        : step + 1 < Path.Length ? cursor.Inside(']').SelectMany(_ => Walk(step + 1))
        : cursor.Inside(']').Select(_ => TryFill()).Where(isFilled => isFilled);

    private IEnumerable<bool> Members(int step)
    {
        bool holdsReadings = step + 2 == Path.Length && (records.HoldsTuples || records.HoldsScalars),
            isLabelled = step >= firstLabelledStep,
            isWhole = true;
        var members = holdsReadings || isLabelled ? cursor.Members(out isWhole) : [];
        string? name = Path[..step].LastOrDefault(key => key is not null);
        labels.Enter(name, cursor.Text.Ahead, members.Where(member => isLabelled && member.Key != Path[step]));
        if (holdsReadings && records.HoldsTuples)
        {
            tupleNames = List(members.Find(member => member.Key == "columns").Value)?.Cells().ToList();
        }

        IEnumerable<bool> Member(int place) =>
            cursor.TakeKey() is var key && key == Path[step] ? Walk(step + 1)
            : Pass(isWhole || place < members.Count || !isLabelled ? null : key);
        bool areSideBySide = holdsReadings && records.HoldsScalars;
        foreach (bool filled in areSideBySide ? SideBySide(Path[step]!, members, isWhole) : cursor.Inside('}').SelectMany(Member))
        {
            yield return filled;
        }

        labels.Leave();
    }

    /// <summary>Passes the value at hand, which holds no rows. Its key is given if it came too late to be a label.</summary>
    private bool[] Pass(string? key = null)
    {
        if (key is not null && cursor.Move() is '"' or '{')
        {
            reading.Warn(
                "unlabelled-records",
                $"{Excerpt.Quote(key)} follows more than {FileLimits.SeriesLength:N0} characters of records, "
                    + $"so they could not be labelled with it."
            );
        }

        cursor.Pass();
        return [];
    }

    private bool TryFill()
    {
        row.Start(cursor.Text.Line);
        var json = cursor.Take();
        if (!records.HoldsTuples || json[0] != '[')
        {
            record.Split(json, row);
            if (row.Fault is null && json[0] is not ('{' or '[') && !records.HoldsScalars)
            {
                row.Fail(json, "is not a record like the others");
            }

            return true;
        }

        byPlace.Split(json, tuple);
        if (tuple.Fault is not null)
        {
            row.Fail(json, "is not valid JSON, or holds no values");
            return true;
        }

        // The first tuple may be a header.
        bool isHeader = tupleNames is null && !TableLayout.HasValue(tuple);
        tupleNames ??= isHeader ? [.. tuple.Cells()] : [];
        for (int place = 0; !isHeader && place < Math.Min(tuple.Count, FileLimits.Columns); place++)
        {
            if (place == tupleNames.Count)
            {
                tupleNames.Add(
                    place == records.TimePlace ? "time"
                    : tupleNames.Contains("value") ? $"value {place + 1}"
                    : "value"
                );
            }

            Set(tupleNames[place], tuple[place]);
        }

        return !isHeader;
    }

    /// <summary>A row for each of the times, with the value at the same place in each list that is as long.</summary>
    private IEnumerable<bool> SideBySide(string timesKey, List<(string Key, Range Value)> members, bool isWhole)
    {
        var text = cursor.Text;
        if (!isWhole)
        {
            throw text.Ahead.Length <= FileLimits.SeriesLength
                ? cursor.CutShort()
                : text.File.Refuse(
                    $"has lists side by side of more than {FileLimits.SeriesLength:N0} characters in line {text.Line}, which is the limit. Export a shorter period."
                );
        }

        var lists = members.Select(member => (member.Key, Cells: List(member.Value))).Where(list => list.Cells is not null).ToList();
        int count = lists.Find(list => list.Key == timesKey).Cells?.Count ?? 0;
        lists.RemoveAll(list => list.Cells!.Count != count);
        for (int place = 0; place < count; place++)
        {
            row.Start(text.Line);
            lists.ForEach(list => Set(list.Key, list.Cells![place]));
            yield return true;
        }

        cursor.Pass();
    }

    private Row? List(Range value)
    {
        var json = cursor.Text.Ahead[value];
        var cells = new Row();
        return json is not ['[', ..] || json[1..].TrimStart() is ['{' or '[', ..] ? null
            : byPlace.TryAdd(json, cells, isWhole: true) ? cells
            : throw cursor.Text.File.Refuse($"has a list that is not valid JSON, from line {cursor.Text.Line} on. Export it again.");
    }

    private void Set(string name, ReadOnlySpan<char> cell)
    {
        if (columns.FindOrAdd(name) is int column)
        {
            row.Set(column, cell);
        }
    }
}
