using System.Buffers;
using System.Globalization;

namespace Kendall.Files.Values;

/// <summary>Numbers as tables hold them: with a decimal point or comma, and perhaps with marks between thousands.</summary>
internal static class NumberText
{
    private const int Longest = 64;
    private const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static SearchValues<char> DigitsAndMarks { get; } = SearchValues.Create("0123456789.,");

    public static bool IsNumber(ReadOnlySpan<char> text) => Read(text) is not null;

    /// <summary>Whether it is a long number as a spreadsheet has rounded it, such as 1.23E+17.</summary>
    public static bool IsRounded(ReadOnlySpan<char> text) => text is [_, '.' or ',', .., 'E' or 'e', '+', _, _] && IsNumber(text);

    /// <summary>The number with a decimal point, or else with a decimal comma.</summary>
    public static double? Read(ReadOnlySpan<char> text) =>
        TryRead(text, '.', out double number) || TryRead(text, ',', out number) ? number : null;

    public static bool TryRead(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        // Both numbers are exact as doubles, so their quotient is correctly rounded.
        if (TryDigits(text, decimalMark, out long digits, out long divisor) && digits < 1L << 53)
        {
            value = (double)digits / divisor;
            return true;
        }

        return double.TryParse(Plain(text, decimalMark, stackalloc char[Longest]), Style, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>A whole number of 0 or more, which may be written 8.0.</summary>
    public static bool TryWhole(ReadOnlySpan<char> text, out int value)
    {
        double? number = Read(text);
        value = number is >= 0 and <= int.MaxValue ? (int)number : 0;
        return value == number;
    }

    /// <summary>The number times a whole scale, to the nearest whole number, with no rounding on the way.</summary>
    public static bool TryScale(ReadOnlySpan<char> text, char decimalMark, long scale, out long value)
    {
        if (TryDigits(text, decimalMark, out long digits, out long divisor) && Math.DivRem(scale, divisor) is (var factor, 0))
        {
            return Math.BigMul(digits, factor, out value) == 0 && value >= 0;
        }

        value = 0;
        if (
            !decimal.TryParse(Plain(text, decimalMark, stackalloc char[Longest]), Style, CultureInfo.InvariantCulture, out decimal number)
            || Math.Abs(number) >= long.MaxValue / scale
        )
        {
            return false;
        }

        value = (long)decimal.Round(number * scale);
        return true;
    }

    /// <summary>The usual case, read quickly: nothing but digits and at most one decimal mark.</summary>
    private static bool TryDigits(ReadOnlySpan<char> text, char decimalMark, out long digits, out long divisor)
    {
        ulong sum = 0;
        long power = 0;
        (digits, divisor) = (0, 1);
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                (sum, power) = ((10 * sum) + (uint)(letter - '0'), 10 * power);
            }
            else if (letter == decimalMark && power == 0)
            {
                power = 1;
            }
            else
            {
                return false;
            }
        }

        (digits, divisor) = ((long)sum, Math.Max(power, 1));
        return text.Length is > 0 and <= 19 && power != 1 && digits >= 0;
    }

    /// <summary>The number with a decimal point and no other marks, or nothing if its thousands are not in threes.</summary>
    private static ReadOnlySpan<char> Plain(ReadOnlySpan<char> text, char decimalMark, Span<char> into)
    {
        if (text.Length > into.Length)
        {
            return default;
        }

        int length = 0,
            digits = 0;
        char group = default;
        bool whole = true;
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits++;
            }
            else if (letter != decimalMark && letter is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019')
            {
                bool fits = group == default ? digits is >= 1 and <= 3 && into[length - digits] != '0' : letter == group && digits == 3;
                if (!whole || !fits)
                {
                    return default;
                }

                (group, digits) = (letter, 0);
                continue;
            }
            else if (length > 0 || letter == decimalMark)
            {
                if (whole && group != default && digits != 3)
                {
                    return default;
                }

                whole = false;
            }

            into[length++] =
                letter == decimalMark ? '.'
                : letter == '\u2212' ? '-'
                : letter;
        }

        return whole && group != default && digits != 3 ? default : into[..length];
    }
}
