namespace Kendall.Engines;

/// <summary>What a search wants of its runs.</summary>
/// <param name="Sought">The figures that it goes by. Its runs grow no longer than these need.</param>
/// <param name="Read">The other levels and percentiles that will be read of its answer; null if any may be.</param>
/// <param name="IsBrief">Whether it has short runs only, and so is more often unsure.</param>
internal sealed record TrialAim(Figure[] Sought, Figure[]? Read = null, bool IsBrief = false);

/// <summary>The method for a model that no exact one takes.</summary>
internal sealed class Simulator : SteadyMethod
{
    private const long FewestCustomers = 500_000,
        MostCustomers = 10_000_000;

    // So many times the customers that sound intervals need give the mean wait to a few percent.
    private const double Surplus = 25;

    private const double LongestWarmUp = 2;

    // A gain is itself an estimate, and one beyond this is not relied on.
    private const double MostGain = 16;

    public static Simulator Method { get; } = new();

    public override string Name => "simulation";

    public override Features Knows => (EventQueue.Knows & ~Features.Autoscaler) | Features.VolumeError;

    /// <summary>A search whose answer is about this queue. Most need a few short runs, and some a very long one.</summary>
    public static double SecondsToSearch(QueueModel model)
    {
        double first = model.Effort * Math.Clamp(6.0 * PlanFor(model).CustomersNeeded, 7e4, 5 * MostCustomers),
            close = Math.Sqrt(model.Effort) * (LevelRun.Takes(model) && Crowding.Suits(model) ? 4e5 : 1.5e6),
            customers = model.CanStorm ? 2 * StormRun.Customers(model) : first + close;
        return customers * SecondsEach(model);
    }

    /// <summary>One of the runs of a search, each of which is about four times as long as the one before.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="aim">What the search wants of it.</param>
    /// <param name="depth">How many came before it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Solved Trial(QueueModel model, TrialAim aim, int depth, CancellationToken cancellationToken)
    {
        const long Shortest = 30_000,
            LongestFirst = 300_000,
            Reported = 1_000_000,
            Longest = 16_000_000;

        // A run that tells as much as so many customers would without its controls is the last.
        const double Enough = 40e6;

        // A count near full load would take far longer to warm up than to show that it misses.
        const double WarmUp = 0.5;
        model.Check();
        var watch = Watch.For([.. aim.Sought, .. aim.Read ?? []], model);
        watch = aim.Read is null ? watch.InFull : watch;
        if (model.CanStorm)
        {
            // A few runs show most misses. A count that passes them gets the rest.
            var some = aim.IsBrief ? new(model, FewestCustomers, longestWarmUp: 0) : PlanFor(model, isBrief: depth == 0);
            bool hasMore = !aim.IsBrief && some.Customers < StormRun.Customers(model);
            return new(Run(some, watch, [], cancellationToken).Measures)
            {
                CanRunLonger = hasMore,
                IsTooBrief = hasMore,
                Customers = some.Customers,
            };
        }

        var shortest = new RunPlan(model, Shortest, WarmUp);
        long first = (long)Math.Clamp(Math.Max(shortest.CustomersToControl + 1, shortest.CustomersNeeded), Shortest, LongestFirst),
            length = depth == 0 ? first : Math.Min(LongestFirst << (2 * (2 * first > LongestFirst ? depth : depth - 1)), Longest);
        var plan = new RunPlan(model, RunPlan.Affordable(model, length), WarmUp);
        var (measures, gain) = Run(plan, watch, length > Reported ? aim.Sought : [], cancellationToken);
        double done = aim.IsBrief ? 2.0 * length / LongestFirst : Math.Max(length * gain / Enough, (double)length / Longest);
        return new(measures)
        {
            CanRunLonger = done < 1,
            IsTooBrief = plan.Customers < Math.Min(plan.CustomersNeeded, Reported),
            Cost = 0.5 * Math.Min(done, 1),
            Customers = plan.Customers,
        };
    }

    /// <summary>
    /// The measures from a run as planned. They draw on what is known of the model, which a check of the solver must not. The gain is how
    /// many times as long the run would have had to be without that, to tell the figures that are sought as well.
    /// </summary>
    private static (QueueMeasures Measures, double Gain) Run(
        RunPlan plan, Watch watch, Figure[] sought, CancellationToken cancellationToken
    )
    {
        var model = (plan = plan.Controlled(watch)).Model;
        var pieces = SteadyRun.Of(plan, model.Seed, countsStates: false, progress: null, cancellationToken);
        var run = new SimulatedMeasures(plan, new(pieces, plan.Legs[0].Controls));
        var all = QueueMeasures.Simulated(
            figure =>
                Known(model, figure.Measure) is double value
                    ? new(value, value * (1 - 1e-12), value * (1 + 1e-12)) { IsKnown = true }
                    : run[figure],
            [.. run.OfReactions, .. RunCaveats.Of(plan)]
        );
        static double Width(Estimate estimate) => estimate.High - estimate.Low;
        double Gain(Figure figure) => Math.Pow(Width(new SimulatedMeasures(plan, new(pieces))[figure]) / Width(run[figure]), 2);
        return (run.WithClasses(all), Math.Min(double.MaxNumber(sought.Select(Gain).DefaultIfEmpty().Min(), 1), MostGain));
    }

    /// <summary>A measure that follows from the rates alone, since everyone is served; null for any other.</summary>
    private static double? Known(QueueModel model, Measure measure)
    {
        if (model.Features.HasAny(Features.Capacity | Features.Patience | Features.VolumeError | Features.Feedback))
        {
            return null;
        }

        if (measure == Measure.Utilization && model.FullStretch == 1)
        {
            return model.Load;
        }

        return measure == Measure.Throughput ? model.CustomerRate : null;
    }

    public override double Seconds(QueueModel model) => PlanFor(model).Customers * SecondsEach(model);

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken) =>
        Run(PlanFor(model), Watch.For([], model).InFull, [], cancellationToken).Measures;

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        var plan = PlanFor(model);
        var run = new SimulatedMeasures(plan, new(SteadyRun.Of(plan, model.Seed, countsStates: true, progress: null, cancellationToken)));
        return new(n => run.AtArrival(n).Value, n => run.TimeAverage(n).Value, _ => run.LastSeenState) { IsExact = false };
    }

    // The engine's tree of those in service grows deeper with the pool.
    private static double SecondsEach(QueueModel model) =>
        LevelRun.Takes(model)
            ? (model.Arrivals.IsPoisson ? 4e-8 : 7e-8)
            : (model.Reacts || model.IsRanked ? 2e-7 : 1e-7) * (1 + Math.Min(model.Places / 400.0, 1.5));

    private static RunPlan PlanFor(QueueModel model, bool isBrief = false)
    {
        if (model.CanStorm)
        {
            return new(model, isBrief ? StormRun.FewestRuns * StormRun.Length(model) : StormRun.Customers(model), longestWarmUp: 0);
        }

        long needed = new RunPlan(model, FewestCustomers, LongestWarmUp).CustomersNeeded;
        return new(model, RunPlan.Affordable(model, (long)Math.Clamp(Surplus * needed, FewestCustomers, MostCustomers)), LongestWarmUp);
    }
}
