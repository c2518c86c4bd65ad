using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// The cheapest aim of an autoscaler that meets some targets. Neither the cost nor the waits change smoothly with the aim, since a
/// controller can swing, so every whole percent is tried.
/// </summary>
internal static class ShareSearch
{
    private const int Shares = 100;

    public static TraceModel Cheapest(TraceModel model, int servers, Targets targets, Effort effort)
    {
        var settings = model.Autoscaler ?? throw RefusalException.Invalid(Subject.Autoscaler, $"Give one, for its other settings.");
        Attainability.CheckForLog(targets.Goals, model.Rules, isReplay: model.Service is null);
        TraceModel At(int place) => model with { Autoscaler = settings with { Share = (place + 1.0) / Shares } };
        var (done, quiet) = (0, effort with { Progress = null });

        // A simulated figure must meet its target with all of its interval, or the luckiest of a hundred would win.
        (double Cost, Goal Tightest, bool Meets) Try(int place)
        {
            var (verdict, cost) = targets.NeedPeriods ? ByPeriods(At(place)) : Whole(At(place));
            effort.Progress?.Report((double)Interlocked.Increment(ref done) / Shares);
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
        (double Cost, Goal Tightest, bool Meets)? Allowed(int place)
        {
            try
            {
                return Try(place);
            }
            catch (RefusalException refusal) when (refusal.Kind == RefusalKind.TooLarge && place < Shares - 1)
            {
                return null;
            }
        }

        var tried = Cores.Each(Shares, place => Allowed(Shares - 1 - place), effort.CancellationToken).Reverse().ToArray();
        int[] meeting = [.. Enumerable.Range(0, Shares).Where(place => tried[place]?.Meets == true)];
        return meeting.Length > 0
            ? At(meeting.MinBy(place => (tried[place]!.Value.Cost, place)))
            : throw RefusalException.Invalid(
                tried.First(each => each is not null)!.Value.Tightest.Target,
                $"No share from 1% to 100% meets this target. Start with more servers, raise {Subject.MinServers} or {Subject.MaxServers}, or loosen it."
            );
    }
}
