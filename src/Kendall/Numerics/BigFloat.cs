using System.Numerics;

namespace Kendall.Numerics;

/// <summary>
/// A binary float of any length that carries a bound on its own error: the true value lies in (mantissa ± error) · 2^exponent.
/// Every operation passes the bound on, so a result knows how many of its bits survived, whatever cancelled on the way.
/// A result has the larger precision of its operands. Whole numbers have none of their own, and are exact among themselves.
/// </summary>
internal readonly partial struct BigFloat
{
    // Bits further than this below the error are noise. Dropping them makes a number cheaper as it loses accuracy.
    private const int NoiseBits = 32;

    // The bounds are worked out in doubles. This covers their own rounding.
    private const double Slack = 1e-9;

    private const double Nothing = double.NegativeInfinity;

    private readonly BigInteger mantissa;
    private readonly long exponent;

    // Base-2 logarithms of |mantissa| and of the error, which themselves overflow a double.
    private readonly double size;
    private readonly double error;

    private BigFloat(BigInteger mantissa, long exponent, double error, int precision)
    {
        size = Log2(mantissa);
        double excess = Math.Max(precision > 0 ? size - precision : 0, error - NoiseBits);
        if (excess >= 1 && double.IsFinite(excess))
        {
            int shift = (int)excess;
            (mantissa, exponent, error) = (mantissa >> shift, exponent + shift, LogSum(error - shift, 0));
            size = Log2(mantissa);
        }

        (this.mantissa, this.exponent, this.error, Precision) = (mantissa, exponent, error, precision);
    }

    public static BigFloat Zero => 0;

    /// <summary>A number of which nothing is known, such as a quotient whose divisor may be 0.</summary>
    public static BigFloat Unknown => new(0, 0, double.PositiveInfinity, 0);

    /// <summary>The number of bits that results are rounded to.</summary>
    public int Precision { get; }

    public bool IsZero => mantissa.IsZero && error == Nothing;

    /// <summary>The sign, or 0 if the error leaves it open.</summary>
    public int Sign => size > error + Slack ? mantissa.Sign : 0;

    /// <summary>−log₂ of the relative error: infinite for an exact number, and 0 if not even the sign is known.</summary>
    public double CorrectBits => IsZero ? double.PositiveInfinity : Math.Max(size - error, 0);

    /// <summary>log₂ of the largest absolute value that the number may have.</summary>
    public double Log2Bound => exponent + LogSum(size, error);

    /// <summary>The best guess at the number, taken as exact.</summary>
    public BigFloat Midpoint => new(mantissa, exponent, Nothing, Precision);

    private bool IsUnknown => double.IsPositiveInfinity(error);

    public static implicit operator BigFloat(long whole) => new(whole, 0, Nothing, 0);

    public static BigFloat operator -(BigFloat x) => new(-x.mantissa, x.exponent, x.error, x.Precision);

    public static BigFloat operator +(BigFloat x, BigFloat y)
    {
        int precision = Math.Max(x.Precision, y.Precision);
        if (x.IsUnknown || y.IsUnknown)
        {
            return Unknown;
        }

        if (x.IsZero || y.IsZero)
        {
            return (x.IsZero ? y : x).WithPrecision(precision);
        }

        long unit = Math.Max(Math.Min(x.exponent, y.exponent), Math.Max(x.LastUsefulBit(precision), y.LastUsefulBit(precision)));
        var (first, firstError) = x.InUnitsOf(unit);
        var (second, secondError) = y.InUnitsOf(unit);
        return new(first + second, unit, LogSum(firstError, secondError), precision);
    }

    public static BigFloat operator -(BigFloat x, BigFloat y) => x + -y;

    public static BigFloat operator *(BigFloat x, BigFloat y)
    {
        if (x.IsUnknown || y.IsUnknown)
        {
            return Unknown;
        }

        double error = LogSum(x.size + y.error, x.error + LogSum(y.size, y.error));
        return new(x.mantissa * y.mantissa, x.exponent + y.exponent, error, Math.Max(x.Precision, y.Precision));
    }

    public static BigFloat operator /(BigFloat x, BigFloat y)
    {
        if (x.IsUnknown || y.IsZero || y.CorrectBits < 1)
        {
            return Unknown;
        }

        if (x.IsZero)
        {
            return x;
        }

        int precision = Math.Max(x.Precision, y.Precision);
        if (precision == 0)
        {
            throw new InvalidOperationException("A quotient needs a precision, and neither operand has one.");
        }

        double usefulBits = Math.Min(precision, Math.Min(x.CorrectBits, y.CorrectBits) + NoiseBits);
        int shift = (int)Math.Max(usefulBits + y.size - Math.Max(x.size, x.error), 0);
        double leastDivisor = y.size + Math.Log2(1 - double.Exp2(y.error - y.size));
        double error = LogSum(x.error, x.size - y.size + y.error) - leastDivisor + shift;
        return new((x.mantissa << shift) / y.mantissa, x.exponent - y.exponent - shift, LogSum(error, 0), precision);
    }

    public static BigFloat From(Rational value, int precision)
    {
        var numerator = new BigFloat(value.Numerator, 0, Nothing, precision);
        return value.IsWhole ? numerator : numerator / new BigFloat(value.Denominator, 0, Nothing, precision);
    }

    public static BigFloat PowerOfTwo(long power) => new(1, power, Nothing, 0);

    public static BigFloat Sum(IEnumerable<BigFloat> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    public static BigFloat Abs(BigFloat x) => x.mantissa.Sign < 0 ? -x : x;

    /// <summary>The same number, rounded if it is longer than <paramref name="precision"/> bits.</summary>
    public BigFloat WithPrecision(int precision) => new(mantissa, exponent, error, precision);

    /// <summary>The number times 2^<paramref name="power"/>, exactly.</summary>
    public BigFloat ScaleB(long power) => new(mantissa, exponent + power, error, Precision);

    /// <summary>The same number, with its error grown by the absolute value of <paramref name="doubt"/>.</summary>
    public BigFloat GiveOrTake(BigFloat doubt) => this + new BigFloat(0, doubt.exponent, LogSum(doubt.size, doubt.error), 0);

    private static double Log2(BigInteger whole) => whole.IsZero ? Nothing : BigInteger.Log(BigInteger.Abs(whole), 2);

    /// <summary>An upper bound on log₂(2^a + 2^b).</summary>
    private static double LogSum(double a, double b)
    {
        var (low, high) = a < b ? (a, b) : (b, a);
        return high + Slack + (high - low < 40 ? Math.Log2(1 + double.Exp2(low - high)) : 0);
    }

    /// <summary>The place below which no bit can matter in a sum with this number.</summary>
    private long LastUsefulBit(int precision)
    {
        double place = Math.Max(precision > 0 ? size - precision : Nothing, error - NoiseBits);
        return place == Nothing ? long.MinValue : exponent + (long)place;
    }

    private (BigInteger Mantissa, double Error) InUnitsOf(long unit)
    {
        long shift = unit - exponent;
        return shift <= 0
            ? (mantissa << (int)-shift, error - shift)
            : (shift > size + 1 ? 0 : mantissa >> (int)shift, LogSum(error - shift, 0));
    }
}
