using Kendall.ClosedForm.Laws;
using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>
/// The law of the gap T between arrivals, scaled to mean 1. This is all that the solver knows of a law.
/// </summary>
internal abstract class GapShape
{
    /// <summary>The variance of T, which may be infinite.</summary>
    public abstract double Scv { get; }

    /// <summary>The most states that a sweep with this law takes on.</summary>
    public virtual int MostStates => Limits.States;

    /// <summary>The same law with exact parameters, for the closed form; null if its transform has none.</summary>
    public virtual ExactLaw? ToExact() => null;

    /// <summary>Draws of T, for the simulator.</summary>
    public abstract Sampler NewSampler();

    public abstract Transform TransformAt(double s);

    /// <summary>Adds the law of the number of events that a Poisson process of rate s has in one gap.</summary>
    public abstract void AddCounts(double s, CountBuilder counts);

    /// <summary>
    /// The counts below <paramref name="limit"/>, or until they fall under <paramref name="floor"/>, with sums over the rest.
    /// </summary>
    public EventCounts Counts(double s, double limit, Discount discount, double floor = Limits.Negligible)
    {
        var counts = new CountBuilder(limit, discount, floor);
        AddCounts(s, counts);
        return counts.Build();
    }
}
