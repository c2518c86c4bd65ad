namespace Kendall.Engines;

/// <summary>One line of a pool under exponential service: the shared one, or that of one server.</summary>
internal sealed class LineRules
{
    /// <param name="trace">The arrivals of the whole pool.</param>
    /// <param name="pool">Its rules.</param>
    /// <param name="servers">Its servers, which may be 0.</param>
    /// <param name="watch">The levels that are wanted.</param>
    /// <param name="floor">The chance below which a state is dropped.</param>
    public LineRules(ArrivalTrace trace, QueueModel pool, int servers, Watch watch, double floor)
    {
        (Times, Watch, Floor, IgnoredUnder) = (trace.Times, watch, floor, pool.IgnoredUnder);
        var features = pool.Features;
        Timeout = features.HasAny(Features.GeneralPatience) ? pool.Patience : null;
        int places = (int)Math.Min((pool.Routing == Routing.Shared ? servers : 1L) * pool.Concurrency, int.MaxValue / 2);
        double slowdown = servers > 0 && features.HasAny(Features.Slowdown) ? pool.Slowdown : 0;
        Rates = new(places, pool.ServiceRate, Timeout is null ? pool.AbandonRate : 0, pool.Concurrency, slowdown);
        Capacity = (int)Math.Min((long)places + pool.WaitingRoom ?? int.MaxValue, int.MaxValue);
        Turns = pool.Routing == Routing.RoundRobin ? servers : 1;
        Joining = pool.Routing == Routing.Random ? 1.0 / servers : 1;
        Drain = Rates[places];
    }

    public double[] Times { get; }

    public Watch Watch { get; }

    public double Floor { get; }

    /// <inheritdoc cref="QueueModel.IgnoredUnder"/>
    public double IgnoredUnder { get; }

    /// <summary>A timeout is no rate, and so is not among these.</summary>
    public DeathRates Rates { get; }

    public double? Timeout { get; }

    public int Places => Rates.Places;

    /// <summary>The rate at which customers finish while every place is taken.</summary>
    public double Drain { get; }

    public int Capacity { get; }

    /// <summary>The line meets every so-manyth arrival.</summary>
    public int Turns { get; }

    /// <summary>The chance that such an arrival joins it. What the arrival finds does not depend on whether it does.</summary>
    public double Joining { get; }
}
