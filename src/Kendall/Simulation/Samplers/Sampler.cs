namespace Kendall.Simulation.Samplers;

/// <summary>Draws from one law, for one run. Laws of times are scaled to mean 1.</summary>
internal abstract class Sampler
{
    public abstract double Next(RandomStream random);
}
