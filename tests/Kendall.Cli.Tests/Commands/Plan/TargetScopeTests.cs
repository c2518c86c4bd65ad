using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Plan;

/// <summary>Targets over days, floors and rows' own targets, in <c>plan</c> and in <c>size</c>.</summary>
public sealed class TargetScopeTests : IDisposable
{
    private const string Target = "--service-level 70% --within 20s",
        Days =
            "time,calls,aht,agents,goal,secs\n2025-03-03 08:00,4,180,1,50,60\n2025-03-03 08:30,27,180,6,90,10\n"
            + "2025-03-04 08:00,41,180,6,80,20\n2025-03-04 08:30,13,240,2,,20\n";

    // With one server, those at 08:00:30 and 08:00:40 of the second day wait for 30 s and 80 s, and with two, one waits for 20 s.
    // The log says that they gave up, after 3 s and 5 s.
    private const string Log =
        "time,talk,wait,lost\n2025-03-03 08:00:00,60,0,no\n2025-03-03 08:10:00,60,0,no\n2025-03-03 09:10:00,60,0,no\n"
        + "2025-03-03 09:20:00,60,0,no\n2025-03-03 09:30:00,60,0,no\n2025-03-04 08:00:00,60,0,no\n2025-03-04 08:00:30,60,3,yes\n"
        + "2025-03-04 08:00:40,60,5,yes\n2025-03-04 09:00:00,60,0,no\n2025-03-04 09:10:00,60,30,no\n";

    private const string Size = $"size --time-column time --duration-column talk {Target}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", 1, "misses the targets in 2 of 4 intervals")]
    [InlineData("--target-over day", 1, "misses the targets on 1 of 2 days")]
    [InlineData("--target-over all", 0, "meets the targets over all intervals together")]
    [InlineData("--target-over all --min-service-level 50%", 1, "misses the targets in 1 of 4 intervals")]
    public void The_scope_decides_the_check_of_a_plan(string scope, int exitCode, string verdict)
    {
        var run = Tool.Line($"plan {Target} --servers-column agents --check {scope}".Trim(), scratch.Write("days.csv", Days));
        Assert.Equal((exitCode, true), (run.ExitCode, run.Output.StartsWith($"The roster {verdict}", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("", true, null)]
    [InlineData("--target-over day", false, 2)]
    [InlineData("--target-over interval --window 1h", false, 2)]
    [InlineData("--target-over all --window 1h", true, null)]
    [InlineData("--target-over all --window 1h --min-service-level 90%", false, 2)]
    public void The_scope_decides_the_verdict_and_the_need_of_a_log(string scope, bool meets, int? needed)
    {
        string log = scratch.Write("log.csv", Log);
        var json = Tool.Json($"{Size} --servers 1 {scope}".Trim(), log);
        Assert.Equal(meets, json.GetProperty("meetsTargets").GetBoolean());
        Assert.Equal(needed, json.TryGetProperty("needed", out var count) ? count.GetInt32() : null);
        Assert.Equal(needed ?? 1, Tool.Json($"{Size} {scope}".Trim(), log).GetProperty("servers").GetInt32());
    }

    [Theory]
    [InlineData("day", 5, 1)]
    [InlineData("all", 4, 0.6)]
    public void The_windows_of_a_log_make_up_for_each_other(string scope, int hours, double secondDay)
    {
        var json = Tool.Json($"{Size} --window 1h --target-over {scope}", scratch.Write("log.csv", Log));
        Assert.Equal(hours, json.GetProperty("totals").GetProperty("serverHours").GetDouble(), 1e-9);
        Assert.Equal([1, secondDay], Column(json, "days", "serviceLevel"), (x, y) => Math.Abs(x - y) < 1e-12);
    }

    [Fact]
    public void A_roster_s_rows_have_their_own_targets_and_its_days_are_cut_at_midnight()
    {
        string roster = scratch.Write("roster.csv", "time,agents,goal,secs\n07:00,1,60%,45\n09:00,1,100%,0\n");
        var json = Tool.Json("size --time-column time --duration-column talk --service-level-column goal --within-column secs --roster",
            roster, scratch.Write("log.csv", Log));
        Assert.Equal([0.6, 1, 0.6, 1], Column(json, "windows", "targetServiceLevel"));
        Assert.Equal([1, 0.8], Column(json, "days", "serviceLevel"), (x, y) => Math.Abs(x - y) < 1e-12);
        Assert.True(json.GetProperty("meetsTargets").GetBoolean());
    }

    [Theory]
    [InlineData("5s", 7 / 9.0)]
    [InlineData("all", 7 / 8.0)]
    public void What_was_observed_leaves_out_the_same_abandons(string under, double level)
    {
        string rule = $"--wait-column wait --abandoned lost=yes --ignore-abandons-under {under}",
            log = scratch.Write("log.csv", Log);
        var profile = Tool.Json($"profile --time-column time --interval 1h --within 20s {rule}", log);
        Assert.Equal(level, profile.GetProperty("observed").GetProperty("serviceLevel").GetDouble(), 1e-15);
        var json = Tool.Json($"{Size} {rule}", log);
        Assert.Equal(level, json.GetProperty("observed").GetProperty("serviceLevel").GetDouble(), 1e-15);
    }

    [Fact]
    public void A_replay_leaves_out_those_who_time_out()
    {
        // With one server, the two who would wait give up after 10 s.
        var json = Tool.Json($"{Size} --servers 1 --timeout 10s --ignore-abandons-under 11s", scratch.Write("log.csv", Log));
        var replay = json.GetProperty("models").GetProperty("replay");
        Assert.Equal((1, 0.2), (replay.GetProperty("serviceLevel").GetDouble(), replay.GetProperty("abandonProbability").GetDouble()));
    }

    [Fact]
    public void A_row_gets_what_staff_would_give_for_its_own_target()
    {
        var json = Tool.Json($"plan {Target} --service-level-column goal --within-column secs", scratch.Write("days.csv", Days));
        var alone = Tool.Json("staff --arrival-rate 27/30min --service-time 180 --service-level 90% --within 10s");
        Assert.Equal([0.5, 0.9, 0.8, 0.7], Column(json, "rows", "targetServiceLevel"));
        Assert.Equal(alone.GetProperty("serviceLevel").GetDouble(), Column(json, "rows", "serviceLevel")[1]);
        double inTime = Column(json, "rows", "serviceLevel").Zip(Column(json, "rows", "volume"), (level, volume) => level * volume).Sum();
        Assert.Equal(inTime / 85, json.GetProperty("totals").GetProperty("serviceLevel").GetDouble(), 1e-14);
    }

    [Theory]
    [InlineData($"plan {Target} --min-service-level 50%", "--target-over day or all")]
    [InlineData("plan --service-level-column goal --within 20s", "blank in line 5")]
    [InlineData("plan --service-level-column aht --within 20s --service-time 1", "a share up to 100%")]
    [InlineData("plan --servers 5 --target-over day", "needs a target")]
    [InlineData($"plan {Target} --volume-margin -100%", "above -100%")]
    [InlineData($"size --service-time 1 {Target} --target-over interval", "--window")]
    [InlineData("size --service-time 1 --within 1 --service-level-column goal", "--roster")]
    public void What_cannot_apply_is_refused(string line, string cause) =>
        Tool.Line(line, scratch.Write("days.csv", Days)).IsRefusal(cause);

    [Fact]
    public void A_long_plan_prints_its_days_and_worst_rows_and_a_margin_may_be_negative()
    {
        var rows = Enumerable.Range(0, 96)
            .Select(row => $"2025-03-0{3 + (row / 48)} {row % 48 / 2:00}:{row % 2 * 30:00},{(row % 48 < 8 ? 0 : row)}");
        string table = scratch.Write("week.csv", $"time,calls\n{string.Join('\n', rows)}\n"),
            line = $"plan {Target} --service-time 60 --volume-margin -10%";
        int Printed(string output) => output.Split('\n').Count(each => each.StartsWith("  2025-03-", StringComparison.Ordinal));
        string digest = Tool.Line(line, table).Text;
        Assert.Equal((12, 96), (Printed(digest), Printed(Tool.Line($"{line} --all-rows", table).Text)));
        Assert.Contains("16 closed intervals. --all-rows", digest);
        Assert.Equal(85.5, Column(Tool.Json(line, table), "rows", "plannedVolume")[^1]);
    }

    [Fact]
    public void A_roster_that_cannot_serve_its_customers_fails_a_check()
    {
        string table = scratch.Write("day.csv", "time,calls,aht,agents\n08:00,30,180,1\n08:30,30,180,0\n"),
            line = $"plan {Target} --carry-over";
        var cycle = Tool.Line($"{line} --servers 2 --start cycle --check --format json", table);
        Assert.Equal((1, false), (cycle.ExitCode, JsonElement.Parse(cycle.Output).GetProperty("meetsTargets").GetBoolean()));
        Tool.Line($"{line} --servers 2 --start cycle", table).IsRefusal("can never drain");
        Assert.Equal(1, Tool.Line($"{line} --servers-column agents --check", table).ExitCode);
    }

    [Fact]
    public void No_queue_inherits_from_another()
    {
        string table = scratch.Write("queues.csv", "queue,calls,aht\nSales,900,600\nHelp,10,600\n");
        Assert.DoesNotContain("busier row", Tool.Line($"plan {Target} --interval 30min", table).Error);
    }

    private static double[] Column(JsonElement json, string list, string field) =>
        [.. json.GetProperty(list).EnumerateArray().Select(row => row.GetProperty(field).GetDouble())];
}
