namespace Kendall.Tests.Engines.Stationary.Priorities;

public class PriorityTests
{
    private static readonly QueueModel Three = new()
    {
        Servers = 8,
        Arrivals = ArrivalLaw.Exponential(6.4),
        ServiceRate = 1,
        Classes = [new("a", 0.1), new("b", 0.35), new("c", 0.55)],
    };

    private static readonly Dictionary<string, QueueModel> Variants = new()
    {
        ["Poisson"] = Three,
        ["patience"] = Three with { Arrivals = ArrivalLaw.Erlang(9, 3), Patience = 1.5 },
        ["bursts"] = Three with { Arrivals = ArrivalLaw.Bursts(5, 2, 0.2, 3) },
        ["bursts and patience"] = Three with { Arrivals = ArrivalLaw.Bursts(7, 2, 0.2, 3), Patience = 2 },
        ["slowdown"] = Three with { Servers = 6, Concurrency = 2, Slowdown = 0.5 },
        ["any gaps"] = Three with { Arrivals = ArrivalLaw.Lognormal(7, scv: 2), Patience = 2 },
        ["in order"] = Three with { Discipline = Discipline.Fifo, Batches = BatchLaw.Geometric(1.1), Capacity = 14 },
        ["volume error"] = Three with
        {
            Servers = 2,
            Arrivals = ArrivalLaw.Exponential(1.5),
            Classes = [new("a", 0.3), new("b", 0.7)],
            VolumeError = 0.1,
            Patience = 1,
        },
    };

    public static TheoryData<string> Names => [.. Variants.Keys];

    [Theory]
    [InlineData(0.3)]
    [InlineData(1e-5)]
    [InlineData(1e-11)]
    public void Mean_waits_follow_Cobham_however_small_a_class_is(double share)
    {
        CustomerClass[] classes =
        [
            new("tiny top", share),
            new("a", 0.4 - share),
            new("tiny", share),
            new("b", 0.6 - (2 * share)),
            new("last", share),
        ];
        var measures = (Three with { Classes = classes }).Solve();
        double above = 0;
        foreach (var own in classes.Where(own => own.Share > 0))
        {
            double cobham = measures.WaitProbability / 8 / (1 - (0.8 * above)) / (1 - (0.8 * (above += own.Share)));
            Near.Equal(cobham, measures.Classes[own.Name].MeanWait, 1e-10);
        }
    }

    [Theory]
    [InlineData("Poisson")]
    [InlineData("patience")]
    [InlineData("bursts")]
    [InlineData("bursts and patience")]
    public void The_law_of_each_wait_has_the_mean_and_the_losses_that_the_queues_give(string variant)
    {
        var model = Variants[variant];
        var measures = model.Solve();
        foreach (var own in measures.Classes.Values)
        {
            Near.Equal(1 - own.AbandonProbability, own.ServiceLevel(500), 1e-10);
            Near.Equal(0.9 * (1 - own.AbandonProbability), own.ServiceLevel(own.WaitPercentile(0.9)), 1e-9);
            Near.Equal(0.9 * (1 - own.AbandonProbability), own.ResponseLevel(own.ResponsePercentile(0.9)), 1e-9);
            Assert.True(model.Patience is not null || Math.Abs((own[Measure.MeanWaitOfServed] / own.MeanWait) - 1) < 1e-10);
        }

        Near.Equal(model.WithoutClasses().Solve().MeanInSystem, measures.Classes.Values.Sum(own => own.MeanInSystem), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_simulator_agrees_for_each_class(string variant)
    {
        var model = Variants[variant];
        var (exact, run) = (model.Solve(), model.Simulate(customers: 150_000).ToMeasures());
        Assert.True(exact.IsExact);
        var figures = model.Figures(within: 0.2, responseWithin: 1.5, [0.9]);
        foreach (var figure in model.Classes.SelectMany(own => figures.Select(figure => figure with { Class = own.Name })))
        {
            var (value, low, high) = run.IntervalOf(figure)!.Value;
            Assert.False(
                exact[figure] < value - (2.5 * (value - low)) || exact[figure] > value + (2.5 * (high - value)),
                $"{figure}: {exact[figure]}"
            );
            Assert.False(double.IsNaN(exact[figure]) && figure.Measure == Measure.MeanWait);
        }
    }

    [Fact]
    public void Classes_with_their_own_service_on_one_server_follow_Cobham()
    {
        var model = Three with
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Exponential(0.5),
            Classes =
            [
                new("short", 0.6) { Service = TimeLaw.Deterministic(0.5), Arrivals = ArrivalLaw.Markovian([-2, 1, 1, -2], [1, 0, 0, 1]) },
                new("long", 0.4) { Service = TimeLaw.Erlang(2.5, 2) },
            ],
        };
        var run = model.Simulate(customers: 300_000).ToMeasures();
        double residual = ((0.3 * 0.25) + (0.2 * 6.25 * 1.5)) / 2;
        Near.Equal(0.65, model.Load);
        Near.Equal(residual / 0.85, run.Classes["short"].MeanWait, 0.02);
        Near.Equal(residual / 0.85 / 0.35, run.Classes["long"].MeanWait, 0.04);
        Near.Equal(0.5, run.Classes["long"].Utilization, 0.02);
    }

    [Fact]
    public void An_overload_names_the_classes_that_still_have_a_long_run()
    {
        var refusal = Assert.Throws<RefusalException>(() => (Three with { Servers = 3 }).Solve());
        Assert.EndsWith("still have a long run are: a, b.", refusal.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Discipline.Priority, "a", 7)]
    [InlineData(Discipline.Priority, "c", 3)]
    [InlineData(Discipline.Fifo, "a", 6)]
    public void Only_those_who_never_give_up_can_overload_the_servers(Discipline discipline, string impatient, int least)
    {
        var classes = Three.Classes.Select(own => own.Name == impatient ? own with { PatienceLaw = TimeLaw.Exponential(5) } : own);
        var model = Three with { Discipline = discipline, Classes = [.. classes], Servers = least };
        Assert.Equal((least, true, false), (model.LeastStableServers, model.IsStable, (model with { Servers = least - 1 }).IsStable));
    }

    [Fact]
    public void Classes_that_make_no_sense_are_refused()
    {
        Assert.Contains("add up to 90%", Refusal([new("a", 0.5), new("b", 0.4)]), StringComparison.Ordinal);
        Assert.Contains("name of its own", Refusal([new("a", 0.5), new("a", 0.5)]), StringComparison.Ordinal);
        Assert.Contains(
            "limit is 64",
            Refusal([.. Enumerable.Range(0, 65).Select(rank => new CustomerClass($"{rank}", 1 / 65.0))]),
            StringComparison.Ordinal
        );

        static string Refusal(CustomerClass[] classes) => Assert.Throws<RefusalException>(() => Three with { Classes = classes }).Reason;
    }
}
