namespace Kendall.Tests.Engines.Stationary;

/// <summary>Textbook formulas, and models that are the same queue in two guises.</summary>
[Trait("Category", "Accuracy")]
public class ClassicTests
{
    public static TheoryData<int, double> Loads =>
        new()
        {
            { 1, 0.5 },
            { 2, 1 },
            { 14, 10 },
            { 50, 2 },
            { 200, 199 },
            { 1000, 950 },
            { 1000, 950.2 },
            { 5000, 4900 },
        };

    [Fact]
    public void The_far_tail_of_a_very_even_stream_keeps_its_digits()
    {
        // Takács' formula for E117/M/2, in 50 digits. The chance is the root to the power of 2,488.
        var model = Queue(2, ArrivalLaw.Erlang(1.912, 117));
        Near.Equal(5.2834542553652799e-99, model.SolveDistribution().TimeAverage(2491));
    }

    [Theory]
    [MemberData(nameof(Loads))]
    public void Poisson_arrivals_give_Erlang_B_and_C(int servers, double load)
    {
        double blocking = Enumerable.Range(1, servers).Aggregate(1.0, (before, n) => load * before / (n + (load * before)));
        double waiting = servers * blocking / (servers - load + (load * blocking));
        var model = Queue(servers, ArrivalLaw.Exponential(load));
        Near.Equal(blocking, (model with { WaitingRoom = 0 }).Solve().BlockProbability);
        Near.Equal(waiting, model.Solve().WaitProbability);
        Near.Equal(waiting / (servers - load), model.AllenCunneenMeanWait());
    }

    [Fact]
    public void Heavy_traffic_keeps_its_digits()
    {
        var measures = Queue(1, ArrivalLaw.Exponential(0.999999)).Solve();
        Near.Equal(999_999, measures.MeanInSystem, 1e-14);
        Near.Equal(1e-6, measures.ServiceLevel(0), 1e-14);
        Near.Equal(1e6 * Math.Log(0.999999 / 1e-4), measures.WaitPercentile(0.9999), 1e-14);
    }

    [Theory]
    [InlineData(0.04, 1_300)]
    [InlineData(0.002, 100_000)]
    [InlineData(1e-6, 100_000)]
    [InlineData(-0.001, 100_000)]
    public void A_long_waiting_room_does_not_multiply_rounding(double slack, int capacity)
    {
        // In M/M/1/N, π(n) = (1 − ρ)·ρⁿ/(1 − ρ^(N+1)).
        double decay = -Kendall.Numerics.Elementary.LogOnePlus(-slack),
            empty = slack / Kendall.Numerics.Elementary.OneMinusExp((capacity + 1) * decay);
        var model = Queue(1, ArrivalLaw.Exponential((double)(1 - (decimal)slack))) with { Capacity = capacity };
        Near.Equal(empty * Math.Exp(-capacity * decay), model.Solve().BlockProbability, 2e-13);
        Near.Equal(empty, model.SolveDistribution().AtArrival(0), 2e-13);
    }

    [Theory]
    [InlineData(20, 0.045, 0.1)]
    [InlineData(100, 0.0095, 0.05)]
    [InlineData(2, 0.4995, 0.001)]
    public void Fixed_batches_on_one_server_follow_the_Pollaczek_Khinchine_formula(int size, double rate, double idle)
    {
        // L = ρ/(1 − ρ) · (K + 1)/2.
        var model = Queue(1, ArrivalLaw.Exponential(rate)) with { Batches = BatchLaw.Fixed(size) };
        Near.Equal((1 - idle) / idle * (size + 1) / 2, model.Solve().MeanInSystem);
        Near.Equal(idle, model.SolveDistribution().TimeAverage(0));
    }

    [Fact]
    public void One_place_to_wait_in_gives_an_exponential_wait_at_the_rate_of_service_and_patience()
    {
        // States 0, 1 and 2 have weights 1, 1 and 1/3. Of those who wait, one in three is served, after a time of rate 3.
        var measures = (Queue(1, ArrivalLaw.Exponential(1)) with { Capacity = 2, Patience = 0.5 }).Solve();
        Near.Equal(Math.Log(0.25 / 0.01) / 3, measures.WaitPercentile(0.99));
        Near.Equal(Math.Sqrt(0.25 * 1.75) / 3, measures.WaitStandardDeviation);
        Assert.Equal(0, measures.WaitPercentile(0.7));
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(25, null)]
    [InlineData(null, 0.7)]
    [InlineData(25, 0.7)]
    public void Batches_of_one_equal_single_arrivals(int? capacity, double? patience)
    {
        foreach (var law in new[] { ArrivalLaw.Deterministic(7), ArrivalLaw.Gamma(7, 3), ArrivalLaw.Weibull(7, 0.8) })
        {
            var model = Queue(9, law) with { Capacity = capacity, Patience = patience };
            Near.Measures(model.Solve(), (model with { Batches = BatchLaw.Fixed(1), Rejection = Rejection.Whole }).Solve());
        }
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(40, null)]
    [InlineData(null, 0.7)]
    [InlineData(40, 0.7)]
    public void Geometric_batches_equal_the_law_with_an_atom_at_zero(int? capacity, double? patience)
    {
        var batches = Queue(9, ArrivalLaw.Discrete([0.25, 1], [1, 1])) with
        {
            Batches = BatchLaw.Geometric(4),
            Capacity = capacity,
            Patience = patience,
        };
        var singles = batches with { Batches = null, Arrivals = ArrivalLaw.Discrete([0, 0.25, 1], [6, 1, 1]) };
        Near.Measures(singles.Solve(), batches.Solve());
        (var ofSingles, var ofBatches) = (singles.SolveDistribution(), batches.SolveDistribution());
        Assert.All(Enumerable.Range(0, 120), n => Near.Equal(ofSingles.TimeAverage(n), ofBatches.TimeAverage(n)));
    }

    [Theory]
    [InlineData(150)]
    [InlineData(250)]
    [InlineData(500)]
    public void In_overload_the_few_who_do_not_wait_keep_their_digits(int capacity)
    {
        var model = Queue(20, ArrivalLaw.Gamma(10, 0.5)) with { Batches = BatchLaw.Fixed(3), Capacity = capacity };
        var states = model.SolveDistribution();
        double prompt = Enumerable.Range(0, 20).Sum(found => states.AtArrival(found) * Math.Min(3, 20 - found) / 3);
        Assert.InRange(prompt, 1e-100, 1e-10);
        Near.Equal(prompt, model.Solve().ServiceLevel(0));
    }

    [Fact]
    public void Vanishing_patience_tends_to_no_waiting_room()
    {
        var model = Queue(40, ArrivalLaw.Lognormal(38, 2));
        Near.Equal(
            (model with { WaitingRoom = 0 }).Solve().BlockProbability,
            (model with { Patience = 1e-13 }).Solve().AbandonProbability,
            1e-10
        );
    }

    private static QueueModel Queue(int servers, ArrivalLaw arrivals) =>
        new()
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = 1,
        };
}
