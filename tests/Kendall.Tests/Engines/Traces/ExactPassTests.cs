using Kendall.Engines;

namespace Kendall.Tests.Engines.Traces;

[Trait("Category", "Accuracy")]
public class ExactPassTests
{
    private static readonly TraceModel Bursty = new() { Trace = MadeUp.Bursts(600), ServiceRate = 1 };

    [Fact]
    public void Two_arrivals_have_a_closed_form()
    {
        var measures = new TraceModel { Trace = ArrivalTrace.FromTimes([5, 8]), ServiceRate = 0.5 }
            .Solve(1, within: 1)
            .Measures;
        double stillBusy = Math.Exp(-1.5);
        Near.Equal(stillBusy / 2, measures.WaitProbability);
        Near.Equal(stillBusy, measures.MeanWait);
        Near.Equal(1 - (stillBusy * Math.Exp(-0.5) / 2), measures.ServiceLevel(1));
    }

    [Theory]
    [InlineData(1, null, null)]
    [InlineData(7, null, null)]
    [InlineData(24, null, null)]
    [InlineData(16, 0, null)]
    [InlineData(9, 5, null)]
    [InlineData(1, 400, null)]
    [InlineData(8, null, 20.0)]
    [InlineData(8, 3, 0.002)]
    [InlineData(70, null, null)]
    [InlineData(15, 80, 3.0)]
    public void It_equals_the_long_form_even_where_a_share_is_tiny(int servers, int? room, double? patience) =>
        AssertLongForm(Bursty with { WaitingRoom = room, Patience = patience }, servers);

    [Fact]
    public void Silences_ties_and_a_backlog_that_drains_equal_the_long_form()
    {
        double[] times = MadeUp.Times(900, index => index == 700 ? 0.002
            : index < 400 ? 50
            : index % 3 == 0 ? double.PositiveInfinity
            : 0.5);
        AssertLongForm(Bursty with { Trace = ArrivalTrace.FromTimes(times) }, servers: 3);
    }

    [Fact]
    public void Extreme_patience_is_no_room_or_no_patience_and_an_endless_gap_empties_the_queue()
    {
        Near.Equal(
            (Bursty with { WaitingRoom = 0 }).Solve(9).Measures.BlockProbability,
            (Bursty with { Patience = 1e-13 }).Solve(9).Measures.AbandonProbability,
            1e-9
        );
        Near.Equal(
            Bursty.Solve(9, 1).Measures.ServiceLevel(1),
            (Bursty with { Patience = 1e13 }).Solve(9, 1).Measures.ServiceLevel(1),
            1e-9
        );
        Near.Equal(0.5, (Bursty with { Trace = ArrivalTrace.FromTimes([0, 0, 1e14, 1e14]) }).Solve(1).Measures.WaitProbability);
    }

    [Fact]
    public void Skipping_a_long_backlog_changes_nothing()
    {
        var model = Bursty with { Trace = ArrivalTrace.FromTimes(MadeUp.Times(12_000, index => index % 6000 < 3000 ? 12 : 2.5)) };
        var start = new ExactPass(model, ExactPass.UsualFloor);
        Assert.False(((ExactPass)start.Continue(5, new(Within: 2))).Over(0, 12_000, default).Findings.IsComplete);
        var full = start.Continue(5, new(Within: 2, KeepsDelays: true)).Through(12_000, default);
        var (waits, responses) = full.Laws(default);

        var measures = model.Judge(5, new() { Within = 2, ResponseWithin = 4 }).Measures;
        Near.Equal(full.Tally.Waiting / 12_000, measures.MeanWait, 1e-11);
        Near.Equal(full.StandardDeviation, measures.WaitStandardDeviation, 1e-11);
        Near.Equal(waits.Within(2, default), measures.ServiceLevel(2), 1e-11);
        Near.Equal(waits.Within(100, default), measures.ServiceLevel(100), 1e-11);
        Near.Equal(waits.Percentile(0.9, default), measures.WaitPercentile(0.9), 1e-11);
        Near.Equal(responses!.Within(4, default), measures.ResponseLevel(4), 1e-11);
    }

    [Fact]
    public void Setting_the_far_states_of_a_wide_band_aside_changes_nothing()
    {
        // With a limit on the room, however far off, the band is moved state by state.
        var model = Bursty with { Trace = ArrivalTrace.FromTimes(MadeUp.Times(16_000, index => index < 12_000 ? 5.3 : 3)) };
        Near.Measures((model with { WaitingRoom = 1_000_000 }).Solve(5).Measures, model.Solve(5).Measures, 1e-11);
        var pass = ((ExactPass)new ExactPass(model, ExactPass.UsualFloor).Continue(5, default)).Over(0, 12_000, default);
        Assert.True(
            FarPart.Pays(
                new(pass.Rates, pass.Floor, pass.Present.Low, pass.Present.Chances),
                new(model.Trace, model.Rules, 5, default, pass.Floor)
            )
        );
    }

    [Fact]
    public void A_queue_that_only_grows_has_its_mean_wait_but_no_percentiles()
    {
        // Once the server is never idle, arrival i finds i − i/1024 customers on average. It is idle too seldom to show.
        const int Count = 400_000;
        var measures = (Bursty with { Trace = ArrivalTrace.FromTimes(Enumerable.Range(0, Count).Select(index => index / 1024.0)) })
            .Solve(1)
            .Measures;
        Near.Equal((Count - 1) / 2.0 * (1 - (1 / 1024.0)), measures.MeanWait, 1e-10);
        Assert.Equal(RefusalKind.TooLarge, Assert.Throws<RefusalException>(() => measures.WaitPercentile(0.5)).Kind);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(4, 2.0)]
    public void A_long_renewal_log_tends_to_the_steady_state(int? room, double? patience)
    {
        var model = new TraceModel
        {
            Trace = ArrivalTrace.FromTimes(Enumerable.Range(0, 200_000).Select(index => index / 8.0)),
            ServiceRate = 1,
        } with
        {
            WaitingRoom = room,
            Patience = patience,
        };
        Near.Measures(model.ToQueueModel(10, ArrivalLaw.Deterministic(8)).Solve(), model.Solve(10).Measures, 1e-3);

        model = model with { Trace = ArrivalTrace.FromTimes(MadeUp.Times(200_000, _ => 7)) };
        Near.Measures(model.ToQueueModel(10, model.Trace.ToArrivalLaw()).Solve(), model.Solve(10).Measures, 0.05);
    }

    private static void AssertLongForm(TraceModel model, int servers)
    {
        var (waiting, blocked, meanWait) = PlainPass.Of(model, servers);
        var measures = model.Solve(servers).Measures;
        Near.Equal(waiting, measures.WaitProbability, 1e-10);
        Near.Equal(blocked, measures.BlockProbability, 1e-10);
        Near.Equal(meanWait, measures.MeanWait, 1e-10);
    }
}
