using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>A mixture of exponential gaps: A*(s) = Σ wᵢ·νᵢ/(νᵢ + s), and the counts are a mixture of geometric ones.</summary>
internal sealed class PreciseHyperexponential : PreciseLaw
{
    private readonly int phaseCount;

    // A function of the precision, because balanced phases have irrational weights.
    private readonly Func<int, (BigFloat Weight, BigFloat Rate)[]> phasesAt;

    /// <summary>Weights and rates on any scale.</summary>
    public PreciseHyperexponential(Given[] weights, Given[] rates)
    {
        var phases = weights.Zip(rates, (weight, rate) => (Weight: weight.Fraction, Rate: rate.Fraction)).ToArray();
        phaseCount = phases.Length;
        phasesAt = precision =>
        {
            var total = BigFloat.Sum(phases.Select(phase => BigFloat.From(phase.Weight, precision)));
            var mean = BigFloat.Sum(phases.Select(phase => BigFloat.From(phase.Weight / phase.Rate, precision))) / total;
            return
            [
                .. phases.Select(phase => (BigFloat.From(phase.Weight, precision) / total, BigFloat.From(phase.Rate, precision) * mean)),
            ];
        };
    }

    /// <summary>Two phases that each give half of the mean.</summary>
    public PreciseHyperexponential(Rational scv)
    {
        if (scv < 1)
        {
            throw RefusalException.Unsupported(
                Subject.Arrivals,
                $"The scv of a hyperexponential law is a little below 1. Use 1, or a gamma law."
            );
        }

        phaseCount = 2;
        phasesAt = precision =>
        {
            var spread = BigFloat.Sqrt(BigFloat.From((scv - 1) / (scv + 1), precision)).WithPrecision(precision);
            return [((1 + spread).ScaleB(-1), 1 + spread), ((1 - spread).ScaleB(-1), 1 - spread)];
        };
    }

    public override BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation) =>
        Mix(
            phasesAt(s.Precision)
                .Select(phase =>
                {
                    var hit = s / (phase.Rate + s);
                    return Sequence(phase.Weight * phase.Rate / (phase.Rate + s), last, (count, _) => count * hit, cancellation);
                })
        );

    public override BigFloat[] Transforms(BigFloat s, int last, CancellationToken cancellation) =>
        Mix(
            phasesAt(s.Precision)
                .Select(phase => Sequence(phase.Weight, last, (_, j) => phase.Weight * phase.Rate / (phase.Rate + (s * j)), cancellation))
        );

    public override double Multiplications(double transforms, double counts) =>
        (3 * MultiplicationsInExp) + (phaseCount * (10 + (3 * transforms) + counts));
}
