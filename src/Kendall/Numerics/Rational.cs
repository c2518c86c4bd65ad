using System.Globalization;
using System.Numerics;

namespace Kendall.Numerics;

/// <summary>An exact fraction in lowest terms, with a positive denominator. The default value is 0.</summary>
public readonly record struct Rational : IComparable<Rational>
{
    // Keeps "1e999999999" from filling the memory with zeros.
    private const int LargestExponent = 4000;

    private readonly BigInteger denominatorLessOne;

    /// <summary>The fraction of two whole numbers. The denominator must not be 0.</summary>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        denominatorLessOne = (denominator / common) - 1;
    }

    /// <summary>It carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>It is above 0.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsWhole => denominatorLessOne.IsZero;

    /// <summary>A whole number.</summary>
    public static implicit operator Rational(long whole) => new(whole, 1);

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational x) => new(-x.Numerator, x.Denominator);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational x, Rational y) =>
        new((x.Numerator * y.Denominator) + (y.Numerator * x.Denominator), x.Denominator * y.Denominator);

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational x, Rational y) => x + -y;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational x, Rational y) => new(x.Numerator * y.Numerator, x.Denominator * y.Denominator);

    /// <summary>The quotient.</summary>
    public static Rational operator /(Rational x, Rational y) => new(x.Numerator * y.Denominator, x.Denominator * y.Numerator);

    /// <summary>Whether the first is less.</summary>
    public static bool operator <(Rational x, Rational y) => x.CompareTo(y) < 0;

    /// <summary>Whether the first is greater.</summary>
    public static bool operator >(Rational x, Rational y) => x.CompareTo(y) > 0;

    /// <summary>Whether the first is not greater.</summary>
    public static bool operator <=(Rational x, Rational y) => x.CompareTo(y) <= 0;

    /// <summary>Whether the first is not less.</summary>
    public static bool operator >=(Rational x, Rational y) => x.CompareTo(y) >= 0;

    internal static Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate(default(Rational), (sum, term) => sum + term);

    /// <summary>Reads a plain decimal such as <c>-28.8</c>, <c>.5</c> or <c>1e-3</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        int exponent = 0;
        int mark = text.IndexOfAny('e', 'E');
        if (mark >= 0 && !int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
        {
            return false;
        }

        var mantissa = mark < 0 ? text : text[..mark];
        bool negative = mantissa.StartsWith('-');
        mantissa = negative || mantissa.StartsWith('+') ? mantissa[1..] : mantissa;
        int point = mantissa.IndexOf('.');
        string digits = point < 0 ? mantissa.ToString() : string.Concat(mantissa[..point], mantissa[(point + 1)..]);
        if (
            digits.Length is 0 or > LargestExponent
            || exponent is < -LargestExponent or > LargestExponent
            || digits.AsSpan().ContainsAnyExceptInRange('0', '9')
        )
        {
            return false;
        }

        exponent -= point < 0 ? 0 : digits.Length - point;
        var whole = BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture) * (negative ? -1 : 1);
        var power = BigInteger.Pow(10, Math.Abs(exponent));
        value = exponent < 0 ? new(whole, power) : new(whole * power, 1);
        return true;
    }

    /// <summary>
    /// The number that a programmer meant by a finite double: a fraction of small whole numbers where one rounds to it
    /// (1.0 / 3 is a third), and otherwise its shortest decimal.
    /// </summary>
    public static Rational FromDouble(double value)
    {
        if (!TryParse(value.ToString("R", CultureInfo.InvariantCulture), out var shortest))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "Only a finite number has an exact value.");
        }

        // The convergents of the continued fraction. Below this size, a match is no accident.
        const double LargestProduct = 1e11;
        double size = Math.Abs(value),
            rest = size;
        (double top, double bottom, double lastTop, double lastBottom) = (1, 0, 0, 1);
        while (!double.IsInteger(value))
        {
            double whole = Math.Floor(rest);
            (top, bottom, lastTop, lastBottom) = ((whole * top) + lastTop, (whole * bottom) + lastBottom, top, bottom);
            if (!(top * bottom <= LargestProduct))
            {
                break;
            }

            if (top / bottom == size)
            {
                return new((long)top * Math.Sign(value), (long)bottom);
            }

            rest = 1 / (rest - whole);
        }

        return shortest;
    }

    /// <summary>The least whole number that is not below this one.</summary>
    public BigInteger Ceiling() => (Numerator / Denominator) + (Sign > 0 && !IsWhole ? 1 : 0);

    /// <summary>The nearest double, or an infinity past their range.</summary>
    public double ToDouble()
    {
        var size = BigInteger.Abs(Numerator);
        int shift = (int)(62 - size.GetBitLength() + Denominator.GetBitLength());
        var (quotient, remainder) =
            shift >= 0 ? BigInteger.DivRem(size << shift, Denominator) : BigInteger.DivRem(size, Denominator << -shift);

        // A sticky last bit makes the one rounding, from 62 or 63 bits to 53, the correct one.
        return Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }

    /// <summary>Below 0 if this is less than the other, and 0 if they are equal.</summary>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>As "3" or "144/5".</summary>
    public override string ToString() =>
        IsWhole ? Numerator.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{Numerator}/{Denominator}");
}
