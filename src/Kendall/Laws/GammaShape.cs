using System.Runtime.InteropServices;
using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Gamma gaps of shape k: A*(s) = (1 + s/k)^(−k), with negative binomial counts.</summary>
internal sealed class GammaShape(Given shape) : Shape
{
    private readonly double k = shape.Value;
    private LogDensity? density;

    public Given Shape => shape;

    public override double Scv => 1 / k;

    public override int PhaseCount => double.IsInteger(k) && k <= MostPhases ? (int)k : 0;

    protected override IEnumerable<object> Parameters => [k];

    // In z = ln t the density is e^(−k(e^z − 1 − z)), with curvature k·e^z and a slope that tends to k on the left.
    private LogDensity Density =>
        density ??= LogDensity.Around(
            z => -k * Elementary.ExpRemainder(-z),
            stretch: 1,
            width: z =>
                Math.Min(Math.Min(3 / Math.Sqrt(k * Math.Exp(z)), 10 / Math.Min(k, Math.Sqrt(k))), Math.Max(1.5, (-z - Math.Log(k)) / 3))
        );

    public static Shape OfStages(int k) => OfShape(Require.Between(k, 1, 1_000_000_000, Culprit.Law(nameof(k)), "The number of stages k"));

    public static Shape OfShape(Given shape) =>
        double.IsPositiveInfinity(shape.Value) ? DeterministicShape.Instance
        : Require.Between(shape.Value, 1e-6, 1e12, Culprit.Law(nameof(shape)), "The shape of a gamma law") == 1 && shape.Fraction == 1
            ? HyperexponentialShape.Exponential
        : new GammaShape(shape);

    public static Shape OfScv(Given scv) =>
        scv.Value == 0 ? DeterministicShape.Instance
        : Require.Between(scv.Value, 1e-12, 1e6, Culprit.Law(nameof(scv)), "The scv of a gamma law, unless it is 0,") == 1
        && scv.Fraction == 1
            ? HyperexponentialShape.Exponential
        : new GammaShape(scv.Reciprocal());

    public override PreciseLaw ToPrecise() => new PreciseGamma(shape.Fraction);

    public override PhaseType ToPhases()
    {
        double[] Only(int phase, double value) => [.. Enumerable.Range(0, PhaseCount).Select(each => each == phase ? value : 0)];
        return new(Only(0, 1), [.. Enumerable.Range(1, PhaseCount).Select(next => Only(next, k))], Only(PhaseCount - 1, k));
    }

    public override Split SplitAt(double time) => Density.SplitAt(time);

    /// <summary>Marsaglia and Tsang's method (2000). A shape below 1 is drawn as k + 1, and multiplied by U^(1/k).</summary>
    public override double Draw(RandomStream random)
    {
        double d = (k < 1 ? k + 1 : k) - (1.0 / 3),
            c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = random.Normal(),
                root = 1 + (c * x),
                v = root * root * root,
                u = random.Uniform();
            if (v > 0 && (u < 1 - (0.0331 * x * x * x * x) || Math.Log(u) < (x * x / 2) + (d * (1 - v + Math.Log(v)))))
            {
                return d * v / k * (k < 1 ? Math.Exp(-random.Exponential() / k) : 1);
            }
        }
    }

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
