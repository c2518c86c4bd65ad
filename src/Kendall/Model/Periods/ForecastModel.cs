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
public sealed partial record ForecastModel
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

    /// <summary>A share, such as 0.1, that is added to every volume in case the forecast runs low. Below 0, it is taken off.</summary>
    public double VolumeMargin
    {
        get;
        init =>
            field = value is > -1 and <= 10
                ? value
                : throw RefusalException.Invalid(
                    new(Subject.VolumeMargin, "volumeMargin"),
                    $"The margin on the volume must be above -100% and at most 1,000%, not {100 * value:G6}%."
                );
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

    /// <summary>The same intervals with only one of the queue's classes, which is then no class.</summary>
    /// <exception cref="RefusalException">There is no such class, or its gaps would have another law in each interval.</exception>
    public ForecastModel WithOnly(string name)
    {
        var (own, alone) = (Queue.Class(name), Queue.WithOnly(name));
        int rank = Queue.ClassNames.ToList().IndexOf(name);
        if (own.Arrivals is null && !Queue.Arrivals.IsPoisson && Forecast.Any(row => row.Classes is not null))
        {
            throw RefusalException.Unsupported(
                Subject.Classes,
                $"The share of {name} changes from row to row, and so would the law of its gaps."
            );
        }

        Demand Part(Demand row) =>
            row with
            {
                Volume = row.Classes?[rank].Volume ?? own.Share * row.Volume,
                ServiceTime = row.Classes?[rank].ServiceTime ?? (own.Service is null ? row.ServiceTime : null),
                ServiceLevel = null,
                Within = null,
                Classes = null,
            };
        return this with
        {
            Queue = alone,
            Forecast = [.. Forecast.Select(Part)],
            StartCustomers = (int)Math.Round(own.Share * StartCustomers),
        };
    }
}
