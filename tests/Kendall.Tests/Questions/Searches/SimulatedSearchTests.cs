using Kendall.Accuracy;
using Kendall.Tests.Engines.Simulation;

namespace Kendall.Tests.Questions.Searches;

public class SimulatedSearchTests
{
    private static readonly QueueModel Fixed = Pairs.Poisson(1, 10) with
    {
        Service = TimeLaw.Deterministic(1),
        Method = SolveMethod.Simulation,
    };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Fixed_service_needs_twelve_servers_where_exponential_service_needs_thirteen()
    {
        var targets = new Targets { MaxMeanWait = 0.2 };
        var found = Fixed.LeastServers(targets, Token);
        Assert.Equal((12, false, false, Target.MaxMeanWait), (found.Model.Servers, found.Measures.IsExact, found.IsUnsure, found.Binding));
        Assert.InRange(found.FractionalServers, 11.5, 11.9);
        Assert.InRange(found.Measures.High!.MeanWait, 0.1, 0.2);
        Assert.InRange(found.Solves, 2, 5);
        Assert.Equal(13, Pairs.Poisson(1, 10).LeastServers(targets, Token).Model.Servers);
    }

    [Fact]
    public void The_search_gives_the_exact_count_and_is_never_surely_below_it()
    {
        SearchCheck[] checks = [.. Enumerable.Range(0, 10).Select(seed => SearchCheck.Of(seed, mostErlangs: 2.5))];
        Assert.DoesNotContain(checks, check => check.Misleads);
        Assert.All(checks, check => Assert.Equal(0, check.Error));
    }

    [Fact]
    public void A_target_that_a_count_just_meets_gives_the_safer_count_and_says_so()
    {
        // With two servers, exactly one in five is turned away, whatever the law of service.
        var model = Fixed with { Arrivals = ArrivalLaw.Exponential(1), WaitingRoom = 0 };
        var found = model.LeastServers(new() { MaxBlockProbability = 0.2 }, Token);
        Assert.Equal((3, true), (found.Model.Servers, found.IsUnsure));
        var doubt = Assert.Single(found.Notices, notice => notice is { Code: "unsure-count", Level: NoticeLevel.Warning });
        Assert.Contains("could not tell whether 2 would do", doubt.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_utilization_that_follows_from_the_rates_is_not_left_to_chance()
    {
        var found = (Fixed with { Arrivals = ArrivalLaw.Exponential(17) }).LeastServers(new() { MaxUtilization = 0.85 }, Token);
        Assert.Equal((20, false), (found.Model.Servers, found.IsUnsure));
    }

    [Fact]
    public void A_response_target_under_a_slowdown_is_simulated()
    {
        var model = Pairs.Poisson(1, 6) with { Concurrency = 4, Slowdown = 0.3 };
        var found = model.LeastServers(new() { ResponseLevel = 0.9, ResponseWithin = 3.2 }, Token);
        double LevelWith(int servers) =>
            (model with { Servers = servers }).Simulate(200_000, seed: 9, cancellationToken: Token).ResponseLevel(3.2).Value;
        Assert.False(found.Measures.IsExact);
        Assert.InRange(0.9, LevelWith(found.Model.Servers - 1), LevelWith(found.Model.Servers));
    }

    [Fact]
    public void A_share_too_small_to_measure_is_refused()
    {
        var refusal = Assert.Throws<RefusalException>(() => Fixed.LeastServers(new() { MaxWaitProbability = 1e-9 }, Token));
        Assert.Equal((RefusalKind.TooLarge, Target.MaxWaitProbability), (refusal.Kind, refusal.Target));
    }

    [Fact]
    public void A_capacity_that_no_count_can_make_enough_is_refused()
    {
        var refusal = Assert.Throws<RefusalException>(() =>
            (Fixed with { Capacity = 11 }).LeastServers(new() { MaxBlockProbability = 0.01 }, Token)
        );
        Assert.Contains("Even 11 servers", refusal.Reason, StringComparison.Ordinal);
    }
}
