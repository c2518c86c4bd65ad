using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// With no capacity and no patience, all states from c up look alike, and the elimination settles on the same visits for each.
/// In heavy traffic that takes very many states, so here they are found as a fixed point instead: given the visits, one column of
/// the elimination gives them again. Their scale, which is what settles slowly, is set by the known decay of π.
/// </summary>
/// <param name="Visits">As <see cref="BatchElimination.Visits"/>, for every state above c.</param>
/// <param name="Height">How far above c a batch can land and still matter to the states up to c.</param>
internal sealed record SettledVisits(double[] Visits, int Height)
{
    private const int MostRounds = 400;

    /// <summary>Null if the iteration does not converge.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="depth">The states above c that matter.</param>
    /// <param name="floor">The smallest chance that is kept.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SettledVisits? Find(QueueModel model, int depth, double floor, CancellationToken cancellationToken)
    {
        var (gaps, sizes) = (model.Arrivals.Shape, model.Sizes);
        double drain = DeathRates.Of(model)[model.Places];
        double[] counts = gaps.Counts(drain, depth, Discount.Total, floor, cancellationToken).Exactly.Terms;
        double[] lifted = LiftedPerState(sizes, Truncation.Decay(gaps, sizes, drain, Truncation.MeasuresDepth / depth, Root.FullAccuracy));

        int width = sizes.LargestListed;
        double[] visits = [.. Enumerable.Repeat(1 / lifted.Sum(), width)],
            column = new double[counts.Length + width + 1];
        for (int round = 0; round < MostRounds; round++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.Clear(column);
            for (int height = counts.Length - 1; height >= 0; height--)
            {
                column[height] = (sizes.Continuation.U * counts[height]) + sizes.Continuation.Times(column[height + 1]);
                double onward = height > 0 ? Spans.Dot(sizes.Chances.AsSpan(1), column.AsSpan(height + 1)) : 0;
                Spans.AddMultiple(column.AsSpan(height, width), onward, visits);
            }

            double[] previous = visits;
            visits = column[..width];
            Spans.Scale(visits, 1 / Spans.Dot(lifted, visits));
            if (visits.Zip(previous, (now, before) => Math.Abs(now - before)).Sum() <= 2e-15 * visits.Sum())
            {
                return new(visits, Math.Min(depth, counts.Length + width));
            }
        }

        return null;
    }

    // If π(m − d) = e^(decay·d), these are the batches from below m that reach m, m + 1, …; weighted by the visits, they must give π(m) =
    // 1.
    private static double[] LiftedPerState(BatchLaw sizes, double decay)
    {
        double[] lifted = new double[sizes.LargestListed];
        for (int i = 0; i < lifted.Length; i++)
        {
            lifted[i] = CompensatedSum.Of([.. sizes.Chances.Skip(i + 1).Select((chance, below) => chance * Math.Exp(decay * (below + 1)))]);
        }

        lifted[0] = sizes.IsGeometric ? 1 / (sizes.Continuation.U - Elementary.OneMinusExp(decay)) : lifted[0];
        return lifted;
    }
}
