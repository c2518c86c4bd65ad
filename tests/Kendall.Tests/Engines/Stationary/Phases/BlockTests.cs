using Kendall.Numerics;

namespace Kendall.Tests.Engines.Stationary.Phases;

[Trait("Category", "Accuracy")]
public class BlockTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(7, 3, 17)]
    [InlineData(199, 131, 33)]
    public void A_product_is_the_same_at_every_width(int rows, int inner, int columns)
    {
        var (left, right) = (Filled(rows, inner), Filled(inner, columns));
        void Check<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            var product = new Block(rows, columns);
            new BlockProduct(product, left, right).Run<TLanes>();
            for (int row = 0; row < rows; row++)
            {
                Assert.Equal(right.After(left.Row(row)), product.Row(row).ToArray());
            }
        }

        Check<OneLane>();
        Check<Lanes128>();
        Check<Lanes256>();
        Check<Lanes512>();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(24)]
    [InlineData(61)]
    public void The_times_in_a_chain_that_hardly_leaks_keep_their_digits(int size)
    {
        var rates = Filled(size, size);
        double[][] rows = [.. Enumerable.Range(0, size).Select(row => rates.Row(row).ToArray())];
        double[] exits = [.. new double[size - 1], 1e-40],
            weights = [.. Enumerable.Range(1, size).Select(state => (double)state)],
            expected = new SubgeneratorSolver(rows, exits, 0).Solve(weights);
        new BlockInverter(TestContext.Current.CancellationToken).Invert(rates, exits);
        Assert.All(expected.Zip(rates.Before(weights)), pair => Near.Equal(pair.First, pair.Second, 1e-14));
    }

    // Small whole numbers, so that no order of adding rounds.
    private static Block Filled(int rows, int columns)
    {
        var (block, random) = (new Block(rows, columns), new Random(rows));
        for (int cell = 0; cell < rows * columns; cell++)
        {
            block[cell / columns, cell % columns] = random.Next(9);
        }

        return block;
    }
}
