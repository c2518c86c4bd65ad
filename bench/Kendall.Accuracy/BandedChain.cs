using Kendall.Numerics;

namespace Kendall.Accuracy;

/// <summary>A Markov chain whose moves reach only so far, solved by Grassmann, Taksar and Heyman's elimination.</summary>
internal sealed class BandedChain(int states, int reach)
{
    private readonly double[][] rates = [.. Enumerable.Range(0, states).Select(_ => new double[(2 * reach) + 1])];

    /// <summary>Adds a move, unless it would leave the states.</summary>
    public void Add(int from, int step, double rate) => rates[from][reach + step] += from + step >= 0 && from + step < states ? rate : 0;

    /// <summary>The long-run weight of each state, with 1 for the first.</summary>
    public double[] Solve()
    {
        double[] leaving = new double[states],
            weights = new double[states];
        for (int state = states - 1; state > 0; state--)
        {
            var down = rates[state].AsSpan(0, reach);
            leaving[state] = Spans.Sum(down);
            for (int step = 1; step <= Math.Min(reach, state); step++)
            {
                Spans.AddMultiple(rates[state - step].AsSpan(step, reach), rates[state - step][reach + step] / leaving[state], down);
            }
        }

        weights[0] = 1;
        for (int state = 1; state < states; state++)
        {
            for (int step = 1; step <= Math.Min(reach, state); step++)
            {
                weights[state] += weights[state - step] * rates[state - step][reach + step] / leaving[state];
            }
        }

        return weights;
    }
}
