namespace Kendall.Engines;

/// <summary>Independent runs through a period of a forecast or a log, or through several, summed in slices of equal size.</summary>
internal sealed class PeriodRuns
{
    // No run in many shows what happens in fewer than this many of them, with 95% confidence.
    private const double UnseenRuns = 3;

    private readonly RunTally[] arrivals;
    private readonly BatchMeans clock;
    private readonly int runsInSlice;
    private readonly double serviceTime,
        rounding,
        unseenAtOnce;
    private readonly Unseen unseen;

    /// <param name="slices">The sums of the runs.</param>
    /// <param name="runsInSlice">How many are in each.</param>
    /// <param name="rules">The queue's rules.</param>
    /// <param name="serviceTime">The mean service time.</param>
    /// <param name="rounding">How far a delay may be off.</param>
    /// <param name="arrivals">The same sums with those of further arrivals, where the runs' own are few.</param>
    public PeriodRuns(
        RunTally[] slices,
        int runsInSlice,
        QueueModel rules,
        double serviceTime,
        double rounding,
        RunTally[]? arrivals = null
    )
    {
        (Slices, this.runsInSlice, Rules, this.serviceTime, this.rounding) = (slices, runsInSlice, rules, serviceTime, rounding);
        (clock, this.arrivals) = (new(slices), arrivals ?? slices);

        // What is rare comes in clusters, of about the spread of the number in service.
        double runs = slices.Length * runsInSlice,
            length = Math.Max(slices.Sum(slice => slice.Duration) / runs, serviceTime),
            cluster = 1 + Math.Sqrt(slices.Sum(slice => slice.Arrived) / runs * serviceTime / length),
            share = Math.Min(UnseenRuns * cluster / this.arrivals.Sum(slice => slice.Arrived), 1);
        unseenAtOnce = UnseenRuns * cluster / runs;
        unseen = new(share, serviceTime, unseenAtOnce * serviceTime / length);
        Estimates = new(rules, arrivals is null ? clock : new(arrivals), clock, unseen, rounding);
    }

    public RunTally[] Slices { get; }

    public QueueModel Rules { get; }

    public RunEstimates Estimates { get; }

    /// <summary>Whether each customer was followed to the end of its service.</summary>
    public bool FollowsService { get; init; } = true;

    /// <summary>Whether nobody can come, so that it is known that nobody is late.</summary>
    public bool IsIdle { get; init; }

    /// <summary>The classes' shares, where they are those of one row.</summary>
    public IReadOnlyList<ClassDemand>? Demand { get; init; }

    /// <summary>In a run of one period under an autoscaler, on average: the server time that it pays for, and its highest count.</summary>
    public (double Time, double Peak) Scaling =>
        (
            Slices.Average(slice => slice.Reactions?.ServerTime ?? 0) / runsInSlice,
            Slices.Average(slice => slice.Reactions?.PeakServers ?? 0) / runsInSlice
        );

    /// <summary>The queue whose heavy tails these customers meet. A class waits behind the services of all.</summary>
    private QueueModel Everyone
    {
        get => field ?? Rules;
        init;
    }

    /// <summary>The same runs through several periods. Those depend on each other, so their intervals could not be added.</summary>
    public static PeriodRuns Join(PeriodRuns[] periods, bool keepsDelays = false)
    {
        var first = periods[0];
        RunTally[] sums = [.. first.Slices.Select((_, slice) => RunTally.Sum(periods.Select(period => period.Slices[slice]), keepsDelays))];
        return new(sums, first.runsInSlice, first.Rules, periods.Max(period => period.serviceTime), first.rounding)
        {
            FollowsService = first.FollowsService,
            Everyone = first.Everyone,
            IsIdle = Array.TrueForAll(periods, period => period.IsIdle),
        };
    }

    /// <summary>These runs together with others through the same period.</summary>
    public PeriodRuns With(PeriodRuns? more)
    {
        static RunTally[] Sums(RunTally[] own, RunTally[] others) =>
            [.. own.Zip(others, (x, y) => RunTally.Sum([x, y], keepsDelays: true))];
        return more is null
            ? this
            : new(Sums(Slices, more.Slices), runsInSlice + more.runsInSlice, Rules, serviceTime, rounding, Sums(arrivals, more.arrivals))
            {
                FollowsService = FollowsService,
                IsIdle = IsIdle,
                Demand = Demand,
            };
    }

    public QueueMeasures Measures() =>
        QueueMeasures
            .Simulated(Of, [.. RunCaveats.OfTails(Rules), .. RunCaveats.OfCut(Slices)])
            .WithClasses(Rules.ClassNames, name => QueueMeasures.Simulated(OfClass(name).Of));

    /// <summary>The same runs, with only the customers of one class.</summary>
    public PeriodRuns OfClass(string name)
    {
        int rank = Rules.ClassNames.ToList().IndexOf(name);
        RunTally[] Own(RunTally[] all) => Array.ConvertAll(all, tally => tally.Classes![rank]);
        return new(Own(Slices), runsInSlice, Rules.AsSeenBy(Rules.Classes[rank]), serviceTime, rounding, Own(arrivals))
        {
            FollowsService = FollowsService,
            IsIdle = IsIdle || Demand?[rank].Share == 0,
            Everyone = Rules,
        };
    }

    /// <summary>NaN where the runs cannot tell. Where nobody has come, nobody is late.</summary>
    public Estimate Of(Figure figure)
    {
        var measure = figure.Measure;
        bool needsService = measure.IsOfResponse || measure == Measure.MeanTimeInSystem;
        var estimate =
            (needsService && !FollowsService) || measure == Measure.Throughput ? Estimate.Absent
            : measure == Measure.QueueAtEnd
                ? clock.Mean(slice => slice.QueueAtEnd, _ => runsInSlice, Rules.WaitingRoom == 0 ? 0 : unseenAtOnce)
            : Estimates.Of(figure);
        return estimate with
        {
            Flaws = HeavyTails.OfPeriod(Everyone, measure),
            IsKnown = IsIdle && measure.Basis is Basis.Arrivals or Basis.Admitted,
        };
    }

    /// <summary>The interval of a figure that each slice has by itself, around its value over all of them together.</summary>
    public Estimate Around(double pooled, Measure measure, Func<RunTally, double> ofSlice)
    {
        if (double.IsNaN(pooled))
        {
            return Estimate.Absent;
        }

        bool mayWait = measure == Measure.MeanInQueue && Rules.WaitingRoom != 0;
        var mean =
            measure.Kind == MeasureKind.Share
                ? clock.Share(ofSlice, _ => 1, unseen.Share)
                : clock.Mean(ofSlice, _ => 1, mayWait ? unseen.Queue : 0);
        return new(pooled, Math.Min(mean.Low, pooled), Math.Max(mean.High, pooled)) { Flaws = HeavyTails.OfPeriod(Everyone, measure) };
    }
}
