namespace Kendall.Engines;

/// <summary>Someone in a simulated queue.</summary>
/// <param name="Index">Its place in the order of arrival, which fixes its random numbers. Those who are there from the start are below
/// 0.</param>
/// <param name="Arrival">When it came.</param>
internal readonly record struct Customer(long Index, double Arrival);
