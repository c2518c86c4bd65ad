using Kendall.Numerics;
using Kendall.Tests.Engines.Traces;

namespace Kendall.Tests.Questions.Logs;

public class MatchTests
{
    private const int Agents = 10;
    private const double Talk = 180,
        Within = 20;

    private static readonly RosterEntry[] Rostered = [new(0, Agents)];

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(0, 0.15)]
    [InlineData(0.1, 0.1)]
    public void Hidden_breaks_and_wrap_up_are_found_and_the_remedy_closes_the_gap(double wrapUp, double breaks)
    {
        var (model, logged) = Centre(hours: 60, seed: 1, wrapUp, breaks);
        double truth = (1 - breaks) / (1 + wrapUp),
            atWork = logged.AtWork(Rostered)!.Value;

        // Customers wait more while more are on a break, so the share is a little below that over all the time.
        Assert.InRange(atWork, truth - 0.05, truth + 0.01);
        var match = model.Match(logged, Rostered, Within);
        Assert.True(match.IsFarApart);

        // Breaks that fall unevenly can leave an hour that no share of the roster matches. The log's own count is then offered.
        bool shareHolds = model.Match(logged, [Rostered[0].Times(atWork)], Within).Notices is [];
        Assert.True(shareHolds || breaks > 0);
        Assert.Equal(shareHolds ? new("at-work", "observed") : new("observed-servers"), Assert.Single(Assert.Single(match.Notices).Try));

        var own = logged.ObservedRoster()!;
        Assert.Equal(Agents * truth, own.Average(entry => entry.MeanServers), 0.6);
        var closer = model.Match(logged, own, Within);
        Assert.Empty(closer.Notices);
        Assert.Equal(closer.Observed.ServiceLevel!.Value, closer.Predicted.ServiceLevel!.Value, 0.07);
    }

    [Fact]
    public void A_morning_is_enough_for_a_replay_that_draws_nothing()
    {
        var (model, logged) = Centre(hours: 5, seed: 1, wrapUp: 0.15, breaks: 0.1);
        Assert.True(model.Match(logged, Rostered, Within).IsFarApart);
    }

    [Fact]
    public void A_replay_under_the_true_servers_is_the_log_itself()
    {
        var (model, logged) = Centre(hours: 30, seed: 2);
        var match = model.Match(logged, Rostered, Within, new(start: 22.5 * 3600));
        Assert.Equal(1, logged.AtWork(Rostered)!.Value, 1e-9);
        Assert.Equal((24, model.Trace.Count), (match.Hours.Count, match.Hours.Sum(hour => hour.ArrivalCount)));
        Assert.All(match.Hours.Append(match), each => Assert.Equal(each.Observed.MeanWait!.Value, each.Predicted.MeanWait!.Value, 1e-6));
        Assert.Equal(model.Trace.Times.Count(time => (time + 1800) % 86_400 < 3600), match.Hours[22].ArrivalCount);
        Assert.Equal((false, true, true), (logged.RulesOut(Agents), logged.RulesOut(Agents - 1), logged.RulesOut(Agents + 1)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(12)]
    public void Chance_alone_gives_no_warning(int hours)
    {
        var matches = Enumerable
            .Range(1, 15)
            .Select(seed => Centre(hours, seed, load: 8.5))
            .Select(log => (log.Model with { ServiceRate = 1 / Talk }).Match(log.Logged, Rostered, Within))
            .ToList();
        Assert.Contains(matches, match => Math.Abs(match.Observed.ServiceLevel - match.Predicted.ServiceLevel ?? 0) > 0.1);
        Assert.Empty(matches.SelectMany(match => match.Notices));
    }

    [Fact]
    public void A_wait_that_everyone_has_is_not_taken_for_missing_servers()
    {
        double[] times = [.. Enumerable.Range(0, 200).Select(job => 100.0 * job)],
            services = Array.ConvertAll(times, _ => 150.0);
        var logged = new LoggedService(times, services, Array.ConvertAll(times, _ => 5.0));
        var match = new TraceModel { Trace = ArrivalTrace.FromTimes(times, services) }.Match(logged, Rostered);
        Assert.Equal((null, false, "everyone-waits"), (logged.AtWork(Rostered), match.IsFarApart, Assert.Single(match.Notices).Code));
    }

    [Fact]
    public void One_hour_that_is_far_apart_is_named()
    {
        var (model, logged) = Centre(hours: 24 * 16, seed: 3, agents: 3, load: 1.2);
        var lunches = new LogClock(0).Lay([new(0, 3), new(12 * 3600, 2), new(13 * 3600, 3)], 86_400, model.Trace.Span);
        var match = model.Match(logged, lunches, Within);
        Assert.Equal((false, 12), (match.IsFarApart, match.Hours.Single(hour => hour.IsFarApart).Hour));
        Assert.Contains("in the hour from 12:00", Assert.Single(match.Notices).Text);
    }

    [Fact]
    public void The_count_is_that_of_the_last_wait_until_more_are_seen()
    {
        // Two serve while the third waits. Three are seen from 2400 s, then nobody comes for an hour, and then only one serves.
        double[] times = [0, 0, 600, 2400, 2400, 2400, 7200, 7200],
            waits = [0, 0, 300, 0, 0, 0, 0, 900],
            services = [900, 1000, 200, 600, 600, 600, 900, 900];
        var logged = new LoggedService(times, services, waits);
        Assert.Equal([new(0, 2), new(1800, 8 / 3.0), new(3600, 0), new(7200, 1)], logged.ObservedRoster());
        Assert.Equal((600 + 900) / ((300 * 2.5) + (900 * 4)), logged.AtWork([new(0, 2.5), new(5000, 4)]));

        var profiler = new LogProfiler(interval: 1800);
        Array.ForEach([7, 0, 3, 2, 1, 4, 6, 5], row => profiler.Add(times[row], services[row], waits[row]));
        Assert.Equal([2, 2.666666667, 0, 0, 1], profiler.Profile().Rows.Select(row => row.ObservedServers));
        Assert.Null(new LoggedService(times, services, new double[8]).ObservedRoster());
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_count_that_is_not_whole_is_the_two_next_to_it_in_turn(bool isExact, bool slows)
    {
        // Nobody comes from 12 to 16, which is the second part of the second entry.
        double[] times = [.. MadeUp.Times(60, _ => 3).Select(time => time < 12 ? time : time + 4)];
        var trace = ArrivalTrace.FromTimes(times, times.Select(time => 0.5 + (time * 7 % 1)));
        var model = new TraceModel { Trace = trace, ServiceRate = isExact ? 1 : null };
        model = slows ? model with { Concurrency = 2, Slowdown = 0.5 } : model;
        Targets targets = new() { Within = 0.5 };
        var real = model.SolveRoster([new(0, 2.25), new(8, 1.5), new(16, 5)], targets);
        var whole = model.SolveRoster([new(0, 3), new(2, 2), new(8, 2), new(12, 1), new(16, 5)], targets);
        Figure[] figures = [Measure.ServiceLevel.At(0.5), Measure.MeanWait, Measure.Utilization, Measure.WaitPercentile.At(0.9)];
        Assert.All(figures, figure => Assert.Equal(whole.Measures[figure], real.Measures[figure], 1e-8));
        Assert.Equal([(3, 2.25), (2, 1.5), (5, 5)], real.Periods.Select(period => (period.Servers, period.MeanServers)));
        Assert.Equal(whole.ServerTime, real.ServerTime, 1e-9);

        double Busy(TraceWindow period) => period.Result!.Measures.Utilization * period.MeanServers * (period.End - period.Start);
        Assert.Equal(Busy(whole.Periods[0]) + Busy(whole.Periods[1]), Busy(real.Periods[0]), 1e-8);
        Assert.InRange(Busy(real.Periods[1]) - Busy(whole.Periods[2]), 1, 4 + 1e-9);
    }

    [Fact]
    public void A_count_that_holds_for_long_takes_many_turns()
    {
        // 1.5 servers carry a load of 1.2, which one alone would fall ever further behind.
        var trace = ArrivalTrace.FromTimes(Enumerable.Range(0, 1200).Select(at => at / 1.2), Enumerable.Repeat(1.0, 1200));
        var model = new TraceModel { Trace = trace };
        Assert.InRange(model.SolveRoster([new(0, 1.5)]).Measures.WaitPercentile(0.999), 0.1, 2);
    }

    /// <summary>A call centre whose log hides its wrap-up, which is a share of the talk, and its breaks of ten minutes.</summary>
    private static (TraceModel Model, LoggedService Logged) Centre(
        int hours, int seed, double wrapUp = 0, double breaks = 0, int agents = Agents, double load = 7
    )
    {
        const double Break = 600;
        var random = new RandomStream(seed, stream: 1);
        double[] times = MadeUp.Times((int)(hours * 3600 * load / Talk), _ => load / Talk, seed),
            talks = Array.ConvertAll(times, _ => Talk * random.Exponential()),
            waits = new double[times.Length],
            free = new double[agents];
        double UntilBreak() => random.Exponential() * Break * (1 - breaks) / breaks;
        double[] nextBreak = Array.ConvertAll(free, _ => UntilBreak());
        foreach (var (call, time) in times.Index())
        {
            for (int agent = 0; agent < agents; agent++)
            {
                // A break that falls due in a call begins after it.
                for (; nextBreak[agent] <= Math.Max(time, free[agent]); nextBreak[agent] += Break + UntilBreak())
                {
                    free[agent] = Math.Max(free[agent], nextBreak[agent]) + Break;
                }
            }

            int first = Array.IndexOf(free, free.Min());
            waits[call] = Math.Max(free[first] - time, 0);
            free[first] = time + waits[call] + talks[call] + (wrapUp * Talk * random.Exponential());
        }

        return (new() { Trace = ArrivalTrace.FromTimes(times, talks) }, new(times, talks, waits));
    }
}
