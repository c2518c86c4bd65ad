using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>A table of volumes with days across its top and intervals down its side, or the other way round.</summary>
internal sealed class Grid(Table table, List<(int Column, string Heading)> across, TimeCells? side, bool hasDaysAcross)
{
    private const int FewestHours = 4;

    public IEnumerable<int> Columns => across.Select(each => each.Column);

    /// <summary>The column of intervals or days; null if the rows of a grid with intervals across are no days.</summary>
    public TimeCells? Side => side;

    public string Words =>
        $"a grid with {(hasDaysAcross ? "days" : "intervals")} across, "
        + $"from {table.Label(across[0].Column)} to {table.Label(across[^1].Column)}";

    public static Grid? Find(Table table)
    {
        var pattern = StampFormat.Given(table.Settings.TimeFormat);
        Stamp? Read(string text) => StampParser.TryParse(text, out var stamp) || pattern?.TryRead(text, out stamp) == true ? stamp : null;
        bool IsDay(string text) => Weekdays.Named(text) is not null || Read(text) is { HasDate: true, HasTime: false };

        var headings = table.Names.Select((name, column) => (Column: column, Heading: name)).ToList();
        var days = headings.ConvertAll(each => (each.Column, Heading: DayIn(each.Heading))).FindAll(each => IsDay(each.Heading));
        var times = headings.FindAll(each => Read(each.Heading) is { HasTime: true });
        var hours = headings.FindAll(each => NumberText.TryWhole(each.Heading, out int hour) && hour <= 24);
        if (times.Count == 0 && hours.Count >= FewestHours)
        {
            // Hours that are numbered up to 24 end at their numbers.
            int Hour(string heading) => NumberText.TryWhole(heading, out int hour) ? hour : 0;
            int lag = hours.Exists(each => Hour(each.Heading) == 24) && !hours.Exists(each => Hour(each.Heading) == 0) ? 1 : 0;
            times = hours.ConvertAll(each => (each.Column, $"{Hour(each.Heading) - lag}:00"));
        }

        if (days.Count >= 2 && days.Count > times.Count)
        {
            var intervals = TimeColumns
                .Find(table, days.Select(each => (int?)each.Column))
                .Find(cells => cells.Second is null && cells.Sample(table).Exists(cell => Read(cell) is { HasDate: false }));
            return intervals is null ? null : new(table, days, intervals, hasDaysAcross: true);
        }

        if (times.Count < 2)
        {
            return null;
        }

        // A date goes before a weekday.
        int? labels = table.Settings.TimeColumn is { } given
            ? table.Column(given, "time-column")
            : table
                .Columns.Except(times.Select(each => each.Column))
                .Where(column => 2 * table.Sample.Count(row => IsDay(TimeCells.Day(row[column]).ToString())) >= table.Sample.Count)
                .OrderBy(column => Weekdays.Named(table.Sample[0][column]) is not null)
                .FirstOrNull();
        TimeCells? side = labels is { } dates && Read(times[0].Heading) is { HasDate: false } ? new(dates) : null;
        return labels is null && hours.Count >= FewestHours ? null : new(table, times, side, hasDaysAcross: false);
    }

    /// <summary>Each of a row's volumes, with the text of its stamp.</summary>
    public IEnumerable<(int Column, string Stamp)> Cells(Row row)
    {
        string own = side is null ? "" : (hasDaysAcross ? side.Text(row) : TimeCells.Day(side.Text(row))).ToString();
        string Stamp(string heading) => hasDaysAcross ? $"{heading} {own}" : side is null ? heading : $"{own} {heading}";
        return across.Select(each => (each.Column, Stamp(each.Heading)));
    }

    /// <summary>The day in a heading such as "Monday" or "Mon calls".</summary>
    private static string DayIn(string heading)
    {
        string[] words = heading.Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries);
        string rest = string.Join(' ', words.Where(word => !ColumnNames.SaysVolume(word) && !VolumeNames.IsForecast(word)));
        return TimeCells.Day(rest).ToString();
    }
}
