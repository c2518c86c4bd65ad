using Kendall.Engines;
using Kendall.Laws;
using Kendall.Numerics;
using Kendall.Questions;

namespace Kendall.Tests.Engines.Stationary;

[Trait("Category", "Accuracy")]
public class PoolTests
{
    private static readonly QueueModel Pool = new()
    {
        Servers = 7,
        Concurrency = 3,
        Arrivals = ArrivalLaw.Exponential(17.5),
        ServiceRate = 1,
    };

    private static readonly Dictionary<string, Func<QueueModel, QueueModel>> Variants = new()
    {
        ["plain"] = model => model,
        ["room"] = model => model with { WaitingRoom = 4 },
        ["patience"] = model => model with { Patience = 0.7 },
        ["batches"] = model => model with { Batches = BatchLaw.Geometric(1.1), WaitingRoom = 9 },
        ["slowdown"] = model => model with { Slowdown = 0.05 },
    };

    public static TheoryData<string> Names => [.. Variants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Poisson_arrivals_under_round_robin_are_Erlang_gaps(string variant)
    {
        var pool = Variants[variant](Pool with { Routing = Routing.RoundRobin });
        var line = (pool with { Servers = 1, Routing = Routing.Shared, Arrivals = ArrivalLaw.Erlang(2.5, 7) }).Solve();
        Near.Equal(line.WaitProbability, pool.Solve().WaitProbability);
        Near.Equal(line.ServiceLevel(0.2), pool.Solve().ServiceLevel(0.2));
        Near.Equal(line.Utilization, pool.Solve().Utilization);
        Near.Equal(7 * line.MeanInSystem, pool.Solve().MeanInSystem);
        Near.Equal(7 * line.Throughput, pool.Solve().Throughput);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void One_server_makes_all_routings_equal(string variant)
    {
        var model = Variants[variant](Pool with { Servers = 1, Arrivals = ArrivalLaw.Lognormal(2.4, scv: 2) });
        Assert.All(Enum.GetValues<Routing>(), routing => Agreement.Assert(model.Solve(), (model with { Routing = routing }).Solve(), 0));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Without_a_slowdown_every_place_is_a_plain_server(string variant)
    {
        var pool = Variants[variant](Pool with { Arrivals = ArrivalLaw.Gamma(17.5, 3) }) with { Slowdown = 0 };
        var plain = pool with { Servers = 21, Concurrency = 1 };
        Agreement.Assert(plain.Solve(), pool.Solve(), 1e-13);
        Agreement.Assert(plain.SolveDistribution(), pool.SolveDistribution(), 1e-13);
    }

    // The chain of phases shares nothing with the convolution of the counts.
    [Theory]
    [InlineData(Routing.RoundRobin, 0.83)]
    [InlineData(Routing.RoundRobin, 0.2)]
    [InlineData(Routing.Random, 0.83)]
    [InlineData(Routing.Random, 0.999)]
    public void Routed_gaps_agree_with_their_phases(Routing routing, double load)
    {
        var gaps = ArrivalLaw.Hyperexponential(1, scv: 6).Shape;
        var routed = routing == Routing.Random ? ThinnedShape.Of(gaps, 7) : SummedShape.Of(gaps, 7);
        foreach (string variant in new[] { "plain", "room", "patience", "slowdown" })
        {
            var line =
                Variants[variant](Pool with { Servers = 1, Arrivals = new("routed", routed, 1.0) }).WithLoad(Rational.FromDouble(load));
            Agreement.Assert(PhaseMethod.Method.Measures(line, default), line.Solve());
            Agreement.Assert(PhaseMethod.Method.Distribution(line, default), line.SolveDistribution(), 1e-10);
        }
    }

    [Theory]
    [InlineData(Routing.RoundRobin, 13, 40)]
    [InlineData(Routing.RoundRobin, 1000, 2)]
    [InlineData(Routing.Random, 13, 40)]
    [InlineData(Routing.Random, 1000, 300)]
    public void Routed_counts_of_a_long_tail_add_up_to_the_transform(Routing routing, int servers, int limit)
    {
        var gaps = ArrivalLaw.Lognormal(1, scv: 9).Shape;
        var routed = routing == Routing.Random ? ThinnedShape.Of(gaps, servers) : SummedShape.Of(gaps, servers);
        var (s, u) = (20.0, 0.03);
        var counts = routed.Counts(s, limit, new Discount(1 - u, u));
        var transform = routed.TransformAt(s * u);
        Near.Equal(routed.TransformAt(s).Value, counts.Exactly.Terms[0], 1e-11);
        Near.Equal(s, CompensatedSum.Of(counts.MoreThan.Terms) + counts.MoreThan.Rest, 1e-11);
        Near.Equal(transform.Complement / u, counts.Discounted.Terms[0], 1e-11);
        Near.Equal(transform.Remainder / u / u, CompensatedSum.Of(counts.Discounted.Terms.AsSpan(1)) + counts.Discounted.Rest, 1e-11);
    }

    [Theory]
    [InlineData(Routing.RoundRobin)]
    [InlineData(Routing.Random)]
    public void Bursts_that_hardly_differ_from_Poisson_arrivals_are_routed_alike(Routing routing)
    {
        var poisson = Pool with { Routing = routing };
        Agreement.Assert(poisson.Solve(), (poisson with { Arrivals = ArrivalLaw.Bursts(17.5, 1 + 1e-7, 0.3, 2) }).Solve(), 1e-10);
    }

    [Theory]
    [InlineData(0.3, 0.9)]
    [InlineData(1, 0.95)]
    [InlineData(0.1, 0.001)]
    public void A_slowdown_with_a_geometric_tail_is_the_limit_of_a_large_room(double slowdown, double load)
    {
        var model = (Pool with { Slowdown = slowdown, Arrivals = ArrivalLaw.Gamma(1, 2) }).WithLoad(Rational.FromDouble(load));
        Agreement.Assert((model with { WaitingRoom = 4000 }).Solve(), model.Solve());
        Assert.Equal(RefusalKind.Unsupported, Assert.Throws<RefusalException>(() => model.Solve().ResponseLevel(3)).Kind);
    }

    [Theory]
    [InlineData(30, 0.9, 1.0, null)]
    [InlineData(30, 3.0, 40.0, null)]
    [InlineData(1000, 1.3, 10.0, 1500)]
    [InlineData(200, 0.2, 1e-4, 3)]
    [InlineData(5, 1e4, null, 300)]
    [InlineData(1, 0.5, null, 0)]
    [InlineData(3000, 0.5, 2.0, 50)]
    public void The_birth_and_death_chain_is_the_sweep(int servers, double load, double? patience, int? room)
    {
        var model =
            (Pool with { Servers = servers, Concurrency = 1, Patience = patience, WaitingRoom = room }).WithLoad(Rational.FromDouble(load));
        Assert.Same(BirthAndDeath.Method, Chooser.For(model));
        Agreement.Assert(CutMethod.Method.Measures(model, default), model.Solve(), 2e-12);
    }

    [Theory]
    [InlineData(1, 0.7, null, 60)]
    [InlineData(2, 1.2, null, 900)]
    [InlineData(3, 2.0 / 3, null, null)]
    [InlineData(1, 2.0, 5.0, null)]
    [InlineData(12, 1.1, 0.01, null)]
    [InlineData(40, 1.5, 30.0, 700)]
    public void The_response_level_is_the_service_level_spread_by_one_service(int servers, double load, double? patience, int? room)
    {
        var measures =
            (
                Pool with { Servers = servers, Concurrency = 1, Patience = patience, WaitingRoom = room }
            ).WithLoad(Rational.FromDouble(load)).Solve();
        double served = 1 - measures.BlockProbability - measures.AbandonProbability;
        foreach (double share in new[] { 0.05, 0.6, 0.9999 })
        {
            double time = measures.ResponsePercentile(share);
            double[] edges = [.. Enumerable.Range(0, 61).Select(step => Math.Min(time, 45) * (1 - Math.Pow(1 - (step / 60.0), 3)))];
            double level = edges
                .Zip(edges.Skip(1))
                .Sum(ends =>
                    Quadrature.Gauss.Integrate(
                        service => Math.Exp(-service) * measures.ServiceLevel(time - service),
                        ends.First,
                        ends.Second
                    )
                );
            Near.Equal(level, measures.ResponseLevel(time), 1e-11);
            Near.Equal(share * served, level, 1e-11);
        }
    }
}
