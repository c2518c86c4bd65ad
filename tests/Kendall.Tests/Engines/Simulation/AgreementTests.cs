namespace Kendall.Tests.Engines.Simulation;

public class AgreementTests
{
    private const int Customers = 200_000;

    private static readonly Dictionary<string, BatchLaw?> Sizes = new()
    {
        ["single"] = null,
        ["fixed"] = BatchLaw.Fixed(3),
        ["geometric"] = BatchLaw.Geometric(2.5),
        ["listed"] = BatchLaw.Discrete([1, 2, 12], [5, 4, 1]),
    };

    public static MatrixTheoryData<string, bool, string> Variants => new(Sizes.Keys, [false, true], ["unlimited", "Partial", "Whole"]);

    [Theory]
    [MemberData(nameof(Variants))]
    public void The_solver_agrees_on_every_combination_of_variants(string sizes, bool impatient, string limit)
    {
        bool limited = Enum.TryParse(limit, out Rejection rejection);
        double rate = (limited || impatient ? 4.5 : 2.5) / (Sizes[sizes]?.Mean ?? 1);
        var model = Pairs.Queue(4, impatient ? ArrivalLaw.Gamma(rate, scv: 2) : ArrivalLaw.Erlang(rate, k: 2)) with
        {
            Batches = Sizes[sizes],
            Patience = impatient ? 1.5 : null,
            Capacity = limited ? 10 : null,
            Rejection = rejection,
        };
        var run = model.Simulate(Customers);
        Assert.All(Pairs.Of(model), pair => Pairs.AssertAgrees(pair.Exact, pair.Simulated(run), pair.Name));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(3)]
    public void One_server_follows_Pollaczek_and_Khinchine(double scv)
    {
        const double Load = 0.6,
            ServiceTime = 20;
        var model = Pairs.Poisson(1, Load / ServiceTime) with { ServiceRate = 1 / ServiceTime };
        var run = model.Simulate(Customers, service: ArrivalLaw.Gamma(7, scv));

        // Takács' recursion gives the variance from the third moment of the service time.
        double mean = Load * (1 + scv) / (2 * (1 - Load)),
            variance = (mean * mean) + (Load * (1 + scv) * (1 + (2 * scv)) / (3 * (1 - Load)));
        Pairs.AssertAgrees(mean * ServiceTime, run.MeanWait);
        Pairs.AssertAgrees(Math.Sqrt(variance) * ServiceTime, run.WaitStandardDeviation);
        Pairs.AssertAgrees(Load, run.WaitProbability);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Erlang_B_holds_for_any_service_law(double scv)
    {
        var model = Pairs.Poisson(10, 9) with { WaitingRoom = 0 };
        var run = model.Simulate(Customers, service: ArrivalLaw.Gamma(1, scv));
        Assert.All(Pairs.Of(model), pair => Pairs.AssertAgrees(pair.Exact, pair.Simulated(run), pair.Name));
    }

    [Fact]
    public void A_server_that_finishes_as_a_customer_arrives_is_free()
    {
        var model = Pairs.Queue(7, ArrivalLaw.Deterministic(0.07)) with { ServiceRate = 0.01, WaitingRoom = 0 };
        Assert.Equal(0, model.Simulate(Customers, service: ArrivalLaw.Deterministic(1)).BlockProbability.Value);
    }

    [Fact]
    public void A_wait_that_many_share_is_counted_exactly()
    {
        // Each group of four waits 0, 0.3, 0.6 and 0.9.
        var model = Pairs.Queue(1, ArrivalLaw.Deterministic(0.7)) with { ServiceRate = 1 / 0.3, Batches = BatchLaw.Fixed(4) };
        var run = model.Simulate(12_000, service: ArrivalLaw.Deterministic(1));
        Assert.Equal((0.5, 0.75), (run.ServiceLevel(0.59999).Value, run.ServiceLevel(0.6).Value));
        Assert.Equal(0.6, run.WaitPercentile(0.7).Value, 1e-9);
    }
}
