using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// The time to absorption in a Markov chain with start α, generator T and exit rates t = −T·1, on any scale:
/// b_r = α·(s·R)ʳ·R·t, where R = (s − T)⁻¹.
/// </summary>
internal sealed class PrecisePhaseType : PreciseLaw
{
    private readonly Rational[] start;
    private readonly Rational[][] generator;
    private readonly Rational[] exits;

    /// <param name="start">The weights of the first phase, on any scale.</param>
    /// <param name="generator">T, row by row.</param>
    public PrecisePhaseType(Given[] start, Given[] generator)
    {
        var total = Rational.Sum(start.Select(weight => weight.Fraction));
        this.start = [.. start.Select(weight => weight.Fraction / total)];
        this.generator = [.. generator.Select(rate => rate.Fraction).Chunk(start.Length)];
        exits = [.. this.generator.Select(row => -Rational.Sum(row))];

        // A row that was worked out in doubles may sum to a rounding above 0. It means a phase with no exit.
        foreach (int phase in Enumerable.Range(0, exits.Length).Where(phase => exits[phase].Sign < 0))
        {
            this.generator[phase][phase] += exits[phase];
            exits[phase] = 0;
        }
    }

    public override BigFloat[] Counts(BigFloat s, int last, CancellationToken cancellation) =>
        UnscaledCounts(s / Mean(s.Precision, cancellation), last, cancellation);

    public override BigFloat[] Transforms(BigFloat s, int last, CancellationToken cancellation)
    {
        var rate = s / Mean(s.Precision, cancellation);
        return Sequence(BigFloat.From(1, s.Precision), last, (_, j) => UnscaledCounts(rate * j, 0, cancellation)[0], cancellation);
    }

    public override double Multiplications(double transforms, double counts)
    {
        // A chain that only moves forward needs no elimination, and its zeros cost little.
        double phases = start.Length,
            moves = generator.Sum(row => row.Count(rate => rate.Sign != 0));
        bool forward = generator.Index().All(row => row.Item.Take(row.Index).All(rate => rate.Sign == 0));
        double solve = (4 * phases) + (forward ? moves + (phases * phases / 10) : phases * phases);
        return ((transforms + 2) * ((3 * solve) + (forward ? 0 : phases * phases * phases / 3))) + (counts * solve);
    }

    private static BigFloat[] Rounded(Rational[] values, int precision) => [.. values.Select(value => BigFloat.From(value, precision))];

    /// <summary>Replaces x by R·x.</summary>
    private static void Solve(BigFloat[][] factors, BigFloat[] x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            x[i] -= BigFloat.Sum(Enumerable.Range(0, i).Select(j => factors[i][j] * x[j]));
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] = (x[i] - BigFloat.Sum(Enumerable.Range(i + 1, x.Length - i - 1).Select(j => factors[i][j] * x[j]))) / factors[i][i];
        }
    }

    private BigFloat[] UnscaledCounts(BigFloat s, int last, CancellationToken cancellation)
    {
        var factors = Factor(s, cancellation);
        var (weights, x) = (Rounded(start, s.Precision), Rounded(exits, s.Precision));
        return Sequence(Next(), last, (_, _) => Next(), cancellation);

        BigFloat Next()
        {
            Solve(factors, x);
            var count = BigFloat.Sum(weights.Zip(x, (weight, value) => weight * value));
            x = [.. x.Select(value => value * s)];
            return count;
        }
    }

    /// <summary>α·(−T)⁻¹·1.</summary>
    private BigFloat Mean(int precision, CancellationToken cancellation)
    {
        BigFloat[] times = [.. start.Select(_ => BigFloat.From(1, precision))];
        Solve(Factor(BigFloat.From(0, precision), cancellation), times);
        return BigFloat.Sum(Rounded(start, precision).Zip(times, (weight, time) => weight * time));
    }

    /// <summary>The LU factors of s − T in one array. Its diagonal dominates, so no pivots are needed.</summary>
    private BigFloat[][] Factor(BigFloat s, CancellationToken cancellation)
    {
        BigFloat[][] rows =
        [
            .. generator.Select((row, i) => Rounded(row, s.Precision).Select((rate, j) => i == j ? s - rate : -rate).ToArray()),
        ];
        for (int k = 0; k < rows.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var row in rows.Skip(k + 1).Where(row => !row[k].IsZero))
            {
                row[k] /= rows[k][k];
                for (int j = k + 1; j < row.Length; j++)
                {
                    row[j] -= row[k] * rows[k][j];
                }
            }
        }

        return rows;
    }
}
