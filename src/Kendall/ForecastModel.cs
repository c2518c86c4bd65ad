using Kendall.Questions;

namespace Kendall;

/// <summary>
/// A queue whose volume changes from interval to interval. Each interval is a steady queue of its own, unless the model
/// <see cref="CarriesOver"/>. A model is immutable and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var morning = new ForecastModel { Queue = centre, Forecast = [new(100), new(190), new(100)], Interval = 1800, CarriesOver = true };
/// var targets = new Targets { ServiceLevel = 0.8, Within = 20 };
/// int peak = morning.LeastServers(targets).Total.Servers;
/// double afterSpike = morning.Solve([14, 14, 14], targets).Intervals[2].ServiceLevel;
/// </code>
/// </example>
public sealed record ForecastModel
{
    /// <summary>The laws, the variants, the method and the usual service time. Its servers and its arrival rate are not read.</summary>
    public required QueueModel Queue
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Queue));
    }

    /// <summary>What is expected in each interval, in the order of time. It is copied.</summary>
    public required IReadOnlyList<Demand> Forecast
    {
        get;
        init => field = new ValueList<Demand>(value ?? throw new ArgumentNullException(nameof(Forecast)));
    }

    /// <summary>The length of one interval.</summary>
    public required double Interval
    {
        get;
        init => field = Require.Positive(value, new(Subject.Interval, "interval"), "The length of an interval");
    }

    /// <summary>A share, such as 0.1, that is added to every volume in case the forecast runs low.</summary>
    public double VolumeMargin
    {
        get;
        init => field = Require.Share(value, 10, new(Subject.VolumeMargin, "volumeMargin"), "The margin on the volume");
    }

    /// <summary>
    /// Whether one queue runs through all the intervals. When the count rises, the head of the queue then starts at once, and when it
    /// falls, those who lose their server go back there. A break, or an interval without volume and servers, ends a run: its last
    /// servers stay until everyone is served, and the next run starts empty.
    /// </summary>
    public bool CarriesOver { get; init; }

    /// <summary>With <see cref="CarriesOver"/>, the customers who are present at the start.</summary>
    public int StartCustomers
    {
        get;
        init => field = Require.Between(value, 0, Limits.States, Subject.Start, "The customers at the start");
    }

    /// <summary>With <see cref="CarriesOver"/>, whether the forecast repeats for ever, so that it starts as it ends.</summary>
    public bool IsCycle { get; init; }

    /// <summary>
    /// How long a search keeps one count: a whole number of intervals, or infinity for one count throughout. Null is one interval.
    /// </summary>
    public double? Hold
    {
        get;
        init =>
            field =
                value is double time && !double.IsPositiveInfinity(time)
                    ? Require.Positive(time, Subject.Hold, "The time to hold a count")
                    : value;
    }

    /// <summary>The wait that <see cref="StaffedPeriod.ServiceLevel"/> counts up to; null for that of the targets, or else 0.</summary>
    public double? Within
    {
        get;
        init => field = value is double time ? Require.Within(time) : null;
    }

    /// <summary>
    /// The time for which a response level will be asked, besides any in the targets. With <see cref="CarriesOver"/>, response times
    /// are simulated.
    /// </summary>
    public double? ResponseWithin
    {
        get;
        init => field = value is double time ? Require.NotNegative(time, Subject.ResponseWithin, "The time to finish in") : null;
    }

    /// <summary>The percentiles that will be asked of each interval, such as 0.95. Any other has its interval solved again.</summary>
    public IReadOnlyList<double> Percentiles
    {
        get;
        init => field = new ValueList<double>((value ?? throw new ArgumentNullException(nameof(Percentiles))).Select(Require.Percentile));
    } = new ValueList<double>([]);

    /// <summary>What a refusal calls the interval at a place in the forecast, from 0. Null gives "interval 1" and so on.</summary>
    public Func<int, string>? IntervalName { get; init; }

    /// <summary>
    /// Servers with which every interval meets the targets, and of which no interval, or no block that is held, can lose one.
    /// </summary>
    /// <param name="targets">What must hold in every interval.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">A value is wrong, the work is past a limit, or an interval, which is named, cannot meet the
    /// targets.</exception>
    public StaffingPlan LeastServers(Targets targets, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(targets);
        return PlanNotices.Attach(new Planner(this, targets).Staff(new(progress, cancellationToken)), this, targets, isRoster: false);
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
        var judged = new Planner(this, targets).Judge([.. roster], new(progress, cancellationToken));
        return PlanNotices.Attach(judged, this, targets, isRoster: true);
    }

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
        var carried = this with { CarriesOver = true };
        var delivered = new Planner(carried, targets).Judge(roster, effort.Part(0.5, 0.5), need: roster);
        return (steady, PlanNotices.Attach(delivered, carried, targets, isRoster: true));
    }

    /// <summary>
    /// About how long it takes one core to carry the queue, worked out before any of that is done. It is 0 for steady intervals.
    /// </summary>
    /// <param name="targets">Those of <see cref="LeastServers"/> or <see cref="Solve"/>.</param>
    /// <param name="roster">That of <see cref="Solve"/>; null for <see cref="LeastServers"/>.</param>
    /// <exception cref="RefusalException">As they would refuse it before they begin.</exception>
    public TimeSpan ExpectedWork(Targets? targets, IEnumerable<int>? roster = null) =>
        TimeSpan.FromSeconds(CarriesOver ? new Planner(this, targets).Seconds(roster?.ToArray()) : 0);
}
