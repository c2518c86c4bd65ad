namespace Kendall.Tests.Engines.Simulation;

/// <summary>Each feature of a model, and pairs of them, against an exact method or a law that must hold.</summary>
public class FeatureTests
{
    private const int Customers = 100_000;

    private static readonly ArrivalLaw Bursts = ArrivalLaw.Bursts(rate: 3, peak: 3, share: 0.1, length: 2);
    private static readonly QueueModel Replicas = Pairs.Queue(4, ArrivalLaw.Gamma(5.5, scv: 2)) with { Concurrency = 3 };

    private static readonly Dictionary<string, QueueModel> Solvable = new()
    {
        ["concurrency"] = Replicas with { Servers = 3 },
        ["slowdown"] = Replicas with { Slowdown = 0.3 },
        ["slowdown, patience and a room"] = Replicas with { Slowdown = 1, Patience = 2, WaitingRoom = 5 },
        ["round robin"] = Replicas with { Routing = Routing.RoundRobin, Concurrency = 2 },
        ["round robin, slowdown and a room"] = Replicas with { Routing = Routing.RoundRobin, Slowdown = 0.5, WaitingRoom = 2 },
        ["random routing and patience"] = Replicas with { Routing = Routing.Random, Concurrency = 1, Patience = 1.5 },
        ["random routing of batches"] = Replicas with { Routing = Routing.Random, Batches = BatchLaw.Geometric(2), WaitingRoom = 3 },
        ["round robin of whole batches"] = Replicas with
        {
            Routing = Routing.RoundRobin,
            Batches = BatchLaw.Fixed(2),
            WaitingRoom = 2,
            Rejection = Rejection.Whole,
        },
        ["timeout"] = Pairs.Poisson(5, 5.5) with { PatienceLaw = TimeLaw.Deterministic(1) },
        ["lognormal patience"] = Pairs.Poisson(5, 5) with { PatienceLaw = TimeLaw.Lognormal(1, scv: 0.5) },
        ["timeout and random routing"] = Pairs.Poisson(3, 5) with
        {
            PatienceLaw = TimeLaw.Deterministic(1),
            Routing = Routing.Random,
            Concurrency = 2,
        },
        ["bursts"] = Pairs.Queue(6, Bursts),
        ["bursts, patience and a room"] = Pairs.Queue(4, Bursts) with { Patience = 2, WaitingRoom = 6 },
        ["map and Erlang service"] = Pairs.Queue(3, ArrivalLaw.Markovian([-4, 0.2, 0.1, -1], [3.5, 0.3, 0.1, 0.8])) with
        {
            Service = TimeLaw.Erlang(1, 2),
        },
        ["hyperexponential service and patience"] = Pairs.Poisson(4, 4) with
        {
            Service = TimeLaw.Hyperexponential(1, scv: 4),
            Patience = 1,
        },
        ["volume error and patience"] = Pairs.Poisson(5, 4) with { VolumeError = 0.3, Patience = 2 },
        ["volume error and an overload"] = Pairs.Poisson(8, 5) with { VolumeError = 0.25 },
        ["a deadline"] = Pairs.Poisson(5, 4) with { Deadline = 2, Patience = 3 },
        ["a population"] = Pairs.Queue(4, ArrivalLaw.Population(30, 7)),
        ["a population that slows down and is lost"] = Pairs.Queue(2, ArrivalLaw.Population(30, 5)) with
        {
            Concurrency = 3,
            Slowdown = 0.3,
            Patience = 2,
            WaitingRoom = 4,
        },
        ["retries"] =
            Pairs.Poisson(5, 5) with { Patience = 1, WaitingRoom = 4, Retry = new() { Share = 0.7, Pause = TimeLaw.Exponential(2) } },
        ["retries without end"] = Pairs.Poisson(5, 3.5) with { Patience = 0.3, Retry = new() { Pause = TimeLaw.Exponential(1) } },
    };

    public static TheoryData<string> Names => [.. Solvable.Keys];

    private static Figure[] Figures => Figure.Of(Features.All, within: 0.2, responseWithin: 2, shares: [0.5, 0.9]);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Names))]
    public void A_run_agrees_with_the_exact_method(string name)
    {
        var model = Solvable[name] with { Method = SolveMethod.Exact };
        var (exact, run) = (model.Solve(Token), model.Simulate(Customers, cancellationToken: Token));
        bool IsReported(Measure measure) => measure.Basis != Basis.None && (!measure.SpansTries || model.Reacts);
        var shared = Array.FindAll(Figures, figure => IsReported(figure.Measure) && !double.IsNaN(exact[figure, Token]));
        Assert.True(shared.Length >= 13);
        Assert.All(shared, figure => Pairs.AssertAgrees(exact[figure, Token], run[figure], $"{figure}"));
        if (double.IsFinite(exact.MeanInSystem))
        {
            var (states, usual) = (model.SolveDistribution(Token), (int)(exact.MeanInSystem / model.Lines));
            Pairs.AssertAgrees(states.AtArrival(usual), run.AtArrival(usual), "at arrival");
            Pairs.AssertAgrees(states.TimeAverage(usual), run.TimeAverage(usual), "time average");
        }
    }

    [Theory]
    [InlineData("a population")]
    [InlineData("retries")]
    public void The_intervals_of_customers_who_react_cover_the_exact_values(string name)
    {
        var (model, exact) = (Solvable[name], Solvable[name].Solve(Token));
        var runs = Enumerable.Range(1, 60).Select(seed => model.Simulate(10_000, seed: seed, cancellationToken: Token)).ToList();

        // Of 60 true 95% intervals, fewer than 51 cover once in a thousand times.
        Assert.InRange(runs.Count(run => run.WaitProbability.Contains(exact.WaitProbability)), 51, 60);
        Assert.InRange(runs.Count(run => run.MeanWait.Contains(exact.MeanWait)), 51, 60);
        Assert.InRange(runs.Count(run => run.FailureProbability.Contains(exact.FailureProbability)), 51, 60);
        Assert.InRange(runs.Count(run => run.AttemptsPerCustomer.Contains(exact.AttemptsPerCustomer)), 51, 60);
    }

    [Fact]
    public void Two_choices_among_many_servers_reach_the_limit_of_the_supermarket_model()
    {
        // Mitzenmacher: a line has k or more with the chance ρ^(2^k − 1).
        const double Load = 0.7;
        var run = (Pairs.Poisson(500, 500 * Load) with { Routing = Routing.TwoChoices }).Simulate(400_000, cancellationToken: Token);
        Pairs.AssertAgrees(Load * Load, run.WaitProbability);
        Pairs.AssertAgrees(Enumerable.Range(1, 9).Sum(k => Math.Pow(Load, (1 << k) - 2)), run.MeanTimeInSystem);
        Assert.InRange(run.MeanTimeInSystem.High - run.MeanTimeInSystem.Low, 0, 0.15);
    }

    [Fact]
    public void Without_a_queue_the_law_of_service_changes_nothing_under_a_slowdown()
    {
        var model = Pairs.Poisson(3, 5) with { Concurrency = 4, Slowdown = 0.4, WaitingRoom = 0 };
        var (exact, run) = (
            model.Solve(Token),
            (model with { Service = TimeLaw.Deterministic(1) }).Simulate(Customers, cancellationToken: Token)
        );
        Pairs.AssertAgrees(exact.BlockProbability, run.BlockProbability);
        Pairs.AssertAgrees(exact.MeanTimeInSystem, run.MeanTimeInSystem);
    }

    [Fact]
    public void Processor_sharing_has_the_response_times_of_its_theory()
    {
        // M/D/1 with a shared processor: the mean is 1/(1 − ρ), and (1 − ρ)e^(−ρ) are alone throughout.
        var model = Pairs.Poisson(1, 0.5) with { Concurrency = 1000, Slowdown = 1, Service = TimeLaw.Deterministic(1) };
        var run = model.Simulate(Customers, cancellationToken: Token);
        Pairs.AssertAgrees(2, run.MeanTimeInSystem);
        Pairs.AssertAgrees(0.5 * Math.Exp(-0.5), run.ResponseLevel(1));
    }

    [Fact]
    public void Without_a_queue_the_least_busy_server_is_as_good_as_one_line()
    {
        var shared = Replicas with { Servers = 2, WaitingRoom = 0 };
        var run = (shared with { Routing = Routing.LeastBusy }).Simulate(Customers, cancellationToken: Token);
        Pairs.AssertAgrees(shared.Solve(Token).BlockProbability, run.BlockProbability);
    }

    [Fact]
    public void Two_shortest_queues_agree_with_their_chain()
    {
        // Each line holds two. Power iteration on the nine states, uniformized at the rate 1.5 + 2.
        double[] chances = [1, 0, 0, 0, 0, 0, 0, 0, 0];
        for (int step = 0; step < 1000; step++)
        {
            double[] next = new double[9];
            for (int state = 0; state < 9; state++)
            {
                (int first, int second) = Math.DivRem(state, 3);
                next[state == 8 ? 8 : state + (first <= second ? 3 : 1)] += chances[state] * 1.5 / 3.5;
                next[first > 0 ? state - 3 : state] += chances[state] / 3.5;
                next[second > 0 ? state - 1 : state] += chances[state] / 3.5;
            }

            chances = next;
        }

        var run = (Pairs.Poisson(2, 1.5) with { Routing = Routing.LeastBusy, WaitingRoom = 1 }).Simulate(
            Customers,
            cancellationToken: Token
        );
        Pairs.AssertAgrees(chances[8], run.BlockProbability);
        Pairs.AssertAgrees(chances[4] + chances[5] + chances[7], run.WaitProbability);
        Pairs.AssertAgrees(chances.Select((chance, state) => chance * ((state / 3) + (state % 3))).Sum(), run.MeanInSystem);
    }

    [Fact]
    public void A_fixed_service_time_is_the_response_of_all_who_do_not_wait()
    {
        var run = (Pairs.Poisson(3, 20) with { Service = TimeLaw.Deterministic(0.1) }).Simulate(Customers, cancellationToken: Token);
        Assert.Equal(run.ServiceLevel(0).Value, run.ResponseLevel(0.1).Value, 1e-9);
        Assert.Equal(0, run.ResponseLevel(0.09999).Value);
        Assert.True(run.ResponsePercentile(0.3).Contains(0.1));
    }

    [Fact]
    public void A_model_with_no_exact_method_is_solved_by_simulation()
    {
        var model = Pairs.Poisson(1, 0.35) with { Service = TimeLaw.Uniform(0, 2), Batches = BatchLaw.Fixed(2) };
        var measures = model.Solve(Token);
        Assert.False(measures.IsExact);
        Assert.Equal("simulated", Assert.Single(measures.Notices).Code);

        // A pair waits as one customer with both services would, and its second also waits for its first.
        Pairs.AssertAgrees((0.35 * (14.0 / 3) / (2 * 0.3)) + 0.5, measures.IntervalOf(Measure.MeanWait)!.Value);
        Assert.Equal(0.7, measures.Utilization);
        Assert.Equal(measures, model.Solve(Token));
    }

    [Fact]
    public void A_heavy_tail_is_told_of() =>
        Assert.Contains((Pairs.Poisson(4, 0.5) with { Service = TimeLaw.Pareto(1, shape: 3) }).Solve(Token).Notices, notice =>
            notice is { Code: "heavy-tail", Level: NoticeLevel.Warning } && notice.Text.Contains("heavy a tail", StringComparison.Ordinal)
        );

    [Fact]
    public void Bursts_that_last_and_own_lines_need_longer_runs()
    {
        static SimulatedMeasures Run(QueueModel model) => model.Simulate(1000, cancellationToken: Token);

        // A room of 0 keeps the queue itself from remembering anything, and there must be hundreds of bursts.
        var lasting = Pairs.Queue(5, ArrivalLaw.Bursts(rate: 3, peak: 2, share: 0.01, length: 10)) with { WaitingRoom = 0 };
        Assert.InRange(Run(lasting).CustomersNeeded, 300 * 3 * 1000, 1000 * 3 * 1000);

        // Each of the lines is an M/M/1 queue that sees a hundredth of the customers.
        long ofOne = Run(Pairs.Poisson(1, 0.8)).WarmUpCustomers;
        Assert.Equal(100, (double)Run(Pairs.Poisson(100, 80) with { Routing = Routing.Random }).WarmUpCustomers / ofOne, 1.0);
    }
}
