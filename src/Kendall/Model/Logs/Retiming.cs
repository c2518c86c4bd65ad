using Kendall.Laws;

namespace Kendall;

/// <summary>Changes to the times of a trace.</summary>
internal static class Retiming
{
    public const double MostSpeedup = 1e9;

    /// <summary>
    /// Given their count, Poisson arrivals are uniform in their tick. That holds for one alone too, so all move once any are tied.
    /// </summary>
    public static double[] SpreadTies(double[] stamps, double tick, long seed)
    {
        double[] times = [.. stamps];
        var draws = new Draws(seed, Draws.Purpose.Ties);
        bool ticksOverlap = false;
        for (int first = 0, end = 0; first < times.Length; first = end)
        {
            double stamp = times[first];
            while (end < times.Length && times[end] == stamp)
            {
                end++;
            }

            // A stamp that is off the grid must not squeeze the arrivals before it. One that is early only by rounding bounds them.
            bool overlaps = end < times.Length && times[end] - stamp < 0.999 * tick;
            ticksOverlap |= overlaps;
            double next = end < times.Length && !overlaps ? Math.Min(stamp + tick, times[end]) : stamp + tick;
            for (int index = first; index < end; index++)
            {
                times[index] = Math.Min(stamp + ((next - stamp) * draws.Uniform(index)), next);
            }

            times.AsSpan(first..end).Sort();
        }

        if (ticksOverlap)
        {
            Array.Sort(times);
        }

        return times;
    }

    public static void CheckSpeed(double factor) =>
        Require.Between(factor, 1 / MostSpeedup, MostSpeedup, new(Subject.Speedup, nameof(factor)), "The factor of speed");

    /// <summary>The share of the gaps that are 0.</summary>
    public static double TiedShare(ReadOnlySpan<double> times)
    {
        int ties = 0;
        for (int index = 1; index < times.Length; index++)
        {
            ties += times[index] == times[index - 1] ? 1 : 0;
        }

        return (double)ties / (times.Length - 1);
    }
}
