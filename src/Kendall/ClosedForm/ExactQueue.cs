using Kendall.ClosedForm.Laws;
using Kendall.Numerics;

namespace Kendall.ClosedForm;

/// <summary>A G/M/c or G/M/c/N queue with every input as an exact fraction.</summary>
internal sealed record ExactQueue(int Servers, int? Capacity, ExactLaw Law, Rational ArrivalRate, Rational ServiceRate)
{
    // Below this, e^(−1/ρ) to the power of the capacity would overflow the exponent of a BigFloat.
    private const double LeastLoad = 1e-12;

    /// <summary>ρ = λ/(cμ).</summary>
    public Rational Load => ArrivalRate / FullRate;

    /// <summary>cμ, the rate of departures while every server is busy.</summary>
    public Rational FullRate => Servers * ServiceRate;

    /// <summary>The last row of Theorem 3.1 that the steady state needs one by one.</summary>
    public int LastRow => (Capacity ?? Servers) - 1;

    /// <summary>Refuses what the closed form does not cover.</summary>
    public static ExactQueue Of(QueueModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.CheckConsistent();
        if (model.Patience is not null)
        {
            throw NotCovered(nameof(model.Patience), "customers who give up");
        }

        if (model.Batches is not null)
        {
            throw NotCovered(nameof(model.Batches), "batches");
        }

        if (model.OfferedLoad / model.Servers < LeastLoad)
        {
            throw NotCovered(nameof(model.Arrivals), "a load below 1e-12 of what the servers can serve");
        }

        var law = model.Arrivals.Shape.ToExact()
            ?? throw NotCovered(
                nameof(model.Arrivals),
                $"the {model.Arrivals.Name} law, only exponential, deterministic, erlang, gamma, hyperexp, uniform, discrete and phase arrivals"
            );
        return new(model.Servers, model.Capacity, law, model.Arrivals.GivenRate.Exact, model.GivenServiceRate.Exact);
    }

    /// <summary>cμ with the mean gap as the unit of time, which is how an <see cref="ExactLaw"/> takes it.</summary>
    public BigFloat FullRatePerGap(int precision) => BigFloat.From(1 / Load, precision);

    private static RefusalException NotCovered(string parameter, string what) =>
        new(parameter, $"The closed form does not cover {what}. The sweep, which is the default method, solves this model.");
}
