using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The number present in M/G/1, which departures leave behind as often as arrivals find it. With Aⱼ for the chance that a service brings
/// more than j arrivals, it crosses each level as often down as up:
/// <code>p(n)·(1 − A₀) = p(0)·Aₙ₋₁ + p(1)·Aₙ₋₁ + p(2)·Aₙ₋₂ + … + p(n − 1)·A₁</code>
/// A heavy tail has too many states for that. The far ones come from the law of the wait, and have its absolute accuracy.
/// </summary>
internal sealed class DepartureStates
{
    private const int MostCounts = 20_000,
        FarNodes = 12;

    private readonly QueueModel model;
    private readonly ResidualSums waits;
    private readonly double none;

    // The Aⱼ, and the sums Aⱼ + Aⱼ₊₁ + …, both from the last down to j = 0.
    private readonly double[] moreThan,
        excess;

    private double[] chances;

    public DepartureStates(QueueModel model, CancellationToken cancellationToken)
    {
        (this.model, waits, chances) = (model, new(model, withService: false), [model.Slack]);
        var counts = model.Service.Shape.Counts(model.Load, MostCounts, Discount.Total, cancellationToken: cancellationToken);
        (none, moreThan) = (counts.Exactly.Terms[0], [.. Enumerable.Reverse(counts.MoreThan.Terms)]);
        excess = [counts.MoreThan.Rest, .. moreThan];
        for (int at = 1; at < excess.Length; at++)
        {
            excess[at] += excess[at - 1];
        }

        LastNear = (int)Math.Min((double)MostCounts * MostCounts / moreThan.Length, Limits.States);
    }

    /// <summary>The last state of the recursion.</summary>
    public int LastNear { get; }

    public double Chance(int present) =>
        present <= LastNear ? UpTo(present)[present] : Math.Max(OverArrivals(present - 1, factor => 1 - factor), 0);

    /// <summary>The chance of more than this many, from the sum of the recursion over all of them.</summary>
    public double Beyond(int present) =>
        present > LastNear ? OverArrivals(present, _ => 1) : Convolved(UpTo(present), present + 1, excess) / model.Slack;

    /// <summary>At least n wait if the wait outlasts n gaps. This is a weighed mean of that chance over their sum.</summary>
    private double OverArrivals(int count, Func<double, double> weight)
    {
        var (factors, shares) = Quadrature.OverGamma(count, FarNodes);
        double mean = count / model.Arrivals.Rate;
        return factors.Zip(shares, (factor, share) => share * weight(factor) * waits.Beyond(factor * mean, default)).Sum();
    }

    /// <summary>p(0)·x(n − 1) + p(1)·x(n − 1) + … + p(n − 1)·x(1), for terms that are listed from the last down.</summary>
    private static double Convolved(double[] chances, int state, double[] falling)
    {
        int reach = Math.Min(state, falling.Length) - 1;
        double fromEmpty = state <= falling.Length ? chances[0] * falling[^state] : 0;
        return fromEmpty + Spans.Dot(falling.AsSpan(falling.Length - 1 - reach, reach), chances.AsSpan(state - reach));
    }

    // A longer list replaces the whole of a shorter one, so that threads can share it.
    private double[] UpTo(int last)
    {
        double[] known = chances;
        if (last < known.Length)
        {
            return known;
        }

        int first = known.Length;
        Array.Resize(ref known, Math.Min(Math.Max(last, 2 * first), LastNear) + 1);
        for (int state = first; state < known.Length && known[state - 1] > Limits.Negligible; state++)
        {
            known[state] = Convolved(known, state, moreThan) / none;
        }

        return chances = known;
    }
}
