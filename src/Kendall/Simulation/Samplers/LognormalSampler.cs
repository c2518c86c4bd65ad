namespace Kendall.Simulation.Samplers;

/// <summary>e^X, where X is normal with variance ln(1 + scv).</summary>
internal sealed class LognormalSampler(double scv) : Sampler
{
    private readonly double deviation = Math.Sqrt(Math.Log(1 + scv));

    public override double Next(RandomStream random) => Math.Exp(deviation * (random.Normal() - (deviation / 2)));
}
