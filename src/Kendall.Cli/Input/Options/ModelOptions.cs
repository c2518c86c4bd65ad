using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>The options that describe a queue, and how they become a model.</summary>
internal static class ModelOptions
{
    public static readonly OptionSpec Servers =
            new("servers", OptionKind.Whole, "N", "The number of servers, agents, beds or connections.") { Parameters = ["Servers"] },
        ArrivalRate =
            new("arrival-rate", OptionKind.Rate, "RATE", "Arrivals per time, such as 5/s or 100/30min. With --batch, batches per time.")
            {
                Parameters = ["rate", "Rate"],
            },
        ServiceTime =
            new("service-time", OptionKind.Time, "TIME", "The mean time to serve one customer, such as 250ms, 180s or 3:20.")
            {
                Parameters = ["ServiceRate"],
            },
        ServiceRate =
            new("service-rate", OptionKind.Rate, "RATE", "The rate of one busy server, in place of --service-time.")
            {
                Parameters = ["ServiceRate"],
            },
        Arrivals =
            new(
                "arrivals",
                OptionKind.Text,
                "LAW",
                "The shape of the gaps: exponential (default), deterministic, erlang:k=2, gamma:scv=4, "
                    + "hyperexp:scv=4, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5, uniform, discrete or phase."
            )
            {
                Parameters = ["Arrivals"],
            },
        Trace =
            new("trace", OptionKind.File, "FILE", "Take the rate and the law from a log's gaps, as if they were independent.")
            {
                Parameters = ["Arrivals", "gaps"],
            },
        Capacity =
            new("capacity", OptionKind.Whole, "N", "All places, in service or waiting. Default: no limit.") { Parameters = ["Capacity"] },
        WaitingRoom =
            new("waiting-room", OptionKind.Whole, "K", "The places beyond the servers, in place of --capacity.")
            {
                Parameters = ["WaitingRoom", "Capacity"],
            },
        Patience =
            new("patience", OptionKind.Time, "TIME", "The mean time until a waiting customer gives up.") { Parameters = ["Patience"] },
        Batch =
            new("batch", OptionKind.Text, "LAW", "Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.")
            {
                Parameters = ["Batches"],
            },
        Reject = OptionSpec.Choice("reject", ["partial", "whole"], "What is turned away when a group does not fit. Default: partial.");

    /// <summary>What a queue has besides its servers and its two rates.</summary>
    public static OptionSpec[] Variants => [Arrivals, Capacity, WaitingRoom, Patience, Batch, Reject];

    /// <summary>Every option of a model, for the head of a command's list.</summary>
    public static OptionSpec[] All => [Servers, ArrivalRate, ServiceTime, ServiceRate, .. Variants, Trace];

    /// <summary>The model that the options describe.</summary>
    /// <param name="arguments">The options.</param>
    /// <param name="trace">The law of <c>--trace</c>, if it is given.</param>
    /// <param name="sought">The option whose value a search will find, so that it must not be given.</param>
    /// <param name="serviceRate">The service rate, if no option gives one.</param>
    public static QueueModel Read(Arguments arguments, ArrivalLaw? trace, OptionSpec? sought = null, Given? serviceRate = null)
    {
        if (sought is not null && arguments.Has(sought))
        {
            throw sought.Refuse("This is what the search finds, so leave it out. To look at one value, use kendall solve.");
        }

        int servers = sought == Servers ? 1 : arguments.Whole(Servers) ?? throw Arguments.Missing(Servers);
        var (law, hasOwnScale) = trace is null ? ReadLaw(arguments) : new(trace, HasOwnScale: true);
        law =
            arguments.Exact(ArrivalRate) is Rational rate ? law.WithRate(rate)
            : hasOwnScale || sought == ArrivalRate ? law
            : throw Arguments.Missing(ArrivalRate);
        return Assemble(arguments, servers, law, ReadServiceRate(arguments) ?? serviceRate ?? throw Arguments.Missing(ServiceTime));
    }

    public static TypedLaw ReadLaw(Arguments arguments) => LawParser.Gaps(Arrivals, arguments.Text(Arrivals) ?? "exponential");

    public static Given? ReadServiceRate(Arguments arguments)
    {
        arguments.AtMostOne(ServiceTime, ServiceRate, "each is 1 over the other");
        return arguments.Exact(ServiceTime) is not Rational time ? arguments.Exact(ServiceRate)
            : time.Sign > 0 ? 1 / time
            : throw ServiceTime.Refuse("The mean service time must be above 0, such as 180s.");
    }

    /// <summary>A model from its three essentials, with whatever <see cref="Variants"/> the options add.</summary>
    public static QueueModel Assemble(Arguments arguments, int servers, ArrivalLaw arrivals, Given serviceRate)
    {
        arguments.AtMostOne(Capacity, WaitingRoom, "the capacity is the servers plus the waiting room");
        arguments.Needs(Reject, Batch);
        var model = new QueueModel
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = serviceRate.Value,
            GivenServiceRate = serviceRate,
            Capacity = arguments.Whole(Capacity),
            Patience = arguments.Number(Patience),
            Batches = arguments.Text(Batch) is string batch ? LawParser.Batches(Batch, batch) : null,
            Rejection = arguments.Choice(Reject) == "whole" ? Rejection.Whole : Rejection.Partial,
        };
        return arguments.Whole(WaitingRoom) is int room ? model with { WaitingRoom = room } : model;
    }
}
