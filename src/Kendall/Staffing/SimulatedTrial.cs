using Kendall.Measures;
using Kendall.Simulation;

namespace Kendall.Staffing;

/// <summary>One count of servers, simulated at one length, and what that says of the targets.</summary>
internal sealed class SimulatedTrial
{
    // A search looks many times, so it is sure only beyond this many times an interval's reach: some 3.5 standard errors.
    private const double Caution = 1.75;

    // A run that has only so much of the length that its queue needs can still be sure that targets are met, by twice the margin.
    private const double ShortestShare = 1.0 / 8;

    private readonly Targets targets;
    private readonly Dictionary<Target, Judged> judged;

    /// <param name="plan">The run.</param>
    /// <param name="targets">What it is judged by.</param>
    /// <param name="isLongest">Whether no longer run can follow.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SimulatedTrial(RunPlan plan, Targets targets, bool isLongest, CancellationToken cancellationToken)
    {
        (Plan, this.targets, IsLongest) = (plan, targets, isLongest);
        Measures = Simulator.Measures(plan, cancellationToken);
        judged = targets.Active.ToDictionary(target => target, Judge);
    }

    public RunPlan Plan { get; }

    public bool IsLongest { get; }

    public QueueMeasures Measures { get; }

    /// <summary>Whether the whole 95% interval of each target lies on its good side.</summary>
    public bool LikelyMeets => judged.Values.All(target => target.LikelyMet);

    public bool SurelyMeets => Plan.Customers >= ShortestShare * Plan.CustomersNeeded && judged.Values.All(target => target.SurelyMet);

    public bool SurelyMisses => (Plan.FlawsOf(Measure.MeanWait) & Flaws.Gloomy) == 0 && judged.Values.Any(target => target.SurelyMissed);

    /// <summary>The target that is missed by most, or comes nearest to that.</summary>
    public Target Tightest => judged.MaxBy(target => target.Value.Shortfall).Key;

    /// <summary>Positive if the search is to take the target as missed.</summary>
    public double Shortfall(Target target) => judged[target].Shortfall;

    private Judged Judge(Target target)
    {
        var figure = targets.FigureOf(target);
        if (Simulator.Known(Plan.Model, figure.Measure) is double known)
        {
            double shortfall = targets.Shortfall(target, known);
            return new(shortfall, LikelyMet: shortfall <= 0, SurelyMet: shortfall <= 0, SurelyMissed: shortfall > 0);
        }

        var (value, low, high) = Measures.IntervalOf(figure)!.Value;
        var (worst, best, perfect) = Goal.Of(target).IsFloor ? (low, high, 1) : (high, low, 0);
        bool Misses(double end, double reach) =>
            targets.Shortfall(target, double.IsFinite(value) ? Math.Max(double.Lerp(value, end, reach), 0) : value) > 0;

        // In the end, a count whose interval still holds the bound is taken to miss. But where the run saw no fault at all, more servers
        // could not look any better.
        double taken = IsLongest && value != perfect ? worst : value;
        return new(
            targets.Shortfall(target, taken),
            LikelyMet: !Misses(worst, 1),
            SurelyMet: !Misses(worst, Plan.Customers >= Plan.CustomersNeeded ? Caution : 2 * Caution),
            SurelyMissed: Misses(best, Caution)
        );
    }

    private readonly record struct Judged(double Shortfall, bool LikelyMet, bool SurelyMet, bool SurelyMissed);
}
