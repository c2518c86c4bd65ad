namespace Kendall.Stationary;

/// <summary>Chooses the way to the steady state of a model that has been checked, and how much of it to compute.</summary>
internal static class Solver
{
    // A floor this far under a share leaves it twelve digits, with room for errors to add up over all the states.
    private const double FloorToShare = 1e-20;

    public static QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        if (model.IsPlain)
        {
            return Takacs.Measures(model);
        }

        // Rare states above the mode keep their relative accuracy under a high floor. Those below it do not, and in overload
        // they hold the customers who do not wait.
        var state = Truncated(model, everyState: false, Limits.NegligibleForMeasures, cancellationToken);

        // What was dropped can only have made these shares too small, so a floor that suits them is low enough.
        double floor = Math.Max(FloorToShare * Math.Min(state.Admitted(0, model.Servers), state.LeastVisits), Limits.Negligible);
        return (floor >= Limits.NegligibleForMeasures ? state : Truncated(model, everyState: false, floor, cancellationToken)).Measures();
    }

    public static SteadyState EveryState(QueueModel model, CancellationToken cancellationToken)
    {
        if (!model.IsPlain)
        {
            return Truncated(model, everyState: true, Limits.Negligible, cancellationToken);
        }

        double reach = Truncation.Top(model with { Capacity = model.Servers }, Truncation.StatesDepth, queueDepth: 0);
        int top = Limits.CheckStates(reach, model.Arrivals.Shape.MostStates, nameof(model.Servers));
        return top < model.Servers
            ? CutRecursion.UpTo(top, model, Limits.Negligible, cancellationToken)
            : CutRecursion.WithGeometricTail(model, cancellationToken);
    }

    private static SteadyState Truncated(QueueModel model, bool everyState, double floor, CancellationToken cancellationToken)
    {
        string cause =
            model.Patience is not null ? nameof(model.Patience)
            : model.Capacity is not null ? nameof(model.Capacity)
            : nameof(model.Batches);
        double depth = everyState || model.Capacity is not null ? Truncation.StatesDepth : 0;
        for (double margin = 0; ; margin += Truncation.MeasuresDepth)
        {
            int top = Limits.CheckStates(Truncation.Top(model, depth + margin, Truncation.MeasuresDepth + margin), Limits.States, cause);
            var state = model.Batches is null
                ? CutRecursion.UpTo(Limits.CheckStates(top, model.Arrivals.Shape.MostStates, cause), model, floor, cancellationToken)
                : BatchChain.Solve(top, model, everyState, floor, cancellationToken);

            // The choice of the top rests on an estimate, so the answer itself must confirm that it cut off nothing.
            if (top == model.Capacity || state.TurnedAway <= (1e-17 * state.Admitted(model.Servers, top)) + 1e-200)
            {
                return state;
            }
        }
    }
}
