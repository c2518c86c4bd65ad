namespace Kendall.Engines;

/// <summary>How much of a passage will be read. Each step costs more.</summary>
internal enum Detail
{
    /// <summary>The shares that wait, are turned away and are in time.</summary>
    Shares,
    Means,

    /// <summary>The spread of the waits too.</summary>
    Everything,
}

/// <summary>A queue between two periods. It is immutable, so that a search can try many counts on it.</summary>
internal interface IQueueState
{
    /// <summary>The count of the period before; 0 at the start of a run.</summary>
    int Servers { get; }

    /// <summary>The servers that hold someone, or all but surely the most that do.</summary>
    int ServersInUse { get; }

    /// <summary>The one step: carries the queue through a period.</summary>
    /// <param name="period">The period.</param>
    /// <param name="servers">Its count.</param>
    /// <param name="detail">How much of the passage will be read.</param>
    /// <param name="isSpent">Whether neither this state nor the passage that left it will be used again, so that it may be changed.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    IPassage Through(int period, int servers, Detail detail, bool isSpent, CancellationToken cancellationToken);
}

/// <summary>A period that a queue has been through. How its arrivals fare may still depend on the counts that come after.</summary>
internal interface IPassage
{
    IQueueState After { get; }

    /// <summary>Follows the period's arrivals to their first start. Null if there is nobody to follow.</summary>
    QueueMeasures? Follow(Outlook later, CancellationToken cancellationToken);
}

/// <summary>
/// Periods one after another, and a queue that runs through them. When the count rises, the head of the queue starts at once. When it
/// falls, those who lose their server go back to the head of the queue. A break ends a run, and so does a period without volume and
/// servers: the last servers then stay until everyone is served, and the next run starts empty.
/// </summary>
/// <param name="periods">In the order of time.</param>
/// <param name="rules">Gives the limit, the patience and what a server can do. Its servers and its rates are not read.</param>
internal abstract class Timeline(Period[] periods, QueueModel rules) : Engine(periods, rules)
{
    /// <summary>A state that is passed with no more than this chance has no claim on a server in a period without arrivals.</summary>
    public const double Seldom = 0.01;

    /// <summary>Whether the first period follows the last, for ever.</summary>
    public bool IsCycle { get; init; }

    /// <summary>Whether figures are expectations, which a higher count later on can only improve.</summary>
    public abstract bool IsExact { get; }

    /// <summary>The levels that are wanted.</summary>
    public Watch Watch { get; init; }

    /// <summary>The same, at a period's own time.</summary>
    public Watch WatchIn(int period) => Watch with { Within = Periods[period].Within ?? Watch.Within };

    /// <summary>What it takes to judge these goals.</summary>
    public Detail DetailFor(Goal[] goals) =>
        Array.TrueForAll(goals, goal => goal.Kind.NeedsOnlyShares) && Rules is { IgnoredUnder: 0, Deadline: null, TriesAgain: false }
            ? Detail.Shares
            : Detail.Means;

    /// <summary>The queue before the first period; null if a run starts there empty.</summary>
    /// <param name="counts">The servers of each period, on which the start of a cycle depends.</param>
    /// <param name="near">The start under a similar roster, if one is known.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public virtual IQueueState? Start(int[] counts, IQueueState? near, CancellationToken cancellationToken) => null;

    /// <summary>A state of another timeline over the same periods, to be carried on to the accuracy of this one.</summary>
    public virtual IQueueState? Adopt(IQueueState? state) => state;

    /// <summary>For how many periods a count may be felt: by those in service, and by those who may wait so long.</summary>
    public double Reach => Periods.Max(period => (period.ServiceTime + Math.Max(period.Within ?? 0, Watch.LongestWithin)) / period.Length);

    /// <summary>Whether a search must leave a period the servers that are in use, since its own measures would not claim them.</summary>
    public virtual bool KeepsServersInUse(int period) => Periods[period].Volume == 0;

    /// <summary>Whether a period ends the run that reaches it. After one that had no servers, those who wait must wait on.</summary>
    public bool Closes(int period, int servers, int serversBefore) =>
        servers == 0 && Periods[period] is { Volume: 0, IsPart: false } && serversBefore > 0;

    /// <summary>Carries a queue, which is null between runs, through a period. Returns null if the period is closed.</summary>
    public IPassage? Step(
        IQueueState? before,
        int period,
        int servers,
        Detail detail,
        CancellationToken cancellationToken,
        bool isSpent = false
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        before = Periods[period].FollowsBreak ? null : before;
        return Closes(period, servers, before?.Servers ?? 1)
            ? null
            : (before ?? Empty(period)).Through(period, servers, detail, isSpent, cancellationToken);
    }

    /// <summary>The queue after some periods, from that before them.</summary>
    public IQueueState? Carry(IQueueState? start, int[] counts, Range through, CancellationToken cancellationToken)
    {
        for (int period = through.Start.Value; period < through.End.GetOffset(counts.Length); period++)
        {
            start = Step(start, period, counts[period], Detail.Shares, cancellationToken, isSpent: period > through.Start.Value)?.After;
        }

        return start;
    }

    /// <summary>The passage through each period of a roster, or null where it is closed. The work is done as they are enumerated.</summary>
    /// <param name="counts">The roster.</param>
    /// <param name="start">The queue before it, which stays as it is.</param>
    /// <param name="detail">How much of each passage will be read.</param>
    /// <param name="spends">Whether each passage is done with once the next is asked for.</param>
    /// <param name="effort">Shows and stops the work.</param>
    public IEnumerable<(IQueueState? Before, IPassage? Passage, Outlook Later)> Walk(
        int[] counts,
        IQueueState? start,
        Detail detail,
        bool spends,
        Effort effort
    )
    {
        for (int period = 0; period < Periods.Length; period++)
        {
            var passage = Step(start, period, counts[period], detail, effort.CancellationToken, isSpent: spends && period > 0);
            yield return (start, passage, new(this, counts, period));
            start = passage?.After;
            effort.Progress?.Report((period + 1.0) / Periods.Length);
        }
    }

    /// <summary>Refuses a roster under which some customers would wait for ever.</summary>
    public void CheckEveryoneLeaves(int[] counts)
    {
        if (Rules.PatienceLaw is not null || Rules.DropsLateWork || (Rules.FixedCapacity is null && Rules.WaitingRoom == 0))
        {
            return;
        }

        for (int period = 0; period < Periods.Length; period++)
        {
            if (counts[period] > 0 || Periods[period].Volume == 0)
            {
                continue;
            }

            int without = new Outlook(this, counts, period).Spells().Take(Periods.Length).TakeWhile(spell => spell.Servers == 0).Count();
            var next = new Outlook(this, counts, period).Spells().Skip(without).FirstOrDefault();
            if (next.Servers == 0)
            {
                throw RefusalException.Unstable(
                    Subject.Roster,
                    $"Customers arrive at {Name(period)}, but there is no server then or later in that run, so they would wait for ever. Give it a server, or give {Subject.Patience}."
                );
            }

            period += without;
        }
    }

    /// <summary>Whether nothing is remembered from one lap of a cycle to the next: some run ends in it, or nobody comes.</summary>
    public bool IsBroken(int[] counts) =>
        Periods.All(period => period.Volume == 0)
        || Periods
            .Where(
                (own, period) => own.FollowsBreak || Closes(period, counts[period], counts[(period + counts.Length - 1) % counts.Length])
            )
            .Any();

    /// <summary>The customers whom the servers could finish in all the periods together.</summary>
    public double Capacity(int[] counts)
    {
        counts = Rules.Autoscaler is { } scaler ? Array.ConvertAll(counts, _ => scaler.MaxServers ?? Rules.MostServers) : counts;
        double Of(IEnumerable<Period> own) =>
            Rules.ServerCapacity * own.Zip(counts, (period, servers) => servers * period.Length / period.ServiceTime).Sum();
        if (Periods is not [{ Classes: not null }, ..])
        {
            return Of(Periods);
        }

        // Each class takes its own part of the servers. Those who give up, and go before nobody who does not, make way.
        int lowest = Rules.Classes.ToList().FindLastIndex(own => Rules.PatienceOf(own) is null);
        bool Stays(int rank) =>
            lowest < 0 || Rules.Persists || Rules.PatienceOf(Rules.Classes[rank]) is null || (Rules.IsRanked && rank < lowest);
        var classes = Enumerable.Range(0, Rules.Classes.Count).Where(Stays).Select(rank => Periods.Select(period => period.OfClass(rank)));
        return Periods.Sum(period => period.Volume) / classes.Sum(own => own.Sum(period => period.Volume) / Of(own));
    }

    /// <summary>Whether the queue of a cycle stays bounded.</summary>
    public bool Drains(int[] counts) =>
        !Rules.CanGrowForever || Periods.Sum(period => period.Volume) < Capacity(counts) * (1 - 1e-12) || IsBroken(counts);

    /// <summary>The rates at which customers leave in a period, under exponential service and patience.</summary>
    public DeathRates Rates(int period, int servers) =>
        new(
            (int)Math.Min((long)servers * Rules.Concurrency, int.MaxValue / 2),
            1 / Periods[period].ServiceTime,
            Rules.AbandonRate,
            Rules.Concurrency,
            servers > 0 && Rules.Concurrency > 1 ? Rules.Slowdown : 0
        );

    /// <summary>The queue with which a run begins.</summary>
    protected abstract IQueueState Empty(int period);
}
