using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// The cheapest aim of an autoscaler that meets some targets. Neither the cost nor the waits change smoothly with the aim, since a
/// controller can swing, so every whole percent up to 100 is tried. Those present can be many times the places, so higher aims follow,
/// in wider steps, for as long as they get cheaper.
/// </summary>
internal static class ShareSearch
{
    // In percent.
    private const int Full = 100,
        Highest = 10_000,
        Near = 4;

    // Aims are tried up to so many times the cheapest so far.
    private const int Reach = 4,
        StepsInDoubling = 20;

    public static TraceModel Cheapest(TraceModel model, int servers, Targets targets, Effort effort)
    {
        var settings = model.Autoscaler ?? throw RefusalException.Invalid(Subject.Autoscaler, $"Give one, for its other settings.");
        Attainability.CheckForLog(targets.Goals, model.Rules, isReplay: model.Service is null);
        TraceModel At(int percent) => model with { Autoscaler = settings with { Share = (double)percent / Full } };
        int most = settings.CountsOnlyBusy ? Full : Highest,
            usual = Full + (settings.CountsOnlyBusy ? 0 : 2 * StepsInDoubling);
        var (done, quiet) = (0, effort with { Progress = null });

        // A simulated figure must meet its target with all of its interval, or the luckiest of a hundred would win.
        (double Cost, Goal Tightest, bool Meets) Try(int percent)
        {
            var (verdict, cost) = targets.NeedPeriods ? ByPeriods(At(percent)) : Whole(At(percent));
            effort.Progress?.Report(Math.Min((double)Interlocked.Increment(ref done) / usual, 1));
            var tightest = targets.Goals.MaxBy(goal => verdict.Of(goal).AtWorst)!;
            return (cost, tightest, verdict.Of(tightest) is { IsMissed: false } and ({ AtWorst: <= 0 } or { IsFaultless: true }));
        }

        (Verdict, double) ByPeriods(TraceModel own) =>
            new TracePeriods(own, targets, quiet).ByWindow(servers) is var result ? (result.Verdict, result.ServerTime) : default;

        (Verdict, double) Whole(TraceModel own) =>
            new TraceSizing(own, targets).Roughly(servers, isSketch: false, quiet) is var result
                ? (new(targets, result.Measures, null, effort.CancellationToken), result.ServerTime)
                : default;

        // A very low aim can ask for more servers than a run can hold.
        (double Cost, Goal Tightest, bool Meets)? Allowed(int percent)
        {
            try
            {
                return Try(percent);
            }
            catch (RefusalException refusal) when (refusal.Kind == RefusalKind.TooLarge && percent < Full)
            {
                return null;
            }
        }

        SortedDictionary<int, (double Cost, Goal Tightest, bool Meets)?> tried = [];
        int? Best() => tried.Keys.Where(each => tried[each]?.Meets == true).Cast<int?>().MinBy(each => tried[each!.Value]!.Value.Cost);
        bool TryNew(IEnumerable<int> percents)
        {
            int[] fresh = [.. percents.Where(percent => percent <= most).Except(tried.Keys).OrderDescending()];
            foreach (var (percent, outcome) in fresh.Zip(Cores.Each(fresh.Length, at => Allowed(fresh[at]), effort.CancellationToken)))
            {
                tried[percent] = outcome;
            }

            return fresh.Length > 0;
        }

        TryNew(Enumerable.Range(1, Full));
        for (int from = Full; from < most && from < Reach * Math.Max(Best() ?? 0, Full); from *= 2)
        {
            TryNew(Enumerable.Range(1, StepsInDoubling).Select(step => from + (from * step / StepsInDoubling)));
        }

        for (bool isNew = true; isNew && Best() is int best;)
        {
            isNew = TryNew(Enumerable.Range(Math.Max(best - Near, 1), (2 * Near) + 1));
        }

        FormattableString remedy = $"Start with more servers, raise {Subject.MinServers} or {Subject.MaxServers}, or loosen it.";
        return Best() is int found
            ? At(found)
            : throw RefusalException.Invalid(
                tried.Values.First(each => each is not null)!.Value.Tightest.Target,
                $"No share from 1% to {tried.Keys.Max()}% meets this target. {remedy}"
            );
    }
}
