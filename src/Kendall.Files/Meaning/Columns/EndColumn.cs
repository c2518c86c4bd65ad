using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>The stamps at which rows ended, which give their durations.</summary>
internal sealed class EndColumn
{
    // An end with no date that would be further into the next day is an end before the start, unless it is a shift's.
    private const long LongestOvernight = 18 * Stamp.Hour;

    private readonly Table table;
    private readonly StampFormat format;
    private readonly StampColumn starts;
    private readonly bool sharesDate,
        areShifts;

    // Until the order of day and month shows, durations are day first. These are the rows in which that matters.
    private readonly List<(int Row, double Seconds)> ifMonthFirst = [];

    /// <param name="table">Takes the refusals.</param>
    /// <param name="cells">Where the ends are.</param>
    /// <param name="startCells">Where the starts are.</param>
    /// <param name="starts">Has read the row's start before its end is read.</param>
    /// <param name="areShifts">If so, they are read as ranges are: 07:00 to 07:00 and 00:00 to 23:59 are whole days.</param>
    public EndColumn(Table table, TimeCells cells, TimeCells startCells, StampColumn starts, bool areShifts = false)
    {
        (this.table, Cells, this.starts, this.areShifts) = (table, cells, starts, areShifts);
        if (cells.Last == startCells.Last)
        {
            throw new ReadException($"--end-column names the column of the arrivals. Give each its own.");
        }

        sharesDate = cells.Second is not null && cells.First == startCells.First;
        format = StampFormats.Choose(table, cells)
            ?? (areShifts ? starts.Format : null)
            ?? throw table.File.Refuse(
                $"has plain numbers in column {cells.Label(table)}, and no stamps. If they are lengths of time, name them with --duration-column.",
                "end-column"
            );
    }

    public TimeCells Cells { get; }

    /// <summary>Whether every end that has been read is a date without a time.</summary>
    public bool AreDates { get; private set; } = true;

    /// <summary>Reads the seconds since the row's own stamp, or rejects the row.</summary>
    /// <param name="row">The place that the duration will have in <see cref="Mend"/>.</param>
    /// <param name="seconds">The duration.</param>
    public bool TryRead(int row, out double seconds)
    {
        var text = Cells.Text(table.Row);
        var start = starts.Last;
        seconds = 0;
        if (!format.TryRead(text, out var end) || (end.HasDate && !start.HasDate) || end.LacksYear != (end.HasDate && start.LacksYear))
        {
            return table.Reject(Cells.Last, text.Trim(), $"the stamp at which it ended, like the others");
        }

        if (!starts.TryTakeOrder(end, text, Cells.Last))
        {
            return false;
        }

        AreDates &= end is { HasDate: true, HasTime: false };
        double dayFirst = Length(start, end),
            monthFirst = dayFirst + (end.HasDate ? 86_400.0 * (end.DaysIfMonthFirst - start.DaysIfMonthFirst) : 0);
        if (starts.Order is null && (dayFirst < 0) != (monthFirst < 0))
        {
            starts.Settle(dayFirst < 0 ? DateOrder.MonthFirst : DateOrder.DayFirst);
        }

        seconds = starts.Order == DateOrder.MonthFirst ? monthFirst : dayFirst;
        if (seconds < 0)
        {
            return table.Reject(Cells.Last, $"the end, {Excerpt.Quote(text.Trim())}, is before the start. Mend it");
        }

        if (starts.Order is null && monthFirst != dayFirst)
        {
            ifMonthFirst.Add((row, monthFirst));
            starts.Weigh(end);
        }

        starts.WeighHalf(end);
        return true;
    }

    /// <summary>Corrects the durations that were read before the month was known to come first.</summary>
    public void Mend(double[] durations)
    {
        if (starts.Order == DateOrder.MonthFirst)
        {
            ifMonthFirst.ForEach(each => durations[each.Row] = each.Seconds);
        }

        ifMonthFirst.Clear();
    }

    private double Length(in Stamp start, in Stamp end)
    {
        Int128 length = (Int128)end.Clock - start.Clock - (((end.Offset - start.Offset) ?? 0) * Stamp.Minute);
        if (!sharesDate && !end.HasDate && !start.HasDate && end.Weekday - start.Weekday is int days and not 0)
        {
            length = (length + (days * Stamp.Day) + Stamp.Week) % Stamp.Week;
        }
        else if (!format.IsRelative && (sharesDate || !end.HasDate))
        {
            long sameDay = Stamp.TimeOfDay((long)(length % Stamp.Day));
            bool passesMidnight = Stamp.TimeOfDay(start.Clock) + sameDay >= Stamp.Day;
            length =
                areShifts ? (sameDay == 0 ? Stamp.Day : sameDay)
                : passesMidnight && sameDay > LongestOvernight ? -1
                : sameDay;
        }
        else if (areShifts && length < 0 && end.HasTime && end.Clock == Stamp.Floor(start.Clock, Stamp.Day))
        {
            // The midnight that ends a day is often written under that day's date.
            length += Stamp.Day;
        }
        else if (end.LacksYear && length < -182 * Stamp.Day)
        {
            length += 366 * Stamp.Day;
        }

        if (areShifts && !format.IsRelative && length > 0 && length < Stamp.Day && Stamp.TimeOfDay(end.Clock) / Stamp.Minute % 5 == 4)
        {
            return StampParser.RangeSeconds((long)length);
        }

        return length < 0 || length > long.MaxValue ? (double)length / Stamp.Second : Stamp.Seconds((long)length);
    }
}
