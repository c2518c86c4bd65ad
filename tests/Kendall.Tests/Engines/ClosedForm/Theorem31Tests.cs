using static Kendall.Tests.Engines.ClosedForm.Models;

namespace Kendall.Tests.Engines.ClosedForm;

public class Theorem31Tests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void The_sums_equal_the_integrals_of_lemma_1_1_for_uniform_gaps(int servers) =>
        AssertEqualsIntegral(servers, ArrivalLaw.Uniform(0.1, 0.6), new Lemma11(servers, _ => 2, 0.1, 0.6, nodes: 32));

    [Fact]
    public void The_sums_equal_the_integrals_of_lemma_1_1_for_Erlang_gaps() =>
        AssertEqualsIntegral(3, ArrivalLaw.Erlang(2.5, 2), new Lemma11(3, t => 25 * t * Math.Exp(-5 * t), 0, 14, nodes: 96));

    [Fact]
    public void A_matrix_may_end_far_below_the_servers()
    {
        // With Poisson arrivals, p(i, i + 1) = λ/(λ + (i + 1)μ).
        var matrix = Queue(1_000_000, ArrivalLaw.Exponential(900_000)).ClosedFormTransitionMatrix(3, digits: 30);
        Assert.Equal("0.999996666677777740740864197119", matrix[2, 3].ToString());
    }

    [Fact]
    public void Gaps_of_zero_do_not_hide_the_smallest_entries()
    {
        // Half of the gaps last 200,000 services, and one of two customers outlasts them with the chance 2e^(−200000).
        var matrix = Queue(2, ArrivalLaw.Discrete([0, 200_000], [1, 1])).ClosedFormTransitionMatrix(3, digits: 12);
        Assert.Equal("1.26946096049e-86859", matrix[1, 1].ToString());
        Assert.InRange(matrix.WorkingDigits, 12, 200);
    }

    private static void AssertEqualsIntegral(int servers, ArrivalLaw law, Lemma11 integral)
    {
        var matrix = Queue(servers, law).ClosedFormTransitionMatrix(servers + 6);
        for (int i = 0; i <= matrix.States; i++)
        {
            for (int j = 0; j <= matrix.States; j++)
            {
                double expected = integral.Transition(i, j);
                Assert.Equal(expected, matrix[i, j].ToDouble(), 1e-12 * expected);
            }
        }
    }
}
