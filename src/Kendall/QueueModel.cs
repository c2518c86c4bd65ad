using Kendall.Engines;
using Kendall.Questions;

namespace Kendall;

// The questions that a caller can put to it. Its data are in Model/.
public sealed partial record QueueModel
{
    /// <summary>The steady-state measures: waits, queue lengths and losses. They are exact wherever a method exists.</summary>
    /// <exception cref="RefusalException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public QueueMeasures Solve(CancellationToken cancellationToken = default) => this.Measures(cancellationToken);

    /// <summary>The chance of each number of customers, as arrivals find it and over time.</summary>
    /// <exception cref="RefusalException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public StateDistribution SolveDistribution(CancellationToken cancellationToken = default) => this.Distribution(cancellationToken);

    /// <summary>
    /// The chances p(i,j) that an arrival finds j customers when the one before found i, as rows i and columns j from 0 to
    /// <paramref name="states"/>, or to the capacity if that is less. The queue need not be stable.
    /// </summary>
    /// <exception cref="RefusalException">The model is contradictory, is not the paper's queue, or is past a limit.</exception>
    public double[][] TransitionMatrix(int states, CancellationToken cancellationToken = default)
    {
        CheckConsistent();
        return Transitions.Of(this, Require.MatrixStates(states), cancellationToken);
    }
}
