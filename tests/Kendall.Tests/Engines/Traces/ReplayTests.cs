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
}
