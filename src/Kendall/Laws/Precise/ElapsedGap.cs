using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// The time since the last arrival, at a random moment. Its density is P(gap &gt; t), so its transform is (1 − A*(s))/s.
/// With this in place of the gap, Theorem 3.1 leads from what an arrival sees to what a random moment sees.
/// </summary>
internal sealed class ElapsedGap(PreciseLaw gap) : PreciseLaw
{
    public override BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation)
    {
        var (counts, mean) = (gap.Counts(s, last, cancellation), 1 / s);
        var first = (BigFloat.From(1 - gap.ZeroGap, s.Precision) - counts[0]) * mean;
        return Sequence(first, last, (count, r) => count - (counts[r] * mean), cancellation);
    }

    public override BigFloat[] Transforms(BigFloat s, int last, CancellationToken cancellation)
    {
        var transforms = gap.Transforms(s, last, cancellation);
        return Sequence(BigFloat.From(1, s.Precision), last, (_, j) => (transforms[0] - transforms[j]) / (s * j), cancellation);
    }

    public override double Multiplications(double transforms, double counts) =>
        gap.Multiplications(transforms, counts) + (2 * transforms) + counts;
}
