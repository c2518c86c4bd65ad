using Kendall.Scheduling.Covering;

namespace Kendall.Scheduling.Search;

/// <summary>Every way in which the kinds of shift can lie in the rows of a forecast.</summary>
internal sealed class Placings
{
    private const double Day = 86_400,
        MostPlacings = 500_000,
        MostCells = 5e7;

    // Readings of a clock may be a little early or late.
    private const double ClockSlack = 0.02;

    private readonly ForecastModel forecast;
    private readonly IReadOnlyList<Demand> rows;

    // For each row: how many follow it without a break, with itself; and the first row of its day.
    private readonly int[] room,
        dayStart;

    public Placings(ForecastModel forecast, IReadOnlyList<ShiftKind> kinds)
    {
        (this.forecast, rows) = (forecast, forecast.Forecast);
        (room, dayStart) = (new int[rows.Count], new int[rows.Count]);
        if (kinds.Count == 0)
        {
            throw new ScheduleException($"Give at least one kind of shift.");
        }

        if (kinds.CountBy(kind => kind.Name).FirstOrDefault(same => same.Value > 1).Key is { } twice)
        {
            throw new ScheduleException($"Two kinds of shift are named '{twice}'. Give each a name of its own.");
        }

        for (int row = 0; row < rows.Count; row++)
        {
            dayStart[row] = row > 0 && DayOf(row) == DayOf(row - 1) ? dayStart[row - 1] : row;
        }

        // A second lap carries the first run's length round to the end of a cycle.
        for (int step = (forecast.IsCycle ? 2 * rows.Count : rows.Count) - 1; step >= 0; step--)
        {
            int row = step % rows.Count,
                next = (row + 1) % rows.Count;
            room[row] = Math.Min(1 + ((next == 0 ? forecast.IsCycle : Follows(next)) ? room[next] : 0), rows.Count);
        }

        Shape[] shapes = [.. kinds.Select(ShapeOf)];
        double count = shapes.Sum(shape => (double)shape.Starts.Length * shape.Breaks.Length),
            cells = shapes.Sum(shape => (double)shape.Starts.Length * shape.Breaks.Length * shape.Length);
        if (count > MostPlacings || cells > MostCells)
        {
            throw new ScheduleException(
                $"These shifts can start and break in {count:count} ways, which cover {cells:count} rows in all, and the limits are "
                    + $"{MostPlacings:count} and {MostCells:count}. Give a longer --interval, fewer days, or fewer starts and breaks."
            );
        }

        All = [.. shapes.SelectMany(Place).OrderBy(placing => placing.Start)];
        Unplaced = [.. shapes.Where(shape => shape.Starts.Length == 0).Select(shape => WhyUnplaced(shape))];
        IsCovered = new bool[rows.Count];
        foreach (int row in All.SelectMany(placing => placing.Rows))
        {
            IsCovered[row] = true;
        }
    }

    /// <summary>In the order of their starts.</summary>
    public Placing[] All { get; }

    /// <summary>For each row, whether any shift can work in it.</summary>
    public bool[] IsCovered { get; }

    /// <summary>A sentence on each kind that can start nowhere.</summary>
    public Phrase[] Unplaced { get; }

    private static ScheduleException Refuse(ShiftKind kind, Phrase words) => new($"The shift '{kind.Name}' {words}");

    private double? TimeOfDay(int row) => rows[row].TimeOfDay ?? (rows[row].Start - (Day * Math.Floor(rows[row].Start / Day ?? 0)));

    // Rounded, since the clocks may change in a day.
    private double DayOf(int row) =>
        (rows[row].Start - TimeOfDay(row)) / Day is double days ? Math.Round(days) : Math.Floor((row * forecast.Interval / Day) + 1e-9);

    private bool Follows(int row) =>
        ((rows[row].Start - rows[row - 1].Start) / forecast.Interval ?? 1) is var step && step >= 1 - ClockSlack
            ? step <= 1 + ClockSlack
            : throw new ScheduleException($"Shifts need rows that follow each other, but {row:row} overlaps the one before.");

    private Shape ShapeOf(ShiftKind kind)
    {
        double?[] numbers = [kind.Break, kind.BreakFrom, kind.BreakTo, kind.Earliest, kind.Latest, kind.Most];
        Phrase? fault = kind switch
        {
            { Length: not (> 0 and <= 1e12) } => $"needs a length above 0.",
            _ when !(kind.Break < kind.Length) => $"needs a break that is shorter than the whole shift.",
            _ when numbers.Append(kind.Cost).Any(number => number is not (null or (>= 0 and <= 1e15))) =>
                $"needs times, a cost and a limit from 0 to 1e15.",
            { Earliest: > Day } or { Latest: > Day } => $"needs times of day, up to 24:00, for its earliest and its latest start.",
            { Break: 0 } when (kind.BreakFrom ?? 0) + (kind.BreakTo ?? 0) > 0 => $"has times for a break, but no break. Give its length.",
            _ when (kind.Earliest ?? kind.Latest) is not null && rows.Any(row => (row.TimeOfDay ?? row.Start) is null) =>
                $"has an earliest or a latest start, but the forecast has no times of day.",
            _ when kind.Days?.Distinct().Count() < 7 && rows.Any(row => row.Weekday is null) =>
                $"starts only on some days, but the forecast names no weekdays. Give it a column of days or of dates with their year.",
            _ => (Phrase?)null,
        };
        int length = fault is null ? InRows(kind, kind.Length, "lasts") : throw Refuse(kind, fault),
            pause = InRows(kind, kind.Break, "has a break of");
        int?[] breaks = pause == 0 ? [null] : Breaks(kind, length - pause);
        var starts = Enumerable.Range(0, rows.Count).Where(row => room[row] >= length && MayStart(kind, row));
        return new(kind, length, pause, breaks, [.. starts]);
    }

    private int InRows(ShiftKind kind, double time, string verb) =>
        time / forecast.Interval is var count && Math.Abs(count - Math.Round(count)) <= 1e-6 * count
            ? (int)Math.Min(Math.Round(count), int.MaxValue)
            : throw Refuse(
                kind,
                $"{verb} {time:time}, which is no whole number of rows of {forecast.Interval:time}. Change that, or give shorter rows."
            );

    private int?[] Breaks(ShiftKind kind, int worked)
    {
        double? from = kind.BreakFrom / forecast.Interval,
            to = kind.BreakTo / forecast.Interval;
        double first = from is null ? Math.Min(1, to ?? 1) : Math.Ceiling(from.Value - 1e-6),
            last = Math.Min(to is null ? Math.Max(worked - 1, first) : Math.Floor(to.Value + 1e-6), Math.Min(worked, first + rows.Count));
        return Math.Floor(first) <= last
            ? [.. Enumerable.Range((int)first, (int)last - (int)first + 1).Cast<int?>()]
            : throw Refuse(kind, $"has no place for its break, which must begin with a row, between its two times, and end in the shift.");
    }

    private bool MayStart(ShiftKind kind, int row)
    {
        double time = TimeOfDay(row) ?? 0,
            slack = ClockSlack * Math.Min(forecast.Interval, 900),
            from = (kind.Earliest ?? 0) - slack,
            to = (kind.Latest ?? Day) + slack;
        return (from <= to ? time >= from && time <= to : time >= from || time <= to)
            && (rows[row].Weekday is not { } weekday || kind.Days?.Contains(weekday) != false);
    }

    private Phrase WhyUnplaced(Shape shape) =>
        room.Any(count => count >= shape.Length)
            ? (Phrase)$"The shift '{shape.Kind.Name}' fits nowhere at the times and on the days when it may start."
            : $"The shift '{shape.Kind.Name}' is longer than any run of rows.";

    private IEnumerable<Placing> Place(Shape shape)
    {
        var (kind, length, pause, breaks, starts) = shape;
        DayLimit? limit = null;
        foreach (int start in starts)
        {
            limit = kind.Most is not int most ? null : limit?.FirstRow == dayStart[start] ? limit : new(kind.Name, dayStart[start], most);
            foreach (int? after in breaks)
            {
                int[] worked = [.. Enumerable.Range(0, length).Where(step => !(step >= after && step < after + pause)).Select(Row)];
                yield return new(kind, start, Row(length - 1), after is int begins ? Row(begins) : null, worked, limit);
            }

            int Row(int step) => (start + step) % rows.Count;
        }
    }

    /// <summary>A kind in rows: its length, that of its break, after how many the break may begin, and where it may start.</summary>
    private sealed record Shape(ShiftKind Kind, int Length, int Pause, int?[] Breaks, int[] Starts);
}
