using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>The columns of a roster that are each a day.</summary>
/// <param name="Midnights">Of each column, on the clock.</param>
/// <param name="Clock">Of weekdays or of dates.</param>
/// <param name="Row">The row that heads them, if it passed for data, as one of dates above times does.</param>
internal sealed record DayHeadings(Dictionary<int, long> Midnights, StampClock Clock, Row? Row)
{
    private const int RowsSearched = 5;

    /// <summary>Null unless there are two or more.</summary>
    public static DayHeadings? Find(Table table)
    {
        bool hasHeader = table.Names.Count(name => name.Length > 0) > 1;
        var row = hasHeader ? null : table.Sample.Take(RowsSearched).FirstOrDefault(each => AreHeadings(table, each));
        var (days, format) = (DaysIn(row?.Cells() ?? table.Names), new StampFormat.Written());
        if (days.Count < 2)
        {
            return null;
        }

        if (days.Values.Select(day => format.Read(day)).DistinctBy(day => (day?.HasDate, day?.LacksYear)).Count() > 1)
        {
            throw table.Refuse($"has days across its top that are not all weekdays, or all dates. Write them alike.");
        }

        var stamps = new StampColumn(table, "the headings", format, [.. days.Values]);
        foreach (var (column, day) in days)
        {
            _ = stamps.TryRead(day, column);
            stamps.Keep();
        }

        long[] midnights = stamps.Finish();
        stamps.SayDoubt(matters: true);
        return new(days.Keys.Zip(midnights).ToDictionary(), stamps.Clock, row);
    }

    // Rows of a first and a last day have dates too, but so do the rows below them.
    private static bool AreHeadings(Table table, Row row) =>
        DaysIn(row.Cells()).Count > 1 && table.Sample.Count(other => DaysIn(other.Cells()).Count > 1) == 1;

    private static Dictionary<int, string> DaysIn(IEnumerable<string> headings) =>
        headings.Select(MidnightIn).Index().Where(each => each.Item is not null).ToDictionary(each => each.Index, each => each.Item!);

    /// <summary>The stamp that starts a day such as "Monday, 3 March", "Mon start" or "Mon 3".</summary>
    private static string? MidnightIn(string heading)
    {
        static bool IsEdge(string word) => ColumnNames.Has(word, "start", "end", "in", "out", "from", "to", "shift", "time");
        string[] words = [.. heading.Split([' ', '_', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Where(word => !IsEdge(word))];
        string whole = $"{TimeCells.Day(string.Join(' ', words))} 00:00";
        return StampParser.TryParse(whole, out var day) && (day.HasDate || day.Weekday is not null) ? whole
            : words is [var first, [>= '0' and <= '9', ..]] && Weekdays.Named(first) is { } weekday ? $"{Weekdays.Name(weekday)} 00:00"
            : null;
    }
}
