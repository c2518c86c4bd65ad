using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// The unknown factor on the arrival rate: gamma, with mean 1. The points at which a mean over it is sampled are always the same, so a
/// caller can keep what it has solved at each.
/// </summary>
/// <param name="error">The factor's standard deviation.</param>
/// <param name="overload">
/// The factor from which a queue grows for ever, if there is one. Just below it, waits change on every scale.
/// </param>
internal sealed class VolumeFactor(double error, double? overload = null)
{
    // Where two rules agree this well, the finer is right to about 1e-8.
    private const double Agreement = 3e-7;

    // Even and odd by turns, since a step at the mean looks the same to all rules of one kind.
    private static readonly int[] Counts = [8, 13, 20, 31];

    // A plan asks for the same rules in every row.
    private static Rules? latest;

    private readonly double shape = 1 / Math.Max(error * error, 1e-24);

    /// <summary>The slow way, which follows any function.</summary>
    public FactorPanels Panels => field ??= new(shape, overload);

    private Quadrature[] GaussRules =>
        (
            latest is { } kept && kept.Shape == shape
                ? kept
                : latest = new(shape, Array.ConvertAll(Counts, count => Quadrature.OverGamma(shape, count)))
        ).ByCount;

    /// <summary>The mean of a function of the factor that is not negative, and grows no faster than its square.</summary>
    /// <param name="value">The function.</param>
    /// <param name="bound">About the most that it can be at a factor of 1. It tells which factors are too rare to matter.</param>
    public double Mean(Func<double, double> value, double bound = 1)
    {
        // A small pool changes slowly over the likely factors, and then twenty solves are enough.
        double coarser = double.NaN;
        bool mayOverload = overload <= GaussRules[1].Nodes[^1];
        foreach (var rule in mayOverload ? [] : GaussRules)
        {
            double mean = Spans.Dot(rule.Weights, Array.ConvertAll(rule.Nodes, factor => value(factor)));
            double change = Math.Abs(mean - coarser);
            if (change < Agreement * mean)
            {
                return mean;
            }

            if (change > 1e-3 * mean)
            {
                break;
            }

            coarser = mean;
        }

        return Panels.Mean(value, bound);
    }

    private sealed record Rules(double Shape, Quadrature[] ByCount);
}
