using Kendall.Numerics;

namespace Kendall.Tests.Questions;

/// <summary>A caller judges given servers, and reads a result, as the tool does.</summary>
public class VerdictTests
{
    // M/M/1 at a load of 1/2: half of the arrivals wait, and the mean wait is 1.
    private static readonly QueueModel Single = new() { Servers = 1, Arrivals = ArrivalLaw.Exponential(0.5), ServiceRate = 1 };

    private static readonly TraceModel Log = new()
    {
        Trace = ArrivalTrace.FromTimes(Enumerable.Range(0, 101).Select(second => (double)second)),
        ServiceRate = 1,
    };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_verdict_names_what_is_missed_and_more_servers_mend_it()
    {
        Targets targets = new() { MaxWaitProbability = 0.5, MaxMeanWait = 0.9 };
        var verdict = targets.Judge(Single.Solve(Token), Token);
        Assert.Equal([Target.MaxMeanWait], verdict.Missed);
        Assert.Equal((false, false, false), (verdict.Meets, verdict.IsUnsure, verdict.IsUnconfirmed));
        Assert.Equal(2, Single.MoreServers(targets, Token).Model.Servers);
    }

    [Fact]
    public void An_overload_misses_every_target_but_those_on_losses()
    {
        var (measures, verdict) = Single.WithLoad(2).Judge(new() { MaxMeanWait = 9, MaxBlockProbability = 0.1 }, Token);
        Assert.Null(measures);
        Assert.Equal([Target.MaxMeanWait], verdict.Missed);
        Assert.Equal("idle-target", Assert.Single(verdict.Notices).Code);
    }

    [Fact]
    public void A_target_inside_a_simulations_interval_is_warned_of()
    {
        var measures = (Single with { Method = SolveMethod.Simulation }).Solve(Token);
        var verdict = new Targets { MaxWaitProbability = measures.WaitProbability }.Judge(measures, Token);
        Assert.True(verdict.IsUnsure);
        Assert.Contains(verdict.Notices, notice => notice is { Code: "unsure-target", Level: NoticeLevel.Warning });
        Assert.Empty(new Targets { MaxWaitProbability = 0.6, MaxBlockProbability = 1e-9 }.Judge(measures, Token).Notices);
    }

    [Fact]
    public void A_level_is_that_of_the_time_that_is_asked_for()
    {
        var measures = Single.Solve(Token);
        Assert.All([1.0, 2, 2, 1], time =>
        {
            Assert.Equal(1 - (Math.Exp(-time / 2) / 2), measures[Measure.ServiceLevel.At(time), Token], 12);
            Assert.Equal(1 - Math.Exp(-time / 2), measures[Measure.ResponseLevel.At(time), Token], 12);
        });
        Assert.Equal(Subject.Percentile, Assert.Throws<RefusalException>(() => Measure.WaitPercentile.At(95)).Subject);
    }

    [Fact]
    public void A_second_exact_method_verifies_the_first()
    {
        var methods = (Single with { Patience = 2 }).ExactMethods();
        Assert.NotEqual(methods[0].Name, methods[1].Name);
        Assert.Equal(methods[0].Solve(Token).MeanWait, methods[1].Solve(Token).MeanWait, 9);
        Assert.Empty((Single with { Method = SolveMethod.Simulation }).ExactMethods());
    }

    [Fact]
    public void The_closed_form_heeds_digits_that_no_double_has()
    {
        Assert.True(Rational.TryParse("0.5000000000000000000000001", out var rate));
        var solution = (Single with { Arrivals = Single.Arrivals.WithRate(rate) }).SolveClosedForm(25, null, Token);
        Assert.Equal("0.5000000000000000000000001", solution.Find(Measure.WaitProbability, default, Token).ToString());
    }

    [Fact]
    public void A_roster_is_cut_at_the_windows_but_a_pause_stays_whole() =>
        Assert.Equal(
            [new(0, 2), new(15, 2), new(30, 0), new(70, 3), new(75, 3), new(95, 3)],
            (Log with { WindowLead = 5 }).CutAtWindows([new(0, 2), new(30, 0), new(70, 3)], length: 20)
        );

    [Fact]
    public void A_simulated_window_says_why()
    {
        var windows = (Log with { Service = TimeLaw.Lognormal(1, 2) }).SolveByWindow(60, servers: 3, cancellationToken: Token);
        Assert.All(windows, window => Assert.Contains(window.Result!.Notices, notice => notice.Code == "simulated"));
    }
}
