using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>The time from one column's stamp to another's, as in <c>ended-answered</c>.</summary>
internal sealed class StampGap(Table table, int start, int end)
{
    private readonly StampFormat format = FormatOf(table);

    public int Start => start;

    public int End => end;

    /// <summary>The terms, with each column of stamps that is subtracted joined to the one before it.</summary>
    public static List<SumTerm> Pair(Table table, List<SumTerm> terms)
    {
        var format = FormatOf(table);
        bool HoldsStamps(int column, bool needsDate) =>
            table.Sample.Any(row => format.TryRead(row[column], out var stamp) && (stamp.HasDate || !needsDate));

        // 3:20 could be a length of time too, so without a date the names must speak of moments.
        bool AreStamps(int end, int start)
        {
            bool saysMoments =
                (ColumnNames.SaysEnd(table.Names[end]) || ColumnNames.SaysStart(table.Names[start]))
                && !ColumnNames.SaysLength(table.Names[end])
                && !ColumnNames.SaysLength(table.Names[start]);
            return HoldsStamps(end, needsDate: !saysMoments) && HoldsStamps(start, needsDate: !saysMoments);
        }

        List<SumTerm> paired = [];
        foreach (var term in terms)
        {
            if (
                paired is [.., { Column: { } end, Factor: 1, IsTimed: false, Divisor: null, Since: null } before]
                && term is { Column: { } start, Factor: -1, IsTimed: false, Divisor: null }
                && AreStamps(end, start)
            )
            {
                paired[^1] = before with { Since = start };
            }
            else
            {
                paired.Add(term);
            }
        }

        return paired;
    }

    /// <summary>The column whose cell is no stamp, if either is not. The seconds are below 0 if the end comes first.</summary>
    public int? Fault(Row row, out double seconds)
    {
        seconds = 0;
        if (!format.TryRead(row[start], out var from))
        {
            return start;
        }

        if (!format.TryRead(row[end], out var to) || to.HasDate != from.HasDate)
        {
            return end;
        }

        // Where the day and the month could be either way, the wrong order adds months or takes them away.
        double dayFirst = ((double)((Int128)to.Clock - from.Clock) / Stamp.Second) - (60.0 * ((to.Offset - from.Offset) ?? 0)),
            monthFirst = dayFirst + (86_400.0 * (to.DaysIfMonthFirst - from.DaysIfMonthFirst));
        var known = from.Order == DateOrder.Either ? to.Order : from.Order;
        bool isMonthFirst =
            known == DateOrder.Either
                ? StampFormat.OrderOf(table.Settings.TimeFormat) is { } given
                    ? given == DateOrder.MonthFirst
                    : monthFirst >= 0 && (dayFirst < 0 || monthFirst < dayFirst)
                : known == DateOrder.MonthFirst;
        seconds = isMonthFirst ? monthFirst : dayFirst;

        // A time of day that falls by half a day or more has passed midnight.
        seconds += !to.HasDate && seconds <= -43_200 ? 86_400 : 0;
        return null;
    }

    private static StampFormat FormatOf(Table table) => StampFormat.Given(table.Settings.TimeFormat) ?? new StampFormat.Written();
}
