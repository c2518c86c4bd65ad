using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Tests.Engines.ClosedForm;

public class DeathProcessTests
{
    private const double Time = 0.75;

    private static readonly BigFloat T = Number(Time);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    public void Lemma_2_3_equals_the_integrand_of_lemma_1_1(int c)
    {
        var integral = new Lemma11(c, _ => 0, 0, 0, nodes: 64);
        for (int i = Math.Max(c - 1, 1); i < c + 8; i++)
        {
            for (int j = 0; j < c; j++)
            {
                Assert.Equal(1, DeathProcess.Lemma23(c, i, j, T).ToDouble() / integral.Given(i - 1, j, Time), 1e-13);
            }
        }
    }

    [Theory]
    [InlineData(9, 0)]
    [InlineData(9, 2)]
    [InlineData(5, 4)]
    public void Lemma_2_3_is_a_case_of_lemma_2_2(int i, int j)
    {
        const int C = 5;
        BigFloat[] rates = [.. Enumerable.Range(1, C - j).Select(k => Number(C - k))];
        Assert.Equal(DeathProcess.Lemma22(i - C + 1, Number(C), rates, T).ToString(40), DeathProcess.Lemma23(C, i, j, T).ToString(40));
    }

    [Fact]
    public void Lemma_2_2_holds_although_equation_1_lacks_a_term()
    {
        // One event at rate 3 and then none at rate 1: P(X + Z > t) − P(X > t). Equation (1) as printed would give e^(−3t) less.
        double sumIsLater = ((3 * Math.Exp(-Time)) - Math.Exp(-3 * Time)) / 2;
        Assert.Equal(sumIsLater - Math.Exp(-3 * Time), DeathProcess.Lemma22(1, Number(3), [Number(1)], T).ToDouble(), 1e-15);
    }

    [Fact]
    public void The_Erlang_law_in_special_case_iii_has_the_rate_of_one_server()
    {
        const int C = 3,
            I = 6;
        double erlang = DeathProcess.Lemma23(C, I, C - 1, T).ToDouble() / Math.Pow(C, I - C + 1) / Math.Exp(-(C - 1) * Time);
        Assert.Equal(MathNet.Numerics.Distributions.Erlang.CDF(I - C + 1, rate: 1, Time), erlang, 1e-14);
    }

    private static BigFloat Number(double value) => BigFloat.From(Rational.FromDouble(value), 256);
}
