using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace Kendall.Tests.Engines.ClosedForm;

/// <summary>
/// Lemma 1.1, the integrals that Theorem 3.1 replaces, by Gauss-Legendre rules in doubles and with μ = 1.
/// The gaps have the given density, which is negligible beyond the longest gap.
/// </summary>
internal sealed class Lemma11(int c, Func<double, double> density, double shortestGap, double longestGap, int nodes)
{
    public double Transition(int i, int j) =>
        j > i + 1 ? 0 : GaussLegendreRule.Integrate(t => density(t) * Given(i, j, t), shortestGap, longestGap, nodes);

    /// <summary>p(i, j) for a gap of length t.</summary>
    public double Given(int i, int j, double t)
    {
        if (i + 1 <= c)
        {
            return Survive(i + 1, j, t);
        }

        // In case (iii) the queue empties at time v, and then c customers in service have t − v left.
        return j >= c
            ? Poisson(i - j + 1, c * t)
            : GaussLegendreRule.Integrate(v => c * Poisson(i - c, c * v) * Survive(c, j, t - v), 0, t, nodes);
    }

    private static double Survive(int present, int left, double t) =>
        SpecialFunctions.Binomial(present, left) * Math.Exp(-t * left) * Math.Pow(2 * Math.Exp(-t / 2) * Math.Sinh(t / 2), present - left);

    private static double Poisson(int events, double mean) => Math.Exp(-mean) * Math.Pow(mean, events) / SpecialFunctions.Factorial(events);
}
