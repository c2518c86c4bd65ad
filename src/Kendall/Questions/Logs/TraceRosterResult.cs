namespace Kendall;

/// <summary>How the arrivals of a trace fare under a roster.</summary>
public sealed class TraceRosterResult : IEquatable<TraceRosterResult>
{
    private readonly Targets targets;

    internal TraceRosterResult(TraceWindow[] periods, QueueMeasures measures, double serverTime, StaffingPlan plan, Targets targets) =>
        (Periods, Measures, ServerTime, Plan, this.targets) = (periods.AsReadOnly(), measures, serverTime, plan, targets);

    /// <summary>One for each entry of the roster, or each window.</summary>
    public IReadOnlyList<TraceWindow> Periods { get; }

    /// <summary>Over all arrivals, as in <see cref="TraceResult.Measures"/>.</summary>
    public QueueMeasures Measures { get; }

    /// <summary>The servers, integrated over the trace's time.</summary>
    public double ServerTime { get; }

    /// <summary>The periods that begin during the trace, with the totals of their days.</summary>
    public StaffingPlan Plan { get; }

    /// <summary>How it stands against the targets: as a whole, unless they say otherwise.</summary>
    public Verdict Verdict => field ??= new(targets, Judge);

    /// <inheritdoc cref="TraceResult.Notices"/>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <inheritdoc/>
    public bool Equals(TraceRosterResult? other) =>
        other is not null && Measures.Equals(other.Measures) && Periods.SequenceEqual(other.Periods);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TraceRosterResult);

    /// <inheritdoc/>
    public override int GetHashCode() => Measures.GetHashCode();

    /// <summary>The number of periods, and the measures over all of them.</summary>
    public override string ToString() => FormattableString.Invariant($"{Periods.Count} periods, {Measures}");

    private Standing Judge(Goal goal) =>
        targets.Over is TargetScope.Interval or TargetScope.Day || goal.Kind.IsOfEachInterval
            ? Plan
                .Judged.SelectMany(period =>
                    period.Goals.Where(own => (own.Target, own.Class) == (goal.Target, goal.Class)).Select(period.Judge)
                )
                .Aggregate(Standing.Both)
            : (goal.Class is null ? new(goal.Kind, Plan.MeanBound(goal), goal.Time) : goal).Judge(Measures);
}
