using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// The law of a time T, scaled to mean 1. This is all that any method knows of a law, be it of gaps, service or patience.
/// Two shapes are equal if they are of one family and have the same parameters.
/// </summary>
internal abstract class Shape
{
    /// <summary>A law with more phases than this counts as not of phase type.</summary>
    public const int MostPhases = 1000;

    /// <summary>The variance of T, which may be infinite.</summary>
    public abstract double Scv { get; }

    public virtual bool IsExponential => false;

    /// <summary>Whether some times have a chance of their own.</summary>
    public virtual bool HasAtoms => false;

    /// <summary>The order from which its moments are infinite.</summary>
    public virtual double TailIndex => double.PositiveInfinity;

    /// <summary>The size of <see cref="ToPhases"/>; 0 if the law is not of phase type.</summary>
    public virtual int PhaseCount => 0;

    /// <summary>The times, in ascending order, at which <see cref="SplitAt"/> jumps or has a corner.</summary>
    public virtual ReadOnlySpan<double> Corners => [];

    /// <summary>The most states that a sweep with such gaps takes on.</summary>
    public virtual int MostStates => Limits.States;

    /// <summary>What tells this shape from the others of its family.</summary>
    protected abstract IEnumerable<object> Parameters { get; }

    /// <summary>The same law with fractions as parameters, for the closed form; null if its transform has no formula.</summary>
    public virtual PreciseLaw? ToPrecise() => null;

    public virtual PhaseType ToPhases() => throw new InvalidOperationException("The law is not of phase type.");

    /// <summary>The chances that T is at most this time, and that it is longer.</summary>
    public abstract Split SplitAt(double time);

    /// <summary>One value of T. It may be called from several threads, each with its own stream.</summary>
    public abstract double Draw(RandomStream random);

    public abstract Transform TransformAt(double s);

    /// <summary>Adds the law of the number of events that a Poisson process of rate s has during T.</summary>
    public abstract void AddCounts(double s, CountBuilder counts);

    /// <summary>
    /// The counts below <paramref name="limit"/>, or until they fall under <paramref name="floor"/>, with sums over the rest.
    /// </summary>
    public EventCounts Counts(
        double s,
        double limit,
        Discount discount,
        double floor = Limits.Negligible,
        CancellationToken cancellationToken = default
    )
    {
        var counts = new CountBuilder(limit, discount, floor, cancellationToken);
        AddCounts(s, counts);
        return counts.Build();
    }

    public sealed override bool Equals(object? obj) =>
        ReferenceEquals(this, obj) || (obj is Shape other && GetType() == other.GetType() && Parameters.SequenceEqual(other.Parameters));

    public sealed override int GetHashCode() => HashCode.Combine(GetType(), Scv);
}
