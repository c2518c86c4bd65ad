using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The unnormalised π′ of step 3 on the states from c − 1 up, in which an arrival leaves every server busy. One who finds c − 1 + m
/// customers waits for m departures. Times are in units of 1/(cμ), and sums over m leave out the customers who are turned away.
/// </summary>
internal abstract class BusyStates
{
    /// <summary>Σ π′ over m ≥ 1.</summary>
    public abstract BigFloat Waiting { get; }

    /// <summary>π′(N), or 0 without a capacity.</summary>
    public abstract BigFloat Blocked { get; }

    /// <summary>Σ π′·E[wait] = Σ m·π′.</summary>
    public abstract BigFloat TotalWait { get; }

    /// <summary>Σ π′·E[wait²] = Σ m(m + 1)·π′.</summary>
    public abstract BigFloat TotalSquaredWait { get; }

    /// <summary>π′(c − 1 + m).</summary>
    public abstract BigFloat At(int m);

    /// <summary>Σ π′(i)·p(i, j) over these states, for j = 0 to <paramref name="last"/>, which is below c.</summary>
    public abstract BigFloat[] FlowInto(Theorem31 theorem, int last);

    /// <summary>Σ π′·P(0 &lt; wait ≤ time).</summary>
    public abstract BigFloat StartedBy(BigFloat time, CancellationToken cancellation);

    /// <summary>The time at which Σ π′·P(wait &gt; time) has fallen to a level below <see cref="Waiting"/>.</summary>
    public abstract BigFloat TimeUntil(BigFloat stillWaiting, CancellationToken cancellation);
}
