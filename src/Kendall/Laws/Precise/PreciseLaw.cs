using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// A law of gaps with mean 1 and exact parameters, as Theorem 3.1 needs it. Every result has the precision of the rate that is passed in.
/// </summary>
internal abstract class PreciseLaw
{
    /// <summary>What an exponential costs, for estimates of the work.</summary>
    public const int MultiplicationsInExp = 70;

    /// <summary>
    /// The chance of a gap of 0. Transforms and counts leave such gaps out: they add the same constant to every A*(s), and
    /// in light traffic it would hide the rest under millions of digits before the theorem's sums cancelled it again.
    /// </summary>
    public virtual Rational ZeroGap => 0;

    /// <summary>b_r = sʳ·A*ᵣ(s)/r! for r = 0 to <paramref name="last"/>: the chance of r Poisson events of rate s in one gap.</summary>
    public abstract BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation);

    /// <summary>A*(j·s) for j = 0 to <paramref name="last"/>.</summary>
    public virtual BigFloat[] Transforms(BigFloat s, int last, CancellationToken cancellation) =>
        [BigFloat.From(1 - ZeroGap, s.Precision), .. Enumerable.Range(1, last).Select(j => Counts(s * j, 0, cancellation)[0])];

    /// <summary>Roughly how many long multiplications it takes to get so many transforms and counts.</summary>
    public abstract double Multiplications(double transforms, double counts);

    /// <summary>A sequence in which each term follows from its index and the term before it.</summary>
    protected static BigFloat[] Sequence(BigFloat first, int last, Func<BigFloat, int, BigFloat> next, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var terms = new BigFloat[last + 1];
        terms[0] = first;
        for (int r = 1; r <= last; r++)
        {
            cancellation.ThrowIfCancellationRequested();
            terms[r] = next(terms[r - 1], r);
        }

        return terms;
    }

    /// <summary>The sum of sequences, term by term.</summary>
    protected static BigFloat[] Mix(IEnumerable<BigFloat[]> parts) => parts.Aggregate((sum, part) => [.. sum.Zip(part, (x, y) => x + y)]);
}
