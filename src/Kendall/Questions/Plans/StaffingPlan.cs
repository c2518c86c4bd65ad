using Kendall.Engines;
using Kendall.Questions;

namespace Kendall;

/// <summary>The servers of each interval of a forecast, or each window of a trace, and what they achieve.</summary>
public sealed class StaffingPlan : IEquatable<StaffingPlan>
{
    private readonly Period[] periods;

    // The total of each group of intervals that has goals in common, by its first place.
    private readonly Dictionary<int, StaffedPeriod> pooled = [];

    /// <param name="intervals">What each period gets.</param>
    /// <param name="periods">The periods.</param>
    /// <param name="goals">What they are to meet.</param>
    /// <param name="isJudged">Whether their servers were given, so that they are told whether they do.</param>
    internal StaffingPlan(StaffedPeriod[] intervals, Period[] periods, Goal[] goals, bool isJudged)
    {
        (Intervals, this.periods) = (intervals.AsReadOnly(), periods);
        void Judge(StaffedPeriod period, IReadOnlyList<Goal> own)
        {
            period.Goals = own;
            period.MissedGoals = isJudged ? [.. period.MissedGoals.Union(period.Missing())] : [];
            period.MeetsTargets = isJudged ? period.MissedGoals.Count == 0 : null;
        }

        Goal[] ofEach = Array.FindAll(goals, goal => !goal.IsPooled);
        Array.ForEach(intervals, interval => Judge(interval, periods[interval.Places[0]].Own(ofEach)));
        foreach (var same in Requirement.Of(goals.Except(ofEach), periods).GroupBy(requirement => requirement.Places[0]))
        {
            var total = pooled[same.Key] = PeriodTotals.Of([.. same.First().Places.Select(place => intervals[place])]);
            Judge(total, [.. same.Select(requirement => requirement.For(total, intervals))]);
        }
    }

    /// <summary>One for each interval of the forecast, in its order.</summary>
    public IReadOnlyList<StaffedPeriod> Intervals { get; }

    /// <summary>All intervals together. Shares of customers are weighted by volume, and utilization by servers.</summary>
    public StaffedPeriod Total => field ??= TotalOf(Enumerable.Range(0, Intervals.Count));

    /// <summary>The total of each <see cref="Demand.Day"/> of each queue, in the order of the forecast.</summary>
    public IReadOnlyList<StaffedPeriod> Days => field ??= [.. Period.Groups(periods, TargetScope.Day).Select(TotalOf)];

    /// <summary>
    /// For targets over a day or all: a <see cref="StaffedPeriod.ServerTime"/> that no plan which meets them can go below. The plan that
    /// was found is the best there is if it has just that. Null if no such bound is known.
    /// </summary>
    public double? LeastServerTime { get; internal set; }

    /// <summary>The intervals, and the totals that have goals of their own.</summary>
    internal IEnumerable<StaffedPeriod> Judged => Intervals.Concat(pooled.Values);

    /// <summary>Whether every interval was solved for, and none simulated.</summary>
    public bool IsExact => Intervals.All(each => each.Measures?.IsExact != false);

    /// <summary>What a planner should know beside it, such as a backlog that it leaves out.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <summary>Why a queue that carries over was simulated, unless that was asked for.</summary>
    internal string? WhySimulated { get; init; }

    internal IReadOnlyList<ShortPause> ShortPauses { get; init; } = [];

    /// <summary>Why a roster that was judged against targets has no <see cref="StaffedPeriod.Needed"/>.</summary>
    internal RefusalException? WhyNoNeed { get; set; }

    /// <summary>
    /// Staffs every interval as a steady queue of its own, on all cores. That is fair while service times are well below the length
    /// of an interval, and the volume changes slowly. Otherwise see <see cref="ForecastModel.CarriesOver"/>.
    /// </summary>
    /// <param name="model">The shape of the gaps, the variants and the usual service rate. Its servers and its arrival rate are
    /// ignored.</param>
    /// <param name="targets">What must hold in every interval.</param>
    /// <param name="forecast">What is expected in each interval.</param>
    /// <param name="interval">The length of one interval.</param>
    /// <param name="volumeMargin">A share, such as 0.1, that is added to every volume in case the forecast runs low.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A value is out of range, or some interval, which is named, cannot meet the targets.</exception>
    public static StaffingPlan For(
        QueueModel model,
        Targets targets,
        IEnumerable<Demand> forecast,
        double interval,
        double volumeMargin = 0,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(targets);
        ArgumentNullException.ThrowIfNull(forecast);
        var whole = new ForecastModel
        {
            Queue = model,
            Forecast = [.. forecast],
            Interval = interval,
            VolumeMargin = volumeMargin,
        };
        return new Planner(whole, targets).Staff(new(progress, cancellationToken));
    }

    /// <summary>Some of the intervals together, such as those of one day, weighted as in <see cref="Total"/>.</summary>
    /// <remarks>It misses what any of them misses, and what any day misses that lies wholly among them.</remarks>
    /// <param name="places">Their places in <see cref="Intervals"/>.</param>
    public StaffedPeriod TotalOf(IEnumerable<int> places)
    {
        ArgumentNullException.ThrowIfNull(places);
        var total = PeriodTotals.Of([.. places.Select(place => Intervals[place])]);
        HashSet<int> within = [.. total.Places];
        foreach (var group in within.Select(pooled.GetValueOrDefault).OfType<StaffedPeriod>()
            .Where(each => each.Places.All(within.Contains)))
        {
            total.Goals = group.Places.Count == within.Count ? group.Goals : [];
            total.MissedGoals = [.. total.MissedGoals.Union(group.MissedGoals)];
            total.MeetsTargets &= group.MeetsTargets;
        }

        return total;
    }

    /// <summary>What a reader should know who sets this carried plan beside a steady one.</summary>
    /// <param name="delivered">What the steady plan delivers, from <see cref="ForecastModel.CompareWithSteady"/>.</param>
    public IReadOnlyList<Notice> NoticesBeside(StaffingPlan delivered)
    {
        ArgumentNullException.ThrowIfNull(delivered);
        var ends = delivered.ShortPauses.ExceptBy(ShortPauses.Select(end => end.Period), end => end.Period).ToList();
        Phrase less = new("The steady plan really delivers less than is shown, since it has no servers where nobody arrives.");
        return ends.Count == 0 ? [] : [Notice.Warning("steady-backlog", $"{less} {PlanNotices.Forgotten(ends)}", "compare")];
    }

    /// <summary>The paid time to schedule, with the people of each interval rounded up by themselves.</summary>
    public double ScheduledTime(double shrinkage) =>
        Intervals.GroupBy(each => each.Peak).Sum(same => same.First().Scheduled(shrinkage) * same.Sum(each => each.Length));

    /// <inheritdoc/>
    public bool Equals(StaffingPlan? other) => other is not null && Intervals.SequenceEqual(other.Intervals);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as StaffingPlan);

    /// <inheritdoc/>
    public override int GetHashCode() => Total.GetHashCode();

    /// <summary>The number of intervals, and their total.</summary>
    public override string ToString() => FormattableString.Invariant($"{Intervals.Count} intervals, {Total}");

    /// <summary>The bound that all intervals together would have to reach.</summary>
    internal double MeanBound(Goal goal) =>
        Requirement.Of([new(goal.Kind, goal.Bound, goal.Time, TargetScope.All)], periods).Single().For(Total, Intervals).Bound;
}
