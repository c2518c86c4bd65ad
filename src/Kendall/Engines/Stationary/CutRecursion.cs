using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The paper's recursion (6), run in step with the sweep so that no matrix is stored. The flow up across the cut below n is
/// π(n−1)·A*(μₙ). The flow down is μₙ times the time spent in n by the gaps that start higher. The same sum of times, at state 0,
/// is p(0), which Lemma 3.2 would get by cancellation.
/// </summary>
internal static class CutRecursion
{
    // In very light load A*(μₙ) underflows. Holding it here only inflates states whose chance is reported as 0 anyway.
    private const double LeastTransform = 1e-260;

    /// <summary>Single arrivals, with no state above <paramref name="top"/>.</summary>
    public static SteadyState UpTo(int top, QueueModel model, double floor, CancellationToken cancellationToken)
    {
        var row = new TopRow(model, floor, cancellationToken).Sojourns(top);

        // An arrival who finds the top state leaves it as it is.
        var times = new StateVector(top);
        row.AddTo(times, 1);
        return Descend(model, row, times, top, null, cancellationToken);
    }

    /// <summary>G/M/c, in which π(k) is proportional to σ^(k−c+1) from c − 1 up.</summary>
    public static SteadyState WithGeometricTail(QueueModel model, CancellationToken cancellationToken)
    {
        var root = GeometricRoot.Of(model);
        var (row, tail) = new TopRow(model, Limits.Negligible, cancellationToken).SojournsWithTail(root);
        row.StepDown();
        return Descend(model, row, tail.Values, model.Places - 1, root, cancellationToken);
    }

    private static SteadyState Descend(
        QueueModel model,
        DeathRow row,
        StateVector times,
        int first,
        Discount? root,
        CancellationToken cancellationToken
    )
    {
        var gaps = model.Arrivals.Shape;
        var weights = new ScaledWeights();
        weights.Add(1);
        double rate = 0,
            noDeparture = 1,
            missingDrift = root is null ? MissingDrift(model, row) : 0;
        while (row.State > 0 && !weights.HasDiedOut(row.Floor))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (row.Rate != rate)
            {
                rate = row.Rate;
                noDeparture = Math.Max(gaps.TransformAt(rate).Value, LeastTransform);
            }

            double flow = row.StepChance * times.OrZero(row.State),
                weight = flow / noDeparture;
            if (missingDrift != 0 && row.State > model.Places)
            {
                weight += (Math.FusedMultiplyAdd(-weight, noDeparture, flow) - (weight * missingDrift)) / noDeparture;
            }

            double factor = weights.Add(weight);
            if (factor != 1)
            {
                Spans.Scale(times.Between(times.Lowest, row.State), factor);
            }

            row.StepDown(times, weight * factor);
        }

        var (atArrival, low, scale) = weights.Normalize(first, -1, elsewhere: root is var (sigma, u) ? sigma / u : 0);
        return new(model, atArrival, low, admissions: atArrival, idleShare: times.OrZero(0) * scale / row.TopRate)
        {
            Tail = root,
            TurnedAway = root is null ? atArrival[first] : 0,
            Top = root is null ? first : int.MaxValue,
        };
    }

    /// <summary>
    /// A long waiting room repeats the same step, and so multiplies the rounding of its counts by its length. Exactly,
    /// B₁ + B₂ + … − b₀ = 1/ρ − 1. This is what must be added to b₀, below its last bit, for the rounded counts to keep that.
    /// </summary>
    private static double MissingDrift(QueueModel model, DeathRow top)
    {
        if (
            model.Patience is not null
            || top.State - model.Places < 200
            || Math.Abs(model.Slack) > 0.4
            || top.Values.OrZero(model.Places) > 1e-22
        )
        {
            return 0;
        }

        double slack = model.SlackFromFractions;
        CompensatedSum missing = default;
        foreach (double tail in top.Band[..^1])
        {
            missing.Add(tail);
        }

        missing.Add(-model.Arrivals.Shape.TransformAt(top.Rate).Value);
        missing.Add(-slack / (1 - slack));
        return missing.Value;
    }
}
