using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// The highest factor on the load up to which some goals hold: at it, and at every lower one. A simulated figure meets its goal only if the
/// whole of its interval does.
/// </summary>
/// <param name="resultAt">The result at a factor.</param>
/// <param name="judge">How a result stands against a goal.</param>
/// <param name="goals">Those that the load can break.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed class FactorSearch<TResult>(
    Func<double, TResult> resultAt,
    Func<TResult, Goal, Standing> judge,
    Goal[] goals,
    CancellationToken cancellationToken
)
{
    // A hump is looked for on a grid with this ratio.
    private const double GridRatio = 1.25;

    // Solving takes longest just below a limit, so the search goes no closer than this ratio.
    private const double NearLimit = 1.02;

    // Where the figures are uneven, the goals must hold at these shares of the answer too.
    private static readonly double[] LuckyMargins = [0.85, 0.92, 0.96, 0.98, 0.99];

    // Only the shortfalls are kept, since the result for a log holds its own copy of the trace.
    private readonly Dictionary<double, (double[] Shortfalls, RefusalException? PastLimit)> tried = [];
    private (double Factor, TResult Result)? lastHeld;

    // The highest factor at which the goals without a hump were seen to hold, and the lowest that was past a limit.
    private double held,
        limit = double.PositiveInfinity;

    /// <summary>The factors allowed.</summary>
    public required (double Least, double Most) Range { get; init; }

    /// <summary>From where every measure still worsens with the load, to where the room is always full.</summary>
    public required (double First, double Last) Humps { get; init; }

    /// <summary>Says which goals have a hump.</summary>
    public required Features Features { get; init; }

    /// <summary>The relative accuracy of the answer.</summary>
    public required double Tolerance { get; init; }

    /// <summary>Whether the goals may be missed at a factor and yet met at a higher one, by luck.</summary>
    public bool IsUneven { get; init; }

    public int Trials => tried.Count;

    // Whether the goals still held where a limit began.
    private bool IsAtLimit => limit <= NearLimit * Math.Max(held, Range.Least) && !tried.Any(each => each.Key > held && each.Key < limit);

    /// <summary>The factor. It is the least if even that misses, and the most if none does.</summary>
    public double Find(double start)
    {
        Goal[] humped = Array.FindAll(goals, goal => goal.Kind.TurnsWithLoad(Features)),
            rising = [.. goals.Except(humped)];
        double found =
            rising.Length == 0 ? Range.Most : Root.Find(factor => BelowLimit(factor, rising), start, Range.Least, Range.Most, Tolerance);
        while (IsUneven && rising.Length > 0 && !IsAtLimit && LowestMissBelow(found, rising) is double missed)
        {
            found = Root.Find(factor => Shortfall(factor, rising), missed, Range.Least, missed, Tolerance);
        }

        return (humped.Length > 0 ? FirstOnHump(humped, IsAtLimit ? held : found) : null)
            ?? (IsAtLimit ? throw tried[limit].PastLimit! : found);
    }

    public TResult Result(double factor) => lastHeld is { } known && known.Factor == factor ? known.Result : resultAt(factor);

    /// <summary>The goal that is missed by most at a factor, or comes nearest to that.</summary>
    public Goal Tightest(double factor) => goals.MaxBy(goal => Shortfall(factor, [goal]))!;

    /// <summary>Refuses the goals if the factor that was found misses one, which is then the least.</summary>
    public void RefuseMiss(double factor, int servers, string fate)
    {
        if (Shortfall(factor, goals) > 0)
        {
            var missed = Tightest(factor).Target;
            throw RefusalException.Invalid(missed, $"With {servers:N0} servers this target {fate}. Add servers, or loosen it.");
        }
    }

    private bool IsPastLimit(double factor)
    {
        if (!tried.ContainsKey(factor))
        {
            cancellationToken.ThrowIfCancellationRequested();
            try
            {
                var result = resultAt(factor);
                tried[factor] = (Array.ConvertAll(goals, goal => judge(result, goal).AtWorst), null);
                lastHeld = tried[factor].Shortfalls.Max() > 0 ? lastHeld : (factor, result);
            }
            catch (RefusalException refusal) when (refusal.Kind == RefusalKind.TooLarge)
            {
                tried[factor] = ([], refusal);
            }
        }

        return tried[factor].PastLimit is not null;
    }

    // Never 0, since a replay can sit exactly at a bound over a whole range of factors.
    private double Shortfall(double factor, Goal[] of)
    {
        double[] all = IsPastLimit(factor) ? throw tried[factor].PastLimit! : tried[factor].Shortfalls;
        double worst = of.Max(goal => all[Array.IndexOf(goals, goal)]);
        return worst > 0 ? Math.Min(worst, 1e3) : Math.Clamp(worst, -1e3, -1e-100);
    }

    private double? LowestMissBelow(double factor, Goal[] of) =>
        LuckyMargins.Select(margin => (double?)(factor * margin)).FirstOrDefault(
            lower => lower > Range.Least && Shortfall(lower.Value, of) > 0
        );

    private double Crossing(Goal[] of, double held, double missed) =>
        Root.Find(factor => Shortfall(factor, of), held, held, missed, Tolerance);

    // A factor that is past a limit counts as a miss. Just below one, a shortfall of 0 ends the search.
    private double BelowLimit(double factor, Goal[] of)
    {
        if (IsAtLimit)
        {
            return 0;
        }

        double shortfall = IsPastLimit(factor) ? 1e3 : Shortfall(factor, of);
        (held, limit) = (shortfall > 0 ? held : Math.Max(held, factor), IsPastLimit(factor) ? Math.Min(limit, factor) : limit);
        return shortfall;
    }

    /// <summary>The last point before a goal on a hump is first missed, below a given end; null if there is none.</summary>
    private double? FirstOnHump(Goal[] of, double end)
    {
        double first = Math.Clamp(Humps.First, Range.Least, end);
        if (Shortfall(first, of) > 0)
        {
            return Root.Find(factor => Shortfall(factor, of), first, Range.Least, first, Tolerance);
        }

        end = Math.Min(end, Humps.Last);
        for (var (before, last) = (first, first); last < end;)
        {
            // A peak may also lie between the last point of the grid and the end.
            double next = Math.Min(last * GridRatio, end);
            foreach (var goal in of)
            {
                double Height(double factor) => Shortfall(factor, [goal]);
                bool peaks = Height(last) > Height(before) && Height(last) >= Height(next);
                if (Height(next) <= 0 && (peaks || next == end) && MissNearPeak(Height, before, next) is double miss)
                {
                    return Crossing(of, before, miss);
                }
            }

            if (Shortfall(next, of) > 0)
            {
                return Crossing(of, last, next);
            }

            (before, last) = (last, next);
        }

        return null;
    }

    /// <summary>Golden-section search for the peak, which ends at the first point above 0; null if the peak is not.</summary>
    private double? MissNearPeak(Func<double, double> height, double low, double high)
    {
        const double Golden = 0.3819660112501051;
        double best = double.Lerp(low, high, Golden);
        while (height(best) <= 0 && high - low > Math.Sqrt(Tolerance) * best)
        {
            double probe = double.Lerp(best, high - best > best - low ? high : low, Golden);
            if (height(probe) > height(best))
            {
                (best, probe) = (probe, best);
            }

            (low, high) = probe < best ? (probe, high) : (low, probe);
        }

        return height(best) > 0 ? best : null;
    }
}
