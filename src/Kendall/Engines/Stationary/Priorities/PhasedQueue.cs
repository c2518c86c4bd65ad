using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A <see cref="GroupQueue"/> under bursts. With x(h) the chances of h waiting and each phase, x(h) = x(h − 1)·R(h), and the R follow from
/// the top down. x(0) is then whatever makes all the x add up to the chances of the phases while every place is taken.
/// </summary>
internal sealed class PhasedQueue : GroupQueue
{
    private const double MostCells = 2e7;

    private readonly ArrivalPhases all;
    private readonly double[][] levels;
    private readonly double arriving;

    public PhasedQueue(QueueModel plain, double share, double[] whenFull, CancellationToken cancellationToken)
    {
        all = plain.Arrivals.ToPhases();
        levels = Solve(
            all.Thinned(share),
            waiting => plain.FullRate + (waiting * plain.AbandonRate),
            least: 0,
            (ratios, _) => AddingUpTo(whenFull, ratios),
            cancellationToken
        );
        arriving = levels.Sum(level => Spans.Dot(level, all.Rates));
        MeanWait = levels.Select((level, waiting) => waiting * level.Sum()).Sum() / (share * arriving);
    }

    public override double MeanWait { get; }

    public override double Longest => levels.Length - 1;

    /// <summary>The chances of the phases while every place is taken, up to a factor.</summary>
    public static double[] PhasesWhenFull(QueueModel plain, CancellationToken cancellationToken)
    {
        var (phases, rates) = (plain.Arrivals.ToPhases(), DeathRates.Of(plain));
        if (!plain.IsStable)
        {
            return phases.TimeAverage;
        }

        double[] full = new double[phases.Count];
        var levels = Solve(
            phases,
            present => rates[present] * plain.Arrivals.Rate,
            plain.Places,
            (_, atEmpty) => ArrivalPhases.Stationary(atEmpty),
            cancellationToken
        );
        Array.ForEach(levels, level => Spans.AddMultiple(full, 1, level));
        return full;
    }

    public override double[][] Ahead(int most, CancellationToken cancellationToken)
    {
        double[][] found = Array.ConvertAll(levels[..Math.Min(most + 1, levels.Length)], level => Times(level, all.Arrivals));
        return [.. all.Rates.Select((_, phase) => Array.ConvertAll(found, level => level[phase] / arriving))];
    }

    /// <summary>The levels from the least one up, to where they no longer matter beside those.</summary>
    /// <param name="phases">The arrivals.</param>
    /// <param name="leaving">The rate from a level to the one below.</param>
    /// <param name="least">The first level that is wanted.</param>
    /// <param name="first">Gives level 0, from the ratios and the rates among its phases while the chain is watched only there.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    private static double[][] Solve(
        ArrivalPhases phases,
        Func<int, double> leaving,
        int least,
        Func<double[][][], double[][], double[]> first,
        CancellationToken cancellationToken
    )
    {
        for (int beyond = 64; ; beyond *= 2)
        {
            int top = Limits.CheckStates(least + beyond, (int)(MostCells / (20 + Math.Pow(phases.Count, 2))), Subject.Classes);
            var ratios = new double[top][][];
            double[][] returning = phases.Arrivals;
            double[][] Within() => [.. phases.Moves.Zip(returning, (silent, back) => silent.Zip(back, (x, y) => x + y).ToArray())];
            for (int level = top; level > 0; level--)
            {
                cancellationToken.ThrowIfCancellationRequested();
                double down = leaving(level);
                var stays = new SubgeneratorSolver(Within(), Array.ConvertAll(phases.Rates, _ => down), 0);
                double[][] times = Transposed([.. Identity(phases.Count).Select(unit => stays.Solve(unit))]);
                ratios[level - 1] = Array.ConvertAll(phases.Arrivals, row => Times(row, times));
                returning = Array.ConvertAll(ratios[level - 1], row => Spans.Times(row, down));
            }

            // Each level is kept at a size of 1, since they may span more than a double can.
            var (levels, logs) = (new double[top + 1][], new double[top + 1]);
            for (int level = 0; level <= top; level++)
            {
                double[] own = level == 0 ? first(ratios, Within()) : Times(levels[level - 1], ratios[level - 1]);
                double size = Math.Max(own.Sum(), 1e-300);
                (levels[level], logs[level]) = (Spans.Times(own, 1 / size), Math.Log(size) + (level == 0 ? 0 : logs[level - 1]));
            }

            double peak = logs[least..].Max();
            if (logs[top] < peak + Math.Log(Tail))
            {
                return [.. levels[least..].Zip(logs[least..], (level, log) => Spans.Times(level, Math.Exp(log - peak)))];
            }
        }
    }

    /// <summary>The x with x·(I + R(1) + R(1)·R(2) + …) = sum, up to a factor.</summary>
    private static double[] AddingUpTo(double[] sum, double[][][] ratios)
    {
        int size = sum.Length;
        var (reach, unit) = (Identity(size), 1.0);
        for (int level = ratios.Length - 1; level >= 0; level--)
        {
            reach = Array.ConvertAll(ratios[level], row => Times(row, reach));
            double scale = 1 / (unit + reach.Max(row => row.Max()));
            for (int phase = 0; phase < size; phase++)
            {
                reach[phase][phase] += unit;
                Spans.Scale(reach[phase], scale);
            }

            unit *= scale;
        }

        // Gauss and Jordan's elimination. A queue that is never empty has forgotten x(0), and any will do where a pivot is lost.
        double[][] rows = [.. Transposed(reach).Zip(sum, (row, own) => (double[])[.. row, own])];
        for (int pivot = 0; pivot < size; pivot++)
        {
            int best = Enumerable.Range(pivot, size - pivot).MaxBy(row => Math.Abs(rows[row][pivot]));
            (rows[pivot], rows[best]) = (rows[best], rows[pivot]);
            Spans.Scale(rows[pivot], Math.Abs(rows[pivot][pivot]) > 1e-14 ? 1 / rows[pivot][pivot] : 0);
            foreach (double[] row in rows.Where(row => row != rows[pivot]))
            {
                Spans.AddMultiple(row, -row[pivot], rows[pivot]);
            }
        }

        double[] x = Array.ConvertAll(rows, row => Math.Max(row[size], 0));
        return x.Sum() > 0 ? x : sum;
    }

    private static double[] Times(double[] row, double[][] matrix)
    {
        double[] product = new double[matrix.Length];
        for (int from = 0; from < row.Length; from++)
        {
            Spans.AddMultiple(product, row[from], matrix[from]);
        }

        return product;
    }

    private static double[][] Identity(int size) =>
        [.. Enumerable.Range(0, size).Select(one => Enumerable.Range(0, size).Select(other => one == other ? 1.0 : 0).ToArray())];

    private static double[][] Transposed(double[][] matrix) =>
        [.. matrix.Select((_, column) => Array.ConvertAll(matrix, row => row[column]))];
}
