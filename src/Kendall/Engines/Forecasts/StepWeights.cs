using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// With U = I + Q/Λ and L = Λt, the weights with which some polynomials in U add up to exp(Qt), and to Λ times its integral over time.
/// </summary>
/// <param name="Ends">Those of exp(Qt), by degree.</param>
/// <param name="Integrals">Those of the integral, from the degree before the first of <paramref name="Ends"/>. Lower ones equal it.</param>
/// <param name="IsChebyshev">Whether the polynomials follow P(k + 1) = 2U·P(k) − P(k − 1). If not, they are the powers of U.</param>
internal sealed record StepWeights(Spread Ends, double[] Integrals, bool IsChebyshev)
{
    // Chebyshev's terms may grow by this much before the weights run out.
    private const double Reserve = 1e-20;

    /// <summary>Uniformization: Poisson chances, and their tails. Every term is positive, and there are more than L of them.</summary>
    public static StepWeights OfPowers(double events, double floor)
    {
        var chances = Spread.OfPoisson(events, floor);
        return new(chances, Tails(chances.Chances), IsChebyshev: false);
    }

    /// <summary>
    /// Polynomials of the second kind, of which about √(2L·ln(1/floor)) are needed. Let p(k) = exp(−L)·Iₖ(L), which is the chance that a
    /// random walk S with L steps on average ends at k. The weights are p(k) − p(k + 2) = 2(k + 1)·p(k + 1)/L, and for the integral
    /// 2·P(S > k) + 2·P(S > k + 1).
    /// </summary>
    public static StepWeights OfChebyshev(double events, double floor)
    {
        // The ratios p(k)/p(k − 1) are stable downwards, and soon forget where they began.
        double[] walk = new double[(int)Spread.Reach(events, floor * Reserve) + 2];
        for (int end = walk.Length - 2; end > 0; end--)
        {
            walk[end] = 1 / ((2 * end / events) + walk[end + 1]);
        }

        walk[0] = 1;
        for (int end = 1; end < walk.Length; end++)
        {
            walk[end] *= walk[end - 1];
        }

        Spans.Scale(walk, 1 / ((2 * Tails(walk)[0]) - 1));
        double[] tails = Tails(walk),
            ends = new double[walk.Length - 1],
            integrals = new double[walk.Length];
        for (int degree = 0; degree < ends.Length; degree++)
        {
            ends[degree] = 2 * (degree + 1) * walk[degree + 1] / events;
            integrals[degree + 1] = 2 * (tails[degree + 1] + tails[degree + 2]);
        }

        return new(new(0, ends), integrals, IsChebyshev: true);
    }

    public double Integral(int degree) => Integrals[Math.Max(degree - Ends.Low + 1, 0)];

    /// <summary>The sum from each entry on, and then 0.</summary>
    private static double[] Tails(double[] chances)
    {
        double[] tails = new double[chances.Length + 1];
        for (int index = chances.Length - 1; index >= 0; index--)
        {
            tails[index] = tails[index + 1] + chances[index];
        }

        return tails;
    }
}
