using System.Text.Json;
using Kendall.Cli.Commands;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands;

/// <summary>Questions whose plain answer would be endless, hollow, or surer than it can be.</summary>
public sealed class HonestAnswerTests : IDisposable
{
    private const string Heavy = "--arrival-rate 1.6 --service-time 1 --service pareto:shape=2.2",
        Target = "--service-level 80% --within 20s";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("--hold all")]
    [InlineData("--service lognormal:scv=2")]
    [InlineData("--service-time 4d")]
    public void A_cycle_in_which_nobody_comes_needs_no_servers(string more)
    {
        string file = scratch.Write("zeros.csv", "time,calls\n09:00,0\n09:30,0\n10:00,0\n"),
            service = more.Contains("-time", StringComparison.Ordinal) ? "" : "--service-time 3min";
        var plan = Tool.Json($"plan {Target} --carry-over --start cycle {service} {more}", file);
        Assert.Equal(0, plan.GetProperty("totals").GetProperty("peakServers").GetInt32());
    }

    [Theory]
    [InlineData("--servers 1 --arrival-rate 0.8 --service-time 1 --service pareto:shape=2.2 --max-mean-wait 5 --method simulation")]
    [InlineData("--servers 2 --arrival-rate 1 --service-time 1 --service lognormal:scv=100 --max-mean-wait 1000")]
    public void An_interval_that_is_not_valid_never_passes_a_check(string question)
    {
        var outcome = Tool.Line($"solve {question} --check --format json");
        var result = JsonElement.Parse(outcome.Output);
        Assert.Equal(
            (1, false, true),
            (outcome.ExitCode, result.GetProperty("meetsTargets").GetBoolean(), result.GetProperty("unsure").GetBoolean())
        );
        Assert.Contains("unconfirmed-target", Codes(result));
    }

    [Fact]
    public void A_heavy_tail_does_not_stop_a_share_from_passing() =>
        Assert.Equal(0, Tool.Line($"solve --servers 6 {Heavy} --service-level 80% --within 1s --check").ExitCode);

    [Theory]
    [InlineData("--servers 100 --service pareto:shape=1.8 --service-level 50% --within 1s", 0)]
    [InlineData("--servers 8 --service pareto:shape=1.8 --timeout 3s --max-mean-wait 1s", 0)]
    [InlineData("--servers 3 --service pareto:shape=1.1 --service-level 70% --within 1s", 1)]
    public void Without_a_variance_a_target_passes_only_beyond_what_unseen_services_could_do(string question, int exitCode) =>
        Assert.Equal(exitCode, Tool.Line($"solve --arrival-rate 10/s --service-time 200ms {question} --check").ExitCode);

    [Fact]
    public void A_ward_of_one_day_is_advised_to_repeat_it()
    {
        string file = scratch.Write("ward.csv", "time,admissions\n00:00,0.1\n08:00,4.5\n16:00,1.1\n");
        var notices = Tool.Json("plan --service-time 4d --service-level 90% --within 4h", file).GetProperty("notices");
        var advice = notices.EnumerateArray().Single(notice => notice.GetProperty("code").GetString() == "slow-service").GetProperty("try");
        Assert.Equal("--carry-over --start cycle", string.Join(' ', advice.EnumerateArray()));
    }

    [Fact]
    public void Neither_a_count_nor_a_rate_is_called_safe_on_such_an_interval()
    {
        Assert.True(Tool.Json($"staff {Heavy} --max-mean-wait 0.5").GetProperty("unsure").GetBoolean());
        var rate = Tool.Json("staff --find arrival-rate --servers 4 --service-time 1 --service pareto:shape=2.2 --max-mean-wait 0.01");
        Assert.True(rate.GetProperty("unsure").GetBoolean());
        Assert.DoesNotContain("safe-side", Codes(rate));
    }

    [Fact]
    public void Nor_does_a_roster_or_a_log_pass_on_one()
    {
        const string Question = "--servers 400 --service-time 3s --service pareto:shape=2.2 --max-mean-wait 1h --check";
        string forecast = scratch.Write("calm.csv", "time,calls\n09:00,300\n09:30,300\n");
        Assert.Equal(1, Tool.Line($"plan {Question} --carry-over", forecast).ExitCode);
        Assert.Equal(1, Tool.Run(Tool.SplitFromRoot($"size examples/model-server.csv {Question}")).ExitCode);
    }

    [Theory]
    [InlineData("plan examples/spike.csv --servers 60 --carry-over --percentiles 99", "rows")]
    [InlineData("size examples/model-server.csv --servers 400 --service-time 1s --window 1h", "windows")]
    public void What_no_run_saw_still_has_an_interval(string question, string periods)
    {
        var result = Tool.Run(Tool.SplitFromRoot($"{question} --service lognormal:scv=1.5 --format json")).Json;
        var intervals = result.GetProperty(periods)[0].GetProperty("intervals");
        var ofWaits = intervals.EnumerateObject().Where(each => each.Value.ValueKind == JsonValueKind.Array).ToList();
        Assert.Contains(ofWaits, each => each.Name == "meanWait" && each.Value[0].GetDouble() == 0);
        Assert.All(ofWaits, each => Assert.True(each.Value[1].GetDouble() > 0, each.Name));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_simulated_ward_gets_the_beds_of_a_long_simulation(int seed)
    {
        var plan = Tool.Json(
            "plan --volume-column emergency+elective --service-time 4d --service lognormal:scv=1 --service-level 95% --within 4h "
                + $"--carry-over --start cycle --hold all --seed {seed}",
            Path.Combine(Tool.Root, "tests", "Reference", "ward-with-electives.csv")
        );
        Assert.Equal(49, plan.GetProperty("totals").GetProperty("peakServers").GetInt32());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--arrivals erlang:k=3")]
    [InlineData("--arrivals bursts:peak=3:share=0.2:length=2h")]
    public void A_row_with_hardly_any_arrivals_is_judged_by_what_one_would_meet(string arrivals)
    {
        string file = scratch.Write("sparse.csv", "time,calls\n09:00,6\n10:00,0.01\n11:00,0.05\n12:00,2\n"),
            question = $"plan --servers 4 --service-time 2h --within 10min --carry-over {arrivals}";
        var exact = Tool.Json(question, file);
        var runs = Enumerable.Range(1, 3).Select(seed => Tool.Json($"{question} --method simulation --seed {seed}", file)).ToList();
        foreach (int row in new[] { 1, 2 })
        {
            double truth = exact.GetProperty("rows")[row].GetProperty("serviceLevel").GetDouble();
            var intervals = runs.Select(run => run.GetProperty("rows")[row].GetProperty("intervals").GetProperty("serviceLevel"))
                .Select(interval => (Low: interval[0].GetDouble(), High: interval[1].GetDouble()))
                .ToList();
            Assert.InRange(intervals.Average(each => each.High - each.Low), 0, 0.15);
            Assert.All(intervals, each => Assert.Equal((each.Low + each.High) / 2, truth, 0.75 * (each.High - each.Low)));
        }
    }

    [Theory]
    [InlineData("staff --arrival-rate 7/d --service-time 4d --max-block 5%", "--max-block", "--waiting-room")]
    [InlineData("plan examples/ward.csv --service-time 4d --carry-over --max-block 5%", "--max-block", "--waiting-room")]
    [InlineData("size examples/model-server.csv --service-time 4s --max-abandon 5%", "--max-abandon", "--patience")]
    [InlineData("staff --arrival-rate 7 --service-time 4 --waiting-room 0 --max-mean-wait 1", "--max-mean-wait", "nobody waits")]
    [InlineData("staff --arrival-rate 7 --service-time 4 --timeout 1 --max-mean-wait 2", "--max-mean-wait", "give up sooner")]
    [InlineData("staff --find waiting-room --servers 30 --arrival-rate 7 --service-time 4 --max-abandon 1%", "--max-abandon", "--patience")]
    public void Targets_that_cannot_bind_give_no_answer(string question, string option, string cause) =>
        Tool.Run(Tool.SplitFromRoot(question)).IsRefusal(option, "cannot decide", cause);

    [Theory]
    [InlineData("least-busy", "--max-wait-probability 10%", "66.7%")]
    [InlineData("round-robin", "--max-mean-wait 0.5", "1 s")]
    [InlineData("random", "--waiting-room 1 --max-block 10%", "33.3%")]
    public void A_target_that_a_batch_misses_by_itself_is_refused_at_once(string routing, string target, string best) =>
        Tool.Line($"staff --arrival-rate 2 --service-time 1 --batch fixed:size=3 --routing {routing} {target}")
            .IsRefusal("No number of servers", best);

    [Theory]
    [InlineData(5_000_000, true)]
    [InlineData(500, false)]
    public void A_long_plan_says_how_long_before_it_begins(int calls, bool isLong)
    {
        ForecastModel model = new()
        {
            Queue = new()
            {
                Servers = 1,
                Arrivals = ArrivalLaw.Exponential(1),
                ServiceRate = 1 / 180.0,
            },
            Forecast = [new(calls), new(calls)],
            Interval = 1800,
            CarriesOver = true,
        };
        List<string> said = [];
        Targets targets = new() { ServiceLevel = 0.8, Within = 20 };
        new RunContext { Announce = said.Add }.Progress("Planning", () => model.ExpectedWork(targets));
        Assert.Equal(isLong, said is [var sentence] && sentence.StartsWith("Planning may take about", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(SolveMethod.Auto, 100, false)]
    [InlineData(SolveMethod.Simulation, 1, false)]
    [InlineData(SolveMethod.Simulation, 100, true)]
    public void Long_steady_work_is_foreseen_and_short_work_is_not(SolveMethod method, double effort, bool isLong)
    {
        QueueModel queue =
            new() { Servers = 400, Arrivals = ArrivalLaw.Exponential(380), ServiceRate = 1, Method = method, Effort = effort };
        Targets targets = new() { ServiceLevel = 0.8, Within = 0.1 };
        ForecastModel rows = new() { Queue = queue, Forecast = [new(3700), new(3800), new(3800)], Interval = 10 };
        TimeSpan[] works =
        [
            queue.ExpectedWork(),
            queue.ExpectedWork(targets),
            queue.ExpectedWork(targets, Subject.ArrivalRate),
            rows.ExpectedWork(targets),
            rows.ExpectedWork(null, [400, 400, 400]),
        ];
        Assert.All(works, work => Assert.Equal(isLong, work.TotalSeconds > 10));
    }

    [Theory]
    [InlineData("service-time", "--arrival-rate 100/30min")]
    [InlineData("arrival-rate", "--service-time 187s")]
    public void A_limit_that_is_read_off_the_headline_meets_its_target(string sought, string given)
    {
        foreach (int servers in new[] { 11, 12, 13, 14 })
        {
            string question = $"--servers {servers} {given} --service-level 80% --within 20s",
                headline = Tool.Line($"staff --find {sought} {question}").Output.Split('\n')[0],
                limit = string.Concat(headline.Split("up to ")[1].Split(" on average")[0].Split(' '));
            Assert.Equal(0, Tool.Line($"solve {question} --{sought} {limit} --check").ExitCode);
        }
    }

    [Theory]
    [InlineData(2, "is in truth infinite")]
    [InlineData(5, "may be infinite")]
    public void A_simulated_mean_that_theory_makes_infinite_is_said_to_be(int servers, string words) =>
        Assert.Contains(
            words,
            Tool.Json($"solve --servers {servers} --arrival-rate 1.6 --service-time 1 --service pareto:shape=1.5 --effort 0.1").GetRawText(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Listed_times_without_weights_are_equally_likely() =>
        Assert.Equal(
            0.8 * (14_400 + 32_400 + 90_000) / 3 / 200 / 0.4,
            Tool.Json("solve --servers 1 --load 0.8 --service discrete:values=120,180,300").GetProperty("meanWait").GetDouble(),
            1e-6
        );

    private static IEnumerable<string?> Codes(JsonElement result) =>
        result.GetProperty("notices").EnumerateArray().Select(notice => notice.GetProperty("code").GetString());
}
