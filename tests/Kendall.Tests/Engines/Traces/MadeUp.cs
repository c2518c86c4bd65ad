using Kendall.Numerics;

namespace Kendall.Tests.Engines.Traces;

/// <summary>Seeded traces.</summary>
internal static class MadeUp
{
    /// <summary>Exponential gaps, at a rate that depends on the index of the arrival.</summary>
    public static double[] Times(int count, Func<int, double> rate, int seed = 1)
    {
        var random = new RandomStream(seed);
        double time = 0;
        return [.. Enumerable.Range(0, count).Select(index => time += index == 0 ? 0 : random.Exponential() / rate(index))];
    }

    /// <summary>Runs of 100 arrivals, at the rates 2 and 20 in turn.</summary>
    public static ArrivalTrace Bursts(int count) => ArrivalTrace.FromTimes(Times(count, index => index / 100 % 2 == 0 ? 2 : 20));
}
