using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>The pictures of <c>size</c>: the log over time, and each model against the servers.</summary>
internal sealed class SizeCharts(SizeResult result, string headline)
{
    private const int MostTicks = 9;
    private const double Minute = 60,
        Hour = 3600,
        Day = 86400;

    private static readonly double[] ClockSteps =
    [
        1,
        5,
        15,
        30,
        Minute,
        2 * Minute,
        5 * Minute,
        10 * Minute,
        15 * Minute,
        30 * Minute,
        Hour,
        2 * Hour,
        3 * Hour,
        6 * Hour,
        12 * Hour,
    ];

    private readonly SizedLog log = result.Log;
    private readonly double start = result.Log.Logged(Math.Min(result.Windows?[0].Bin.Start ?? 0, 0)),
        end = result.Log.Logged(result.Log.Model.Trace.TimeOf(^1));

    /// <summary>What the models are compared by: the first target, or else a level that was asked for, or the share that waits.</summary>
    private Target Compared =>
        result.Question.Targets?.Goals[0].Target
        ?? result.Question.Wanted switch
        {
            { Within: not null } => Target.ServiceLevel,
            { ResponseWithin: not null } => Target.ResponseLevel,
            _ => Target.MaxWaitProbability,
        };

    /// <summary>It takes each model's curve if those are at hand, and otherwise sketches them.</summary>
    public Chart[] Draw((int Servers, Readings Readings)[][]? curves)
    {
        var (question, words) = (result.Question, log.Words);
        var (time, place) = TimeAxis();
        ChartSeries Steps(string name, IEnumerable<(TraceBin Bin, double Value)> all)
        {
            // A roster may run on after the log has ended.
            var steps = all.Select(step => (Start: log.Logged(step.Bin.Start), step.Value)).Where(step => step.Start <= end).ToList();
            return new(
                name,
                [.. steps.Append((Start: end, steps[^1].Value)).Select(step => (place(step.Start), step.Value))],
                SeriesStyle.Steps
            );
        }

        // Under a roster the timeline is its periods, which are too coarse to show the arrivals.
        var bins = result.Roster is null ? result.Timeline : log.Model.Timeline();
        string servers = Words.Servers(result.Best.Servers);
        List<Chart> charts =
        [
            .. result.Match is { } match ? [match.Plot()] : Array.Empty<Chart>(),
            new("Arrivals", time, new($"arrivals per {words.RateUnit.Name}") { Least = 0 })
            {
                Subtitle = $"{question.Log.Name}: {words.Rate(log.Rate, 3)} on average, in steps of {words.Time(end / bins.Count, 3)}",
                Series = [Steps("arrivals", bins.Select(bin => (bin, bin.ArrivalCount / (bin.End - bin.Start) * words.RateUnit.Seconds)))],
            },
        ];
        if (result.Roster is null && bins[0].Pulse is not null)
        {
            charts.AddRange(Reactions(bins, time, Steps));
            if (question.Scaler is not null)
            {
                return [.. charts];
            }
        }

        if (result is { Roster: not null, Windows: { } periods })
        {
            var measure = TargetKind.Of(Compared).Measure;
            var level =
                TargetWords.Plot(Compared, time, [("", periods.Select(period => (0.0, period.Readings)))], result.Log.Targets, words);
            var values = periods.Zip(level.Series[0].Points, (period, point) => (period.Bin, point.Y));
            charts.Add(
                ServerChart("Servers on the roster", time, Steps("servers", periods.Select(period => (period.Bin, period.Servers))))
            );
            return [.. charts, level with { Subtitle = headline, Series = [Steps(measure.Heading, values)] }];
        }

        charts.Add(
            new($"Arrivals that wait, with {servers}", time, ChartAxis.Shares("must wait") with { Most = 1.02 })
            {
                Series = [Steps("must wait", bins.Select(bin => (bin, bin.WaitProbability)))],
            }
        );
        if (result.Windows is SizeWindow[] windows && question.SeeksServers)
        {
            var need = Steps("servers", windows.Select(window => (window.Bin, window.Servers)));
            charts.Add(
                ServerChart("Servers needed in each window", time, need) with
                {
                    Subtitle = $"The dashed line is the need of the log as a whole, {servers}",
                    Levels = [("", result.Best.Servers)],
                }
            );
        }

        curves ??= Array.ConvertAll(result.Answers, answer => result.Curve(answer, isSketch: true));
        var rows = result.Answers.Zip(curves, (answer, curve) =>
            (
                question.SeeksServers ? $"{answer.Name}: {Words.Number(answer.Servers)}" : answer.Name,
                curve.Select(point => ((double)point.Servers, (Readings?)point.Readings))
            )
        );
        var byServers = TargetWords.Plot(Compared, new("servers") { IsWhole = true }, rows, result.Log.Targets, words);
        return [.. charts, byServers with { Subtitle = headline }];
    }

    /// <summary>The count and the load under an autoscaler, the tries and those that are lost, and the waits.</summary>
    private IEnumerable<Chart> Reactions(
        IReadOnlyList<TraceBin> bins,
        ChartAxis time,
        Func<string, IEnumerable<(TraceBin, double)>, ChartSeries> steps
    )
    {
        ChartSeries Of(string name, Func<TracePulse, double> value) => steps(name, bins.Select(bin => (bin, value(bin.Pulse!))));
        if (log.Model.Autoscaler is not null)
        {
            ChartSeries[] both = [Of("servers", pulse => pulse.Servers), Of("load, in full servers", pulse => pulse.Load)];
            yield return ServerChart("Servers and load", time, [.. both, .. result.Fixed?.Line(time) ?? []]) with { Subtitle = headline };
        }

        if (log.Model is { Deadline: not null } or { Retry: not null })
        {
            double perStep = log.Words.RateUnit.Seconds / (bins[0].End - bins[0].Start);
            yield return new("Tries, with the retries", time, new($"tries per {log.Words.RateUnit.Name}") { Least = 0 })
            {
                Series = [Of("sent", pulse => pulse.Tries * perStep), Of("lost", pulse => pulse.Lost * perStep)],
            };
        }

        var (unit, seconds) = log.Words.UnitFor(bins.Max(bin => double.MaxNumber(bin.Pulse!.MeanWait, 0)));
        yield return new("Mean wait of those who start or give up", time, new($"mean wait ({unit})") { Least = 0 })
        {
            Series = [Of("mean wait", pulse => pulse.MeanWait / seconds)],
        };
    }

    private static Chart ServerChart(string title, ChartAxis time, params ChartSeries[] servers) =>
        new(title, time, new("servers") { Least = 0, IsWhole = true }) { Series = servers };

    /// <summary>
    /// The axis, and the place on it of a time in seconds of the log. With dates it counts from midnight, so that ticks fall on round
    /// times.
    /// </summary>
    private (ChartAxis Axis, Func<double, double> Place) TimeAxis()
    {
        if (log.Start is not DateTime first || end < MostTicks)
        {
            var (unit, seconds) = log.Words.UnitFor(end);
            return (new($"time since the first arrival ({unit})") { Least = start / seconds, Most = end / seconds }, time =>
                time / seconds
            );
        }

        double offset = first.TimeOfDay.TotalSeconds,
            step = ClockSteps.FirstOrDefault(step => end - start <= MostTicks * step, Day * Math.Ceiling((end - start) / Day / MostTicks));
        string pattern =
            step < Minute ? "HH:mm:ss"
            : end < Day ? "HH:mm"
            : step < Day ? "MM-dd HH:mm"
            : "yyyy-MM-dd";
        var axis = new ChartAxis($"time, from {log.Moment(start)}")
        {
            Least = offset + start,
            Most = offset + end,
            Step = step,
            Label = time => log.Shown(time - offset)!.Value.AddMilliseconds(0.5).ToString(pattern, CultureInfo.InvariantCulture),
        };
        return (axis, time => offset + time);
    }
}
