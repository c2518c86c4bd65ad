namespace Kendall.Simulation.Samplers;

/// <summary>A time that is uniform over a range.</summary>
internal sealed class UniformSampler(double least, double width) : Sampler
{
    public override double Next(RandomStream random) => least + (width * random.Uniform());
}
