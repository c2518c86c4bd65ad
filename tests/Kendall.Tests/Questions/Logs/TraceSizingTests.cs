using Kendall.Engines;
using Kendall.Questions;
using Kendall.Tests.Engines.Traces;

namespace Kendall.Tests.Questions.Logs;

public class TraceSizingTests
{
    private static readonly TraceModel Bursty = new() { Trace = MadeUp.Bursts(2000), ServiceRate = 1 };
    private static readonly Targets Prompt = new() { ServiceLevel = 0.95, Within = 0.1 };

    [Theory]
    [InlineData(null, null)]
    [InlineData(4, 2.0)]
    public void The_search_finds_the_least_count_for_every_target(int? room, double? patience)
    {
        var model = Bursty with { WaitingRoom = room, Patience = patience };
        Assert.All<Targets>(
            [
                Prompt,
                new() { MaxMeanWait = 0.01 },
                new() { MaxWaitProbability = 1e-25 },
                new() { MaxUtilization = 0.3 },
                new()
                {
                    MaxBlockProbability = 0.01,
                    MaxAbandonProbability = 0.02,
                    MaxWaitProbability = 0.1,
                },
            ],
            targets =>
            {
                var found = model.LeastServers(targets);
                Assert.Empty(targets.MissedBy(found.Measures));
                Assert.NotEmpty(targets.MissedBy(model.Solve(found.Servers - 1).Measures));
            }
        );
    }

    [Fact]
    public void A_long_log_takes_at_most_three_exact_passes()
    {
        var sizing = new TraceSizing(Bursty with { Trace = MadeUp.Bursts(50_000), ServiceRate = 0.2 }, Prompt);
        sizing.Least(default);
        Assert.InRange(sizing.Passes, 2, 3);
    }

    [Fact]
    public void A_hopeless_count_is_given_up_early()
    {
        var progress = new Furthest();
        var log = new WholeLog(Bursty, Watch.For(Prompt, Bursty), runs: 0, floor: 1e-18);
        var search = new CountSearch(log.Deliver, Prompt.Goals, log.Rules, new(progress, default)) { Least = 1, Most = 1000 };
        Assert.Equal(Bursty.LeastServers(Prompt).Servers, search.Find(_ => (2, 1)));
        Assert.InRange(progress.OfFirstPass, 0.01, 0.3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Windows_and_the_timeline_at_one_count_add_up_to_the_whole(bool replay)
    {
        double[] times = Bursty.Trace.Times;
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes(times, times.Select(time => 1 + Math.Sin(time))),
            ServiceRate = replay ? null : 1,
            WaitingRoom = 30,
        };
        var whole = model.Solve(6);
        var windows = model.SolveByWindow(7, servers: 6).ToList();
        Assert.Equal(times.Length, windows.Sum(window => window.ArrivalCount));
        Near.Equal(
            whole.Measures.WaitProbability,
            windows.Sum(window => window.ArrivalCount * window.Result?.Measures.WaitProbability ?? 0) / times.Length
        );
        Near.Equal(whole.Measures.WaitProbability, whole.Timeline.Sum(bin => bin.ArrivalCount * bin.WaitProbability) / times.Length, 1e-8);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(null)]
    public void A_window_needs_servers_for_those_who_are_carried_over(double? serviceRate)
    {
        double[] times = [0, .. Enumerable.Repeat(9.9, 19), 10, 5000];
        var model = new TraceModel { Trace = ArrivalTrace.FromTimes(times, times.Select(_ => 100.0)), ServiceRate = serviceRate };
        var windows = model.LeastServersByWindow(10, new Targets { MaxWaitProbability = 0.01 }).ToList();
        Assert.Equal(501, windows.Count);
        Assert.Equal([20, 21, null, 1], new[] { windows[0], windows[1], windows[2], windows[^1] }.Select(window => window.Result?.Servers));

        // The first twenty-one are still there when the third window starts, and long gone before the last.
        Assert.Equal((21, 0), (windows[2].Servers, windows[^2].Servers));
    }

    [Fact]
    public void Spreading_keeps_each_arrival_in_its_tick_and_leaves_a_trace_without_ties_alone()
    {
        var rounded = ArrivalTrace.FromTimes(Bursty.Trace.Times.Select(Math.Floor));
        var spread = rounded.SpreadTies(tick: 1);
        Assert.Equal(rounded.Times, spread.Times.Select(Math.Floor));
        Assert.Equal(spread.Times.Order().Distinct(), spread.Times);
        Assert.NotEqual(spread.Times, rounded.SpreadTies(1, seed: 2).Times);
        Assert.Equal(Bursty.Trace.Times, Bursty.Trace.SpreadTies(1).Times);
    }

    [Fact]
    public void Twice_the_speed_is_twice_the_service_time() =>
        Near.Equal(
            (Bursty with { ServiceRate = 0.5 }).Solve(30).Measures.WaitProbability,
            (Bursty with { Trace = Bursty.Trace.SpeedUp(2) }).Solve(30).Measures.WaitProbability
        );

    [Fact]
    public void The_summary_measures_the_gaps()
    {
        var alternating = ArrivalTrace.FromTimes([0, 0, 2, 2, 4]).Describe();
        Assert.Equal((1, -0.75, 0.5, 0), (alternating.Scv, alternating.GapCorrelation, alternating.TiedShare, alternating.SilenceCount));

        var broken = ArrivalTrace.FromTimes(Enumerable.Range(0, 101).Select(index => index <= 50 ? index : index + 900.0)).Describe();
        Assert.Equal((1, 0.901, 901, 50), (broken.SilenceCount, broken.SilentShare, broken.LongestGap, broken.LongestGapStart));
        Assert.Equal(0, ArrivalTrace.FromTimes(Enumerable.Range(0, 1000).Select(index => index * 0.1)).Describe().GapCorrelation);
    }

    [Fact]
    public void Bad_traces_and_questions_are_refused() =>
        Assert.All<(Func<object> Attempt, RefusalKind Kind, Subject Subject)>(
            [
                (() => ArrivalTrace.FromTimes([1]), RefusalKind.Invalid, Subject.Trace),
                (() => ArrivalTrace.FromTimes([1, 1]), RefusalKind.Invalid, Subject.Trace),
                (() => ArrivalTrace.FromTimes([2, 1]), RefusalKind.Invalid, Subject.Trace),
                (() => ArrivalTrace.FromTimes([0, double.NaN, 1]), RefusalKind.Invalid, Subject.Trace),
                (() => ArrivalTrace.FromTimes([0, double.PositiveInfinity]), RefusalKind.Invalid, Subject.Trace),
                (() => ArrivalTrace.FromTimes([0, 1], [1]), RefusalKind.Invalid, Subject.Durations),
                (() => ArrivalTrace.FromTimes([0, 1], [1, -1]), RefusalKind.Invalid, Subject.Durations),
                (() => (Bursty with { ServiceRate = null }).Solve(1), RefusalKind.Invalid, Subject.ServiceRate),
                (() => Bursty.Solve(0), RefusalKind.Invalid, Subject.Servers),
                (() => Bursty.LeastServers(new()), RefusalKind.Invalid, Subject.Targets),
                (() => Bursty.LeastServersByWindow(1e-6, Prompt), RefusalKind.TooLarge, Subject.Window),
                (() => Bursty.SolveRoster([new(1, 5)]), RefusalKind.Invalid, Subject.Roster),
                (() => Bursty.SolveRoster([new(0, 5), new(0, 6)]), RefusalKind.Invalid, Subject.Roster),
                (() => Bursty.SolveRoster([new(0, -1)]), RefusalKind.Invalid, Subject.Roster),
                (() => Bursty.SolveRoster([new(0, 5), new(10, 0)]), RefusalKind.Unstable, Subject.Roster),
            ],
            bad =>
            {
                var refusal = Assert.Throws<RefusalException>(bad.Attempt);
                Assert.Equal((bad.Kind, bad.Subject), (refusal.Kind, refusal.Subject));
            }
        );

    [Fact]
    public void A_result_outlives_the_token_of_its_search()
    {
        using var stop = new CancellationTokenSource();
        var model = new TraceModel { Trace = ArrivalTrace.FromTimes([0, 1, 2], [10, 10, 10]) };
        var measures = model.Solve(1, cancellationToken: stop.Token).Measures;
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => measures.WaitPercentile(0.9, stop.Token));
        Assert.Equal(18, measures.WaitPercentile(0.9));
    }

    [Fact]
    public void A_pass_stops_when_it_is_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Bursty.Solve(5, cancellationToken: new(canceled: true)));

    private sealed class Furthest : IProgress<double>
    {
        private bool restarted;

        public double OfFirstPass { get; private set; }

        public void Report(double value)
        {
            restarted |= value < OfFirstPass;
            OfFirstPass = restarted ? OfFirstPass : value;
        }
    }
}
