using Kendall.Accuracy;
using Kendall.Engines;

namespace Kendall.Tests.Engines.Stationary;

[Trait("Category", "Accuracy")]
public class AnyServiceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static QueueModel[] Simulable =>
        [
            Queue(3, 2.4, TimeLaw.Deterministic(1)),
            Queue(1, 0.7, TimeLaw.Lognormal(1, 1.5)),
            Queue(1, 0.5, TimeLaw.Discrete([0, 1, 4], [1, 6, 1])),
            Queue(4, 3, TimeLaw.Weibull(1, 0.6)) with { WaitingRoom = 0, Patience = 1 },
            Queue(3, 1, TimeLaw.Uniform(0.2, 2)) with { WaitingRoom = 0, Arrivals = ArrivalLaw.Population(8, 2) },
            Queue(3, 4.5, TimeLaw.Deterministic(1)) with { Concurrency = 2, Routing = Routing.Random },
        ];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_classical_queue_equals_a_second_method(int seed) => Holds(RandomClassicalModel.From(seed));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_population_or_retries_equal_their_chain_in_full(int seed) => Holds(RandomReactionModel.From(seed));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_simulator_agrees(int index)
    {
        var model = Simulable[index];
        var (exact, simulated) = (model.Solve(Token), (model with { Method = SolveMethod.Simulation }).Solve(Token));
        Assert.Equal((true, false), (exact.IsExact, simulated.IsExact));
        Figure[] figures =
        [
            .. new[] { Measure.WaitProbability, Measure.BlockProbability, Measure.MeanInSystem, Measure.WaitStandardDeviation }.Select(
                measure => (Figure)measure
            ),
            Measure.ServiceLevel.At(0.6),
            Measure.ResponseLevel.At(1.7),
            Measure.ResponsePercentile.At(0.9),
        ];
        foreach (var figure in figures)
        {
            var interval = simulated.IntervalOf(figure)!.Value;
            Assert.Equal(exact[figure, Token], interval.Value, interval.High - interval.Low + 1e-9);
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.6)]
    [InlineData(0.9999)]
    public void The_two_methods_for_one_server_with_a_fixed_time_agree(double load)
    {
        var model = Queue(1, load / 3, TimeLaw.Deterministic(3));
        var (franx, series) = (FixedService.Method.Measures(model, Token), SingleServer.Method.Measures(model, Token));
        Near.Measures(franx, series, 1e-8);
        Assert.All([3, 6, 7.5, 9], time => Near.Equal(franx.ResponseLevel(time, Token), series.ResponseLevel(time, Token), 1e-8));
        var (first, second) = (FixedService.Method.Distribution(model, Token), SingleServer.Method.Distribution(model, Token));
        Assert.All([0, 1, 2, 25], present => Near.Equal(first.AtArrival(present), second.AtArrival(present)));
        Assert.Equal(first.LastLikelyState, second.LastLikelyState);
    }

    [Fact]
    public void A_response_takes_the_whole_of_a_fixed_time()
    {
        var measures = Queue(20, 100, TimeLaw.Deterministic(0.1)).Solve(Token);
        Assert.Equal((0, 0.1), (measures.ResponseLevel(0.0999999, Token), measures.ResponsePercentile(0.5, Token)));
        Near.Equal(1 - measures.WaitProbability, measures.ResponseLevel(0.1, Token));
    }

    [Theory]
    [InlineData(0.25, 1)]
    [InlineData(0.5, 2)]
    [InlineData(0.51, 3)]
    public void Without_room_a_percentile_of_the_response_is_that_of_the_service(double share, double time)
    {
        var model = Queue(2, 1, TimeLaw.FromSamples([1, 2, 3, 10])) with { WaitingRoom = 0 };
        Assert.Equal(time, model.Solve(Token).ResponsePercentile(share, Token));
    }

    [Theory]
    [InlineData(1.5, double.PositiveInfinity, false)]
    [InlineData(2, double.PositiveInfinity, false)]
    [InlineData(2.5, double.PositiveInfinity, true)]
    [InlineData(2, 1e9, true)]
    public void A_density_of_ones_own_has_an_infinite_mean_wait_where_it_has_no_variance(double power, double max, bool isFinite)
    {
        var service = TimeLaw.FromDensity(time => power * Math.Pow(time, -power - 1), min: 1, max);
        Assert.Equal(isFinite, double.IsFinite(Queue(1, 0.1, service).Solve(Token).MeanWait));
    }

    [Fact]
    public void A_wait_too_rare_to_hold_is_zero() =>
        Assert.Equal(0, Queue(100_000, 50_000, TimeLaw.Deterministic(1)).Solve(Token).MeanWait);

    [Fact]
    public void Services_that_are_nearly_all_far_too_short_to_matter_have_a_percentile() =>
        Assert.InRange(Queue(1, 0.1, TimeLaw.Gamma(1, 999.5)).Solve(Token).ResponsePercentile(0.7, Token), 1e-120, 1e-100);

    [Fact]
    public void The_far_states_of_a_heavy_tail_join_the_near_ones()
    {
        var states = Queue(1, 0.8, TimeLaw.Pareto(1, 2.2)).SolveDistribution(Token);
        int last = states.LastAffordableState;
        double Falls(int from) => states.TimeAverage(from + 1) / states.TimeAverage(from);
        Near.Equal(Falls(last - 1), Falls(last), 1e-6);
        Assert.Equal(int.MaxValue, states.LastLikelyState);
    }

    // Takács' moments of the wait, with E[Sⁿ] = α·xⁿ/(α − n) for the Pareto law and (1 + scv)^(n(n − 1)/2) for the lognormal.
    [Fact]
    public void The_deviation_of_the_wait_holds_the_whole_tail()
    {
        static void Check(TimeLaw law, double second, double third) =>
            Near.Equal(Math.Sqrt((second * second / 4) + (third / 3)), Queue(1, 0.5, law).Solve(Token).WaitStandardDeviation, 1e-10);
        const double Shape = 3.01,
            Least = (Shape - 1) / Shape;
        Check(TimeLaw.Pareto(1, Shape), Shape * Least * Least / (Shape - 2), Shape * Math.Pow(Least, 3) / (Shape - 3));
        Check(TimeLaw.Lognormal(1, 999), 1e3, 1e9);
    }

    [Fact]
    public void A_search_that_leaves_the_one_exact_server_knows_that_it_simulates() =>
        Assert.Contains(
            "one customer in a million",
            Assert.Throws<RefusalException>(() =>
                (Queue(1, 1e-4, TimeLaw.Lognormal(1, 2)) with { Effort = 0.01 }).LeastServers(new() { MaxWaitProbability = 1e-9 }, Token)
            ).Message,
            StringComparison.Ordinal
        );

    private static QueueModel Queue(int servers, double rate, TimeLaw service) =>
        new() { Servers = servers, Arrivals = ArrivalLaw.Exponential(rate), Service = service };

    private static void Holds(IMapCase drawn)
    {
        var outcome = Outcome.Of(drawn);
        Assert.True(outcome is { Fails: false, Refusal: null, Errors.Comparisons: > 0 }, outcome.ToString());
    }
}
