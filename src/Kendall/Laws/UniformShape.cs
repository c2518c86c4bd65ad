using Kendall.ClosedForm.Laws;
using Kendall.Numerics;
using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>Uniform gaps: a fixed part, and a part that is uniform from 0, whose transform is (1 − e^(−x))/x.</summary>
internal sealed class UniformShape : GapShape
{
    private readonly double least,
        width;
    private LogDensity? density;

    public UniformShape(Given min, Given max)
    {
        (Min, Max) = (min, max);
        Require.NotNegative(min.Value, nameof(min), "The least gap");
        if (Require.Positive(max.Value, nameof(max), "The greatest gap") <= min.Value)
        {
            throw new RefusalException(
                nameof(max),
                $"The greatest gap, {max.Value}, must be above the least, {min.Value}. For equal gaps use the deterministic law."
            );
        }

        Mean = new((min.Value + max.Value) / 2, () => (min.Exact + max.Exact) / 2);
        (least, width) = (min.Value / Mean.Value, (max.Value - min.Value) / Mean.Value);
    }

    public Given Min { get; }

    public Given Max { get; }

    /// <summary>The mean before rescaling.</summary>
    public Given Mean { get; }

    public override double Scv => width * width / 12;

    public override ExactLaw ToExact() => new ExactUniform(Min.Exact, Max.Exact);

    public override Sampler NewSampler() => new UniformSampler(least, width);

    public override Transform TransformAt(double s)
    {
        Transform lead = Transform.OfFixed(s * least),
            spread = FromZero(s * width);
        return new(
            lead.Value * spread.Value,
            lead.Complement + (lead.Value * spread.Complement),
            lead.Remainder + spread.Remainder + (lead.Complement * spread.Complement)
        );
    }

    // The closed form of the counts is a difference of Poisson tails, which cancels when the law is narrow.
    public override void AddCounts(double s, CountBuilder counts) => (density ??= DensityOf(least, width)).AddCounts(s, counts);

    // In z = ln(t/max) the density is e^z.
    private static LogDensity DensityOf(double least, double width)
    {
        double start = Math.Max(-Elementary.LogOnePlus(width / least), LogDensity.LogNegligible);
        int panels = (int)Math.Ceiling(-start / 8);
        return new(z => z, 1, [.. Enumerable.Range(0, panels + 1).Select(i => start * (panels - i) / panels)], hardEdges: true);
    }

    private static Transform FromZero(double x)
    {
        if (x > 1.5)
        {
            double value = (1 - Math.Exp(-x)) / x;
            return new(value, 1 - value, value + ((x / 2) - 1));
        }

        // x²/3! − x³/4! + …
        double remainder = 0;
        for (int n = 24; n > 3; n--)
        {
            remainder = x / n * (1 - remainder);
        }

        remainder = x * x / 6 * (1 - remainder);
        return new(1 - ((x / 2) - remainder), (x / 2) - remainder, remainder);
    }
}
