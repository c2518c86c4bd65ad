namespace Kendall;

/// <summary>What became of each arrival of a log, and what that shows of the servers who were at work. Times are seconds.</summary>
/// <example>
/// <code>
/// var logged = new LoggedService(times, durations, waits);
/// double? share = logged.AtWork([new(0, 12)]);
/// var result = model.SolveRoster(logged.ObservedRoster()!, targets);
/// </code>
/// </example>
public sealed class LoggedService
{
    // The count is averaged over about ten service times, or as few intervals as these, in a length that is round on a clock.
    private const int ServicesInInterval = 10,
        MostIntervals = 10_000;

    private static readonly double[] RoundLengths = [1, 5, 15, 30, 60, 300, 600, 900, 1800];

    private readonly double[] times;
    private readonly double[]? durations,
        waits;
    private readonly bool[]? gaveUp;
    private readonly Lazy<Occupancy> occupancy;

    /// <summary>Takes over the arrays, which must not be changed afterwards.</summary>
    /// <param name="times">The arrivals, rising from 0.</param>
    /// <param name="durations">Each one's service time, or NaN for one who gave up; null if they are not logged.</param>
    /// <param name="waits">Each one's wait, or NaN where it is not known; null if none is.</param>
    /// <param name="gaveUp">Whether each gave up; null if that is not known.</param>
    /// <exception cref="RefusalException">There are no arrivals, or the arrays differ in length.</exception>
    public LoggedService(double[] times, double[]? durations, double[]? waits, bool[]? gaveUp = null)
    {
        ArgumentNullException.ThrowIfNull(times);
        if (times.Length == 0 || new Array?[] { durations, waits, gaveUp }.Any(each => each is not null && each.Length != times.Length))
        {
            throw RefusalException.Invalid(new(Subject.Trace, nameof(times)), $"There must be arrivals, and one of each value for each.");
        }

        (this.times, this.durations, this.waits, this.gaveUp, occupancy) = (times, durations, waits, gaveUp, new(Follow));
    }

    /// <summary>The likeliest mean of an exponential patience, as in <see cref="LogProfile.Patience"/>; null if too few gave up.</summary>
    public double? Patience =>
        Observed(..) is { AbandonProbability: { } share, MeanWait: > 0 and var wait }
        && Math.Round(share * Count) >= LogProfile.FewestLeavers
            ? wait / share
            : null;

    internal int Count => times.Length;

    /// <summary>The shortest wait of anyone who was served.</summary>
    internal double LeastWait => waits?.Where((wait, row) => wait >= 0 && gaveUp?[row] != true).DefaultIfEmpty().Min() ?? 0;

    private IEnumerable<(double From, double To, int InService, bool IsQueued)> Queued =>
        occupancy.Value.ShowsServers ? occupancy.Value.Spells().Where(spell => spell.IsQueued) : [];

    /// <summary>What some of the arrivals really got, as far as the log shows it.</summary>
    /// <param name="arrivals">Their places: <c>..</c> for all.</param>
    /// <param name="within">The wait that the service level counts up to.</param>
    /// <param name="ignoreUnder">As <see cref="QueueModel.IgnoreAbandonsUnder"/>.</param>
    public ObservedService Observed(Range arrivals, double? within = null, double ignoreUnder = 0) =>
        ObservedService.Ignoring(ignoreUnder, waits is null
            ? [] : waits.AsSpan(arrivals), gaveUp is null ? [] : gaveUp.AsSpan(arrivals), within);

    /// <summary>
    /// The share of a roster that was at work: the time in service over the rostered time, both taken only while someone waits. It
    /// holds breaks and unlogged wrap-up alike. Null without waits and durations, or if nobody waited while the roster had servers.
    /// </summary>
    /// <param name="roster">Each count with the moment from which it holds, in rising order and beginning at 0.</param>
    /// <param name="concurrency">The customers that one server takes at once.</param>
    /// <exception cref="RefusalException">The roster is out of order.</exception>
    public double? AtWork(IEnumerable<RosterEntry> roster, int concurrency = 1)
    {
        RosterEntry[] entries = [.. roster ?? throw new ArgumentNullException(nameof(roster))];
        RosterEntry.Check(entries, most: int.MaxValue);
        var (serving, rostered, entry) = (0.0, 0.0, 0);
        double End() => entry + 1 < entries.Length ? entries[entry + 1].Start : double.PositiveInfinity;
        foreach (var (from, to, inService, _) in Queued)
        {
            serving += inService * (to - from);
            for (; ; entry++)
            {
                rostered += entries[entry].MeanServers * Math.Max(Math.Min(to, End()) - Math.Max(from, entries[entry].Start), 0);
                if (End() >= to)
                {
                    break;
                }
            }
        }

        return serving > 0 && rostered > 0 ? serving / (rostered * Places(concurrency)) : null;
    }

    /// <summary>
    /// The servers that were at work, as the log itself shows them. The count is the number in service while someone waits, and at
    /// other times the last such number, raised whenever more are seen in service. It is averaged over half hours, or over about ten
    /// service times if that is less, and is 0 where nobody was there. Null without waits and durations, or if nobody waited.
    /// </summary>
    /// <param name="clock">Puts the intervals at round times. Without one, the first begins with the first arrival.</param>
    /// <param name="concurrency">The customers that one server takes at once.</param>
    public IReadOnlyList<RosterEntry>? ObservedRoster(LogClock? clock = null, int concurrency = 1)
    {
        if (!occupancy.Value.ShowsServers)
        {
            return null;
        }

        double end = Math.Max(times[^1], Queued.LastOrDefault().To),
            least = end / MostIntervals,
            fine = Math.Max(ServicesInInterval * durations!.Where(double.IsFinite).Average(), least),
            length = RoundLengths.FirstOrDefault(round => round >= fine, RoundLengths[^1] * Math.Ceiling(least / RoundLengths[^1] + 1e-9)),
            start = -((clock?.Ahead(0) ?? 0) % length + length) % length;
        double[] counts = occupancy.Value.MeanServers(start, length, (int)((end - start) / length) + 1);

        // A night is one entry. The last count stays until everyone is served.
        return
        [
            .. from each in counts[..(Array.FindLastIndex(counts, count => count > 0) + 1)].Index()
            where each.Index == 0 || each.Item > 0 || counts[each.Index - 1] > 0
            select new RosterEntry(Math.Max(start + (each.Index * length), 0), each.Item / Places(concurrency)),
        ];
    }

    /// <summary>
    /// Whether the log shows that it was not served by one pool of so many places: more were in service for a good part of the time that
    /// customers waited, or some other number was for nearly all of it.
    /// </summary>
    public bool RulesOut(double places)
    {
        var byCount = Queued.AggregateBy(spell => spell.InService, 0.0, (time, spell) => time + spell.To - spell.From).ToList();
        double all = byCount.Sum(count => count.Value);
        return byCount.Where(count => count.Key > Math.Ceiling(places)).Sum(count => count.Value) > 0.1 * all
            || byCount.Exists(count => count.Key != places && count.Value > 0.9 * all);
    }

    private static int Places(int concurrency) =>
        Require.Between(concurrency, 1, Limits.Concurrency, Subject.Concurrency, "The customers that a server takes at once");

    private Occupancy Follow()
    {
        var found = new Occupancy();
        for (int row = 0; durations is not null && waits is not null && row < times.Length; row++)
        {
            found.Add(times[row], waits[row], gaveUp?[row] == true ? double.NaN : durations[row]);
        }

        // Sorted now, so that threads only read it.
        _ = found.Spells().FirstOrDefault();
        return found;
    }
}
