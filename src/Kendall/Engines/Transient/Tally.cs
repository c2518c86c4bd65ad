namespace Kendall.Engines;

/// <summary>Sums over the arrivals of a pass: counts in a replay, and expected counts in an exact pass or over many runs.</summary>
internal record struct Tally
{
    public double Waited,
        Blocked,
        Abandoned,
        Served,
        InTime,
        FinishedInTime;

    /// <summary>Those who give up, and whom the service level leaves out; null if it counts everyone.</summary>
    public double? Ignored;

    /// <summary>The time in the queue, of all who are let in.</summary>
    public double Waiting;

    /// <summary>The waits of those who are served, and their squares.</summary>
    public double ServedWaiting,
        ServedSquares;

    /// <summary>The time in service of those who are served.</summary>
    public double Work;

    /// <summary>For a period, the places that were taken, integrated over its own time, whoever took them.</summary>
    public double BusyTime;

    /// <summary>The longest expected queue that an arrival found while an exact pass was skipping.</summary>
    public double SkippedQueue;

    /// <summary>The tries beyond the first of each customer, and the tries that were lost. The sums above are of all tries.</summary>
    public double Retried,
        Lost;

    /// <summary>The customers for whom no try succeeded; null if those are just the ones who were turned away or gave up.</summary>
    public double? Failed;

    /// <summary>Those who were dropped in service, at their deadline.</summary>
    public double Dropped;

    /// <summary>What an autoscaler paid for; null if the count was given.</summary>
    public double? ServerTime;

    public readonly Fate Fate => new(Served, Waiting, ServedWaiting, ServedSquares);

    /// <summary>The mean over some runs. Whoever is still there counts as in time, and adds no wait.</summary>
    public static Tally Of(RunTally[] runs, QueueModel rules)
    {
        // With a slowdown, the time in service is known only of those who have finished.
        var (sum, slows) = (RunTally.Sum(runs), rules.FullStretch > 1);
        double count = runs.Length;
        return new()
        {
            Waited = sum.Waited / count,
            Blocked = sum.Blocked / count,
            Abandoned = sum.Abandoned / count,
            Ignored = rules.IgnoredUnder > 0 ? sum.Ignored / count : null,
            Served = sum.Served / count,
            InTime = (sum.InTime + sum.Undecided) / count,
            FinishedInTime = (sum.Admitted - sum.Abandoned - sum.Dropped - (sum.Finished - sum.FinishedInTime)) / count,
            Waiting = sum.Waiting / count,
            ServedWaiting = sum.ServedWaiting / count,
            ServedSquares = sum.ServedSquares / count,
            BusyTime = sum.BusyArea / count,
            Work = Math.Max(rules.DropsLateWork ? 0 : sum.Work, slows || rules.DropsLateWork ? sum.TimeInSystem - sum.Waiting : 0) / count,
            Retried = sum.Reactions?.Retried / count ?? 0,
            Lost = sum.Reactions?.Lost / count ?? 0,
            Failed = rules.Deadline is not null || rules.TriesAgain ? sum.Reactions?.Failed / count ?? 0 : null,
            Dropped = rules.DropsLateWork ? sum.Dropped / count : 0,
            ServerTime = rules.Autoscaler is null ? null : sum.Reactions?.ServerTime / count,
        };
    }

    public static Tally operator +(Tally x, Tally y) =>
        x.Plus(y.Fate) with
        {
            Waited = x.Waited + y.Waited,
            Blocked = x.Blocked + y.Blocked,
            Abandoned = x.Abandoned + y.Abandoned,
            Ignored = x.Ignored + y.Ignored ?? x.Ignored ?? y.Ignored,
            InTime = x.InTime + y.InTime,
            FinishedInTime = x.FinishedInTime + y.FinishedInTime,
            Work = x.Work + y.Work,
            BusyTime = x.BusyTime + y.BusyTime,
            Retried = x.Retried + y.Retried,
            Lost = x.Lost + y.Lost,
            Failed = x.Failed + y.Failed ?? x.Failed ?? y.Failed,
            Dropped = x.Dropped + y.Dropped,
            SkippedQueue = Math.Max(x.SkippedQueue, y.SkippedQueue),
        };

    /// <summary>The best that can still come of a stretch: every arrival yet to come is served at once, and takes no time.</summary>
    public readonly double BestCase(Goal goal, Stretch stretch, int toCome, double places)
    {
        var best = this with { Served = stretch.Count - Blocked - Abandoned };
        double inTime = ((goal.Measure.IsOfResponse ? FinishedInTime : InTime) + toCome) / stretch.Count;
        return best.Measures(stretch, places, (_, _) => inTime)[goal.Figure];
    }

    /// <param name="stretch">The arrivals.</param>
    /// <param name="places">The places in service, on average.</param>
    /// <param name="onDemand">Gives the figures that sums cannot.</param>
    public readonly QueueMeasures Measures(Stretch stretch, double places, Func<Figure, CancellationToken, double> onDemand)
    {
        double admitted = Math.Max(Served + Abandoned, double.Epsilon),
            perTime = stretch.Rate / stretch.Count;
        double waitProbability = Share(Waited, stretch),
            waiting = waitProbability > 0 ? Waiting : 0,
            inSystem = stretch.LacksTimeInService ? double.NaN : waiting + Work,
            load = Load(Work, stretch, places),
            overrun = Math.Max(Math.Max(load, stretch.SharedLoad), 1);
        return new(onDemand)
        {
            WaitProbability = waitProbability,
            BlockProbability = Share(Blocked, stretch),
            AbandonProbability = Share(Abandoned, stretch),
            Ignoring = Ignored is double ignored ? (Share(ignored, stretch), places > 0) : null,
            FailureProbability = Failed / stretch.Count ?? double.NaN,
            AttemptsPerCustomer = Failed is null ? double.NaN : Tries(stretch) / stretch.Count,
            MeanWait = waiting / admitted,
            MeanTimeInSystem = inSystem / admitted,
            MeanInQueue = waiting * perTime,
            MeanInSystem = inSystem * perTime,
            Utilization = Math.Min(stretch.GoesByClock ? Load(BusyTime, stretch, places) : load / overrun, 1),
            Throughput = (Served - Dropped) * perTime / overrun,
        };
    }

    public readonly double Tries(Stretch stretch) => stretch.Count + Retried;

    public readonly Tally Plus(Fate fate) =>
        this with
        {
            Served = Served + fate.Served,
            Waiting = Waiting + fate.Waiting,
            ServedWaiting = ServedWaiting + fate.ServedWaiting,
            ServedSquares = ServedSquares + fate.ServedSquares,
        };

    // A sum of chances falls short of everybody by its rounding.
    private readonly double Share(double arrivals, Stretch stretch) =>
        arrivals > Tries(stretch) * (1 - 1e-14) ? 1 : Limits.Reported(arrivals / Tries(stretch));

    public static double Load(double time, Stretch stretch, double places) =>
        places > 0 ? time * (stretch.Rate / stretch.Count) / places : 0;
}
