using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A G/M/c or G/M/c/N queue with every input as an exact fraction.</summary>
internal sealed record PreciseQueue(int Servers, int? Capacity, PreciseLaw Law, Rational ArrivalRate, Rational ServiceRate)
{
    // Below this, e^(−1/ρ) to the power of the capacity would overflow the exponent of a BigFloat.
    private const double LeastLoad = 1e-12;

    public const Features Knows = Features.IndependentGaps | Features.Capacity | Features.Concurrency;

    private static FormattableString Advice => $"The default method solves this model, by the sweep where that applies.";

    /// <summary>ρ = λ/(cμ).</summary>
    public Rational Load => ArrivalRate / FullRate;

    /// <summary>cμ, the rate of departures while every server is busy.</summary>
    public Rational FullRate => Servers * ServiceRate;

    /// <summary>The last row of Theorem 3.1 that the steady state needs one by one.</summary>
    public int LastRow => (Capacity ?? Servers) - 1;

    public static bool Covers(QueueModel model) => Knows.Covers(model.Features) && model.Arrivals.Shape.ToPrecise() is not null;

    /// <summary>Refuses what the closed form does not cover.</summary>
    public static PreciseQueue Of(QueueModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.CheckConsistent();
        Knows.Require(model.Features, "The closed form", Advice);
        if (model.Load < LeastLoad)
        {
            throw NotCovered("a load below 1e-12 of what the servers can serve");
        }

        var law = model.Arrivals.Shape.ToPrecise()
            ?? throw NotCovered(
                $"the {model.Arrivals.Name} law, only exponential, deterministic, erlang, gamma, hyperexp, uniform, discrete and phase arrivals"
            );
        return new(model.Places, model.Capacity, law, model.Arrivals.GivenRate.Fraction, model.GivenServiceRate.Fraction);
    }

    /// <summary>cμ with the mean gap as the unit of time, which is how an <see cref="PreciseLaw"/> takes it.</summary>
    public BigFloat FullRatePerGap(int precision) => BigFloat.From(1 / Load, precision);

    private static RefusalException NotCovered(string what) =>
        RefusalException.Unsupported(Subject.Arrivals, $"The closed form does not cover {what}. {Advice}");
}
