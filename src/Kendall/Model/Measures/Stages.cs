using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// Exponential stages of rates d + θ, d + 2θ, …, one after another. Those that end within t are Poisson if θ is 0, and otherwise negative
/// binomial, of shape d/θ + 1 and mean (d/θ + 1)(e^(θt) − 1). That is the incomplete beta function as a sum of positive terms.
/// </summary>
/// <param name="drain">d.</param>
/// <param name="abandonment">θ, or 0.</param>
/// <param name="first">The multiple of θ in the first rate.</param>
internal sealed class Stages(double drain, double abandonment, int first = 1)
{
    public double Drain => drain;

    public double Abandonment => abandonment;

    private Shape Mixing => field ??= abandonment > 0 ? new GammaShape((drain / abandonment) + first) : DeterministicShape.Instance;

    /// <summary>Σ chances[n]·weights[n].</summary>
    public static double Weighted(Series chances, ReadOnlySpan<double> weights)
    {
        CompensatedSum sum = default;
        for (int i = 0; i < Math.Min(chances.Terms.Length, weights.Length); i++)
        {
            sum.Add(chances.Terms[i] * weights[i]);
        }

        return sum.Value;
    }

    /// <summary>The rate of a stage, from the first at 0.</summary>
    public double Rate(int index) => drain + ((index + first) * abandonment);

    // Long before this bound on θt, every stage has ended.
    public double MeanEnded(double time) =>
        abandonment > 0 ? -Rate(0) / abandonment * Elementary.OneMinusExp(-Math.Min(abandonment * time, 80)) : drain * time;

    public EventCounts Ended(double time, int limit, CancellationToken cancellationToken = default) =>
        Mixing.Counts(Math.Clamp(MeanEnded(time), 1e-200, 1e100), limit, Discount.Total, Limits.Negligible, cancellationToken);
}
