using Kendall.Cli.Input.Forecasts;
using Kendall.Cli.Input.Stamps;
using Kendall.Cli.Input.Tables;
using Kendall.Cli.Output;

namespace Kendall.Cli.Input.Logs;

/// <summary>The servers that were there during a log.</summary>
/// <param name="Changes">
/// Each count, with the seconds since the first arrival from which it holds. The first is at 0, and they rise.
/// </param>
/// <param name="Words">Where it came from, for a sentence.</param>
/// <param name="Guesses">The readings that were guessed, and could change the answer.</param>
/// <param name="Notes">What else was assumed, and what was left out.</param>
internal sealed record LogRoster(
    (double Start, int Servers)[] Changes,
    string Words,
    IReadOnlyList<string> Guesses,
    IReadOnlyList<string> Notes
);

/// <summary>
/// Reads a table of times and servers onto a log's clock. A count holds until the next, or, in a table of shifts, until its own end.
/// Times of day come round every day, and weekdays every week.
/// </summary>
internal sealed class RosterReader
{
    private const int MostChanges = 1_000_000;

    private readonly Table table;
    private readonly ArrivalLog log;
    private readonly ColumnSum servers;
    private readonly TimeCells cells;
    private readonly StampColumn stamps;
    private readonly EndColumn? ends;
    private readonly MergedDates dates;

    private RosterReader(Table table, ArrivalLog log, string? serversColumn)
    {
        (this.table, this.log) = (table, log);
        var given = serversColumn is null ? null : ColumnSum.OfCounts(table, serversColumn, "servers-column");
        var times = TimeColumns.Find(table, (given?.Columns ?? Named()).Select(column => (int?)column));
        if (times is [{ Second: null } days] && days.Sample(table).TrueForAll(cell => Weekdays.Named(cell) is not null))
        {
            times = [new(days.First) { Digits = ClockDigits.StartOfWeekday }];
        }

        cells = times.OrderBy(each => ColumnNames.SaysEnd(table.Names[each.Last])).FirstOrDefault()
            ?? throw table.File.Refuse(
                $"has no column of times. A roster has a time and a count of servers in each row, such as 09:00,12."
            );
        dates = new(table, cells);
        // Plain numbers are on the clock of a log of plain numbers, and else count seconds from its start.
        var format = StampFormats.Choose(table, cells)
            ?? new StampFormat.Counted(new(table, cells.First), TimeUnit.Seconds, sinceEpoch: false);
        stamps = StampColumn.For(table, cells, format);
        var end = times.Find(each => each != cells && ColumnNames.SaysEnd(table.Names[each.Last]));
        ends = end is null ? null : new(table, end, cells, stamps, areShifts: true);
        servers = given ?? ColumnSum.OfCounts(table, FindServers(times));
    }

    /// <param name="file">The roster.</param>
    /// <param name="log">The log, with its stamps at its arrivals.</param>
    /// <param name="serversColumn">The column of counts, if the user named it.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static LogRoster Read(InputFile file, ArrivalLog log, string? serversColumn, CancellationToken cancellation)
    {
        using var table = Table.Open(file, new(), progress: null, cancellation);
        var reader = new RosterReader(table, log, serversColumn);
        var changes = reader.Changes(reader.ReadShifts());
        return new(changes, $"{reader.servers.Words} of {file.Name}", table.Guesses, table.Notes);
    }

    private List<int> Named() =>
        [
            .. Enumerable
                .Range(0, table.Names.Count)
                .Where(column =>
                    ColumnNames.Words(table.Names[column])
                        is ["servers" or "agents" or "staff" or "beds" or "replicas" or "workers" or "headcount" or "roster", ..]
                ),
        ];

    private int FindServers(List<TimeCells> times)
    {
        var numeric = Enumerable
            .Range(0, table.Names.Count)
            .Except(times.SelectMany(each => each.Columns))
            .Where(column => table.Sample.Any(row => NumberText.IsNumber(row[column])))
            .ToList();
        return (numeric.Intersect(Named()).ToList() is [_, ..] named ? named : numeric) is [var only]
            ? only
            : throw table.File.Refuse(
                $"has no one column that looks like the count of servers. --servers-column takes {table.Choices()}.",
                "servers-column"
            );
    }

    private List<Shift> ReadShifts()
    {
        List<(Row Row, double Length, int Servers)> rows = [];
        while (table.Read())
        {
            if (rows.Count >= FileLimits.ForecastRows)
            {
                throw table.File.Refuse($"has more than {FileLimits.ForecastRows:N0} rows, which is the limit for a roster.");
            }

            dates.Fill(table.Row);
            double length = 0;
            if (!stamps.TryRead(cells.Text(table.Row), cells.First) || ends?.TryRead(rows.Count, out length) == false)
            {
                continue;
            }

            if (!servers.TryReadWhole(table.Row, out int count))
            {
                servers.RejectAsServers();
                continue;
            }

            stamps.Keep();
            rows.Add((table.Row.Copy(), ends is null ? stamps.Last.RangeSeconds : length, count));
        }

        long[] clocks = stamps.Finish();
        stamps.SayDoubt(matters: true);
        double[] lengths = [.. rows.Select(row => row.Length)];
        ends?.Mend(lengths);
        return rows.Count > 0
            ? [.. rows.Select((row, place) => new Shift(row.Row, Since(clocks[place]), lengths[place], row.Servers))]
            : throw table.File.Refuse($"has no rows. A roster has a time and a count of servers in each row, such as 09:00,12.");
    }

    /// <summary>
    /// The seconds from the first arrival to a stamp of the roster, in the day or week of that arrival if it has no date.
    /// </summary>
    private double Since(long clock)
    {
        var (own, logs) = (stamps.Clock, log.Source.Clock);
        long first = log.First - (((logs.Offset - own.Offset) ?? 0) * Stamp.Minute);
        long? origin = (own.Kind, logs.Kind) switch
        {
            (ClockKind.Relative, _) => logs.Kind == ClockKind.Relative ? first : 0,
            (_, ClockKind.Relative) => own.Kind == ClockKind.Daily ? first : null,
            (ClockKind.Daily, _) => Stamp.TimeOfDay(first),
            (ClockKind.Weekly, _) => (logs.Weekday(first) * Stamp.Day) + Stamp.TimeOfDay(first),
            (_, ClockKind.Dated) => own.LacksYear || logs.LacksYear ? MissingParts.InYear(first, Stamp.ToDateTime(clock).Year) : first,
            _ => null,
        };
        return origin is { } known
            ? (double)((Int128)clock - known) / Stamp.Second
            : throw table.File.Refuse(
                $"has {(own.Kind == ClockKind.Weekly ? "weekdays" : "dates")}, but the log's stamps do not tell theirs. Give the roster's times as the log has them."
            );
    }

    private (double Start, int Servers)[] Changes(List<Shift> shifts)
    {
        bool haveEnds = shifts.TrueForAll(shift => shift.Length > 0) || ends is not null;
        if (!haveEnds && shifts.GroupBy(shift => shift.Start).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw table.File.Refuse(
                $"has a second count for the same time in {table.Place(twice.Last().Row)}. Give one row for each time, or shifts with their ends."
            );
        }

        double span = log.Times[^1],
            earliest = shifts.Min(shift => shift.Start);
        var all = Repeat(shifts, span);
        var counts = haveEnds ? AddUp(all) : all.OrderBy(shift => shift.Start).Select(shift => (shift.Start, shift.Servers)).ToList();
        int atStart = counts.FindLastIndex(change => change.Start <= 0);
        string firstArrival = log.Source.Clock.Show(log.First);
        if (atStart < 0 || (haveEnds && counts[^1].Start <= 0))
        {
            throw table.File.Refuse($"does not cover the log's first arrival, at {firstArrival}. Add a row for that time, or give --from.");
        }

        if (!haveEnds && earliest > 0 && span < 86_400 && shifts.MaxBy(shift => shift.Start)!.Servers == counts[atStart].Servers)
        {
            table.Guesses.Add(
                $"The log starts at {firstArrival}, before the roster's first row. Its last count was taken to hold until then."
            );
        }

        CheckFit(shifts, haveEnds, span);

        // The last servers stay until everyone is served.
        List<(double Start, int Servers)> changes = [(0, counts[atStart].Servers)];
        foreach (var change in counts.Skip(atStart + 1))
        {
            changes.AddRange(change.Servers == changes[^1].Servers ? [] : [change]);
        }

        if (changes is [_, .., { Servers: 0 } last] && last.Start > span)
        {
            changes.RemoveAt(changes.Count - 1);
        }

        return [.. changes];
    }

    /// <summary>Says what suggests that this is the roster of another time, or of more than the log's queue.</summary>
    private void CheckFit(List<Shift> shifts, bool haveEnds, double span)
    {
        var (first, last) = (shifts.MinBy(shift => shift.Start)!, shifts.MaxBy(shift => shift.Start)!);
        if (!haveEnds && stamps.Clock.Period is null && first != last && span - last.Start > Math.Max(last.Start - first.Start, 86_400))
        {
            table.Guesses.Add(
                $"The roster stops at {table.Place(last.Row)}, {Words.Usual.Time(span - last.Start)} before the log does. "
                    + "Its last count was taken to hold all that time."
            );
        }

        foreach (int column in Enumerable.Range(0, table.Names.Count).Where(column => Queues.IsNameOfQueues(table.Names[column])))
        {
            if (!servers.Columns.Contains(column) && shifts.DistinctBy(shift => shift.Row[column].ToString()).Skip(1).Any())
            {
                table.Guesses.Add(
                    $"The roster has several names in column {table.Label(column)}, and all were taken to serve this log. "
                        + "If some serve another queue, remove their rows."
                );
            }
        }
    }

    /// <summary>The shifts of every day or week, from the one before the log to the one after it.</summary>
    private List<Shift> Repeat(List<Shift> shifts, double span)
    {
        if (stamps.Clock.Period / 1e9 is not { } period)
        {
            return shifts;
        }

        int first = (int)Math.Floor(-shifts.Min(shift => shift.Start) / period) - 2;
        double count = Math.Ceiling(span / period) + 4;
        if (count * shifts.Count > MostChanges)
        {
            throw table.File.Refuse(
                $"would change more than {MostChanges:N0} times during the log, which is the limit. Give a part of the log with --from and --to."
            );
        }

        return
        [
            .. Enumerable
                .Range(first, (int)count)
                .SelectMany(turn => shifts.Select(shift => shift with { Start = shift.Start + (turn * period) })),
        ];
    }

    /// <summary>Shifts that overlap add up, and between shifts there is nobody.</summary>
    private List<(double Start, int Servers)> AddUp(List<Shift> shifts)
    {
        long present = 0;
        return
        [
            .. shifts
                .SelectMany(shift =>
                    new[] { (At: shift.Start, Move: (long)shift.Servers), (At: shift.Start + shift.Length, Move: -shift.Servers) }
                )
                .GroupBy(each => Math.Round(each.At, 6), each => each.Move)
                .OrderBy(same => same.Key)
                .Select(same =>
                    (
                        same.Key,
                        (present += same.Sum()) <= int.MaxValue
                            ? (int)present
                            : throw table.File.Refuse($"has more servers than any queue can have.")
                    )
                ),
        ];
    }

    private sealed record Shift(Row Row, double Start, double Length, int Servers);
}
