namespace Kendall.Tests.Engines.Traces;

public class ReplayTests
{
    private static readonly TraceModel Five = new() { Trace = ArrivalTrace.FromTimes([0, 0, 1, 1, 20], [4, 6, 5, 1, 2]) };

    [Fact]
    public void Customers_start_in_order_as_servers_come_free()
    {
        // The third starts at 4 and the fourth at 6.
        var measures = Five.Solve(2, within: 3).Measures;
        Assert.Equal((0.4, 1.6, 0.8), (measures.WaitProbability, measures.MeanWait, measures.ServiceLevel(3)));
        Assert.Equal((0.6, 1.0), (measures.ServiceLevel(2.9), measures.ServiceLevel(5)));
        Assert.Equal((0, 3, 5), (measures.WaitPercentile(0.6), measures.WaitPercentile(0.8), measures.WaitPercentile(0.81)));
        Near.Equal(Math.Sqrt((34 / 5.0) - (1.6 * 1.6)), measures.WaitStandardDeviation);
    }

    [Fact]
    public void A_full_room_turns_arrivals_away()
    {
        var measures = (Five with { WaitingRoom = 1 }).Solve(2).Measures;
        Assert.Equal((0.2, 0.2, 0.75), (measures.WaitProbability, measures.BlockProbability, measures.MeanWait));
    }

    [Fact]
    public void A_server_that_comes_free_as_a_customer_arrives_is_in_time() =>
        Assert.Equal(
            0,
            new TraceModel { Trace = ArrivalTrace.FromTimes([0, 0.1, 0.3], [0.1, 0.2, 1]) }
                .Solve(1)
                .Measures.WaitProbability
        );

    [Fact]
    public void A_replay_can_be_perfect_and_an_exact_pass_cannot()
    {
        var nobodyWaits = new Targets { MaxWaitProbability = 0 };
        Assert.Equal(4, Five.LeastServers(nobodyWaits).Servers);
        var refusal = Assert.Throws<RefusalException>(() => (Five with { ServiceRate = 1 }).LeastServers(nobodyWaits));
        Assert.Equal(Target.MaxWaitProbability, refusal.Target);
    }

    [Fact]
    public void Patience_is_drawn_from_the_seed()
    {
        double MeanWait(long seed) => (Five with { Patience = 1, Seed = seed }).Solve(1).Measures.MeanWait;

        Assert.Equal(MeanWait(1), MeanWait(1));
        Assert.NotEqual(MeanWait(1), MeanWait(2));
    }

    [Theory]
    [InlineData(null, null, 1)]
    [InlineData(0, null, 1)]
    [InlineData(3, null, 2)]
    [InlineData(null, 0.4, 1)]
    [InlineData(2, 0.3, 1)]
    public void One_count_throughout_gives_the_figures_of_the_event_engine(int? room, double? timeout, int concurrency)
    {
        // In tenths, so that arrivals, ends and timeouts often fall on one moment but for rounding.
        var (random, tenths) = (new Random(3), 0);
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes(
                Enumerable.Range(0, 3000).Select(_ => (tenths += random.Next(3)) / 10.0),
                Enumerable.Range(0, 3000).Select(_ => random.Next(8) / 10.0)
            ),
            WaitingRoom = room,
            PatienceLaw = timeout is double time ? TimeLaw.Deterministic(time) : null,
            Concurrency = concurrency,
        };
        Targets levels = new() { Within = 0.2, ResponseWithin = 0.6 };
        Figure[] figures = Figure.Of(Features.All, 0.2, 0.6, [0.5, 0.99]);
        foreach (int servers in new[] { 1, 2, 4 })
        {
            var (level, events) = (model.Judge(servers, levels).Measures, model.SolveRoster([new(0, servers)], levels).Measures);
            Assert.All(figures, figure => Assert.Equal(events[figure], level[figure], 1e-9));
        }
    }
}
