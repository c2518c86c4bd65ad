using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The waits, or the response times, of the customers who were served in some slices.</summary>
internal sealed class ObservedDelays : IDelays
{
    private readonly BatchMeans means;
    private readonly double rounding,
        longest;
    private readonly (double Share, double Scale) unseen;
    private readonly double[] served,
        arrived;

    // Counts each slice's delays above a time.
    private readonly Func<double, double[]> longerThan;

    /// <param name="means">The slices.</param>
    /// <param name="record">Picks the delays.</param>
    /// <param name="count">Picks the number of those who have one, 0 included.</param>
    /// <param name="rounding">How far a delay may be off.</param>
    /// <param name="unseen">The share of customers who may have a longer delay than any that was seen, and about how much longer.</param>
    public ObservedDelays(
        BatchMeans means,
        Func<RunTally, IDelayRecord?> record,
        Func<RunTally, double> count,
        double rounding,
        (double Share, double Scale) unseen
    )
    {
        (this.means, this.rounding, this.unseen) = (means, rounding, unseen);
        (served, arrived) = (means.Totals(count), means.Totals(tally => tally.Arrived));
        (longerThan, longest) =
            record(means.Pieces[0].Tally) is DelayCounts
                ? FromBins(tally => (DelayCounts)record(tally)!)
                : FromLists([.. means.Pieces.Select(piece => ((DelayList)record(piece.Tally)!).Values.ToArray())]);
    }

    public double Within(double time, CancellationToken cancellationToken) => InTime(time).Sum() / arrived.Sum();

    public double Percentile(double share, CancellationToken cancellationToken)
    {
        double later = Elementary.Complement(share) * served.Sum() * (1 + 1e-14);
        return First(0, longest, delay => longerThan(delay).Sum() <= later);
    }

    /// <summary>Those whose delay is at most a time, as a share.</summary>
    /// <param name="time">The longest delay that counts.</param>
    /// <param name="counted">Picks the number that the share is of.</param>
    /// <param name="unseenShare">The share of customers who may be late or lost, although none was seen to be.</param>
    public Estimate Level(double time, Func<RunTally, double> counted, double unseenShare) =>
        means.Share(InTime(time), means.Totals(counted), unseenShare);

    /// <summary>
    /// Its interval is every delay whose own interval, for the share with a longer one, holds the share that is asked for.
    /// </summary>
    public Estimate Percentile(double share)
    {
        double later = 1 - share;
        Estimate Tail(double delay) => means.Share(longerThan(delay), served, unseen.Share);

        double value = First(0, longest, delay => Tail(delay).Value <= later),
            low = First(0, value, delay => Tail(delay).Low <= later);

        // Where the run is too short to bound the percentile, the tail is taken to go on exponentially from the longest delay.
        double high =
            unseen.Share <= later
                ? First(value, longest, delay => Tail(delay).High <= later)
                : longest + (unseen.Scale * Math.Log(unseen.Share / later));

        // A fixed service time comes back from the clock with its last digits changed.
        return new(value, low * (1 - 1e-10), high * (1 + 1e-10));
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

    private static (Func<double, double[]> LongerThan, double Longest) FromLists(double[][] slices)
    {
        Array.ForEach(slices, Array.Sort);
        return (
            time => Array.ConvertAll(slices, delays => (double)delays.Length - Spans.CountBelow(delays, Math.BitIncrement(time))),
            slices.Max(delays => delays.LastOrDefault())
        );
    }

    private double[] InTime(double time) => [.. served.Zip(longerThan(time + rounding), (all, late) => Math.Max(all - late, 0))];

    // Inside a bin, the delays are taken to be evenly spread.
    private (Func<double, double[]> LongerThan, double Longest) FromBins(Func<RunTally, DelayCounts> countsOf)
    {
        var ranges = new PagedArray<(double Least, double Most)>();
        foreach (var delays in means.Pieces.Select(piece => countsOf(piece.Tally)))
        {
            foreach (int bin in delays.Counts.Used)
            {
                var (from, to) = delays.Bins.RangeOf(bin);
                ref var range = ref ranges.At(bin);
                range = (range.Most > 0 ? Math.Min(range.Least, from) : from, Math.Max(range.Most, to));
            }
        }

        // The shortest and the longest delay of each bin in use, after a first that stands for no delay.
        int[] used = [.. ranges.Used];
        double[] least = [0, .. used.Select(bin => ranges[bin].Least)],
            most = [0, .. used.Select(bin => ranges[bin].Most)];

        // For each slice, the delays in each of those bins or a later one.
        double[][] countsFrom = Array.ConvertAll(served, _ => new double[used.Length + 2]);
        foreach (var (slice, weight, tally) in means.Pieces)
        {
            var counts = countsOf(tally).Counts;
            long later = 0;
            for (int place = used.Length; place > 0; place--)
            {
                later += counts[used[place - 1]];
                countsFrom[slice][place] += weight * later;
            }
        }

        double[] LongerThan(double time)
        {
            int found = Array.BinarySearch(least, time),
                bin = found >= 0 ? found : ~found - 1;
            double above = time >= most[bin] ? 0 : (most[bin] - time) / (most[bin] - least[bin]);
            return Array.ConvertAll(countsFrom, counts => counts[bin + 1] + (above * (counts[bin] - counts[bin + 1])));
        }

        return (LongerThan, most[^1]);
    }
}
