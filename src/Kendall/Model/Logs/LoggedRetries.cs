namespace Kendall;

/// <summary>
/// Who tried again in a log that names its customers. Some would have come again anyway, as those who were served do. So the share is
/// what the lost add to that: with S for the chance of not being back yet, S(lost) = S(served)·(1 − share·F), where F is the pause's law.
/// </summary>
public sealed class LoggedRetries
{
    // A retry is looked for up to so many median pauses, and only while most customers have not come again for other reasons.
    private const double MediansInHorizon = 15,
        LeastAway = 0.3;

    private const int Rounds = 4,
        Steps = 400;

    private readonly bool[] isRetry;

    /// <summary>Works them out. All lists have an entry for each row.</summary>
    /// <param name="times">The moments of arrival, in ascending order.</param>
    /// <param name="stays">How long each stayed, until it gave up or its service ended.</param>
    /// <param name="lost">Whether it gave up.</param>
    /// <param name="customers">A number from 0 that stands for its customer, or a negative one if that is not known.</param>
    /// <exception cref="RefusalException">The lists differ in length, or are empty.</exception>
    public LoggedRetries(IReadOnlyList<double> times, IReadOnlyList<double> stays, IReadOnlyList<bool> lost, IReadOnlyList<int> customers)
    {
        ArgumentNullException.ThrowIfNull(times);
        if (times.Count == 0 || stays?.Count != times.Count || lost?.Count != times.Count || customers?.Count != times.Count)
        {
            throw RefusalException.Invalid(
                new(Subject.Users, nameof(customers)),
                $"Each row needs a time, a stay, an outcome and a customer."
            );
        }

        var (gaps, next) = (new double[times.Count], new int[times.Count]);
        Dictionary<int, int> earliest = [];
        bool[] isNamed = Named(times, stays, customers);
        for (int row = times.Count - 1; row >= 0; row--)
        {
            (next[row], earliest[customers[row]]) = (earliest.GetValueOrDefault(customers[row], -1), row);
            gaps[row] = next[row] < 0 ? double.PositiveInfinity : Math.Max(times[next[row]] - times[row] - stays[row], 0);
        }

        // Only a row with the whole horizon still before it can show that nobody came.
        double[] Gaps(bool ofLost, double horizon) =>
            [.. gaps.Where((_, row) => isNamed[row] && lost[row] == ofLost && times[row] + stays[row] + horizon <= times[^1]).Order()];
        double horizon = (times[^1] - times[0]) / 4;
        var (ofLost, ofServed) = (Gaps(true, horizon), Gaps(false, horizon));
        horizon = Math.Min(horizon, ofServed is [] ? horizon : ofServed[(int)((1 - LeastAway) * ofServed.Length)]);
        double Excess(double time) => 1 - (Away(ofLost, time) / Away(ofServed, time));
        for (int round = 0; round < Rounds && Excess(horizon) > 0; round++)
        {
            double half = Excess(horizon) / 2;
            horizon = Math.Min(
                horizon,
                MediansInHorizon * ofLost.Where(gap => gap > 0).FirstOrDefault(gap => Excess(gap) >= half, horizon)
            );
            (ofLost, ofServed) = (Gaps(true, horizon), Gaps(false, horizon));
        }

        // Two standard errors of the share of the lost who would be back by chance alone.
        double away = Away(ofServed, horizon),
            chance = 2 * Math.Sqrt((1 - away) / away * ((1.0 / ofLost.Length) + (1.0 / Math.Max(ofServed.Length, 1))));
        (LostCount, Share) = (lost.Count(each => each), Excess(horizon) > chance ? Excess(horizon) : 0);
        Pause =
            Share > 0
                ? horizon
                    * Math.Max(
                        Enumerable.Range(0, Steps).Average(step => 1 - (Excess(horizon * (step + 0.5) / Steps) / Share)),
                        0.5 / Steps
                    )
                : null;

        // The soonest are the likeliest.
        isRetry = new bool[times.Count];
        int[] named = [.. Enumerable.Range(0, times.Count).Where(row => lost[row] && isNamed[row])];
        foreach (int row in named.Where(row => gaps[row] <= horizon).OrderBy(row => gaps[row]).Take((int)Math.Round(Share * named.Length)))
        {
            isRetry[next[row]] = true;
        }

        // Those without a name are taken to do as the others do: once a retry is due, the next such row is taken for it.
        var (due, pending) = (0.0, new Queue<double>());
        foreach (int row in Enumerable.Range(0, times.Count).Where(row => !isNamed[row]))
        {
            for (; pending.TryPeek(out double back) && back <= times[row]; pending.Dequeue())
            {
                due += Share;
            }

            (isRetry[row], due) = due > 0.5 ? (true, due - 1) : (false, due);
            if (lost[row])
            {
                pending.Enqueue(times[row] + (Pause ?? 0));
            }
        }

        (Count, UnnamedCount) = (isRetry.Count(each => each), LostCount - named.Length);
    }

    /// <summary>The chance that a lost customer tries again; 0 if the lost come back no sooner than the served.</summary>
    public double Share { get; }

    /// <summary>The mean time from the loss to that try; null if there are none.</summary>
    public double? Pause { get; }

    /// <summary>The rows that were lost.</summary>
    public int LostCount { get; }

    /// <summary>Those of them that name nobody, or have a name that many share. They are taken to try again as the others do.</summary>
    public int UnnamedCount { get; }

    /// <summary>The rows that are taken for retries.</summary>
    public int Count { get; }

    /// <summary>Whether a row is one of those.</summary>
    public bool IsRetry(int row) => isRetry[row];

    /// <summary>A name stands for many, as a switchboard's does, if it is often there twice at once, or is far too common.</summary>
    private static bool[] Named(IReadOnlyList<double> times, IReadOnlyList<double> stays, IReadOnlyList<int> customers)
    {
        Dictionary<int, (int Rows, int Overlaps, int Last)> seen = [];
        foreach (int row in Enumerable.Range(0, times.Count).Where(row => customers[row] >= 0))
        {
            var (rows, overlaps, last) = seen.GetValueOrDefault(customers[row]);
            bool overlapsLast = rows > 0 && UserLoop.Overlaps(times[row] - times[last], stays[last]);
            seen[customers[row]] = (rows + 1, overlaps + (overlapsLast ? 1 : 0), row);
        }

        double common = Math.Max(0.01 * times.Count, 30.0 * times.Count / Math.Max(seen.Count, 1));
        bool IsOne((int Rows, int Overlaps, int) own) => own.Rows <= common && own.Overlaps <= Math.Max(0.1 * own.Rows, 4);
        return [.. customers.Select(customer => customer >= 0 && IsOne(seen[customer]))];
    }

    private static double Away(double[] gaps, double time) =>
        gaps is [] ? 1 : 1 - ((double)Numerics.Spans.CountBelow(gaps, double.BitIncrement(time)) / gaps.Length);
}
