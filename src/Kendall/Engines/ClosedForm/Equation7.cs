using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Equation (7): σ = A*(cμ(1 − σ)), without its root at 1.</summary>
internal static class Equation7
{
    /// <summary>The right side is convex, so Newton's method climbs from 0 to the smaller root and never passes it.</summary>
    public static BigFloat Sigma(PreciseQueue queue, Attempt attempt) =>
        BigFloatRoot.Find(
            z =>
            {
                var (value, slope) = Generating(queue, z, attempt.Cancellation);
                return (value + BigFloat.From(queue.Law.ZeroGap, z.Precision) - z, slope - 1);
            },
            low: 0,
            high: 1,
            attempt.Precision.Sums,
            attempt.Cancellation
        );

    /// <summary>
    /// G(z) = A*(cμ(1 − z)), the generating function of the departures in one gap, and its slope. Gaps of 0 are left out.
    /// </summary>
    public static (BigFloat Value, BigFloat Slope) Generating(PreciseQueue queue, BigFloat z, CancellationToken cancellation)
    {
        if ((1 - z).Sign <= 0)
        {
            return (BigFloat.Unknown, BigFloat.Unknown);
        }

        var counts = queue.Law.Counts(queue.FullRatePerGap(z.Precision) * (1 - z), 1, cancellation);
        return (counts[0], counts[1] / (1 - z));
    }
}
