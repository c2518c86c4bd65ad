using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Gaps uniform between a and b: A*(s) = (e^(−sa) − e^(−sb)) / (s(b − a)).</summary>
internal sealed class PreciseUniform(Rational min, Rational max) : PreciseLaw
{
    // a and b, scaled to mean 1.
    private readonly Rational least = 2 * min / (min + max),
        most = 2 * max / (min + max);

    /// <summary>Over a to b, the Poisson chance of r events integrates to the fall in the chance of r or fewer, over s.</summary>
    public override BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation)
    {
        var falls = Falls(s, end => PreciseDiscrete.Deterministic.Counts(end, last, cancellation));
        return Sequence(falls[0], last, (count, r) => count + falls[r], cancellation);
    }

    public override BigFloat[] Transforms(BigFloat s, int last, CancellationToken cancellation)
    {
        var falls = Falls(s, end => PreciseDiscrete.Deterministic.Transforms(end, last, cancellation));
        return Sequence(BigFloat.From(1, s.Precision), last, (_, j) => falls[j] / j, cancellation);
    }

    public override double Multiplications(double transforms, double counts) =>
        3 * PreciseDiscrete.Deterministic.Multiplications(transforms, counts);

    /// <summary>(f(sa) − f(sb)) / (s(b − a)), term by term.</summary>
    private BigFloat[] Falls(BigFloat s, Func<BigFloat, BigFloat[]> f)
    {
        var density = BigFloat.From(1 / (most - least), s.Precision) / s;
        var (start, end) = (f(s * BigFloat.From(least, s.Precision)), f(s * BigFloat.From(most, s.Precision)));
        return [.. start.Zip(end, (first, second) => (first - second) * density)];
    }
}
