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

    /// <summary>Counts further than this from the mean have a chance below 1e-140.</summary>
    public static double Reach(double mean) => (26 * Math.Sqrt(mean)) + 130;
}
