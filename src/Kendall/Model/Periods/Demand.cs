namespace Kendall;

/// <summary>What a forecast expects in one interval.</summary>
/// <param name="Volume">The customers who arrive in it, which need not be a whole number. With batches it still counts customers.</param>
/// <param name="ServiceTime">Their mean service time; null for that of the model.</param>
public readonly record struct Demand(double Volume, double? ServiceTime = null)
{
    /// <summary>
    /// When the interval starts, on any clock; null if it follows the one before at once. A later start is a break, such as a night.
    /// </summary>
    public double? Start { get; init; }

    /// <summary>The name of its day. A new day begins wherever this differs from the interval before.</summary>
    public string? Day { get; init; }

    /// <summary>The name of its queue, where a forecast has several. Each has days of its own.</summary>
    public string? Queue { get; init; }

    /// <summary>Its own target, in place of <see cref="Targets.ServiceLevel"/>. A total must reach the weighted mean of these.</summary>
    public double? ServiceLevel { get; init; }

    /// <summary>The wait that its service level counts up to, in place of <see cref="Targets.Within"/>.</summary>
    public double? Within { get; init; }

    /// <summary>For shifts: the seconds since midnight on the local clock. Null has <see cref="Start"/> count from a midnight.</summary>
    public double? TimeOfDay { get; init; }

    /// <summary>For shifts that start only on some days.</summary>
    public DayOfWeek? Weekday { get; init; }

    /// <summary>
    /// The volume and the service time of each of the queue's classes, in their order. Their volumes add up to this one. Null divides it
    /// by the classes' shares.
    /// </summary>
    public IReadOnlyList<Demand>? Classes
    {
        get;
        init => field = value is null ? null : new ValueList<Demand>(value);
    }
}
