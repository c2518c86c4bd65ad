namespace Kendall.Engines;

/// <summary>The method for a model that no exact one takes.</summary>
internal sealed class Simulator : SteadyMethod
{
    private const long FewestCustomers = 500_000,
        MostCustomers = 10_000_000;

    // So many times the customers that sound intervals need give the mean wait to a few percent.
    private const double Surplus = 25;

    private const double LongestWarmUp = 2;

    public static Simulator Method { get; } = new();

    public override string Name => "simulation";

    public override Features Knows => (EventQueue.Knows & ~Features.Autoscaler) | Features.VolumeError;

    /// <summary>
    /// The measures from a run as planned. They draw on what is known of the model, which a check of the solver must not.
    /// </summary>
    public static QueueMeasures Measures(RunPlan plan, CancellationToken cancellationToken)
    {
        var model = plan.Model;
        var pieces = SteadyRun.Of(plan, model.Seed, countsStates: false, progress: null, cancellationToken);
        var run = new SimulatedMeasures(plan, new(pieces, LuckIn(plan)));
        var all = QueueMeasures.Simulated(
            figure =>
                Known(model, figure.Measure) is double value
                    ? new(value, value * (1 - 1e-12), value * (1 + 1e-12)) { IsKnown = true }
                    : run[figure],
            [.. run.OfReactions, .. RunCaveats.Of(plan)]
        );
        return run.WithClasses(all);
    }

    /// <summary>One of the runs of a search, each of which is four times as long as the one before.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="depth">How many came before it.</param>
    /// <param name="isBrief">Whether the search has short runs only.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Solved Trial(QueueModel model, int depth, bool isBrief, CancellationToken cancellationToken)
    {
        const long Shortest = 62_500,
            LongestFirst = 250_000,
            Reported = 1_000_000,
            Longest = 16_000_000;

        // A count near full load would take far longer to warm up than to show that it misses.
        const double WarmUp = 0.5;
        model.Check();
        if (model.CanStorm)
        {
            var all = PlanFor(model, isBrief);
            return new(Measures(all, cancellationToken)) { Customers = all.Customers };
        }

        long length = (new RunPlan(model, Shortest, WarmUp).CustomersNeeded <= Shortest ? Shortest : LongestFirst) << (2 * depth),
            longest = isBrief ? LongestFirst : Longest;
        var plan = new RunPlan(model, RunPlan.Affordable(model, length), WarmUp);
        return new(Measures(plan, cancellationToken))
        {
            CanRunLonger = length < longest,
            IsTooBrief = plan.Customers < Math.Min(plan.CustomersNeeded, Reported),
            Cost = 0.5 * length / longest,
            Customers = plan.Customers,
        };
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

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken) =>
        Measures(PlanFor(model), cancellationToken);

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        var plan = PlanFor(model);
        var run = new SimulatedMeasures(plan, new(SteadyRun.Of(plan, model.Seed, countsStates: true, progress: null, cancellationToken)));
        return new(n => run.AtArrival(n).Value, n => run.TimeAverage(n).Value, _ => run.LastSeenState) { IsExact = false };
    }

    private static RunPlan PlanFor(QueueModel model, bool isBrief = false)
    {
        if (model.CanStorm)
        {
            return new(model, isBrief ? StormRun.FewestRuns * StormRun.Length(model) : StormRun.Customers(model), longestWarmUp: 0);
        }

        long needed = new RunPlan(model, FewestCustomers, LongestWarmUp).CustomersNeeded;
        return new(model, RunPlan.Affordable(model, (long)Math.Clamp(Surplus * needed, FewestCustomers, MostCustomers)), LongestWarmUp);
    }

    // The work that came beyond what the rates would bring, in customers. It takes many slices, and laws that have a variance.
    private static Func<RunTally, double>? LuckIn(RunPlan plan)
    {
        var model = plan.Model;
        bool losesUnevenly = model.HasUnlikeClasses && model.Features.HasAny(Features.Capacity | Features.Patience);
        if (plan.Slices < RunPlan.MostSlices || losesUnevenly || model.Features.HasAny(Features.Feedback) || RunCaveats.OfTails(model).Any())
        {
            return null;
        }

        return tally => Math.Round((tally.Work * model.ServiceRate) - tally.Served + tally.Arrived - (tally.Duration * model.CustomerRate));
    }
}
