using Kendall.Engines;

namespace Kendall;

/// <summary>
/// What a simulation found: the measures of <see cref="QueueMeasures"/> and <see cref="StateDistribution"/>, each with a 95% interval.
/// It is immutable.
/// </summary>
/// <example>
/// <code>
/// var run = model.Simulate(customers: 1_000_000, seed: 7);
/// var (wait, low, high) = run.MeanWait;
/// bool agrees = run.ServiceLevel(within: 20).Contains(model.Solve().ServiceLevel(within: 20));
/// </code>
/// </example>
public sealed class SimulatedMeasures
{
    private readonly BatchMeans means;
    private readonly RunEstimates estimates;
    private readonly Dictionary<string, RunEstimates> ofClasses;

    internal SimulatedMeasures(RunPlan plan, BatchMeans means)
    {
        var model = plan.Model;
        if (means.Totals(tally => tally.Served).Sum() == 0 || means.Totals(tally => tally.Duration).Sum() * model.Arrivals.Rate < 1e-100)
        {
            throw RefusalException.Invalid(
                new(Subject.Customers, "customers"),
                $"Among {plan.Customers:N0} customers nobody was served or no time passed, so there is nothing to measure. Simulate far more."
            );
        }

        (Plan, this.means, estimates) = (plan, means, new(model, means, means, plan.Unseen, rounding: 1e-9 * model.Service.Mean));
        RunEstimates Of(CustomerClass own, BatchMeans its) =>
            new(model.AsSeenBy(own), its, its, plan.Unseen.Among(own.Share), rounding: 1e-9 * model.Service.Mean);
        ofClasses = model.Classes.Index().ToDictionary(each => each.Item.Name, each => Of(each.Item, means.OfClass(each.Index)));
        (Customers, Storm) = (means.Pieces.Sum(piece => piece.Tally.Customers), StormRun.Of(plan, means));
        var seen = means.Pieces.SelectMany(piece => piece.Tally.States?.Used ?? []).DefaultIfEmpty().ToList();
        (FirstSeenState, LastSeenState) = (seen.Min(), seen.Max());
    }

    /// <summary>The customers who were measured. The last batch may take it past the number that was asked for.</summary>
    public long Customers { get; }

    /// <summary>The customers who came before them, and were discarded.</summary>
    public long WarmUpCustomers => Plan.WarmUp;

    /// <summary>About how many customers this queue needs. With fewer, the intervals miss more often than they should.</summary>
    public long CustomersNeeded => Plan.CustomersNeeded;

    /// <summary>The fewest customers who were present at once, in one line.</summary>
    public int FirstSeenState { get; }

    /// <summary>The most customers who were present at once, in one line.</summary>
    public int LastSeenState { get; }

    /// <inheritdoc cref="QueueMeasures.WaitProbability"/>
    public Estimate WaitProbability => this[Measure.WaitProbability];

    /// <inheritdoc cref="QueueMeasures.BlockProbability"/>
    public Estimate BlockProbability => this[Measure.BlockProbability];

    /// <inheritdoc cref="QueueMeasures.AbandonProbability"/>
    public Estimate AbandonProbability => this[Measure.AbandonProbability];

    /// <inheritdoc cref="QueueMeasures.FailureProbability"/>
    public Estimate FailureProbability => this[Measure.FailureProbability] is { Value: >= 0 } share ? share : BlockProbability;

    /// <inheritdoc cref="QueueMeasures.AttemptsPerCustomer"/>
    public Estimate AttemptsPerCustomer => this[Measure.AttemptsPerCustomer] is { Value: >= 1 } tries ? tries : new(1, 1, 1);

    /// <inheritdoc cref="QueueMeasures.Storm"/>
    public Storm? Storm { get; }

    /// <inheritdoc cref="QueueMeasures.MeanInQueue"/>
    public Estimate MeanInQueue => this[Measure.MeanInQueue];

    /// <inheritdoc cref="QueueMeasures.MeanInSystem"/>
    public Estimate MeanInSystem => this[Measure.MeanInSystem];

    /// <inheritdoc cref="QueueMeasures.MeanWait"/>
    public Estimate MeanWait => this[Measure.MeanWait];

    /// <inheritdoc cref="QueueMeasures.MeanTimeInSystem"/>
    public Estimate MeanTimeInSystem => this[Measure.MeanTimeInSystem];

    /// <inheritdoc cref="QueueMeasures.WaitStandardDeviation"/>
    public Estimate WaitStandardDeviation => this[Measure.WaitStandardDeviation];

    /// <inheritdoc cref="QueueMeasures.Utilization"/>
    public Estimate Utilization => this[Measure.Utilization];

    /// <inheritdoc cref="QueueMeasures.Throughput"/>
    public Estimate Throughput => this[Measure.Throughput];

    /// <summary>Where the intervals cannot be taken at their word, and what more customers would do about it.</summary>
    public IReadOnlyList<Notice> Notices => [.. OfReactions, .. RunCaveats.OfChosenLength(Plan)];

    /// <summary>The share of the customers who come at a rate that the servers can carry. Only a volume error takes it below 1.</summary>
    public double StableShare => Plan.Volumes.OfCustomers.Below;

    internal RunPlan Plan { get; }

    internal IEnumerable<Notice> OfReactions =>
        [
            .. RunCaveats.OfStorm(Plan.Model, Storm),
            .. Storm is { Tipped: > 0 } ? [] : RunCaveats.OfCut(means.Pieces.Select(piece => piece.Tally))
        ];

    /// <summary>The figure, or NaN if a steady run does not give it.</summary>
    internal Estimate this[Figure figure]
    {
        get
        {
            var of = figure.Class is string name ? ofClasses[name] : estimates;
            var estimate = HeavyTails.OfSteadyRun(Plan.Model, figure.Measure, Plan.Volumes.WithOverload(figure, of.Of));
            return estimate with { Flaws = estimate.Flaws | Plan.FlawsOf(figure.Measure) };
        }
    }

    /// <inheritdoc cref="QueueMeasures.ServiceLevel"/>
    public Estimate ServiceLevel(double within) => this[Measure.ServiceLevel.At(within)];

    /// <inheritdoc cref="QueueMeasures.WaitPercentile(double)"/>
    public Estimate WaitPercentile(double share) => this[Measure.WaitPercentile.At(share)];

    /// <inheritdoc cref="QueueMeasures.ResponseLevel" path="/summary"/>
    public Estimate ResponseLevel(double within) => this[Measure.ResponseLevel.At(within)];

    /// <inheritdoc cref="QueueMeasures.ResponsePercentile" path="/summary"/>
    public Estimate ResponsePercentile(double share) => this[Measure.ResponsePercentile.At(share)];

    /// <inheritdoc cref="StateDistribution.AtArrival"/>
    public Estimate AtArrival(int customers) =>
        means
            .Share(tally => tally.States![customers].Found, tally => tally.Batches, UnseenIn(customers))
            .Times(Plan.Volumes.OfCustomers.Below);

    /// <inheritdoc cref="StateDistribution.TimeAverage"/>
    public Estimate TimeAverage(int customers) =>
        means
            .Share(tally => Math.Max(tally.States![customers].Time, 0), tally => tally.Duration * Plan.Model.Lines, UnseenIn(customers))
            .Times(Plan.Volumes.OfTime.Below);

    /// <summary>The number of customers, and each figure that needs no argument with its interval.</summary>
    public override string ToString()
    {
        static string Words(Estimate one) => FormattableString.Invariant($"{one.Value:G4} ({one.Low:G4} to {one.High:G4})");
        var figures = Measure
            .All.Where(measure => measure is { IsReported: true, IsOnDemand: false } && !double.IsNaN(this[measure].Value))
            .Where(measure => !measure.SpansTries || Plan.Model.Features.HasAny(Features.Reactions))
            .Select(measure => $"{measure.Name} {Words(this[measure])}");
        return FormattableString.Invariant($"{Customers} simulated customers: {string.Join(", ", figures)}");
    }

    /// <summary>The same figures, in the form that an exact result has.</summary>
    public QueueMeasures ToMeasures() => WithClasses(QueueMeasures.Simulated(figure => this[figure]));

    internal QueueMeasures WithClasses(QueueMeasures all)
    {
        all.Storm = Storm;
        return all.WithClasses(Plan.Model.ClassNames, name =>
            Plan.Model.Class(name).Share > 0
                ? QueueMeasures.Simulated(figure => this[figure with { Class = name }])
                : QueueMeasures.OfNobody
        );
    }

    private double UnseenIn(int customers) => Require.State(customers) > Plan.Model.Capacity / Plan.Model.Lines ? 0 : Plan.UnseenStateShare;
}
