namespace Kendall;

/// <summary>What a forecast expects in one interval.</summary>
/// <param name="Volume">The customers who arrive in it, which need not be a whole number. With batches it still counts customers.</param>
/// <param name="ServiceTime">Their mean service time; null for that of the model.</param>
public readonly record struct Demand(double Volume, double? ServiceTime = null);
