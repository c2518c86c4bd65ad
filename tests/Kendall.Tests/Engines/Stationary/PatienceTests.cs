using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Tests.Engines.Stationary;

[Trait("Category", "Accuracy")]
public class PatienceTests
{
    private static QueueModel Queue(int servers, double load) =>
        new QueueModel
        {
            Servers = servers,
            Arrivals = ArrivalLaw.Exponential(1),
            ServiceRate = 1,
        }.WithLoad(Rational.FromDouble(load));

    [Theory]
    [InlineData(14, 1.07, 2.0, null)]
    [InlineData(1, 0.01, 50.0, null)]
    [InlineData(500, 1.6, 8.0, null)]
    [InlineData(3000, 0.9, 1e-3, null)]
    [InlineData(10, 1.0, 3.0, 7)]
    [InlineData(10, 4.0, 30.0, 200)]
    [InlineData(20, 0.3, 1.0, 40)]
    [InlineData(6, 0.9, 1.0, 0)]
    public void With_an_exponential_law_the_integral_is_the_sweep(int servers, double load, double patience, int? room)
    {
        var model = Queue(servers, load) with { Patience = patience, WaitingRoom = room };
        Agreement.Assert(model.Solve(), AnyPatience.Method.Measures(model, default));
        Agreement.Assert(model.SolveDistribution(), AnyPatience.Method.Distribution(model, default), 1e-10);
        Assert.Equal(model.Solve(), (model with { PatienceLaw = TimeLaw.Weibull(patience, shape: 1) }).Solve());
    }

    [Theory]
    [InlineData(10, 0.8)]
    [InlineData(1000, 0.99)]
    public void A_very_long_timeout_is_none(int servers, double load) =>
        Agreement.Assert(Queue(servers, load).Solve(), (Queue(servers, load) with { PatienceLaw = TimeLaw.Deterministic(1e6) }).Solve());

    // With a capacity, the panels do what the closed sums do without one.
    [Theory]
    [InlineData(10, 1.0, 1.0)]
    [InlineData(10, 1.000000001, 40.0)]
    [InlineData(200, 1.5, 30.0)]
    [InlineData(3, 0.2, 9.0)]
    public void A_timeout_in_closed_form_is_the_integral(int servers, double load, double timeout)
    {
        var model = Queue(servers, load) with { PatienceLaw = TimeLaw.Deterministic(timeout) };
        Agreement.Assert(model.Solve(), (model with { WaitingRoom = 100_000 }).Solve());
        Assert.InRange(model.Solve().WaitPercentile(0.999999), 0, timeout);
    }

    public static TheoryData<int> Laws => [.. Enumerable.Range(0, Shapes.Length)];

    private static TimeLaw[] Shapes =>
        [
            TimeLaw.Deterministic(1.5),
            TimeLaw.Gamma(1.5, scv: 12),
            TimeLaw.Gamma(1.5, scv: 1e-6),
            TimeLaw.Weibull(1.5, shape: 0.4),
            TimeLaw.Pareto(1.5, shape: 1.2),
            TimeLaw.Lognormal(1.5, scv: 30),
            TimeLaw.Uniform(0.2, 3),
            TimeLaw.Discrete([0, 0.3, 4], [1, 2, 1]),
            TimeLaw.PhaseType([0.4, 0.6], [-2, 1, 0.5, -7]),
        ];

    // The states and the measures come from different sums, and no step uses these balances.
    [Theory]
    [MemberData(nameof(Laws))]
    public void Every_customer_is_accounted_for(int law)
    {
        foreach (int? room in new int?[] { null, 6 })
        {
            var model = Queue(12, 1.1) with { PatienceLaw = Shapes[law], WaitingRoom = room, Servers = 4, Concurrency = 3, Slowdown = 0.1 };
            var (measures, states) = (model.Solve(), model.SolveDistribution());
            Near.Equal(model.Arrivals.Rate * (1 - measures.BlockProbability - measures.AbandonProbability), measures.Throughput, 1e-11);
            Near.Equal(measures.MeanInSystem, Enumerable.Range(0, states.LastLikelyState + 50).Sum(n => n * states.TimeAverage(n)), 1e-11);
        }
    }

    [Fact]
    public void A_tiny_error_in_the_volume_is_none()
    {
        var model = Queue(20, 0.95) with { Patience = 2, WaitingRoom = 15, Arrivals = ArrivalLaw.Gamma(19, 2) };
        Agreement.Assert(model.Solve(), (model with { VolumeError = 1e-6 }).Solve(), 1e-7);
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(204.1, 13)]
    [InlineData(1e12, 31)]
    public void The_rule_over_a_gamma_factor_has_its_moments(double shape, int count)
    {
        var rule = Kendall.Numerics.Quadrature.OverGamma(shape, count);
        double moment = 1;
        for (int power = 0; power < 2 * count; moment *= 1 + (power++ / shape))
        {
            Near.Equal(moment, rule.Nodes.Zip(rule.Weights, (node, weight) => weight * Math.Pow(node, power)).Sum(), 1e-11);
        }
    }

    [Fact]
    public void An_error_in_the_volume_weighs_states_and_measures_alike()
    {
        var model = Queue(20, 0.95) with { WaitingRoom = 15, VolumeError = 0.2 };
        var (measures, states) = (model.Solve(), model.SolveDistribution());
        Near.Equal(measures.BlockProbability, states.AtArrival(35), 1e-7);
        Near.Equal(measures.MeanInSystem, Enumerable.Range(0, 36).Sum(n => n * states.TimeAverage(n)), 1e-7);
        Near.Equal(measures.MeanInQueue, measures.Throughput * measures.MeanWait, 1e-7);
    }

    [Fact]
    public void A_possible_overload_makes_the_means_infinite_and_leaves_the_shares()
    {
        // With an exponential factor, customers see a gamma factor of shape 2, and in M/M/1 they wait with chance min(ρf, 1).
        var measures = (Queue(1, 0.5) with { VolumeError = 1 }).Solve();
        Near.Equal(1 - (2 * Math.Exp(-2)), measures.WaitProbability, 1e-7);
        Assert.Equal(double.PositiveInfinity, measures.MeanWait);
        Assert.Equal(double.PositiveInfinity, measures.WaitPercentile(0.6));
        Near.Equal(0.5, measures.ServiceLevel(measures.WaitPercentile(0.5)), 1e-7);
    }
}
