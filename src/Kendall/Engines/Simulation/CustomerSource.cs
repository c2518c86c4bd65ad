using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>
/// When customers come, and how much work each brings. Neither depends on the queue, so every count of servers meets the same customers.
/// </summary>
/// <param name="seed">Picks all the random numbers of a run.</param>
internal abstract class CustomerSource(long seed)
{
    public long Seed => seed;

    /// <summary>The moment of its next event; infinite if there is none.</summary>
    public double Next { get; protected set; }

    /// <summary>How far rounding may part two moments that are meant to be one, beyond the last digits of the clock.</summary>
    public double Drift { get; protected set; }

    protected Draws Services { get; } = new(seed, Draws.Purpose.Service);

    /// <summary>Passes the next event, and returns how many customers it brings. A change of phase brings none.</summary>
    public abstract int Take();

    /// <summary>How long a try takes at full speed. Each draws its own time, unless its customer's is logged.</summary>
    public abstract double Work(Customer customer);

    /// <summary>The class of the arrival that has just been taken, or of someone who is there from the start.</summary>
    public virtual int RankOf(long index) => 0;

    public virtual CustomerSource Copy() => (CustomerSource)MemberwiseClone();
}
