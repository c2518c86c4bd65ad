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
/// <param name="skipped">So many come before the one that is counted as the first, and are taken as a part of it.</param>
internal sealed class Stages(double drain, double abandonment, int first = 1, int skipped = 0)
{
    public int Skipped => skipped;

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
    public double Rate(int index) => drain + ((index + skipped + first) * abandonment);

    /// <summary>Σ f(rate) over the stages that are skipped.</summary>
    public double OverSkipped(Func<double, double> of)
    {
        CompensatedSum sum = default;
        for (int index = -skipped; index < 0 && abandonment > 0; index++)
        {
            sum.Add(of(Rate(index)));
        }

        return abandonment > 0 || skipped == 0 ? sum.Value : skipped * of(drain);
    }

    /// <summary>With those that are skipped. Long before this bound on θt, every stage has ended.</summary>
    public double MeanEnded(double time) =>
        abandonment > 0 ? -Rate(-skipped) / abandonment * Elementary.OneMinusExp(-Math.Min(abandonment * time, 80)) : drain * time;

    /// <summary>The chance that each number of stages has ended, and that more have.</summary>
    public (Series Exactly, Series MoreThan) Ended(double time, int limit, CancellationToken cancellationToken = default)
    {
        double mean = Math.Clamp(MeanEnded(time), 1e-200, 1e100);
        if (skipped == 0)
        {
            var counts = Mixing.Counts(mean, limit, Discount.Total, Limits.Negligible, cancellationToken);
            return (counts.Exactly, counts.MoreThan);
        }

        double shape = abandonment > 0 ? (drain / abandonment) + first : double.PositiveInfinity;
        var (exactly, above) = new FarCounts(mean, shape).From(skipped, limit);
        double[] more = new double[limit];
        more[^1] = above;
        for (int count = limit - 1; count > 0; count--)
        {
            more[count - 1] = more[count] + exactly[count];
        }

        return (new(exactly, above), new(more, double.NaN));
    }
}
