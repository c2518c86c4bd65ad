using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Another answer to what one arrival is.</summary>
/// <param name="Premise">Words that can follow "If".</param>
/// <param name="Remedy">The setting that applies it; null if none does without losing work.</param>
/// <param name="Support">The rows that speak for it less those that speak against it.</param>
internal sealed record RowReading(Phrase Premise, Setting? Remedy, double Support = 0);

/// <summary>Gathers the signs that several rows of a log are one arrival, and doubts the reading for each.</summary>
internal sealed class RepeatedRows
{
    private const string Code = "repeated-rows";
    private const int KeysAtFirst = 24;
    private const int KeysThroughout = 4;
    private const int MostLabels = 16;
    private const int MostTried = 3;

    private readonly Table table;
    private readonly List<RowReading> kinds;
    private readonly (int Column, bool HasFew, HashSet<string> Texts)[] labels;
    private KeySample[] keys;
    private long rows;

    public RepeatedRows(Table table, OutcomeColumns outcomes, TimeCells cells, List<(Row Row, Stamp Stamp)> sample)
    {
        this.table = table;
        bool isOpen = table.Settings is { Unique: null, TrialRows: null };
        int[] others = isOpen ? [.. table.Columns.Except([.. cells.Columns, .. outcomes.Columns])] : [];
        var values = others.ToDictionary(column => column, column => table.Sample.CountBy(row => row[column].ToString()).ToDictionary());
        bool HasFew(int column) => values[column].Count <= RowKinds.MostKinds;
        var labelled = others.Where(each => HasFew(each) || values[each].ContainsKey("")).OrderBy(each => values[each].Count == 1);
        labels = [.. labelled.Take(MostLabels).Select(column => (column, HasFew(column), new HashSet<string> { "" }))];
        kinds = [.. new RowKinds(table, sample, outcomes.Durations).Find(others)];
        int[] places = [.. labels.Select(label => label.Column)];
        var ids = others.Where(column => KeySample.MayIdentify(values[column]));
        keys =
        [
            .. ids.OrderByDescending(column => ColumnNames.SaysIdentifier(table.Names[column]))
                .Take(KeysAtFirst)
                .Select(column => new KeySample(table, column, places)),
        ];

        // Rows that are the same in every cell are copies, if some cell seldom repeats by chance.
        bool IsVaried(int column) => table.Cells(column).Distinct().Count() > Math.Min(50, table.Sample.Count / 3);
        bool mayHaveCopies = isOpen && cells.Second is null && table.Columns.Any(column => column != cells.First && IsVaried(column));
        keys = mayHaveCopies ? [.. keys, new(table, cells.First, [], isStamp: true)] : keys;
    }

    /// <summary>Whether any cell other than the stamp is still looked at.</summary>
    public bool NeedsCells => keys.Length > 0;

    /// <summary>Puts the warning first once it has been weighed, if it stands. It explains rows with no work, too.</summary>
    public static void Lead(List<Notice> notices)
    {
        var warning = notices.Find(notice => notice is { Code: Code, Level: NoticeLevel.Warning });
        notices.RemoveAll(notice => notice.Code == Code || (warning is not null && notice.Code == "zero-durations"));
        notices.InsertRange(0, warning is null ? [] : [warning]);
    }

    /// <summary>Takes the table's row, which has been read as an arrival.</summary>
    public void Take(long clock, double duration)
    {
        Sighting? sighting = null;
        foreach (var key in keys)
        {
            if (key.Wants(table.Row, out ulong hash))
            {
                key.Add(hash, sighting ??= new(clock, duration > 0 ? duration : 0, Array.ConvertAll(labels, Label), Hash(table.Row)));
            }
        }

        if (++rows == KeySample.Room - 1)
        {
            Narrow();
        }
    }

    public void Say()
    {
        // A parent and its parts are the plainest sign. A value that rows share says more than kinds that only come equally often.
        var shared = keys.Select(key => key.Weigh(rows)).OfType<RowReading>().OrderByDescending(reading => reading.Support);
        var parts = kinds.FindAll(kind => kind.Remedy!.Input == "drop");
        Phrase taken = $"Each row was taken for one arrival.";
        foreach (var (premise, remedy, _) in parts.Concat(shared).Union(kinds).Take(MostTried))
        {
            if (remedy is null)
            {
                table.Warn(Code, $"{taken} If {premise}. Keep the row of the service itself with --where or --drop.");
                return;
            }

            table.Doubt("repeated-rows", taken, premise, remedy);
        }
    }

    /// <summary>
    /// A long log goes on with the columns that have shown something. One whose values have not come again stays too, since a table may
    /// list all its starts before its ends. A text log is in order of time, and is much quicker to read if its lines need not be split.
    /// </summary>
    private void Narrow() =>
        keys =
        [
            .. keys.Select(key => (Key: key, Found: key.Weigh(rows)))
                .Where(each => each.Found is not null || (table.StampColumn is null && each.Key.MayYetRepeat))
                .OrderByDescending(each => each.Found?.Support ?? 0)
                .Select(each => each.Key)
                .Take(KeysThroughout),
        ];

    private static int Hash(Row row)
    {
        int hash = 0;
        for (int column = 0; column < row.Width; column++)
        {
            hash = (31 * hash) + string.GetHashCode(row[column]);
        }

        return hash;
    }

    /// <summary>The row's cell, with one string for each text. In a column of many values, only being empty is a kind.</summary>
    private string? Label((int Column, bool HasFew, HashSet<string> Texts) label)
    {
        var known = label.Texts.GetAlternateLookup<ReadOnlySpan<char>>();
        _ = label.HasFew && label.Texts.Count < 2 * RowKinds.MostKinds && known.Add(table.Row[label.Column]);
        return known.TryGetValue(table.Row[label.Column], out string? text) ? text : null;
    }
}
