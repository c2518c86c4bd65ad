namespace Kendall.Laws;

/// <summary>
/// A pattern of arrivals in which one gap says something of the next. It stands beside the <see cref="Shape"/> of
/// independent gaps.
/// </summary>
internal abstract record CorrelatedArrivals
{
    public abstract int PhaseCount { get; }

    /// <summary>The pattern at a mean rate.</summary>
    public abstract ArrivalPhases At(double rate);
}
