using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The steady state with batches, which jump over the cuts that recursion (6) relies on.</summary>
internal sealed class BatchChain
{
    private readonly QueueModel model;
    private readonly BatchLaw sizes;
    private readonly int top;
    private readonly bool whole;
    private readonly CancellationToken cancellationToken;

    private BatchChain(QueueModel model, int top, CancellationToken cancellationToken) =>
        (this.model, sizes, this.top, whole, this.cancellationToken) = (
            model,
            model.Sizes,
            top,
            model.RejectsWholeAt(top),
            cancellationToken
        );

    public static SteadyState Solve(int top, QueueModel model, bool everyState, double floor, CancellationToken cancellationToken)
    {
        // With no capacity and no patience, every state from c up looks alike. The elimination then only has to start high enough to
        // have settled by c, and the visits that it finds there serve all the states above.
        bool repeats = top != model.Capacity && model.Patience is null && top > model.Places;
        int start = repeats ? (int)Math.Min(top, Truncation.Top(model, depth: 0, Truncation.MeasuresDepth)) : top;
        repeats = repeats && start > model.Places + model.Sizes.LargestListed;
        bool isLong = repeats && start - model.Places > 200 + (20 * model.Sizes.LargestListed);
        var settled = isLong ? SettledVisits.Find(model, start - model.Places, floor, cancellationToken) : null;
        start = Limits.CheckStates(
            model.Places + settled?.Height ?? (repeats ? start : top),
            model.Arrivals.Shape.MostStates,
            Subject.Batches
        );
        int lastKept = repeats ? model.Places : top;

        var chain = new BatchChain(model, top, cancellationToken);
        var (atArrival, low, leastVisits) = chain.Substitute(new(model, start, lastKept, settled?.Visits, floor, cancellationToken));
        return new(model, atArrival, low, chain.Admissions(atArrival, low), everyState ? chain.IdleShare(atArrival, low, start) : 0)
        {
            Top = top,
            LeastVisits = leastVisits,
            TurnedAway = chain.TurnedAway(atArrival, low),
        };
    }

    /// <summary>
    /// Spreads the batches that find <paramref name="found"/> customers over the counts that their listed sizes lift it to.
    /// </summary>
    private void Lift(double[] lifted, int found, double weight)
    {
        cancellationToken.ThrowIfCancellationRequested();
        int room = top - found,
            fitting = Math.Min(room, sizes.LargestListed);
        Spans.AddMultiple(lifted.AsSpan(found + 1, fitting), weight, sizes.Chances.AsSpan(1));
        lifted[top] += whole ? 0 : weight * sizes.ListedAbove(room);
    }

    private (StateVector AtArrival, int Low, double LeastVisits) Substitute(BatchElimination elimination)
    {
        var weights = new ScaledWeights();
        double[] lifted = new double[top + 1];
        double weight = weights.Add(1);
        double leastVisits = 1;
        for (int m = elimination.Lowest + 1; m <= top; m++)
        {
            Lift(lifted, m - 1, weight);
            lifted[m] += sizes.Continuation.Times(lifted[m - 1]);
            var pending = lifted.AsSpan(m, Math.Min(sizes.LargestListed, top - m + 1));
            weight = Spans.Dot(pending, elimination.Visits(m));
            leastVisits = CompensatedSum.Of(pending) is > 1e-250 and var reaching ? Math.Min(leastVisits, weight / reaching) : leastVisits;
            double factor = weights.Add(weight);
            if (factor != 1)
            {
                Spans.Scale(pending, factor);
                weight *= factor;
            }
        }

        var (shares, low, _) = weights.Normalize(elimination.Lowest, 1);
        return (shares, low, leastVisits);
    }

    private StateVector Admissions(StateVector atArrival, int low)
    {
        var admissions = new StateVector(top);
        admissions.GrowTo(low);
        for (int found = low; found < top; found++)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // The chance that the batch is let in and has a customer in this position.
            int room = top - found;
            double reaches = whole ? 0 : sizes.ListedAbove(room);
            for (int position = Math.Min(room, sizes.LargestListed); position > 0; position--)
            {
                reaches += sizes.Chances[position];
                admissions[found + position - 1] += atArrival[found] * reaches;
            }
        }

        double carried = 0;
        for (int ahead = low; sizes.IsGeometric && ahead < top; ahead++)
        {
            carried = admissions[ahead] + sizes.Continuation.Times(carried);
            admissions[ahead] = carried * (whole ? Elementary.OneMinusExp((top - ahead) * sizes.Continuation.Decay) : 1);
        }

        return admissions;
    }

    private double TurnedAway(StateVector atArrival, int low)
    {
        CompensatedSum lost = default;
        for (int found = low; found <= top; found++)
        {
            int room = top - found;
            lost.Add(atArrival[found] * (sizes.MeanAbove(room) + (whole ? room * sizes.ChanceAbove(room) : 0)));
        }

        return lost.Value;
    }

    /// <summary>p(0), as the mean idle time in a gap. Gaps that start above <paramref name="start"/> are too rare to add to it.</summary>
    private double IdleShare(StateVector atArrival, int low, int start)
    {
        double[] after = new double[top + 1];
        for (int found = low; found <= top; found++)
        {
            Lift(after, found, found < top ? atArrival[found] : 0);
        }

        double reached = 0;
        for (int n = low; n <= top; n++)
        {
            reached = after[n] + sizes.Continuation.Times(reached);
            after[n] =
                whole ? (reached * sizes.Continuation.U) + (atArrival[n] * sizes.ChanceAbove(top - n))
                : n < top ? reached * sizes.Continuation.U
                : reached + atArrival[n];
        }

        var row = new TopRow(model, Limits.Negligible, cancellationToken).Sojourns(start);
        CompensatedSum idle = default;
        for (; row.State >= Math.Max(low, 1); row.StepDown())
        {
            cancellationToken.ThrowIfCancellationRequested();
            idle.Add(after[row.State] * row.Values.OrZero(0) / row.TopRate);
        }

        // A rejected batch can leave the system empty for its whole gap.
        return idle.Value + after[0];
    }
}
