using Kendall.Engines;

namespace Kendall.Tests.Engines.Forecasts;

/// <summary>Rows with many events go by Chebyshev's series. Plain uniformization, with a far deeper floor, is their check.</summary>
[Trait("Category", "Accuracy")]
public class LongRowTests
{
    private const double Within = 20;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [InlineData(250, -1)]
    [InlineData(250, 0.99)]
    [InlineData(16_000, 0.9999)]
    [InlineData(16_000, 1)]
    public void The_weights_add_up_to_the_exponential_and_its_integral(double events, double eigenvalue)
    {
        var weights = StepWeights.OfChebyshev(events, 1e-21);
        (double end, double integral, double before, double now) = (0, 0, 0, 1);
        for (int degree = 0; degree <= weights.Ends.High; degree++)
        {
            (end, integral) = (end + (weights.Ends[degree] * now), integral + (weights.Integral(degree) * now));
            (before, now) = (now, (2 * eigenvalue * now) - before);
        }

        double exact = Math.Exp(events * (eigenvalue - 1));
        Assert.Equal(exact, end, 1e-12);
        Near.Equal(eigenvalue == 1 ? events : (1 - exact) / (1 - eigenvalue), integral, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Rough_rosters_keep_their_digits(int seed)
    {
        var random = new Random(seed);
        double load = 20 + (200 * random.NextDouble()),
            jumps = new[] { 0.1, 0.4, 2 }[seed % 3];
        double[] loads = [.. Enumerable.Range(0, 5).Select(_ => load * Math.Exp(jumps * (random.NextDouble() - 0.5)))];
        var queue = new QueueModel
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Exponential(1),
            ServiceRate = 1 / 180.0,
            Patience = seed % 4 == 0 ? 30 + (1000 * random.NextDouble()) : null,
        };
        AssertAsUniformized(
            queue,
            900,
            [.. loads.Select(each => 5 * each)],
            [.. loads.Select(each => (int)(each + (Math.Sqrt(each) * ((6 * random.NextDouble()) - 1.5))))]
        );
    }

    [Fact]
    public void What_is_left_of_a_backlog_keeps_its_digits() =>
        AssertAsUniformized(
            new()
            {
                Servers = 1,
                Arrivals = ArrivalLaw.Exponential(1),
                ServiceRate = 1 / 180.0,
            },
            9000,
            [4000, 4000, 4000, 4000],
            [77, 84, 88, 92]
        );

    [Fact]
    public void The_last_few_who_wait_are_followed_though_they_are_barely_above_the_floor()
    {
        var left = new Waiters(1e-17).Advance(new(5000, [2e-16]), new DeathRates(10, 100, 1e-3), 1, default);
        Near.Equal(2e-16 * Math.Exp(-1e-3), left.Mass, 1e-5);
    }

    private static void AssertAsUniformized(QueueModel queue, double length, double[] volumes, int[] roster)
    {
        var model = new ForecastModel
        {
            Queue = queue,
            Forecast = [.. volumes.Select(volume => new Demand(volume))],
            Interval = length,
            CarriesOver = true,
            Within = Within,
        };
        var deep = new ExactForecast(new(model, null), [(1, 1)], floor: 1e-30);
        Func<QueueMeasures, double>[] figures =
        [
            m => m.WaitProbability,
            m => m.ServiceLevel(Within),
            m => m.AbandonProbability,
            m => m.MeanWait,
            m => m.MeanInSystem,
            m => m.QueueAtEnd!.Value,
        ];
        foreach (
            var ((_, passage, later), row) in deep.Walk(roster, null, Detail.Means, spends: false, default)
                .Zip(model.Solve(roster).Intervals)
        )
        {
            var expected = passage!.Follow(later, default)!;
            Assert.All(figures, figure => Assert.Equal(figure(expected), figure(row.Measures!), (1e-10 * figure(expected)) + 1e-13));
        }
    }
}
