using Kendall.Engines;
using Kendall.Questions;
using MathNet.Numerics;

namespace Kendall.Tests.Engines.Stationary.Phases;

public class PhaseMethodTests
{
    private static readonly QueueModel Model = new()
    {
        Servers = 8,
        Arrivals = ArrivalLaw.Bursts(6, peak: 2, share: 0.2, length: 3),
        Service = TimeLaw.Hyperexponential(1, 4),
    };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void It_leaves_to_the_sweep_what_that_can_solve()
    {
        var renewal = Model with { Arrivals = ArrivalLaw.Erlang(6, 3), Service = TimeLaw.Exponential(1) };
        Assert.Same(PhaseMethod.Method, Chooser.For(Model));
        Assert.NotSame(PhaseMethod.Method, Chooser.For(renewal));
        Assert.True(Takes(renewal));
    }

    [Theory]
    [InlineData("hyperexp", 0.99, null)]
    [InlineData("erlang", 0.9, null)]
    [InlineData("hyperexp", 1.02, 0.3)]
    [InlineData("hyperexp", 1, null, 20)]
    [InlineData("bursts", 0.85, null)]
    [InlineData("hyperexp", 0.7, null)]
    public void Leaving_out_rare_mixes_changes_no_digit(string kind, double load, double? patience, int? room = null)
    {
        var model = new QueueModel
        {
            Servers = load < 0.8 ? 260 : 190,
            Arrivals = kind == "bursts" ? ArrivalLaw.Bursts(1, peak: 4, share: 0.05, length: 100) : ArrivalLaw.Exponential(1),
            Service = kind == "erlang" ? TimeLaw.Erlang(1, 2) : TimeLaw.Hyperexponential(1, 4),
            Patience = patience,
            WaitingRoom = room,
        };
        model = model with { Arrivals = model.Arrivals.WithRate(load * model.Servers) };
        Assert.NotNull(MixWindow.For(model));
        QueueMeasures all = new PhaseSolution(model, everyState: room is not null, Token).Measures(),
            some = PhaseMethod.Method.Measures(model, Token);
        Func<QueueMeasures, double>[] figures =
        [
            m => m.WaitProbability,
            m => m.BlockProbability,
            m => m.MeanWait,
            m => m.ResponseLevel(3),
            m => m.WaitPercentile(0.999),
            m => m.WaitPercentile(1 - 1e-15),
        ];
        Assert.All(figures, figure => Near.Equal(figure(all), figure(some), 1e-12));
    }

    [Fact]
    public void It_declines_what_would_cost_too_much()
    {
        Assert.True(Takes(Model with { Servers = 200, Arrivals = ArrivalLaw.Erlang(180, 2) }));
        Assert.False(Takes(Model with { Servers = 2_000, Arrivals = ArrivalLaw.Erlang(1_800, 2) }));
        Assert.False(Takes(Model with { Service = TimeLaw.Erlang(1, 40) }));
        Assert.False(Takes(Model with { Arrivals = ArrivalLaw.Exponential(16), Patience = 1e6 }));
        Assert.False(Takes(Model with { Arrivals = ArrivalLaw.Exponential(8), Capacity = 100_000_000 }));
    }

    [Fact]
    public void It_declines_a_slowdown_of_service_with_phases()
    {
        Assert.True(Takes(Model with { Concurrency = 2 }));
        Assert.False(Takes(Model with { Concurrency = 2, Slowdown = 0.1 }));
    }

    [Fact]
    public void Servers_that_are_never_all_busy_cost_nothing()
    {
        var measures = (Model with { Servers = 100_000_000, Arrivals = ArrivalLaw.Exponential(0.5) }).Solve(Token);
        Assert.Equal((true, 0, 0), (measures.IsExact, measures.WaitProbability, measures.WaitPercentile(0.99, Token)));
        Near.Equal(0.5, measures.MeanInSystem);
        Near.Equal(1 - Model.Service.Survival(2), measures.ResponseLevel(2, Token));
    }

    [Fact]
    public void A_capacity_that_is_never_reached_costs_nothing() =>
        Assert.Equal(Model.Solve(Token), (Model with { Capacity = 1_000_000_000 }).Solve(Token));

    [Fact]
    public void A_capacity_that_is_seldom_reached_still_turns_customers_away()
    {
        var model = Model with { Servers = 1, Arrivals = ArrivalLaw.Exponential(0.9), Service = TimeLaw.Erlang(1, 2) };

        // In M/G/1/K the loss is (1 − ρ)·q/(1 − ρ·q), where q is the chance of K or more customers without a capacity.
        var states = model.SolveDistribution(Token);
        double beyond = Enumerable.Range(1_200, 400).Sum(states.TimeAverage);
        Assert.InRange(beyond, 1e-90, 1e-60);
        Near.Equal(0.1 * beyond, (model with { Capacity = 1_200 }).Solve(Token).BlockProbability);
    }

    [Fact]
    public void Mixes_too_rare_for_a_double_do_no_harm()
    {
        var service = TimeLaw.Hyperexponential([1, 1e-18], [1, 0.5]);
        var rare = Model with { Servers = 60, Arrivals = ArrivalLaw.Exponential(57), Service = service };
        Near.Measures((rare with { Service = TimeLaw.Exponential(1) }).Solve(Token), rare.Solve(Token));
    }

    // The queue is then a fluid: it grows at 1 in a burst, which makes a mean wait of a twentieth of the burst's length.
    [Theory]
    [InlineData(1e20)]
    [InlineData(1e50)]
    public void Very_long_bursts_are_followed_to_their_end(double length)
    {
        var model = new QueueModel
        {
            Servers = 5,
            Arrivals = ArrivalLaw.Bursts(3, peak: 2, share: 0.1, length),
            ServiceRate = 1,
        };
        Near.Equal(length / 20, model.Solve(Token).MeanWait);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void A_tiny_chance_of_a_quick_response_keeps_its_digits(int? room)
    {
        var model = Model with { Servers = 1, Arrivals = ArrivalLaw.Exponential(1e-14), Service = TimeLaw.Erlang(1, 40) };
        var measures = (model with { WaitingRoom = room }).Solve(Token);
        foreach (double time in (double[])[0.002, 0.03, 0.3])
        {
            Near.Equal(SpecialFunctions.GammaLowerRegularized(40, 40 * time), measures.ResponseLevel(time, Token));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2.0)]
    public void A_cancelled_question_leaves_the_result_whole(double? patience)
    {
        var model = Model with { Patience = patience };
        using var source = new CancellationTokenSource();
        var measures = model.Solve(source.Token);
        source.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => model.Solve(source.Token));
        Assert.ThrowsAny<OperationCanceledException>(() => measures.ResponsePercentile(0.99, source.Token));
        Assert.Equal(model.Solve(Token).ResponsePercentile(0.99, Token), measures.ResponsePercentile(0.99, Token));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2.0)]
    public void Threads_may_share_a_result(double? patience)
    {
        var model = Model with { Patience = patience };
        double[] Figures(int threads)
        {
            var (measures, states) = (model.Solve(Token), model.SolveDistribution(Token));
            var figures = ParallelEnumerable.Range(1, 200).AsOrdered().WithDegreeOfParallelism(threads);
            double[] At(int n) => [measures.ResponseLevel(n, Token), measures.ServiceLevel(n), states.AtArrival(7 * n)];
            return [.. figures.SelectMany(At)];
        }

        Assert.Equal(Figures(1), Figures(8));
    }

    private static bool Takes(QueueModel model) => PhaseMethod.Method.Takes(model, model.Features);
}
