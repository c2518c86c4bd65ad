namespace Kendall.Engines;

/// <summary>
/// The paper's method in doubles: the sweep with recursion (6), or with elimination for batches. It chooses how much to compute.
/// </summary>
internal sealed class CutMethod : SteadyMethod
{
    // A floor this far under a share leaves it twelve digits, with room for errors to add up over all the states.
    private const double FloorToShare = 1e-20;

    public static CutMethod Method { get; } = new();

    public override string Name => "the sweep";

    public override Features Knows =>
        Features.IndependentGaps
        | Features.AnyBatches
        | Features.Capacity
        | Features.PlainPatience
        | Features.Concurrency
        | Features.Slowdown;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        if (HasGeometricTail(model))
        {
            return EveryState(model, cancellationToken).Measures(GeometricRoot.Of(model));
        }

        // Rare states above the mode keep their relative accuracy under a high floor. Those below it do not, and in overload
        // they hold the customers who do not wait.
        var state = Truncated(model, everyState: false, Limits.NegligibleForMeasures, cancellationToken);

        // What was dropped can only have made these shares too small, so a floor that suits them is low enough.
        double floor = Math.Max(FloorToShare * Math.Min(state.Admitted(0, model.Places), state.LeastVisits), Limits.Negligible);
        return (floor >= Limits.NegligibleForMeasures ? state : Truncated(model, everyState: false, floor, cancellationToken)).Measures();
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        EveryState(model, cancellationToken).ToDistribution();

    private static bool HasGeometricTail(QueueModel model) => model.CanGrowForever && model.Batches is null;

    private static SteadyState EveryState(QueueModel model, CancellationToken cancellationToken)
    {
        if (!HasGeometricTail(model))
        {
            return Truncated(model, everyState: true, Limits.Negligible, cancellationToken);
        }

        double highest = Truncation.Top(model with { Capacity = model.Places }, Truncation.StatesDepth, queueDepth: 0);
        int top = Limits.CheckStates(highest, model.Arrivals.Shape.MostStates, Subject.Servers);
        return top < model.Places
            ? CutRecursion.UpTo(top, model, Limits.Negligible, cancellationToken)
            : CutRecursion.WithGeometricTail(model, cancellationToken);
    }

    private static SteadyState Truncated(QueueModel model, bool everyState, double floor, CancellationToken cancellationToken)
    {
        var cause =
            model.Patience is not null ? Subject.Patience
            : model.Capacity is not null ? Subject.Capacity
            : Subject.Batches;
        double depth = everyState || model.Capacity is not null ? Truncation.StatesDepth : 0;
        for (double margin = 0; ; margin += Truncation.MeasuresDepth)
        {
            int top = Limits.CheckStates(Truncation.Top(model, depth + margin, Truncation.MeasuresDepth + margin), Limits.States, cause);
            var state = model.Batches is null
                ? CutRecursion.UpTo(Limits.CheckStates(top, model.Arrivals.Shape.MostStates, cause), model, floor, cancellationToken)
                : BatchChain.Solve(top, model, everyState, floor, cancellationToken);

            // The choice of the top rests on an estimate, so the answer itself must confirm that it cut off nothing.
            if (top == model.Capacity || state.TurnedAway <= (1e-17 * state.Admitted(model.Places, top)) + 1e-200)
            {
                return state;
            }
        }
    }
}
