namespace Kendall;

/// <summary>What the usual formulas would say of a model, for comparison with its exact solution.</summary>
public static class Approximations
{
    /// <summary>
    /// The queue that Erlang C assumes: as many customers, but arriving one by one as a Poisson process, with no capacity and no
    /// patience. It may be overloaded where the model is not.
    /// </summary>
    public static QueueModel AsErlangC(this QueueModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var poisson = ArrivalLaw.Exponential(model.CustomerRate);
        return model with
        {
            Arrivals = model.Batches is null ? poisson.WithRate(model.Arrivals.GivenRate) : poisson,
            Capacity = null,
            Patience = null,
            Batches = null,
        };
    }

    /// <summary>The Allen-Cunneen mean wait: Erlang C's, times (1 + scv)/2. It is infinite where the scv is.</summary>
    /// <exception cref="ArgumentException">The offered load is not below the number of servers.</exception>
    public static double AllenCunneenMeanWait(this QueueModel model) =>
        model.AsErlangC().Solve().MeanWait is > 0 and var wait ? wait * model.Peakedness() : 0;

    /// <summary>(1 + scv)/2, with the scv of the gaps between single customers, which is 0 inside a batch.</summary>
    internal static double Peakedness(this QueueModel model) => (1 + (model.Sizes.Mean * (model.Arrivals.Scv + model.Sizes.Scv))) / 2;
}
