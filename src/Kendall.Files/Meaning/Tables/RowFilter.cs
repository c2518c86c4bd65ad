using System.IO.Hashing;
using System.Runtime.InteropServices;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Applies <c>--where</c>, <c>--drop</c> and then <c>--unique</c>, and counts what each removes.</summary>
internal sealed class RowFilter
{
    private const int ValuesShown = 13;
    private const int LongestRepeatKept = 4000;

    private readonly Table table;
    private readonly Test[] tests;

    // Among ten million values, two share their 64 bits once in 400,000 files.
    private readonly HashSet<ulong> seen = [];
    private readonly MergedDates? sparseDates;
    private long repeats;
    private long withoutValue;

    public RowFilter(Table table)
    {
        this.table = table;
        tests =
        [
            .. table.Settings.Where.Select(text => new Test("where", text, [Condition.Parse(table, text, "where")])),
            .. table.Settings.Drop.Select(text => new Test("drop", text, Condition.ParseJoined(table, text, "drop"))),
        ];
        UniqueColumn = table.Settings.Unique is { } name ? table.Column(name, "unique") : null;
        Preferred =
            table.Settings.Prefer is not { } better ? null
            : UniqueColumn is { } column ? new(Condition.Parse(table, better, "prefer"), column)
            : throw new ReadException($"--prefer chooses among the rows of one value. Name its column with --unique.");

        // Otherwise the rest of a day whose first row is removed would pass for the day before.
        var times = table.Quietly(() => TimeColumns.Find(table)) ?? [];
        bool areSparse = times is [{ Second: not null } pair, ..] && 2 * table.Cells(pair.First).Count() <= table.Sample.Count;
        sparseDates = areSparse ? new(table, times[0]) : null;
        foreach (var test in table.Settings.TellsRemovedDays && times.Count > 0 ? tests : [])
        {
            var cells = times.Find(each => each.First == test.Column) ?? times[0];
            var format = table.Quietly(() => StampFormats.Choose(table, cells));
            test.Days = format is null ? null : new(cells, format, isOfDates: cells.First == test.Column);
        }
    }

    public int? UniqueColumn { get; }

    public IEnumerable<int> Columns => [.. tests.SelectMany(test => test.Columns), .. new[] { UniqueColumn }.OfType<int>()];

    /// <summary>With <c>--prefer</c>, <see cref="Keeps"/> puts an earlier row in the place of each, and the last ones wait here.</summary>
    public PreferredRows? Preferred { get; }

    public IEnumerable<RemovedDays> RemovedDays => tests.Select(test => test.Days).OfType<RemovedDays>();

    /// <summary>The first rows that <c>--unique</c> removed.</summary>
    public List<Row> FirstRepeats { get; } = [];

    public bool Keeps(Row row)
    {
        sparseDates?.Fill(row);
        foreach (var test in tests)
        {
            bool keeps = test.Keeps(row);
            test.Days?.Add(row, keeps);
            if (!keeps)
            {
                test.Remove(row);
                return false;
            }
        }

        bool counts = UniqueColumn is not int column || IsFirst(row, row[column]);
        return counts && Preferred?.Exchange(row) != false;
    }

    /// <summary>The refusal for a table with no row left. It blames the condition that removed the last of them.</summary>
    public ReadException NoRows()
    {
        var last = tests.Last(test => test.Removed > 0);
        string among = tests.TakeWhile(test => test != last).Any(test => test.Removed > 0)
            ? "In the rows that the conditions before it keep, column"
            : "Column";
        return table.File.Refuse(
            $"has no row that {last.Words} keeps. {among} {table.Label(last.Column)} holds {Excerpt.List(last.Values)}.",
            last.Option
        );
    }

    public IEnumerable<Notice> Notes()
    {
        // A source provides for rows that a given file need not have.
        var ofSource = table.Settings.Source is null ? [] : table.Source!.Options;
        foreach (var test in tests.Where(test => test.Removed > 0 || !ofSource.Contains(test.Setting)))
        {
            Phrase unread =
                test.Incomparable > 0 ? (Phrase)$" In {test.Incomparable:count row}, the cell could not be compared with the value." : $"";
            yield return Notice.Note("filtered-rows", $"{test.Words} removed {test.Removed:count row}.{unread}", test.Option);
        }

        if (UniqueColumn is int column)
        {
            Phrase empty = withoutValue > 0 ? (Phrase)$" It kept {withoutValue:count row} with no value there." : $"";
            yield return Notice.Note("filtered-rows", $"--unique {table.Label(column)} removed {repeats:count row}.{empty}", "unique");
        }
    }

    private bool IsFirst(Row row, ReadOnlySpan<char> value)
    {
        // A log writes a dash for a value that it lacks.
        if (value is "" or "-")
        {
            withoutValue++;
            return true;
        }

        if (seen.Add(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(value))))
        {
            return seen.Count <= FileLimits.UniqueValues
                ? true
                : throw table.Refuse(
                    $"has more than {FileLimits.UniqueValues:N0} different values for --unique, which is the limit. "
                        + $"Give a part of it, or choose rows with --where."
                );
        }

        bool isLost = Preferred?.TryReplace(row) != true;
        if (repeats++ < TablePart.SampleRows && row.Length <= LongestRepeatKept && isLost)
        {
            FirstRepeats.Add(row.Copy());
        }

        return !NumberText.IsRounded(value)
            ? false
            : throw table.Refuse(
                $"has values such as {Excerpt.Quote(value)} for --unique, which a spreadsheet has rounded, so that they no longer tell "
                    + $"rows apart. Export that column as text, or leave out --unique."
            );
    }

    private sealed class Test(string option, string text, Condition[] conditions)
    {
        private readonly bool drops = option == "drop";

        public string Option => option;

        public Phrase Words => $"{new Setting(option)} {Excerpt.Quote(text)}";

        public Setting Setting => new(option, text);

        public int Column => conditions[0].Column;

        public IEnumerable<int> Columns => conditions.Select(condition => condition.Column);

        public long Incomparable => conditions.Max(condition => condition.Incomparable);

        public long Removed { get; private set; }

        public RemovedDays? Days { get; set; }

        /// <summary>The first few values that failed.</summary>
        public HashSet<string> Values { get; } = [];

        public bool Keeps(Row row)
        {
            foreach (var condition in conditions)
            {
                if (!condition.Holds(row))
                {
                    return drops;
                }
            }

            return !drops;
        }

        public void Remove(Row row)
        {
            Removed++;
            if (Values.Count < ValuesShown)
            {
                Values.GetAlternateLookup<ReadOnlySpan<char>>().Add(row[Column]);
            }
        }
    }
}
