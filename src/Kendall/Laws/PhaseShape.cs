using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// The time to absorption of a Markov chain with start α and generator T: A*(s) = α(sI − T)⁻¹t, where t holds the exit rates.
/// With M = s(sI − T)⁻¹, the chance of r events or more is αMʳ1.
/// </summary>
internal sealed class PhaseShape : Shape
{
    private const int MostListed = 50;

    private readonly double[] first,
        exits,
        ones,
        timeLeft;
    private readonly double[][] moves;

    /// <param name="start">α.</param>
    /// <param name="generator">T, row by row.</param>
    public PhaseShape(Given[] start, Given[] generator)
    {
        (Start, Generator) = (start, generator);
        int n = Require.Between(start.Length, 1, MostListed, Culprit.Law(nameof(start)), "The number of phases");
        if (generator.Length != n * n)
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(generator)),
                $"A generator for {n} phases has {n * n} entries, row by row, not {generator.Length}."
            );
        }

        Require.Between(start.Sum(chance => chance.Value), 1 - 1e-6, 1 + 1e-6, Culprit.Law(nameof(start)), "The sum of the start chances");
        first = Weights.Normalized(start, n, "phases");
        moves = [.. generator.Chunk(n).Select((row, i) => row.Select((rate, j) => Entry(rate.Value, i == j)).ToArray())];
        exits = [.. generator.Chunk(n).Select(Exit)];
        ones = [.. Enumerable.Repeat(1.0, n)];
        timeLeft = Shifted(0).Solve(ones);
        if (!timeLeft.All(time => time < 1e100))
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(generator)),
                $"Some phase can never be left for good. Each must lead to a row whose sum is below 0."
            );
        }

        double mean = Spans.Dot(first, timeLeft);
        Mean = new(mean, MeanAsFraction);
        Array.ForEach([exits, .. moves], rates => Spans.Scale(rates, mean));
        Spans.Scale(timeLeft, 1 / mean);
        Scv = (2 * Spans.Dot(first, Shifted(0).Solve(timeLeft))) - 1;
    }

    public Given[] Start { get; }

    public Given[] Generator { get; }

    /// <summary>The mean before rescaling.</summary>
    public Given Mean { get; }

    public override double Scv { get; }

    public override PreciseLaw ToPrecise() => new PrecisePhaseType(Start, Generator);

    public override bool IsExponential => PhaseCount == 1;

    public override int PhaseCount => ToPhases().Count;

    protected override IEnumerable<object> Parameters => first.Concat(moves.SelectMany(row => row)).Cast<object>();

    private PhaseType Phases => field ??= PhaseType.Reachable(first, moves, exits);

    private Walk Walker => field ??= new(Phases);

    public override PhaseType ToPhases() => Phases;

    public override Split SplitAt(double time) => Phases.SplitAt(time);

    public override double Draw(RandomStream random) => Walker.Draw(random);

    public override Transform TransformAt(double s)
    {
        var solver = Shifted(s);
        return new(
            Spans.Dot(first, solver.Solve(exits)),
            s * Spans.Dot(first, solver.Solve(ones)),
            s * Spans.Dot(first, solver.Solve(timeLeft)) * s
        );
    }

    public override void AddCounts(double s, CountBuilder counts)
    {
        counts.Expect(-Math.Log(counts.Smallest) * (1 + (s * timeLeft.Max())));
        var solver = Shifted(s);
        double[] ends = solver.Solve(exits),
            chances = [.. first],
            next = [.. first];
        double[][] columns = [.. ones.Select((_, j) => solver.Solve([.. ones.Select((_, i) => i == j ? s : 0)]))];
        double[] stays = [.. columns.Select((column, i) => column[i])];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i][i] = 0;
        }

        double[] leaves = [.. ends.Select((end, i) => end + columns.Sum(column => column[i]))];
        for (int r = 0; r < counts.Limit; r++)
        {
            counts.Cancellation.ThrowIfCancellationRequested();
            counts.Add(r, Spans.Dot(chances, ends));
            for (int j = 0; j < next.Length; j++)
            {
                double kept = new Discount(stays[j], leaves[j]).Times(chances[j]) + Spans.Dot(chances, columns[j]);
                next[j] = kept < counts.Smallest ? 0 : kept;
            }

            (chances, next) = (next, chances);
            if (Spans.Dot(chances, ones) == 0)
            {
                return;
            }
        }

        // (I − σM)⁻¹ = I + sσ(suI − T)⁻¹, which sums the tail in closed form; σ = 1 gives (I − M)⁻¹.
        double[] Step(double[] vector) => [.. solver.Solve(vector).Select(x => s * x)];
        double[] SumPowers(double[] vector, Discount by) =>
            [.. Shifted(s * by.U).Solve(vector).Zip(vector, (x, own) => own + (s * by.Sigma * x))];
        double[] discounted = Step(SumPowers(ones, counts.Discount));
        counts.AddFar(Spans.Dot(chances, ones), Spans.Dot(chances, discounted), Spans.Dot(chances, Step(SumPowers(discounted, new(1, 0)))));
    }

    private static double Entry(double rate, bool onDiagonal) =>
        onDiagonal
            ? Require.Between(rate, -1e100, -1e-100, Culprit.Law("generator"), "An entry on the generator's diagonal")
            : Require.Between(rate, 0, 1e100, Culprit.Law("generator"), "An entry off the generator's diagonal");

    // Summed exactly, since −0.3 + 0.1 + 0.2 is not 0 in doubles.
    private static double Exit(Given[] row, int index)
    {
        double exit = -Rational.Sum(row.Select(rate => rate.Fraction)).ToDouble();
        return exit >= 1e-15 * row[index].Value
            ? Math.Max(exit, 0)
            : throw RefusalException.Invalid(
                Culprit.Law("generator"),
                $"Row {index + 1} of the generator sums to {-exit}. Each row must sum to 0 or less."
            );
    }

    private SubgeneratorSolver Shifted(double s) => new(moves, exits, s);

    // Gauss-Jordan elimination on T·x = −1. No pivot is 0, because every phase leads to an exit.
    private Rational MeanAsFraction()
    {
        Rational[][] rows = [.. Generator.Chunk(Start.Length).Select(row => row.Select(rate => rate.Fraction).Append(-1).ToArray())];
        for (int k = 0; k < rows.Length; k++)
        {
            Rational[] pivot = [.. rows[k].Select(entry => entry / rows[k][k])];
            rows =
            [
                .. rows.Select(
                    (row, i) =>
                        i == k ? pivot
                        : row[k].Sign == 0 ? row
                        : [.. row.Zip(pivot, (x, y) => x - (row[k] * y))]
                ),
            ];
        }

        return Weights.MeanAsFraction(Start, rows.Select(row => row[^1]));
    }

    /// <summary>Follows the chain from phase to phase until it leaves.</summary>
    private sealed class Walk
    {
        private const int MostStepsOnAverage = 1000;

        private readonly WeightedChoice first;
        private readonly WeightedChoice[] next;
        private readonly double[] leaving;

        public Walk(PhaseType chain)
        {
            first = new(chain.Start);
            next = [.. chain.Moves.Zip(chain.Exits, (row, exit) => new WeightedChoice([.. row, exit]))];
            leaving = [.. chain.Moves.Zip(chain.Exits, (row, exit) => row.Sum() + exit)];
            if (Spans.Dot(chain.Start, new SubgeneratorSolver(chain.Moves, chain.Exits, 0).Solve(leaving)) > MostStepsOnAverage)
            {
                throw RefusalException.TooLarge(
                    Culprit.Law("generator"),
                    $"The phase-type law changes phase over {MostStepsOnAverage:N0} times in one draw, which is too slow to simulate. Merge the phases that swap fastest."
                );
            }
        }

        public double Draw(RandomStream random)
        {
            double time = 0;
            for (int phase = first.Next(random); phase < next.Length; phase = next[phase].Next(random))
            {
                time += random.Exponential() / leaving[phase];
            }

            return time;
        }
    }
}
