using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

/// <summary>A profile's volumes as a heat map of the week, and as a line through its rows.</summary>
internal static class ProfileCharts
{
    private const int MostColumns = 288,
        MostPoints = 5000;

    public static Chart[] Draw(ProfileResult result)
    {
        string volume = $"arrivals in {Words.Usual.Time(result.Interval, 7)}";
        return WeekMap.Of(result, MostColumns) is { } map ? [Week(map, volume), Line(result, volume)] : [Line(result, volume)];
    }

    private static Chart Week(WeekMap map, string volume)
    {
        double from = (double)map.From / TimeSpan.TicksPerHour,
            to = from + ((double)map.Step * map.Days[0].Length / TimeSpan.TicksPerHour);
        var times = new ChartAxis("time of day")
        {
            Least = from,
            Most = to,
            Step = Math.Ceiling((to - from) / 12),
            Label = hour => FormattableString.Invariant($"{hour:00}:00"),
        };
        var days = new ChartAxis("weekday")
        {
            Least = -0.5,
            Most = 6.5,
            Step = 1,
            Label = day => WeekMap.DayName(Math.Clamp((int)Math.Round(day), 0, 6)),
        };
        return new("The mean week", times, days) { Tiles = (volume, map.Days) };
    }

    private static Chart Line(ProfileResult result, string volume)
    {
        var rows = result.Profile.Rows;

        // Each step shows the busiest of its rows, so that a peak survives in a long log.
        int stride = ((rows.Count - 1) / MostPoints) + 1;
        var points = rows.Chunk(stride).Select((chunk, place) => ((double)place * stride, chunk.Max(row => row.Volume))).ToList();
        points.Add((rows.Count, points[^1].Item2));
        double perDay = 86_400 / result.Interval,
            unit = rows.Count > 2 * perDay && perDay >= 1 ? Math.Round(perDay) : Math.Max(Math.Round(perDay / 24), 1);
        unit = unit * 2 > rows.Count ? 1 : unit;
        var times = new ChartAxis("start of the interval")
        {
            Step = unit * Math.Ceiling(rows.Count / unit / (result.Repeats ? 8 : 5)),
            Label = place => place < rows.Count ? result.Log.Time(rows[Math.Max((int)Math.Round(place), 0)]) : "",
        };
        return new(ProfileView.Headline(result), times, new(volume) { Least = 0 }) { Series = [new("volume", points, SeriesStyle.Steps)] };
    }
}
