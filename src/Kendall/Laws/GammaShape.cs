using System.Runtime.InteropServices;
using Kendall.ClosedForm.Laws;
using Kendall.Numerics;
using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>Gamma gaps of shape k: A*(s) = (1 + s/k)^(−k), with negative binomial counts.</summary>
internal sealed class GammaShape(Given shape) : GapShape
{
    private readonly double k = shape.Value;
    private LogDensity? density;

    public Given Shape => shape;

    public override double Scv => 1 / k;

    // In z = ln t the density is e^(−k(e^z − 1 − z)), with curvature k·e^z and a slope that tends to k on the left.
    private LogDensity Density =>
        density ??= LogDensity.Around(
            z => -k * Elementary.ExpRemainder(-z),
            stretch: 1,
            width: z =>
                Math.Min(Math.Min(3 / Math.Sqrt(k * Math.Exp(z)), 10 / Math.Min(k, Math.Sqrt(k))), Math.Max(1.5, (-z - Math.Log(k)) / 3))
        );

    public static GapShape OfShape(Given shape) =>
        double.IsPositiveInfinity(shape.Value) ? DeterministicShape.Instance
        : Require.Between(shape.Value, 1e-6, 1e12, nameof(shape), "The shape of a gamma law") == 1 && shape.Exact == 1
            ? HyperexponentialShape.Exponential
        : new GammaShape(shape);

    public static GapShape OfScv(Given scv) =>
        scv.Value == 0 ? DeterministicShape.Instance
        : Require.Between(scv.Value, 1e-12, 1e6, nameof(scv), "The scv of a gamma law, unless it is 0,") == 1 && scv.Exact == 1
            ? HyperexponentialShape.Exponential
        : new GammaShape(scv.Reciprocal());

    public override ExactLaw ToExact() => new ExactGamma(shape.Exact);

    public override Sampler NewSampler() => new GammaSampler(k);

    public override Transform TransformAt(double s)
    {
        // With y = k·ln(1 + s/k), the remainder is (e^(−y) − 1 + y) + (s − y), and both parts are positive.
        double x = s / k,
            y,
            shortfall;
        if (x < 0.6)
        {
            shortfall = k * Elementary.LogRemainder(x);
            y = s - shortfall;
        }
        else
        {
            y = k * Math.Log(1 + x);
            shortfall = s - y;
        }

        var transform = Transform.OfFixed(y);
        return transform with { Remainder = transform.Remainder + shortfall };
    }

    public override void AddCounts(double s, CountBuilder counts)
    {
        double spread = -Math.Log(counts.Smallest) * (1 + (s / k)),
            last = s + Math.Sqrt(2 * s * spread) + spread;
        counts.Expect(last);
        if (last > Math.Min(20_000 + (16 * counts.Limit), Limits.Steps))
        {
            // The tail is too long to walk to its end, and has no closed form that is accurate enough.
            Density.AddCounts(s, counts);
            return;
        }

        // Outward from the mode, and scaled afterwards, because b_0 may underflow.
        double p = s / (k + s),
            q = k / (k + s);
        int mode = (int)Math.Max(0, (k - 1) * s / k);
        List<double> chances = [1];
        for (int r = mode; r > 0 && chances[^1] > counts.Smallest; r--)
        {
            chances.Add(chances[^1] * r / ((k + r - 1) * p));
        }

        int first = mode - chances.Count + 1;
        chances.Reverse();
        double chance = 1;
        for (int r = mode; chance > counts.Smallest; r++)
        {
            // A ratio near 1 is applied as an increment, so that the rounding of p does not compound.
            chance = p > 0.5 && r > 3 ? chance + (chance * ((((k - 1) * p) / (r + 1)) - q)) : chance * ((k + r) * p / (r + 1));
            chances.Add(chance);
        }

        double total = CompensatedSum.Of(CollectionsMarshal.AsSpan(chances));
        for (int i = chances.Count - 1; i >= 0; i--)
        {
            counts.Add(first + i, chances[i] / total);
        }
    }
}
