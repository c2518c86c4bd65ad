namespace Kendall.Cli.Commands.Profile;

/// <summary>The mean week as a grid of volumes, from the earliest time of day with arrivals to the latest.</summary>
/// <param name="Days">A row for each weekday, from Monday. NaN is a time that the log does not cover.</param>
/// <param name="From">The ticks from midnight to the first column.</param>
/// <param name="Step">The ticks in a column, which may hold the mean of several intervals.</param>
internal sealed record WeekMap(double[][] Days, long From, long Step)
{
    public double Most => Days.SelectMany(day => day).Where(double.IsFinite).Max();

    public static string DayName(int day) => $"{(DayOfWeek)((day + 1) % 7)}"[..3];

    /// <summary>Null if the log shows no week.</summary>
    public static WeekMap? Of(ProfileResult result, int mostColumns)
    {
        if (result.Log.Week is not { } week)
        {
            return null;
        }

        const long OneDay = TimeSpan.TicksPerDay;
        long step = (long)Math.Round(result.Interval * TimeSpan.TicksPerSecond);
        var rows = week.Rows.Select(row => (Start: (long)Math.Round(row.Start / result.Interval) * step, row.Volume)).ToList();
        var open = rows.Where(row => row.Volume > 0).Select(row => row.Start % OneDay).ToList();
        long from = open.Min(),
            intervals = ((open.Max() - from) / step) + 1,
            width = step * (((intervals - 1) / mostColumns) + 1);
        int columns = (int)((open.Max() - from) / width) + 1;
        var cells = rows.Where(row => row.Start % OneDay >= from)
            .ToLookup(row => (row.Start / OneDay, ((row.Start % OneDay) - from) / width), row => row.Volume);
        double[] Day(int day) =>
            [.. Enumerable.Range(0, columns).Select(column => cells[(day, column)].DefaultIfEmpty(double.NaN).Average())];
        return new([.. Enumerable.Range(0, 7).Select(Day)], from, width);
    }
}
