using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Gamma gaps, Erlang and exponential ones among them: A*(s) = (k/(k + s))ᵏ, and the counts are negative binomial.</summary>
internal sealed class PreciseGamma(Rational shape) : PreciseLaw
{
    public override BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation)
    {
        var k = BigFloat.From(shape, s.Precision);
        var (miss, hit) = (k / (k + s), s / (k + s));
        var none = shape.IsWhole ? BigFloat.Pow(miss, shape.Numerator) : BigFloat.Exp(k * BigFloat.Log(miss));
        return Sequence(none, last, (count, r) => count * hit * (k + (r - 1)) / r, cancellation);
    }

    public override double Multiplications(double transforms, double counts) =>
        (transforms * (4 + (shape.IsWhole ? 2 * shape.Numerator.GetBitLength() : 3 * MultiplicationsInExp))) + (2 * counts);
}
