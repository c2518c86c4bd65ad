namespace Kendall.Numerics;

/// <summary>
/// Solves (sI − T)·x = y, where T holds the rates among transient states. Each pivot is rebuilt as a sum of rates,
/// as in Grassmann-Taksar-Heyman elimination, so nothing is subtracted and every entry of x keeps its relative accuracy.
/// </summary>
internal sealed class SubgeneratorSolver
{
    private readonly double[][] factors;

    /// <param name="moves">The rates between different states; the diagonal is ignored.</param>
    /// <param name="exits">The rate from each state to absorption.</param>
    /// <param name="s">The shift, 0 or more.</param>
    public SubgeneratorSolver(double[][] moves, double[] exits, double s)
    {
        factors = [.. moves.Select(row => (double[])row.Clone())];
        double[] leaks = [.. exits.Select(exit => exit + s)];
        for (int k = 0; k < factors.Length; k++)
        {
            var onward = factors[k].AsSpan(k + 1);
            factors[k][k] = leaks[k] + CompensatedSum.Of(onward);
            for (int i = k + 1; i < factors.Length; i++)
            {
                double share = factors[i][k] /= factors[k][k];
                if (share != 0)
                {
                    leaks[i] += share * leaks[k];
                    Spans.AddMultiple(factors[i].AsSpan(k + 1), share, onward);
                }
            }
        }
    }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = right.ToArray();
        for (int i = 1; i < x.Length; i++)
        {
            x[i] += Spans.Dot(factors[i].AsSpan(0, i), x);
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] = (x[i] + Spans.Dot(factors[i].AsSpan(i + 1), x.AsSpan(i + 1))) / factors[i][i];
        }

        return x;
    }
}
