namespace Kendall.Engines;

/// <summary>One try of someone in a simulated queue.</summary>
internal readonly record struct Customer
{
    // The class and the try share a word with the index, so that a queue without them moves no more bytes.
    private const int ClassBits = 6,
        TryBits = 20,
        TryShift = 64 - TryBits;

    private readonly long key;

    public Customer(long index, double arrival, int rank = 0) => (key, Arrival) = ((index << ClassBits) + rank, arrival);

    private Customer(Customer other, long step) => (key, Arrival) = (other.key + step, other.Arrival);

    /// <summary>The place of its first try in the order of arrival. Those who are there from the start are below 0.</summary>
    public long Index => (key << TryBits) >> (TryBits + ClassBits);

    /// <summary>Fixes the random numbers of this try. It is the index, in a first one.</summary>
    public long Id => key >> ClassBits;

    /// <summary>The tries before this one.</summary>
    public int Try => (int)((Id - Index) >> (TryShift - ClassBits));

    /// <summary>The place of its class in the model's, or 0.</summary>
    public int Rank => (int)key & ((1 << ClassBits) - 1);

    public double Arrival { get; init; }

    public Customer Again(double moment) => new(this, 1L << TryShift) { Arrival = moment };

    /// <summary>A later member of its batch.</summary>
    public Customer Member(int place) => new(this, (long)place << ClassBits);
}
