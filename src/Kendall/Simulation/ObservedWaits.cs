namespace Kendall.Simulation;

/// <summary>The waits of the customers who were served in a run, in mean gaps.</summary>
internal sealed class ObservedWaits
{
    private readonly RunPlan plan;
    private readonly BatchMeans means;
    private readonly double unseen;

    // The shortest and the longest wait of each bin in use.
    private readonly double[] least,
        most;

    // For each slice, the waits in each of those bins or a later one.
    private readonly Dictionary<Slice, int[]> countsFrom = [];

    /// <param name="slices">The run.</param>
    /// <param name="bins">The bins that its waits were counted in.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="unseen">The share of customers who may wait longer than any in the run.</param>
    public ObservedWaits(Slice[] slices, WaitBins bins, RunPlan plan, double unseen)
    {
        var used = bins.Used.ToArray();
        (this.plan, this.unseen, means) = (plan, unseen, new(slices));
        (least, most) = ([.. used.Select(bin => bin.Least)], [.. used.Select(bin => bin.Most)]);
        foreach (var slice in slices)
        {
            int[] counts = countsFrom[slice] = new int[used.Length + 1];
            for (int i = used.Length - 1; i >= 0; i--)
            {
                counts[i] = counts[i + 1] + slice.WaitCounts[used[i].Bin];
            }
        }
    }

    private double Mean => means.Mean(slice => slice.ServedWaits, slice => slice.Served).Value;

    public Estimate StandardDeviation()
    {
        double mean = Mean;
        var (variance, low, high) = means.Mean(
            slice => Math.Max(slice.ServedWaitSquares - (2 * mean * slice.ServedWaits) + (mean * mean * slice.Served), 0),
            slice => slice.Served
        );

        // A slice without a wait still deviates from the mean, so it is the squares that tell whether waits are rare.
        double squares = means
            .Mean(slice => slice.ServedWaitSquares, slice => slice.Served, 2 * unseen * plan.RareWait * plan.RareWait)
            .High;
        bool rare = means.IsRare(slice => slice.ServedWaits);
        return new(Math.Sqrt(variance), Math.Sqrt(low), Math.Sqrt(rare ? Math.Max(high, squares) : high));
    }

    /// <summary>Over all who arrive.</summary>
    public Estimate ServedWithin(double time)
    {
        var longer = LongerThan(time + plan.Tie);
        return means.Share(slice => slice.Served - longer(slice), slice => slice.Arrived, plan.UnseenShare);
    }

    /// <summary>Its interval is every wait whose own interval, for the share who wait longer, holds the share that is asked for.</summary>
    public Estimate Percentile(double share)
    {
        double later = 1 - share,
            longest = most[^1];
        Estimate Tail(double wait) => means.Share(LongerThan(wait), slice => slice.Served, unseen);

        double value = First(0, longest, wait => Tail(wait).Value <= later),
            low = First(0, value, wait => Tail(wait).Low <= later);
        if (unseen <= later)
        {
            return new(value, low, First(value, longest, wait => Tail(wait).High <= later));
        }

        // The run is too short to bound this percentile, so the tail is taken to go on exponentially from the longest wait.
        double waiting = Tail(0).Value,
            scale = Math.Max(plan.RareWait, waiting > 0 ? Mean / waiting : 0);
        return new(value, low, longest + (scale * Math.Log(unseen / later)));
    }

    // The least time in a range at which a condition holds. Halving the bits of the doubles finds it exactly.
    private static double First(double from, double to, Func<double, bool> holds)
    {
        long low = BitConverter.DoubleToInt64Bits(from),
            high = holds(from) ? low : BitConverter.DoubleToInt64Bits(to);
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = holds(BitConverter.Int64BitsToDouble(middle)) ? (low, middle) : (middle + 1, high);
        }

        return BitConverter.Int64BitsToDouble(low);
    }

    // Counts a slice's waits above a time. Inside a bin, they are taken to be evenly spread.
    private Func<Slice, double> LongerThan(double time)
    {
        int found = Array.BinarySearch(least, time),
            bin = found >= 0 ? found : ~found - 1;
        double above = time >= most[bin] ? 0 : (most[bin] - time) / (most[bin] - least[bin]);
        return slice => countsFrom[slice][bin + 1] + (above * (countsFrom[slice][bin] - countsFrom[slice][bin + 1]));
    }
}
