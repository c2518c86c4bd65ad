namespace Kendall.Simulation.Samplers;

/// <summary>U^(−1/α), over its mean α/(α − 1).</summary>
internal sealed class ParetoSampler(double shape) : Sampler
{
    public override double Next(RandomStream random) => (shape - 1) / shape * Math.Exp(random.Exponential() / shape);
}
