using Kendall.Engines;

namespace Kendall.Tests.Engines.Traces;

/// <summary>Replicas, routing, timeouts and response times on a trace.</summary>
public class PoolTests
{
    private static readonly TraceModel Bursty = new() { Trace = MadeUp.Bursts(600), ServiceRate = 1 };
    private static readonly Targets Levels = new() { Within = 0.3, ResponseWithin = 2 };

    [Theory]
    [Trait("Category", "Accuracy")]
    [InlineData(12, 1, 0, Routing.Shared, null, null, null)]
    [InlineData(12, 1, 0, Routing.Shared, 6, 1.5, null)]
    [InlineData(12, 1, 0, Routing.Shared, null, null, 0.8)]
    [InlineData(12, 1, 0, Routing.Shared, null, null, 3.0)]
    [InlineData(1, 1, 0, Routing.Shared, null, null, 2.5)]
    [InlineData(5, 4, 0.2, Routing.Shared, null, null, null)]
    [InlineData(5, 4, 0.2, Routing.Shared, 6, 1.5, null)]
    [InlineData(5, 4, 0.2, Routing.Shared, null, null, 0.8)]
    [InlineData(4, 3, 0, Routing.RoundRobin, null, null, null)]
    [InlineData(4, 3, 0, Routing.RoundRobin, null, null, 0.8)]
    [InlineData(7, 3, 0.4, Routing.RoundRobin, 2, 1.5, null)]
    [InlineData(5, 3, 0, Routing.Random, null, null, null)]
    [InlineData(7, 3, 0.4, Routing.Random, 2, 1.5, null)]
    public void The_simulator_agrees(
        int servers,
        int concurrency,
        double slowdown,
        Routing routing,
        int? room,
        double? patience,
        double? timeout
    )
    {
        var model = Bursty with
        {
            Concurrency = concurrency,
            Slowdown = slowdown,
            Routing = routing,
            WaitingRoom = room,
            PatienceLaw =
                timeout is double time ? TimeLaw.Deterministic(time)
                : patience is double mean ? TimeLaw.Exponential(mean)
                : null,
        };
        var levels = slowdown > 0 ? Levels with { ResponseWithin = 0 } : Levels;
        Figure[] responses =
            slowdown > 0 ? [] : [Measure.ResponseLevel.At(2), Measure.ResponseLevel.At(0.5), Measure.ResponsePercentile.At(0.9)];
        Agreement.Agrees(
            model.Judge(servers, levels).Measures,
            (model with { Method = SolveMethod.Simulation }).Judge(servers, levels).Measures,
            [
                .. Agreement.OfWaits,
                .. responses,
                Measure.ServiceLevel.At(0.3),
                Measure.WaitPercentile.At(0.9),
                Measure.MeanTimeInSystem,
                Measure.Utilization,
            ]
        );
    }

    [Fact]
    public void A_timeout_on_two_arrivals_has_a_closed_form()
    {
        // The second waits for the least of an exponential time and 2.
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes([0, 0, 1000]),
            ServiceRate = 1,
            PatienceLaw = TimeLaw.Deterministic(2),
        };
        var measures = model.Judge(1, new() { Within = 1, ResponseWithin = 3 }).Measures;
        double gone = Math.Exp(-2),
            served = 3 - gone,
            mean = (1 - (3 * gone)) / served;
        Near.Equal(gone / 3, measures.AbandonProbability);
        Near.Equal((1 - gone) / 3, measures.MeanWait);
        Near.Equal(1 - (Math.Exp(-1) / 3), measures.ServiceLevel(1));
        Near.Equal(served / 3, measures.ServiceLevel(5));
        Near.Equal((served - (4 * Math.Exp(-3))) / 3, measures.ResponseLevel(3));
        Near.Equal(Math.Sqrt(((2 - (10 * gone)) / served) - (mean * mean)), measures.WaitStandardDeviation);
        Near.Equal(-Math.Log(3 - (0.9 * served)), measures.WaitPercentile(0.9), 1e-9);
    }

    [Theory]
    [InlineData(Routing.Shared)]
    [InlineData(Routing.RoundRobin)]
    public void A_very_long_timeout_is_none(Routing routing)
    {
        var model = Bursty with { Concurrency = 3, Routing = routing };
        var (none, longest) = (
            model.Judge(4, Levels).Measures,
            (model with { PatienceLaw = TimeLaw.Deterministic(1e6) }).Judge(4, Levels).Measures
        );
        Near.Measures(none, longest, 1e-10);
        Near.Equal(none.ServiceLevel(0.3), longest.ServiceLevel(0.3), 1e-10);
        Near.Equal(none.ResponseLevel(2), longest.ResponseLevel(2), 1e-10);
    }

    [Fact]
    public void Without_a_slowdown_replicas_are_plain_servers() =>
        Near.Measures(Bursty.Solve(12).Measures, (Bursty with { Concurrency = 4 }).Solve(3).Measures, 1e-13);

    [Fact]
    public void An_exponential_law_of_patience_is_the_shorthand() =>
        Assert.Equal((Bursty with { Patience = 2 }).Solve(9), (Bursty with { PatienceLaw = TimeLaw.Exponential(2) }).Solve(9));

    [Fact]
    public void One_server_makes_all_routings_equal()
    {
        var model = Bursty with { Concurrency = 12, Slowdown = 0.02, WaitingRoom = 9 };
        Assert.All(Enum.GetValues<Routing>(), routing => Assert.Equal(model.Solve(1), (model with { Routing = routing }).Solve(1)));
    }

    [Fact]
    public void Round_robin_is_a_pass_over_every_third_arrival()
    {
        double[] times = Bursty.Trace.Times;
        var lines = Enumerable
            .Range(0, 3)
            .Select(line => Bursty with { Trace = ArrivalTrace.FromTimes(times.Where((_, index) => index % 3 == line)) });
        Near.Equal(
            lines.Average(line => line.Solve(4).Measures.MeanWait),
            (Bursty with { Concurrency = 4, Routing = Routing.RoundRobin }).Solve(3).Measures.MeanWait
        );
    }

    [Theory]
    [InlineData(Routing.RoundRobin)]
    [InlineData(Routing.Random)]
    public void A_long_even_log_tends_to_the_steady_pool(Routing routing)
    {
        var trace = ArrivalTrace.FromTimes(Enumerable.Range(0, 60_000).Select(index => index / 8.0));
        var model = Bursty with { Trace = trace, Concurrency = 4, Slowdown = 0.2, Routing = routing };
        Near.Measures(model.ToQueueModel(5, ArrivalLaw.Deterministic(8)).Solve(), model.Solve(5).Measures, 3e-3);
    }

    [Fact]
    public void A_slowdown_under_a_roster_keeps_places_taken_for_longer()
    {
        // Two at once on one server leave at the rate 1, and on two servers at 2. Until time 1 there is one server.
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes([0, 0, 1000]),
            ServiceRate = 1,
            Concurrency = 2,
            Slowdown = 1,
        };
        double both = Math.Exp(-1),
            timeWithBoth = 1 - both + (both / 2);
        Near.Equal(((2 * timeWithBoth) + 1 + 1) / 3, model.SolveRoster([new(0, 1), new(1, 2)]).Measures.MeanTimeInSystem);
        Assert.Equal(double.NaN, model.SolveByWindow(1, servers: 1).First().Result!.Measures.MeanTimeInSystem);
    }

    [Fact]
    public void In_a_replay_each_customer_adds_its_own_duration_to_its_wait()
    {
        var model = new TraceModel { Trace = ArrivalTrace.FromTimes([0, 0, 1, 1, 20], [4, 6, 5, 1, 2]) };
        var measures = model.Judge(2, new() { ResponseWithin = 6 }).Measures;
        Assert.Equal(
            (true, 0.8, 0.4, 8),
            (measures.IsExact, measures.ResponseLevel(6), measures.ResponseLevel(5), measures.ResponsePercentile(0.9))
        );
        Assert.Equal(3, model.LeastServers(new() { ResponseLevel = 1, ResponseWithin = 6 }).Servers);
        Assert.Contains(
            "only 80%",
            Assert.Throws<RefusalException>(() => model.LeastServers(new() { ResponseLevel = 0.9, ResponseWithin = 5 })).Reason
        );
    }

    [Fact]
    public void Those_who_gave_up_draw_their_service_from_the_served()
    {
        var measures = new TraceModel { Trace = ArrivalTrace.FromTimes([0, 100, 100, 200], [2, double.NaN, 6, 4]) }
            .Solve(1)
            .Measures;
        Assert.False(measures.IsExact);
        Assert.InRange(4 / 4.0, measures.Low!.MeanWait - 0.02, measures.High!.MeanWait + 0.02);
        Assert.Equal(6, measures.WaitPercentile(0.999));
    }

    [Fact]
    public void What_has_no_exact_pass_is_simulated_or_refused() =>
        Assert.All(
            [
                Bursty with
                {
                    Service = TimeLaw.Lognormal(1, 2),
                },
                Bursty with
                {
                    PatienceLaw = TimeLaw.Erlang(1, 2),
                },
                Bursty with
                {
                    PatienceLaw = TimeLaw.Deterministic(1),
                    WaitingRoom = 3,
                },
                Bursty with
                {
                    PatienceLaw = TimeLaw.Deterministic(1),
                    Routing = Routing.Random,
                },
                Bursty with
                {
                    Concurrency = 2,
                    Slowdown = 0.1,
                },
                Bursty with
                {
                    Routing = Routing.LeastBusy,
                },
            ],
            model =>
            {
                model = model with { Trace = MadeUp.Bursts(50) };
                Assert.False(model.Judge(3, Levels).Measures.IsExact);
                var refusal = Assert.Throws<RefusalException>(() => (model with { Method = SolveMethod.Sweep }).Judge(3, Levels));
                Assert.Equal((RefusalKind.Unsupported, Subject.Method), (refusal.Kind, refusal.Subject));
            }
        );

    [Fact]
    public void Every_rule_of_a_trace_model_reaches_the_steady_one()
    {
        var model = Bursty with
        {
            Service = TimeLaw.Erlang(2, 3),
            WaitingRoom = 4,
            PatienceLaw = TimeLaw.Deterministic(5),
            IgnoreAbandonsUnder = 2,
            Concurrency = 6,
            Slowdown = 0.7,
            Routing = Routing.LeastBusy,
            Method = SolveMethod.Simulation,
            Seed = 8,
            Discipline = Discipline.Fifo,
            Deadline = 9,
            LateWork = LateWork.Drop,
            Retry = new() { Limit = 2 },
            Autoscaler = new(0.7),
            Effort = 2,
        };
        var steady = model.Rules;
        string[] ofTheLog = ["Trace", "Basis", "Window", "WindowLead", "WindowClock", "DayStarts", "Classes"];
        var shared = typeof(TraceModel).GetProperties().Where(own => !ofTheLog.Contains(own.Name));
        Assert.All(shared, own => Assert.Equal(own.GetValue(model), typeof(QueueModel).GetProperty(own.Name)!.GetValue(steady)));
        Assert.All(shared, own => Assert.NotEqual(own.GetValue(Bursty), own.GetValue(model)));
        Assert.False(ExactPass.Knows.Covers(steady.Features));
    }

    [Fact]
    public void A_search_by_simulation_finds_the_exact_count_or_says_that_it_is_unsure() =>
        Assert.All<Targets>([new() { ServiceLevel = 0.9, Within = 0.3 }, new() { ResponseLevel = 0.8, ResponseWithin = 2 }], targets =>
        {
            var model = Bursty with { Concurrency = 4, Routing = Routing.RoundRobin };
            var (exact, simulated) = (model.LeastServers(targets), (model with { Method = SolveMethod.Simulation }).LeastServers(targets));
            Assert.NotEmpty(targets.MissedBy(model.Judge(exact.Servers - 1, targets).Measures));
            Assert.InRange(simulated.Servers, exact.Servers, exact.Servers + (simulated.IsUnsure ? 1 : 0));
        });

    [Theory]
    [InlineData(Routing.Shared, 3, false)]
    [InlineData(Routing.Shared, 3, true)]
    [InlineData(Routing.RoundRobin, 3, true)]
    [InlineData(Routing.Shared, 1, false)]
    public void A_pass_in_parts_equals_one_in_one_piece(Routing routing, int servers, bool timesOut)
    {
        // One server never catches up, so that queue does not forget its start. Its room keeps that from being foreseen.
        var model = Bursty with
        {
            Trace = MadeUp.Bursts(100_000),
            WaitingRoom = servers == 1 ? 1_000_000 : null,
            Concurrency = 3,
            Routing = routing,
            PatienceLaw = timesOut ? TimeLaw.Deterministic(1) : null,
        };
        var empty = new ExactPass(model, ExactPass.UsualFloor);
        Assert.Equal(2, SplitPass.Parts(empty, Stretch.Whole(model.Trace)));
        var whole = empty.Continue(servers, new(0.3)).Through(100_000, default).Measures(Stretch.Whole(model.Trace), 3 * servers);
        var inParts = model.Solve(servers, 0.3).Measures;
        Assert.All([Measure.ServiceLevel.At(0.3), .. Agreement.OfWaits], figure => Near.Equal(whole[figure], inParts[figure], 1e-10));
    }
}
