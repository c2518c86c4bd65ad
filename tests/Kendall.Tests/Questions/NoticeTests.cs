namespace Kendall.Tests.Questions;

/// <summary>A caller of the library is warned as a user of the tool is.</summary>
public class NoticeTests
{
    private static readonly Targets InTime = new() { ServiceLevel = 0.8, Within = 20 };

    private static readonly QueueModel Centre = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(0.99 / 180),
        ServiceRate = 1 / 180.0,
    };

    private static readonly ForecastModel Morning = new()
    {
        Queue = Centre,
        Forecast = [new(100), new(190), new(100)],
        Interval = 1800,
    };

    [Fact]
    public void A_short_simulation_says_how_many_customers_it_needs()
    {
        var run = Centre.Simulate(customers: 2000);
        var warning = Assert.Single(run.Notices);
        Assert.Equal(("short-run", NoticeLevel.Warning), (warning.Code, warning.Level));
        Assert.Equal([run.CustomersNeeded], warning.Values);
        Assert.Equal([new("customers", $"{run.CustomersNeeded}")], warning.Try);
    }

    [Fact]
    public void A_simulation_that_has_not_settled_is_warned_of() =>
        Assert.Contains(
            (Centre with { Arrivals = ArrivalLaw.Exponential(0.99999 / 180) }).Simulate(customers: 2000).Notices,
            notice => notice is { Code: "unsettled-run", Level: NoticeLevel.Warning, Try: [] }
        );

    [Fact]
    public void A_steady_roster_warns_of_the_backlog_that_it_leaves_out()
    {
        var warning = Assert.Single(Morning.Solve([14, 14, 14]).Notices);
        Assert.Equal(("overloaded-rows", new Setting("carry-over")), (warning.Code, Assert.Single(warning.Try)));
        Assert.EndsWith("Add CarriesOver to follow the backlog.", warning.Text, StringComparison.Ordinal);
        Assert.Empty((Morning with { CarriesOver = true }).Solve([14, 14, 14]).Notices);
    }

    [Theory]
    [InlineData(60, true)]
    [InlineData(36_000, false)]
    public void Forecasts_and_logs_warn_alike_of_a_short_pause(double pause, bool warns)
    {
        var forecast = Morning with { Forecast = [new(100) { Start = 0 }, new(100) { Start = 1800 + pause }], CarriesOver = true };
        var arrivals = Enumerable.Range(0, 200).Select(index => (18.0 * index) + (index < 100 ? 0 : pause));
        var log = new TraceModel { Trace = ArrivalTrace.FromTimes([.. arrivals]), ServiceRate = Centre.ServiceRate };
        Assert.All(
            [forecast.Solve([14, 14]).Notices, log.SolveRoster([new(0, 14), new(1800, 0), new(1800 + pause, 14)]).Notices],
            notices => Assert.Equal(warns, notices.Any(notice => notice is { Code: "dropped-backlog", Level: NoticeLevel.Warning }))
        );
    }

    [Fact]
    public void Every_search_says_when_a_target_cannot_bind()
    {
        var idle = InTime with { MaxBlockProbability = 0.05 };
        var log = new TraceModel { Trace = ArrivalTrace.FromTimes([0, 5000, 10_000]), ServiceRate = Centre.ServiceRate };
        var expected = Assert.Single(Centre.LeastServers(idle).Notices);
        Assert.Equal("MaxBlockProbability has no effect: without Capacity or WaitingRoom nobody is turned away.", expected.Text);
        Assert.Contains(expected, Morning.LeastServers(idle).Notices);
        Assert.Contains(expected, log.LeastServers(idle).Notices);
        Assert.Contains(expected, log.Compare(idle).Notices);
        Assert.Empty(Centre.LeastServers(InTime).Notices);
    }
}
