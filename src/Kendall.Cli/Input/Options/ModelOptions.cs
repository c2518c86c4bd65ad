namespace Kendall.Cli.Input.Options;

/// <summary>The options that describe a queue. <see cref="ModelReader"/> makes a model of them.</summary>
internal static class ModelOptions
{
    public static readonly OptionSpec Servers = new(
        Topic.Service,
        "servers",
        OptionKind.Whole,
        "N",
        "The number of servers: agents, beds, connections or replicas.",
        Subject.Servers
    );

    public static readonly OptionSpec ArrivalRate = new(
        Topic.Arrivals,
        "arrival-rate",
        OptionKind.Rate,
        "RATE",
        "Arrivals per time, such as 5/s or 100/30min. With --batch, batches per time.",
        Subject.ArrivalRate
    );

    public static readonly OptionSpec Load = new(
        Topic.Arrivals,
        "load",
        OptionKind.Number,
        "RHO",
        "The arrivals as a share of what the --servers can serve, such as 0.9, in place of --arrival-rate.",
        Subject.ArrivalRate
    );

    public static readonly OptionSpec ServiceTime = new(
        Topic.Service,
        "service-time",
        OptionKind.Time,
        "TIME",
        "The mean time to serve one customer, such as 250ms, 180s or 3:20.",
        Subject.ServiceRate
    );

    public static readonly OptionSpec ServiceRate = new(
        Topic.Service,
        "service-rate",
        OptionKind.Rate,
        "RATE",
        "The rate of one busy server, in place of --service-time.",
        Subject.ServiceRate
    );

    public static readonly OptionSpec Arrivals = new(
        Topic.Arrivals,
        "arrivals",
        OptionKind.Text,
        "LAW",
        $"The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their "
            + $"squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are {LawParser.ArrivalExamples}.",
        Subject.Arrivals
    );

    public static readonly OptionSpec Service = new(
        Topic.Service,
        "service",
        OptionKind.Text,
        "LAW",
        "The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or lognormal:scv=2. "
            + "A law with its own scale needs no --service-time.",
        Subject.Service
    );

    public static readonly OptionSpec Trace = new(
        Topic.Reading,
        "trace",
        OptionKind.File,
        "FILE",
        "Take the rate and the law from a log's gaps, as if they were independent.",
        Subject.Arrivals
    );

    public static readonly OptionSpec Log = OptionSpec.File(
        "A log with a row for each arrival: one file or several, as CSV, XLSX, JSON or text, packed or not. - is standard input.",
        Subject.Trace
    );

    public static readonly OptionSpec Capacity = new(
        Topic.Waiting,
        "capacity",
        OptionKind.Whole,
        "N",
        "All places, in service or waiting. Default: no limit.",
        Subject.Capacity
    );

    public static readonly OptionSpec WaitingRoom = new(
        Topic.Waiting,
        "waiting-room",
        OptionKind.Whole,
        "K",
        "The places for waiting, in place of --capacity. With a line for each server, those of one line.",
        Subject.Capacity
    );

    public static readonly OptionSpec Patience = new(
        Topic.Waiting,
        "patience",
        OptionKind.Time,
        "TIME",
        "The mean time until a waiting customer gives up.",
        Subject.Patience
    );

    public static readonly OptionSpec PatienceLaw = new(
        Topic.Waiting,
        "patience-law",
        OptionKind.Text,
        "LAW",
        "The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.",
        Subject.PatienceLaw
    );

    public static readonly OptionSpec Timeout = new(
        Topic.Waiting,
        "timeout",
        OptionKind.Time,
        "TIME",
        "A customer who has waited exactly this long leaves the line. It replaces --patience. For a limit on the whole response, use --deadline.",
        Subject.Patience
    );

    public static readonly OptionSpec Batch = new(
        Topic.Arrivals,
        "batch",
        OptionKind.Text,
        "LAW",
        "Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.",
        Subject.Batches
    );

    public static readonly OptionSpec Reject = OptionSpec.Choice(
        Topic.Arrivals,
        "reject",
        ["partial", "whole"],
        "What is turned away when a group does not fit. Default: partial.",
        Subject.Rejection
    );

    public static readonly OptionSpec Concurrency = new(
        Topic.Service,
        "concurrency",
        OptionKind.Whole,
        "K",
        "The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.",
        Subject.Concurrency
    );

    public static readonly OptionSpec Slowdown = new(
        Topic.Service,
        "slowdown",
        OptionKind.Number,
        "X",
        "With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.",
        Subject.Slowdown
    );

    public static readonly OptionSpec Routing = OptionSpec.Choice(
        Topic.Service,
        "routing",
        ["shared", "round-robin", "random", "least-busy", "two-choices"],
        "One shared line (default), or a line for each server and how arrivals are sent to them.",
        Subject.Routing
    );

    public static readonly OptionSpec VolumeError = new(
        Topic.Arrivals,
        "volume-error",
        OptionKind.Share,
        "SHARE",
        "How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.",
        Subject.VolumeError
    );

    /// <summary>What describes the servers and their line, and so stays open when a log gives the arrivals.</summary>
    public static OptionSpec[] OfPool =>
        [Service, WaitingRoom, Patience, PatienceLaw, Timeout, Concurrency, Slowdown, Routing, .. ReactionOptions.OfTries];

    /// <summary>What a queue has besides its servers and its two rates.</summary>
    public static OptionSpec[] Variants => [Arrivals, Batch, Reject, VolumeError, Capacity, .. OfPool];

    /// <summary>Every option of a model, for the head of a command's list.</summary>
    public static OptionSpec[] All =>
        [Servers, ArrivalRate, Load, .. ReactionOptions.OfPopulation, ServiceTime, ServiceRate, .. Variants, Trace];
}
