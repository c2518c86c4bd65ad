using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sizing;

/// <summary>The pictures of <c>size</c>: the log over time, and each model against the servers.</summary>
internal static class SizeCharts
{
    // Each point of a curve is a pass over the log, so a long log gets half as many.
    private const int CurvePoints = 16,
        LongLog = 200_000;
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

    /// <summary>For each model, a row for each of some counts that reach past every model's answer.</summary>
    public static Fields Curves(SizeResult result, RunContext context)
    {
        int[] answers = [.. result.Answers.Select(answer => answer.Servers)];
        double load = result.Log.Rate * result.Log.Model.ServiceTime;
        double margin = Math.Max(2, Math.Sqrt(answers.Max()) * (result.Question.Servers is null ? 1 : 3));
        double least = Math.Max(1, Math.Max(answers.Min() - margin, Math.Min(load, answers.Min())));
        double most = Math.Min(answers.Max() + margin, Limits.Servers);
        int points = result.Log.Model.Trace.Count > LongLog ? CurvePoints / 2 : CurvePoints;
        var spaced = Enumerable.Range(0, points).Select(point => (int)Math.Ceiling(least * Math.Pow(most / least, point / (points - 1.0))));
        int[] counts = [.. spaced.Union(answers).Order()];
        return SizeAnswer.ByName(result.Answers, answer =>
        {
            var progress = context.Progress($"Drawing the {answer.Name} model");
            var rows = new Fields?[counts.Length];
            int done = 0;
            Parallel.For(
                0,
                counts.Length,
                new() { CancellationToken = context.CancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount },
                index =>
                {
                    rows[index] = Point(result.Question, answer, counts[index], context.CancellationToken);
                    progress?.Report((double)Interlocked.Increment(ref done) / counts.Length);
                }
            );
            return rows.OfType<Fields>().ToArray();
        });
    }

    public static Chart[] Draw(SizeResult result, Fields curves)
    {
        var (log, words, timeline) = (result.Log, result.Log.Words, result.Recommended.Timeline);
        double end = log.Logged(timeline[^1].End);
        var (time, place) = TimeAxis(log, end);
        ChartSeries Steps(string name, IEnumerable<(double Start, double Value)> steps) =>
            new(
                name,
                [.. steps.Append((Start: end, steps.Last().Value)).Select(step => (place(step.Start), step.Value))],
                SeriesStyle.Steps
            );
        ChartSeries Course(string name, Func<TraceBin, double> value) =>
            Steps(name, timeline.Select(bin => (log.Logged(bin.Start), value(bin))));

        string servers = Words.Count(result.Recommended.Servers, "server");
        List<Chart> charts =
        [
            new("Arrivals", time, new($"arrivals per {words.RateUnit.Name}") { Least = 0 })
            {
                Subtitle =
                    $"{result.Question.Log.Name}: {words.Rate(log.Rate, 3)} on average, in steps of {words.Time(end / timeline.Count, 3)}",
                Series = [Course("arrivals", bin => bin.ArrivalCount / (bin.End - bin.Start) * words.RateUnit.Seconds)],
            },
            new($"Arrivals that wait, with {servers}", time, ChartAxis.Shares("must wait") with { Most = 1.02 })
            {
                Series = [Course("must wait", bin => bin.WaitProbability)],
            },
        ];
        if (result.Windows is Fields[] windows && result.Question.Targets is not null)
        {
            charts.Add(
                new("Servers needed in each window", time, new("servers") { Least = 0, IsWhole = true })
                {
                    Series = [Steps("servers", windows.Select(row => (row.Number("start") ?? 0, (double)(int)row["servers"]!)))],
                    Subtitle = $"The dashed line is the need of the log as a whole, {servers}",
                    Levels = [("", result.Recommended.Servers)],
                }
            );
        }

        var rows = result.Answers.Select(answer =>
            (
                result.Question.Targets is null ? answer.Name : $"{answer.Name}: {Words.Count(answer.Servers)}",
                ((Fields[])curves[answer.Name]!).Select(row => ((double)(int)row["servers"]!, row))
            )
        );
        var against = result.Column.Plot(new("servers") { IsWhole = true }, rows, result.Question.Targets, result.Question.Within, words);
        return [.. charts, against with { Subtitle = SizeText.Headline(result) }];
    }

    private static Fields? Point(SizeQuestion question, SizeAnswer answer, int servers, CancellationToken cancellationToken)
    {
        try
        {
            var measures =
                servers == answer.Servers ? answer.Measures
                : answer.At(servers, cancellationToken) is QueueMeasures found ? question.Report(found)
                : null;
            return measures is null
                ? null
                : MeasureColumn.All.Aggregate(new Fields { ["servers"] = servers }, (row, column) =>
                    row.Append(new() { [column.Field] = measures[column.Field] })
                );
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>
    /// The axis, and the place on it of a time in seconds of the log. With dates it counts from midnight, so that ticks fall on round
    /// times.
    /// </summary>
    private static (ChartAxis Axis, Func<double, double> Place) TimeAxis(SizedLog log, double end)
    {
        if (log.Start is not DateTime start || end < MostTicks)
        {
            var (unit, seconds) = log.Words.UnitFor(end);
            return (new($"time since the first arrival ({unit})") { Least = 0, Most = end / seconds }, time => time / seconds);
        }

        double offset = start.TimeOfDay.TotalSeconds,
            step = ClockSteps.FirstOrDefault(step => end <= MostTicks * step, Day * Math.Ceiling(end / Day / MostTicks));
        string pattern =
            step < Minute ? "HH:mm:ss"
            : end < Day ? "HH:mm"
            : step < Day ? "MM-dd HH:mm"
            : "yyyy-MM-dd";
        var axis = new ChartAxis($"time, from {log.Moment(0)}")
        {
            Least = offset,
            Most = offset + end,
            Step = step,
            Label = time => start.Date.AddSeconds(time).ToString(pattern, CultureInfo.InvariantCulture),
        };
        return (axis, time => offset + time);
    }
}
