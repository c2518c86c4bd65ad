using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Reads the arrivals of a log in one pass.</summary>
internal sealed class LogReader
{
    // Two chunks of a ChunkList.
    private const int BatchRows = 1 << 16;

    private readonly Table table;
    private readonly LogSettings settings;
    private readonly OutcomeColumns outcomes;
    private readonly TimeCells cells;
    private readonly StampColumn stamps;
    private readonly RepeatedRows repeats;
    private readonly LogTotals totals = new();
    private readonly QueueDoubts queue;
    private EarliestColumn? earliest;
    private int count;

    public LogReader(Table table, LogSettings settings)
    {
        (this.table, this.settings) = (table, settings);
        if (table.Sample.Count == 0)
        {
            throw table.File.Refuse($"has a header but no rows. A log needs a row for each arrival, and at least two.");
        }

        (outcomes, table.Trial) = (new(table, settings), new(table.File, Try, table.Cancellation));
        table.WorkOf = outcomes.HasDurations ? row => outcomes.Durations?.Read(row) : null;
        cells = settings.EndColumn is null ? FindTimes() : TimeColumns.WithTimeOfDay(table, FindTimes());
        var sample = cells.Sample(table);
        var format = StampFormats.Choose(table, cells)
            ?? throw table.Refuse(
                $"has plain numbers such as {Excerpt.Quote(sample[^1])} in column {cells.Label(table)}, with no unit. Give --time-unit s, ms, us or ns."
            );
        stamps = new(table, cells.Label(table), format, sample) { FollowsSummerTime = settings.FollowsSummerTime };
        outcomes.StartFrom(cells, stamps);
        var first = table.Sample.SelectMany(row => format.Read(cells.Text(row)) is { } stamp ? new[] { (row, stamp) } : []).ToList();
        new LogDoubts(table, settings, cells, format, outcomes, first).Check();
        (repeats, queue) = (new(table, outcomes, cells, first), new(table.Notices, table.File.Input, settings));
    }

    /// <summary>The step that weighs the doubts, once all the rows have been read.</summary>
    public OtherReadings Others => new(table, totals.Figures);

    /// <summary>The names of the classes so far, by their ranks.</summary>
    public IReadOnlyList<string> Classes => outcomes.Classes?.Names ?? [];

    public StampClock Clock => stamps.Clock;

    /// <summary>The first column that is not read, and whose name says that it holds waits; null if there is none.</summary>
    public string? LikelyWaits =>
        table
            .Columns.Where(column =>
                table.Says(column, "wait", "waiting", "waited") && outcomes.Durations?.Columns.Contains(column) != true
            )
            .Select(table.OwnName)
            .FirstOrDefault();

    /// <summary>The first column whose name says that it holds users; null if there is none.</summary>
    public string? LikelyUsers =>
        table.Columns.Where(column => table.Says(column, "user", "vu", "thread", "client")).Select(table.OwnName).FirstOrDefault();

    /// <summary>How the log was read, with time 0 at a moment of its clock.</summary>
    public LogSource Source(long origin) =>
        new(cells.Name(table), $"{stamps.Words}, in {table.Form}", outcomes.DurationWords, Clock, origin);

    /// <summary>
    /// Hands over the rows in batches, in no order, and with their stamps at their arrivals. Rows are held back only while a later one
    /// could still move them, or while --from, --to, --served-by or --user-column needs the whole log.
    /// </summary>
    public void Stream(Action<LogRows> take)
    {
        void Hand(LogRows rows, bool isLast)
        {
            if (settings.StampedAtEnd)
            {
                rows.MoveToArrivals();
            }

            queue.CheckBatch(rows, isLast);
            take(rows);
        }

        Hand(
            ReadRows(settings is { From: null, To: null, ServedBy: null, UserColumn: null } ? rows => Hand(rows, false) : null).Rows,
            isLast: true
        );
    }

    /// <summary>All the rows in order of their stamps, with the moment that --from names.</summary>
    public (LogRows Rows, long? From) ReadAll()
    {
        var (rows, from) = ReadRows(takeBatch: null);
        rows.Sort();
        return rows.Clocks[0] == rows.Clocks[^1] ? throw AtOneMoment()
            : rows.Durations is not null && rows.GaveUp?.Contains(false) == false ? throw NobodyServed()
            : (rows, from);
    }

    private static Figures Try(Table table)
    {
        // The first rows of a log may all lie outside its window.
        var settings = (LogSettings)table.Settings;
        var reader = new LogReader(table, settings.TrialRows == long.MaxValue ? settings : settings with { From = null, To = null });
        reader.Stream(_ => { });
        return reader.totals.Figures is { Span: > 0 } figures ? figures : throw reader.AtOneMoment();
    }

    private ReadException AtOneMoment() =>
        table.File.Refuse(
            $"has all its arrivals at one moment in column {cells.Label(table)}, so it has no rate. Give finer stamps, "
                + $"or another --time-column."
        );

    private TimeCells FindTimes() =>
        TimeColumns.Find(table, outcomes.Columns.Except(outcomes.Waits?.Subtracted ?? []).Select(column => (int?)column)) switch
        {
            [var only] => only,
            [] => throw table.Refuse($"has no column that looks like time stamps. --time-column takes {table.Choices()}."),
            var several when !settings.StampedAtEnd && (earliest = EarliestColumn.Find(table, several)) is not null => earliest.Cells,
            var several => throw table.Refuse(
                $"has more than one likely time column: {Excerpt.List(several.Select(each => each.Name(table)))}. Name the one for arrivals with --time-column."
            ),
        };

    /// <summary>The rows that were not taken in a batch, with the moment that --from names.</summary>
    private (LogRows Rows, long? From) ReadRows(Action<LogRows>? takeBatch)
    {
        var (isRelative, hasOutcomes) = (stamps.Clock.Kind == ClockKind.Relative, outcomes.HasAny);
        int? only = !hasOutcomes && cells.Columns.ToList() is [var column] ? column : null;
        for (int rows = 1; table.Read(); rows++)
        {
            if (rows > FileLimits.LogRows)
            {
                throw table.File.Refuse(
                    $"has more than {FileLimits.LogRows:N0} rows, which is the limit. Give a part of it, such as its busiest day."
                );
            }

            // The sum of plain numbers would pass for one of them.
            bool isTotal = isRelative && TableLayout.IsTotals(table.Row) && table.LeaveOutIfNotData();

            if (isTotal || !stamps.TryRead(cells.Text(table.Row), cells.First) || (hasOutcomes && !outcomes.TryAdd()))
            {
                continue;
            }

            stamps.Keep();
            earliest?.Take(table.Row);
            repeats.Take(stamps.Last.Clock, outcomes.LastDuration);
            if (only is not null && !repeats.NeedsCells)
            {
                table.NeedOnly(only.Value);
                only = null;
            }

            if (++count % BatchRows == 0 && takeBatch is not null && stamps.IsSettled && outcomes.AreSettled)
            {
                var batch = outcomes.Drain(stamps.Drain());
                totals.Add(batch);
                takeBatch(batch);
            }
        }

        if (count < 2)
        {
            string rows = count == 0 ? "no row" : "only one row";
            Phrase cause = table.Filter is { } filter
                ? (Phrase)$"left with a readable time. {Phrase.Join(" ", filter.Notes().Select(note => note.Words))}"
                : $"with a readable time in column {cells.Label(table)}.";
            throw table.File.Refuse($"has {rows} {cause} A log needs at least two arrivals.");
        }

        long[] clocks = stamps.Finish();
        stamps.SayDoubt(matters: stamps.GapsAreInDoubt);
        TakeOrder(clocks);
        if (outcomes.Abandoned is { } condition)
        {
            SayWhoGaveUp(condition);
        }

        var rest = outcomes.Drain(clocks);
        outcomes.SayDoubts(count);
        SaySkipped();
        earliest?.Say();

        // Those who came before --from held places too.
        rest = settings.ServedBy is { } places ? queue.TakeOutWaits(rest, places) : rest;
        var kept = LogWindow.Cut(table, settings, stamps, rest);
        totals.Add(kept.Rows);
        DoubtUnit();
        repeats.Say();
        return kept;
    }

    /// <summary>
    /// Plain numbers are seconds for want of a unit. The other reading is the one that a later stamp shows, if one does,
    /// or else the one that a name hints at, or the one nearest to an everyday load.
    /// </summary>
    private void DoubtUnit()
    {
        const double EverydayLoad = 10;
        var (plain, figures) = (outcomes.Lengths.Where(sum => sum.LackingUnits.Count > 0).ToList(), totals.Figures);
        double mean = plain is [] ? 0 : plain[0] == outcomes.Durations ? totals.MeanDuration : figures.MeanWait,
            present = figures.Span > 0 ? mean * figures.Arrivals / figures.Span : mean;
        double Oddness(string unit) => Math.Abs(Math.Log(TimeUnit.Named(unit)!.Value.ToSeconds(present) / EverydayLoad));
        bool IsShown(string unit) =>
            earliest?.Leads.Any(lead => Math.Abs((lead / TimeUnit.Named(unit)!.Value.ToSeconds(mean)) - 1) < 0.02) == true;
        if (mean > 0 && !IsShown("s"))
        {
            string[] units = ["ns", "us", "ms", "min", "h"];
            int[] columns = [.. plain.SelectMany(sum => sum.LackingUnits)];
            string? unit = Array.Find([.. units, "d"], IsShown) ?? UnitDoubts.Hinted(table, columns) ?? units.MinBy(Oddness);
            UnitDoubts.Offer(table, columns, $", about {mean:time} on average", new("duration-unit", unit));
        }
    }

    private void SaySkipped()
    {
        Phrase? blanks =
            outcomes.SkippedBlanks == 0 ? null
            : outcomes.Durations is null
                ? (Phrase)$" {outcomes.SkippedBlanks:count} had no real end. If they are still in service, leave out --skip-bad-rows."
            : outcomes.Abandoned is not null ? null
            : (Phrase)$" {outcomes.SkippedBlanks:count} had no duration. If they gave up, they are demand too: mark them with --abandoned.";
        table.SaySkipped(count, outcomes.Work, blanks);
    }

    /// <summary>Stamps with no date tell their day only by the order of their rows.</summary>
    private void TakeOrder(long[] clocks)
    {
        string unit = ProfileDoubts.Name(Clock.Period);
        bool? turns = Clock.Period is { } period ? MissingParts.CountPeriods(clocks, period) : false;
        if (turns is null)
        {
            table.Warn("assumed-one-day", $"The stamps have no dates and are out of order, so they were all taken to be of one {unit}.");
        }
        else if (turns.Value)
        {
            Phrase next = $"the next {unit} was taken to start";
            table.Note("past-midnight", $"The stamps have no dates. Where they fall back by half a day or more, {next}.");
        }
        else if (Clock.Kind == ClockKind.Relative && 4 * clocks.Steps().Count(step => step < 0) > clocks.Length)
        {
            table.Warn(
                "unordered-numbers",
                $"The numbers in column {cells.Label(table)} are in no order. They were sorted as times of arrival, not added up as gaps.",
                "time-column"
            );
        }
    }

    private ReadException NobodyServed() =>
        table.Refuse($"has no row that was served: all of them meet --abandoned {Excerpt.Quote(settings.Abandoned)}.");

    private void SayWhoGaveUp(Condition condition)
    {
        if (outcomes.GaveUpCount == count && outcomes.HasDurations)
        {
            throw NobodyServed();
        }

        Phrase option = $"--abandoned {Excerpt.Quote(condition.Text)}";
        if (outcomes.GaveUpCount == 0)
        {
            string seen = Excerpt.List(table.Sample.Select(row => row[condition.Column].ToString()).Distinct());
            table.Warn("none-abandoned", $"No row meets {option}. Column {table.Label(condition.Column)} holds {seen}.");
        }
        else
        {
            Phrase effect = $"They count as arrivals, but not towards the service time.";
            table.Note("abandoned-rows", $"{outcomes.GaveUpCount:N0} of {count:N0} rows meet {option}. {effect}");
        }
    }
}
