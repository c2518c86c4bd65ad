using Kendall.Questions;

namespace Kendall;

// The questions that a caller can put to it. Its data are in Model/.
public sealed partial record ForecastModel
{
    /// <summary>
    /// Servers that meet the targets, and of which no interval, or no block that is held, can lose one. For targets over a day or all,
    /// they are the fewest in sum, as far as <see cref="StaffingPlan.LeastServerTime"/> shows.
    /// </summary>
    /// <param name="targets">What must hold, and where.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">A value is wrong, the work is past a limit, or an interval, which is named, cannot meet the
    /// targets.</exception>
    public StaffingPlan LeastServers(Targets targets, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(targets);
        return new Planner(this, targets).Staff(new(progress, cancellationToken));
    }

    /// <summary>What a roster delivers.</summary>
    /// <param name="roster">The servers of each interval.</param>
    /// <param name="targets">If there are any, each interval says which it misses, and what <see cref="LeastServers"/> would give
    /// it.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">A value is wrong, the work is past a limit, or a carried queue would never drain.</exception>
    public StaffingPlan Solve(
        IEnumerable<int> roster,
        Targets? targets = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(roster);
        return SolveRoster(roster.Select(count => (double)count), targets, progress, cancellationToken);
    }

    /// <summary>
    /// What a roster delivers whose counts need not be whole: 7.4 servers are 8 for 40% of their interval, and 7 for the rest. The
    /// measures of a steady interval lie on the line between those of the two counts.
    /// </summary>
    /// <inheritdoc cref="Solve"/>
    public StaffingPlan SolveRoster(
        IEnumerable<double> roster,
        Targets? targets = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(roster);
        return new Planner(this, targets).Judge([.. roster], new(progress, cancellationToken));
    }

    /// <summary>As <see cref="SolveRoster"/>, but a cycle that can never drain is no refusal: it is overloaded in every interval.</summary>
    /// <param name="roster">The servers of each interval.</param>
    /// <param name="targets">What must hold, and where.</param>
    /// <param name="need">The plan of <see cref="LeastServers"/>, if you have it, so that it is not searched for again.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">A value is wrong, or the work is past a limit.</exception>
    public StaffingPlan Judge(
        IEnumerable<double> roster,
        Targets targets,
        StaffingPlan? need = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(roster);
        ArgumentNullException.ThrowIfNull(targets);
        ArgumentOutOfRangeException.ThrowIfNotEqual(need?.Intervals.Count ?? Forecast.Count, Forecast.Count, nameof(need));
        int[]? counts = need?.Intervals.Select(interval => interval.Servers).ToArray();
        return new Planner(this, targets).Judge([.. roster], new(progress, cancellationToken), counts, takesOverload: true);
    }

    /// <summary>All that some targets ask of this forecast: one requirement for each goal and each interval, day or whole.</summary>
    /// <exception cref="RefusalException">A value is wrong.</exception>
    public IReadOnlyList<Requirement> Requirements(Targets targets) =>
        new Planner(this, targets ?? throw new ArgumentNullException(nameof(targets))).Requirements;

    /// <summary>
    /// The plan that takes each interval as a steady queue, and what its servers really deliver when the queue carries over.
    /// </summary>
    /// <inheritdoc cref="LeastServers"/>
    public (StaffingPlan Steady, StaffingPlan Delivered) CompareWithSteady(
        Targets targets,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var effort = new Effort(progress, cancellationToken);
        var steady = (this with { CarriesOver = false, StartCustomers = 0, IsCycle = false }).LeastServers(
            targets,
            effort.Part(0, 0.5).Progress,
            cancellationToken
        );
        int[] roster = [.. steady.Intervals.Select(interval => interval.Servers)];
        return (steady, new Planner(this with { CarriesOver = true }, targets).Judge([.. roster], effort.Part(0.5, 0.5), need: roster));
    }

    /// <summary>
    /// About how long it takes one core to find a plan or to judge a roster, worked out before any of that is done.
    /// </summary>
    /// <param name="targets">Those of <see cref="LeastServers"/> or <see cref="Solve"/>.</param>
    /// <param name="roster">That of <see cref="SolveRoster"/>; null for <see cref="LeastServers"/>.</param>
    /// <exception cref="RefusalException">As they would refuse it before they begin, but for a cycle that cannot drain.</exception>
    public TimeSpan ExpectedWork(Targets? targets, IEnumerable<double>? roster = null) =>
        TimeSpan.FromSeconds(new Planner(this, targets).Seconds(roster?.ToArray()));
}
