using Kendall.Tests.Engines.Traces;

namespace Kendall.Tests.Questions.Logs;

public class ComparisonTests
{
    private static readonly TraceModel Bursty = new() { Trace = MadeUp.Bursts(600), ServiceRate = 1 };
    private static readonly Targets Prompt = new() { ServiceLevel = 0.95, Within = 0.1 };

    [Fact]
    public void Each_model_gives_the_answer_that_it_gives_by_itself()
    {
        double[] times = Bursty.Trace.Times;
        var replay = new TraceModel { Trace = ArrivalTrace.FromTimes(times, times.Select(time => 1 + Math.Sin(time))), Concurrency = 2 };
        var comparison = replay.Compare(Prompt);
        int Steady(ArrivalLaw law) => replay.ToQueueModel(1, law).LeastServers(Prompt).Model.Servers;
        Assert.Equal(
            [
                replay.LeastServers(Prompt).Servers,
                (replay with { ServiceRate = 1 / replay.Trace.MeanDuration }).LeastServers(Prompt).Servers,
                Steady(replay.Trace.ToArrivalLaw()),
                Steady(ArrivalLaw.Exponential(replay.Trace.Rate)),
            ],
            comparison.Answers.Select(answer => answer.Servers)
        );
        var poisson = comparison[TraceBasis.Poisson]!;
        Assert.Equal(replay.Solve(poisson.Servers).Measures, poisson.Delivered);
        Assert.Equal(poisson.Delivered, comparison.MeasuresAt(TraceBasis.Replay, poisson.Servers));
    }

    [Fact]
    public void The_tick_is_the_grid_that_tied_stamps_share()
    {
        var stamps = Enumerable.Range(0, 500).Select(row => row / 5 * 15.0);
        Assert.Equal((15, 1), (ArrivalTrace.FromTimes(stamps).FindTick(1), ArrivalTrace.FromTimes(stamps.Distinct()).FindTick(1)));
    }

    [Fact]
    public void Traces_models_and_results_are_values()
    {
        var twin = new TraceModel { Trace = MadeUp.Bursts(600), Service = TimeLaw.Exponential(1) };
        Assert.Equal((Bursty, Bursty.GetHashCode()), (twin, twin.GetHashCode()));
        Assert.NotEqual(Bursty, twin with { Concurrency = 2 });
        Assert.NotEqual(ArrivalTrace.FromTimes([0, 1], [1, 2]), ArrivalTrace.FromTimes([0, 1], [2, 1]));
        Assert.Equal(Bursty.Solve(9), twin.Solve(9));
        Assert.StartsWith("9 servers, exact: waitProbability 0.", twin.Solve(9).ToString());
        Assert.Contains("600 arrivals", twin.ToString());
    }

    [Fact]
    public void No_result_keeps_the_token_of_its_question()
    {
        using var stop = new CancellationTokenSource();
        var small = Bursty with { Trace = MadeUp.Bursts(150) };
        TraceModel[] models = [small, small with { PatienceLaw = TimeLaw.Deterministic(2) }, small with { Service = TimeLaw.Erlang(1, 2) }];
        QueueMeasures[] results =
        [
            .. models.Select(model => model.Compare(Prompt, servers: 5, cancellationToken: stop.Token).Recommended.Measures),
            .. models.Select(model => model.SolveRoster([new(0, 3), new(52, 4)], cancellationToken: stop.Token).Measures),
            .. models.Select(model => model.SolveByWindow(100, 3, cancellationToken: stop.Token).First().Result!.Measures),
        ];
        stop.Cancel();
        Assert.All(results, measures => Assert.True(measures.WaitPercentile(0.95) > 0));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_speed_that_is_found_is_the_last_that_meets_the_targets(bool replay)
    {
        double[] times = Bursty.Trace.Times;
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes(times, times.Select(time => 1 + Math.Sin(time))),
            ServiceRate = replay ? null : 1,
        };
        double speed = model.HighestSpeedup(20, Prompt);
        int Misses(double factor) => Prompt.MissedBy((model with { Trace = model.Trace.SpeedUp(factor) }).Judge(20, Prompt).Measures).Count;
        Assert.Equal((0, 1), (Misses(speed), Misses(speed * (1 + 1e-7))));
    }

    [Fact]
    public void A_share_that_rises_and_falls_stops_the_speed_at_its_first_miss()
    {
        var model = Bursty with { WaitingRoom = 3 };
        double Waiting(double factor) => (model with { Trace = model.Trace.SpeedUp(factor) }).Solve(8).Measures.WaitProbability;
        double[] scan = [.. Enumerable.Range(0, 200).Select(step => 0.05 * Math.Pow(1.04, step))],
            shares = Array.ConvertAll(scan, Waiting);
        Assert.True(shares[^1] < 0.3 * shares.Max());
        Assert.All([0.5, 0.999], height =>
        {
            double bound = height * shares.Max();
            int first = Array.FindIndex(shares, share => share > bound);
            Assert.InRange(model.HighestSpeedup(8, new() { MaxWaitProbability = bound }), scan[first - 1], scan[first]);
        });
        var refusal = Assert.Throws<RefusalException>(() => model.HighestSpeedup(8, new() { MaxWaitProbability = 1.01 * shares.Max() }));
        Assert.Contains("hold even at", refusal.Reason);
    }
}
