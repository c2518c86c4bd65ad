namespace Kendall.Tests.Model;

public class ModelTests
{
    private static readonly QueueModel Model = new()
    {
        Servers = 30,
        Arrivals = ArrivalLaw.Gamma(rate: 28.8, scv: 4),
        ServiceRate = 1,
    };

    private static readonly Dictionary<string, (Func<object> Attempt, string Parameter, string Fact)> Refusals = new()
    {
        ["no servers"] = (() => Model with { Servers = 0 }, "Servers", "not 0"),
        ["NaN rate"] = (() => ArrivalLaw.Exponential(double.NaN), "rate", "NaN"),
        ["infinite service"] = (() => Model with { ServiceRate = double.PositiveInfinity }, "ServiceRate", "Infinity"),
        ["negative patience"] = (() => Model with { Patience = -1 }, "Patience", "-1"),
        ["overload"] = (() => (Model with { Servers = 28 }).Solve(), "Servers", "at least 29 servers"),
        ["critical load"] = (
            () => (Model with { Servers = 3, Arrivals = ArrivalLaw.Exponential(0.3), ServiceRate = 0.1 }).Solve(),
            "Servers",
            "at least 4 servers"
        ),
        ["small capacity"] = (() => (Model with { Capacity = 29 }).Solve(), "Capacity", "30 servers"),
        ["batch never fits"] = (
            () => (Model with { Capacity = 30, Batches = BatchLaw.Fixed(31), Rejection = Rejection.Whole }).Solve(),
            "Capacity",
            "31"
        ),
        ["endless queue"] = (() => (Model with { Servers = 1, Patience = 1e9 }).Solve(), "Patience", "2,000,000"),
        ["huge matrix"] = (() => Model.TransitionMatrix(100_000), "states", "4,000"),
        ["percent for share"] = (() => Model.Solve().WaitPercentile(95), "share", "0.95"),
        ["negative wait"] = (() => Model.Solve().ServiceLevel(-1), "within", "-1"),
        ["Pareto with no mean"] = (() => ArrivalLaw.Pareto(1, 1), "shape", "no mean"),
        ["smooth hyperexponential"] = (() => ArrivalLaw.Hyperexponential(1, 0.5), "scv", "gamma"),
        ["no gaps"] = (() => ArrivalLaw.FromSamples([]), "gaps", "above 0"),
        ["NaN gap"] = (() => ArrivalLaw.FromSamples([1, double.NaN]), "gaps", "NaN"),
        ["too few weights"] = (() => ArrivalLaw.Discrete([1, 2], [1]), "weights", "2 values and 1 weights"),
        ["closed phases"] = (() => ArrivalLaw.PhaseType([1, 0], [-1, 1, 1, -1]), "generator", "never"),
        ["half a density"] = (() => ArrivalLaw.FromDensity(t => Math.Exp(-2 * t)), "density", "0.5"),
        ["density with no mean"] = (() => ArrivalLaw.FromDensity(t => 1 / ((1 + t) * (1 + t))), "density", "too heavy"),
    };

    public static TheoryData<string> BadInputs => [.. Refusals.Keys];

    [Theory]
    [MemberData(nameof(BadInputs))]
    public void Bad_input_names_its_cause(string name)
    {
        var (attempt, parameter, fact) = Refusals[name];
        var error = Assert.ThrowsAny<ArgumentException>(attempt);
        Assert.Equal(parameter, error.ParamName);
        Assert.Contains(fact, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_waiting_room_moves_with_the_servers_and_a_capacity_does_not()
    {
        Assert.Equal(45, (Model with { WaitingRoom = 5 } with { Servers = 40 }).Capacity);
        Assert.Equal(10, (Model with { Capacity = 50 } with { Servers = 40 }).WaitingRoom);
        Assert.Equal(50, (Model with { Capacity = 50, WaitingRoom = null }).Capacity);
        Assert.Equal(35, (Model with { WaitingRoom = 5, Capacity = null }).Capacity);
        Assert.Null((Model with { WaitingRoom = 5 }).AsErlangC().Capacity);
        Assert.Equal("G^X/M/30/35+M", (Model with { WaitingRoom = 5, Patience = 1, Batches = BatchLaw.Fixed(2) }).Notation);
    }

    [Fact]
    public void Long_work_stops_when_it_is_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.ThrowsAny<OperationCanceledException>(() => Model.SolveDistribution(cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => Model.TransitionMatrix(50, cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => (Model with { Capacity = 99, Batches = BatchLaw.Fixed(2) }).Solve(cancelled));
    }

    [Fact]
    public void One_model_gives_the_same_answer_on_every_thread()
    {
        var shared = Model with { Arrivals = ArrivalLaw.Uniform(0.01, 0.06), Capacity = 80 };
        Assert.Single(Enumerable.Range(0, 32).AsParallel().Select(_ => shared.Solve().MeanWait).Distinct());
    }

    [Fact]
    public void The_last_likely_state_leaves_out_less_than_it_promises()
    {
        var states = (Model with { Servers = 1, Arrivals = ArrivalLaw.Exponential(0.5) }).SolveDistribution();
        Assert.InRange(Math.Pow(0.5, states.LastLikelyState + 1), 1e-13, 1e-12);
        Near.Equal(Math.Pow(0.5, 301), states.AtArrival(300));
    }
}
