using System.Globalization;
using Kendall.Numerics;

namespace Kendall;

/// <summary>A result of the closed form, rounded to the significant digits that were asked for. The default value is 0.</summary>
public readonly record struct PreciseNumber
{
    // Null for 0, so that 0 equals the default value.
    private readonly string? text;

    internal PreciseNumber(BigFloat value, int digits) => text = value.IsZero ? null : value.ToString(digits);

    /// <summary>The nearest double, which is 0 for a number below their range.</summary>
    public double ToDouble() => double.Parse(ToString(), CultureInfo.InvariantCulture);

    /// <summary>All the digits, such as <c>0.6387</c> or <c>1.250e-500</c>. The text is a valid JSON number in every culture.</summary>
    public override string ToString() => text ?? "0";
}
