using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>Weibull gaps: P(T > t) = e^(−(t/scale)^k). In z = k·ln(t/scale) the density is e^(z − e^z).</summary>
internal sealed class WeibullShape(double shape)
    : DensityShape(
        LogDensity.Around(
            z => z - Math.Exp(z),
            stretch: 1 / Require.Between(shape, 0.1, 1e6, nameof(shape), "The shape of a Weibull law"),
            width: z => z < -5 ? Math.Min(-z / 3, 10) : 3 / Math.Sqrt(3 + Math.Exp(z))
        )
    )
{
    public double Shape => shape;

    public override Sampler NewSampler() => new WeibullSampler(shape);
}
