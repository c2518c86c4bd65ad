using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Equations (4) and (5): sums with binomial weights and alternating signs, as two positive sums and one subtraction.</summary>
internal sealed class AlternatingSum
{
    private readonly BigFloat[][] binomials;

    /// <summary>Prepares for sums of up to <paramref name="order"/> + 1 terms.</summary>
    public AlternatingSum(int order)
    {
        binomials = new BigFloat[order + 1][];
        binomials[0] = [1];
        for (int n = 1; n <= order; n++)
        {
            binomials[n] = [1, .. binomials[n - 1].Zip(binomials[n - 1].Skip(1), (left, right) => left + right), 1];
        }
    }

    public BigFloat Binomial(int n, int k) => binomials[n][k];

    /// <summary>
    /// |Σₖ (−1)ᵏ·(n choose k)·fₖ| over the terms f₀ to fₙ. The difference keeps the absolute error of the two sums,
    /// and so measures how many digits cancelled.
    /// </summary>
    public BigFloat Of(ReadOnlySpan<BigFloat> terms)
    {
        var weights = binomials[terms.Length - 1];
        BigFloat[] sums = [0, 0];
        for (int k = 0; k < terms.Length; k++)
        {
            sums[k % 2] += weights[k] * terms[k];
        }

        return BigFloat.Abs(sums[0] - sums[1]);
    }
}
