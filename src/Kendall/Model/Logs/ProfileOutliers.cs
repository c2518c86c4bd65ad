namespace Kendall;

/// <summary>Sets the busiest occurrence of each row of a profile against the others.</summary>
internal static class ProfileOutliers
{
    // In standard deviations. The scatter is measured without each row's busiest occurrence, and so comes out too low.
    private const double Far = 7;

    // The share by which it must raise the row's mean to be worth a word.
    private const double LeastRise = 0.2;

    public static List<ProfileOutlier> Find(IEnumerable<(long Number, int Count)> counts, double interval, double period)
    {
        long cycle = (long)Math.Round(period / interval);
        var rows = (
            from row in counts.GroupBy(each => ((each.Number % cycle) + cycle) % cycle)
            let ranked = row.OrderByDescending(each => each.Count).ToArray()
            where ranked.Length > 2
            let mean = ranked.Skip(1).Average(each => each.Count)
            let variance = ranked.Skip(1).Sum(each => Math.Pow(each.Count - mean, 2)) / (ranked.Length - 2)
            let top = new ProfileOutlier(ranked[0].Number * interval, ranked[0].Count, mean, ranked.Length - 1)
            select (Top: top, Next: ranked[1].Count, Variance: variance)
        ).ToList();

        // Variance over mean, which is 1 for Poisson counts. A row has few occurrences, so that of all rows is a floor for its own.
        static double Dispersion(double variance, double mean) => variance > mean ? variance / mean : 1;
        double common = Dispersion(rows.Sum(row => row.Variance), rows.Sum(row => row.Top.Usual));

        // Twice the root of a count has the dispersion as its variance, whatever the mean.
        return
        [
            .. from row in rows
            let top = row.Top
            let deviation = Math.Sqrt(Math.Max(common, Dispersion(row.Variance, top.Usual)))
            where 2 * (Math.Sqrt(top.Count) - Math.Sqrt(top.Usual)) > Far * deviation
            where top.Count >= 2.0 * row.Next && (top.Count - top.Usual) / (top.Others + 1) >= LeastRise * top.Usual
            orderby top.Count - top.Usual descending
            select top,
        ];
    }
}
