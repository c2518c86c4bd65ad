using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// Replaces millions of gaps by a few thousand with the same transform. Within a narrow bin, e^(−st) is a polynomial
/// in t to rounding, so the bin's gaps can hand their weight to its Chebyshev points. Some of the new weights are negative.
/// </summary>
internal static class Condensation
{
    private const int Points = 16;

    /// <param name="gaps">In ascending order.</param>
    /// <param name="weights">Null where all are equal.</param>
    public static Atoms Of(double[] gaps, double[]? weights)
    {
        List<double> keptGaps = [],
            keptWeights = [];
        for (int start = 0, end; start < gaps.Length; start = end)
        {
            // In light load only the shortest gaps count, and e^(−st) is steepest across them.
            double width = gaps[start] < 4 * gaps[0] ? 1 / 64.0 : 1 / 4.0;
            end = Spans.CountBelow(gaps, Math.BitIncrement(gaps[start] * (1 + width)));
            if (end - start <= Points)
            {
                keptGaps.AddRange(gaps.AsSpan(start..end));
                keptWeights.AddRange(weights?[start..end] ?? Enumerable.Repeat(1.0 / gaps.Length, end - start));
                continue;
            }

            double low = gaps[start],
                half = (gaps[end - 1] - low) / 2;
            var moments = new CompensatedSum[half == 0 ? 1 : Points];
            for (int i = start; i < end; i++)
            {
                AddChebyshevMoments(moments, half == 0 ? 0 : ((gaps[i] - low) / half) - 1, weights?[i] ?? (1.0 / gaps.Length));
            }

            for (int point = moments.Length - 1; point >= 0; point--)
            {
                double angle = (point + 0.5) / moments.Length,
                    weight = moments[0].Value;
                for (int degree = 1; degree < moments.Length; degree++)
                {
                    weight += 2 * moments[degree].Value * double.CosPi(degree * angle);
                }

                keptGaps.Add(low + (half * (1 + double.CosPi(angle))));
                keptWeights.Add(weight / moments.Length);
            }
        }

        return new([.. keptGaps], [.. keptWeights]);
    }

    private static void AddChebyshevMoments(CompensatedSum[] moments, double x, double weight)
    {
        (double current, double next) = (weight, weight * x);
        foreach (ref var moment in moments.AsSpan())
        {
            moment.Add(current);
            (current, next) = (next, (2 * x * next) - current);
        }
    }
}
