namespace Kendall.Simulation.Samplers;

/// <summary>Values from a list, which are equally likely unless they have weights.</summary>
internal sealed class ListSampler(double[] values, double[]? weights = null) : Sampler
{
    private readonly WeightedChoice? choice = weights is null ? null : new(weights);

    public override double Next(RandomStream random) => values[choice?.Next(random) ?? (int)(random.Uniform() * values.Length)];
}
