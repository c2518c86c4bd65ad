namespace Kendall;

/// <summary>The input that a <see cref="RefusalException"/> is about.</summary>
public enum Subject
{
    /// <summary>The number of servers.</summary>
    Servers,

    /// <summary>The rate of arrivals.</summary>
    ArrivalRate,

    /// <summary>The law of the arrivals.</summary>
    Arrivals,

    /// <summary>The mean service time, or its rate.</summary>
    ServiceRate,

    /// <summary>The law of the service times.</summary>
    Service,

    /// <summary>The capacity or the waiting room.</summary>
    Capacity,

    /// <summary>The mean patience, or the timeout.</summary>
    Patience,

    /// <summary>The law of the patience.</summary>
    PatienceLaw,

    /// <summary>The sizes of the batches.</summary>
    Batches,

    /// <summary>What happens to a batch that does not fit.</summary>
    Rejection,

    /// <summary>The customers that one server takes at once.</summary>
    Concurrency,

    /// <summary>How a server slows down as it fills.</summary>
    Slowdown,

    /// <summary>How customers are sent to the servers.</summary>
    Routing,

    /// <summary>The error of the forecast.</summary>
    VolumeError,

    /// <summary>The method of solving.</summary>
    Method,

    /// <summary>A parameter of a law that is being made.</summary>
    Law,

    /// <summary>The targets; see <see cref="RefusalException.Target"/>.</summary>
    Targets,

    /// <summary>The time that the service level counts up to.</summary>
    Within,

    /// <summary>The time that the response level counts up to.</summary>
    ResponseWithin,

    /// <summary>The share of a percentile.</summary>
    Percentile,

    /// <summary>A number of customers present, or the last one to list.</summary>
    States,

    /// <summary>The digits of the closed form.</summary>
    Digits,

    /// <summary>The length of a simulation.</summary>
    Customers,

    /// <summary>The share of paid time that is lost.</summary>
    Shrinkage,

    /// <summary>A volume or a service time of a forecast.</summary>
    Forecast,

    /// <summary>The length of a forecast's intervals.</summary>
    Interval,

    /// <summary>The margin on a forecast's volumes.</summary>
    VolumeMargin,

    /// <summary>The servers of each period.</summary>
    Roster,

    /// <summary>The queue at the start of a plan.</summary>
    Start,

    /// <summary>How long a plan keeps one count.</summary>
    Hold,

    /// <summary>The moments of a trace.</summary>
    Trace,

    /// <summary>The service times of a trace.</summary>
    Durations,

    /// <summary>The length of a trace's windows.</summary>
    Window,

    /// <summary>The factor by which a trace is sped up.</summary>
    Speedup,

    /// <summary>What a trace's stamps were rounded to.</summary>
    Tick,

    /// <summary>The wait under which those who give up are left out of the service level.</summary>
    IgnoreAbandonsUnder,

    /// <summary>The classes of customers.</summary>
    Classes,

    /// <summary>The users of a population, or of a trace.</summary>
    Users,

    /// <summary>The time for which those think.</summary>
    ThinkTime,

    /// <summary>The deadline, and what becomes of late work.</summary>
    Deadline,

    /// <summary>Who tries again, and how often.</summary>
    Retry,

    /// <summary>The pause before a retry.</summary>
    Pause,

    /// <summary>How those pauses grow.</summary>
    Backoff,

    /// <summary>The autoscaler, or its aim.</summary>
    Autoscaler,

    /// <summary>How often that decides.</summary>
    ScaleEvery,

    /// <summary>The fewest servers that it may have.</summary>
    MinServers,

    /// <summary>The most servers that it may have.</summary>
    MaxServers,

    /// <summary>The factor on the work of a simulation.</summary>
    Effort,
}
