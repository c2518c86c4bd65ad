using Kendall.Cli.Output;
using Kendall.Transient.Forecasts;

namespace Kendall.Cli.Commands.Plan;

/// <summary>Where the rules of carrying over can change the answer by so much that it is said under the headline.</summary>
internal static class CarryWarnings
{
    private const double Day = 86_400;

    public static IEnumerable<string> Of(PlanResult result) =>
        result.Model.CarriesOver ? new[] { OnPauses(result), OnCycle(result), OnStart(result), OnDips(result) }.OfType<string>() : [];

    /// <summary>Null unless the steady plan's delivery rests on customers who vanish, where the plan itself keeps them.</summary>
    public static string? OnSteady(PlanResult result)
    {
        var shared = result.Plan.HastyEnds.Select(end => end.Period).ToHashSet();
        return Forgotten(result, [.. result.SteadyHastyEnds.Where(end => !shared.Contains(end.Period))]) is string forgotten
            ? $"The steady plan really delivers less than is shown, since it has no servers where nobody arrives. {forgotten}"
            : null;
    }

    private static string? Forgotten(PlanResult result, IReadOnlyList<HastyEnd> ends) =>
        ends.MaxBy(end => end.Present) is { } worst
            ? $"After {(result.Forecast.Rows[worst.Period].Time is null ? "row" : "the interval")} {result.Label(worst.Period)}, "
                + $"about {Words.Count((long)Math.Max(Math.Round(worst.Present), 1), "customer")} would still be there, "
                + $"but a pause of {Words.Usual.Time(worst.Pause)} ends the run, and the next one starts empty"
                + $"{(ends.Count > 1 ? $" ({Words.Count(ends.Count)} pauses are like that)" : "")}."
            : null;

    private static string? OnPauses(PlanResult result) =>
        Forgotten(result, result.Plan.HastyEnds) is string forgotten
            ? $"{forgotten} So what follows looks better than it is. To keep them, give the pause rows with a volume of 0"
                + $"{(result.Question.IsRoster ? " and with servers" : "")}."
            : null;

    private static string? OnCycle(PlanResult result)
    {
        var (rows, interval) = (result.Forecast.Rows, result.Model.Interval);
        if (!result.Model.IsCycle || rows[^1].Start - rows[0].Start + interval is not double lap)
        {
            return null;
        }

        double round = lap > Day + (interval / 2) ? 7 * Day : Day;
        return Math.Abs(Math.IEEERemainder(lap, round)) < interval / 2
            ? null
            : $"With {PlanQuestion.Start} cycle, {result.Label(0)} follows {result.Label(result.Count - 1)} at once, so the table repeats "
                + $"every {Words.Usual.Time(lap)}. To repeat it every {(round > Day ? "week" : "day")}, add the missing rows, "
                + "with a volume of 0 where nobody comes.";
    }

    private static string? OnStart(PlanResult result) =>
        result.Model is { StartCustomers: > 0, Queue.Service.Shape.IsExponential: false } && PlanNotes.SlowServices(result) is [_, ..]
            ? "Those present at the start are taken to have all their service before them. "
                + $"If they are part of the way through it, give {PlanQuestion.Start} cycle, or begin the table a few service times earlier."
            : null;

    private static string? OnDips(PlanResult result)
    {
        var (periods, interval) = (result.Plan.Intervals, result.Model.Interval);
        int Before(int place) => (place + result.Count - 1) % result.Count;
        double InUse(int place) => periods[place].Servers * periods[place].Measures?.Utilization ?? 0;
        bool Dips(int place) =>
            (place > 0 || result.Model.IsCycle)
            && periods[place].Model?.Service.Mean > interval
            && periods[place].Servers < InUse(Before(place)) - 1;

        int[] dips = result.Question.IsRoster ? [] : [.. Enumerable.Range(0, result.Count).Where(Dips)];
        return dips is [var first, ..]
            ? $"In {Words.Count(dips.Length, "row")} the count falls below the servers in use: at {result.Label(first)} to "
                + $"{Words.Count(periods[first].Servers)}, from about {Words.Count((long)Math.Round(InUse(Before(first))))} in use. "
                + $"The targets do not count those who lose their server. If nobody may, give {PlanQuestion.Hold} all."
            : null;
    }
}
