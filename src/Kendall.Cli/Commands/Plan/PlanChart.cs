using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A plan as a picture: the servers through the day, and under them how each target fares, and the backlog.</summary>
internal static class PlanChart
{
    // More steps than this could not be told apart. It allows a week of half hours, or a year of days.
    private const int MostSteps = 400;
    private const int LettersAcross = 100,
        LongestLabel = 23;
    private const string Midnight = " 00:00",
        OverTheDay = "over the day";

    private static readonly double[] RoundMinutes = [1, 5, 15, 60, 120, 180, 360, 720],
        RoundDays = [1, 2, 7, 28, 91];

    public static Chart[] Plot(PlanResult result)
    {
        var (question, interval, words) = (result.Question, result.Forecast.Interval, Words.Usual);
        int perStep = result.Count <= MostSteps ? 1 : RoundCount((double)result.Count / MostSteps, interval);
        PlanRow[][] steps = [.. Enumerable.Range(0, result.Count).Select(result.Row).Chunk(perStep)];
        ChartSeries[] Peaks(string name, Func<PlanRow, double?> value)
        {
            double?[] peaks = Array.ConvertAll(steps, step => step.Max(value));
            var points = peaks.Append(peaks[^1]).Select((peak, step) => ((double)Math.Min(step * perStep, result.Count), peak ?? 0));
            return Array.Exists(peaks, peak => peak is not null) ? [new(name, [.. points], SeriesStyle.Steps)] : [];
        }

        var across = Across(result);
        string each = perStep == 1 ? "" : $" of every {words.Time(perStep * interval)}";
        var staffing = new Chart(
            perStep == 1 ? "Servers in each interval" : $"Servers at the peak{each}",
            across,
            new("servers") { Least = 0, IsWhole = true }
        )
        {
            Subtitle = new PlanView(result).Headline,
            Series =
            [
                .. Peaks(
                    question.Scaler is not null ? "autoscaled, on average"
                        : question.IsRoster ? "roster"
                        : "servers needed",
                    row => row.Period.MeanServers
                ),
                .. Peaks("servers needed", row => row.Period.Needed),
                // With long stays, one interval's arrivals say nothing of the load.
                .. perStep > 1 || question.CarriesOver ? [] : Peaks("offered load (erlangs)", row => row.OfferedLoad),
                .. question.Scaler is null ? [] : Peaks("load, in full servers", row => row.OfferedLoad / result.Model.Queue.Concurrency),
                .. result.Fixed?.Line(across) ?? [],
                .. Peaks("to schedule", row => row.Scheduled),
            ],
        };
        Chart Fares(TargetKind goal)
        {
            double Badness(PlanRow row) =>
                (goal.IsFloor ? -1 : 1) * (row.Readings?[goal.Measure] ?? OfAnyClass(row))?.Value ?? double.NegativeInfinity;
            Reading? OfAnyClass(PlanRow row) => row.Readings?.WithClasses.FirstOrDefault(reading => reading.Measure == goal.Measure);
            var points = steps.Select((step, place) => ((place * perStep) + (step.Length / 2.0), step.MaxBy(Badness)!.Readings)).ToList();
            string name =
                perStep > 1 ? $"the worst{each}"
                : question.IsRoster ? "delivered"
                : "planned";

            // Where each row has its own level, that takes the place of the one line.
            bool hasOwn = goal.Measure == Measure.ServiceLevel && question.Reading.ServiceLevelColumn is not null;
            var days = result.Days.Where(_ => result.Targets?.Over == TargetScope.Day && !result.Forecast.RepeatsTimes).ToList();
            var ofDays = days.SelectMany(day => new[] { (day.Places[0] + 0.0, day.Readings), (day.Places[^1] + 1.0, day.Readings) });
            var chart = TargetWords.Plot(
                goal.Target,
                across,
                [(name, points), .. days.Count > 0 ? new[] { (OverTheDay, ofDays) } : []],
                hasOwn ? result.Targets! with { ServiceLevel = null } : result.Targets,
                words
            );
            var own = hasOwn ? Peaks("target", row => result.OwnLevel(row.Period, row.Given)) : [];
            ChartSeries Styled(ChartSeries series) =>
                series.Name.EndsWith(OverTheDay, StringComparison.Ordinal) ? series with { Style = SeriesStyle.Steps } : series;
            return chart with { Series = [.. chart.Series.Select(Styled), .. own] };
        }

        var shown =
            result.Targets?.Goals.Select(goal => goal.Kind).DistinctBy(kind => kind.Measure) ?? [TargetKind.On(result.Wanted.Usual)!];
        shown = question.Scaler is null ? shown : shown.Union([TargetKind.Of(Target.MaxMeanWait)]);
        var left = steps.Select((step, place) =>
            ((place * perStep) + (double)step.Length, step.Max(row => row.Period.Measures?.QueueAtEnd) ?? 0)
        );
        string title = perStep == 1 ? "Customers left waiting at the end of each interval" : $"Customers left waiting, at the peak{each}";
        var backlog = new Chart(title, across, new("customers") { Least = 0 }) { Series = [new("backlog", [.. left], SeriesStyle.Area)] };
        return [staffing, .. shown.Select(Fares), .. question.CarriesOver ? [backlog] : Array.Empty<Chart>()];
    }

    /// <summary>The axis counts rows, so that nights and weekends with no rows take no room.</summary>
    private static ChartAxis Across(PlanResult result)
    {
        var rows = result.Forecast.Rows;
        string[] labels = [.. result.Total.Places.Select(result.Label).Select(label => label[..Math.Min(label.Length, LongestLabel)])];

        // Within one day, the date is said once. Where every tick is at midnight, the time is not said at all.
        string date = labels[0].LastIndexOf(' ') is > 0 and var space && rows[0].Day is not null ? labels[0][..(space + 1)] : "";
        bool oneDay = date.Length > 0 && Array.TrueForAll(labels, label => label.StartsWith(date, StringComparison.Ordinal));
        labels = oneDay ? Array.ConvertAll(labels, label => label[date.Length..]) : labels;
        double least = rows.Count * (labels.Max(label => label.Length) + 3.0) / LettersAcross;
        int step = CountInOpenDays(result, least) ?? RoundCount(least, result.Forecast.Interval);
        string[] ticks = [.. labels.Where((_, place) => place % step == 0)];
        if (Array.TrueForAll(ticks, tick => tick.EndsWith(Midnight, StringComparison.Ordinal)))
        {
            ticks = Array.ConvertAll(ticks, tick => tick[..^Midnight.Length]);
        }

        return new(
            rows[0].Time is null ? "interval"
            : oneDay ? $"start of the interval, {date.Trim()}"
            : "start of the interval"
        )
        {
            Least = 0,
            Most = rows.Count,
            Step = step,
            Label = place => ticks.ElementAtOrDefault((int)Math.Round(place / step)) ?? "",
        };
    }

    /// <summary>
    /// Where all days have the same opening hours: at least so many intervals, and as many as put every tick at the same times of day.
    /// </summary>
    private static int? CountInOpenDays(PlanResult result, double least) =>
        result.Forecast.Rows.CountBy(row => row.Day ?? "").Select(day => day.Value).Distinct().ToList() is [var perDay]
        && perDay < result.Count
        && perDay > 1
        && perDay * result.Forecast.Interval < TimeSpan.SecondsPerDay
            ? Enumerable.Range(1, int.MaxValue).First(count => count >= least && (perDay % count == 0 || count % perDay == 0))
            : null;

    /// <summary>At least so many intervals, and if possible as many as make a round length of time.</summary>
    private static int RoundCount(double least, double interval) =>
        (int)
            RoundMinutes
                .Concat(RoundDays.Select(days => days * TimeSpan.MinutesPerDay))
                .Select(minutes => minutes * 60 / interval)
                .Prepend(1)
                .FirstOrDefault(count => count >= least && count <= Math.Max(4 * least, 1) && double.IsInteger(count), Math.Ceiling(least));
}
