using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Section 2 of the paper: Q(t), the chance that i customers have become j after a time t without arrivals.
/// <see cref="Theorem31"/> is Lemma 2.3 averaged over the gap, and so shares its sum.
/// </summary>
internal static class DeathProcess
{
    /// <summary>
    /// Lemma 2.2: the chance that by time t exactly n₁ + n₂ events have happened, where the first n₁ come at the rate θ and
    /// the later ones at the distinct <paramref name="rates"/> λ₁ to λ_(n₂+1), all below θ. The last of them may be 0.
    /// </summary>
    public static BigFloat Lemma22(int n1, BigFloat theta, IReadOnlyList<BigFloat> rates, BigFloat t)
    {
        // λₖ·C_(k,n₂+1)/λ_(n₂+1), with the divisor cancelled against its factor in C.
        var product = rates.SkipLast(1).Aggregate((BigFloat)1, (sofar, rate) => sofar * rate);
        return BigFloat.Sum(
            rates.Select(
                (rate, k) =>
                    rates.Where((_, m) => m != k).Aggregate(product, (weight, other) => weight / (other - rate))
                    * Bracket(n1, theta, rate, t)
            )
        );
    }

    /// <summary>Lemma 2.3: Q_ij(t) for j &lt; c ≤ i + 1, in time units of 1/μ. It is Lemma 2.2 with θ = c and λₖ = c − k.</summary>
    public static BigFloat Lemma23(int c, int i, int j, BigFloat t)
    {
        var theta = BigFloat.From(c, t.Precision);
        if (i < c)
        {
            return Lemma22(0, theta, [.. Enumerable.Range(1, c - j).Select(k => theta - k)], t);
        }

        BigFloat[] brackets = [0, .. Enumerable.Range(1, c - j).Select(k => Bracket(i - c + 1, theta, theta - k, t) * k / c)];
        return SumOfBrackets(new AlternatingSum(c), c, j, brackets);
    }

    /// <summary>
    /// The sum of Lemma 2.3, given its brackets times (c/k)^(i−c) for k = 0 to c − j. The paper's coefficient
    /// C_(k,c−j)·(c − k)/j · c/k is ±(c choose j)·(c − j choose k), which unlike the printed form holds at j = 0 too.
    /// </summary>
    public static BigFloat SumOfBrackets(AlternatingSum sum, int c, int j, ReadOnlySpan<BigFloat> brackets) =>
        sum.Binomial(c, j) * sum.Of(brackets[..(c - j + 1)]);

    /// <summary>(θ/(θ − λ))^n₁ · [e^(−λt) − Σ over r &lt; n₁ of ((θ − λ)t)ʳ/r! · e^(−θt)].</summary>
    private static BigFloat Bracket(int n1, BigFloat theta, BigFloat rate, BigFloat t)
    {
        var fewer = BigFloat.Sum(PreciseDiscrete.Deterministic.Counts((theta - rate) * t, n1, CancellationToken.None).Take(n1));
        return BigFloat.Pow(theta / (theta - rate), n1) * BigFloat.Exp(-rate * t) * (1 - fewer);
    }
}
