using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The long-run chances of the levels up to a top.</summary>
internal sealed class LevelShares
{
    private readonly StateVector times;
    private readonly List<double> arrivalRates;
    private readonly List<double[]> joining;

    /// <param name="weights">The time in each level, from the top down.</param>
    /// <param name="top">The highest level.</param>
    /// <param name="timeAbove">The time above the top, over that in it.</param>
    /// <param name="arrivalRates">The rate of arrivals while in each level, over the mean rate, from the top down.</param>
    /// <param name="joining">The same by the servers' mix, for the levels with no free server. Exponential service needs none.</param>
    public LevelShares(ScaledWeights weights, int top, double timeAbove, List<double> arrivalRates, List<double[]> joining)
    {
        (times, Low, _) = weights.Normalize(top, -1, timeAbove);
        (Top, this.arrivalRates, this.joining) = (top, arrivalRates, joining);
    }

    public int Low { get; }

    public int Top { get; }

    public double TimeAverage(int level) => level < Low || level > Top ? 0 : times[level];

    public double AtArrival(int level) => level < Low || level > Top ? 0 : times[level] * arrivalRates[Top - level];

    /// <summary>The share of all arrivals that finds this level and each mix.</summary>
    public double[] AtArrivalByMix(int level) => Spans.Times(joining[Top - Math.Max(level, Low)], TimeAverage(level));

    /// <summary>The share of all arrivals that finds a level in a range, whose end is left out.</summary>
    public double Finding(int from, int to)
    {
        CompensatedSum sum = default;
        for (int level = Math.Max(from, Low); level < Math.Min(to, Top + 1); level++)
        {
            sum.Add(AtArrival(level));
        }

        return sum.Value;
    }

    /// <summary>The least level beyond which each distribution holds no more than the given mass.</summary>
    public int LastWithMass(double mass)
    {
        int level = Top;
        while (level > 0 && (mass -= Math.Max(AtArrival(level), TimeAverage(level))) >= 0)
        {
            level--;
        }

        return level;
    }
}
