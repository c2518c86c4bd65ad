using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>A ratio σ in [0, 1) with u = 1 − σ. Both are kept, because either may be too small to get from the other.</summary>
internal readonly record struct Discount(double Sigma, double U)
{
    /// <summary>σ = 0, under which a discounted sum is its first term.</summary>
    public static Discount Total => new(0, 1);

    /// <summary>−ln σ.</summary>
    public double Decay => U < 0.5 ? -Elementary.LogOnePlus(-U) : -Math.Log(Sigma);

    /// <summary>σ·x. Near σ = 1 it goes through u, so that the rounding of σ does not compound over a long product.</summary>
    public double Times(double x) => U < 0.5 ? x - (U * x) : Sigma * x;

    public double Power(double exponent) => exponent == 0 ? 1 : Math.Exp(-exponent * Decay);
}
