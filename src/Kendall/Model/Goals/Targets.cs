using System.Globalization;
using System.Text;

namespace Kendall;

/// <summary>What a queue must achieve. Every target that is set must hold. Shares are fractions, such as 0.8.</summary>
/// <example>
/// <code>
/// var targets = new Targets { ServiceLevel = 0.8, Within = 20, MaxUtilization = 0.9 };
/// int servers = model.LeastServers(targets).Model.Servers;
/// </code>
/// </example>
public sealed partial record Targets
{
    /// <summary>The least share of all arrivals that starts service <see cref="Within"/> the given time.</summary>
    public double? ServiceLevel
    {
        get => this[Target.ServiceLevel];
        init => Bounds = Setting(Target.ServiceLevel, value);
    }

    /// <summary>The wait that <see cref="ServiceLevel"/> counts up to. The default, 0, counts only those who do not wait.</summary>
    public double Within
    {
        get;
        init => field = Require.NotNegative(value, Subject.Within, "The time to wait");
    }

    /// <summary>The least share of all arrivals that has waited and been served by <see cref="ResponseWithin"/>.</summary>
    public double? ResponseLevel
    {
        get => this[Target.ResponseLevel];
        init => Bounds = Setting(Target.ResponseLevel, value);
    }

    /// <summary>The wait plus service that <see cref="ResponseLevel"/> counts up to.</summary>
    public double ResponseWithin
    {
        get;
        init => field = Require.NotNegative(value, Subject.ResponseWithin, "The time to finish in");
    }

    /// <summary>A bound on <see cref="QueueMeasures.WaitProbability"/>.</summary>
    public double? MaxWaitProbability
    {
        get => this[Target.MaxWaitProbability];
        init => Bounds = Setting(Target.MaxWaitProbability, value);
    }

    /// <summary>A bound on <see cref="QueueMeasures.MeanWait"/>.</summary>
    public double? MaxMeanWait
    {
        get => this[Target.MaxMeanWait];
        init => Bounds = Setting(Target.MaxMeanWait, value);
    }

    /// <summary>A bound on <see cref="QueueMeasures.BlockProbability"/>.</summary>
    public double? MaxBlockProbability
    {
        get => this[Target.MaxBlockProbability];
        init => Bounds = Setting(Target.MaxBlockProbability, value);
    }

    /// <summary>A bound on <see cref="QueueMeasures.AbandonProbability"/>.</summary>
    public double? MaxAbandonProbability
    {
        get => this[Target.MaxAbandonProbability];
        init => Bounds = Setting(Target.MaxAbandonProbability, value);
    }

    /// <summary>The greatest share of the customers for whom no try succeeds.</summary>
    public double? MaxFailureProbability
    {
        get => this[Target.MaxFailureProbability];
        init => Bounds = Setting(Target.MaxFailureProbability, value);
    }

    /// <summary>A bound on <see cref="QueueMeasures.Utilization"/>.</summary>
    public double? MaxUtilization
    {
        get => this[Target.MaxUtilization];
        init => Bounds = Setting(Target.MaxUtilization, value);
    }

    /// <summary>A floor on the service level of every interval, for targets that are taken <see cref="Over"/> several.</summary>
    public double? MinServiceLevel
    {
        get => this[Target.MinServiceLevel];
        init => Bounds = Setting(Target.MinServiceLevel, value);
    }

    /// <summary>
    /// Where the targets must hold. Null is every interval of a forecast and every window that is searched for, and otherwise a trace as
    /// a whole. A steady queue is one interval.
    /// </summary>
    public TargetScope? Over
    {
        get;
        init => field = value is TargetScope scope ? Require.Defined(scope, Subject.Targets) : null;
    }

    /// <summary>Whether a trace cannot be judged by its measures as a whole.</summary>
    public bool NeedPeriods => Over is TargetScope.Interval or TargetScope.Day || MinServiceLevel is not null;

    internal static Culprit AsAWhole => new(Subject.Targets, "targets");

    /// <summary>The targets that are set, with those of each class, in a new array.</summary>
    public Goal[] Goals =>
        [
            .. from kind in TargetKind.Table
            where this[kind.Target] is not null
            let time = !kind.IsFloor ? 0 : kind.Measure.IsOfResponse ? ResponseWithin : Within
            select new Goal(kind, this[kind.Target]!.Value, time, kind.IsOfEachInterval ? TargetScope.Interval : Over ?? default),
            .. from own in OfClasses
            from goal in (own.Targets with { Over = Over }).Goals
            select goal with { Figure = goal.Figure with { Class = own.Name } },
        ];

    private ValueList<(string Name, Targets Targets)> OfClasses { get; init; } = new([]);

    // In the order of the table of targets.
    private ValueList<double?> Bounds { get; init; } = new(new double?[TargetKind.Table.Length]);

    /// <summary>The bound of a target; null if it is not set.</summary>
    public double? this[Target target] => Bounds[TargetKind.PlaceOf(target)];

    /// <summary>The same targets, with those of one class. These themselves are of all customers together.</summary>
    /// <exception cref="RefusalException">The class's targets have classes, or another scope.</exception>
    public Targets For(string name, Targets own)
    {
        ArgumentNullException.ThrowIfNull(own);
        return own.OfClasses.Count > 0 || (own.Over ?? Over) != Over
            ? throw RefusalException.Invalid(AsAWhole, $"The targets of a class have no classes, and hold where everyone's do.")
            : this with { OfClasses = new([.. OfClasses.Where(other => other.Name != name), (name, own)]) };
    }

    /// <summary>The same targets, with one of them set to a bound, or taken out by null.</summary>
    public Targets With(Target target, double? bound) => this with { Bounds = Setting(target, bound) };

    /// <summary>
    /// The targets that these measures do not meet; empty if they meet all. A simulated figure counts by its central value, and as a miss
    /// if its interval is not valid.
    /// </summary>
    public IReadOnlyList<Target> MissedBy(QueueMeasures measures)
    {
        ArgumentNullException.ThrowIfNull(measures);
        return [.. Goals.Where(goal => goal.Judge(measures).IsMissed).Select(goal => goal.Target).Distinct()];
    }

    private bool PrintMembers(StringBuilder text)
    {
        text.AppendJoin(", ", TargetKind.Table.Select(kind => $"{kind.Target} = {this[kind.Target]}"));
        text.Append(CultureInfo.CurrentCulture, $", {nameof(Within)} = {Within}, {nameof(ResponseWithin)} = {ResponseWithin}");
        text.Append(CultureInfo.CurrentCulture, $", {nameof(Over)} = {Over}");
        text.AppendJoin("", OfClasses.Select(own => $", {own.Name} = {own.Targets}"));
        return true;
    }

    private ValueList<double?> Setting(Target target, double? bound)
    {
        double?[] all = [.. Bounds];
        all[TargetKind.PlaceOf(target)] = bound switch
        {
            null => null,
            double time when TargetKind.Of(target).Measure.Kind == MeasureKind.Time => Require.NotNegative(time, target, "The mean wait"),
            > 0 and < 1e-100 => throw RefusalException.Invalid(target, $"A share must be 0 or at least 1e-100, not {bound}."),
            double share => Require.Between(share, 0, 1, target, "A share"),
        };
        return new(all);
    }
}
