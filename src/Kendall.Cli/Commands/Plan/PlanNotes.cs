using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Numerics;

namespace Kendall.Cli.Commands.Plan;

/// <summary>What a planner should know beside a plan.</summary>
internal static class PlanNotes
{
    // Past this share of an interval, much of the work that arrives in one is done in the next.
    private const double LongestSteadyService = 0.5;

    // Customers who are left from the interval before matter from this many standard deviations of the load, on average over its time.
    private const double NotableExcess = 0.25;

    public static IEnumerable<string> Of(PlanResult result)
    {
        var (question, total) = (result.Question, result.Total);
        var arguments = question.Scenario.Arguments;
        string?[] own =
        [
            result.Model.CarriesOver ? null : CarryOverMatters(result),
            CarryWarnings.OnSteady(result),
            result.Plan.WhyNoNeed is { } refusal
                ? $"What is needed is left out. {Catalog.Blame(refusal, PlanQuestion.Options, arguments).Message}"
                : null,
            result.Model.Queue.Batches is null ? null : "Each volume was taken to count customers, not batches.",
            arguments.Flag(TargetOptions.Check) && !question.IsRoster
                ? $"{TargetOptions.Check} cannot fail: a plan that is found meets its targets. To check a roster, give {PlanQuestion.ServersColumn}."
                : null,
        ];
        return
        [
            .. question.Scenario.Notes,
            .. TargetOptions.Notes(arguments),
            .. own.OfType<string>(),
            .. result.Model.CarriesOver ? OnCarrying(result) : [],
            .. OnMethod(result),
            .. total.Period.IsStable ? total.Readings?.Notes ?? [] : [],
            .. question.Targets is { } targets && total.Missing.Length == 0
                ? TargetOptions.LossNotes(total.Period.BlockProbability, total.Period.AbandonProbability, targets)
                : [],
        ];
    }

    /// <summary>The mean service time of each row in which much of the work is done in later rows.</summary>
    public static double[] SlowServices(PlanResult result) =>
        [
            .. result
                .Plan.Intervals.Select(each => each.Model?.Service.Mean ?? 0)
                .Where(time => time > LongestSteadyService * result.Model.Interval),
        ];

    private static string? CarryOverMatters(PlanResult result)
    {
        var (periods, interval, words) = (result.Plan.Intervals, result.Forecast.Interval, Words.Usual);
        double[] slow = SlowServices(result);
        if (slow.Length > 0)
        {
            return $"Service times are too long for steady intervals in {Words.Count(slow.Length, "row")}: up to {words.Time(slow.Max())}, "
                + $"against intervals of {words.Time(interval)}. Work spills into later intervals, so the real peak comes later and is flatter. "
                + $"Add {PlanQuestion.CarryOver}, or check the unit of the service time.";
        }

        if (result.Total.Overloaded > 0)
        {
            return $"The servers are overloaded in {Words.Count(result.Total.Overloaded, "row")}, where a steady queue grows for ever. "
                + $"The rows after that are shown as if nobody were left waiting. Add {PlanQuestion.CarryOver} to follow the backlog.";
        }

        static double Present(StaffedPeriod period) =>
            period.Measures?.MeanInSystem is double mean && double.IsFinite(mean) ? mean : period.Model?.OfferedLoad ?? 0;

        // An excess dies away in about a service time.
        bool Inherits(int place)
        {
            var (before, row) = (result.Forecast.Rows[place - 1], result.Forecast.Rows[place]);
            if (
                periods[place].Model is not QueueModel queue
                || row.Queue != before.Queue
                || Math.Abs(row.Start - before.Start - interval ?? 0) > interval / 2
            )
            {
                return false;
            }

            double lasting = queue.Service.Mean / interval * Elementary.OneMinusExp(interval / queue.Service.Mean);
            return (Present(periods[place - 1]) - Present(periods[place])) * lasting > NotableExcess * Math.Sqrt(1 + queue.OfferedLoad);
        }

        int[] places = [.. Enumerable.Range(1, result.Count - 1).Where(Inherits)];
        return places.Length == 0
            ? null
            : $"In {Words.Count(places.Length, "row")}, first at {result.Label(places[0])}, many customers would be left from the busier row before, "
                + $"which a steady queue leaves out. Add {PlanQuestion.CarryOver} to count them.";
    }

    private static IEnumerable<string> OnCarrying(PlanResult result)
    {
        var (model, rows) = (result.Model, result.Forecast.Rows);
        if (!result.Question.Scenario.Arguments.Has(PlanQuestion.Start) && SlowServices(result) is [_, ..] slow)
        {
            yield return $"The queue starts empty, which flatters the first rows when service takes {Words.Usual.Time(slow.Max())}. "
                + $"Give those present with {PlanQuestion.Start} N, or {PlanQuestion.Start} cycle if the table repeats.";
        }

        if (result.Total.Missing.Any(place => rows[place].Volume == 0))
        {
            yield return "A row with no volume is judged by what one arrival would meet behind those who are still there.";
        }

        if (result.Plan.IsExact && model.Percentiles.Count > 0)
        {
            yield return $"The percentiles are of the wait alone. With {PlanQuestion.CarryOver}, those of the response are simulated, "
                + $"and come with {MeasureOptions.ResponseWithin}.";
        }
    }

    private static IEnumerable<string> OnMethod(PlanResult result)
    {
        var (scenario, plan) = (result.Question.Scenario, result.Plan);
        var simulated = plan.Intervals.Where(each => each.Measures is { IsExact: false });
        if (plan.IsExact)
        {
            return scenario.MethodNotes(isExact: true);
        }

        List<string> notes = [];
        if (plan.WhySimulated is string why)
        {
            notes.Add($"{why} So the answer is simulated (seed {scenario.Model.Seed}).");
        }
        else if (!result.Model.CarriesOver && simulated.First().Model is QueueModel first)
        {
            notes.AddRange((scenario with { Model = first }).MethodNotes(isExact: false));
        }

        // A search that was unsure has said so in its first caveat, with its own counts.
        notes.AddRange(simulated.SelectMany(each => each.Measures!.Caveats.Skip(each.IsUnsure ? 1 : 0)).Distinct().Take(3));
        int unsure = plan.Intervals.Count(each => each.IsUnsure);
        if (unsure > 0)
        {
            notes.Add($"In {Words.Count(unsure, "row")} the simulation could not tell two counts apart, and took the safer one.");
        }

        if (result.Question.Targets is { } targets && (result.Question.IsRoster || result.Model.CarriesOver))
        {
            int close = Enumerable
                .Range(0, result.Count)
                .Count(place => result.Row(place) is { Period.Volume: > 0 } row && new Verdict(targets, row.Readings).Notes.Any());
            notes.AddRange(
                close == 0
                    ? []
                    :
                    [
                        $"In {Words.Count(close, "row")} a target lies inside the 95% interval, so the true need may be a little more or less.",
                    ]
            );
        }

        return notes;
    }
}
