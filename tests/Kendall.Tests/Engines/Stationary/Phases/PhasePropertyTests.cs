using Kendall.Accuracy;
using Kendall.Engines;
using Kendall.Laws;
using Kendall.Questions;

namespace Kendall.Tests.Engines.Stationary.Phases;

[Trait("Category", "Accuracy")]
public class PhasePropertyTests
{
    public static TheoryData<int, double, int?, double?> Queues =>
        new()
        {
            { 1, 0.5, null, null },
            { 7, 0.001, null, null },
            { 12, 11.999988, null, null },
            { 12, 11, 30, null },
            { 5, 100, 40, null },
            { 9, 10, null, 2 },
            { 9, 8, 6, 1e-6 },
        };

    public static TheoryData<int> Services => [0, 1, 2, 3];

    private static TimeLaw[] Laws =>
        [
            TimeLaw.Erlang(1, 5),
            TimeLaw.Hyperexponential(1, 30),
            TimeLaw.Hyperexponential([0.999, 0.001], [1e4, 0.01]),
            TimeLaw.PhaseType([0.7, 0.3, 0], [-3, 2, 0.5, 0, -1, 0.6, 0.2, 0, -4]),
        ];

    // The factories would see that these two have independent gaps, and hand them to the sweep.
    [Theory]
    [MemberData(nameof(Queues))]
    public void A_map_that_renews_equals_the_sweep(int servers, double rate, int? room, double? patience)
    {
        var gaps = ArrivalLaw.PhaseType([0.75, 0.25], [-3, 1, 0.5, -1]);
        var map = new MarkovArrivals(
            new(
                [
                    [0, 1],
                    [0.5, 0],
                ],
                [
                    [1.5, 0.5],
                    [0.375, 0.125],
                ]
            )
        );
        var model = Queue(servers, gaps.WithRate(rate), room, patience);
        Agree(model with { Arrivals = new("map", map, rate) }, model);
    }

    [Theory]
    [MemberData(nameof(Queues))]
    public void Bursts_with_a_peak_of_one_are_Poisson(int servers, double rate, int? room, double? patience)
    {
        var model = Queue(servers, ArrivalLaw.Exponential(rate), room, patience);
        Agree(model with { Arrivals = new("bursts", new BurstArrivals(1, 1, 0.01, 0.09), rate) }, model);
        Assert.Equal(model.Solve(), (model with { Arrivals = ArrivalLaw.Bursts(rate, 1, 0.1, 30) }).Solve());
    }

    // Slow switches take the steps of a limited queue, and fast ones its squares.
    [Theory]
    [MemberData(nameof(Queues))]
    public void Phases_that_all_end_at_one_rate_are_exponential_service(int servers, double rate, int? room, double? patience)
    {
        var model = Queue(servers, ArrivalLaw.Erlang(rate, 2), room, patience);
        double switching = servers < 9 ? 1e7 : 3;
        Agree(model with { Service = TimeLaw.PhaseType([0.9, 0.1], [-1 - switching, switching, 2, -3]) }, model);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.3, null)]
    [InlineData(1, 0.7)]
    public void Concurrency_and_slowdown_are_as_in_the_sweep(double slowdown, double? patience)
    {
        var model = Queue(5, ArrivalLaw.Hyperexponential(8, 3), null, patience) with { Concurrency = 4, Slowdown = slowdown };
        Agree(model, model);
    }

    [Theory]
    [InlineData(99_900, null)]
    [InlineData(100_500, 0.5)]
    public void A_hundred_thousand_servers_are_as_in_the_sweep(double rate, double? patience)
    {
        var model = Queue(100_000, ArrivalLaw.Erlang(rate, 2), null, patience);
        Agree(model, model, tolerance: 1e-10);
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void One_server_gives_the_mean_of_Pollaczek_and_Khinchine(int law) =>
        Assert.All([1e-6, 0.6, 0.999999], rate => Holds(Served(1, rate, Laws[law]), checks => checks.PollaczekKhinchine()));

    [Theory]
    [MemberData(nameof(Services))]
    public void With_no_waiting_room_the_law_of_service_changes_nothing(int law) =>
        Assert.All([0.001, 4, 500], rate => Holds(Served(5, rate, Laws[law]) with { WaitingRoom = 0 }, checks => checks.Insensitivity()));

    [Fact]
    public void A_large_capacity_tends_to_none() =>
        Holds(Served(6, 3, TimeLaw.Erlang(1, 3)) with { Arrivals = ArrivalLaw.Bursts(3, 2, 0.2, 0.5) }, checks => checks.LargeCapacity());

    [Fact]
    public void The_first_models_of_the_map_are_within_its_tolerance() => Assert.All(Enumerable.Range(0, 42), seed =>
        {
            var outcome = Outcome.Of(RandomPhaseModel.From(seed, mostSeconds: 0.003));
            Assert.True(outcome is { Fails: false, Refusal: null, Errors.Comparisons: > 0 }, outcome.ToString());
        });

    // A rounding that repeats in each phase would put this chance off by 2e-12.
    [Fact]
    public void The_far_tail_keeps_its_digits_with_many_phases_in_a_row()
    {
        var model = Queue(2, ArrivalLaw.Erlang(1.912, 117), null, null);
        double swept = model.SolveDistribution().TimeAverage(2491);

        Assert.InRange(swept, 5e-99, 6e-99);
        Assert.Equal(swept, PhaseMethod.Method.Distribution(model, default).TimeAverage(2491), 5e-13 * swept);
    }

    private static QueueModel Queue(int servers, ArrivalLaw arrivals, int? room, double? patience) =>
        new()
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = 1,
            WaitingRoom = room,
            Patience = patience,
        };

    private static QueueModel Served(int servers, double rate, TimeLaw service) =>
        Queue(servers, ArrivalLaw.Exponential(rate), null, null) with
        {
            Service = service.WithMean(1),
        };

    private static void Agree(QueueModel withPhases, QueueModel swept, double tolerance = 1e-12)
    {
        var sweep = Chooser.For(swept);
        Assert.NotSame(PhaseMethod.Method, sweep);
        Holds(withPhases, checks => checks.SameAs(swept, sweep, "the sweep"), tolerance);
    }

    private static void Holds(QueueModel model, Action<PhaseChecks> check, double tolerance = 1e-12)
    {
        var errors = new Errors();
        check(new(model, errors));
        Assert.True(errors.Comparisons > 0 && errors.Worst <= tolerance, $"{errors.Worst:G2}: {errors.Where}");
    }
}
