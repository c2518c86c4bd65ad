using Kendall.ClosedForm.Laws;
using Kendall.Numerics;
using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>Gaps from a list, or from a log: A*(s) = Σ wᵢ·e^(−s·tᵢ), with a mixture of Poisson counts.</summary>
internal sealed class DiscreteShape : GapShape
{
    private readonly double[] gaps;
    private readonly double[]? shares;
    private readonly Atoms atoms;

    public DiscreteShape(Given[] values, Given[] weights)
        : this([.. values.Select(value => value.Value)], Weights.Normalized(weights, values.Length, nameof(values)), nameof(values))
    {
        Listed = (values, weights);
        Mean = new(Mean.Value, () => Weights.ExactMean(weights, values.Select(value => value.Exact)));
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
            sum.Add(Require.Between(gaps[i], 0, 1e100, parameter, "A gap") * (shares?[i] ?? 1));
        }

        double count = shares is null ? gaps.Length : 1,
            mean = sum.Value / count;
        Mean =
            mean >= 1e-100
                ? mean
                : throw new RefusalException(
                    parameter,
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

    public override ExactLaw? ToExact() => Listed is var (values, weights) ? new ExactDiscrete(values, weights) : null;

    public override Sampler NewSampler() => new ListSampler(gaps, shares);

    public override Transform TransformAt(double s) => atoms.TransformAt(s);

    public override void AddCounts(double s, CountBuilder counts) => counts.AddFixedGaps(s, gaps, shares);
}
