namespace Kendall.Engines;

/// <summary>What logs and plans both do with the event engine.</summary>
internal static class Followed
{
    private const int ArrivalsAtOnce = 32;

    public static int ServersInUse(long present, int servers, QueueModel rules) =>
        (int)Math.Min(servers, (present + rules.Concurrency - 1) / rules.Concurrency);

    /// <summary>The tally of a period that has just ended, once its arrivals have met the later counts. The queue stays as it is.</summary>
    /// <param name="queue">The queue at the period's end.</param>
    /// <param name="later">The spells after it.</param>
    /// <param name="begin">Sets whatever else a later period changes, and returns the moment of its end.</param>
    /// <param name="untilFinished">Whether to follow them through their service too.</param>
    /// <param name="longest">
    /// For how long after their arrival to follow them. Those who then still wait are only known to have waited.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static RunTally Tally(
        EventQueue queue,
        IEnumerable<Spell> later,
        Func<EventQueue, Spell, double> begin,
        bool untilFinished,
        double longest,
        CancellationToken cancellationToken
    )
    {
        double until = queue.LatestQueued + longest;
        bool IsKnown(RunTally tally) => queue.Now >= until || tally.IsKnown(untilFinished);

        if (IsKnown(queue.Tally))
        {
            return queue.Tally;
        }

        queue = queue.Copy();
        var tally = queue.Tally;
        using var spells = later.GetEnumerator();
        while (!IsKnown(tally) && spells.MoveNext() && double.IsFinite(spells.Current.Length))
        {
            queue.Begin(spells.Current.Servers, new());
            double end = Math.Min(begin(queue, spells.Current), until);
            while (!IsKnown(tally) && queue.Take(ArrivalsAtOnce, end) >= ArrivalsAtOnce)
            {
                cancellationToken.ThrowIfCancellationRequested();
            }

            if (!IsKnown(tally))
            {
                cancellationToken.ThrowIfCancellationRequested();
                queue.End(end);
            }
        }

        if (!IsKnown(tally))
        {
            queue.Drain(cancellationToken);
        }

        return tally;
    }
}
