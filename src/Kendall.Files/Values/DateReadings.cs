namespace Kendall.Files.Values;

/// <summary>Follows a column's dates under each way of reading them, since only the whole column shows which way makes sense.</summary>
internal sealed class DateReadings
{
    private long lastDay = long.MinValue;
    private short lastShift;

    // The latest date as it was read and as it would be exchanged, each with the least travel that ends there.
    private (int Day, long Travel)[] ways = [];

    /// <summary>The dates as they were read, which is day first where the order is open.</summary>
    public Track AsRead { get; private set; } = new();

    public Track MonthFirst { get; private set; } = new();

    /// <summary>With day and month exchanged wherever both are 12 or less, as a spreadsheet in the wrong locale leaves them.</summary>
    public Track Exchanged { get; private set; } = new();

    /// <summary>With a two-digit year and the day exchanged.</summary>
    public Track YearFirst { get; private set; } = new();

    /// <summary>The least <see cref="Track.Travel"/> if each date by itself may have its day and month exchanged.</summary>
    public long LeastTravel => ways.Select(way => way.Travel).DefaultIfEmpty().Min();

    public bool HasDayPast12 { get; private set; }

    /// <summary>Whether month first would move some dates further than others.</summary>
    public bool ShiftsDiffer { get; private set; }

    public void Add(long clock, short daysIfMonthFirst, bool hasShortYear)
    {
        if (clock >= lastDay && clock < lastDay + Stamp.Day && daysIfMonthFirst == lastShift)
        {
            return;
        }

        ShiftsDiffer |= lastDay != long.MinValue && daysIfMonthFirst != lastShift;
        (lastDay, lastShift) = (Stamp.Floor(clock, Stamp.Day), daysIfMonthFirst);
        var date = DateOnly.FromDateTime(Stamp.ToDateTime(lastDay));
        HasDayPast12 |= date.Day > 12;
        AsRead.Add(date);
        MonthFirst.Add(date.AddDays(daysIfMonthFirst));
        var exchanged = date.Day <= 12 ? new(date.Year, date.Day, date.Month) : date;
        Exchanged.Add(exchanged);
        ways = [Reach(date.DayNumber), Reach(exchanged.DayNumber)];
        bool canTurn = hasShortYear && date.Year % 100 >= 1 && date.Year % 100 <= DateTime.DaysInMonth(2000 + date.Day, date.Month);
        YearFirst.Add(canTurn ? new(2000 + date.Day, date.Month, date.Year % 100) : null);
    }

    /// <summary>Takes the month-first reading as the one that was read.</summary>
    public void TurnMonthFirst()
    {
        (AsRead, Exchanged, MonthFirst, YearFirst) = (MonthFirst, AsRead, new(), new());
        YearFirst.Add(null);
        lastDay = long.MinValue;
    }

    private (int Day, long Travel) Reach(int day) =>
        (day, ways is [var one, var other] ? Math.Min(one.Travel + Math.Abs(day - one.Day), other.Travel + Math.Abs(day - other.Day)) : 0);

    /// <summary>One reading of the dates, in the file's order.</summary>
    internal sealed class Track
    {
        private int first = int.MaxValue,
            last = int.MinValue;
        private int? previous;

        /// <summary>Whether every date exists in this reading.</summary>
        public bool IsPossible { get; private set; } = true;

        /// <summary>The days from the earliest date to the latest.</summary>
        public int Span => previous is null ? 0 : last - first;

        /// <summary>The days from each date to the next, added up. It is <see cref="Span"/> for dates in order.</summary>
        public long Travel { get; private set; }

        public bool AllStartMonths { get; private set; } = true;

        public void Add(DateOnly? date)
        {
            IsPossible &= date is not null;
            if (date is { DayNumber: var day, Day: var dayOfMonth })
            {
                Travel += Math.Abs(day - (previous ?? day));
                (first, last, previous) = (Math.Min(first, day), Math.Max(last, day), day);
                AllStartMonths &= dayOfMonth == 1;
            }
        }
    }
}
