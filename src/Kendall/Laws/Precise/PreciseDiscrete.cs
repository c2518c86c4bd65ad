using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Gaps that take a few values, or just one: A*(s) = Σ wᵢ·e^(−s·tᵢ), and the counts are a mixture of Poisson ones.</summary>
internal sealed class PreciseDiscrete : PreciseLaw
{
    private readonly (Rational Gap, Rational Weight)[] atoms;

    /// <summary>Values and weights on any scale.</summary>
    public PreciseDiscrete(Given[] values, Given[] weights)
    {
        var given = values
            .Zip(weights, (gap, weight) => (Gap: gap.Fraction, Weight: weight.Fraction))
            .Where(atom => atom.Weight.Sign > 0)
            .ToArray();
        var total = Rational.Sum(given.Select(atom => atom.Weight));
        var mean = Rational.Sum(given.Select(atom => atom.Gap * atom.Weight)) / total;
        atoms = [.. given.Where(atom => atom.Gap.Sign > 0).Select(atom => (atom.Gap / mean, atom.Weight / total))];
        ZeroGap = Rational.Sum(given.Where(atom => atom.Gap.Sign == 0).Select(atom => atom.Weight)) / total;
    }

    /// <summary>A gap of 1, whose counts are the Poisson law.</summary>
    public static PreciseDiscrete Deterministic { get; } = new([1.0], [1.0]);

    public override Rational ZeroGap { get; }

    public override BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation) =>
        Mix(
            Scaled(s)
                .Select(atom =>
                    Sequence(atom.Weight * BigFloat.Exp(-atom.Events), last, (count, r) => count * atom.Events / r, cancellation)
                )
        );

    public override BigFloat[] Transforms(BigFloat s, int last, CancellationToken cancellation) =>
        Mix(
            Scaled(s)
                .Select(atom =>
                {
                    var decay = BigFloat.Exp(-atom.Events);
                    return Sequence(atom.Weight, last, (transform, _) => transform * decay, cancellation);
                })
        );

    public override double Multiplications(double transforms, double counts) =>
        atoms.Length * (MultiplicationsInExp + transforms + (2 * counts));

    private IEnumerable<(BigFloat Events, BigFloat Weight)> Scaled(BigFloat s) =>
        atoms.Select(atom => (s * BigFloat.From(atom.Gap, s.Precision), BigFloat.From(atom.Weight, s.Precision)));
}
