using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands;

/// <summary>Given servers against targets, and what is said of how an answer was found.</summary>
public class CheckTests
{
    private const string Calls = "--arrival-rate 100/30min --service-time 3min --within 20s";
    private const string Replicas = "--arrival-rate 20/s --service-time 2s --concurrency 4";

    [Theory]
    [InlineData(14, true, 0)]
    [InlineData(13, false, 1)]
    [InlineData(9, false, 1)]
    public void A_miss_is_exit_1_only_under_check(int servers, bool meets, int exitCode)
    {
        string line = $"solve --servers {servers} {Calls} --service-level 80% --max-utilization 90%";
        var json = Tool.Json(line);
        Assert.Equal(meets, json.GetProperty("meetsTargets").GetBoolean());
        Assert.Equal(meets ? null : 14, json.TryGetProperty("needed", out var needed) ? needed.GetInt32() : (int?)null);

        var checkedRun = Tool.Line($"{line} --check");
        Assert.Equal(exitCode, checkedRun.ExitCode);
        Assert.Contains($"{(meets ? "Meets" : "Misses")} --service-level", checkedRun.Output, StringComparison.Ordinal);
        Assert.Equal(exitCode, Tool.Line($"sweep --vary servers={servers},20 {Calls} --service-level 80% --check").ExitCode);
    }

    [Theory]
    [InlineData("solve --servers 13 --service-level 79.56%", "It is 79.559%")]
    [InlineData("sweep --vary servers=13..14 --service-level 79.56%", "79.559%")]
    [InlineData("staff --service-level 79.56%", "79.559%")]
    [InlineData("solve --servers 13 --max-mean-wait 17.1s", "It is 17.12 s")]
    [InlineData("solve --servers 13 --max-utilization 76.92%", "It is 76.923%")]
    public void A_miss_is_never_rounded_into_a_hit(string line, string shown) =>
        Assert.Contains(shown, Tool.Line($"{line} {Calls}").Text, StringComparison.Ordinal);

    [Fact]
    public void A_load_is_the_rate_that_it_stands_for()
    {
        const string Pool = "solve --servers 5 --service-time 2 --concurrency 4 --slowdown 0.5 --batch fixed:size=2";
        Assert.Equal(Tool.Json($"{Pool} --arrival-rate 1.8").ToString(), Tool.Json($"{Pool} --load 0.9").ToString());
        Assert.Equal(Tool.Json($"{Pool} --load 0.9").ToString(), Tool.Json($"{Pool} --load 90%").ToString());
    }

    [Fact]
    public void Compare_says_what_one_shared_line_would_need()
    {
        const string Target = "--response-level 99% --response-within 10s";
        var routed = Tool.Json($"staff {Replicas} {Target} --routing round-robin --compare --shrinkage 30%");
        int shared = Tool.Json($"staff {Replicas} {Target}").GetProperty("servers").GetInt32();
        Assert.Equal(
            (14, 11, 11),
            (
                routed.GetProperty("servers").GetInt32(),
                shared,
                routed.GetProperty("compare").GetProperty("shared").GetProperty("servers").GetInt32()
            )
        );
        Assert.Equal(
            routed.GetProperty("fractionalServers").GetDouble() / 0.7,
            routed.GetProperty("fractionalScheduled").GetDouble(),
            1e-12
        );
    }

    [Fact]
    public void A_simulated_answer_says_so_and_has_intervals()
    {
        string line = $"solve --servers 14 {Replicas} --slowdown 0.05 --response-within 6s";
        var json = Tool.Json(line);
        Assert.Equal("simulated", json.GetProperty("exactness").GetString());
        Assert.Equal(2, json.GetProperty("intervals").GetProperty("responseLevel").GetArrayLength());
        var outcome = Tool.Line(line);
        Assert.EndsWith("simulated", outcome.Text.Split('\n')[0], StringComparison.Ordinal);
        Assert.Contains("response times with a slowdown", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("exact", Tool.Json($"solve --servers 14 {Replicas} --slowdown 0.05").GetProperty("exactness").GetString());
    }

    [Fact]
    public void A_check_is_not_met_in_silence_by_turning_customers_away()
    {
        const string Crowded = "--capacity 8 --service-time 1 --arrival-rate 6 --max-wait-probability 50%";
        Assert.Equal(6, Tool.Json($"solve --servers 5 {Crowded}").GetProperty("needed").GetInt32());
        Assert.Contains("never served", Tool.Line($"solve --servers 1 {Crowded}").Error, StringComparison.Ordinal);
        Assert.Contains("never served", Tool.Line($"sweep --vary servers=1,6 {Crowded}").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_overload_still_gives_its_chart_and_exit_1()
    {
        using var scratch = new Scratch();
        Assert.Equal(1, Tool.Line($"solve --servers 3 {Replicas} --max-mean-wait 1 --check --plot", scratch["more.svg"]).ExitCode);
        Assert.Contains("overloaded", File.ReadAllText(scratch["more.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Erlang_C_knows_no_slowdown()
    {
        int Servers(string line, params string[] path) =>
            path.Aggregate(Tool.Json($"staff {Replicas} --max-wait-probability 5% {line}"), (json, name) => json.GetProperty(name))
                .GetProperty("servers")
                .GetInt32();
        Assert.Equal(Servers(""), Servers("--slowdown 0.3 --compare", "compare", "erlangC"));
    }

    [Fact]
    public void A_simulated_rate_is_on_the_safe_side()
    {
        const string Question = "staff --find arrival-rate --servers 5 --capacity 8 --service-time 1 --max-block 10%";
        double exact = Tool.Json(Question).GetProperty("arrivalRate").GetDouble();
        Assert.InRange(Tool.Json($"{Question} --method simulation").GetProperty("arrivalRate").GetDouble(), 0.98 * exact, exact);
    }

    [Theory]
    [InlineData("solve --servers 14 --slowdown 0.05 --percentiles 99", "--response-within")]
    [InlineData("solve --servers 40 --service lognormal:scv=50", "may be too narrow")]
    [InlineData("solve --servers 14 --seed 3", "--seed has no effect")]
    [InlineData("sweep --vary servers=14,15 --servers 20", "--servers is varied")]
    public void An_option_that_does_less_than_expected_has_a_note(string line, string note) =>
        Assert.Contains(note, Tool.Line($"{line} {Replicas}").Error, StringComparison.Ordinal);

    [Fact]
    public void An_infinite_mean_is_left_out_with_a_note()
    {
        var json = Tool.Json($"solve --servers 14 {Calls} --volume-error 7%");
        Assert.False(json.TryGetProperty("meanWait", out _));
        Assert.Contains("meanWait", json.GetProperty("notes")[0].GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--arrivals hyperexp:scv=4 --patience 3", "block elimination")]
    [InlineData("--arrivals map:d0=-2,1,0,-3:d1=1,0,3,0", "the closed form")]
    [InlineData("--patience 3 --response-within 2", "the integral over the patience")]
    public void Verify_finds_a_second_exact_method(string variant, string witness)
    {
        var verify = Tool.Json($"solve --servers 5 --arrival-rate 4 --service-rate 1 {variant} --verify --distribution")
            .GetProperty("verify");
        Assert.Equal(witness, verify.GetProperty("against").GetString());
        Assert.InRange(verify.GetProperty("largestRelativeDifference").GetDouble(), 0, 1e-11);
    }

    [Theory]
    [InlineData("solve --servers 14 --slowdown 1.5", "--slowdown", "lower --concurrency")]
    [InlineData("solve --servers 14 --timeout 3s --patience 5s", "--timeout", "not both")]
    [InlineData("solve --servers 14 --patience-law lognormal:scv=2", "--patience", "missing")]
    [InlineData("solve --servers 14 --routing random --capacity 80", "--capacity", "waiting room of one server")]
    [InlineData("solve --servers 14 --service pareto:shape=1", "--service", "no mean")]
    [InlineData("solve --servers 14 --service bursts:peak=2:share=0.1:length=1", "--service", "not a law")]
    [InlineData("solve --servers 14 --check", "--check", "target")]
    [InlineData("solve --servers 14 --timeout 3s --method sweep", "--method", "auto")]
    [InlineData("solve --servers 14 --service lognormal:scv=2 --verify", "--verify", "simulated")]
    [InlineData("solve --servers 14 --response-within 3s --digits 20", "--response-within", "closed form")]
    [InlineData("staff --response-level 99% --response-within 6s", "--response-level", "95.02%")]
    [InlineData("staff --response-level 99%", "--response-within", "needs")]
    [InlineData("staff --max-mean-wait 1s --volume-error 5%", "--max-mean-wait", "infinite")]
    [InlineData("solve --servers 14 --service pareto:shape=1.5 --max-mean-wait 100", "--max-mean-wait", "infinite variance")]
    [InlineData("staff --max-mean-wait 1s --method closed-form", "--method", "simulation")]
    public void Bad_input_says_what_would_work(string line, string option, string remedy) =>
        Tool.Line($"{line} {Replicas}").IsRefusal(option, remedy);

    // These needed a gigabyte while the steps of a long queue were counted as if nobody gave up.
    [Theory]
    [InlineData(
        "--servers 1 --arrivals hyperexp:weights=0.0108,1:rates=2.96e-08,109000 --arrival-rate 0.4 --waiting-room 3000 --patience 1.04"
    )]
    [InlineData(
        "--servers 10 --arrivals weibull:shape=0.1 --batch discrete:values=1,101:weights=99,1 --arrival-rate 1.78 --patience 0.154"
    )]
    public void A_long_queue_of_impatient_customers_takes_little_memory(string model)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var json = Tool.Json($"solve --service-rate 1 {model} --percentiles 50");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000_000);
        double Field(string name) => json.TryGetProperty(name, out var value) ? value.GetDouble() : 0;
        double offered = json.GetProperty("model").GetProperty("offeredLoad").GetDouble();
        Assert.Equal(1, (Field("throughput") / offered) + Field("abandonProbability") + Field("blockProbability"), 1e-11);
    }
}
