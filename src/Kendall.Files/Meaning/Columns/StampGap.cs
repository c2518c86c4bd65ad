using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>The time from one column's stamp to another's, as in <c>ended-answered</c>.</summary>
internal sealed class StampGap(Table table, int start, int end)
{
    private readonly StampFormat format = FormatOf(table, start);
    private readonly DateOrder? order = StampFormat.OrderOf(table.Settings.TimeFormat);

    public int Start => start;

    public int End => end;

    /// <summary>The terms, with each column of stamps that is subtracted joined to the one before it.</summary>
    public static List<SumTerm> Pair(Table table, List<SumTerm> terms)
    {
        bool HoldsStamps(int column, bool needsDate) =>
            FormatOf(table, column) is var format
            && table.Sample.Any(row => format.TryRead(row[column], out var stamp) && (stamp.HasDate || !needsDate));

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

        // A time of day that falls by half a day or more has passed midnight.
        seconds = from.Until(to, order);
        seconds += !to.HasDate && seconds <= -43_200 ? 86_400 : 0;
        return null;
    }

    private static StampFormat FormatOf(Table table, int column) =>
        table.Quietly(() => StampFormats.Choose(table, new(column))) is StampFormats.Numbered { IsRelative: false } epoch
        && !ColumnNames.SaysLength(table.Names[column])
            ? epoch
            : StampFormat.Given(table.Settings.TimeFormat) ?? new StampFormat.Written();
}
