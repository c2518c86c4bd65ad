using Kendall.ClosedForm.Laws;
using Kendall.Numerics;

namespace Kendall.ClosedForm;

/// <summary>A G/M/c or G/M/c/N queue with every input as an exact fraction.</summary>
internal sealed record ExactQueue(int Servers, int? Capacity, ExactLaw Law, Rational ArrivalRate, Rational ServiceRate)
{
    /// <summary>ρ = λ/(cμ).</summary>
    public Rational Load => ArrivalRate / FullRate;

    /// <summary>cμ, the rate of departures while every server is busy.</summary>
    public Rational FullRate => Servers * ServiceRate;

    /// <summary>The last row of Theorem 3.1 that the steady state needs one by one.</summary>
    public int LastRow => (Capacity ?? Servers) - 1;

    /// <summary>cμ with the mean gap as the unit of time, which is how an <see cref="ExactLaw"/> takes it.</summary>
    public BigFloat FullRatePerGap(int precision) => BigFloat.From(1 / Load, precision);
}
