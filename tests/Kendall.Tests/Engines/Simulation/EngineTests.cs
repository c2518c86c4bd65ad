using Kendall.Engines;

namespace Kendall.Tests.Engines.Simulation;

public class EngineTests
{
    private static readonly QueueModel Plain = Pairs.Poisson(1, 1);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static MatrixTheoryData<Routing, bool, bool, int?> Variants =>
        new(Enum.GetValues<Routing>(), [false, true], [false, true], [null, 4]);

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_queue_that_was_parked_goes_on_as_it_would_have(Routing routing, bool slows, bool givesUp, int? room)
    {
        var model = Pairs.Poisson(3, 4) with { Routing = routing, Concurrency = 2, Slowdown = slows ? 0.3 : 0 };
        model = model with { Patience = givesUp ? 2 : null, WaitingRoom = room };
        RunTally[] Run(bool parks)
        {
            var (queue, spare) = (new EventQueue(model, DrawnCustomers.Of(model, seed: 3)), Array.Empty<Line>());
            foreach (int servers in new[] { 3, 2, 5, 1, 4 })
            {
                queue.Begin(servers, new());
                queue.RunUntil(queue.Now + 30, Token);
                long present = queue.Present;
                spare = parks ? queue.Park() : [];
                Assert.Equal(present, queue.Present);
                queue = servers == 5 ? queue : queue.Copy(spare);
            }

            queue.Drain(Token);
            return [.. queue.Tallies];
        }

        Assert.All(Run(parks: false).Zip(Run(parks: true)), pair =>
        {
            var (plain, parked) = pair;
            Assert.Equal(
                (plain.Served, plain.Prompt, plain.Blocked, plain.Dropped), (parked.Served, parked.Prompt, parked.Blocked, parked.Dropped)
            );
            Assert.Equal(plain.TimeInSystem, parked.TimeInSystem, 1e-7);
            Assert.Equal(plain.BusyArea, parked.BusyArea, 1e-7);
        });
    }

    [Fact]
    public void A_new_server_goes_to_the_head_of_the_queue()
    {
        var tallies = Replay(Plain, [0, 1, 2, 10], [100, 100, 100, 100], (1, 10), (2, 20));
        Assert.Equal([0, 9, 98], Waits(tallies[0]));
        Assert.Equal([100], Waits(tallies[1]));
        Assert.Equal((2, 17, 10), (tallies[0].QueueAtEnd, tallies[0].QueueArea, tallies[0].BusyArea));
        Assert.Equal((20, 20, 20), (tallies[1].QueueArea, tallies[1].BusyArea, tallies[1].PlaceTime));
    }

    [Fact]
    public void The_latest_to_come_loses_its_server_and_keeps_its_work()
    {
        // The second has 6 left at 5, goes on at 10, and is done at 16.
        var tally = Replay(Plain, [0, 1, 2], [10, 10, 1], (2, 5), (1, 30))[0];
        Assert.Equal([0, 0, 14], Waits(tally));
        Assert.Equal([10, 15, 15], ((DelayList)tally.Responses!).Values);
    }

    [Fact]
    public void Whoever_loses_its_server_is_as_patient_as_the_rest_and_still_counts_as_served()
    {
        var tally = Replay(Plain with { PatienceLaw = TimeLaw.Deterministic(4) }, [0, 1], [10, 10], (2, 5), (1, 30))[0];
        Assert.Equal((2, 0, 1, 1, 18), (tally.Served, tally.Abandoned, tally.Dropped, tally.Finished, tally.TimeInSystem));
    }

    [Fact]
    public void A_server_that_goes_as_it_finishes_starts_nobody() =>
        Assert.Equal([0, 0, 8], Waits(Replay(Plain, [0, 1, 2], [10, 4, 1], (2, 5), (1, 30))[0]));

    [Theory]
    [InlineData(null)]
    [InlineData(5)]
    public void A_customer_who_has_waited_exactly_the_timeout_leaves(int? room)
    {
        var model = Plain with { PatienceLaw = TimeLaw.Deterministic(0.2), WaitingRoom = room };
        var tally = Replay(model, [0, 0.1, 0.15], [0.3, 1, 1], (1, 9))[0];
        Assert.Equal((2, 1), (tally.Served, tally.Abandoned));
        Assert.Equal(0.35, tally.Waiting, 1e-15);
    }

    [Fact]
    public void A_slowdown_follows_the_number_on_the_server()
    {
        // Together from 1 to 4, at two thirds of the speed.
        var tally = Replay(Plain with { Concurrency = 2, Slowdown = 0.5 }, [0, 1], [5, 2], (1, 30))[0];
        Assert.Equal([3, 6], ((DelayList)tally.Responses!).Values.Select(response => Math.Round(response, 12)));
    }

    [Theory]
    [InlineData(Routing.Shared, 0)]
    [InlineData(Routing.LeastBusy, 0)]
    [InlineData(Routing.RoundRobin, 7)]
    public void Round_robin_takes_turns_whoever_is_free(Routing routing, double waiting) =>
        Assert.Equal(waiting, Replay(Plain with { Routing = routing }, [0, 1, 3], [10, 1, 1], (2, 30))[0].Waiting);

    [Fact]
    public void Rows_without_a_duration_draw_one_from_the_others()
    {
        var source = new LoggedCustomers(
            [.. Enumerable.Range(0, 200).Select(time => (double)time)],
            [2, 7, .. Enumerable.Repeat(double.NaN, 198)],
            null,
            1
        );
        Assert.Equal([2, 7], Enumerable.Range(2, 198).Select(index => source.Work(new(index, index))).Distinct().Order());
    }

    [Fact]
    public void A_new_service_time_holds_for_those_in_service()
    {
        var model = Plain with { Service = TimeLaw.Deterministic(10) };
        var queue = new EventQueue(model, new RandomCustomers(model, 1));
        foreach (var (serviceTime, end) in new[] { (10, 5), (4, 20) })
        {
            queue.Begin(1, new());
            queue.SetDemand(0, serviceTime);
            queue.Seat(end == 5 ? 1 : 0);
            queue.RunUntil(end, Token);
        }

        Assert.Equal([(0, 5), (0, 2)], queue.Tallies.Select(tally => (tally.Arrived, tally.BusyArea)));
    }

    [Theory]
    [InlineData("even")]
    [InlineData("uneven")]
    [InlineData("bursts")]
    public void Arrivals_have_their_rate_from_the_start_and_in_every_row(string law)
    {
        const int Runs = 4000;
        var arrivals = law switch
        {
            "even" => ArrivalLaw.Deterministic(1),
            "uneven" => ArrivalLaw.Gamma(1, scv: 4),
            _ => ArrivalLaw.Bursts(1, peak: 4, share: 0.2, length: 3),
        };
        double[] rates = [0.4, 0, 3.3];
        RunTally[] totals = [new(), new(), new()];
        for (int seed = 0; seed < Runs; seed++)
        {
            var queue = new EventQueue(Plain, new RandomCustomers(Plain with { Arrivals = arrivals }, seed));
            for (int row = 0; row < rates.Length; row++)
            {
                queue.Begin(9, new());
                queue.SetDemand(rates[row], 1);
                queue.RunUntil(row + 1, Token);
                totals[row] = RunTally.Sum([totals[row], queue.Tally]);
            }
        }

        Assert.All(rates.Zip(totals), row => Assert.Equal(row.First, (double)row.Second.Arrived / Runs, 0.11 * Math.Sqrt(row.First)));
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Through_changing_counts_nobody_is_lost_and_neither_copying_nor_counting_changes_a_thing(
        Routing routing,
        bool slows,
        bool impatient,
        int? room
    )
    {
        var model = Pairs.Poisson(1, 6) with
        {
            Service = TimeLaw.Lognormal(1, scv: 2),
            Batches = BatchLaw.Geometric(1.5),
            Routing = routing,
            Concurrency = 3,
            WaitingRoom = room,
            Slowdown = slows ? 0.3 : 0,
            PatienceLaw = impatient ? TimeLaw.Gamma(2, scv: 0.5) : null,
        };
        RunTally[] Run(bool copies, bool countsStates)
        {
            var queue = new EventQueue(model, new RandomCustomers(model, 5), countsStates);
            for (int period = 0; period < 200; period++)
            {
                if (copies)
                {
                    var spoiled = queue;
                    queue = queue.Copy();
                    spoiled.Begin(2, new());
                    spoiled.RunUntil(spoiled.Now + 3, Token);
                    spoiled.Drain(Token);
                }

                queue.Begin(period * 7 % 11, new() { Within = 0.5 });
                queue.SetDemand(period % 9, 0.5 + (period % 3 * 0.5));
                queue.RunUntil(2 * (period + 1), Token);
            }

            queue.Begin(1000, new());
            queue.SetDemand(0, 1);
            queue.RunUntil(2000, Token);
            return [.. queue.Tallies];
        }

        static object Summary(RunTally tally) =>
            (tally.Arrived, tally.InTime, tally.Abandoned, tally.QueueAtEnd, Math.Round(tally.TimeInSystem + tally.QueueArea, 5));

        var tallies = Run(copies: false, countsStates: false);
        Assert.All(tallies, tally => Assert.True(tally.IsFinished));
        Assert.Equal(1, tallies.Sum(tally => tally.QueueArea + tally.BusyArea) / tallies.Sum(tally => tally.TimeInSystem), 1e-10);
        Assert.Equal(tallies.Select(Summary), Run(copies: true, countsStates: false).Select(Summary));
        Assert.Equal(tallies.Select(Summary), Run(copies: false, countsStates: true).Select(Summary));
    }

    private static double[] Waits(RunTally tally) =>
        ((DelayList)tally.Waits!).Values is var waits ? [.. new double[tally.Served - waits.Count], .. waits] : [];

    private static IReadOnlyList<RunTally> Replay(
        QueueModel model,
        double[] times,
        double[] durations,
        params (int Servers, double End)[] periods
    )
    {
        var queue = new EventQueue(model, new LoggedCustomers(times, durations, null, 1));
        foreach (var (servers, end) in periods)
        {
            queue.Begin(servers, new() { Waits = new DelayList(), Responses = new DelayList() });
            queue.RunUntil(end, Token);
        }

        queue.Drain(Token);
        return queue.Tallies;
    }
}
