using System.Globalization;
using System.Numerics;

namespace Kendall.Numerics;

internal readonly partial struct BigFloat
{
    /// <summary>The midpoint, rounded to so many significant digits and written as a JSON number.</summary>
    public string ToString(int digits)
    {
        if (mantissa.IsZero)
        {
            return "0";
        }

        // The first guess at the leading digit's place can be off, most of all when the exponent is huge.
        long place = (long)Math.Floor((size + exponent) * Math.Log10(2));
        string text;
        while ((text = RoundedDigits(digits, place)).Length != digits)
        {
            place += text.Length - digits;
        }

        // 1.00 may be 0.996 seen from one place too high.
        if (
            text[0] == '1'
            && !text.AsSpan(1).ContainsAnyExcept('0')
            && RoundedDigits(digits, place - 1) is var finer
            && finer.Length == digits
        )
        {
            (text, place) = (finer, place - 1);
        }

        return (mantissa.Sign < 0 ? "-" : "") + WithPoint(text, place);
    }

    public override string ToString() => IsUnknown ? "unknown" : ToString(17);

    public double ToDouble() => double.Parse(ToString(25), CultureInfo.InvariantCulture);

    private static string WithPoint(string digits, long place) =>
        place switch
        {
            < 0 and >= -5 => $"0.{new string('0', (int)-place - 1)}{digits}",
            >= 0 when place < digits.Length => digits.Insert((int)place + 1, ".").TrimEnd('.'),
            _ => string.Create(CultureInfo.InvariantCulture, $"{WithPoint(digits, 0)}e{place}"),
        };

    /// <summary>The digits of the whole number nearest to |x| · 10^(digits − 1 − place); none for 0.</summary>
    private string RoundedDigits(int digits, long place)
    {
        long power = digits - 1 - place;
        int precision = (4 * digits) + 128;
        var scale = Pow(From(10, precision), Math.Abs(power)).Midpoint;
        var value = Abs(Midpoint).WithPrecision(precision);
        var (halves, _) = (power < 0 ? value / scale : value * scale).InUnitsOf(-1);
        BigInteger nearest = (halves + 1) >> 1;
        return nearest.IsZero ? "" : nearest.ToString(CultureInfo.InvariantCulture);
    }
}
