using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Takes every other level out of an endless run of equal levels, again and again (Bini and Meini). After k rounds the lowest level knows
/// every excursion of up to 2ᵏ levels, so heavy traffic costs only log 1/(1 − ρ) rounds.
/// </summary>
internal static class CyclicReduction
{
    // The chance that the next step of a round goes up. It is squared in each round, so a wide margin is cheap.
    private const double Unseen = 1e-22;

    private const double Rounding = 2.3e-16;

    private const int MostRounds = 200,
        Refinements = 2;

    /// <summary>The time in each state of a level with a queue, before the chain is first below it.</summary>
    public static Block TimeBeforeFalling(LevelChain chain, CancellationToken cancellationToken)
    {
        int level = chain.Places + 1,
            size = chain.Size(level);
        var inverter = new BlockInverter(cancellationToken);
        Block up = chain.Up(level).ToDense(),
            down = chain.Down(level).ToDense(),
            within = chain.Within(level, new()),
            lowest = chain.Within(level, new()),
            rising = new(),
            falling = new(),
            spare = new();
        Block Product(Block target, Block left, Block right)
        {
            cancellationToken.ThrowIfCancellationRequested();
            target.Reset(size, size).AddProduct(left, right);
            return target;
        }

        for (int round = 0; round < MostRounds; round++)
        {
            double[] leaving = up.RowSums();
            Spans.AddMultiple(leaving, 1, down.RowSums());
            spare.Reset(size, size).Add(within);
            inverter.Invert(spare, leaving);
            Product(rising, spare, up);
            Product(falling, spare, down);
            lowest.Add(Product(spare, up, falling));

            // Only a load within rounding of 1 can end with every step going up, and it is then as near as doubles allow.
            if (Math.Min(rising.RowSums().Max(), falling.RowSums().Max()) < Unseen)
            {
                inverter.Invert(lowest, chain.Down(level).RowSums());
                return lowest;
            }

            within.Add(spare);
            within.AddProduct(down, rising);
            (up, spare) = (Product(spare, up, rising), up);
            (down, spare) = (Product(spare, down, falling), down);
        }

        throw RefusalException.TooLarge(
            Subject.Servers,
            $"The queue can grow past {Math.ScaleB(1, MostRounds):0e0} customers before it empties. Add servers, a capacity or patience."
        );
    }

    /// <summary>
    /// The same times N, less the drift of rounding. Along k phases in a row, elimination multiplies by one rounded chance k times, and the
    /// far tail raises that error to the power of its length. Iterative refinement takes it out: N gains N·(I − M·N), where M holds the
    /// rates of the level with every rise cut short by G = N·Down.
    /// </summary>
    public static Block Refined(LevelChain chain, Block times, CancellationToken cancellationToken)
    {
        int level = chain.Places + 1,
            size = times.Rows;
        var within = chain.Within(level, new());
        double[] falling = chain.Down(level).RowSums(),
            rising = chain.Up(level).RowSums();
        var refined = new Block(size, size);
        refined.Add(times);
        for (int round = 0; round < Refinements; round++)
        {
            // The chain is sure to fall, so each row of G sums to 1.
            foreach (var (state, sum) in refined.Before(falling).Index())
            {
                Spans.Scale(refined.Row(state), 1 / sum);
            }

            // Unlike other blocks it has both signs, which a product does not mind.
            var residual = chain.Up(level).Before(refined * chain.Down(level).Before(refined));
            for (int from = 0; from < size; from++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Span<double> row = residual.Row(from),
                    own = refined.Row(from);
                Spans.AddMultiple(row, -(falling[from] + rising[from]), own);
                row[from] += 1;

                // Neighbouring phases have nearly the same times, so their differences are exact.
                for (int to = 0; to < size; to++)
                {
                    for (int column = 0; within[from, to] > 0 && column < size; column++)
                    {
                        row[column] += within[from, to] * (refined[to, column] - own[column]);
                    }
                }
            }

            refined.Add(refined * residual);
        }

        // Where rates differ by many orders, the residual is noise. No drift is larger than a rounding for each state.
        bool IsDrift(int from, int to) => Math.Abs(refined[from, to] - times[from, to]) <= size * Rounding * times[from, to];
        return Enumerable.Range(0, size).All(from => Enumerable.Range(0, size).All(to => IsDrift(from, to))) ? refined : times;
    }
}
