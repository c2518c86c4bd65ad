using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>
/// Gathers a column's stamps as nanoseconds on one clock: that of its first stamp. It settles what no single stamp can, such as
/// whether the day or the month comes first, which may show only after millions of rows.
/// </summary>
internal sealed class StampColumn
{
    private static readonly Phrase OrderRemedy = $"--time-format dd/MM/yyyy or --time-format MM/dd/yyyy";

    // One reading of the dates makes sense, and another does not, if the other spreads them over so many times the days.
    private const int ClearRatio = 4;

    // Any two stamps must be less than 2^63 nanoseconds apart.
    private const int LongestSpanInDays = 290 * 365;

    private readonly Table table;
    private readonly string label,
        yearFirst;
    private readonly StampFormat format;
    private readonly ChunkList<long> clocks = new();
    private readonly DateReadings readings = new();
    private readonly SummerTime summerTime = new();
    private readonly ClockKind kind;
    private readonly bool lacksYear,
        isOnePlace;

    // Until the order shows, dates are kept day first, with the place of each change in what month first would add.
    private readonly List<(int From, short Days)> ifMonthFirst = [];
    private List<(long From, long Ahead)> stretches = [];
    private string doubtfulDate = "";
    private Stamp? first;
    private Stamp last;
    private long lastKept;
    private int lastKnownHalf = -1;
    private (long From, long To, short? Offset, long Shift) plainDay;
    private bool mixesZones,
        hasTimes;

    /// <param name="table">Takes the refusals and the notes.</param>
    /// <param name="label">The column as a message calls it.</param>
    /// <param name="format">That of all the stamps.</param>
    /// <param name="sample">The first of them.</param>
    public StampColumn(Table table, string label, StampFormat format, List<string> sample)
    {
        (this.table, this.label, this.format) = (table, label, format);
        Order = StampFormat.OrderOf(table.Settings.TimeFormat);
        yearFirst = format is StampFormat.PatternedDate ? "yyMMdd or ddMMyy" : sample is [[_, _, '.', ..], ..] ? "yy.MM.dd" : "yy/MM/dd";
        var readable = sample.Select(cell => format.Read(cell)).OfType<Stamp>().ToList();
        bool Most(Predicate<Stamp> are) => 2 * readable.FindAll(are).Count >= Math.Max(readable.Count, 1);
        kind =
            format.IsRelative ? ClockKind.Relative
            : Most(stamp => stamp.HasDate) ? ClockKind.Dated
            : Most(stamp => stamp.Weekday is not null) ? ClockKind.Weekly
            : ClockKind.Daily;
        lacksYear = Most(stamp => stamp.LacksYear);
        isOnePlace = readable.TrueForAll(stamp => stamp.Offset == readable[0].Offset) || SummerTime.Explains(readable);
        if (table.Settings.Year is not null && !lacksYear)
        {
            throw new ReadException($"Leave out --year: it is for dates that have no year, unlike those in column {label}.");
        }
    }

    public StampClock Clock =>
        new StampClock(kind, first?.Offset, lacksYear && table.Settings.Year is null) { Stretches = stretches } is var even
        && FollowsSummerTime
            ? even with { Stretches = [], Even = even }
            : even;

    public StampFormat Format => format;

    /// <summary>Whether the day or the month comes first, once that is known.</summary>
    public DateOrder? Order { get; private set; }

    /// <summary>The stamp that <see cref="TryRead"/> read, as it is written.</summary>
    public Stamp Last => last;

    /// <summary>Whether no later row can move the stamps so far, so that they may be taken with <see cref="Drain"/>.</summary>
    public bool IsSettled => kind is ClockKind.Dated or ClockKind.Relative && !lacksYear && (Order is not null || doubtfulDate.Length == 0);

    /// <summary>Whether the other reading of dates such as 03/04 is still open, and would move some stamps further than others.</summary>
    public bool GapsAreInDoubt => Order is null && readings.ShiftsDiffer;

    /// <summary>Whether the stamps are kept as their own clock shows them, so that it skips or repeats an hour at summer time.</summary>
    public bool FollowsSummerTime
    {
        get;
        init => field = value && isOnePlace;
    }

    public string Words =>
        format.Words
        ?? (first?.Order, Order) switch
        {
            (DateOrder.None, _) => kind == ClockKind.Weekly ? "weekdays and times" : "times of day",
            (DateOrder.YearFirst, _) => "ISO 8601",
            (DateOrder.MonthName, _) => "dates with month names",
            (_, DateOrder.MonthFirst) => "month-first dates",
            _ => "day-first dates",
        };

    /// <summary>Reads a stamp of the table's row, or rejects the row for that column. <see cref="Keep"/> then adds it.</summary>
    public bool TryRead(ReadOnlySpan<char> text, int column)
    {
        bool fits =
            (format.TryRead(text, out last) || TryReadPastMidnight(text))
            && last.HasDate == (kind == ClockKind.Dated)
            && last.LacksYear == lacksYear
            && (kind != ClockKind.Weekly || last.Weekday is not null);
        return fits ? TryTakeOrder(last, text, column) : table.Reject(column, text.Trim(), format.Wanted);
    }

    /// <summary>Learns the order of day and month from a stamp of the row, or rejects the row if that contradicts the others.</summary>
    public bool TryTakeOrder(in Stamp stamp, ReadOnlySpan<char> text, int column)
    {
        if (stamp.Order is DateOrder.DayFirst or DateOrder.MonthFirst && Order != stamp.Order)
        {
            if (Order is not null)
            {
                string part = Order == DateOrder.DayFirst ? "day" : "month";
                return table.Reject(column, text, $"a date with its {part} first, like the others");
            }

            Settle(stamp.Order);
        }
        else if (stamp.DaysIfMonthFirst != 0 && Order is null && doubtfulDate.Length == 0)
        {
            doubtfulDate = Excerpt.Quote(text);
        }

        return true;
    }

    public void Settle(DateOrder order)
    {
        Order = order;
        if (order == DateOrder.MonthFirst)
        {
            readings.TurnMonthFirst();
        }
    }

    /// <summary>Lets a stamp of another column, such as the row's end, count towards which reading of the dates makes sense.</summary>
    public void Weigh(in Stamp stamp) => readings.Add(Written(stamp), Order is null ? stamp.DaysIfMonthFirst : default, stamp.HasShortYear);

    /// <summary>Takes what a time of the row at hand shows: its own half of the day, or that the whole table has a 24-hour clock.</summary>
    public void WeighHalf(in Stamp stamp)
    {
        if (kind == ClockKind.Daily)
        {
            // A range that is written to end at 12:59 has been lengthened to 13:00.
            long end = Stamp.TimeOfDay(stamp.Clock + (stamp.RangeSeconds * Stamp.Second) - Math.Sign(stamp.RangeSeconds));
            bool has24Hours = end is < Stamp.Hour - 1 or >= 13 * Stamp.Hour;
            lastKnownHalf = Math.Max(lastKnownHalf, stamp.SaysHalf ? clocks.Count : has24Hours ? int.MaxValue : -1);
        }
    }

    public void Keep()
    {
        // Nearly every row is on the same day and clock as the one before, and has nothing more to tell.
        if (
            last.Clock >= plainDay.From
            && last.Clock < plainDay.To
            && last.DaysIfMonthFirst == 0
            && last.Offset == plainDay.Offset
            && hasTimes
        )
        {
            clocks.Add(lastKept = last.Clock + plainDay.Shift);
            return;
        }

        first ??= last;
        if (last.Offset != first.Value.Offset)
        {
            CheckZones(first.Value, last);
        }

        if (last.Offset - first.Value.Offset is { } minutes)
        {
            summerTime.Add(clocks.Count, minutes);
        }

        short pending = Order is null ? last.DaysIfMonthFirst : default;
        if (pending != (ifMonthFirst.Count > 0 ? ifMonthFirst[^1].Days : 0))
        {
            ifMonthFirst.Add((clocks.Count, pending));
        }

        if (kind == ClockKind.Dated)
        {
            Weigh(last);
        }

        hasTimes |= last.HasTime;
        WeighHalf(last);
        clocks.Add(lastKept = OnColumnClock(last));
        long day = Stamp.Floor(last.Clock, Stamp.Day);
        bool isPlain = last.DaysIfMonthFirst == 0 && kind is ClockKind.Dated or ClockKind.Relative;
        plainDay = isPlain ? (day, day + Stamp.Day, last.Offset, lastKept - last.Clock) : default;
    }

    /// <summary>
    /// Reads a stamp that the user typed, in the column's own format or in any written one. It needs <see cref="Finish"/>.
    /// </summary>
    public bool TryReadTyped(string text, long start, out Stamp stamp)
    {
        if (!StampParser.TryParse(text, out stamp) && !format.TryRead(text, out stamp))
        {
            return false;
        }

        long clock = OnColumnClock(stamp);
        if (stamp.HasDate && kind == ClockKind.Dated && (stamp.LacksYear || Clock.LacksYear))
        {
            int year = Stamp.ToDateTime(start).Year;
            bool isNextYear = MissingParts.InYear(clock, year) < start - (182 * Stamp.Day) && year < Stamp.LastYear;
            clock = MissingParts.InYear(clock, isNextYear ? year + 1 : year);
        }

        stamp = stamp with { Clock = clock };
        return true;
    }

    /// <summary>Takes out the stamps that were kept so far, in the file's order.</summary>
    public long[] Drain() => FindSummerTime(TakeClocks());

    /// <summary>Weighs the readings against the whole column, and takes out the last stamps.</summary>
    public long[] Finish()
    {
        PreferConsecutiveDays();
        CheckDates();
        long[] all = TakeClocks();
        if (lacksYear && all.Length > 0)
        {
            CountYears(all);
        }
        else if (kind == ClockKind.Daily && MissingParts.CountAfternoons(all, lastKnownHalf))
        {
            table.Warn(
                "assumed-afternoon",
                $"The times in column {label} run on from 12 to 1 o'clock with no AM or PM. The later ones were read as PM."
            );
        }

        if (mixesZones)
        {
            table.Warn(
                "mixed-zones",
                $"Only some stamps in column {label} have an offset from UTC. The others were taken to be on the clock of the first."
            );
        }

        return summerTime.HasOtherOffset ? FindSummerTime(all) : all;
    }

    /// <summary>
    /// Says that the dates could be read in either order, if so: in a refusal where the result depends on it, and else in a note.
    /// </summary>
    public void SayDoubt(bool matters)
    {
        if (Order is not null || doubtfulDate.Length == 0)
        {
            return;
        }

        if (matters)
        {
            throw table.File.Refuse(
                $"has ambiguous dates such as {doubtfulDate} in column {label}: the day or the month could come first. Give {OrderRemedy}.",
                "time-format"
            );
        }

        table.Note(
            "assumed-date-order",
            $"The date in {doubtfulDate} is ambiguous, and was read day first. "
                + $"Only the dates shown depend on that; {OrderRemedy} settles it.",
            "time-format"
        );
    }

    private long[] TakeClocks()
    {
        if (readings.AsRead.Span > LongestSpanInDays)
        {
            throw table.File.Refuse($"has stamps more than 290 years apart in column {label}. Leave out the stray ones with --where.");
        }

        long[] all = clocks.Drain();
        for (int run = 0; Order == DateOrder.MonthFirst && run < ifMonthFirst.Count; run++)
        {
            int end = run + 1 < ifMonthFirst.Count ? ifMonthFirst[run + 1].From : all.Length;
            foreach (ref long clock in all.AsSpan(ifMonthFirst[run].From..end))
            {
                clock += ifMonthFirst[run].Days * Stamp.Day;
            }
        }

        ifMonthFirst.Clear();
        return all;
    }

    private long[] FindSummerTime(long[] all)
    {
        if (kind == ClockKind.Dated && first?.Offset is not null)
        {
            summerTime.Take(all, areShown: FollowsSummerTime);
            stretches = (summerTime.HasOtherOffset ? summerTime.Stretches() : null) ?? [];
        }

        return all;
    }

    private bool TryReadPastMidnight(ReadOnlySpan<char> text) =>
        format is StampFormat.Written
        && first is not null
        && StampParser.TryParse(text, StampStyles.HoursPassMidnight, out last)
        && Math.Abs(OnColumnClock(last) - lastKept) <= 6 * Stamp.Hour;

    private void CheckZones(in Stamp one, in Stamp other)
    {
        mixesZones |= one.Offset.HasValue != other.Offset.HasValue;
        if ((one.HasVagueZone || other.HasVagueZone) && one.Offset - other.Offset is not (null or 60 or -60))
        {
            throw table.File.Refuse(
                $"mixes zones in column {label}, as in {table.Place(table.Row)}, and IST, CST and AST each name several. Write offsets such as +05:30 in their place."
            );
        }
    }

    private void PreferConsecutiveDays()
    {
        if (!GapsAreInDoubt)
        {
            return;
        }

        bool isMonthFirst = readings.MonthFirst.Span < readings.AsRead.Span;
        var (near, far) = isMonthFirst ? (readings.MonthFirst, readings.AsRead) : (readings.AsRead, readings.MonthFirst);

        // 1/1, 2/1 and 3/1 are as likely to be three months as three days.
        if (ClearRatio * near.Span <= far.Span && (hasTimes || !far.AllStartMonths))
        {
            Settle(isMonthFirst ? DateOrder.MonthFirst : DateOrder.DayFirst);
            table.Doubt(
                "assumed-date-order",
                $"Dates such as {doubtfulDate} were read {(isMonthFirst ? "month" : "day")} first, since the days then follow each other.",
                $"that is wrong",
                new("time-format", isMonthFirst ? "dd/MM/yyyy" : "MM/dd/yyyy")
            );
        }
    }

    /// <summary>Dates that exist can still be misread, or have been mangled before they got here.</summary>
    private void CheckDates()
    {
        var (read, turned, exchanged) = (readings.AsRead, readings.YearFirst, readings.Exchanged);
        if (table.Settings.TimeFormat is null && turned.IsPossible && read.Span > 0 && 50 * turned.Span < read.Span)
        {
            throw table.Refuse(
                $"has dates in column {label} that lie years apart, but would follow each other with day and year exchanged. "
                    + $"Give their pattern with --time-format, such as {yearFirst}."
            );
        }

        bool areOutOfOrder = !lacksYear && readings.HasDayPast12 && read.Travel > read.Span + 28;
        if (areOutOfOrder && ClearRatio * exchanged.Travel < read.Travel)
        {
            Phrase doubt =
                $"has dates in column {label} that are out of order, and fall into order if day and month are exchanged wherever both are "
                + $"12 or less. A spreadsheet does that to a file from another country.";
            if (table.Settings.TimeFormat is null)
            {
                throw table.Refuse($"{doubt} Export it again. If the dates are right, give their pattern with --time-format.");
            }

            table.Warn("swapped-dates", $"The file {doubt}");
        }
        else if (areOutOfOrder && 10 * (readings.LeastTravel - read.Span) < read.Travel - read.Span)
        {
            table.Warn(
                "swapped-dates",
                $"Some dates in column {label} are out of order, and fall into order if their day and month are exchanged. "
                    + $"They were read as they stand, so mend them in the file if they are wrong."
            );
        }
    }

    private void CountYears(long[] all)
    {
        Phrase since = table.Settings.Year is { } year ? (Phrase)$" from --year {year}" : $"";
        int firstYear = MissingParts.CountYears(all, table.Settings.Year)
            ?? throw table.File.Refuse(
                $"has dates with no year in column {label}, and they fit no years that follow each other{since}. Check their order, "
                    + $"and any 29 February.",
                "year"
            );
        if (table.Settings.Year is not null)
        {
            return;
        }

        long march = Stamp.FromDateTime(new(firstYear, 3, 1)).Clock;
        bool passesFebruary = Array.Exists(all, clock => clock >= march && all[0] < march) || all.Max() >= march + (365 * Stamp.Day);
        Phrase undated = $"The dates in column {label} have no year";
        table.Say(
            passesFebruary && firstYear > Stamp.StandInYear
                ? Notice.Warning("assumed-year", $"{undated}, so February was given 28 days. --year settles it.", "year")
                : Notice.Note("assumed-year", $"{undated}. Where one is shown, it is a stand-in; --year gives the true one.", "year")
        );
    }

    /// <summary>What the stamp's own clock shows, in the order of day and month that is known so far.</summary>
    private long Written(in Stamp stamp) =>
        stamp.Clock
        + (Order == DateOrder.MonthFirst ? stamp.DaysIfMonthFirst * Stamp.Day : 0)
        + (kind == ClockKind.Weekly && !stamp.HasDate ? (stamp.Weekday ?? 0) * Stamp.Day : 0);

    private long OnColumnClock(in Stamp stamp)
    {
        int shift = stamp.Offset is { } offset ? (first?.Offset ?? 0) - offset : 0;
        return Written(stamp) + (FollowsSummerTime && Math.Abs(shift) is 30 or 60 ? 0 : shift * Stamp.Minute);
    }
}
