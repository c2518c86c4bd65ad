namespace Kendall.Simulation.Samplers;

/// <summary>The number of customers who arrive together.</summary>
internal sealed class BatchSampler(BatchLaw law)
{
    private readonly WeightedChoice listed = new(law.Chances);

    // A geometric size is an exponential time, rounded up.
    private readonly double geometricScale = law.IsGeometric ? -1 / Math.Log(1 - (1 / law.Mean)) : 0;

    public int Next(RandomStream random) => geometricScale > 0 ? 1 + (int)(geometricScale * random.Exponential()) : listed.Next(random);
}
