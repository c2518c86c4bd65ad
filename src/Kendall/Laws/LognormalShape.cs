using Kendall.Numerics;
using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>Lognormal gaps: ln T is normal, with variance ln(1 + scv).</summary>
internal sealed class LognormalShape(double scv) : DensityShape(LogDensity.Around(z => -z * z / 2, Deviation(scv), width: _ => 2.5))
{
    public override double Scv => scv;

    public override Sampler NewSampler() => new LognormalSampler(scv);

    private static double Deviation(double scv) =>
        Math.Sqrt(Elementary.LogOnePlus(Require.Between(scv, 1e-12, 1e6, nameof(scv), "The scv of a lognormal law")));
}
