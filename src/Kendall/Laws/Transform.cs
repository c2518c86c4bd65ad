using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>The Laplace-Stieltjes transform of a gap at one point, in three forms that each have full relative accuracy.</summary>
/// <param name="Value">A*(s).</param>
/// <param name="Complement">1 − A*(s).</param>
/// <param name="Remainder">A*(s) − 1 + s·E[T], on which heavy traffic depends.</param>
internal readonly record struct Transform(double Value, double Complement, double Remainder)
{
    public static Transform operator +(Transform x, Transform y) =>
        new(x.Value + y.Value, x.Complement + y.Complement, x.Remainder + y.Remainder);

    public static Transform operator *(double weight, Transform x) => new(weight * x.Value, weight * x.Complement, weight * x.Remainder);

    /// <summary>The transform e^(−x) of a fixed gap, where x is s times the gap.</summary>
    public static Transform OfFixed(double x)
    {
        if (x < 0.7)
        {
            double remainder = Elementary.ExpRemainder(x);
            return new(1 - (x - remainder), x - remainder, remainder);
        }

        double value = Math.Exp(-x);
        return new(value, 1 - value, value + (x - 1));
    }
}
