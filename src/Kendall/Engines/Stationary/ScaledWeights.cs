using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Weights of consecutive states that a recursion produces before their total is known. They may span far more than the range
/// of a double, so each keeps the power of two that was in force when it was found.
/// </summary>
internal sealed class ScaledWeights
{
    private const double RescaleAbove = 1e30;

    // Shares below this may have been clipped on the way, and are set to 0.
    private const double SmallestShare = 1e-240;

    private readonly List<double> weights = [];
    private readonly List<(int From, int Exponent)> scales = [(0, 0)];
    private double peak;

    /// <summary>Whether the latest weight is so far below the largest that those after it cannot matter.</summary>
    public bool HasDiedOut(double floor) => weights[^1] < floor * peak;

    /// <summary>Records a weight, and returns the factor, usually 1, by which the caller must scale it and all its working sums.</summary>
    public double Add(double weight)
    {
        double factor = 1;
        if (weight > RescaleAbove)
        {
            int exponent = Math.ILogB(weight);
            factor = Math.ScaleB(1, -exponent);
            scales.Add((weights.Count, scales[^1].Exponent + exponent));
        }

        weights.Add(weight * factor);
        peak = Math.Max(peak, weight) * factor;
        return factor;
    }

    /// <summary>The weights as shares that sum to 1, and the factor that turns a working sum into the same unit.</summary>
    /// <param name="first">The state of the first weight.</param>
    /// <param name="direction">1 if the states went up from there, −1 if down.</param>
    /// <param name="elsewhere">Further weight that belongs to the total, in the unit of the first.</param>
    public (StateVector Shares, int Low, double Factor) Normalize(int first, int direction, double elsewhere = 0)
    {
        int last = first + (direction * (weights.Count - 1)),
            low = Math.Min(first, last);
        var shares = new StateVector(Math.Max(first, last));
        shares.GrowTo(low);
        for (int scale = 0; scale < scales.Count; scale++)
        {
            double factor = Math.ScaleB(1, scales[scale].Exponent - scales[^1].Exponent);
            for (int i = scales[scale].From, end = scale + 1 < scales.Count ? scales[scale + 1].From : weights.Count; i < end; i++)
            {
                shares[first + (direction * i)] = weights[i] * factor;
            }
        }

        var all = shares.Between(low, shares.Top);
        double total = CompensatedSum.Of(all) + Math.ScaleB(elsewhere, -scales[^1].Exponent);
        foreach (ref double share in all)
        {
            share = share < SmallestShare * total ? 0 : share / total;
        }

        return (shares, low, 1 / total);
    }
}
