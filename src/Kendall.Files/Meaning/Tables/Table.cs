using Kendall.Files.Formats;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>
/// Any file that Kendall reads, or several as one, as named columns and a stream of rows. Every row that is not blank is either handed
/// to the caller or accounted for in <see cref="ReadContext.Notices"/>.
/// </summary>
internal sealed class Table : ReadContext, IDisposable
{
    private readonly JoinedParts parts;
    private readonly SeriesTally series = new();
    private readonly LeftOutRows leftOut = new();
    private readonly Row buffer = new();
    private List<Row> sample = [];
    private int sampleRead;
    private bool isFinished;
    private (long Rows, long Known, double Work) skipped;

    private Table(InputFile file, TableSettings settings, IProgress<double>? progress, CancellationToken cancellation)
        : base(file, settings, progress, cancellation) => (parts, Row) = (new(this, leftOut), buffer);

    public string Form => parts.First.Source.Form;

    public char? Separator => parts.First.Source.Separator;

    /// <summary>The name of each column, which is empty where it has none.</summary>
    public IReadOnlyList<string> Names => parts.Names;

    /// <summary>The first rows of data, from which the kind of each column is told. <see cref="Read"/> yields them too.</summary>
    public IReadOnlyList<Row> Sample => sample;

    public IEnumerable<int> Columns => Enumerable.Range(0, Names.Count);

    /// <summary>Null if no option removes rows.</summary>
    public RowFilter? Filter { get; private set; }

    public Row Row { get; private set; }

    /// <summary>Whether the rows are a roster's. Its times are round, so that few decimals do not rule out a spreadsheet's.</summary>
    public bool HoldsShifts { get; set; }

    /// <summary>How advice is tried before it is given.</summary>
    public Trial? Trial { get; set; }

    /// <summary>The work that a row brings, or null if its cells do not show it.</summary>
    public Func<Row, double?>? WorkOf { get; set; }

    /// <summary>Whether the options for reading belong to another file, so that no refusal should name them.</summary>
    public bool IsSecondFile { get; set; }

    /// <summary>The rows so far, with those that the settings removed.</summary>
    public long RowsRead { get; private set; }

    /// <inheritdoc cref="RowSource.StampColumn"/>
    public int? StampColumn => parts.First.Source.StampColumn;

    public Stamping Stamping => parts.First.Source.Stamping;

    public bool HasByteOrderMark => parts.First.Source.HasByteOrderMark;

    public static Table Open(InputFile file, TableSettings settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(file);
        var table = new Table(file, settings, progress, cancellation);
        try
        {
            table.Start();
            return table;
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>Opens a table and reads it. A refusal names the source that the file looks like.</summary>
    public static T Read<T>(
        InputFile file, TableSettings settings, IProgress<double>? progress, Func<Table, T> read, CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        using var table = new Table(file, settings, progress, cancellation);
        try
        {
            table.Start();
            return read(table);
        }
        catch (ReadException refusal) when (table.OfSource() is [{ Code: "known-source" } likeness])
        {
            throw new ReadException($"{refusal.Words} {likeness.Words}", refusal.Input);
        }
    }

    /// <summary>A column's cells in the first rows, without the empty ones.</summary>
    public IEnumerable<string> Cells(int column) => sample.Select(row => row[column].ToString()).Where(cell => cell.Length > 0);

    /// <summary>Moves to the next row that is not blank, that the settings keep, and whose cells line up with the columns.</summary>
    public bool Read()
    {
        while (sampleRead < sample.Count || ReadKept(buffer))
        {
            Row = sampleRead < sample.Count ? sample[sampleRead++] : buffer;
            series.Count(Row);
            if (Row.Fault is null)
            {
                return true;
            }

            if (!MayLeaveOut(default))
            {
                throw BadRow($": {Row.Fault}");
            }
        }

        Finish();
        return false;
    }

    /// <summary>Says that the caller will look at no other column, which saves splitting the lines of a text log.</summary>
    public void NeedOnly(int column) => NeedsOnlyStamps = Filter is null && column == StampColumn && Settings.TimeColumn is null;

    /// <summary>The column that an option names, by name or by number from 1.</summary>
    public int Column(string given, string option)
    {
        int column = ColumnLookup.Column(this, given, option);
        if (column < parts.First.Width && parts.First.Source.DoubtOfNumber(column) is { } doubt && !Settings.ChoosesRows)
        {
            Warn("uneven-fields", doubt, option);
        }

        return column;
    }

    /// <summary>What an option that names a column could be given.</summary>
    public Phrase Choices() => ColumnLookup.Choices(Names);

    /// <summary>A column as an option would take it: its name, or its number.</summary>
    public string Name(int column) => Names[column] is { Length: > 0 } name ? name : $"{column + 1}";

    /// <summary>A column as an option would take it, also where another has the same name.</summary>
    public string OwnName(int column) => ColumnNames.Find(Names, Name(column)) == column ? Name(column) : $"{column + 1}";

    /// <summary>Whether a column's name has any of these words.</summary>
    public bool Says(int column, params ReadOnlySpan<string> any) => ColumnNames.Has(Names[column], any);

    /// <summary>A column as a message calls it: its name in quotes, or its number.</summary>
    public string Label(int column) => Names[column].Length > 0 ? Excerpt.Quote(Names[column]) : $"{column + 1}";

    /// <summary>Whether a column only labels the series of nested records, so that it is no amount even if it holds numbers.</summary>
    public bool LabelsSeries(int column) => series.HasLabel(Names[column]);

    /// <summary>Whether the row at hand stops before a column, as a line that was cut short does.</summary>
    public bool Lacks(int column) => column >= Row.Count && Row.Part?.Source.Separator is not null;

    /// <summary>Leaves out the row at hand, with a note, if it is a totals row, a comment or the header again.</summary>
    /// <param name="label">A cell that may say "Total", beside the first.</param>
    public bool LeaveOutIfNotData(ReadOnlySpan<char> label = default)
    {
        string? kind = Row.Part?.KindIfNotData(Row) ?? (TableLayout.SaysTotals(label) ? "of totals" : null);
        return kind is not null && LeaveOut(kind);
    }

    /// <summary>Leaves out the row at hand, under words such as "of totals". Always true.</summary>
    public bool LeaveOut(string kind)
    {
        leftOut.Add(kind, Row);
        return true;
    }

    /// <summary>The same for a row of data that --skip-bad-rows drops.</summary>
    public bool Skip(string kind)
    {
        double? work = WorkOf?.Invoke(Row);
        skipped = (skipped.Rows + 1, skipped.Known + (work is null ? 0 : 1), skipped.Work + (work ?? 0));
        return LeaveOut(kind);
    }

    /// <summary>Says what share that was. The rows that cannot be read are often the longest, as where durations run into days.</summary>
    /// <param name="rows">Those that were read.</param>
    /// <param name="work">Theirs, as <see cref="WorkOf"/> counts it.</param>
    /// <param name="doubt">A sentence more, which makes it a warning.</param>
    public void SaySkipped(long rows, double work, Phrase? doubt = null)
    {
        const double SlightShare = 0.05;
        double ofRows = (double)skipped.Rows / (skipped.Rows + rows),
            ofWork = skipped.Work > 0 ? skipped.Work / (skipped.Work + work) : 0;
        long unknown = skipped.Rows - skipped.Known;
        Phrase share =
            WorkOf is null ? (Phrase)$", and so about as much of the work"
            : unknown == 0 ? (Phrase)$", which hold {ofWork:percent} of the work"
            : skipped.Known == 0 ? (Phrase)$". Their work is not known, so its share may be larger"
            : $", which hold {ofWork:percent} of the work without the {unknown:count} whose work is not known";
        bool matters = doubt is not null || Math.Max(ofRows, ofWork) > SlightShare;
        Phrase words = $"--skip-bad-rows dropped {ofRows:percent} of the rows{share}.{doubt}";
        var notice = new Notice("skipped-work", matters ? NoticeLevel.Warning : NoticeLevel.Note, words) { Input = "skip-bad-rows" };
        Notices.AddRange(skipped.Rows == 0 ? [] : [notice]);
    }

    /// <summary>Refuses the row at hand for one of its cells, or leaves it out with a note where that is allowed. Always false.</summary>
    public bool Reject(int column, ReadOnlySpan<char> cell, Phrase wanted)
    {
        if (MayLeaveOut(cell))
        {
            return false;
        }

        string found =
            Lacks(column) ? "the line ends before this cell"
            : cell.IsEmpty ? "the cell is empty"
            : $"cannot read {Excerpt.Quote(cell)}";
        throw Row.Part?.Source.Explain(Row[column]) is { } cause
            ? BadRow($", column {Label(column)}: {cause}")
            : BadRow($", column {Label(column)}: {found}. Give {wanted}");
    }

    /// <summary>The same for a cell that can be read and yet is wrong. The problem ends in its remedy, such as "Mend it".</summary>
    public bool Reject(int column, string problem) =>
        MayLeaveOut(Row[column]) ? false : throw BadRow($", column {Label(column)}: {problem}");

    /// <summary>A row as a message calls it, such as "line 12", with its file if there are several.</summary>
    public string Place(Row row) => row.Part is { } part && part.File != File ? $"{LineOf(row)} of {part.File.Name}" : LineOf(row);

    public void Dispose() => parts.Dispose();

    private static string LineOf(Row row) => $"{row.Part?.Source.LineWord ?? "line"} {row.Line}";

    private void Start()
    {
        parts.Start();
        sample = TableLayout.Sample(parts.Read, TablePart.SampleRows);

        // The conditions learn their columns' kinds from all the first rows, and the caller only from those that are kept.
        RowsRead = sample.Count;
        if (sample.Count > 0 && (Settings.ChoosesRows || (Settings.Unique ?? Settings.Prefer) is not null))
        {
            (Filter, RowsRead) = (new(this), 0);
            parts.PutBack(sample);
            sample = TableLayout.Sample(ReadKept, TablePart.SampleRows) is [_, ..] kept ? kept : throw Filter.NoRows();
        }

        sample.ForEach(series.Count);
        series.Check(this, isDone: false);
    }

    private void Finish()
    {
        if (!isFinished)
        {
            isFinished = true;
            series.Check(this, isDone: true);
            Notices.AddRange([.. OfSource(), .. Filter?.Notes() ?? []]);
            leftOut.Tell(this, Place);
        }
    }

    private bool ReadKept(Row row)
    {
        while (!(RowsRead >= Settings.TrialRows) && parts.Read(row))
        {
            RowsRead++;
            if (Filter is null || row.Fault is not null || Filter.Keeps(row))
            {
                return true;
            }
        }

        return Filter?.Preferred?.TryTake(row) == true;
    }

    private bool MayLeaveOut(ReadOnlySpan<char> label) =>
        LeaveOutIfNotData(label) || (Settings.SkipBadRows && Skip("that could not be read"));

    private ReadException BadRow(Phrase problem)
    {
        // Where the first row is bad, all may be.
        bool mayHelp =
            sampleRead > 1
            || Settings.TrialRows is not null
            || Trial is null
            || Trial.Run(Settings with { SkipBadRows = true }, 2 * TablePart.SampleRows) is not null;
        Phrase skip = mayHelp && !IsSecondFile ? (Phrase)$", or skip such rows with --skip-bad-rows" : $"";
        return new($"{(Row.Part?.File ?? File).Name}, {LineOf(Row)}{problem}{skip}.", File.Input);
    }
}
