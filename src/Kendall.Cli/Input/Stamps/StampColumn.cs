using System.Globalization;
using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Stamps;

/// <summary>
/// Gathers a column's stamps as nanoseconds on one clock: that of its first stamp. It settles what no single stamp can:
/// whether the day or the month comes first, which may show only after millions of rows.
/// </summary>
internal sealed class StampColumn
{
    private readonly Table table;
    private readonly TimeCells cells;
    private readonly StampFormat format;
    private readonly ChunkList<long> clocks = new();

    // Until the order shows, dates are kept day first, with the place of each change in what month first would add.
    private readonly List<(int From, short Days)> ifMonthFirst = [];
    private DateOrder? order;
    private string doubtfulDate = "";
    private Stamp first;
    private Stamp last;
    private bool mixesZones;

    public StampColumn(Table table, TimeCells cells, StampFormat format)
    {
        (this.table, this.cells, this.format) = (table, cells, format);
        order = StampFormats.OrderOf(table.Settings.TimeFormat);
        var readable = cells
            .Sample(table)
            .Select(cell => format.TryRead(cell, out var stamp) ? stamp : (Stamp?)null)
            .OfType<Stamp>()
            .ToList();
        HasDates = 2 * readable.Count(stamp => stamp.HasDate) >= Math.Max(readable.Count, 1);
    }

    public int Count => clocks.Count;

    public bool HasDates { get; }

    /// <summary>Whether the stamps count from a start that the file does not give.</summary>
    public bool IsRelative => format.IsRelative;

    /// <summary>Whether the column's clock is known to be UTC.</summary>
    public bool IsUtc => first.Offset == 0;

    /// <summary>Whether the other reading of dates such as 03/04 is still open, and would move some stamps further than others.</summary>
    public bool GapsAreInDoubt => order is null && ifMonthFirst is not ([] or [(0, _)]);

    public string Words =>
        format.Words
        ?? (first.Order, order) switch
        {
            (DateOrder.None, _) => "times of day",
            (DateOrder.YearFirst, _) => "ISO 8601",
            (DateOrder.MonthName, _) => "dates with month names",
            (_, DateOrder.MonthFirst) => "month-first dates",
            _ => "day-first dates",
        };

    /// <summary>Reads the stamp of the table's row, or rejects the row. <see cref="Keep"/> then adds it.</summary>
    public bool TryRead()
    {
        var text = cells.Text(table.Row);
        if (!format.TryRead(text, out last) || last.HasDate != HasDates)
        {
            table.Reject(cells.First, text.Trim(), format.Wanted);
            return false;
        }

        if (last.Order is DateOrder.DayFirst or DateOrder.MonthFirst && (order ??= last.Order) != last.Order)
        {
            table.Reject(cells.First, text, $"a date with its {(order == DateOrder.DayFirst ? "day" : "month")} first, like the others");
            return false;
        }

        if (last.Order == DateOrder.Either && order is null && doubtfulDate.Length == 0)
        {
            doubtfulDate = Excerpt.Quote(text);
        }

        return true;
    }

    public void Keep()
    {
        first = Count == 0 ? last : first;
        mixesZones |= first.Offset.HasValue != last.Offset.HasValue;
        short pending = order is null ? last.DaysIfMonthFirst : default;
        if (pending != (ifMonthFirst.Count > 0 ? ifMonthFirst[^1].Days : 0))
        {
            ifMonthFirst.Add((Count, pending));
        }

        clocks.Add(OnColumnClock(last));
    }

    /// <summary>Reads a stamp that the user typed, in the column's own format or in any written one.</summary>
    public bool TryReadTyped(string text, out Stamp stamp)
    {
        bool read = StampParser.TryParse(text, out stamp) || format.TryRead(text, out stamp);
        stamp = stamp with { Clock = OnColumnClock(stamp) };
        return read;
    }

    /// <summary>A moment on the column's clock, as ISO 8601 with the parts that the column has.</summary>
    public string Show(long clock) =>
        IsRelative
            ? FormattableString.Invariant($"{clock / 1e9} s")
            : Stamp
                .ToDateTime(clock)
                .ToString(
                    (HasDates ? "yyyy-MM-dd " : "") + (clock % Stamp.Minute == 0 ? "HH:mm" : "HH:mm:ss"),
                    CultureInfo.InvariantCulture
                );

    /// <summary>The stamps in the file's order.</summary>
    public long[] Finish()
    {
        long[] all = clocks.Drain();
        for (int run = 0; order == DateOrder.MonthFirst && run < ifMonthFirst.Count; run++)
        {
            int end = run + 1 < ifMonthFirst.Count ? ifMonthFirst[run + 1].From : all.Length;
            foreach (ref long clock in all.AsSpan(ifMonthFirst[run].From..end))
            {
                clock += ifMonthFirst[run].Days * Stamp.Day;
            }
        }

        if (mixesZones)
        {
            table.Notes.Add(
                $"Only some stamps in column {cells.Label(table)} have an offset from UTC. The others were taken to be on the clock of the first."
            );
        }

        return all;
    }

    /// <summary>
    /// Says that the dates could be read in either order, if so: in a refusal where the result depends on it, and else in a note.
    /// </summary>
    public void SayDoubt(bool matters)
    {
        const string Remedy = "--time-format dd/MM/yyyy or --time-format MM/dd/yyyy";
        if (order is not null || ifMonthFirst.Count == 0)
        {
            return;
        }

        if (matters)
        {
            throw table.File.Refuse(
                $"has ambiguous dates such as {doubtfulDate} in column {cells.Label(table)}: the day or the month could come first. Give {Remedy}.",
                "time-format"
            );
        }

        table.Notes.Add(
            $"The date in {doubtfulDate} is ambiguous, and was read day first. Only the dates shown depend on that; {Remedy} settles it."
        );
    }

    private long OnColumnClock(Stamp stamp) =>
        stamp.Clock
        + (order == DateOrder.MonthFirst ? stamp.DaysIfMonthFirst * Stamp.Day : 0)
        + (stamp.Offset is { } offset ? ((first.Offset ?? 0) - offset) * Stamp.Minute : 0);
}
