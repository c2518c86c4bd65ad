using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>A count of a roster, from so many seconds after the log's first arrival. Its length is 0 if it holds until the next.</summary>
internal sealed record Shift(Row Row, double Start, double Length, double Servers)
{
    public (double? Level, double? Within) Target { get; init; }
}

/// <summary>
/// Reads a table of times and servers onto a log's clock. A count holds until the next, or, in a table of shifts, until its own end.
/// Times of day come round every day, and weekdays every week.
/// </summary>
internal sealed class RosterReader
{
    private readonly Table table;
    private readonly RosterColumns columns;
    private readonly StampColumn? stamps;
    private readonly EndColumn? ends;
    private readonly MergedDates dates;
    private readonly double? moved;

    public RosterReader(Table table, string? serversColumn, double? moved = null, TargetColumns? targets = null)
    {
        this.moved = moved;
        (this.table, columns) = (table, table.Sample.Count > 0 ? new(table, serversColumn, targets) : throw HasNoRows(table));
        dates = new(table, columns.Start);
        if (columns.Start is not { } cells)
        {
            return;
        }

        // Plain numbers are on the clock of a log of plain numbers, and else count seconds from its start.
        var format = StampFormats.Choose(table, cells)
            ?? new StampFormats.Numbered(new(table, cells.First), TimeUnit.Seconds, sinceEpoch: false);
        stamps = new(table, cells.Label(table), format, cells.Sample(table));
        ends = columns.End is { } end ? new(table, end, cells, stamps, areShifts: true) : null;
    }

    public RosterColumns Columns => columns;

    /// <summary>Where the counts come from, for a sentence.</summary>
    public string Words => columns.Words;

    private StampClock Times => stamps?.Clock ?? new(ClockKind.Daily, null, false);

    private StampClock Clock => columns.DayClock is { } days ? days with { Offset = Times.Offset } : Times;

    public RosterEntry[] Read(ArrivalLog log) => Changes(log, ReadShifts(clock => Since(log, clock)));

    /// <summary>The counts on the roster's own clock, for one day or week if it comes round.</summary>
    public InspectedCount[] ReadAlone()
    {
        var shifts = ReadShifts(Stamp.Seconds);
        double? period = Clock.Period / 1e9;
        var counts = Counts(CheckEnds(shifts) ? shifts : WithEnds(shifts, period), period);
        RosterDoubts.Check(table, columns.Unread, shifts, counts, period, counts[^1].Start);
        double[] nexts = [.. counts.Skip(1).Select(count => count.Start), (counts[0].Start + period) ?? double.NaN];
        string Time(double start) => Clock.Show((long)Math.Round(start * 1000) * 1_000_000);
        return [.. counts.Zip(nexts, (count, next) => new InspectedCount(Time(count.Start), next - count.Start, count.Servers))];
    }

    private static ReadException HasNoRows(Table table) =>
        table.File.Refuse($"has no rows. A roster has a time and a count of servers in each row, such as 09:00,12.");

    private List<Shift> ReadShifts(Func<long, double> since)
    {
        List<(Row Row, double Length, List<(long Later, double Length, double Servers)> Counts, (double?, double?) Target)> rows = [];
        while (table.Read())
        {
            if (rows.Count >= FileLimits.ForecastRows)
            {
                throw table.File.Refuse($"has more than {FileLimits.ForecastRows:N0} rows, which is the limit for a roster.");
            }

            dates.Fill(table.Row);
            double length = 0;
            if (
                !IsLeftOut()
                && stamps?.TryRead(columns.Start!.Text(table.Row), columns.Start.First) != false
                && ends?.TryRead(rows.Count, out length) != false
                && columns.Lengths?.TryRead(out length) != false
                && columns.Targets.TryRead(out double? level, out double? within)
                && ReadCounts() is { } counts
                && (columns.Cells is null ? [(0, 0)] : columns.Cells.Read()) is { } own
            )
            {
                stamps?.Keep();
                var all = counts.SelectMany(_ => own, (day, shift) => (day.Midnight + shift.Start, shift.Length, day.Servers));
                rows.Add((table.Row.Copy(), columns.HasEnds ? length : stamps!.Last.RangeSeconds, [.. all], (level, within)));
            }
        }

        long[] clocks = stamps?.Finish() ?? new long[rows.Count];
        stamps?.SayDoubt(matters: true);
        columns.Cells?.SayAbsences();
        table.SaySkipped(rows.Count, 0);
        if (rows.TrueForAll(row => row.Counts.Count == 0))
        {
            throw HasNoRows(table);
        }

        double[] lengths = [.. rows.Select(row => row.Length)];
        ends?.Mend(lengths);
        PlaceEnds(clocks, lengths);
        return
        [
            .. from row in rows.Index()
               from count in row.Item.Counts
               select new Shift(row.Item.Row, since(clocks[row.Index] + count.Later), lengths[row.Index] + count.Length, count.Servers)
               {
                   Target = row.Item.Target,
               },
        ];
    }

    /// <summary>Leaves out the row at hand if it heads the days, adds up the others, or is somebody's day off.</summary>
    private bool IsLeftOut()
    {
        var row = table.Row;
        bool LacksTime(TimeCells? cells) => cells is not null && !row[cells.Last].ContainsAnyInRange('0', '9');
        bool isOff = columns.Counts is [] && LacksTime(columns.Start) && (LacksTime(columns.End) || columns.Lengths is not null);
        return row == columns.Headings?.Row
            || ((isOff || columns.Cells is not null) && table.LeaveOutIfNotData())
            || (columns.Cells?.AreCounts(row) == true && table.LeaveOut("of totals"))
            || (isOff && table.LeaveOut("with no shift"));
    }

    /// <summary>The row's count on each day that it names, or at 0 if it names none apart from its time. Null if it is rejected.</summary>
    private List<(long Midnight, double Servers)>? ReadCounts()
    {
        if ((columns.Days is { } column ? Weekdays.Among(table.Row[column].ToString()) : [0]) is not { } weekdays)
        {
            table.Reject(columns.Days!.Value, table.Row[columns.Days.Value], $"days such as Mon or Mon-Fri");
            return null;
        }

        if (columns.Flags.FirstOrNull(flag => RosterColumns.Flag(table.Row[flag].ToString()) is null) is { } odd)
        {
            table.Reject(odd, table.Row[odd], $"1 or 0, like the others");
            return null;
        }

        var ticked = columns.Flags.Where(flag => RosterColumns.Flag(table.Row[flag].ToString()) == true);
        var days =
            columns.Flags.Count > 0 ? ticked.Select(flag => columns.Headings!.Midnights[flag]) : weekdays.Select(day => day * Stamp.Day);
        List<(long, double)> counts = [.. columns.Counts is [] ? days.Select(day => (day, 1.0)) : []];
        foreach (var (cells, heading) in columns.Counts)
        {
            // In a grid, a blank is a day off.
            if (!cells.TryReadServers(blankIsZero: heading is not null, out double servers))
            {
                return null;
            }

            counts.AddRange((heading is { } own ? [own] : days).Select(day => (day, servers)));
        }

        return counts;
    }

    /// <summary>
    /// An interval that is named after its end starts a step earlier. A date that ends a shift is its last day, unless another starts on
    /// it.
    /// </summary>
    private void PlaceEnds(long[] clocks, double[] lengths)
    {
        long[] distinct = [.. clocks.Distinct().Order()];
        if (columns.StartsAreEnds && distinct.Length > 1 && Array.TrueForAll(lengths, length => length == 0))
        {
            long step = distinct.Steps().Min();
            Array.Fill(lengths, Stamp.Seconds(step));
            Array.ConvertAll(clocks, clock => clock - step).CopyTo(clocks, 0);
            table.Note("times-are-ends", $"The roster's times are named as ends, so each count holds for the interval before its time.");
        }

        bool Abuts(long clock, double length) => length > 0 && Array.BinarySearch(distinct, clock + ((long)length * Stamp.Second)) >= 0;
        if (ends is { AreDates: true } && !clocks.Zip(lengths, Abuts).Contains(true))
        {
            Array.ConvertAll(lengths, length => length + 86_400).CopyTo(lengths, 0);
            table.Note("whole-last-day", $"Each row of the roster was taken to hold through the day of its end.");
        }
    }

    /// <summary>
    /// The seconds from the first arrival to a stamp of the roster, in the day or week of that arrival if it has no date. Changes of
    /// the clock are left to <see cref="LogClock"/>.
    /// </summary>
    private double Since(ArrivalLog log, long clock)
    {
        var (own, logs) = (Clock, log.Source.Clock);
        long first = log.Source.Origin - (((logs.Offset - own.Offset) ?? 0) * Stamp.Minute);
        long? origin = (own.Kind, logs.Kind) switch
        {
            (ClockKind.Relative, _) => logs.Kind == ClockKind.Relative ? first : 0,
            (_, ClockKind.Relative) => own.Kind == ClockKind.Daily ? first : null,
            (ClockKind.Daily, _) => Stamp.TimeOfDay(first),
            (ClockKind.Weekly, _) => ((logs with { Stretches = [] }).Weekday(first) * Stamp.Day) + Stamp.TimeOfDay(first),
            (_, ClockKind.Dated) => own.LacksYear || logs.LacksYear ? MissingParts.InYear(first, Stamp.ToDateTime(clock).Year) : first,
            _ => null,
        };
        return origin is { } known
            ? ((double)((Int128)clock - known) / Stamp.Second) + (moved ?? 0)
            : throw table.File.Refuse(
                $"has {(own.Kind == ClockKind.Weekly ? "weekdays" : "dates")}, but the log's stamps do not tell theirs. Give the roster's times as the log has them."
            );
    }

    /// <summary>Whether the rows have ends of their own. Refuses those that can have none.</summary>
    private bool CheckEnds(List<Shift> shifts)
    {
        bool haveEnds = shifts.TrueForAll(shift => shift.Length > 0) || columns.HasEnds;
        columns.CheckUnread(Times.Kind, haveEnds);
        if (!haveEnds && columns.Counts is [])
        {
            throw table.Refuse($"has neither counts of servers nor the ends of shifts. --servers-column takes {table.Choices()}.");
        }

        bool Clash(IEnumerable<Shift> same) => same.Count() > 1 && same.Any(shift => shift.Length == 0);
        if (!haveEnds && shifts.GroupBy(shift => shift.Start).FirstOrDefault(Clash) is { } twice)
        {
            throw table.File.Refuse(
                $"has a second count for the same time in {table.Place(twice.Last().Row)}. Give one row for each time, or shifts with their ends."
            );
        }

        return haveEnds;
    }

    private RosterEntry[] Changes(ArrivalLog log, List<Shift> shifts)
    {
        bool haveEnds = CheckEnds(shifts);

        // Plain numbers, and times with an offset of their own, do not move with the log's clock.
        var clock = Clock is { Offset: null, Kind: not ClockKind.Relative } ? log.Source.Clock.Since(log.Source.Origin) : new(0);
        double? period = Clock.Period / 1e9;
        double first = clock.Ahead(0),
            last = log.Times[^1] + clock.Ahead(log.Times[^1]);
        var counts = Counts(haveEnds ? shifts : WithEnds(shifts, period), period);
        string firstArrival = log.Source.Show(0);
        bool mayBeLocal = moved is null && log.Source.Clock.Offset == 0 && Clock is { Offset: null, Kind: not ClockKind.Relative };
        Phrase inUtc = mayBeLocal ? (Phrase)$" The log is in UTC: if the roster is in local time, move it with --roster-shift." : $"";
        bool stops = period is null && counts[^1].Servers == 0 && shifts.MaxBy(shift => shift.Start)!.Length > 0;
        if (period is null && (counts[0].Start > first || (stops && counts[^1].Start <= first)))
        {
            throw table.File.Refuse(
                $"does not cover the log's first arrival, at {firstArrival}. Add a row for that time, or give --from.{inUtc}"
            );
        }

        if (stops && counts[^1].Start < last)
        {
            throw table.File.Refuse(
                $"ends at {log.Source.Show(clock.TimeOf(counts[^1].Start))}, "
                    + $"before the log's last arrival. Add rows for the rest, or give --to.{inUtc}"
            );
        }

        // A backlog may outlast the log, so the roster comes round once more.
        var changes = clock.Lay(counts, period, until: log.Times[^1] + (period ?? 0));
        var latest = shifts.MaxBy(shift => shift.Start)!;
        bool startsLate = !haveEnds && shifts.Min(shift => shift.Start) > first && last - first < 86_400;
        if (startsLate && latest.Length == 0 && latest.Servers == changes[0].MeanServers)
        {
            table.Warn(
                "long-hold",
                $"The log starts at {firstArrival}, before the roster's first row. Its last count was taken to hold until then."
            );
        }

        RosterDoubts.Check(table, columns.Unread, shifts, counts, period, last);
        if (moved is null && Clock.Kind != ClockKind.Relative && (Clock.Offset is null || log.Source.Clock.Offset is null))
        {
            RosterClock.Check(table, log, changes, mayBeLocal);
        }

        // The last servers stay until everyone is served.
        return changes is [_, .., { Servers: 0 } closing] && closing.Start > log.Times[^1] ? changes[..^1] : changes;
    }

    private static double InPeriod(double time, double? period) =>
        Math.Round(period is { } turn ? time - (turn * Math.Floor(time / turn)) : time, 6);

    /// <summary>A row without an end holds until the next row's time, and a range among such rows until its own end.</summary>
    private List<Shift> WithEnds(List<Shift> shifts, double? period)
    {
        // 24:00 gives way to a row for 00:00.
        var rows = shifts.OrderBy(shift => InPeriod(shift.Start, period)).ThenByDescending(shift => shift.Start).ToList();
        double[] starts = [.. rows.Select(shift => InPeriod(shift.Start, period))];
        double[] nexts = [.. starts.Skip(1), (starts[0] + period) ?? double.PositiveInfinity];
        bool Interrupts(int row) =>
            rows[row].Length > 0
            && rows[row].Length < nexts[row] - starts[row]
            && (row > 0 || period is not null)
            && rows[(row + rows.Count - 1) % rows.Count] is { Length: 0, Servers: > 0 };
        if (Enumerable.Range(0, rows.Count).FirstOrNull(Interrupts) is { } range)
        {
            table.Warn(
                "range-among-times",
                $"The range in {table.Place(rows[range].Row)} of the roster ends the count before it, and leaves nobody after its own end. "
                    + $"If that count goes on, give it a range too."
            );
        }

        return [.. rows.Select((shift, row) => shift.Length > 0 ? shift : shift with { Length = nexts[row] - starts[row] })];
    }

    /// <summary>Shifts that overlap add up, and between shifts there is nobody. With a period, these are the counts of one turn.</summary>
    /// <remarks>The target is that of the row which began last.</remarks>
    private RosterEntry[] Counts(List<Shift> shifts, double? period)
    {
        double present = 0;
        Shift? latest = null;
        IEnumerable<(double At, double Move, Shift? Begun)> Edges(double start, Shift shift) =>
            [(start, shift.Servers, shift), (start + shift.Length, -shift.Servers, null)];
        var counts = shifts
            .SelectMany(shift =>
                period is { } turn
                    ? Enumerable
                        .Range(0, (int)Math.Ceiling(shift.Length / turn) + 1)
                        .SelectMany(earlier => Edges(InPeriod(shift.Start, turn) - (earlier * turn), shift))
                    : Edges(shift.Start, shift)
            )
            .GroupBy(edge => Math.Round(edge.At, 6))
            .OrderBy(same => same.Key)
            .Select(same => new RosterEntry(
                same.Key,
                (present = Math.Round(present + same.Sum(edge => edge.Move), 9)) <= int.MaxValue
                    ? Math.Max(present, 0)
                    : throw table.File.Refuse($"has more servers than any queue can have.")
            )
            {
                ServiceLevel = (latest = same.LastOrDefault(edge => edge.Begun is not null).Begun ?? latest)?.Target.Level,
                Within = latest?.Target.Within,
            });
        return [.. counts.Where(count => period is null ? double.IsFinite(count.Start) : count.Start >= 0 && count.Start < period)];
    }
}
