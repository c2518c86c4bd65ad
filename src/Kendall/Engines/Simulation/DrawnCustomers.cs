using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Customers who are drawn from a model's laws, at a rate that may change.</summary>
internal abstract class DrawnCustomers(long seed) : CustomerSource(seed)
{
    public static DrawnCustomers Of(QueueModel model, long seed) =>
        model.Classes.Count == 0 ? new RandomCustomers(model, seed) : new ClassCustomers(model, seed);

    /// <summary>The mean of the service times that are drawn now for a class.</summary>
    public abstract double ServiceTime(int rank);

    /// <summary>Sets the rate of arrivals, which may be 0, and the mean service time from a moment on.</summary>
    /// <param name="moment">The start of a period.</param>
    /// <param name="arrivalRate">That of all classes together.</param>
    /// <param name="serviceTime">That of a model without classes.</param>
    /// <param name="classes">The share and the service time of each class.</param>
    public abstract void SetDemand(double moment, double arrivalRate, double serviceTime, IReadOnlyList<ClassDemand>? classes = null);

    /// <summary>
    /// Draws the arrivals from a moment on again, given all that came before. Returns a source with that future, or null if it brings
    /// nobody before an end.
    /// </summary>
    public abstract DrawnCustomers? Redrawn(double moment, double end, RandomStream stream);

    /// <summary>If no more than so many come before an end, counts them all as served at once. The source stays as it is.</summary>
    /// <param name="end">The end.</param>
    /// <param name="most">The free places.</param>
    /// <param name="index">That of the next arrival.</param>
    /// <param name="prompt">Takes them.</param>
    public abstract bool CountIfFew(double end, long most, long index, RunTally prompt);

    /// <summary>Makes every moment earlier by so much, which is no more than that of its next event.</summary>
    public abstract void SetBack(double time);
}
