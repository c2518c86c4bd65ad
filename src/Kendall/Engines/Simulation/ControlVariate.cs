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

    private ControlVariate(double[] totals, IEnumerable<ControlVariate> earlier)
    {
        double average = totals.Average();
        centered = Array.ConvertAll(totals, total => total - average);
        mean = average - (earlier.Sum(other => other.Remove(centered)) / totals.Length);
        squares = Spans.Dot(centered, centered);
    }

    /// <summary>The share that is added to the variance of an estimate, because the slope is an estimate too.</summary>
    public double Inflation => centered.Length * mean * mean / squares;

    /// <summary>
    /// Each with what those before it explain taken out, so that they can be used in turn. One that does not scatter about 0 is left out.
    /// </summary>
    public static ControlVariate[] Of(IEnumerable<double[]> totals) =>
        totals.Aggregate(Array.Empty<ControlVariate>(), (earlier, own) =>
            new ControlVariate(own, earlier) is var next && next.Inflation < FurthestMean * FurthestMean / own.Length
                ? [.. earlier, next]
                : earlier
        );

    /// <summary>Takes what it explains out of residuals that sum to 0, and returns by how much it has made their total too high.</summary>
    public double Remove(double[] residuals)
    {
        double slope = Spans.Dot(residuals, centered) / squares;
        Spans.AddMultiple(residuals, -slope, centered);
        return slope * mean * residuals.Length;
    }
}
