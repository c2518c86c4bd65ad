using Kendall.Numerics;
using PeterO.Numbers;

namespace Kendall.Tests.Numerics;

[Trait("Category", "Accuracy")]
public class KernelTests
{
    [Fact]
    public void Adding_a_multiple_touches_exactly_its_span_at_every_length()
    {
        for (int length = 0; length <= 3 * Simd.MostLanes; length++)
        {
            double[] target = [.. Enumerable.Repeat(1.0, length + 2)],
                source = [.. Enumerable.Range(0, length + 2).Select(i => (double)i)];
            Spans.AddMultiple(target.AsSpan(1, length), 3, source);
            Assert.Equal([1, .. Enumerable.Range(0, length).Select(i => 1.0 + (3 * i)), 1], target);
        }
    }

    [Fact]
    public void The_matrix_is_binomial_at_every_size_around_the_vector_width()
    {
        // With a fixed gap and a server each, every customer stays with the same chance.
        for (int servers = 1; servers <= 5 * Simd.MostLanes; servers++)
        {
            double[][] matrix = new QueueModel
            {
                Servers = servers,
                Arrivals = ArrivalLaw.Deterministic(2),
                ServiceRate = 1,
            }.TransitionMatrix(servers - 1);
            for (int i = 0; i < servers; i++)
            {
                double expected = Math.Pow(1 - Math.Exp(-0.5), i + 1);
                for (int j = 0; j <= Math.Min(i + 1, servers - 1); expected *= (i + 1.0 - j) / ++j / (Math.Exp(0.5) - 1))
                {
                    Near.Equal(expected, matrix[i][j], 1e-13);
                }
            }
        }
    }

    [Fact]
    public void Functions_near_zero_keep_their_relative_accuracy()
    {
        var precise = EContext.ForPrecision(250);
        for (double size = 1e-14; size < 50; size *= 1.37)
        {
            var x = EFloat.FromDouble(size);
            EFloat fall = EFloat.One.Subtract(x.Negate().Exp(precise)),
                log = EFloat.One.Add(x).Log(precise);
            Near.Equal(fall.ToDouble(), Elementary.OneMinusExp(size), 1e-15);
            Near.Equal(x.Subtract(fall).ToDouble(), Elementary.ExpRemainder(size), 1e-15);
            Near.Equal(log.ToDouble(), Elementary.LogOnePlus(size), 1e-15);
            Near.Equal(x.Subtract(log).ToDouble(), Elementary.LogRemainder(size), 2e-15);
        }
    }

    [Theory]
    [InlineData(28.8, "144/5")]
    [InlineData(1.0 / 3, "1/3")]
    [InlineData(-100.0 / 1800, "-1/18")]
    [InlineData(0.123456789012, "30864197253/250000000000")]
    [InlineData(1e20, "100000000000000000000")]
    public void A_double_is_read_as_the_number_that_was_meant(double value, string exact)
    {
        Assert.Equal(exact, Rational.FromDouble(value).ToString());
        Assert.Equal(value, Rational.FromDouble(value).ToDouble());
    }
}
