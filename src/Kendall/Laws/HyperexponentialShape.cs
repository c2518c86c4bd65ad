using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>A mixture of exponential gaps: A*(s) = Σ wᵢ/(1 + s·mᵢ), with a mixture of geometric counts.</summary>
internal sealed class HyperexponentialShape : Shape
{
    private readonly double[] shares,
        means;

    public HyperexponentialShape(Given[] weights, Given[] rates)
    {
        Listed = (weights, rates);
        shares = Weights.Normalized(weights, rates.Length, nameof(rates));
        double[] unscaled = [.. rates.Select(rate => 1 / Require.Positive(rate.Value, Culprit.Law(nameof(rates)), "The rate of a phase"))];
        double mean = Spans.Dot(shares, unscaled);
        Mean = new(mean, () => Weights.MeanAsFraction(weights, rates.Select(rate => 1 / rate.Fraction)));
        means =
        [
            .. unscaled.Select(phase =>
                Require.Between(phase / mean, 1e-15, 1e15, Culprit.Law(nameof(rates)), "A phase's mean over the law's mean")
            ),
        ];
        Scv = (2 * shares.Zip(means, (share, phase) => share * phase * phase).Sum()) - 1;
    }

    /// <summary>Two phases that each make up half of the mean.</summary>
    public HyperexponentialShape(Given scv)
    {
        BalancedScv = scv;
        Scv = Require.Between(
            scv.Value,
            1,
            1e6,
            Culprit.Law(nameof(scv)),
            "The scv of a hyperexponential law (for less than 1, use gamma)"
        );
        double common = (1 + Math.Sqrt((Scv - 1) / (Scv + 1))) / 2,
            rare = 1 / (2 * (Scv + 1) * common);
        (shares, means) = ([common, rare], [0.5 / common, 0.5 / rare]);
    }

    private HyperexponentialShape() => (Listed, shares, means, Scv) = (([1.0], [1.0]), [1], [1], 1);

    public static HyperexponentialShape Exponential { get; } = new();

    /// <summary>The phases as they were listed; null for a law given by its scv.</summary>
    public (Given[] Weights, Given[] Rates)? Listed { get; }

    public Given? BalancedScv { get; }

    /// <summary>The mean before rescaling.</summary>
    public Given Mean { get; } = 1.0;

    public override double Scv { get; }

    public override PreciseLaw ToPrecise() =>
        Listed is var (weights, rates)
            ? new PreciseHyperexponential(weights, rates)
            : new PreciseHyperexponential(BalancedScv!.Value.Fraction);

    public override bool IsExponential =>
        means.Length == 1 || (Scv < 1.001 && means.Where((_, i) => shares[i] > 0).Distinct().Count() == 1);

    public override int PhaseCount => IsExponential ? 1 : shares.Count(share => share > 0);

    protected override IEnumerable<object> Parameters => shares.Concat(means).Cast<object>();

    private WeightedChoice Phase => field ??= new(shares);

    public override PhaseType ToPhases() =>
        IsExponential
            ? new(
                [1],
                [
                    [0],
                ],
                [1]
            )
            : PhaseType.Reachable(shares, [.. means.Select(_ => new double[means.Length])], [.. means.Select(mean => 1 / mean)]);

    public override Split SplitAt(double time)
    {
        Split sum = default;
        for (int i = 0; i < means.Length; i++)
        {
            sum += shares[i] * Split.OfHazard(time / means[i]);
        }

        return sum;
    }

    public override double Draw(RandomStream random) =>
        means.Length == 1 ? random.Exponential() : means[Phase.Next(random)] * random.Exponential();

    public override Transform TransformAt(double s)
    {
        Transform sum = default;
        for (int i = 0; i < means.Length; i++)
        {
            double x = s * means[i],
                value = shares[i] / (1 + x);
            sum += new Transform(value, x * value, x * value * x);
        }

        return sum;
    }

    public override void AddCounts(double s, CountBuilder counts)
    {
        for (int i = 0; i < means.Length; i++)
        {
            double x = s * means[i];
            var ratio = new Discount(x / (1 + x), 1 / (1 + x));
            counts.Expect(-Math.Log(counts.Smallest) / ratio.Decay);
            double atLeast = shares[i];
            for (int r = 0; r < counts.Limit && atLeast > counts.Smallest; r++)
            {
                counts.Add(r, atLeast * ratio.U);
                atLeast = ratio.Times(atLeast);
            }

            if (atLeast > counts.Smallest)
            {
                double discounted = atLeast * x / (1 + (x * counts.Discount.U));
                counts.AddFar(atLeast, discounted, discounted * x);
            }
        }
    }
}
