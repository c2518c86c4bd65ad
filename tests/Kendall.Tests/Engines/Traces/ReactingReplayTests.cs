using Kendall.Numerics;

namespace Kendall.Tests.Engines.Traces;

/// <summary>Each way to react, in each kind of pool, against <see cref="PlainReplay"/>.</summary>
public class ReactingReplayTests
{
    private const int Servers = 3,
        Arrivals = 150;

    private const double Within = 0.5;

    private static readonly RetryPolicy Twice = new() { Limit = 2, Pause = TimeLaw.Deterministic(0.7), Backoff = 2 };
    private static readonly Autoscaler Scaler = new(0.8) { Every = 2, Average = 6, StartUp = 3, ScaleDownAfter = 8 };

    private static readonly Dictionary<string, Func<TraceModel, TraceModel>> Reactions = new()
    {
        ["a deadline"] = model => model with { Deadline = 4 },
        ["retries"] = model => model with { Deadline = 4, Retry = Twice },
        ["retries at once"] = model => model with { Deadline = 4, Retry = new() { Limit = 1 } },
        ["dropped work"] = model => model with { Deadline = 4, LateWork = LateWork.Drop, Retry = Twice },
        ["a timeout"] = model => model with { PatienceLaw = TimeLaw.Deterministic(1.1), Retry = Twice },
        ["a loop"] = model => model,
        ["a loop that retries"] = model => model with { Deadline = 4, Retry = Twice },
        ["scaling"] = model => model with { Autoscaler = Scaler },
        ["scaling on the busy"] = model =>
            model with
            {
                Autoscaler = Scaler with { CountsOnlyBusy = true, StartUp = 4, ScaleDownAfter = 0 },
            },
        ["scaling in bounds"] = model => model with { Autoscaler = Scaler with { StartUp = 0, MinServers = 2, MaxServers = 4 } },
        ["scaling that cancels"] = model => model with { Autoscaler = Scaler with { StartUp = 15, ScaleDownAfter = 4 } },
        ["scaling and retries"] = model => model with { Autoscaler = Scaler, Deadline = 4, Retry = Twice },
        ["a loop that scales and drops"] = model => model with { Autoscaler = Scaler, Deadline = 4, LateWork = LateWork.Drop },
    };

    private static readonly Dictionary<string, Func<TraceModel, TraceModel>> Pools = new()
    {
        ["plain"] = model => model,
        ["classes"] = model => model,
        ["a room"] = model => model with { WaitingRoom = 3 },
        ["a slowdown"] = model => model with { Slowdown = 0.3 },
        ["own lines"] = model => model with { Routing = model.Autoscaler is null ? Routing.RoundRobin : Routing.LeastBusy },
        ["classes and all else"] = model => model with { Routing = Routing.LeastBusy, Slowdown = 0.3, WaitingRoom = 2 },
    };

    public static MatrixTheoryData<string, string> Cases => new(Reactions.Keys, Pools.Keys);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_event_engine_does_what_a_plain_replay_does(string reaction, string pool)
    {
        bool isLoop = reaction.Contains("loop", StringComparison.Ordinal),
            hasClasses = pool.Contains("classes", StringComparison.Ordinal);
        var random = new RandomStream(7);
        PlainReplay.Row[] rows =
        [
            .. MadeUp
                .Times(Arrivals, index => index / 40 % 2 == 0 ? 5 : 1)
                .Select(
                    (time, row) =>
                        new PlainReplay.Row(time, 2 * random.Exponential(), hasClasses ? row % 3 / 2 : 0, isLoop ? row % 14 : row)
                ),
        ];
        var trace = ArrivalTrace.FromTimes(rows.Select(row => row.Time), rows.Select(row => row.Duration));
        trace = hasClasses ? trace.WithClasses(["high", "low"], [.. rows.Select(row => (byte)row.Rank)]) : trace;
        trace = isLoop ? trace.WithUsers([.. rows.Select(row => row.User)]) : trace;
        var model = Pools[pool](Reactions[reaction](new() { Trace = trace, Concurrency = 2 }));

        var (plain, result) = (
            new PlainReplay(model, rows, Servers),
            model.Solve(Servers, Within, cancellationToken: TestContext.Current.CancellationToken)
        );
        Assert.True(result.Measures.IsExact);
        Assert.Contains(plain.Tries, one => one.Wait > Within);
        AssertSame(plain.Tries, result.Measures);
        foreach (var (rank, name) in trace.Classes.Index())
        {
            AssertSame(plain.Tries.FindAll(one => one.Row.Rank == rank), result.Measures.Classes[name]);
        }

        if (model.Autoscaler is not null)
        {
            Near.Equal(plain.ServerTime, result.ServerTime, 1e-9);
            Assert.Equal(plain.Peak, result.PeakServers);
        }
    }

    [Theory]
    [InlineData(LateWork.Finish)]
    [InlineData(LateWork.Drop)]
    public void The_short_cut_for_one_count_draws_what_the_event_engine_does(LateWork lateWork)
    {
        TraceModel model = new()
        {
            Trace = MadeUp.Bursts(600),
            Service = TimeLaw.Lognormal(1, scv: 2),
            Patience = 5,
            WaitingRoom = 30,
            Deadline = 4,
            LateWork = lateWork,
            Retry = new() { Share = 0.8, Limit = 3, Pause = TimeLaw.Exponential(2) },
            Effort = 0.01,
        };
        var (level, events) = (model.Solve(6).Measures, model.SolveRoster([new(0, 6)]).Measures);
        Assert.InRange(level.AttemptsPerCustomer, 1.3, 3);
        Assert.All<Func<QueueMeasures, double>>(
            [got => got.AttemptsPerCustomer, got => got.FailureProbability, got => got.MeanWait, got => got.High!.FailureProbability],
            figure => Near.Equal(figure(events), figure(level), 1e-9)
        );
    }

    [Fact]
    public void A_loop_on_the_servers_that_made_the_log_gives_the_log_back()
    {
        // One server. The second user waits 3 and then 1, and the first 2.
        double[] waits = [0, 3, 2, 1];
        var trace = ArrivalTrace.FromTimes([0, 1, 5, 8], [4, 3, 2, 1]).WithUsers([7, 9, 7, 9], waits);
        var model = new TraceModel { Trace = trace };
        Assert.Equal((2, waits.Average(), 0), (trace.UserCount, model.Solve(1).Measures.MeanWait, model.Solve(2).Measures.MeanWait));
    }

    private static void AssertSame(List<PlainReplay.Try> tries, QueueMeasures measures)
    {
        double Share(Func<PlainReplay.Try, bool> holds) => (double)tries.Count(holds) / tries.Count;
        double firsts = Share(one => one.Number == 0);
        Near.Equal(1 / firsts, measures.AttemptsPerCustomer, 1e-9);
        Near.Equal(Share(one => one.HasFailed) / firsts, measures.FailureProbability, 1e-9);
        Near.Equal(Share(one => one.IsBlocked), measures.BlockProbability, 1e-9);
        Near.Equal(Share(one => !one.IsBlocked && one.Start is null), measures.AbandonProbability, 1e-9);
        Near.Equal(Share(one => !one.IsBlocked && one.Wait > 0), measures.WaitProbability, 1e-9);
        Near.Equal(Share(one => one.Start is not null && one.Wait <= Within), measures.ServiceLevel(Within), 1e-9);
        Near.Equal(tries.Where(one => !one.IsBlocked).Average(one => one.Wait), measures.MeanWait, 1e-9);
    }
}
