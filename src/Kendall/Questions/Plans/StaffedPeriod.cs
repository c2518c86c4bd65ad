using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// The servers of one interval of a <see cref="StaffingPlan"/>, or of several together, and what they achieve.
/// Without <see cref="Measures"/>, the service level is 1 and everything else is 0.
/// </summary>
public sealed class StaffedPeriod : IEquatable<StaffedPeriod>
{
    internal StaffedPeriod() { }

    /// <summary>The customers planned for, with any margin.</summary>
    public double Volume { get; internal init; }

    /// <summary>The servers, rounded up where a roster's count is not whole; over several intervals, the most that any has.</summary>
    public int Servers { get; internal init; }

    /// <summary>The servers on average over its time, such as the 7.4 that a roster gave it.</summary>
    public double MeanServers { get; internal init; }

    /// <summary>Servers times the length of the interval, summed over the intervals.</summary>
    public double ServerTime { get; internal init; }

    /// <summary>
    /// Where the target that binds would just be met, on a straight line between the servers that were found and one fewer. It is null
    /// for a roster that was given, and for a total.
    /// </summary>
    public double? FractionalServers { get; internal set; }

    /// <summary>The interval as a steady queue; null where it has no volume or no servers, and for a total.</summary>
    public QueueModel? Model { get; internal init; }

    /// <summary>
    /// All the measures. They are null where nobody arrives, unless the queue carries over and has servers: they are then what one
    /// arrival would meet. A simulation cannot tell that, and counts nobody as late. A total has no percentiles,
    /// and an overload has infinite means.
    /// </summary>
    public QueueMeasures? Measures { get; internal init; }

    /// <summary>False if a steady interval, or one of several, has more work than its servers can do.</summary>
    public bool IsStable { get; internal init; } = true;

    /// <inheritdoc cref="StaffingResult.IsUnsure"/>
    public bool IsUnsure { get; internal init; }

    /// <summary>
    /// For a roster that was judged against targets: the servers of the plan that meets them, or the most of those. It is null if no
    /// plan could.
    /// </summary>
    public int? Needed { get; internal set; }

    /// <summary>Whether a roster meets the targets that it was judged against; null if it was not judged against any.</summary>
    public bool? MeetsTargets { get; internal set; }

    /// <summary>The targets that the interval, or any of several, misses.</summary>
    public IReadOnlyList<Target> MissedTargets => [.. MissedGoals.Select(goal => goal.Target).Distinct().Order()];

    /// <summary>The same, each with its bound and the class that it is about.</summary>
    public IReadOnlyList<Goal> MissedGoals { get; internal set; } = [];

    /// <summary>
    /// For servers that were sought: the goal that one fewer would miss, or, where the search does not tell, that comes nearest to it.
    /// </summary>
    public Goal? BindingGoal
    {
        get =>
            field
            ?? (MeetsTargets is null ? Goals.Where(goal => VolumeOf(goal.Class) > 0).MaxBy(goal => Judge(goal).Shortfall) : null);
        internal init;
    }

    /// <summary>Customers who start service <see cref="ForecastModel.Within"/> the time that was asked for, over all who arrive.</summary>
    public double ServiceLevel => Measures?.ServiceLevel(Within) ?? 1;

    /// <inheritdoc cref="QueueMeasures.WaitProbability"/>
    public double WaitProbability => Measures?.WaitProbability ?? 0;

    /// <inheritdoc cref="QueueMeasures.BlockProbability"/>
    public double BlockProbability => Measures?.BlockProbability ?? 0;

    /// <inheritdoc cref="QueueMeasures.AbandonProbability"/>
    public double AbandonProbability => Measures?.AbandonProbability ?? 0;

    /// <inheritdoc cref="QueueMeasures.MeanWait"/>
    public double MeanWait => Measures?.MeanWait ?? 0;

    /// <inheritdoc cref="QueueMeasures.Utilization"/>
    public double Utilization => Measures?.Utilization ?? 0;

    /// <summary>
    /// The wait that <see cref="ServiceLevel"/> counts up to. Where intervals have times of their own, a total has that of its first,
    /// and its level at this time counts each interval up to its own.
    /// </summary>
    public double Within { get; internal init; }

    /// <summary>
    /// The goals that it must meet by itself, with its own bounds. A total has those that are taken over just its intervals.
    /// </summary>
    public IReadOnlyList<Goal> Goals { get; internal set; } = [];

    /// <summary>The places of its intervals in the forecast.</summary>
    public IReadOnlyList<int> Places { get; internal init; } = [];

    internal double Length { get; init; }

    /// <summary>In a trace, the server time that its own arrivals take. That adds up over windows, and the utilization does not.</summary>
    internal double? BusyTime { get; init; }

    internal bool HasOwnTimes { get; init; }

    /// <summary>The volume of each class, in their order.</summary>
    internal (string Name, double Volume)[] Volumes { get; init; } = [];

    /// <summary>The highest <see cref="MeanServers"/> of any of its intervals.</summary>
    internal double Peak
    {
        get => Math.Max(field, MeanServers);
        init;
    }

    /// <summary>The sums behind a carried interval that was simulated, from which totals get their intervals.</summary>
    internal PeriodRuns? Runs { get; init; }

    private object Key => (Volume, Servers, ServerTime, FractionalServers, Model, Measures, Within, IsUnsure, Needed, MeetsTargets);

    /// <summary>The customers of one class that are planned for; for null, the whole <see cref="Volume"/>.</summary>
    public double VolumeOf(string? name) => name is null ? Volume : Array.Find(Volumes, own => own.Name == name).Volume;

    /// <inheritdoc cref="StaffingResult.Scheduled(double)"/>
    public int Scheduled(double shrinkage) => StaffingResult.Scheduled(Peak, (Given)shrinkage);

    /// <inheritdoc/>
    public bool Equals(StaffedPeriod? other) =>
        other is not null && Key.Equals(other.Key) && MissedTargets.SequenceEqual(other.MissedTargets);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as StaffedPeriod);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Volume, Servers, Measures);

    /// <summary>The volume, the servers and their measures.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"volume {Volume:G6}, {Peak} servers{(Measures is null ? "" : $", {Measures}")}");

    // An overload is judged by its figures only where it lasts for a part of the time, as in a total or a count that is not whole.
    internal Standing Judge(Goal goal) =>
        Measures is null
            ? Standing.Surely(misses: false)
            : goal.Judge(IsStable || WaitProbability < 1 || goal.Measure.IsLoss || HasLongRun(goal) ? Measures : null);

    internal double Weight(Goal goal) => goal.Weight(Measures, VolumeOf(goal.Class), ServerTime);

    internal IEnumerable<Goal> Missing() => Goals.Where(goal => Judge(goal).IsMissed);

    /// <summary>The same servers, with only the customers of one class.</summary>
    internal StaffedPeriod OfClass(string name) =>
        new()
        {
            Volume = VolumeOf(name),
            Servers = Servers,
            ServerTime = ServerTime,
            Measures = Measures?.Classes[name],
            Runs = Runs?.OfClass(name),
        };

    private bool HasLongRun(Goal goal) => goal.Class is string name && double.IsFinite(Measures!.Classes[name].MeanWait);
}
