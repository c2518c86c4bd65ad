namespace Kendall.Tests.Engines.Forecasts;

public class CarryOverTests
{
    private static readonly QueueModel Centre = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(1),
        ServiceRate = 1 / 100.0,
    };

    private static readonly Dictionary<string, QueueModel> Queues = new()
    {
        ["plain"] = Centre,
        ["impatient"] = Centre with { Patience = 40 },
        ["room"] = Centre with { WaitingRoom = 4, Arrivals = ArrivalLaw.Erlang(1, 3) },
        ["bursts"] = Centre with { Arrivals = ArrivalLaw.Bursts(1, peak: 3, share: 0.1, length: 50), Patience = 300 },
        ["chats"] = Centre with { Concurrency = 2, Slowdown = 0.6, Capacity = 60 },
        ["uncertain"] = Centre with { VolumeError = 0.1, Patience = 150 },
    };

    private static readonly ForecastModel Morning = new()
    {
        Queue = Centre,
        Forecast = [new(12), new(30, 120), new(0), new(21, 90), new(6)],
        Interval = 300,
        CarriesOver = true,
        Within = 30,
    };

    private static readonly int[] Roster = [6, 10, 3, 8, 4];

    private static readonly Func<QueueMeasures, double>[] Means =
    [
        m => m.WaitProbability,
        m => m.ServiceLevel(30),
        m => m.BlockProbability,
        m => m.AbandonProbability,
        m => m.MeanWait,
        m => m.MeanInSystem,
        m => m.Utilization,
    ];

    public static TheoryData<string> Kinds => [.. Queues.Keys];

    [Theory]
    [InlineData(Routing.Random)]
    [InlineData(Routing.RoundRobin)]
    public void A_simulated_cycle_waits_for_separate_lines_to_settle(Routing routing)
    {
        var queue = Centre with { Servers = 14, Arrivals = ArrivalLaw.Exponential(0.1), Routing = routing };
        var cycle = Morning with { Queue = queue with { Servers = 1 }, Forecast = [new(100), new(100)], Interval = 1000, IsCycle = true };

        // The simulation's own error is about 2%. Too short a warm-up takes over 10% off.
        Near.Equal(queue.Solve().MeanWait, cycle.Solve([14, 14]).Total.MeanWait, 0.04);
    }

    [Theory]
    [Trait("Category", "Accuracy")]
    [MemberData(nameof(Kinds))]
    public void A_constant_cycle_is_the_steady_queue(string kind)
    {
        var row = (Morning with { Queue = Queues[kind], Forecast = [new(21), new(21)], IsCycle = true }).Solve([8, 8]).Intervals[1];
        var (steady, carried) = (row.Model!.Solve(), row.Measures!);
        Assert.All(
            [.. Means, m => m.Throughput, m => m.WaitStandardDeviation, m => m.WaitPercentile(0.95), m => m.ServiceLevel(700)],
            measure => Near.Equal(measure(steady), measure(carried), kind == "uncertain" ? 1e-6 : 1e-9)
        );
    }

    [Fact]
    public void A_cycle_close_to_an_overload_and_a_very_long_row_settle()
    {
        var model = Morning with { Forecast = [new(29.7)], IsCycle = true };
        var row = model.Solve([10]).Intervals[0];
        Near.Equal(row.Model!.Solve().MeanWait, row.MeanWait, 1e-8);

        row = (Morning with { Forecast = [new(7e9)], Interval = 1e11 }).Solve([10]).Intervals[0];
        Near.Equal(row.Model!.Solve().MeanWait, row.MeanWait, 1e-7);
    }

    [Theory]
    [Trait("Category", "Accuracy")]
    [MemberData(nameof(Kinds))]
    public void Splitting_each_row_in_two_changes_no_total(string kind)
    {
        var whole = Morning with { Queue = Queues[kind], StartCustomers = 9 };
        var halves = whole with
        {
            Forecast = [.. whole.Forecast.SelectMany(row => Enumerable.Repeat(row with { Volume = row.Volume / 2 }, 2))],
            Interval = whole.Interval / 2,
        };
        var (one, two) = (
            whole.Solve(Roster).Total.Measures!,
            halves.Solve(Roster.SelectMany(servers => new[] { servers, servers })).Total.Measures!
        );
        Assert.All([.. Means, m => m.ServiceLevel(400)], measure =>
            Assert.Equal(measure(one), measure(two), (1e-9 * measure(one)) + 1e-14)
        );
    }

    [Theory]
    [InlineData("plain", true)]
    [InlineData("room", false)]
    [InlineData("bursts", false)]
    [InlineData("chats", false)]
    [InlineData("uncertain", false)]
    public void The_intervals_of_the_simulator_hold_the_exact_rows(string kind, bool isCycle)
    {
        var model = Morning with { Queue = Queues[kind], IsCycle = isCycle, StartCustomers = isCycle ? 0 : 9, Percentiles = [0.9] };
        var (exact, simulated) = (
            model.Solve(Roster),
            (model with { Queue = model.Queue with { Method = SolveMethod.Simulation } }).Solve(Roster)
        );
        Func<QueueMeasures, double>[] ofRows = [m => m.WaitPercentile(0.9), m => m.WaitStandardDeviation, m => m.QueueAtEnd!.Value];
        (double Truth, double Low, double High)[] cases =
        [
            .. from pair in exact.Intervals.Append(exact.Total).Zip(simulated.Intervals.Append(simulated.Total))
            where pair.First.Volume > 0
            from measure in pair.First == exact.Total ? Means : [.. Means, .. ofRows]
            select (measure(pair.First.Measures!), measure(pair.Second.Measures!.Low!), measure(pair.Second.Measures!.High!)),
        ];

        // The figures of one run miss together, so more than 5% may. None may be far off.
        Assert.Equal((true, false), (exact.IsExact, simulated.IsExact));
        Assert.InRange(cases.Count(each => each.Truth < each.Low || each.Truth > each.High), 0, cases.Length / 4);
        Assert.All(cases, each =>
            Assert.InRange(each.Truth, each.Low - (0.6 * (each.High - each.Low)), each.High + (0.6 * (each.High - each.Low)))
        );
    }

    [Theory]
    [InlineData("plain", false, 1, 30)]
    [InlineData("plain", false, 1, 700)]
    [InlineData("plain", true, 1, 400)]
    [InlineData("plain", true, 2, 30)]
    [InlineData("impatient", false, 1, 30)]
    [InlineData("impatient", true, 1, 30)]
    [InlineData("room", true, 1, 30)]
    [InlineData("room", false, 3, 0)]
    [InlineData("bursts", false, 1, 30)]
    [InlineData("chats", true, 7, 30)]
    public void A_plan_meets_its_targets_as_a_roster_and_has_no_server_to_spare(string kind, bool isCycle, int held, double within)
    {
        var random = new Random(held + (int)within);
        var model = Morning with
        {
            Queue = Queues[kind],
            Forecast = [.. Enumerable.Range(0, 7).Select(place => new Demand(place == 4 ? 0 : random.Next(3, 40), random.Next(80, 260)))],
            IsCycle = isCycle,
            Hold = held * Morning.Interval,
            Within = within,
        };
        var targets = new Targets
        {
            ServiceLevel = 0.8,
            Within = within,
            MaxMeanWait = 20 + (within / 2),
            MaxBlockProbability = 0.05,
        };
        var plan = model.LeastServers(targets);
        bool Meets(int lowered) =>
            model
                .Solve(plan.Intervals.Select((row, place) => row.Servers - (place / held == lowered ? 1 : 0)))
                .Intervals.All(row => targets.MissedBy(row.Measures!).Count == 0);

        Assert.True(Meets(lowered: -1));
        Assert.All(plan.Intervals.Chunk(held).Index(), block =>
        {
            int servers = Assert.Single(block.Item.Select(row => row.Servers).Distinct());
            Assert.InRange(block.Item[0].FractionalServers!.Value, servers - 1, servers);
            Assert.False(servers > 1 && Meets(block.Index));
        });
    }

    [Theory]
    [InlineData(30, 20, 2.0, false)]
    [InlineData(30, 20, 40.0, false)]
    [InlineData(48, 1.5, null, true)]
    [InlineData(48, 1.5, 1.0, true)]
    public void A_long_cycle_meets_its_targets_and_has_no_server_to_spare(int rows, double stay, double? patience, bool isSimulated)
    {
        var model = new ForecastModel
        {
            Queue = new()
            {
                Servers = 1,
                Arrivals = ArrivalLaw.Exponential(1),
                Service = isSimulated ? TimeLaw.Lognormal(stay, scv: 1) : TimeLaw.Exponential(stay),
                Patience = patience,
                Effort = isSimulated ? 0.1 : 1,
            },
            Forecast = [.. Enumerable.Range(0, rows).Select(row => new Demand(2 + Math.Sin(row * Math.PI / 6)))],
            Interval = 1,
            CarriesOver = true,
            IsCycle = true,
            Within = 1.2,
        };
        var targets = new Targets { ServiceLevel = 0.85, Within = 1.2 };
        int[] counts = [.. model.LeastServers(targets).Intervals.Select(row => row.Servers)];
        bool Meets(int lowered) =>
            model.Solve(counts.Select((count, row) => count - (row == lowered ? 1 : 0))).Intervals.All(row => row.ServiceLevel >= 0.85);

        Assert.True(Meets(lowered: -1));
        Assert.DoesNotContain(Enumerable.Range(0, rows), row => counts[row] > 1 && Meets(row));
    }

    [Fact]
    public void A_simulated_plan_meets_its_targets_as_a_roster()
    {
        var model = Morning with { Queue = Centre with { Service = TimeLaw.Deterministic(100) }, Forecast = [new(12), new(20), new(5)] };
        var targets = new Targets { ResponseLevel = 0.8, ResponseWithin = 130 };
        var plan = model.LeastServers(targets);
        var roster = (model with { ResponseWithin = 130 }).Solve(plan.Intervals.Select(row => row.Servers));

        // A service of 100 leaves 30 for the wait.
        Assert.All(roster.Intervals, row => Assert.InRange(row.Measures!.ResponseLevel(130), 0.8, row.ServiceLevel));
        Assert.Equal(plan.Total.ServiceLevel, roster.Total.ServiceLevel);
    }

    [Fact]
    public void The_fraction_of_a_constant_cycle_is_that_of_the_steady_queue()
    {
        var targets = new Targets { ServiceLevel = 0.8, Within = 30 };
        var row = (Morning with { Forecast = [new(21)], IsCycle = true }).LeastServers(targets).Intervals[0];
        Near.Equal(row.Model!.LeastServers(targets).FractionalServers, row.FractionalServers!.Value, 1e-7);
    }

    [Fact]
    public void A_break_and_a_closed_row_each_end_a_run()
    {
        var alone = (Morning with { Forecast = [new(30)] }).Solve([5]).Intervals[0].Measures;
        var broken = Morning with
        {
            Forecast = [new(30) { Start = 0 }, new(30) { Start = 900 }, new(0) { Start = 1200 }, new(30) { Start = 1500 }],
        };
        Assert.Equal([alone, alone, null, alone], broken.Solve([5, 5, 0, 5]).Intervals.Select(row => row.Measures));
    }

    [Fact]
    public void Only_a_long_stretch_without_volume_is_closed_and_a_short_one_keeps_its_beds()
    {
        var ward = Morning with { Forecast = [new(30), new(0), new(30), .. new Demand[50], new(30)], Interval = 10, Within = 0 };
        int[] beds = [.. ward.LeastServers(new() { ServiceLevel = 0.9 }).Intervals.Select(row => row.Servers)];
        Assert.InRange(beds[1], 30, 45);
        Assert.Equal((0, beds[0]), (beds[3..^1].Max(), beds[^1]));
    }

    [Fact]
    public void Those_who_come_while_there_is_no_server_wait_for_the_next()
    {
        var night = (Morning with { Forecast = [new(3), new(0), new(1)] }).Solve([0, 0, 50]).Intervals[0];
        Near.Equal(450, night.MeanWait);
        Near.Equal(1 / 3.0, night.Measures!.ServiceLevel(400));
        Near.Equal(300 / Math.Sqrt(12), night.Measures.WaitStandardDeviation, 1e-9);
    }

    [Fact]
    public void A_steady_roster_has_overloads_and_rows_without_servers()
    {
        var model = Morning with { CarriesOver = false, Forecast = [new(30), new(30), new(3), new(0)] };
        var targets = new Targets { ServiceLevel = 0.8, Within = 30 };
        var roster = model.Solve([14, 10, 0, 2], targets);
        Assert.Equal([true, false, false, true], roster.Intervals.Select(row => row.IsStable));
        Assert.Equal([0, 1, 1, 0], roster.Intervals.Select(row => row.MissedTargets.Count));
        Assert.Equal(model.LeastServers(targets).Intervals.Select(row => (int?)row.Servers), roster.Intervals.Select(row => row.Needed));
        Assert.Equal(
            (30 * roster.Intervals[0].ServiceLevel / 63, double.PositiveInfinity),
            (roster.Total.ServiceLevel, roster.Total.MeanWait)
        );

        // One place, which a customer holds for a mean gap, is taken half of the time.
        var unserved = (model with { Queue = Centre with { WaitingRoom = 1, Patience = 100 } }).Solve([14, 10, 0, 2]).Intervals[2];
        Near.Equal(0.5, unserved.BlockProbability);
        Near.Equal(0.5, unserved.AbandonProbability);
    }

    [Fact]
    public void Bad_questions_are_refused_with_their_subject() =>
        Assert.All<(Func<object> Attempt, RefusalKind Kind, Subject Subject)>(
            [
                (() => Morning.Solve([1]), RefusalKind.Invalid, Subject.Roster),
                (() => Morning.Solve([1, 1, -1, 1, 1]), RefusalKind.Invalid, Subject.Roster),
                (() => Morning.Solve([9, 9, 9, 9, 0]), RefusalKind.Unstable, Subject.Roster),
                (() => (Morning with { IsCycle = true }).Solve([4, 4, 4, 4, 4]), RefusalKind.Unstable, Subject.Start),
                (() => (Morning with { IsCycle = true, CarriesOver = false }).Solve(Roster), RefusalKind.Invalid, Subject.Start),
                (() => (Morning with { Hold = 450 }).LeastServers(new() { MaxMeanWait = 1 }), RefusalKind.Invalid, Subject.Hold),
                (
                    () => (Morning with { Forecast = [new(1) { Start = 0 }, new(1) { Start = 100 }] }).Solve([1, 1]),
                    RefusalKind.Invalid,
                    Subject.Forecast
                ),
                (() => (Morning with { Forecast = [new(3e8)] }).Solve([90_000_000]), RefusalKind.TooLarge, Subject.Forecast),
                (
                    () => (Morning with { Queue = Centre with { Batches = BatchLaw.Fixed(2), Method = SolveMethod.Exact } }).Solve(Roster),
                    RefusalKind.Unsupported,
                    Subject.Method
                ),
            ],
            bad =>
            {
                var refusal = Assert.Throws<RefusalException>(bad.Attempt);
                Assert.Equal((bad.Kind, bad.Subject), (refusal.Kind, refusal.Subject));
            }
        );

    [Fact]
    public void A_plan_stops_when_it_is_cancelled_and_outlives_its_token()
    {
        using var stop = new CancellationTokenSource();
        var plan = Morning.Solve(Roster, cancellationToken: stop.Token);
        stop.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => Morning.Solve(Roster, cancellationToken: stop.Token));
        Assert.Equal(
            (Morning with { Percentiles = [0.9] }).Solve(Roster).Intervals[3].Measures!.WaitPercentile(0.9),
            plan.Intervals[3].Measures!.WaitPercentile(0.9)
        );
    }
}
