namespace Kendall;

/// <summary>Finds the grid that nearly all of a log's distinct stamps lie on, which can be coarser than their digits show.</summary>
internal static class SharedTick
{
    private const int MostGaps = 4096,
        FewestGaps = 10;
    private const double NearlyAll = 0.9;

    // A gap fits a tick k times as coarse by a chance of 1/k. All that fit must together have a chance below e^-Evidence.
    private const double Evidence = 20;

    /// <summary>The tick in seconds, from ascending times that are all multiples of the resolution.</summary>
    public static double Find(ReadOnlySpan<double> times, double resolution)
    {
        var gaps = SampleGaps(times, resolution);
        if (gaps.Count < FewestGaps)
        {
            return resolution;
        }

        // In a busy log the commonest gap is the tick, whatever that is. A quiet one is tried against the ticks that clocks have.
        double commonest = gaps.CountBy(gap => gap).MaxBy(same => same.Value).Key;
        double[] candidates =
        [
            commonest,
            1e-6,
            1e-5,
            1e-4,
            0.001,
            0.01,
            0.1,
            0.25,
            0.5,
            1,
            2,
            5,
            10,
            15,
            30,
            60,
            300,
            600,
            900,
            1800,
            3600,
        ];
        double tick = resolution;
        foreach (double candidate in candidates.Where(candidate => candidate > resolution).Order())
        {
            int fits = gaps.Count(gap => gap > candidate / 2 && Math.Abs(Math.IEEERemainder(gap, candidate)) < resolution / 2);
            tick = fits >= NearlyAll * gaps.Count && fits * Math.Log(candidate / tick) >= Evidence ? candidate : tick;
        }

        return tick;
    }

    /// <summary>Gaps between distinct stamps, taken evenly from the whole log.</summary>
    private static List<double> SampleGaps(ReadOnlySpan<double> times, double resolution)
    {
        List<double> gaps = [];
        for (int index = 1, seen = 0, stride = 1; index < times.Length; index++)
        {
            if (times[index] > times[index - 1] && seen++ % stride == 0)
            {
                gaps.Add(Math.Round(Math.Round((times[index] - times[index - 1]) / resolution) * resolution, 9));
                if (gaps.Count == MostGaps)
                {
                    (gaps, stride) = ([.. gaps.Where((_, place) => place % 2 == 0)], 2 * stride);
                }
            }
        }

        return gaps;
    }
}
