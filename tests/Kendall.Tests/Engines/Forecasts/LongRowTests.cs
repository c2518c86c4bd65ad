using Kendall.Engines;

namespace Kendall.Tests.Engines.Forecasts;

/// <summary>
/// Rows with many events go by Chebyshev's series or Padé's steps. Plain uniformization, with a far deeper floor, is their check.
/// </summary>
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

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Arrivals_with_phases_keep_their_digits_in_implicit_steps(int seed)
    {
        var random = new Random(seed);
        double load = 10 + (60 * random.NextDouble()),
            length = 3600;
        var queue = new QueueModel
        {
            Servers = 1,
            Arrivals = (seed % 4) switch
            {
                0 => ArrivalLaw.Erlang(1, k: 2),
                1 => ArrivalLaw.Hyperexponential(1, scv: 5),
                2 => ArrivalLaw.Bursts(1, peak: 2.5, share: 0.1, length: 100),
                _ => ArrivalLaw.Erlang(1, k: 3),
            },
            ServiceRate = 1 / 180.0,
            Patience = seed % 3 == 1 ? 30 + (1000 * random.NextDouble()) : null,
            WaitingRoom = seed % 3 == 2 ? random.Next(20) : null,
        };
        double[] loads = [.. Enumerable.Range(0, 4).Select(_ => load * Math.Exp(random.NextDouble() - 0.5))];
        int[] roster = [.. loads.Select(each => (int)(each + (Math.Sqrt(each) * ((5 * random.NextDouble()) - 1))))];
        AssertAsUniformized(queue, length, [.. loads.Select(each => each * length / 180)], roster, noise: 1e-12);

        // A limited room gets a floor that is too deep for a shortcut, but its search does not.
        var phases = queue.Arrivals.WithRate(load / 180).ToPhases();
        var chain = new RowChain(new(roster[0], 1 / 180.0, queue.AbandonRate), phases, roster[0] + 5, length, 1e-21);
        Spread[] start = [.. chain.Shares.Select(_ => new Spread(roster[0] + 3, [0.1, 0.1, 0.1, 0.1, 0.1]))];
        Flow implicitly = PadeSteps.Run(chain, new(start), 4 * length, default)!,
            uniformized = chain.Run(new(start, Spread.None), 4 * length, default);
        static double Distance(Spread[] x, Spread[] y) => x.Zip(y, (own, other) => own.DistanceTo(other)).Max();
        Assert.InRange(Distance(implicitly.Present, uniformized.Present), 0, 3e-12);
        Assert.InRange(Distance(implicitly.Stayed, uniformized.Stayed) / (4 * length), 0, 3e-12);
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

    private static void AssertAsUniformized(QueueModel queue, double length, double[] volumes, int[] roster, double noise = 1e-13)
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
            Assert.All(figures, figure => Assert.Equal(figure(expected), figure(row.Measures!), (1e-10 * figure(expected)) + noise));
        }
    }
}
