namespace Kendall;

/// <summary>
/// One kind of customer in a <see cref="QueueModel"/>. Whatever it leaves unset is the model's. It is an immutable value.
/// </summary>
/// <example>
/// <code>
/// var ranked = model with { Classes = [new("urgent", 0.2), new("other", 0.8)] };
/// double wait = ranked.Solve().Classes["urgent"].MeanWait;
/// </code>
/// </example>
/// <param name="Name">What results and targets call it.</param>
/// <param name="Share">Its share of all customers.</param>
public sealed record CustomerClass(string Name, double Share)
{
    /// <summary>
    /// The pattern of a stream of its own, which is scaled to its <see cref="Share"/> of the model's rate. The classes without one
    /// share a stream with the model's pattern, in which the class of each arrival, or batch, is drawn by chance.
    /// </summary>
    public ArrivalLaw? Arrivals { get; init; }

    /// <inheritdoc cref="QueueModel.Service" path="/summary"/>
    public TimeLaw? Service { get; init; }

    /// <inheritdoc cref="QueueModel.PatienceLaw" path="/summary"/>
    public TimeLaw? PatienceLaw { get; init; }

    /// <summary>The wait up to which its service level will be asked for, if that is not the same as everyone's.</summary>
    public double? Within { get; init; }

    /// <summary>The same for its response level.</summary>
    public double? ResponseWithin { get; init; }
}

/// <summary>Who gets a place that comes free, where there are classes. Nobody is ever interrupted for another.</summary>
public enum Discipline
{
    /// <summary>The first to have come, of the highest class that waits.</summary>
    Priority,

    /// <summary>The first to have come, of any class.</summary>
    Fifo,
}
