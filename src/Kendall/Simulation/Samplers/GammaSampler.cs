namespace Kendall.Simulation.Samplers;

/// <summary>Marsaglia and Tsang's method (2000). A shape k below 1 is drawn as k + 1, and multiplied by U^(1/k).</summary>
internal sealed class GammaSampler : Sampler
{
    private readonly double shape,
        d,
        c;

    public GammaSampler(double shape)
    {
        (this.shape, d) = (shape, (shape < 1 ? shape + 1 : shape) - (1.0 / 3));
        c = 1 / Math.Sqrt(9 * d);
    }

    public override double Next(RandomStream random)
    {
        while (true)
        {
            double x = random.Normal(),
                root = 1 + (c * x),
                v = root * root * root,
                u = random.Uniform();
            if (v > 0 && (u < 1 - (0.0331 * x * x * x * x) || Math.Log(u) < (x * x / 2) + (d * (1 - v + Math.Log(v)))))
            {
                return d * v / shape * (shape < 1 ? Math.Exp(-random.Exponential() / shape) : 1);
            }
        }
    }
}
