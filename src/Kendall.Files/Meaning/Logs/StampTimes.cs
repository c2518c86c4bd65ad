using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Stamps in order, as seconds since the first. They keep their exact gaps.</summary>
internal sealed class StampTimes
{
    private readonly long tick;

    // Below 2^50 ticks, rounding a time gives back its exact count of them, so the integers need not take room.
    private readonly long[]? exact;

    /// <param name="clocks">In ascending order.</param>
    /// <param name="coarsestTick">The coarsest that the format of the stamps could have.</param>
    public StampTimes(long[] clocks, long coarsestTick)
    {
        (First, tick, Seconds) = (clocks[0], coarsestTick, GC.AllocateUninitializedArray<double>(clocks.Length));
        int ties = -1;
        for (long index = 0, before = 0; index < clocks.Length; index++)
        {
            long since = clocks[index] - clocks[0];
            (Seconds[index], ties, before) = (Stamp.Seconds(since), since == before ? ties + 1 : ties, since);
            while (since % tick != 0)
            {
                tick = tick switch
                {
                    Stamp.Day => Stamp.Hour,
                    Stamp.Hour => Stamp.Minute,
                    Stamp.Minute => Stamp.Second,
                    _ => tick / 10,
                };
            }
        }

        TiedShare = (double)ties / (clocks.Length - 1);
        exact = (clocks[^1] - clocks[0]) / tick < 1L << 50 ? null : clocks;
    }

    public long First { get; }

    /// <summary>Each is the double nearest to the exact time.</summary>
    public double[] Seconds { get; }

    /// <summary>The tick that the digits show, in seconds: a day, an hour, a minute or a power of ten.</summary>
    public double Resolution => Stamp.Seconds(tick);

    public double TiedShare { get; }

    public double[] Gaps()
    {
        double[] gaps = GC.AllocateUninitializedArray<double>(Seconds.Length - 1);
        for (int index = 0; index < gaps.Length; index++)
        {
            gaps[index] = Stamp.Seconds(Nanoseconds(index + 1) - Nanoseconds(index));
        }

        return gaps;
    }

    private long Nanoseconds(int index) => exact?[index] ?? ((long)Math.Round(Seconds[index] / Resolution) * tick);
}
