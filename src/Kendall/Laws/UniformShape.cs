using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Uniform gaps: a fixed part, and a part that is uniform from 0, whose transform is (1 − e^(−x))/x.</summary>
internal sealed class UniformShape : Shape
{
    private readonly double least,
        width;
    private LogDensity? density;

    public UniformShape(Given min, Given max)
    {
        (Min, Max) = (min, max);
        Require.NotNegative(min.Value, Culprit.Law(nameof(min)), "The least gap");
        if (Require.Positive(max.Value, Culprit.Law(nameof(max)), "The greatest gap") <= min.Value)
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(max)),
                $"The greatest gap, {max.Value}, must be above the least, {min.Value}. For equal gaps use the deterministic law."
            );
        }

        Mean = new((min.Value + max.Value) / 2, () => (min.Fraction + max.Fraction) / 2);
        (least, width) = (min.Value / Mean.Value, (max.Value - min.Value) / Mean.Value);
    }

    public Given Min { get; }

    public Given Max { get; }

    /// <summary>The mean before rescaling.</summary>
    public Given Mean { get; }

    public override double Scv => width * width / 12;

    public override PreciseLaw ToPrecise() => new PreciseUniform(Min.Fraction, Max.Fraction);

    public override ReadOnlySpan<double> Corners => new[] { least, least + width };

    protected override IEnumerable<object> Parameters => [least, width];

    public override Split SplitAt(double time) =>
        new(Math.Clamp((time - least) / width, 0, 1), Math.Clamp((least + width - time) / width, 0, 1));

    public override double Draw(RandomStream random) => least + (width * random.Uniform());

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
