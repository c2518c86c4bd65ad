using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Gaps from a list, or from a log: A*(s) = Σ wᵢ·e^(−s·tᵢ), with a mixture of Poisson counts.</summary>
internal sealed class DiscreteShape : Shape
{
    private readonly double[] gaps;
    private readonly double[]? shares;
    private readonly Atoms atoms;

    public DiscreteShape(Given[] values, Given[] weights)
        : this([.. values.Select(value => value.Value)], Weights.Normalized(weights, values.Length, nameof(values)), nameof(values))
    {
        Listed = (values, weights);
        Mean = new(Mean.Value, () => Weights.MeanAsFraction(weights, values.Select(value => value.Fraction)));
    }

    /// <summary>Equally likely gaps. The array is kept, sorted and rescaled, because a copy of a large log is costly.</summary>
    public DiscreteShape(double[] gaps)
        : this(gaps, null, nameof(gaps)) { }

    private DiscreteShape(double[] gaps, double[]? shares, string parameter)
    {
        (this.gaps, this.shares) = (gaps, shares);
        Array.Sort(gaps, shares);
        CompensatedSum sum = default,
            spread = default;
        for (int i = 0; i < gaps.Length; i++)
        {
            sum.Add(Require.Between(gaps[i], 0, 1e100, Culprit.Law(parameter), "A gap") * (shares?[i] ?? 1));
        }

        double count = shares is null ? gaps.Length : 1,
            mean = sum.Value / count;
        Mean =
            mean >= 1e-100
                ? mean
                : throw RefusalException.Invalid(
                    Culprit.Law(parameter),
                    $"The gaps have no length, so there is no arrival rate. At least one must be above 0."
                );
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] /= mean;
            spread.Add((gaps[i] - 1) * (gaps[i] - 1) * (shares?[i] ?? 1));
        }

        Scv = spread.Value / count;
        atoms = Condensation.Of(gaps, shares);
    }

    /// <summary>The values and weights as they were listed; null for samples.</summary>
    public (Given[] Values, Given[] Weights)? Listed { get; }

    /// <summary>The mean before rescaling.</summary>
    public Given Mean { get; }

    public override double Scv { get; }

    public override PreciseLaw? ToPrecise() => Listed is var (values, weights) ? new PreciseDiscrete(values, weights) : null;

    public override bool HasAtoms => true;

    public override ReadOnlySpan<double> Corners => gaps;

    protected override IEnumerable<object> Parameters => gaps.Concat(shares ?? []).Cast<object>();

    private WeightedChoice? Choice => shares is null ? null : field ??= new(shares);

    public override Split SplitAt(double time)
    {
        // The rescaling has rounded the values, and one that is asked for by name must still count as reached.
        int reached = Spans.CountBelow(gaps, Math.BitIncrement(time * (1 + 1e-15)));
        return shares is null
            ? new((double)reached / gaps.Length, (double)(gaps.Length - reached) / gaps.Length)
            : new(CompensatedSum.Of(shares.AsSpan(0, reached)), CompensatedSum.Of(shares.AsSpan(reached)));
    }

    public override double Draw(RandomStream random) => gaps[Choice?.Next(random) ?? (int)(random.Uniform() * gaps.Length)];

    public override Transform TransformAt(double s) => atoms.TransformAt(s);

    public override void AddCounts(double s, CountBuilder counts) => counts.AddFixedGaps(s, gaps, shares);
}
