namespace Kendall.Simulation.Samplers;

/// <summary>An exponential time to the power 1/k, over its mean Γ(1 + 1/k).</summary>
internal sealed class WeibullSampler(double shape) : Sampler
{
    private readonly double mean = Math.Exp(LogGamma(1 + (1 / shape)));

    public override double Next(RandomStream random) => Math.Pow(random.Exponential(), 1 / shape) / mean;

    // Stirling's series, which from 50 on is good to 3e-12.
    private static double LogGamma(double x) =>
        x < 50
            ? LogGamma(x + 1) - Math.Log(x)
            : ((x - 0.5) * Math.Log(x)) - x + (Math.Log(Math.Tau) / 2) + (1 / (12 * x)) - (1 / (360 * x * x * x));
}
