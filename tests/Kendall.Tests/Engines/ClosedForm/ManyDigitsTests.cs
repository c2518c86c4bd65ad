using Kendall.Engines;
using Kendall.Numerics;
using static Kendall.Tests.Engines.ClosedForm.Models;

namespace Kendall.Tests.Engines.ClosedForm;

public class ManyDigitsTests
{
    /// <summary>With Poisson arrivals the queue is a birth-death chain, whose distribution is a list of exact fractions.</summary>
    [Theory]
    [InlineData(1, 1, 0.5, 40)]
    [InlineData(4, 4, 3.9, 40)]
    [InlineData(5, 40, 4.7, 1000)]
    [InlineData(5, 90, 0.000005, 40)]
    [InlineData(12, 50, 12, 40)]
    [InlineData(6, 60, 6_000_000, 40)]
    public void Every_digit_of_a_finite_Poisson_queue_is_right(int servers, int capacity, double rate, int digits)
    {
        List<Rational> weights = [1];
        for (int n = 1; n <= capacity; n++)
        {
            weights.Add(weights[^1] * Rational.FromDouble(rate) / Math.Min(n, servers));
        }

        var total = Rational.Sum(weights);
        var solution = Queue(servers, ArrivalLaw.Exponential(rate), capacity).SolveClosedForm(digits);
        Assert.All(weights, (weight, n) =>
        {
            AssertDigits(weight / total, solution.AtArrival(n), digits);
            AssertDigits(weight / total, solution.TimeAverage(n), digits);
        });
        AssertDigits(Rational.Sum(weights.Select((weight, n) => Math.Max(n - servers, 0) * weight)) / total, solution.MeanInQueue, digits);
        AssertDigits(0, solution.TimeAverage(capacity + 1), digits);
    }

    /// <summary>In M/M/2, σ = ρ and p(n) = 2ρⁿ(1 − ρ)/(1 + ρ). At ρ = 1/2, c(1 − σ) is whole and the geometric sum is 0/0.</summary>
    [Theory]
    [InlineData("0.000001")]
    [InlineData("0.5")]
    [InlineData("0.5000000000000000000000000000000000000001")]
    [InlineData("0.999999")]
    [InlineData("0.9999999999999999999999999999999999999999")]
    public void Every_digit_of_an_unlimited_Poisson_queue_is_right(string load)
    {
        Assert.True(Rational.TryParse(load, out var rho));
        var solution = Queue(2, ArrivalLaw.Exponential(1).WithRate(2 * rho)).SolveClosedForm(60);
        var empty = (1 - rho) / (1 + rho);
        AssertDigits(rho, solution.Sigma!.Value, 60);
        AssertDigits(empty, solution.AtArrival(0), 60);
        AssertDigits(empty, solution.TimeAverage(0), 60);
        AssertDigits(Enumerable.Repeat(rho, 90).Aggregate(2 * empty, (product, factor) => product * factor), solution.TimeAverage(90), 60);
        AssertDigits(2 * rho / (1 - (rho * rho)), solution.MeanInSystem, 60);
        AssertDigits(1 - (2 * rho * rho / (1 + rho)), solution.ServiceLevel(0), 60);
        AssertDigits(1, solution.ServiceLevel(1e300), 60);
    }

    [Theory]
    [MemberData(nameof(AgreementTests.Families), MemberType = typeof(AgreementTests))]
    public void More_digits_confirm_fewer(int family)
    {
        foreach (var (rate, capacity) in new (double, int?)[] { (0.04, null), (3.96, null), (0.04, 20), (40, 20) })
        {
            var model = Queue(4, RandomLaw(family, new Random(family)).WithRate(rate), capacity);
            Assert.All(Results(model, 30).Zip(Results(model, 70)), pair =>
            {
                Assert.True(Rational.TryParse(pair.Second.ToString(), out var longer));
                AssertDigits(longer, pair.First, 30);
            });
        }

        static PreciseNumber[] Results(QueueModel model, int digits)
        {
            var solution = model.SolveClosedForm(digits);
            return
            [
                solution.TimeAverage(0),
                solution.AtArrival(19),
                solution.WaitStandardDeviation,
                solution.ServiceLevel(0.01),
                solution.WaitPercentile(0.999),
            ];
        }
    }

    [Fact]
    public void Too_low_an_estimate_is_raised_until_the_digits_are_right()
    {
        var model = Queue(10, ArrivalLaw.Deterministic(9.5), capacity: 120);
        var queue = PreciseQueue.Of(model);
        var (measures, precision) = Attempt.UntilCorrect(
            new Precision(Digits: 30, 64, 64, 64),
            bits => Cost.OfSteadyState(queue, bits),
            attempt => new PreciseMeasures(queue, attempt) is var solved ? (solved, solved.CorrectBits) : default,
            null,
            CancellationToken.None
        );
        Assert.Equal(model.SolveClosedForm(30).MeanWait.ToString(), measures.MeanWait.ToString(30));
        Assert.InRange(precision.WorkingDigits, 110, 1000);
    }

    [Fact]
    public void A_percentile_at_the_edge_of_waiting_is_0_and_just_past_it_is_not()
    {
        // In M/M/1 at ρ = 1/2 the share 1/2 + ε waits up to −2·log(1 − 2ε), which is 4ε to many digits.
        var solution = Queue(1, ArrivalLaw.Exponential(0.5)).SolveClosedForm(20);
        Assert.True(Rational.TryParse("1e-60", out var epsilon));
        AssertDigits(0, solution.WaitPercentile(0.5), 20);
        AssertDigits(4 * epsilon, solution.WaitPercentile(new Rational(1, 2) + epsilon, CancellationToken.None), 20);
    }

    [Fact]
    public void A_shape_just_off_1_is_not_taken_for_exponential()
    {
        Assert.True(Rational.TryParse("1.00000000000000000000001", out var scv));
        var law = new ArrivalLaw("gamma", Kendall.Laws.GammaShape.OfScv(scv), 0.5);
        Assert.NotEqual(Queue(1, ArrivalLaw.Exponential(0.5)).SolveClosedForm(30).Sigma, Queue(1, law).SolveClosedForm(30).Sigma);
    }

    private static void AssertDigits(Rational expected, PreciseNumber actual, int digits) =>
        Assert.Equal(BigFloat.From(expected, (4 * digits) + 100).ToString(digits), actual.ToString());
}
