using System.Text.RegularExpressions;
using Kendall.Cli.Tests.Support;
using static Kendall.Cli.Tests.Support.Answers;

namespace Kendall.Cli.Tests.Commands.Reactions;

public class ReactionTests
{
    private const string Queue = "--arrival-rate 8 --service-time 1",
        Users = "--population 20 --think-time 5 --service-time 1",
        Log = "size examples/model-server.csv --duration-column output_tokens*30ms --to 10min",
        LoadTest = "size examples/load-test.csv --duration-column duration_ms --user-column user --ties keep --effort 0.01";

    [Theory]
    [InlineData("solve --servers 4 --arrival-rate 1.2/min --service-time 3min --effort 0.01", "")]
    [InlineData("simulate --servers 4 --arrival-rate 1.2/min --service-time 3min --customers 5000", "")]
    [InlineData("staff --arrival-rate 1.2/min --service-time 3min --max-utilization 85% --effort 0.01", "")]
    [InlineData("sweep --vary servers=4,5 --arrival-rate 1.2/min --service-time 3min --effort 0.01", "rows.0.")]
    [InlineData("plan examples/spike.csv --servers 11 --effort 0.01", "totals.")]
    [InlineData("plan examples/spike.csv --servers 11 --carry-over --effort 0.01", "totals.")]
    [InlineData("size examples/calls.csv --service-time 10min --to 1d --servers 5 --effort 0.01", "models.trace.")]
    public void Every_option_of_the_tries_changes_the_answer(string command, string place)
    {
        const string Late = "--deadline 6min",
            Again = $"{Late} --retries 2 --retry-after 1min";
        string[] options =
        [
            .. (string[])[Late, "--deadline 7min", $"{Late} --late-work drop", $"{Late} --retries 1", $"{Late} --retries 2"],
            .. (string[])[Again, $"{Again} --retry 50%", $"{Again} --retry-law deterministic", $"{Again} --retry-backoff 3"],
        ];
        Assert.Distinct(options.Select(own => Ask($"{command} --waiting-room 1 {own}").Figure($"{place}failureProbability")));
    }

    [Fact]
    public void Shifts_are_found_for_those_who_try_again()
    {
        const string Line = "schedule examples/spike.csv --shift 1h --patience 2min --max-abandon 15%";
        var (once, again) = (Ask(Line), Ask($"{Line} --retry 80% --retry-after 1min"));
        Assert.True(again.Figure("totals.cost") > once.Figure("totals.cost"));
        Assert.InRange(again.Figure("totals.attemptsPerCustomer"), 1.01, 1 / (1 - (0.8 * 0.15)));
    }

    [Fact]
    public void A_deadline_alone_is_one_less_the_response_level()
    {
        var answer = Ask($"solve --servers 10 {Queue} --arrivals gamma:scv=2 --deadline 3 --response-within 3");
        Assert.Equal("exact", answer.At("exactness").GetString());
        Assert.Equal(1 - answer.Figure("responseLevel"), answer.Figure("failureProbability"), 1e-12);
    }

    [Fact]
    public void The_most_users_meet_the_target_and_one_more_does_not()
    {
        const string Pool = "--servers 8 --think-time 2 --service-time 0.4 --service-level 90% --within 0.1";
        double most = Ask($"staff --find population {Pool}").Figure("population");
        bool Meets(double users) => Ask($"solve --population {users} {Pool}").At("meetsTargets").GetBoolean();
        Assert.Equal((true, false), (Meets(most), Meets(most + 1)));
    }

    [Fact]
    public void A_load_test_gives_its_own_waits_back_and_predicts_more_servers()
    {
        const string Line = $"{LoadTest} --wait-column wait_ms";

        // Times are rounded to 1 ms, which now and then swaps two users, so the replay is not quite the log.
        var same = Ask($"{Line} --servers 3");
        Assert.Equal(1, same.Figure("models.replay.meanWait") / same.Figure("observed.meanWait"), 0.05);

        // The log was made by this population, and its services were 5% short by chance.
        var truth = Ask("solve --population 30 --think-time 2 --service-time 0.38 --servers 5");
        Assert.Equal(truth.Figure("waitProbability"), Ask($"{Line} --servers 5").Figure("models.replay.waitProbability"), 0.08);
    }

    [Fact]
    public void A_load_test_leaves_out_the_tail_of_its_replay_and_leads_to_the_most_users()
    {
        const string Line = $"{LoadTest} --wait-column wait_ms --servers 5";
        string text = Regex.Replace(Tool.Run(Tool.SplitFromRoot(Line)).Text, @"\s+", " "),
            pool = Regex.Match(text, @"kendall staff --find population (.*? --think-time [\d.]+s)").Groups[1].Value;
        double truth = Ask($"solve --population 30 {pool}").Figure("throughput");
        Assert.Equal(truth, Ask(Line).Figure("models.replay.throughput"), 0.02 * truth);
        Assert.InRange(Ask($"staff --find population {pool} --max-utilization 95%").Figure("population"), 30, 45);
        Assert.Matches(@"[\d.]+/s are served", text);
    }

    [Fact]
    public void Users_who_send_several_requests_at_once_are_no_closed_loop()
    {
        const string Calls = "size examples/redials.csv --duration-column talk_s --wait-column wait_s --abandoned outcome=abandoned";
        Assert.Contains("overlapping-users", Ask($"{Calls} --user-column outcome --servers 20 --effort 0.01").NoticeCodes());
        Assert.DoesNotContain("overlapping-users", Ask($"{LoadTest} --wait-column wait_ms --servers 3").NoticeCodes());
    }

    [Theory]
    [InlineData("--user-column caller", "warning")]
    [InlineData("", "note")]
    public void Logged_redials_are_not_counted_twice_in_silence(string callers, string level)
    {
        string line =
            "size examples/redials.csv --duration-column talk_s --wait-column wait_s --abandoned outcome=abandoned --patience 2min "
            + $"--servers 8 --within 20s --effort 0.05 {callers}";
        var (once, twice) = (Ask(line), Ask($"{line} --retry 60% --retry-after 5min"));
        Assert.False(once.At("match.farApart").GetBoolean());
        Assert.DoesNotContain("retries-twice", once.NoticeCodes());
        Assert.Equal(level, twice.NoticeOf("retries-twice").At("level").GetString());
        Assert.Contains("Without --retry", twice.NoticeOf("log-mismatch").At("text").GetString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--deadline 5")]
    [InlineData("--retries 2 --retry-after 1")]
    [InlineData("--deadline 5 --retries 2 --retry-after 1")]
    public void The_least_room_for_a_share_that_fails_is_found(string tries)
    {
        string queue = $"--arrival-rate 6 --service-time 1 --servers 8 --max-failure 1.5% --effort 0.2 {tries}";
        double room = Ask($"staff --find waiting-room {queue}").Figure("waitingRoom");
        double Failure(double places) => Ask($"solve --waiting-room {places} {queue}").Figure("failureProbability");
        Assert.InRange(0.015, Failure(room), Failure(room - 1));
    }

    [Fact]
    public void A_loop_without_its_logged_waits_is_told_of_them()
    {
        var warning = Ask($"{LoadTest} --servers 5").NoticeOf("waits-as-thinking");
        Assert.Equal(("warning", "--wait-column wait_ms"), (warning.At("level").GetString(), warning.Advice()));
        Assert.DoesNotContain("waits-as-thinking", Ask($"{LoadTest} --servers 5 {warning.Advice()}").NoticeCodes());
    }

    [Fact]
    public void A_profile_leaves_the_redials_out_and_passes_them_on()
    {
        const string Line =
            "profile examples/redials.csv --duration-column talk_s --wait-column wait_s --abandoned outcome=abandoned --interval 1h";
        var (all, firsts) = (Ask(Line), Ask($"{Line} --user-column caller"));
        var callers = File.ReadLines(Path.Combine(Tool.Root, "examples", "redials.csv")).Skip(1).DistinctBy(row => row.Split(',')[1]);
        double volume = firsts.At("rows").EnumerateArray().Sum(row => row.Figure("volume"));
        Assert.Equal(callers.Count(), volume, 10.0);
        Assert.Equal(all.Figure("arrivalCount"), volume + firsts.Figure("retryCount"));
        Assert.Matches(@"--retry 6\d\S*% --retry-after 3\d\ds", firsts.At("command").GetString());
    }

    [Theory]
    [InlineData($"solve --servers 10 {Queue} --retries 2", "--retries has no effect")]
    [InlineData($"solve --servers 10 {Queue} --max-failure 1%", "--max-failure has no effect")]
    [InlineData($"{Log} --servers 20 --waiting-room 0 --retries 1 --retry-after 1 --retry-backoff 2 --effort 0.01", "no second pause")]
    [InlineData($"{Log} --autoscale 95% --scale-on busy --effort 0.01", "never rises")]
    [InlineData($"{Log} --autoscale 70% --scale-average 50s --effort 0.01", "taken as 45 s")]
    public void An_option_that_cannot_act_as_given_says_so(string line, string words) =>
        Assert.Contains(words, Tool.Run(Tool.SplitFromRoot(line)).Error);

    [Theory]
    [InlineData($"solve --servers 4 {Users} --arrival-rate 2", "not both")]
    [InlineData($"solve --servers 4 {Users} --batch fixed:size=2", "one request at a time")]
    [InlineData($"solve --servers 4 {Users} --method closed-form", "does not cover a finite population")]
    [InlineData($"staff --servers 4 {Users} --find arrival-rate --max-mean-wait 1", "population")]
    [InlineData($"matrix --servers 4 {Users} --states 5", "does not cover a finite population")]
    [InlineData($"matrix --servers 10 {Queue} --deadline 2 --states 5", "does not cover a deadline")]
    [InlineData("solve --servers 4 --service-time 1 --population 5", "--think-time")]
    [InlineData("solve --servers 4 --service-time 1 --population 0 --think-time 1", "number of users")]
    [InlineData($"solve --servers 10 {Queue} --deadline 0", "--deadline")]
    [InlineData($"solve --servers 10 {Queue} --retry 120%", "between 0% and 100%")]
    [InlineData($"solve --servers 10 {Queue} --retry 2", "give --retries 2")]
    [InlineData($"solve --servers 10 {Queue} --retries 20%", "give --retry 20%")]
    [InlineData($"{LoadTest} --servers 5 --find population", "kendall staff --find population")]
    [InlineData($"solve --servers 10 {Queue} --late-work drop", "needs --deadline")]
    [InlineData($"solve --servers 10 {Queue} --retry-after 1", "needs --retry or --retries")]
    [InlineData($"solve --servers 10 {Queue} --deadline 3 --retries 2 --retry-backoff 2", "give --retry-after")]
    [InlineData($"solve --servers 10 {Queue} --waiting-room 0 --retry 100%", "without end")]
    [InlineData($"solve --servers 8 {Queue} --patience 1 --retry 100% --retry-after 1", "overloaded")]
    [InlineData($"staff {Queue} --deadline 2 --max-failure 1%", "13.53% fail")]
    [InlineData("plan examples/spike.csv --servers 14 --autoscale 70%", "needs --carry-over")]
    [InlineData("plan examples/spike.csv --carry-over --servers-column Agents --autoscale 70%", "sets the count")]
    [InlineData($"{Log} --servers 14 --start-up 1min", "needs --autoscale")]
    [InlineData($"{Log} --autoscale 70% --min-servers 5 --max-servers 3", "below the 5")]
    [InlineData($"{Log} --autoscale 70% --servers 9 --max-servers 3", "outside its range")]
    [InlineData($"{Log} --autoscale 120% --scale-on busy", "No more than all")]
    [InlineData($"{Log} --autoscale 70% --scale-every 1us", "Decide less often")]
    [InlineData($"{LoadTest} --window 1min --max-mean-wait 1", "closed loop")]
    [InlineData("size examples/load-test.csv --service-time 1 --user-column user --servers 5", "logged durations")]
    [InlineData("profile examples/load-test.csv --interval 1min --user-column user", "--abandoned")]
    public void What_makes_no_sense_is_refused(string line, string cause) => Tool.Run(Tool.SplitFromRoot(line)).IsRefusal(cause);
}
