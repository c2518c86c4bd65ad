using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The customers who would be in service if there were a server for everyone. Searches and estimates start from them.</summary>
internal static class OfferedLoads
{
    /// <summary>For each period, the mean over its time of m, where m′ = λ − m/S.</summary>
    public static double[] Of(Timeline timeline) => Of(timeline.Periods, timeline.IsCycle);

    private static double[] Of(Period[] periods, bool isCycle)
    {
        if (periods is [{ Classes: { } classes }, ..])
        {
            var each = classes.Select((_, rank) => Of(Array.ConvertAll(periods, period => period.OfClass(rank)), isCycle));
            return each.Aggregate((sum, own) => [.. sum.Zip(own, (x, y) => x + y)]);
        }

        double[] loads = new double[periods.Length];
        double present = 0;
        if (isCycle)
        {
            // A lap takes m to a·m + b, so the cycle starts at b/(1 − a).
            present = Lap(periods, 0, loads) / Elementary.OneMinusExp(periods.Sum(period => period.Length / period.ServiceTime));
        }

        Lap(periods, present, loads);
        return loads;
    }

    private static double Lap(Period[] periods, double present, double[] loads)
    {
        for (int index = 0; index < periods.Length; index++)
        {
            var (length, volume, serviceTime, followsBreak) = periods[index];
            present = followsBreak ? 0 : present;
            double steady = volume * serviceTime / length,
                renewed = Elementary.OneMinusExp(length / serviceTime);
            loads[index] = Math.Max(steady + ((present - steady) * renewed * serviceTime / length), 0);
            present += (steady - present) * renewed;
        }

        return present;
    }
}
