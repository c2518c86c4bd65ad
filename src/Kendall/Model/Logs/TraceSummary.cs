using Kendall.Numerics;

namespace Kendall;

/// <summary>What the gaps of an <see cref="ArrivalTrace"/> look like.</summary>
public sealed record TraceSummary
{
    // Poisson arrivals leave such a gap once in 10^13.
    private const double MeanGapsInSilence = 30;

    internal TraceSummary(ReadOnlySpan<double> times)
    {
        int gaps = times.Length - 1;
        double span = times[^1] - times[0],
            mean = span / gaps,
            previous = 0;
        CompensatedSum squares = default,
            products = default;
        for (int index = 0; index < gaps; index++)
        {
            double gap = times[index + 1] - times[index],
                deviation = (gap / mean) - 1;
            squares.Add(deviation * deviation);
            products.Add(deviation * previous);
            previous = deviation;
            if (gap > MeanGapsInSilence * mean)
            {
                SilenceCount++;
                SilentShare += gap / span;
            }

            if (gap > LongestGap)
            {
                (LongestGap, LongestGapStart) = (gap, times[index]);
            }
        }

        // Evenly spaced arrivals differ by the rounding of their times, which has a correlation of its own.
        bool even = squares.Value / gaps < Math.Pow(1e-15 * gaps, 2);
        (Scv, GapCorrelation) = even ? (0, 0) : (squares.Value / gaps, products.Value / squares.Value);
        TiedShare = Retiming.TiedShare(times);
    }

    /// <summary>The variance of the gaps over their squared mean: 0 for clockwork, 1 for Poisson arrivals, and more for bursts.</summary>
    public double Scv { get; }

    /// <summary>The correlation of each gap with the next. Above 0, short gaps come in runs.</summary>
    public double GapCorrelation { get; }

    /// <summary>The share of the gaps that are 0.</summary>
    public double TiedShare { get; }

    /// <summary>The number of silences, which are gaps of more than 30 times the mean.</summary>
    public int SilenceCount { get; }

    /// <summary>The share of the trace's span that lies in silences.</summary>
    public double SilentShare { get; }

    /// <summary>The length of the longest gap.</summary>
    public double LongestGap { get; }

    /// <summary>The time at which the longest gap starts.</summary>
    public double LongestGapStart { get; }
}
