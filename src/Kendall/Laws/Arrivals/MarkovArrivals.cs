using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>A Markovian arrival process, which speeds up as a whole when its rate is raised.</summary>
internal sealed record MarkovArrivals(ArrivalPhases Phases) : CorrelatedArrivals
{
    private const int MostPhases = 50;

    // Matrices are often copied from print, with six digits. The diagonal of D₀ is rebuilt from the rest of its row.
    private const double RowTolerance = 1e-5;

    public override int PhaseCount => Phases.Count;

    /// <summary>The law of D₀ and D₁, each row by row. If its gaps are in fact independent, it is their phase-type law.</summary>
    public static ArrivalLaw Of(Given[] d0, Given[] d1)
    {
        int count = (int)Math.Round(Math.Sqrt(d0.Length));
        if (count is 0 or > MostPhases || d0.Length != count * count || d1.Length != d0.Length)
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(d0)),
                $"d0 and d1 must be square matrices of one size, row by row, with 1 to {MostPhases} rows. They have {d0.Length} and {d1.Length} entries."
            );
        }

        Given[][] silent = [.. d0.Chunk(count)],
            arriving = [.. d1.Chunk(count)];
        double[][] moves = [.. silent.Select((row, from) => row.Select((rate, to) => to == from ? 0 : Rate(rate, nameof(d0))).ToArray())],
            arrivals = [.. arriving.Select(row => Array.ConvertAll(row, rate => Rate(rate, nameof(d1))))];
        for (int row = 0; row < count; row++)
        {
            double leaving = moves[row].Sum() + arrivals[row].Sum(),
                sum = leaving + silent[row][row].Value;
            if (!(Math.Abs(sum) <= RowTolerance * leaving))
            {
                throw RefusalException.Invalid(
                    Culprit.Law(nameof(d0)),
                    $"Row {row + 1} of d0 and d1 together sums to {sum:G6}, and must sum to 0. Its entry on the diagonal of d0 would have to be {-leaving:G10}."
                );
            }
        }

        CheckConnected(moves, arrivals);
        var phases = new ArrivalPhases(moves, arrivals);
        Require.Positive(phases.Rate, Culprit.Law(nameof(d1)), "The rate of arrivals that d1 gives");
        return Renewal(silent, arriving) is TimeLaw gaps
            ? new("map", gaps.Shape, gaps.GivenRate)
            : new("map", new MarkovArrivals(phases), phases.Rate);
    }

    public override ArrivalPhases At(double rate) => Phases.Scaled(rate / Phases.Rate);

    private static double Rate(Given rate, string matrix) =>
        Require.Between(rate.Value, 0, 1e100, Culprit.Law(matrix), "Every entry of d1, and of d0 off its diagonal,");

    private static void CheckConnected(double[][] moves, double[][] arrivals)
    {
        for (int start = 0; start < moves.Length; start++)
        {
            List<int> seen = [start];
            for (int next = 0; next < seen.Count; next++)
            {
                int from = seen[next];
                seen.AddRange([.. Enumerable.Range(0, moves.Length).Except(seen).Where(to => moves[from][to] + arrivals[from][to] > 0)]);
            }

            if (seen.Count < moves.Length)
            {
                throw RefusalException.Invalid(
                    Culprit.Law("d0"),
                    $"The phases never meet: phase {start + 1} never leads to phase {Enumerable.Range(0, moves.Length).Except(seen).First() + 1}. Every phase must be able to reach every other."
                );
            }
        }
    }

    /// <summary>The law of the gaps, if every arrival starts the next gap in the same way; otherwise null.</summary>
    private static TimeLaw? Renewal(Given[][] silent, Given[][] arriving)
    {
        Rational[] exits = [.. arriving.Select(row => Rational.Sum(row.Select(rate => rate.Fraction)))];
        int lead = Array.FindIndex(exits, exit => exit.Sign > 0);
        Rational[] start = [.. arriving[lead].Select(rate => rate.Fraction / exits[lead])];
        if (arriving.Where((row, from) => row.Where((rate, to) => rate.Fraction != exits[from] * start[to]).Any()).Any())
        {
            return null;
        }

        Given Diagonal(int phase) =>
            -exits[phase] - Rational.Sum(silent[phase].Where((_, to) => to != phase).Select(rate => rate.Fraction));
        return TimeLaw.PhaseType(
            [.. start.Select(chance => (Given)chance)],
            [.. silent.SelectMany((row, from) => row.Select((rate, to) => to == from ? Diagonal(from) : rate))]
        );
    }
}
