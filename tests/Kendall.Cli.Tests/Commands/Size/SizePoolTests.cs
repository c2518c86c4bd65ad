using System.Text.Json;
using System.Xml.Linq;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Size;

/// <summary><c>size</c> with replicas, rosters, checks and logged outcomes.</summary>
public sealed class SizePoolTests : IDisposable
{
    private const string Prompt = "--service-level 95% --within 1s",
        Tokens = "size --duration-column ContextTokens*0.2ms+GeneratedTokens*30ms";

    private static readonly string Example = Path.Combine(Tool.Root, "examples", "bursty-log.csv");

    private readonly Scratch scratch = new();

    private string Calls =>
        scratch.Write(
            "calls.csv",
            """
            time,outcome,wait_s,talk_s
            2025-03-03 08:50:00,ok,0,180
            2025-03-03 09:07:13,ok,0,600
            2025-03-03 09:08:13,hang,50,
            2025-03-03 09:09:13,ok,30,600
            2025-03-03 09:41:00,ok,0,600

            """
        );

    public void Dispose() => scratch.Dispose();

    [Theory]
    [Trait("Category", "Accuracy")]
    [InlineData("--response-level 99% --response-within 10s", 24)]
    [InlineData("--max-abandon 1% --timeout 30s", 10)]
    public void The_public_code_log_needs_the_known_counts(string targets, int servers) =>
        Assert.Equal(servers, Servers(Tool.Json($"{Tokens} {targets}", Tool.PublicLog("AzureLLMInferenceTrace_code.csv"))));

    [Fact]
    public void Windows_start_at_the_moment_that_from_names()
    {
        var result = Tool.Json("size --service-time 5min --servers 1 --window 30min --from 09:00", Calls);
        Assert.Equal(
            [("2025-03-03T09:00:00", 3), ("2025-03-03T09:30:00", 1)],
            Windows(result).Select(window => (window.GetProperty("time").GetString(), window.GetProperty("arrivalCount").GetInt32()))
        );
    }

    [Fact]
    public void A_window_without_arrivals_keeps_the_beds_that_are_in_use()
    {
        string ward = scratch.Write("ward.csv", "time,stay_h\n2025-03-03 08:00,2.5\n2025-03-03 08:10,2.5\n2025-03-03 12:30,1\n");
        var result = Tool.Json("size --duration-column stay_h --max-wait-probability 0 --window 1h", ward);
        Assert.Equal([2, 2, 2, 0, 1], Windows(result).Select(Servers));
    }

    [Fact]
    public void Those_who_gave_up_are_demand_and_what_happened_stands_beside_the_models()
    {
        const string Line =
            "size --duration-column talk_s --wait-column wait_s --abandoned outcome=hang --servers 2 --within 20s --from 09:00";
        var result = Tool.Json($"{Line} --window 30min", Calls);

        // The one who gave up takes 600 s like all the others, so the third waits for the first.
        Assert.Equal(
            (4, "simulated", 120),
            (result.GetProperty("arrivalCount").GetInt32(), Exactness(result), Number(result, "models.replay.meanWait"))
        );
        Assert.Equal(
            (0.5, 0.25, 20),
            (Number(result, "observed.serviceLevel"), Number(result, "observed.abandonProbability"), Number(result, "observed.meanWait"))
        );
        Assert.Equal(1, Number(Windows(result)[1], "observed.serviceLevel"));
        Assert.Contains("What really happened: 50.0% started within 20 s", Tool.Line(Line, Calls).Text);
    }

    [Fact]
    public void A_given_count_is_judged_and_a_check_fails_on_a_miss()
    {
        var missed = Tool.Line(
            $"size --service-time 8s {Prompt} --max-utilization 90% --servers 44 --check --shrinkage 20% --format json",
            Example
        );
        var result = JsonElement.Parse(missed.Output);
        Assert.Equal(
            (1, false, 45, 55),
            (missed.ExitCode, result.GetProperty("meetsTargets").GetBoolean(), Number(result, "needed"), Number(result, "scheduled"))
        );
        Assert.Equal("service-level", Assert.Single(result.GetProperty("missedTargets").EnumerateArray()).GetString());
        Assert.Contains(
            "the 44 that you have take 55 people, and 45 would take 57",
            Tool.Line($"size --service-time 8s {Prompt} --servers 44 --shrinkage 20%", Example).Text
        );
        Assert.Contains(
            "If one server is lost, the rest miss --service-level",
            Tool.Line($"size --service-time 8s {Prompt} --servers 45 --check", Example).Text
        );
    }

    [Fact]
    public void A_miss_is_not_rounded_into_a_hit()
    {
        string log = scratch.Write("log.csv", "time,took\n0,5\n1,1\n10,1\n");
        string text = Tool.Line("size --duration-column took --time-unit s --servers 1 --service-level 66.67% --within 0s", log).Text;
        Assert.Contains("66.667%", text);
        Assert.DoesNotMatch(@"replay +1 +66\.7%", text);
    }

    [Fact]
    public void The_speed_that_is_found_just_meets_the_target()
    {
        var result = Tool.Json($"size --service-time 8s {Prompt} --servers 60 --find speedup", Example);
        var again = Tool.Json(
            $"size --service-time 8s --within 1s --servers 60 --speedup {result.GetProperty("speedup").GetRawText()}",
            Example
        );
        Assert.Equal(0.95, Number(again, "models.trace.serviceLevel"), 1e-8);
        Assert.Contains("misses as it is", Tool.Line($"size --service-time 8s {Prompt} --servers 30 --find speedup", Example).Text);
    }

    [Fact]
    public void Searches_count_replicas_and_compare_shows_one_shared_line()
    {
        var result = Tool.Json($"size --service-time 8s {Prompt} --concurrency 4 --routing round-robin --compare", Example);
        Assert.Equal(("exact", 12), (Exactness(result), Number(result, "compare.shared.servers")));
        Assert.True(Servers(result) > 12);
        var steady = Tool.Json(
            $"staff --service-time 8s {Prompt} --concurrency 4 --routing round-robin --arrival-rate {result.GetProperty("arrivalRate").GetRawText()}"
        );
        Assert.Equal(Servers(steady), Number(result, "models.poisson.servers"));
    }

    [Fact]
    public void A_roster_is_judged_in_each_period_and_drawn()
    {
        string roster = scratch.Write("roster.csv", "time,agents\n09:00,1\n09:10,3\n");
        const string Line = "size --duration-column talk_s --where outcome=ok --from 09:00 --max-mean-wait 20s";
        var result = Tool.Json(Line, Calls, "--roster", roster, "--window", "30min", "--plot", scratch["roster.svg"]);

        // The call of 09:09:13 waits until the count rises.
        Assert.Equal([1, 3, 3], Windows(result).Select(Servers));
        Assert.Equal((23.5, false), (Number(Windows(result)[0], "meanWait"), Windows(result)[0].GetProperty("meetsTargets").GetBoolean()));
        Assert.Equal((47 / 3.0, true), (Number(result, "models.replay.meanWait"), result.GetProperty("meetsTargets").GetBoolean()));
        Assert.Contains("as a whole, but misses in 1 of 2 periods", Tool.Line(Line, Calls, "--roster", roster).Text);
        Assert.Contains("Servers on the roster", XDocument.Load(scratch["roster.svg"]).Root!.Value);
    }

    [Theory]
    [InlineData("--timeout 3min", "exact")]
    [InlineData("--patience 3min --patience-law erlang:k=2", "simulated")]
    [InlineData("--service deterministic", "simulated")]
    [InlineData("--concurrency 2 --slowdown 0.5", "exact")]
    [InlineData("--concurrency 2 --slowdown 0.5 --response-within 9min", "simulated")]
    [InlineData("--routing round-robin", "exact")]
    [InlineData("--routing least-busy", "simulated")]
    [InlineData("--method simulation", "simulated")]
    public void No_option_is_ignored_by_a_model_a_window_or_a_roster(string options, string exactness)
    {
        string log = scratch.Write("log.txt", "09:00:00\n09:00:20\n09:01:00\n09:01:10\n09:02:00\n09:03:00\n09:30:00\n"),
            roster = scratch.Write("roster.csv", "time,agents\n09:00,2\n09:04,3\n");
        double[] Waits(string more, out JsonElement result)
        {
            result = Tool.Json($"size --service-time 5min --servers 2 --window 10min {more}", log);
            var rostered = Tool.Json($"size --service-time 5min {more}", log, "--roster", roster);
            var parts = result.GetProperty("models").EnumerateObject().Select(model => model.Value);
            return [.. parts.Append(Windows(result)[0]).Append(Windows(rostered)[0]).Select(part => Number(part, "meanWait"))];
        }

        double[] plain = Waits("", out _),
            changed = Waits(options, out var result);
        Assert.Equal((5, exactness), (changed.Length, Exactness(result)));
        Assert.All(plain.Zip(changed), pair => Assert.NotEqual(pair.First, pair.Second, 1e-6));
        Assert.Equal(exactness == "simulated", result.GetProperty("models").GetProperty("trace").TryGetProperty("intervals", out _));
    }

    [Fact]
    public void A_simulated_answer_says_so_in_its_headline() =>
        Assert.Matches(
            @"^This log needs \d+ servers, as simulated\n",
            Tool.Line("size --service-time 5min --timeout 1min --waiting-room 1 --max-abandon 2%", Calls).Text
        );

    private static JsonElement[] Windows(JsonElement result) => [.. result.GetProperty("windows").EnumerateArray()];

    private static int Servers(JsonElement result) => result.GetProperty("servers").GetInt32();

    private static string? Exactness(JsonElement result) => result.GetProperty("exactness").GetString();

    private static double Number(JsonElement result, string path) =>
        path.Split('.').Aggregate(result, (part, name) => part.GetProperty(name)).GetDouble();
}
