namespace Kendall;

/// <summary>
/// The long-run chance of each number of customers, waiting or in service. Where each server has its own line, it is the number at one
/// server. Exact chances keep their relative accuracy down to 1e-100; much smaller ones are given as 0.
/// </summary>
public sealed class StateDistribution
{
    private const double UnseenMass = 1e-12;

    private readonly Func<int, double> atArrival,
        timeAverage;
    private readonly Func<double, int> lastStateWithMass;

    /// <param name="atArrival">The chance of a state as arrivals find it.</param>
    /// <param name="timeAverage">Its share of the time.</param>
    /// <param name="lastStateWithMass">The least state beyond which each of the two holds no more than a given mass.</param>
    internal StateDistribution(Func<int, double> atArrival, Func<int, double> timeAverage, Func<double, int> lastStateWithMass) =>
        (this.atArrival, this.timeAverage, this.lastStateWithMass) = (atArrival, timeAverage, lastStateWithMass);

    /// <summary>Whether the chances were solved for. If not, they were simulated.</summary>
    public bool IsExact { get; internal init; } = true;

    /// <summary>
    /// The last state that matters: beyond it, each distribution holds less than 1e-12. It is at most <see cref="int.MaxValue"/>.
    /// </summary>
    public int LastLikelyState => lastStateWithMass(UnseenMass);

    /// <summary>
    /// The last state that is quick to list. One server with a heavy tail of service has likely states beyond it. Each of those takes a
    /// fraction of a millisecond, and has only an absolute accuracy.
    /// </summary>
    public int LastAffordableState { get; internal init; } = int.MaxValue;

    /// <summary>The chance that an arrival, or an arriving batch, finds this many customers.</summary>
    public double AtArrival(int customers) => Limits.Reported(atArrival(Require.State(customers)));

    /// <summary>The share of time with this many customers.</summary>
    public double TimeAverage(int customers) => Limits.Reported(timeAverage(Require.State(customers)));

    /// <summary>Whether the chances are exact or simulated, and how far they run.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{(IsExact ? "exact" : "simulated")} chances of 0 to {LastLikelyState} customers");

    /// <summary>The least state with no more than some mass beyond it. Far states are asked only if need be.</summary>
    internal static int LastWithMass(Func<int, double> beyond, double mass)
    {
        long below = -1,
            last = 0;
        while (last < int.MaxValue && beyond((int)last) > mass)
        {
            (below, last) = (last, (2 * last) + 1);
        }

        while (last - below > 1)
        {
            long middle = (below + last) / 2;
            (below, last) = beyond((int)middle) > mass ? (middle, last) : (below, middle);
        }

        return (int)last;
    }
}
