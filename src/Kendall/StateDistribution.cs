using Kendall.Stationary;

namespace Kendall;

/// <summary>
/// The long-run chance of each number of customers, waiting or in service. Chances keep their relative accuracy down to 1e-100;
/// much smaller ones are given as 0.
/// </summary>
public sealed class StateDistribution
{
    private const double UnseenMass = 1e-12;

    private readonly SteadyState state;

    internal StateDistribution(SteadyState state) => this.state = state;

    /// <summary>
    /// The last state that matters: beyond it, each distribution holds less than 1e-12. It is at most <see cref="int.MaxValue"/>.
    /// </summary>
    public int LastLikelyState => state.LastStateWithMass(UnseenMass);

    /// <summary>The chance that an arrival, or an arriving batch, finds this many customers.</summary>
    public double AtArrival(int customers) => Limits.Reported(state.AtArrival(Require.State(customers)));

    /// <summary>The share of time with this many customers.</summary>
    public double TimeAverage(int customers) => Limits.Reported(state.TimeAverage(Require.State(customers)));
}
