namespace Kendall.Engines;

/// <summary>What a row gets in a queue that carries over.</summary>
/// <param name="Measures">Null where it is closed.</param>
/// <param name="Before">The queue at its start; null where a run begins.</param>
/// <param name="After">The queue at its end.</param>
/// <param name="Runs">If it was simulated, the sums from which totals get their intervals.</param>
internal sealed record Carried(QueueMeasures? Measures, IQueueState? Before, IQueueState? After, PeriodRuns? Runs = null)
    : Delivered(Measures);

/// <summary>
/// The rows of a forecast. A row's rate and service time hold from its start to its end, for everyone who is then in service.
/// </summary>
internal abstract class ForecastTimeline : Timeline
{
    protected ForecastTimeline(ForecastRows rows)
        : base(rows.Periods, rows.Model.Queue) => (Rows, IsCycle, Name, Watch) = (rows, rows.Model.IsCycle, rows.Name, rows.Watch);

    public ForecastRows Rows { get; }

    /// <summary>The customers who are present before the first row, unless that follows the last.</summary>
    public int StartCustomers => Rows.Model.StartCustomers;

    /// <summary>The same rows, with every figure that the engine can give.</summary>
    protected virtual ForecastTimeline InFull => this;

    public sealed override IEnumerable<Delivered> Deliver(int[] roster, Effort effort) => Deliver(new Roster(roster), effort);

    public sealed override IEnumerable<Delivered> Deliver(Roster roster, Effort effort)
    {
        var start = Start(roster.Whole, null, effort.CancellationToken);
        IEnumerable<Carried> ByRow(Detail detail) => roster.ByPeriod(Follow(roster.Whole, start, detail, effort)).Select(RowParts.Join);
        if (effort.Deciding is not null)
        {
            return ByRow(DetailFor(Rows.Goals)).Select(row => row with { Before = null, After = null });
        }

        // The spread of an exact wait takes a pass of its own, and so is left until it is asked for.
        Figure[] kept = Array.FindAll(Rows.Figures, figure => figure.Measure != Measure.WaitStandardDeviation);
        bool IsCounted(Figure figure) => figure.Measure.Takes == Argument.None || Watch.Counts(figure);

        Figure[] Kept(int row) => Array.ConvertAll(kept, Periods[roster.FirstPart(row)].Own);
        var again = new Retrace(InFull, roster.Whole, IsExact ? start : null);
        return ByRow(Array.TrueForAll(kept, IsCounted) ? Detail.Means : Detail.Everything)
            .Select(
                (row, place) =>
                    row with
                    {
                        Measures = row.Measures?.Keeping(Kept(place), Again(again, roster, place), effort.CancellationToken),
                        Runs = row.Runs is null ? null : PeriodRuns.Join([row.Runs]),
                    }
            );
    }

    public sealed override IQueueState? Start(int[] counts, IQueueState? near, CancellationToken cancellationToken)
    {
        if (!IsCycle)
        {
            return StartCustomers > 0 ? Holding(StartCustomers) : null;
        }

        if (!IsBroken(counts))
        {
            return Settle(counts, near, cancellationToken);
        }

        // Whether the first row is closed depends on the last, so the first lap may not be like the others.
        return Carry(Carry(null, counts, .., cancellationToken), counts, .., cancellationToken);
    }

    /// <summary>Refuses counts under which the queue would grow for ever.</summary>
    /// <param name="counts">The servers of each row.</param>
    /// <param name="isGiven">Whether they are a roster, and not just what a search is likely to find.</param>
    public void Check(int[] counts, bool isGiven)
    {
        if (isGiven)
        {
            CheckEveryoneLeaves(counts);
        }

        if (isGiven && IsCycle && !Drains(counts))
        {
            throw RefusalException.Unstable(
                Subject.Start,
                $"This cycle can never drain: {Periods.Sum(period => period.Volume):G6} customers arrive in each lap, and the servers can finish only {Capacity(counts):G6}. Give more servers, or {Subject.Patience}, or {Subject.Capacity}."
            );
        }

        if (IsCycle && Rules is { VolumeError: > 0, CanGrowForever: true } && !IsBroken(counts))
        {
            throw RefusalException.Unstable(
                Subject.VolumeError,
                $"With an error in the volume, some true volumes would overload any count, and a cycle of those can never drain. Give {Subject.Patience} or {Subject.Capacity}, or a number for {Subject.Start}, or use {Subject.VolumeMargin} instead."
            );
        }
    }

    /// <summary>The mean number of customers in one of its states.</summary>
    public abstract double Present(IQueueState state);

    /// <summary>The rate of a row's arrivals, which may each be a batch.</summary>
    public double ArrivalRate(int period) => Periods[period].Volume / (Periods[period].Length * Rules.Sizes.Mean);

    /// <summary>Each row's measures with their laws.</summary>
    protected virtual IEnumerable<Carried> Follow(int[] roster, IQueueState? start, Detail detail, Effort effort) =>
        Walk(roster, start, detail, spends: false, effort)
            .Select(step => new Carried(step.Passage?.Follow(step.Later, effort.CancellationToken), step.Before, step.Passage?.After));

    protected sealed override IQueueState Empty(int period) => Holding(0, period);

    /// <summary>A queue with so many customers before a row, and arrivals that are in their time-average law.</summary>
    protected abstract IQueueState Holding(int customers, int period = 0);

    /// <summary>The queue that a cycle leaves as it found it. The cycle drains, and no run ends in it.</summary>
    protected abstract IQueueState Settle(int[] counts, IQueueState? near, CancellationToken cancellationToken);

    /// <summary>What a passage gives its row.</summary>
    protected virtual Carried Read(IPassage passage, Outlook later, CancellationToken cancellationToken) =>
        new(passage.Follow(later, cancellationToken), Before: null, After: null);

    // It must not hold on to the row that it stands in for.
    private Func<CancellationToken, QueueMeasures> Again(Retrace again, Roster roster, int row) =>
        token =>
        {
            var parts = roster.Parts.Index().Take(roster.FirstPart(row)..roster.FirstPart(row + 1));
            return RowParts.Join(
                [.. parts.Select(part => (part.Item, Read(again.Through(part.Index, token), again.After(part.Index), token)))]
            ).Measures!;
        };
}
