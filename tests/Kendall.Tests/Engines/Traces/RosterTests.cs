namespace Kendall.Tests.Engines.Traces;

public class RosterTests
{
    private static readonly TraceModel Bursty = new() { Trace = MadeUp.Bursts(600), ServiceRate = 1 };
    private static readonly TraceModel Long = new() { Trace = ArrivalTrace.FromTimes([0, 1, 2, 10], [100, 100, 100, 100]) };

    [Fact]
    public void A_newcomer_does_not_overtake_when_the_count_rises()
    {
        // The second starts at 10, the third at 100, and the newcomer at 110.
        var windows = Long.LeastServersByWindow(10, new() { MaxMeanWait = 100 }).ToList();
        Assert.Equal([1, 2], windows.Select(window => window.Servers));
        Assert.Equal([(9 + 98) / 3.0, 100], windows.Select(window => window.Result!.Measures.MeanWait));
    }

    [Fact]
    public void Those_who_lose_their_server_go_back_to_the_head_of_the_queue()
    {
        // At 5 the second and third have 96 and 97 left, which they get from 100 on.
        var result = Long.SolveRoster([new(0, 3), new(5, 1)]);
        Assert.Equal((0, 283), (result.Periods[0].Result!.Measures.MeanWait, result.Periods[1].Result!.Measures.MeanWait));
        Assert.Equal(
            (283 / 4.0, 283, 0),
            (result.Measures.MeanWait, result.Measures.WaitPercentile(0.9), result.Measures.WaitPercentile(0.75))
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.01)]
    public void The_last_servers_of_a_run_stay_and_the_next_starts_empty(double? serviceRate)
    {
        var model = Long with { ServiceRate = serviceRate };
        var periods = model.SolveRoster([new(0, 1), new(3, 0), new(9, 1)]).Periods;
        Near.Equal(model.SolveByWindow(3, servers: 1).First().Result!.Measures.MeanWait, periods[0].Result!.Measures.MeanWait);
        Assert.Equal(0, periods[2].Result!.Measures.WaitProbability);
    }

    [Fact]
    public void A_period_is_busy_with_the_backlog_that_it_takes_over()
    {
        // The first two keep the server until 40. The third has little work of its own, and nobody has a server in the last period.
        var trace = ArrivalTrace.FromTimes([0, 0, 30, 60, 61, 62], [20, 20, 1, 1, 1, 1]);
        RosterEntry[] roster = [new(0, 1), new(25, 1), new(50, 0), new(70, 1)];
        Near.Equal(
            16 / 25.0,
            new TraceModel { Trace = trace }
                .SolveRoster(roster)
                .Periods[1]
                .Result!.Measures.Utilization
        );
        Assert.Equal(
            1,
            new TraceModel { Trace = trace, ServiceRate = 0.1 }
                .SolveRoster(roster)
                .Periods[2]
                .Result!.Measures.WaitProbability
        );
    }

    [Fact]
    public void A_roster_that_never_changes_is_one_count()
    {
        var (whole, roster) = (
            Bursty.Solve(9, 0.5).Measures,
            Bursty.SolveRoster([new(0, 9), new(20, 9), new(33, 9)], new() { Within = 0.5 }).Measures
        );
        Near.Measures(whole, roster, 1e-10);
        Near.Equal(whole.WaitPercentile(0.9), roster.WaitPercentile(0.9), 1e-9);
    }

    [Theory]
    [Trait("Category", "Accuracy")]
    [InlineData(null, null)]
    [InlineData(9, null)]
    [InlineData(null, 1.5)]
    [InlineData(null, null, 3)]
    public void An_exact_roster_lies_inside_the_interval_of_many_runs(int? room, double? patience, int concurrency = 1)
    {
        var model = Bursty with { WaitingRoom = room, Patience = patience, Concurrency = concurrency, Slowdown = 0.6 };
        int[] counts = [4, 14, 0, 9, 3, 20, 6];
        RosterEntry[] roster =
        [
            .. Enumerable.Range(0, 40).Select(index => new RosterEntry(index * model.Trace.Span / 41, counts[index % 7])),
        ];
        roster =
        [
            .. roster.Where(
                (entry, index) =>
                    entry.Servers > 0 || model.Trace.CountBefore(roster[index + 1].Start) > model.Trace.CountBefore(entry.Start)
            ),
        ];
        var levels = new Targets { Within = 2.5 };
        var exactRoster = model.SolveRoster(roster, levels);
        var simulatedRoster = (model with { Method = SolveMethod.Simulation }).SolveRoster(roster, levels);
        var (exact, simulated) = (exactRoster.Measures, simulatedRoster.Measures);
        Agreement.Agrees(exact, simulated, [Measure.ServiceLevel.At(2.5), Measure.WaitPercentile.At(0.9), .. Agreement.OfWaits]);
        Assert.All(
            exactRoster.Periods.Zip(simulatedRoster.Periods).Where(pair => pair.First is { Servers: > 0, ArrivalCount: > 5 }),
            pair => Agreement.Agrees(pair.First.Result!.Measures, pair.Second.Result!.Measures, [Measure.Utilization])
        );
        Near.Equal(1 - exact.BlockProbability - exact.AbandonProbability, exact.ServiceLevel(1e4), 1e-9);
    }

    [Fact]
    public void The_spread_of_waits_across_a_change_has_a_closed_form()
    {
        // The second waits for the first, or until the second server comes at 2: the least of an exponential time and 2.
        var measures = new TraceModel { Trace = ArrivalTrace.FromTimes([0, 0, 50]), ServiceRate = 1 }
            .SolveRoster([new(0, 1), new(2, 2)])
            .Periods[0]
            .Result!.Measures;
        double mean = (1 - Math.Exp(-2)) / 2,
            square = 1 - (3 * Math.Exp(-2));
        Near.Equal(mean, measures.MeanWait);
        Near.Equal(Math.Sqrt(square - (mean * mean)), measures.WaitStandardDeviation);
        Near.Equal(1, measures.ServiceLevel(2.01));
        Near.Equal(Math.Log(2), measures.WaitPercentile(0.75), 1e-10);
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, null)]
    [InlineData(false, 0.7)]
    public void Windows_that_are_found_meet_the_targets_as_a_roster_with_no_server_to_spare(bool replay, double? patience)
    {
        double[] times = Bursty.Trace.Times;
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes(times, times.Select(time => 1 + Math.Sin(7 * time))),
            ServiceRate = replay ? null : 1,
            Patience = patience,
        };
        var targets = new Targets
        {
            ServiceLevel = 0.8,
            Within = 0.5,
            MaxMeanWait = 0.3,
        };
        var windows = model.LeastServersByWindow(model.Trace.Span / 14.5, targets).ToList();
        bool Meets(int lowered) =>
            model
                .SolveRoster(
                    windows.Select((window, index) => new RosterEntry(window.Start, window.Servers - (index == lowered ? 1 : 0))),
                    targets
                )
                .Periods.All(period => period.Result is null || targets.MissedBy(period.Result.Measures).Count == 0);

        Assert.True(Meets(lowered: -1));
        Assert.All(windows.Index().Where(each => each.Item is { ArrivalCount: > 0, Servers: > 1 }), each =>
            Assert.False(Meets(each.Index))
        );
    }
}
