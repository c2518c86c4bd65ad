using System.Globalization;
using Kendall.Numerics;
using PeterO.Numbers;

namespace Kendall.Tests.Numerics;

/// <summary>Each result must agree with PeterO.Numbers to as many bits as it claims, and must claim nearly all of its precision.</summary>
public class BigFloatTests
{
    private const int OracleDigits = 150;

    private static readonly EContext Oracle = EContext.ForPrecision(OracleDigits).WithUnlimitedExponents();

    [Fact]
    public void Products_and_quotients_keep_their_precision()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            var (x, y, bits) = (Fraction(), Fraction(), random.Next(64, 400));
            AssertAgrees(Exact(x * y), BigFloat.From(x, bits) * BigFloat.From(y, bits), bits - 6);
            AssertAgrees(Exact(x / y), BigFloat.From(x, bits) / BigFloat.From(y, bits), bits - 6);
        }

        Rational Fraction() => new(random.NextInt64(long.MinValue, long.MaxValue), random.NextInt64(1, long.MaxValue));
    }

    [Fact]
    public void The_error_bound_holds_through_any_chain_of_operations()
    {
        var random = new Random(7);
        for (int chain = 0; chain < 300; chain++)
        {
            Rational exact = 1;
            var value = BigFloat.From(exact, 64);
            for (int step = 0; step < 12; step++)
            {
                // Half of the operands are close to the value, so that differences cancel.
                var operand = new Rational(random.Next(1, 2000), random.Next(1, 2000));
                operand = random.Next(2) == 0 ? operand : exact * (1 + (operand / (1L << random.Next(30))));
                var rounded = BigFloat.From(operand, 64);
                (exact, value) = random.Next(4) switch
                {
                    0 => (exact + operand, value + rounded),
                    1 when exact != operand => (exact - operand, value - rounded),
                    2 => (exact * 7 / 3, value * 7 / 3),
                    _ => (operand / exact, rounded / value),
                };
                if (value.CorrectBits > 0)
                {
                    AssertAgrees(Exact(exact), value, 0);
                }
            }
        }
    }

    [Fact]
    public void Exp_log_and_sqrt_keep_their_precision()
    {
        var random = new Random(11);
        for (int trial = 0; trial < 25; trial++)
        {
            var (x, bits) = (new Rational(random.Next(1, 1_000_000), 7L << random.Next(30)), random.Next(64, 400));

            // The oracle's Exp is good to only half of its digits near 0, so it is asked away from there.
            var exp = Exact(-x - 2).Exp(Oracle).Multiply(Exact(2).Exp(Oracle), Oracle);
            AssertAgrees(exp, BigFloat.Exp(BigFloat.From(-x, bits)), bits - 24);
            AssertAgrees(Exact(x + 2).Log(Oracle), BigFloat.Log(BigFloat.From(x + 2, bits)), bits - 10);
            AssertAgrees(Exact(x).Sqrt(Oracle), BigFloat.Sqrt(BigFloat.From(x, bits)), bits - 10);
        }
    }

    [Fact]
    public void Log_undoes_exp_at_two_thousand_digits()
    {
        var x = BigFloat.From(new Rational(-22, 7), 6700);
        Assert.Equal(x.ToString(2000), BigFloat.Log(BigFloat.Exp(x)).ToString(2000));
    }

    [Fact]
    public void A_difference_knows_how_much_cancelled()
    {
        var third = BigFloat.From(new Rational(1, 3), 200);
        Assert.InRange((third + (third * BigFloat.PowerOfTwo(-150)) - third).CorrectBits, 45, 51);
        Assert.Equal(0, (third - third).Sign);
        Assert.Equal(0, (1 / (third - third)).CorrectBits);
        Assert.Equal(0, (BigFloat.Unknown * 0).CorrectBits);
    }

    [Fact]
    public void Exp_of_a_huge_negative_number_is_negligible_but_not_zero()
    {
        var tiny = BigFloat.Exp(BigFloat.From(Rational.FromDouble(-1e90), 100));
        Assert.Equal(0, tiny.CorrectBits);
        Assert.InRange((1 - tiny).CorrectBits, 95, 101);
    }

    [Theory]
    [InlineData("0", 5, "0")]
    [InlineData("2.5", 4, "2.500")]
    [InlineData("-1234.56", 4, "-1235")]
    [InlineData("1234.56", 3, "1.23e3")]
    [InlineData("0.9996", 3, "1.00")]
    [InlineData("0.9994", 3, "0.999")]
    [InlineData("0.99999999999999999999994", 23, "0.99999999999999999999994")]
    [InlineData("0.999999999999999999996", 20, "1.0000000000000000000")]
    [InlineData("0.99999999999999999996", 20, "0.99999999999999999996")]
    [InlineData("9.6", 1, "1e1")]
    [InlineData("0.000012349", 4, "0.00001235")]
    [InlineData("0.000001", 2, "1.0e-6")]
    [InlineData("7.77e-3000", 2, "7.8e-3000")]
    public void Text_has_exactly_the_digits_asked_for(string number, int digits, string expected)
    {
        Assert.True(Rational.TryParse(number, out var value));
        Assert.Equal(expected, BigFloat.From(value, 200).ToString(digits));
    }

    [Fact]
    public void A_root_is_enclosed()
    {
        var root = BigFloatRoot.Find(x => (2 - (x * x), -2 * x), low: 0, high: 2, precision: 400, CancellationToken.None);
        AssertAgrees(EDecimal.FromInt32(2).Sqrt(Oracle), root, 380);
    }

    private static EDecimal Exact(Rational x) =>
        EDecimal
            .FromString(x.Numerator.ToString(CultureInfo.InvariantCulture))
            .Divide(EDecimal.FromString(x.Denominator.ToString(CultureInfo.InvariantCulture)), Oracle);

    private static void AssertAgrees(EDecimal expected, BigFloat actual, int leastBits)
    {
        var midpoint = EDecimal.FromString(actual.ToString(OracleDigits));
        double error = midpoint.Subtract(expected).Divide(midpoint, Oracle).Abs().ToDouble();
        Assert.InRange(actual.CorrectBits, leastBits, double.PositiveInfinity);
        double claimed = double.Exp2(-actual.CorrectBits) + Math.Pow(10, 2 - OracleDigits);
        Assert.True(error <= claimed, $"{midpoint} should be {expected}, to {actual.CorrectBits:F0} bits.");
    }
}
