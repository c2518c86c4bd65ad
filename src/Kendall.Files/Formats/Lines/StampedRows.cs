using Kendall.Files.Formats.Json;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>
/// A log whose lines are fields. Each field is a column by its number. <c>key=value</c>, <c>key: 12</c> and the members of a JSON object
/// are columns by their names too, wherever in the line they stand.
/// </summary>
internal sealed class StampedRows : LineRows
{
    private readonly LineLayout layout;
    private readonly ReadContext reading;
    private readonly ColumnKeys columns = new();
    private readonly JsonRecord json;
    private readonly Field[] fields = new Field[FileLimits.LogFields];

    // The first lines that have the layout, and their numbers of fields without a JSON object at the end.
    private readonly List<(string Text, Field[] Fields)> sample;
    private readonly int fewestFields,
        mostFields;

    // For each numbered column, whether it belongs to the key that usually stands there.
    private readonly bool[] isKeyed;
    private readonly int? textColumn;
    private readonly bool takesLaterStamp;
    private bool hasBegun;

    public StampedRows(TextWindow text, LineLayout layout, List<string> firstLines, ReadContext reading)
        : base(text)
    {
        (this.layout, this.reading, json) = (layout, reading, new(new(columns) { Reading = reading }));
        sample = firstLines.ConvertAll(line => (line.Trim(), fields[..layout.Split(line.Trim(), fields, out _)]));
        sample.RemoveAll(line => line.Fields.Length == 0);
        var counts = sample.Select(line => line.Fields.Length - (line.Fields[^1].IsJson ? 1 : 0)).DefaultIfEmpty();
        (fewestFields, mostFields) = (counts.Min(), counts.Max());
        var places = Enumerable.Range(0, Math.Max(layout.Names.Length, mostFields)).ToList();
        bool Holds(int place, Func<string, bool> test) => Usual(place, (line, field) => test($"{field.Value(line)}"));
        static bool IsStamp(string cell) => StampParser.TryParse(cell, out var stamp) && stamp.HasDate && stamp.HasTime;

        // Where a proxy's own stamp follows that of the system log, it is the finer one, and has a year.
        StampColumn = layout.StampField is int first
            ? places.FirstOrDefault(at => Holds(at, cell => WebLayout.IsWebStamp(cell)), first)
            : null;
        bool isChosen = StampColumn is not null && reading.Settings.TimeColumn is null;
        takesLaterStamp = isChosen && StampColumn != layout.StampField;
        if (isChosen && places.FindIndex(place => place != StampColumn && Holds(place, IsStamp)) is >= 0 and var other)
        {
            reading.Warn(
                "assumed-column",
                $"The stamp in field {StampColumn + 1} was read. For the one in field {other + 1}, give --time-column {other + 1}.",
                new Setting("time-column", $"{other + 1}")
            );
        }

        // A lone field after the stamp is the text, and not a second column of the same values.
        bool hasKeys = sample.Exists(line => line.Fields.Any(each => each.IsNamed)),
            isOnlyText = layout is { HasText: true, StampField: 0 } && places.Count == 2 && !hasKeys;
        isKeyed = [.. places.Select(place => AddColumn(place, isOnlyText ? "text" : layout.Names.ElementAtOrDefault(place) ?? ""))];
        textColumn =
            isOnlyText ? 1
            : layout.HasText ? columns.Reserve("text")
            : null;
    }

    public override string Form => layout.Form;

    public override IReadOnlyList<string> Names => columns.Names;

    public override int? StampColumn { get; }

    public override Stamping Stamping => Stamping.Either;

    private Span<Field> NeededFields => reading.NeedsOnlyStamps && StampColumn is { } stamp ? fields.AsSpan(..(stamp + 1)) : fields;

    public override Phrase? DoubtOfNumber(int column) =>
        fewestFields == mostFields || Names[column].Length > 0 || column <= StampColumn + 1
            ? null
            : (Phrase)(
                $"The lines have from {fewestFields} to {mostFields} fields, so field {column + 1} may not mean the same "
                    + $"in each. --pattern or a key can say what is meant."
            );

    protected override void Split(ReadOnlySpan<char> whole, Row row)
    {
        var line = whole.Trim();
        if (line is ['#', ..] or ['/', '/', ' ', ..] && TableLayout.IsComment(line, isAlone: false))
        {
            row.Omit(line, "of comment");
        }
        else if (layout.Split(line, NeededFields, out int textStart) is > 0 and var count)
        {
            hasBegun = true;
            Fill(row, line, count, textStart);
            if (takesLaterStamp && !WebLayout.IsWebStamp(row[StampColumn!.Value]))
            {
                row.Omit(line, "with no stamp of a request");
            }
        }
        else if (!line.IsEmpty)
        {
            FillStray(row, line, isIndented: whole[0] is ' ' or '\t');
        }
    }

    /// <summary>What most of the first lines have in a place, if they agree.</summary>
    private T? Usual<T>(int place, Func<string, Field, T> of)
        where T : notnull =>
        sample
            .Where(line => place < line.Fields.Length)
            .CountBy(line => of(line.Text, line.Fields[place]))
            .FirstOrDefault(same => 2 * same.Value > sample.Count)
            .Key;

    /// <summary>Adds the column of a place, under its usual key if it has one. Returns whether it has.</summary>
    private bool AddColumn(int place, string name)
    {
        if (place != StampColumn && Usual(place, (line, field) => $"{field.Key(line)}") is [_, ..] key && columns.Find(key) is null)
        {
            columns.Add(key, isTaken: key == "time" && StampColumn is not null);
            return true;
        }

        columns.Reserve(place == StampColumn ? "time" : name);
        return false;
    }

    private void Fill(Row row, ReadOnlySpan<char> line, int count, int textStart)
    {
        row.Hold(line, columns.Names.Count);
        bool isSpaced = layout.IsSpaced;
        for (int place = 0; place < count; place++)
        {
            ref var field = ref fields[place];
            if (place < isKeyed.Length && !isKeyed[place] && !field.IsJson)
            {
                int start = field.KeyLength > 0 ? field.KeyStart : field.Start;
                row.Cut(place, start, field.Start + field.Length - start);
            }

            if (field.KeyLength > 0)
            {
                CutNamed(row, field.Key(line), field);
            }
            else if (field.IsJson)
            {
                json.TryAdd(field.Value(line), row, isWhole: false);
            }
            else if ((!isSpaced || (field.Start > 0 && line[field.Start - 1] == '[')) && field.Value(line).Contains('='))
            {
                CutInner(row, line[..(field.Start + field.Length)], field.Start);
            }
            else if (field.Length > 1 && line[field.Start + field.Length - 1] == ':' && place + 1 < count)
            {
                var key = field.Value(line)[..^1];
                if (fields[place + 1] is { KeyLength: 0 } next && next.Value(line) is [>= '0' and <= '9', ..] && LineFields.IsKey(key))
                {
                    CutNamed(row, key, next);
                }
            }
        }

        if (textColumn is int column)
        {
            row.Cut(column, textStart, line.Length - textStart);
        }

        if (row.IsBlank)
        {
            row.Fail(line, "holds no values");
        }
    }

    private void CutInner(Row row, ReadOnlySpan<char> line, int start)
    {
        var inner = new LineFields(line, FieldStyle.Log, start);
        for (int count = 0; count < FileLimits.LogFields && inner.Peek() < line.Length; count++)
        {
            if (inner.Take() is { KeyLength: > 0 } field)
            {
                CutNamed(row, field.Key(line), field);
            }
        }
    }

    // Of two fields with one key, the first is the logger's own.
    private void CutNamed(Row row, ReadOnlySpan<char> key, Field field)
    {
        if (columns.FindOrAdd(key) is int column && row[column].IsEmpty)
        {
            row.Cut(column, field.Start, field.Length);
        }
    }

    /// <summary>A line with no stamp still has its text, so that a condition can remove it. Otherwise its reader rejects it.</summary>
    private void FillStray(Row row, ReadOnlySpan<char> line, bool isIndented)
    {
        if (isIndented || TableLayout.IsComment(line, isAlone: true))
        {
            row.Omit(line, isIndented ? "of continued text" : "of comment");
            return;
        }

        // A mistyped stamp must not pass for a title.
        if (!hasBegun && !TableLayout.IsValue(line))
        {
            row.Omit(line, "above the data");
            return;
        }

        row.Set(StampColumn ?? 0, line);
        row.Set(textColumn ?? StampColumn ?? 0, line);
    }
}
