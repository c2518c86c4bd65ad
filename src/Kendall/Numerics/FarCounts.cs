namespace Kendall.Numerics;

/// <summary>
/// A negative binomial law, or with an infinite shape a Poisson one, in a window far from 0. The work does not grow with that distance.
/// </summary>
internal sealed class FarCounts(double mean, double shape)
{
    private const double Smallest = 1e-290;

    // The chance of n + 1 is that of n times (start + n·growth)/(n + 1).
    private readonly double start = mean / (1 + (mean / shape)),
        growth = mean / (mean + shape);

    /// <summary>The chances of some counts in a row, the first of which takes in all lower ones, and that of all higher ones.</summary>
    public (double[] Chances, double Above) From(int first, int length)
    {
        double[] chances = new double[length];
        int peak = (int)Math.Clamp(mean - first, 0, length - 1);
        chances[peak] = At(first + peak);
        for (int at = peak; at > 0 && chances[at] > Smallest; at--)
        {
            chances[at - 1] = chances[at] * Down(first + at);
        }

        for (int at = peak; at + 1 < length && chances[at] > Smallest; at++)
        {
            chances[at + 1] = chances[at] * Up(first + at);
        }

        // A tail that holds the mean is what the rest leaves, and any other is summed.
        double inside = CompensatedSum.Of(chances),
            below = mean < first ? 0 : Tail(chances[0], first, step: -1),
            above = mean >= first + length ? Math.Max(1 - inside - below, 0) : Tail(chances[^1], first + length - 1, step: 1);
        chances[0] += mean < first ? Math.Max(1 - inside - above, 0) : below;
        return (chances, above);
    }

    /// <summary>ln(m^x·e^(−m)/x!), arranged as Loader (2000) does, so that no large logarithms cancel.</summary>
    private static double LogPoisson(double x, double m)
    {
        double deviance = m > x / 2 ? x * Elementary.LogRemainder((m - x) / x) : m - x - (x * Math.Log(m / x)),
            stirling = 0,
            large = x;
        for (; large < 100; large++)
        {
            stirling += ((large + 0.5) * Elementary.LogOnePlus(1 / large)) - 1;
        }

        double inverse = 1 / (large * large);
        stirling += ((1 / 12.0) - (inverse * ((1 / 360.0) - (inverse / 1260)))) / large;
        return -deviance - stirling - (Math.Log(2 * Math.PI * x) / 2);
    }

    private double At(double count)
    {
        double both = shape + count;
        return double.IsPositiveInfinity(shape)
            ? Math.Exp(LogPoisson(count, mean))
            : shape
                / both
                * Math.Exp(LogPoisson(count, both * growth) + LogPoisson(shape, both / (1 + (mean / shape))) - LogPoisson(both, both));
    }

    private double Up(double count) => (start + (count * growth)) / (count + 1);

    private double Down(double count) => count / (start + ((count - 1) * growth));

    private double Tail(double chance, double count, int step)
    {
        double sum = 0;
        for (; chance > Smallest && chance > 1e-20 * sum && count > 0; count += step)
        {
            sum += chance *= step > 0 ? Up(count) : Down(count);
        }

        return sum;
    }
}
