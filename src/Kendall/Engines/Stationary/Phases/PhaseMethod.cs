namespace Kendall.Engines;

/// <summary>The exact method for phases in the arrivals, the service or both: block elimination, level by level.</summary>
internal sealed class PhaseMethod : SteadyMethod
{
    // The most that the mixes that are left out may weigh, beside a chance that is to keep its digits.
    private const double Unfelt = 1e-15;

    public static PhaseMethod Method { get; } = new();

    public override string Name => "block elimination";

    public override Features Knows =>
        Features.PhaseGaps
        | Features.CorrelatedArrivals
        | Features.PhaseService
        | Features.Capacity
        | Features.PlainPatience
        | Features.Concurrency
        | Features.Slowdown;

    // The chance of being turned away is that of one state, however rare.
    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken) =>
        WithoutRareMixes(model, cancellationToken) ?? Solve(model, everyState: model.Capacity is not null, cancellationToken).Measures();

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        Solve(model, everyState: true, cancellationToken).Distribution(cancellationToken);

    // With a slowdown, it would matter which server holds the customer in each phase.
    public override double Seconds(QueueModel model) => PhaseCost.Of(model).Seconds;

    protected override bool Suits(QueueModel model) =>
        !model.Features.HasFlag(Features.PhaseService | Features.Slowdown)
        && PhaseCost.Of(WithoutRemoteCapacity(model) ?? model).IsWithinLimits;

    private static PhaseSolution Solve(QueueModel model, bool everyState, CancellationToken cancellationToken)
    {
        // That a capacity is remote is an estimate, which the answer itself must confirm.
        if (WithoutRemoteCapacity(model) is QueueModel unlimited && model.Capacity is int capacity)
        {
            var solution = new PhaseSolution(unlimited, everyState, cancellationToken);
            if (solution.NeverReaches(capacity, cancellationToken))
            {
                return solution;
            }
        }

        return new(model, everyState, cancellationToken);
    }

    /// <summary>Null unless the answer confirms that they do not matter. A far percentile is still taken from all.</summary>
    private static QueueMeasures? WithoutRareMixes(QueueModel model, CancellationToken cancellationToken)
    {
        if (WithoutRemoteCapacity(model) is not null || MixWindow.For(model) is not { } window)
        {
            return null;
        }

        bool isLimited = model.Capacity is not null;
        var narrow = new PhaseSolution(model, everyState: isLimited, cancellationToken, window);
        var (measures, least) = (narrow.Measures(), narrow.LeftOut / Unfelt);
        var whole = new OnDemand<QueueMeasures>(token => Solve(model, everyState: isLimited, token).Measures());
        bool IsFarOut(Figure figure) => figure.Measure.Takes == Argument.Share && 1 - figure.Argument < least;
        double waiting = model.WaitingRoom == 0 ? 1 : measures.WaitProbability,
            blocked = isLimited ? measures.BlockProbability : 1,
            prompt = 1 - measures.WaitProbability - measures.BlockProbability;
        return least <= Math.Min(prompt, Math.Min(waiting, blocked))
            ? new((figure, token) => (IsFarOut(figure) ? whole.Get(token) : measures)[figure, token], measure => measures[measure])
            : null;
    }

    /// <summary>The queue without its capacity, if that seems too far out to touch any result. It saves thousands of levels.</summary>
    private static QueueModel? WithoutRemoteCapacity(QueueModel model)
    {
        if (model is not { Capacity: int capacity, WaitingRoom: > 1000, PatienceLaw: null, Slack: > 0 })
        {
            return null;
        }

        var unlimited = model with { Capacity = null, WaitingRoom = null };
        return PhaseCost.Of(unlimited).IsWithinLimits && LevelReach.Of(model, capacity).Top < capacity ? unlimited : null;
    }
}
