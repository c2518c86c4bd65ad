namespace Kendall.Engines;

/// <summary>What a simulation may have missed altogether. It widens the interval of whatever was seen seldom or never.</summary>
/// <param name="Share">The share of the customers who may meet something that none was seen to.</param>
/// <param name="Wait">About how long a wait lasts, where waits are too rare to measure.</param>
/// <param name="Queue">The mean number who may be waiting, although nobody was seen to.</param>
/// <param name="IdleShare">The share of the places that may be idle, although none was seen to be.</param>
internal readonly record struct Unseen(double Share, double Wait, double Queue, double IdleShare = 0)
{
    /// <summary>The same for a class that is this share of the customers.</summary>
    public Unseen Among(double share) => this with { Share = Math.Min(Share / share, 1) };
}

/// <summary>How each measure is estimated from slices that are independent, or nearly: parts of a steady run, or groups of runs.</summary>
/// <param name="rules">Says what can happen at all.</param>
/// <param name="customers">The slices that tell how customers fare.</param>
/// <param name="clock">Those that tell the averages over time.</param>
/// <param name="unseen">What they may have missed.</param>
/// <param name="rounding">How far a delay may be off. One that was meant to be just in time may have been rounded up.</param>
internal sealed class RunEstimates(QueueModel rules, BatchMeans customers, BatchMeans clock, Unseen unseen, double rounding)
{
    private ObservedDelays? waits,
        responses;

    /// <summary>Null if the runs have not kept them.</summary>
    public ObservedDelays? Waits => waits ??= Delays(tally => tally.Waits, tally => tally.Served, UnseenWaiting, 0);

    /// <inheritdoc cref="Waits"/>
    public ObservedDelays? Responses =>
        responses ??= Delays(tally => tally.Responses, tally => tally.Finished, unseen.Share, rules.Service.Mean * rules.FullStretch);

    // What the model rules out needs no allowance.
    private double UnseenWaiting => rules.WaitingRoom == 0 ? 0 : unseen.Share;

    private double UnseenQueue => rules.WaitingRoom == 0 ? 0 : unseen.Queue;

    private bool NobodyIsServed => customers.Totals(tally => tally.Arrived).Sum() > 0 && clock.Totals(tally => tally.PlaceTime).Sum() == 0;

    private RunTally Sample => customers.Pieces[0].Tally;

    /// <summary>NaN for a figure that the slices do not give.</summary>
    public Estimate Of(Figure figure)
    {
        var (measure, argument, unseenWait) = (figure.Measure, figure.Argument, UnseenWaiting * unseen.Wait);
        double Counted(RunTally tally) => tally.Arrived - (measure == Measure.ServiceLevel ? tally.Ignored : 0);
        Estimate Share(Func<RunTally, double> part, double missed) => customers.Share(part, Counted, missed);
        Estimate OverTime(Func<RunTally, double> amount, double missed = 0) => clock.Mean(amount, tally => tally.Duration, missed);

        var estimate =
            measure == Measure.WaitProbability ? Share(tally => tally.Waited, UnseenWaiting)
            : measure == Measure.BlockProbability ? Share(tally => tally.Blocked, rules.Capacity is null ? 0 : unseen.Share)
            : measure == Measure.AbandonProbability ? Share(tally => tally.Abandoned, measure.CanOccur(rules.Features) ? UnseenWaiting : 0)
            : measure == Measure.IgnoredAbandonProbability && rules.IgnoredUnder > 0 ? Share(tally => tally.Ignored, UnseenWaiting)
            : measure.SpansTries ? OfAllTries(measure)
            : measure.Takes == Argument.Time && customers.Totals(Counted).Sum() == 0 ? new(NobodyIsServed ? 0 : 1, 0, 1)
            : figure.Measure == Measure.ServiceLevel && figure.Argument == Sample.Within
                ? Share(tally => tally.InTime, unseen.Share)
            : figure.Measure == Measure.ResponseLevel && figure.Argument == Sample.ResponseWithin
                ? Share(tally => tally.FinishedInTime, unseen.Share)
            : measure.Takes == Argument.Time ? (measure.IsOfResponse ? Responses : Waits)?.Level(argument, Counted, unseen.Share)
            : measure.Takes == Argument.Share ? (measure.IsOfResponse ? Responses : Waits)?.Percentile(argument)
            : measure == Measure.MeanWait ? customers.Mean(tally => tally.Waiting, tally => tally.Admitted, unseenWait)
            : measure == Measure.MeanWaitOfServed ? customers.Mean(tally => tally.ServedWaiting, tally => tally.Served, unseenWait)
            : measure == Measure.WaitStandardDeviation ? WaitStandardDeviation()
            : measure == Measure.MeanTimeInSystem ? customers.Mean(tally => tally.TimeInSystem, tally => tally.Admitted, unseenWait)
            : measure == Measure.MeanInQueue ? OverTime(tally => tally.QueueArea, UnseenQueue)
            : measure == Measure.MeanInSystem ? OverTime(tally => tally.QueueArea + tally.BusyArea, unseen.Queue)
            : measure == Measure.Utilization ? clock.Share(tally => tally.BusyArea, tally => tally.PlaceTime, unseen.IdleShare)
            : measure == Measure.Throughput ? OverTime(
                tally => tally.Served - (rules.DropsLateWork ? tally.Dropped : 0) - (tally.Reactions?.ServedLater ?? 0)
            )
            : null;
        return estimate ?? Estimate.Absent;
    }

    private Estimate? OfAllTries(Measure measure)
    {
        bool areFollowed = rules.Deadline is not null || rules.TriesAgain;
        if (measure == Measure.AttemptsPerCustomer)
        {
            double missed = rules.TriesAgain ? unseen.Share : 0;
            return areFollowed || rules.Retry is not null
                ? customers.Mean(tally => tally.Reactions?.Retried ?? 0, tally => tally.Customers, missed).Plus(1)
                : null;
        }

        double Failed(RunTally tally) => areFollowed ? tally.Reactions?.Failed ?? 0 : tally.Blocked + tally.Abandoned;
        bool canFail = areFollowed || rules.Capacity is not null || rules.PatienceLaw is not null || rules.Classes.Count > 0;
        return canFail || rules.Retry is not null
            ? customers.Share(Failed, tally => tally.Customers, canFail && !rules.Persists ? unseen.Share : 0)
            : null;
    }

    private ObservedDelays? Delays(Func<RunTally, IDelayRecord?> record, Func<RunTally, double> count, double missed, double service)
    {
        // The mean of the waits that are above 0, or what it would be.
        double LongWait() => Math.Max(unseen.Wait, customers.Mean(tally => tally.Waiting, tally => Math.Max(tally.Waited, 1e-9)).Value);
        return record(Sample) is null ? null : new(customers, record, count, rounding, (missed, LongWait() + service));
    }

    private Estimate WaitStandardDeviation()
    {
        double mean = Of(Measure.MeanWaitOfServed).Value;
        var (variance, low, high) = customers.Mean(
            tally => Math.Max(tally.ServedSquares - (2 * mean * tally.ServedWaiting) + (mean * mean * tally.Served), 0),
            tally => tally.Served
        );

        // A slice without a wait still deviates from the mean, so it is the squares that tell whether waits are rare.
        if (BatchMeans.IsRare(customers.Totals(tally => tally.ServedWaiting)))
        {
            double unseenSquares = 2 * UnseenWaiting * unseen.Wait * unseen.Wait;
            high = Math.Max(high, customers.Mean(tally => tally.ServedSquares, tally => tally.Served, unseenSquares).High);
        }

        return new(Math.Sqrt(variance), Math.Sqrt(low), Math.Sqrt(high));
    }
}
