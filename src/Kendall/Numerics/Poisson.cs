namespace Kendall.Numerics;

/// <summary>Poisson probabilities, to a few units of rounding at any mean.</summary>
internal static class Poisson
{
    /// <summary>The chance of the likeliest count, which is the mean rounded down. Its neighbours follow by ratios.</summary>
    public static double AtMode(double mean)
    {
        double mode = Math.Floor(mean);
        if (mode < 20)
        {
            double chance = Math.Exp(-mean);
            for (int count = 1; count <= mode; count++)
            {
                chance *= mean / count;
            }

            return chance;
        }

        // Stirling's series for the factorial, arranged so that no large logarithms cancel.
        double inverse = 1 / (mode * mode);
        double stirling =
            ((1 / 12.0) - (inverse * ((1 / 360.0) - (inverse * ((1 / 1260.0) - (inverse * ((1 / 1680.0) - (inverse / 1188)))))))) / mode;
        return Math.Exp(-stirling - (mode * Elementary.LogRemainder((mean - mode) / mode))) / Math.Sqrt(2 * Math.PI * mode);
    }

    /// <summary>The chance of a count above 0, from that of the law whose mean it is.</summary>
    public static double At(double count, double mean)
    {
        double ratio = mean / count,
            distance = ratio < 0.5 ? ratio - 1 - Math.Log(ratio) : Elementary.LogRemainder((mean - count) / count);
        return AtMode(count) * Math.Exp(-count * distance);
    }

    /// <summary>The chances of all counts within <see cref="Reach"/>, and the first of those counts.</summary>
    public static (int First, double[] Chances) Around(double mean)
    {
        int first = (int)Math.Max(mean - Reach(mean), 0),
            mode = (int)mean - first;
        double[] chances = new double[mode + (int)Reach(mean) + 2];
        chances[mode] = AtMode(mean);
        for (int at = mode; at > 0; at--)
        {
            chances[at - 1] = chances[at] * ((first + at) / mean);
        }

        for (int at = mode + 1; at < chances.Length && chances[at - 1] > 1e-150; at++)
        {
            chances[at] = chances[at - 1] * (mean / (first + at));
        }

        return (first, chances);
    }

    /// <summary>Counts further than this from the mean have a chance below 1e-140.</summary>
    public static double Reach(double mean) => (26 * Math.Sqrt(mean)) + 130;
}
