using System.Text.Json;
using System.Xml.Linq;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Plan;

public sealed class RosterTests : IDisposable
{
    private const string Plan = "plan --service-level 80% --within 20s",
        Judge = $"{Plan} --servers-column agents",
        Head = "time,calls,aht,agents\n",
        Overlapping = $"{Head}08:00-09:00,50,200,5\n08:30-09:30,50,200,5\n09:00-10:00,50,200,5\n",
        Two = $"{Head}08:00,20,180,4\n08:30,30,180,4\n";

    private static readonly string Spike = Path.Combine(Tool.Root, "examples", "spike.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_spike_spills_into_the_next_rows_only_with_carry_over()
    {
        var (steady, carried) = (Tool.Json(Judge, Spike), Tool.Json($"{Judge} --carry-over", Spike));
        Assert.Equal("True True False True True True", Column(steady, "stable"));
        Assert.Equal("True True False True True True", Column(steady, "meetsTargets"));
        Assert.Equal("True True False False False True", Column(carried, "meetsTargets"));
        Assert.Equal(Column(Tool.Json($"{Plan} --carry-over", Spike), "servers"), Column(carried, "needed"));
        Assert.Equal("service-level", carried.GetProperty("rows")[3].GetProperty("missedTargets")[0].GetString());
        Assert.Contains("--carry-over", steady.GetProperty("notes")[0].GetString());
        Assert.Contains("first at 09:30", Tool.Line(Plan, Spike).Error);
    }

    [Fact]
    public void A_check_fails_on_a_miss_and_the_report_is_still_written()
    {
        var missed = Tool.Line($"{Plan} --servers 22 --check", Spike);
        Assert.Equal(1, missed.ExitCode);
        Assert.StartsWith("The roster misses the targets in 1 of 6 intervals", missed.Output);
        Assert.Equal(0, Tool.Line($"{Plan} --servers 23 --check", Spike).ExitCode);
    }

    [Fact]
    public void Ranges_that_overlap_are_staffed_one_by_one_and_never_added_up()
    {
        var plan = Tool.Json($"{Plan} --interval 1h", scratch.Write("rolling.csv", Overlapping));
        Assert.Equal("50 50 50", Column(plan, "volume"));
        Assert.Contains("count some customers twice", plan.GetProperty("guesses")[0].GetString());
    }

    [Fact]
    public void A_week_of_opening_hours_has_a_tick_at_the_start_of_each_day()
    {
        string[] days = ["Mon", "Tue", "Wed", "Thu", "Fri"];
        var rows = days.SelectMany(day => Enumerable.Range(16, 20).Select(half => $"{day} {half / 2:00}:{half % 2 * 30:00},20,180\n"));
        Assert.Equal(
            0,
            Tool.Line(Plan, scratch.Write("week.csv", $"time,calls,aht\n{string.Concat(rows)}"), "--plot", scratch["week.svg"]).ExitCode
        );
        Assert.All(days, day => Assert.Contains($">{day} 08:00<", File.ReadAllText(scratch["week.svg"])));
    }

    [Theory]
    [InlineData("time,calls|00:30,80|00:00,100|23:30,190|23:00,90")]
    [InlineData("date,time,calls|2025-03-14,23:00,90|2025-03-14,23:30,190|2025-03-14,00:00,100|2025-03-14,00:30,80")]
    public void A_night_shift_runs_through_midnight_however_it_is_listed(string rows)
    {
        JsonElement Carried(string table) =>
            Tool.Json($"{Plan} --servers 14 --service-time 3min --carry-over", scratch.Write("night.csv", table.Replace('|', '\n')));
        Assert.Equal(
            Column(Carried("time,calls|23:00,90|23:30,190|00:00,100|00:30,80"), "serviceLevel"),
            Column(Carried(rows), "serviceLevel")
        );
    }

    [Fact]
    public void A_miss_is_not_rounded_into_a_hit() =>
        Assert.Contains(" 88.86%", Tool.Line("plan --service-level 88.9% --within 20s --servers 14 --carry-over", Spike).Text);

    [Fact]
    public void The_comparison_is_the_steady_plan_judged_as_a_roster()
    {
        var steady = Tool.Json($"{Plan} --carry-over --compare", Spike).GetProperty("compare").GetProperty("steady");
        var plain = Tool.Json(Plan, Spike, "--output", scratch["steady.csv"]).GetProperty("totals");
        var judged = Tool.Json($"{Plan} --carry-over --servers-column servers", scratch["steady.csv"]).GetProperty("totals");
        Assert.All(plain.EnumerateObject(), field => Assert.Equal(field.Value.GetRawText(), steady.GetProperty(field.Name).GetRawText()));
        Assert.Equal(
            judged.GetProperty("serviceLevel").GetDouble(),
            steady.GetProperty("delivered").GetProperty("serviceLevel").GetDouble()
        );
    }

    [Fact]
    public void Days_and_queues_keep_their_names_and_add_up()
    {
        string table = scratch.Write(
            "days.csv",
            "day,time,queue,calls,aht\n"
                + string.Concat(
                    from day in "Mon Tue".Split(' ')
                    from time in "08:00 08:30".Split(' ')
                    from queue in "Sales Help".Split(' ')
                    select $"{day},{time},{queue},{queue.Length * 9},180\n"
                )
        );
        var plan = Tool.Json(Plan, table);
        var days = plan.GetProperty("days").EnumerateArray().ToList();
        Assert.Equal(
            ["Mon Help", "Mon Sales", "Tue Help", "Tue Sales"],
            days.Select(day => $"{day.GetProperty("day")} {day.GetProperty("queue")}").Order()
        );
        Assert.Equal(
            plan.GetProperty("totals").GetProperty("serverHours").GetDouble(),
            days.Sum(day => day.GetProperty("serverHours").GetDouble())
        );
        Tool.Line($"{Plan} --carry-over", table).IsRefusal("--where");
        Assert.Equal("8 8 8 8", Column(Tool.Json($"{Plan} --carry-over --where queue=Sales --servers 8", table), "servers"));
    }

    [Theory]
    [InlineData("", "14 14 23 23 14 14")]
    [InlineData("--carry-over", "14 14 22 22 14 14")]
    public void A_count_is_held(string options, string servers) =>
        Assert.Equal(servers, Column(Tool.Json($"{Plan} --hold 1h {options}", Spike), "servers"));

    [Theory]
    [InlineData("--service deterministic", "this law of service")]
    [InlineData("--timeout 1min --routing round-robin", "a timeout")]
    [InlineData("--response-within 5min --percentiles 90", "response times")]
    public void What_has_no_exact_method_is_simulated_and_says_so(string options, string why)
    {
        string line = $"plan --servers-column agents --carry-over {options}",
            table = scratch.Write("two.csv", Two);
        var plan = Tool.Json(line, table);
        Assert.Equal("simulated", plan.GetProperty("exactness").GetString());
        Assert.Equal(2, plan.GetProperty("rows")[1].GetProperty("intervals").GetProperty("meanWait").GetArrayLength());
        Assert.Contains(why, plan.GetProperty("notes")[0].GetString());
        Tool.Line($"{line} --method sweep", table).IsRefusal("--method", why);
    }

    [Fact]
    public void The_table_and_the_chart_show_the_roster_the_need_and_the_backlog()
    {
        string[] lines = Tool.Line($"{Judge} --carry-over --format csv", Spike, "--plot", scratch["spike.svg"]).Text.Split('\n');
        Assert.StartsWith("Interval,Calls,AHT,Agents,servers,needed,meetsTargets,missedTargets,serviceLevel,", lines[0]);
        Assert.StartsWith("09:00,190,3:00,14,14,22,false,service-level,0.1086786", lines[3]);
        string[] labels = [.. XDocument.Load(scratch["spike.svg"]).Descendants().Select(node => node.Value)];
        Assert.All(["roster", "servers needed", "target 80%", "Customers left waiting at the end of each interval"], label =>
            Assert.Contains(label, labels)
        );
    }

    [Theory]
    [InlineData($"{Two}09:00,5,180,", "", "line 4")]
    [InlineData($"{Two}09:00,5,180,-1", "", "line 4")]
    [InlineData($"{Two}09:00,5,180,many", "", "line 4")]
    [InlineData($"{Two}09:00,5,180,0", "--carry-over", "line 4")]
    [InlineData($"{Two}09:00,5,180,9", "--capacity 8", "line 4")]
    [InlineData($"{Two}08:30,5,180,4", "--carry-over", "line 4")]
    [InlineData($"{Head}08:00,50,180,4\n08:30,30,180,4", "--carry-over --start cycle", "never drain")]
    [InlineData(Two, "--carry-over --start cycle --volume-error 5%", "--volume-error")]
    [InlineData($"{Head}08:00,9e8,180,4\n08:30,9e8,180,4", "--carry-over", "the limit is")]
    [InlineData(Two, "--start 5", "--carry-over")]
    [InlineData(Two, "--compare", "--carry-over")]
    [InlineData(Two, "--carry-over --start soon", "--start")]
    [InlineData(Two, "--hold 45min", "--hold")]
    [InlineData(Two, "--hold 0", "--hold")]
    [InlineData(Two, "--hold 8", "read as 8 s")]
    [InlineData(Two, "--servers 4", "not both")]
    [InlineData(Overlapping, "--carry-over", "that of line 3 starts before the end")]
    [InlineData(Overlapping, "--carry-over --interval 1h", "line 3")]
    [InlineData(Overlapping, "--interval 2h", "overlap")]
    [InlineData("time,queue,calls,aht,agents\n08:00,Sales,5,200,2\n08:30,Support,6,200,2\n", "--carry-over", "--where")]
    public void A_refusal_names_its_cause(string table, string options, string cause) =>
        Tool.Line($"{Judge} {options}", scratch.Write("bad.csv", table)).IsRefusal(cause);

    [Theory]
    [InlineData("08:00,100,180,14\n08:30,190,180,14\n09:00,,,\n09:30,100,180,14", "08:30, about 63 customers")]
    [InlineData("08:00,100,180,14\n08:30,190,180,14\n09:30,100,180,14", "08:30, about 63 customers")]
    [InlineData("08:00,4,4d,14\n08:30,4,4d,14\n20:00,4,4d,14", "08:30, about 8 customers")]
    [InlineData("08:00,100,180,14\n08:30,100,180,14\n09:30,190,180,14", null)]
    public void A_run_that_ends_in_haste_is_warned_of_under_the_headline(string rows, string? warning)
    {
        string second = Tool.Line($"{Judge} --carry-over", scratch.Write("pause.csv", Head + rows)).Text.Split('\n')[1];
        Assert.StartsWith(warning is null ? "  The aim" : $"  Check: After the interval {warning}", second);
    }

    [Fact]
    public void A_steady_plan_that_closes_on_its_patients_is_said_to_deliver_less()
    {
        const string Ward = "plan --interval 1d --service-time 4d --service-level 90% --within 4h --carry-over --start cycle";
        string table = scratch.Write("week.csv", "admissions\n8\n7\n7\n6\n5\n0\n0\n");
        Assert.Contains("really delivers less", Tool.Line($"{Ward} --compare", table).Text);

        var saturday = Tool.Json($"{Ward} --servers 34 --method simulation", table).GetProperty("rows")[5];
        Assert.Equal((false, true), (saturday.TryGetProperty("serviceLevel", out _), saturday.TryGetProperty("utilization", out _)));
    }

    [Fact]
    public void A_roster_is_judged_where_no_count_would_do()
    {
        var outcome = Tool.Line("plan --response-level 95% --response-within 5min --servers 30 --check --format json", Spike);
        var plan = JsonElement.Parse(outcome.Output);
        Assert.Equal((1, false), (outcome.ExitCode, plan.GetProperty("meetsTargets").GetBoolean()));
        Assert.False(plan.GetProperty("rows")[0].TryGetProperty("needed", out _));
        Assert.Contains("What is needed is left out. --response-level", outcome.Error);
    }

    [Fact]
    public void A_run_has_a_finite_mean_wait_whatever_the_error_in_its_volume()
    {
        var plan = Tool.Json("plan --carry-over --max-mean-wait 1min --volume-error 15%", scratch.Write("two.csv", Two));
        Assert.InRange(plan.GetProperty("totals").GetProperty("meanWait").GetDouble(), 1, 60);
    }

    private static string Column(JsonElement plan, string field) =>
        string.Join(' ', plan.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty(field).ToString()));
}
