namespace Kendall.Numerics;

internal static class Ranks
{
    /// <summary>Spearman's correlation, in which ties share their mean rank. It is 0 if either list does not vary.</summary>
    public static double Correlation(double[] one, double[] other)
    {
        double[] x = Centred(one),
            y = Centred(other);
        var (xy, xx, yy) = (0.0, 0.0, 0.0);
        for (int index = 0; index < x.Length; index++)
        {
            (xy, xx, yy) = (xy + (x[index] * y[index]), xx + (x[index] * x[index]), yy + (y[index] * y[index]));
        }

        return xx > 0 && yy > 0 ? xy / Math.Sqrt(xx * yy) : 0;
    }

    private static double[] Centred(double[] values)
    {
        double[] sorted = [.. values],
            ranks = new double[values.Length];
        int[] places = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, places);
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[start])
            {
                end++;
            }

            foreach (int place in places.AsSpan(start..end))
            {
                ranks[place] = (start + end - sorted.Length) / 2.0;
            }
        }

        return ranks;
    }
}
