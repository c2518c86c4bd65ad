namespace Kendall;

/// <summary>How the counts of a log's intervals differ from one turn of a period to the next.</summary>
internal sealed class ProfileScatter
{
    // A smaller change over the whole log is lost in any forecast's error.
    private const double LeastChange = 0.05;

    // Student's t that chance passes once in twenty, in either direction, for 1 to 10 degrees of freedom.
    private static readonly double[] RareT = [12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23];

    private readonly int?[] counts;
    private readonly int cycle;
    private readonly double[] means;

    /// <param name="counts">The arrivals in each interval, in order; null for one that is left out.</param>
    /// <param name="cycle">The intervals in a period.</param>
    public ProfileScatter(int?[] counts, long cycle)
    {
        (this.counts, this.cycle) = (counts, (int)Math.Min(cycle, counts.Length));
        means = [.. Enumerable.Range(0, this.cycle).Select(row => Occurrences(row).DefaultIfEmpty().Average())];
    }

    /// <summary>
    /// A Poisson count whose mean m is itself off by a share e has the variance m + (em)². Without that error, the sample variance of n
    /// counts exceeds their mean by a chance amount whose variance is 2m²/(n − 1).
    /// </summary>
    public (double? Share, bool IsClear) VolumeError()
    {
        double excess = 0,
            squares = 0,
            chance = 0;
        for (int row = 0; row < cycle; row++)
        {
            double mean = means[row];
            var own = Occurrences(row).ToList();
            if (own.Count > 1)
            {
                excess += (own.Sum(count => (count - mean) * (count - mean)) / (own.Count - 1)) - mean;
                squares += mean * mean;
                chance += 2 * mean * mean / (own.Count - 1);
            }
        }

        return (squares > 0 ? Math.Sqrt(Math.Max(excess / squares, 0)) : null, excess > 2 * Math.Sqrt(chance));
    }

    /// <summary>The slope of a line through each turn's volume as a share of the usual, if chance is unlikely to give it.</summary>
    public double? Trend()
    {
        // A turn may be cut short or have days left out, so each is set against what its own intervals usually have.
        (int Turn, double Share)[] shares =
        [
            .. from turn in counts.Chunk(cycle).Index()
            let usual = turn.Item.Zip(means, (count, mean) => count is null ? 0 : mean).Sum()
            where usual >= means.Sum() / 2
            select (turn.Index, turn.Item.Sum(count => (double)(count ?? 0)) / usual),
        ];
        if (shares.Length < 3)
        {
            return null;
        }

        double middle = shares.Average(each => each.Turn),
            level = shares.Average(each => each.Share),
            spread = shares.Sum(each => (each.Turn - middle) * (each.Turn - middle)),
            slope = shares.Sum(each => (each.Turn - middle) * each.Share) / spread,
            misses = shares.Sum(each => Math.Pow(each.Share - level - (slope * (each.Turn - middle)), 2));
        int freedom = shares.Length - 2;

        // Counts that happen to lie on a line still have Poisson's scatter.
        double error = Math.Sqrt(Math.Max(misses / freedom, 1 / means.Sum()) / spread);
        bool isClear = Math.Abs(slope) > RareT[Math.Min(freedom, RareT.Length) - 1] * error;
        return isClear && Math.Abs(slope) * (shares[^1].Turn - shares[0].Turn) >= LeastChange ? slope : null;
    }

    private IEnumerable<int> Occurrences(int row)
    {
        for (int place = row; place < counts.Length; place += cycle)
        {
            if (counts[place] is { } count)
            {
                yield return count;
            }
        }
    }
}
