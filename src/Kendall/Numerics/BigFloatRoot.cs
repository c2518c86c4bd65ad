namespace Kendall.Numerics;

/// <summary>Newton's method in many digits, with an error bound that is proved by a change of sign.</summary>
internal static class BigFloatRoot
{
    // Up to this precision the search starts from the bracket; above it, from the root at half the precision.
    private const int CoarseBits = 192;

    /// <summary>
    /// The one point between <paramref name="low"/> and <paramref name="high"/> where a function turns from positive to negative.
    /// The function gives its value and its slope, and works at the precision of its argument.
    /// </summary>
    public static BigFloat Find(
        Func<BigFloat, (BigFloat Value, BigFloat Slope)> function,
        BigFloat low,
        BigFloat high,
        int precision,
        CancellationToken cancellation
    )
    {
        var coarse = precision > CoarseBits ? Find(function, low, high, precision / 2, cancellation) : BigFloat.Unknown;
        var x = Point(coarse.Sign == 0 ? low : coarse);
        for (int steps = 0; steps < 4 * precision; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (value, slope) = function(x);
            var step = value / slope;
            if (value.Sign == 0 || step.Log2Bound < x.Log2Bound - precision + 4)
            {
                double doubt = Math.Max(step.Log2Bound, x.Log2Bound - precision);
                return double.IsFinite(doubt) ? Enclose(x, BigFloat.PowerOfTwo((long)doubt + 4)) : BigFloat.Unknown;
            }

            (low, high) = value.Sign > 0 ? (x, high) : (low, x);
            var next = Point(x - step);
            bool inside = step.Sign != 0 && (next - low).Sign > 0 && (high - next).Sign > 0;
            x = inside ? next : Point((low + high).ScaleB(-1));
        }

        return BigFloat.Unknown;

        BigFloat Point(BigFloat near) => near.WithPrecision(precision).Midpoint;

        BigFloat Enclose(BigFloat centre, BigFloat radius) =>
            function(centre - radius).Value.Sign > 0 && function(centre + radius).Value.Sign < 0
                ? centre.GiveOrTake(radius)
                : BigFloat.Unknown;
    }
}
