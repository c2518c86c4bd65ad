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
}
