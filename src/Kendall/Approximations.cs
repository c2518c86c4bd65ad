namespace Kendall;

/// <summary>What the usual formulas would say of a model, for comparison with its exact solution.</summary>
public static class Approximations
{
    /// <summary>
    /// The queue that Erlang C assumes: as many customers, but arriving one by one as a Poisson process to one line, with exponential
    /// service, no slowdown, no capacity and no patience. It may be overloaded where the model is not.
    /// </summary>
    public static QueueModel AsErlangC(this QueueModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var poisson = ArrivalLaw.Exponential(model.CustomerRate);
        return new()
        {
            Servers = model.Servers,
            Concurrency = model.Concurrency,
            GivenServiceRate = model.GivenServiceRate,
            Arrivals = model is { Batches: null, Arrivals.Users: null } ? poisson.WithRate(model.Arrivals.GivenRate) : poisson,
        };
    }

    /// <summary>The same servers behind one line, which has as many places for waiting as all their own lines together.</summary>
    public static QueueModel WithSharedLine(this QueueModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.Routing == Routing.Shared
            ? model
            : model with
            {
                Routing = Routing.Shared,
                WaitingRoom = model.Capacity - model.Places,
            };
    }

    /// <summary>
    /// The Allen-Cunneen mean wait: Erlang C's, times the mean of the two scvs, of gaps and of service. It is infinite where one is.
    /// </summary>
    /// <exception cref="ArgumentException">The offered load is not below the number of servers.</exception>
    public static double AllenCunneenMeanWait(this QueueModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.AllenCunneenMeanWait(model.Service.Scv);
    }

    /// <summary>The same with another scv of the service times than the model's own.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="serviceScv">That scv.</param>
    /// <exception cref="ArgumentException">The offered load is not below the number of servers.</exception>
    public static double AllenCunneenMeanWait(this QueueModel model, double serviceScv = 1) =>
        !(serviceScv >= 0)
            ? throw RefusalException.Invalid(
                new(Subject.Service, nameof(serviceScv)),
                $"The scv of the service times must be 0 or more, not {serviceScv}."
            )
        : model.AsErlangC().Solve().MeanWait is > 0 and var wait
            ? wait * ((model.Sizes.Mean * (model.Arrivals.Scv + model.Sizes.Scv)) + serviceScv) / 2
        : 0;
}
