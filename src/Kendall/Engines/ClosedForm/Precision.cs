using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The bits of one attempt. Each stage cancels some of what the one before it hands over, so each has its own length.
/// These are only estimates: what a result really kept is read from its error bound.
/// </summary>
/// <param name="Digits">The significant digits asked for.</param>
/// <param name="Result">For sums of positive terms, which lose next to nothing.</param>
/// <param name="Sums">For the terms of the alternating sums (5), and for the root (7).</param>
/// <param name="Brackets">For the transforms, which cancel in the brackets of equation (3).</param>
internal readonly record struct Precision(int Digits, int Result, int Sums, int Brackets)
{
    private const int MostDigits = 10_000;

    // The error is held this far below the last digit, so that it hardly ever decides how that digit is rounded.
    private const int GuardDigits = 8;

    // For the rounding errors of a few million operations.
    private const int SpareBits = 48;

    // Far beyond what Cost allows, and far from overflow.
    private const double MostBits = 1e8;

    /// <summary>The correct bits that a result must have.</summary>
    public int Needed => BitsFor(Digits);

    public int WorkingDigits => (int)Math.Ceiling(Brackets * Math.Log10(2));

    public static int CheckDigits(int digits) =>
        Require.Between(digits, 1, MostDigits, new(Subject.Digits, nameof(digits)), "The number of digits");

    /// <summary>Row i of the brackets loses log₂ c bits for each waiting customer, and in overload its weight π(i) grows too.</summary>
    public static Precision ForSteadyState(PreciseQueue queue, int digits)
    {
        double load = Log2(queue.Load);
        double growth = load > 0 ? load + Math.Log2(1 + (1.4 * load)) : 0;
        double nearOne = queue.Capacity is null ? -3 * Log2(1 - queue.Load) : 0;
        return Estimate(queue, queue.LastRow, digits, nearOne, growth * Waiting(queue, queue.LastRow));
    }

    /// <summary>A matrix needs even its smallest entries. They are smallest for fixed gaps: a Poisson chance of m departures.</summary>
    public static Precision ForMatrix(PreciseQueue queue, int lastRow, int digits)
    {
        double m = Waiting(queue, lastRow) + 1;
        return Estimate(queue, lastRow, digits, 0, m * Math.Max(Math.Log2(m / Math.E) + Log2(queue.Load), 0));
    }

    /// <summary>The next precision to try, after a result with too few correct bits.</summary>
    public Precision Raised(double correctBits)
    {
        // With no bit left, the loss cannot be measured, only outrun.
        int more = correctBits > 0 ? Needed - (int)correctBits + SpareBits : Math.Max(Brackets / 2, 512);
        return new(Digits, Result + Math.Min(more, Math.Max(Result, 512)), Sums + more, Brackets + more);
    }

    private static Precision Estimate(PreciseQueue queue, int lastRow, int digits, double lostInRoot, double lostInTails)
    {
        double load = Log2(queue.Load),
            waiting = Waiting(queue, lastRow),
            busy = Math.Min(queue.Servers, lastRow + 1);

        // The sums are differences of order up to c. Each order loses log₂ of about 2e·ρ times the number of customers.
        double lostPerOrder = Math.Max(Math.Log2(2 * Math.E * (waiting + (queue.Servers / 2.0) + 2)) + load, 2);
        double result = BitsFor(digits) + SpareBits;
        double sums = result + (busy * lostPerOrder) + Math.Abs(load) + lostInRoot;
        double brackets = sums + (waiting * Math.Log2(queue.Servers)) + lostInTails;
        return new(digits, (int)result, (int)Math.Min(sums, MostBits), (int)Math.Min(brackets, MostBits));
    }

    private static int BitsFor(int digits) => (int)Math.Ceiling((digits + GuardDigits) * Math.Log2(10));

    private static double Waiting(PreciseQueue queue, int row) => Math.Max(row + 1 - queue.Servers, 0);

    private static double Log2(Rational x) => BigFloat.From(x, 64).Log2Bound;
}
