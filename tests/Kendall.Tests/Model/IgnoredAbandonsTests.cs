using Kendall.Engines;

namespace Kendall.Tests.Model;

/// <summary>A service level that leaves out those who give up soon, in every engine.</summary>
public class IgnoredAbandonsTests
{
    private static readonly Figure Level = Measure.ServiceLevel.At(0.4);

    private static readonly QueueModel Plain = new()
    {
        Servers = 3,
        Arrivals = ArrivalLaw.Exponential(3),
        ServiceRate = 1,
        Patience = 0.8,
        IgnoreAbandonsUnder = 0.25,
    };

    private static readonly Dictionary<string, QueueModel> Models = new()
    {
        ["plain"] = Plain,
        ["all"] = Plain with { IgnoreAbandonsUnder = double.PositiveInfinity },
        ["other gaps, and a room"] = Plain with { Arrivals = ArrivalLaw.Deterministic(3), WaitingRoom = 2 },
        ["phases of service"] = Plain with { Service = TimeLaw.Erlang(1, 2) },
        ["other patience"] = Plain with { PatienceLaw = TimeLaw.Erlang(0.5, 2) },
        ["a shorter timeout"] = Plain with { PatienceLaw = TimeLaw.Deterministic(0.2) },
        ["own lines"] = Plain with { Routing = Routing.Random },
        ["an error in the volume"] = Plain with { VolumeError = 0.3 },
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Fact]
    public void With_one_server_and_one_place_to_wait_it_has_a_closed_form()
    {
        // The one who waits starts at the rate 1 and gives up at the rate 1.25. The three states weigh 1, 3 and 9/2.25.
        var measures = (Plain with { Servers = 1, WaitingRoom = 1 }).Solve();
        double ignored = 3 / 8.0 * 1.25 / 2.25 * (1 - Math.Exp(-2.25 * 0.25)),
            inTime = (1 + (3 / 2.25 * (1 - Math.Exp(-2.25 * 0.4)))) / 8;
        Assert.Equal(ignored, measures[Measure.IgnoredAbandonProbability], 1e-14);
        Assert.Equal(inTime / (1 - ignored), measures[Level], 1e-14);
    }

    [Fact]
    public void The_three_exact_ways_agree()
    {
        var model = Plain with { Servers = 40, Arrivals = ArrivalLaw.Exponential(44) };
        double level = model.Solve()[Level];
        Assert.Equal(level, AnyPatience.Method.Measures(model, default)[Level], 1e-12);
        Assert.Equal(level, PhaseMethod.Method.Measures(model, default)[Level], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_steady_queue_agrees_with_the_simulator(string name)
    {
        var model = Models[name];
        var (exact, counting) = (model.Solve(), (model with { IgnoreAbandonsUnder = 0 }).Solve());
        Assert.True(exact.IsExact);
        Assert.Equal(counting[Level] / (1 - exact[Measure.IgnoredAbandonProbability]), exact[Level], 1e-7);
        Assert.Equal(counting.WaitPercentile(0.95), exact.WaitPercentile(0.95), 1e-7);
        Agree(exact, model.Simulate(customers: 100_000, seed: 1).ToMeasures());
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(1.5)]
    [InlineData(double.PositiveInfinity)]
    public void A_queue_under_a_changing_count_agrees_with_the_simulator(double under)
    {
        var rules = Plain with { IgnoreAbandonsUnder = under };
        var forecast = new ForecastModel
        {
            Queue = rules,
            Forecast = [new(30), new(36), new(24)],
            Interval = 1,
            CarriesOver = true,
            Within = 0.4,
        };
        double[] roster = [6, 30, 18.5];
        var (exact, runs) =
            (forecast.SolveRoster(roster), (forecast with { Queue = rules with { Method = SolveMethod.Simulation } }).SolveRoster(roster));
        Assert.All(exact.Intervals.Append(exact.Total).Zip(runs.Intervals.Append(runs.Total)), pair =>
            Agree(pair.First.Measures!, pair.Second.Measures!));

        var log = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes([.. Enumerable.Range(0, 240).Select(arrival => Math.Sqrt(arrival) / 2)]),
            ServiceRate = 1,
            Patience = 0.8,
            IgnoreAbandonsUnder = under,
        };
        var (drawn, levels) = (log with { Method = SolveMethod.Simulation }, new Targets { Within = 0.4 });
        RosterEntry[] entries = [new(0, 4), new(3, 36), new(5, 8), new(6, 48)];
        Agree(log.SolveRoster(entries, levels).Measures, drawn.SolveRoster(entries, levels).Measures);
        Agree(log.Solve(20, 0.4).Measures, drawn.Solve(20, 0.4).Measures);
    }

    private static void Agree(QueueMeasures exact, QueueMeasures simulated) =>
        Assert.All([Level, Measure.IgnoredAbandonProbability], figure =>
        {
            var (value, low, high) = simulated.IntervalOf(figure)!.Value;
            Assert.InRange(exact[figure], value - (high - low), value + (high - low));

            // The most that 2,048 runs leave open of a share.
            Assert.InRange(high - low, 0, 0.05);
        });
}
