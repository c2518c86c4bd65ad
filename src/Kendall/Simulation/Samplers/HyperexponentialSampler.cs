namespace Kendall.Simulation.Samplers;

/// <summary>An exponential time whose mean is picked first.</summary>
internal sealed class HyperexponentialSampler(double[] weights, double[] means) : Sampler
{
    private readonly WeightedChoice phase = new(weights);

    public override double Next(RandomStream random) => means[phase.Next(random)] * random.Exponential();
}
