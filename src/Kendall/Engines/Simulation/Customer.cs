namespace Kendall.Engines;

/// <summary>Someone in a simulated queue.</summary>
internal readonly record struct Customer
{
    // The class shares a word with the index, so that a queue without classes moves no more bytes for it.
    private const int ClassBits = 6;

    private readonly long key;

    public Customer(long index, double arrival, int rank = 0) => (key, Arrival) = ((index << ClassBits) + rank, arrival);

    /// <summary>
    /// Its place in the order of arrival, which fixes its random numbers. Those who are there from the start are below 0.
    /// </summary>
    public long Index => key >> ClassBits;

    /// <summary>The place of its class in the model's, or 0.</summary>
    public int Rank => (int)key & ((1 << ClassBits) - 1);

    public double Arrival { get; init; }
}
