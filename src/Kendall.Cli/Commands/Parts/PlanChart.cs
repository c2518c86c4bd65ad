using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>A plan as a picture: the servers through the day, and under them how each target fares.</summary>
internal static class PlanChart
{
    // More steps than this could not be told apart. It allows a week of half hours, or a year of days.
    private const int MostSteps = 400;
    private const int LettersAcross = 100;
    private const double Minute = 60, Hour = 3600, Day = 86_400;

    public static Chart[] Plot(PlanResult result, Targets targets)
    {
        var (rows, words) = (result.Rows.ToArray(), Words.Usual);
        int perStep = rows.Length <= MostSteps ? 1 : RoundCount((double)rows.Length / MostSteps, result.Forecast.Interval);
        ChartSeries Peaks(string name, string field)
        {
            double[] peaks = [.. rows.Chunk(perStep).Select(step => step.Max(row => Convert.ToDouble(row[field], null)))];
            return new(name, [.. peaks.Select((peak, step) => ((double)step * perStep, peak)), (rows.Length, peaks[^1])], SeriesStyle.Steps);
        }

        var across = Across(result);
        var staffing = new Chart(
            perStep == 1 ? "Servers in each interval" : $"Servers at the peak of every {words.Time(perStep * result.Forecast.Interval)}",
            across,
            new("servers") { Least = 0, IsWhole = true })
        {
            Subtitle = PlanView.Headline(result),
            Series =
            [
                Peaks("servers needed", "servers"),
                .. perStep > 1 ? [] : new[] { Peaks("offered load (erlangs)", "offeredLoad") },
                .. rows[0]["scheduled"] is null ? [] : new[] { Peaks("to schedule", "scheduled") },
            ],
        };
        var shown = MeasureColumn.In(rows).Where(column => perStep == 1 && targets[column.Target] is not null);
        var points = rows.Select((row, place) => (place + 0.5, row));
        return [staffing, .. shown.Select(column => column.Plot(across, [("planned", points)], targets, result.Scenario.Within, words))];
    }

    /// <summary>The axis counts rows, so that nights and weekends with no rows take no room.</summary>
    private static ChartAxis Across(PlanResult result)
    {
        const int LongestLabel = 16;
        var rows = result.Forecast.Rows;
        string[] labels = [.. rows.Select((row, place) => row.Time is { } time ? time[..Math.Min(time.Length, LongestLabel)] : $"{place + 1}")];

        // Within one day, the date is said once.
        string date = labels[0].Split(' ') is [var day, _] && Array.TrueForAll(labels, label => label.StartsWith($"{day} ", StringComparison.Ordinal)) ? $"{day} " : "";
        int ticks = LettersAcross / (labels.Max(label => label.Length) - date.Length + 3);
        int step = RoundCount((double)rows.Count / ticks, result.Forecast.Interval);
        string midnight = labels.Where((_, place) => place % step == 0).All(label => label.EndsWith(" 00:00", StringComparison.Ordinal)) && date.Length == 0 ? " 00:00" : "";
        string title = $"{(rows[0].Time is null ? "interval" : "start of the interval")}{(date.Length > 0 ? $", {date.Trim()}" : "")}";
        return new(title)
        {
            Least = 0,
            Most = rows.Count,
            Step = step,
            Label = place => (Math.Round(place) % step == 0 ? labels.ElementAtOrDefault((int)Math.Round(place)) : null)?[date.Length..^midnight.Length] ?? "",
        };
    }

    /// <summary>At least so many intervals, and if possible as many as make a round length of time.</summary>
    private static int RoundCount(double least, double interval)
    {
        double[] lengths = [interval, Minute, 5 * Minute, 15 * Minute, Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 7 * Day, 28 * Day, 91 * Day];
        return (int)lengths.Select(length => length / interval)
            .FirstOrDefault(count => count >= least && count <= Math.Max(4 * least, 1) && double.IsInteger(count), Math.Ceiling(least));
    }
}
