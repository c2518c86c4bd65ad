namespace Kendall;

/// <summary>
/// A first-come, first-served queue that starts empty and meets the arrivals of a trace. With exponential <see cref="Service"/>, results
/// are exact expectations. Without any, the trace's own durations are replayed. Whatever else has to be drawn is simulated in many runs,
/// and <see cref="QueueMeasures.IsExact"/> says so. A model is an immutable value, and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var model = new TraceModel { Trace = ArrivalTrace.FromTimes(seconds), ServiceRate = 1 / 8.0, Concurrency = 4 };
/// var targets = new Targets { ServiceLevel = 0.95, Within = 1 };
/// int shared = model.LeastServers(targets).Servers;
/// int inTurns = (model with { Routing = Routing.RoundRobin }).LeastServers(targets).Servers;
/// </code>
/// </example>
public sealed partial record TraceModel
{
    // Holds the rules, so that they are checked and compared as a steady model's are. Its count and its rates are not read.
    private readonly QueueModel pool = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(1),
        ServiceRate = 1,
    };

    /// <summary>The arrivals.</summary>
    public required ArrivalTrace Trace
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Trace));
    }

    /// <summary>The time to serve a customer who has a server to itself; null to replay the logged durations.</summary>
    public TimeLaw? Service { get; init; }

    /// <summary>
    /// 1 over the mean of <see cref="Service"/>. Setting it keeps that law's shape, which is exponential if none was set.
    /// </summary>
    public double? ServiceRate
    {
        get => Service?.Rate;
        init =>
            Service = value is double rate
                ? (Service ?? TimeLaw.UnitExponential).WithRate(Require.Positive(rate, Subject.ServiceRate, "The service rate"))
                : null;
    }

    /// <summary>
    /// What some of the trace's <see cref="ArrivalTrace.Classes"/> have of their own, by name. Their order, their shares and their arrivals
    /// are always those of the trace. In a replay, a class with a service of its own draws its times from that.
    /// </summary>
    public IReadOnlyList<CustomerClass> Classes
    {
        get;
        init => field = new ValueList<CustomerClass>(value ?? throw new ArgumentNullException(nameof(Classes)));
    } = new ValueList<CustomerClass>([]);

    /// <inheritdoc cref="QueueModel.Discipline"/>
    public Discipline Discipline
    {
        get => pool.Discipline;
        init => pool = pool with { Discipline = value };
    }

    /// <summary>The places for waiting in each line; null for no limit.</summary>
    public int? WaitingRoom
    {
        get => pool.WaitingRoom;
        init => pool = pool with { WaitingRoom = value };
    }

    /// <inheritdoc cref="QueueModel.PatienceLaw"/>
    public TimeLaw? PatienceLaw
    {
        get => pool.PatienceLaw;
        init => pool = pool with { PatienceLaw = value };
    }

    /// <inheritdoc cref="QueueModel.Patience"/>
    public double? Patience
    {
        get => pool.Patience;
        init => pool = pool with { Patience = value };
    }

    /// <inheritdoc cref="QueueModel.IgnoreAbandonsUnder"/>
    public double IgnoreAbandonsUnder
    {
        get => pool.IgnoreAbandonsUnder;
        init => pool = pool with { IgnoreAbandonsUnder = value };
    }

    /// <inheritdoc cref="QueueModel.Concurrency"/>
    public int Concurrency
    {
        get => pool.Concurrency;
        init => pool = pool with { Concurrency = value };
    }

    /// <inheritdoc cref="QueueModel.Slowdown"/>
    public double Slowdown
    {
        get => pool.Slowdown;
        init => pool = pool with { Slowdown = value };
    }

    /// <inheritdoc cref="QueueModel.Routing"/>
    public Routing Routing
    {
        get => pool.Routing;
        init => pool = pool with { Routing = value };
    }

    /// <inheritdoc cref="QueueModel.Deadline"/>
    public double? Deadline
    {
        get => pool.Deadline;
        init => pool = pool with { Deadline = value };
    }

    /// <inheritdoc cref="QueueModel.LateWork"/>
    public LateWork LateWork
    {
        get => pool.LateWork;
        init => pool = pool with { LateWork = value };
    }

    /// <inheritdoc cref="QueueModel.Retry"/>
    public RetryPolicy? Retry
    {
        get => pool.Retry;
        init => pool = pool with { Retry = value };
    }

    /// <summary>Sets the count as the trace goes. The servers that a question gives are then those at the start.</summary>
    public Autoscaler? Autoscaler
    {
        get => pool.Autoscaler;
        init => pool = pool with { Autoscaler = value };
    }

    /// <summary>
    /// Whether a question may, or must, be simulated. A replay that draws nothing is one fixed run, and counts as exact under every method.
    /// </summary>
    public SolveMethod Method
    {
        get => pool.Method;
        init => pool = pool with { Method = value };
    }

    /// <inheritdoc cref="QueueModel.Effort"/>
    public double Effort
    {
        get => pool.Effort;
        init => pool = pool with { Effort = value };
    }

    /// <inheritdoc cref="QueueModel.Seed"/>
    public long Seed
    {
        get => pool.Seed;
        init => pool = pool with { Seed = value };
    }

    /// <summary>How long before the trace's time 0 its first window begins, so that windows can lie on the clock.</summary>
    public double WindowLead
    {
        get;
        init => field = Require.NotNegative(value, new(Subject.Window, nameof(WindowLead)), "The lead of the windows");
    }

    /// <summary>
    /// The clock that windows go by, so that each day's begins at the same hour and one day has 23 hours. Null gives them all one length.
    /// </summary>
    public LogClock? WindowClock { get; init; }

    /// <summary>The times at which a new day begins, in rising order. A window counts in the day in which it starts.</summary>
    public IReadOnlyList<double> DayStarts
    {
        get;
        init => field = new ValueList<double>((value ?? throw new ArgumentNullException(nameof(DayStarts))).Order());
    } = new ValueList<double>([]);

    /// <summary>
    /// The length of the windows by which one count throughout is judged, where the targets are over each interval or day, or have a
    /// floor. Null makes a window of each day.
    /// </summary>
    public double? Window
    {
        get;
        init => field = value is double length ? Require.Positive(length, Subject.Window, "The length of a window") : null;
    }

    /// <summary>The same trace at so many times its speed, with its windows and its days.</summary>
    public TraceModel SpeedUp(double factor) =>
        this with
        {
            Trace = Trace.SpeedUp(factor),
            Window = Window / factor,
            WindowLead = WindowLead / factor,
            WindowClock = WindowClock?.SpeedUp(factor),
            DayStarts = [.. DayStarts.Select(start => start / factor)],
        };

    /// <summary>Whether it replays the logged durations, or has a law of service.</summary>
    public TraceBasis Basis => Service is null ? TraceBasis.Replay : TraceBasis.Trace;

    internal double ServiceTime => HasOwnServices ? Rules.Service.Mean : CommonServiceTime;

    internal bool HasOwnServices => Classes.Any(own => own.Service is not null);

    private double CommonServiceTime =>
        Service?.Mean
        ?? Require.Positive(
            Trace.MeanDuration
                ?? throw RefusalException.Invalid(Subject.ServiceRate, $"The trace has no durations to replay. Give a service rate."),
            new(Subject.Durations, "durations"),
            "The mean duration"
        );

    /// <summary>What holds whatever the count and the arrivals.</summary>
    internal QueueModel Rules => ToQueueModel(1, ArrivalLaw.Exponential(Trace.Rate));

    /// <summary>
    /// The steady-state queue with this model's service and rules, under a law of arrivals such as <see cref="ArrivalTrace.ToArrivalLaw"/>
    /// or Poisson arrivals at <see cref="ArrivalTrace.Rate"/>. Logged durations become exponential service with their mean.
    /// </summary>
    public QueueModel ToQueueModel(int servers, ArrivalLaw arrivals) =>
        pool with
        {
            Servers = servers,
            Arrivals = arrivals,
            Service = Service ?? TimeLaw.UnitExponential.WithRate(1 / CommonServiceTime),
            Classes = ClassesOfTrace(),
        };

    internal int DayOf(double time)
    {
        int low = 0;
        for (int high = DayStarts.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = DayStarts[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The same model with exponential service in place of logged durations, at the mean of each class.</summary>
    public TraceModel WithoutDurations() =>
        Service is null ? this with { ServiceRate = 1 / CommonServiceTime, Classes = ClassesOfTrace() } : this;

    /// <summary>The same servers with only the arrivals of one class, which is then no class. Time 0 is the first of those.</summary>
    /// <exception cref="RefusalException">There is no such class, or it has fewer than two arrivals.</exception>
    public TraceModel WithOnly(string name)
    {
        var (own, rank) = (Rules.Class(name), Array.IndexOf(Trace.Labels!.Names, name));
        CheckOpen("a class by itself");
        IEnumerable<double>? Part(double[]? all) => all?.Where((_, index) => Trace.Labels.Ranks[index] == rank);
        double first = Part(Trace.Times)!.FirstOrDefault();
        return this with
        {
            Trace = ArrivalTrace.FromTimes(Part(Trace.Times)!, Part(Trace.Durations)),
            DayStarts = [.. DayStarts.Select(start => start - first)],
            WindowLead = (WindowLead + first) % Window ?? 0,
            WindowClock = WindowClock?.From(first),
            Service = Given(name)?.Service ?? Service,
            PatienceLaw = own.PatienceLaw ?? PatienceLaw,
            Classes = [],
        };
    }

    internal CustomerClass? Given(string name) => Classes.FirstOrDefault(own => own.Name == name);

    /// <summary>Refuses a model that is contradictory or past a limit, at a count if one is known.</summary>
    internal void Check(int? servers)
    {
        var steady = Rules with { Servers = servers ?? 1 };
        steady.CheckConsistent();
        Autoscaler?.Check(servers ?? Autoscaler.MinServers, Trace.Span * (Service is null ? 1 : Math.Clamp(1e6 / Trace.Count, 6, 400)));
        if (Service is not null && Math.Min(steady.OfferedLoad, Trace.Count) > Limits.TraceLoad)
        {
            throw RefusalException.TooLarge(
                Subject.ServiceRate,
                $"The offered load is {steady.OfferedLoad:G6} erlangs, and the limit for a log is {Limits.TraceLoad:N0}. Check the unit of time."
            );
        }
    }

    /// <summary>Refuses a closed loop, whose arrivals do not keep the times of the log.</summary>
    internal void CheckOpen(string what)
    {
        if (Trace.Loop is not null)
        {
            throw RefusalException.Unsupported(
                Subject.Users,
                $"In a closed loop, requests come when their users are ready and not when the log says, so no method covers {what}."
            );
        }
    }

    /// <summary>Refuses a question that sets the count, where an autoscaler does.</summary>
    internal void CheckUnscaled(string what)
    {
        if (Autoscaler is not null)
        {
            throw RefusalException.Unsupported(Subject.Autoscaler, $"The autoscaler sets the count, so there is no {what}.");
        }
    }

    /// <summary>The same trace under the room, the deadline, the retries, the autoscaler and the effort of other rules.</summary>
    internal TraceModel Under(QueueModel rules) =>
        this with
        {
            WaitingRoom = rules.WaitingRoom,
            LateWork = rules.LateWork,
            Retry = rules.Retry,
            Autoscaler = rules.Autoscaler,
            Effort = rules.Effort,
        };

    // One server has one line, whatever the routing.
    internal TraceModel At(int? servers) => servers == 1 && Autoscaler is null ? this with { Routing = Routing.Shared } : this;

    private CustomerClass[] ClassesOfTrace()
    {
        if (Classes.FirstOrDefault(own => !Trace.Classes.Contains(own.Name) || own.Arrivals is not null) is { } unfit)
        {
            throw RefusalException.Invalid(Subject.Classes, $"The arrivals of '{unfit.Name}' must be those of a class of the trace.");
        }

        CustomerClass Of(string name, int rank)
        {
            var own = (Given(name) ?? new(name, 0)) with { Share = (double)Trace.Labels!.Counts[rank] / Trace.Count };
            return (own.Service ?? Service, Trace.Labels.MeanDurations[rank]) is (null, double mean)
                ? own with { Service = TimeLaw.UnitExponential.WithMean(mean) }
                : own;
        }

        return [.. Trace.Classes.Select(Of)];
    }
}

/// <summary>How much of a trace a model knows. Each knows one fact less than the one before.</summary>
public enum TraceBasis
{
    /// <summary>The logged arrivals with their logged durations.</summary>
    Replay,

    /// <summary>The logged arrivals in their true order, with a law of service.</summary>
    Trace,

    /// <summary>The logged gaps as if they were independent, in a steady state.</summary>
    Renewal,

    /// <summary>Poisson arrivals at the trace's rate, in a steady state.</summary>
    Poisson,
}
