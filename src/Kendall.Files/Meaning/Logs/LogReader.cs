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
    private readonly OtherReadings others;
    private readonly QueueDoubts queue;
    private EarliestColumn? earliest;
    private int count;

    // Of the rows that --skip-bad-rows dropped, those whose durations could be read.
    private (long Count, double Work) skipped;

    public LogReader(Table table, LogSettings settings)
    {
        (this.table, this.settings) = (table, settings);
        if (table.Sample.Count == 0)
        {
            throw table.File.Refuse($"has a header but no rows. A log needs a row for each arrival, and at least two.");
        }

        outcomes = new(table, settings);
        cells = settings.EndColumn is null ? FindTimes() : TimeColumns.WithTimeOfDay(table, FindTimes());
        var sample = cells.Sample(table);
        var format = StampFormats.Choose(table, cells)
            ?? throw table.File.Refuse(
                $"has plain numbers such as {Excerpt.Quote(sample[^1])} in column {cells.Label(table)}, with no unit. Give --time-unit s, ms, us or ns.",
                "time-unit"
            );
        stamps = new(table, cells.Label(table), format, sample) { FollowsSummerTime = settings.FollowsSummerTime };
        outcomes.StartFrom(cells, stamps);
        new LogDoubts(table, settings, cells, format, outcomes).Check();
        (others, queue) = (new(table, outcomes, cells, format), new(table.Notices, table.File.Input, settings));
    }

    public StampClock Clock => stamps.Clock;

    /// <summary>How the log was read, with time 0 at a moment of its clock.</summary>
    public LogSource Source(long origin) =>
        new(cells.Name(table), $"{stamps.Words}, in {table.Form}", outcomes.DurationWords, Clock, origin);

    /// <summary>
    /// Hands over the rows in batches, in no order, and with their stamps at their arrivals. Rows are held back only while a later one
    /// could still move them, or while --from, --to or --served-by needs the whole log.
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

        Hand(ReadRows(settings is { From: null, To: null, ServedBy: null } ? rows => Hand(rows, false) : null).Rows, isLast: true);
    }

    /// <summary>All the rows in order of their stamps, with the moment that --from names.</summary>
    public (LogRows Rows, long? From) ReadAll()
    {
        var (rows, from) = ReadRows(takeBatch: null);
        rows.Sort();
        if (rows.Clocks[0] == rows.Clocks[^1])
        {
            throw table.File.Refuse(
                $"has all its arrivals at one moment in column {cells.Label(table)}, so it has no rate. Give finer stamps, "
                    + $"or another --time-column."
            );
        }

        return rows.Durations is not null && rows.GaveUp?.Contains(false) == false ? throw NobodyServed() : (rows, from);
    }

    private TimeCells FindTimes() =>
        TimeColumns.Find(table, outcomes.Columns.Select(column => (int?)column)) switch
        {
            [var only] => only,
            [] => throw table.File.Refuse(
                $"has no column that looks like time stamps. --time-column takes {table.Choices()}.",
                "time-column"
            ),
            var several when !settings.StampedAtEnd && (earliest = EarliestColumn.Find(table, several)) is not null => earliest.Cells,
            var several => throw table.File.Refuse(
                $"has more than one likely time column: {Excerpt.List(several.Select(each => each.Name(table)))}. Name the one for arrivals with --time-column.",
                "time-column"
            ),
        };

    /// <summary>The rows that were not taken in a batch, with the moment that --from names.</summary>
    private (LogRows Rows, long? From) ReadRows(Action<LogRows>? takeBatch)
    {
        bool isRelative = stamps.Clock.Kind == ClockKind.Relative,
            hasOutcomes = outcomes.HasDurations || outcomes.Waits is not null || outcomes.Abandoned is not null;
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
            long bad = table.BadRows;
            if (isTotal || !stamps.TryRead(cells.Text(table.Row), cells.First) || (hasOutcomes && !outcomes.TryAdd()))
            {
                if (table.BadRows > bad && outcomes.Durations?.TryRead(table.Row, out double lost) == true)
                {
                    skipped = (skipped.Count + 1, skipped.Work + lost);
                }

                continue;
            }

            stamps.Keep();
            earliest?.Take(table.Row);
            others.Take(stamps.Last.Clock, outcomes.LastDuration);
            if (only is not null && !others.NeedsCells)
            {
                table.NeedOnly(only.Value);
                only = null;
            }

            if (++count % BatchRows == 0 && takeBatch is not null && stamps.IsSettled && outcomes.AreSettled)
            {
                var batch = outcomes.Drain(stamps.Drain());
                others.Count(batch);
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
        SayWhoGaveUp();
        var rest = outcomes.Drain(clocks);
        outcomes.SayDoubts(count);
        SaySkipped();
        earliest?.Say();

        // Those who came before --from held places too.
        rest = settings.ServedBy is { } places ? queue.TakeOutWaits(rest, places) : rest;
        var kept = LogWindow.Cut(table, settings, stamps, rest);
        others.Count(kept.Rows);
        others.Say();
        return kept;
    }

    /// <summary>The rows that cannot be read are often the longest, such as those whose durations run into days.</summary>
    private void SaySkipped()
    {
        const double SlightShare = 0.05;
        if (table.BadRows == 0)
        {
            return;
        }

        double ofRows = (double)table.BadRows / (table.BadRows + count),
            ofWork = skipped.Work > 0 ? skipped.Work / (skipped.Work + outcomes.Work) : 0;
        long unknown = table.BadRows - skipped.Count;
        Phrase work =
            !outcomes.HasDurations ? (Phrase)$", and so about as much of the work"
            : unknown == 0 ? (Phrase)$", which hold {ofWork:percent} of the work"
            : skipped.Count == 0 ? (Phrase)$". Their durations are not known, so their share of the work may be larger"
            : $", which hold {ofWork:percent} of the work without the {unknown:count} whose durations are not known";
        Phrase words = $"--skip-bad-rows dropped {ofRows:percent} of the rows{work}.";

        // Blank durations have a warning of their own.
        bool matters = Math.Max(ofRows, ofWork) > SlightShare && outcomes.SkippedBlanks < table.BadRows;
        table.Notices.Add(new("skipped-work", matters ? NoticeLevel.Warning : NoticeLevel.Note, words) { Input = "skip-bad-rows" });
    }

    /// <summary>Stamps with no date tell their day only by the order of their rows.</summary>
    private void TakeOrder(long[] clocks)
    {
        if (stamps.Clock.Period is { } period)
        {
            string unit = period == Stamp.Day ? "day" : "week";
            bool? turns = MissingParts.CountPeriods(clocks, period);
            if (turns is null)
            {
                table.Warn(
                    "assumed-one-day",
                    $"The stamps have no dates and are out of order, so they were all taken to be of one {unit}."
                );
            }
            else if (turns.Value)
            {
                table.Note(
                    "past-midnight",
                    $"The stamps have no dates. Where they fall back by half a day or more, the next {unit} was taken to start."
                );
            }
        }
        else if (
            stamps.Clock.Kind == ClockKind.Relative
            && 4 * clocks.Zip(clocks.Skip(1)).Count(pair => pair.Second < pair.First) > clocks.Length
        )
        {
            table.Warn(
                "unordered-numbers",
                $"The numbers in column {cells.Label(table)} are in no order. They were sorted as times of arrival, not added up as gaps.",
                "time-column"
            );
        }
    }

    private ReadException NobodyServed() =>
        table.File.Refuse($"has no row that was served: all of them meet --abandoned {Excerpt.Quote(settings.Abandoned)}.", "abandoned");

    private void SayWhoGaveUp()
    {
        if (outcomes.Abandoned is not { } condition)
        {
            if (outcomes.SkippedBlanks > 0)
            {
                table.Warn(
                    "skipped-durations",
                    $"Rows with no duration were skipped, {outcomes.SkippedBlanks:N0} in all. "
                        + $"If they gave up waiting, they are demand too: mark them with --abandoned.",
                    "abandoned"
                );
            }
        }
        else if (outcomes.GaveUpCount == count && outcomes.HasDurations)
        {
            throw NobodyServed();
        }
        else if (outcomes.GaveUpCount == 0)
        {
            string seen = Excerpt.List(table.Sample.Select(row => row[condition.Column].ToString()).Distinct());
            table.Warn(
                "none-abandoned",
                $"No row meets --abandoned {Excerpt.Quote(condition.Text)}. Column {table.Label(condition.Column)} holds {seen}.",
                "abandoned"
            );
        }
        else
        {
            table.Note(
                "abandoned-rows",
                $"{outcomes.GaveUpCount:N0} of {count:N0} rows meet --abandoned {Excerpt.Quote(condition.Text)}. They count as arrivals, "
                    + $"but not towards the service time.",
                "abandoned"
            );
        }
    }
}
