using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A total of each slice whose true mean is 0, such as the work that came beyond what was to be expected. Much of a run's error goes
/// with it, and regression takes that part out.
/// </summary>
internal sealed class ControlVariate
{
    // In standard errors. A mean further from 0 says that the scatter is not to be trusted.
    private const double FurthestMean = 4;

    private readonly double[] centered;
    private readonly double mean,
        squares;

    private ControlVariate(double[] totals)
    {
        mean = totals.Average();
        centered = Array.ConvertAll(totals, total => total - mean);
        squares = Spans.Dot(centered, centered);
    }

    /// <summary>What the variance of an estimate is multiplied by, because the slope is an estimate too.</summary>
    public double Inflation => 1 + (centered.Length * mean * mean / squares);

    /// <summary>Null where the totals do not scatter about 0.</summary>
    public static ControlVariate? Of(double[] totals) =>
        new ControlVariate(totals) is var control && control.Inflation < 1 + (FurthestMean * FurthestMean / totals.Length) ? control : null;

    /// <summary>Takes what it explains out of residuals that sum to 0, and returns by how much it has made their total too high.</summary>
    public double Remove(double[] residuals)
    {
        double slope = Spans.Dot(residuals, centered) / squares;
        Spans.AddMultiple(residuals, -slope, centered);
        return slope * mean * residuals.Length;
    }
}
