using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands;

public sealed class ClassTests : IDisposable
{
    private const string Queue = "--arrival-rate 15/h --service-time 25min";
    private const string Aims =
        "--class urgent:share=20%:service-level=95%:within=10min --class other:share=80%:service-level=80%:within=2h";

    // One server. The second routine customer is overtaken by the urgent one who comes later.
    private const string Log = "t,kind,s\n0,routine,10\n1,routine,10\n2,urgent,4\n30,urgent,2\n";
    private const string Replay = "size --time-unit s --duration-column s --duration-unit s";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_search_names_the_class_that_binds_and_what_one_line_or_pools_would_need()
    {
        var result = Tool.Json($"staff {Queue} {Aims} --compare");
        int Alone(string rate, string aim) => Servers(Tool.Json($"staff --arrival-rate {rate} --service-time 25min {aim}"));

        Assert.Equal((8, "urgent"), (Servers(result), result.GetProperty("bindingClass").GetString()));
        Assert.Equal(Alone("15/h", "--service-level 95% --within 10min"), Servers(result.GetProperty("compare").GetProperty("fifo")));
        Assert.Equal(
            Alone("3/h", "--service-level 95% --within 10min") + Alone("12/h", "--service-level 80% --within 2h"),
            Servers(result.GetProperty("compare").GetProperty("pools"))
        );
    }

    [Fact]
    public void A_figure_that_nobody_asked_for_leaves_the_answer_exact()
    {
        var result = Tool.Json($"solve --servers 8 {Queue} --arrivals lognormal:scv=2 --class a:share=20%:within=1min --class b:share=80%");
        Assert.Equal("exact", result.GetProperty("exactness").GetString());
        Assert.True(Of(result, "a", "meanWait") < Of(result, "b", "meanWait"));
    }

    [Fact]
    public void An_overload_names_the_classes_with_a_long_run()
    {
        var result = Tool.Json($"solve --servers 5 {Queue} {Aims}");
        Assert.Equal(["urgent"], result.GetProperty("lastingClasses").EnumerateArray().Select(name => name.GetString()));
    }

    [Fact]
    public void A_row_with_a_column_for_each_class_is_the_steady_queue_with_those_shares()
    {
        string file = scratch.Write("triage.csv", "time,p1,p2\n08:00,3,12\n09:00,0,9\n");
        string columns = Aims.Replace("share=20%", "volume-column=p1").Replace("share=80%", "volume-column=p2");
        var rows = Tool.Json($"plan --service-time 25min {columns}", file).GetProperty("rows");
        var steady = Tool.Json($"staff {Queue} {Aims}");

        Assert.Equal((Servers(steady), 3), (Servers(rows[0]), Of(rows[0], "urgent", "volume")));
        Assert.Equal(Of(steady, "other", "serviceLevel"), Of(rows[0], "other", "serviceLevel"), 1e-12);
        Assert.Equal("other", rows[1].GetProperty("bindingClass").GetString());
    }

    [Fact]
    public void Shifts_meet_the_target_of_each_class()
    {
        const string Aimed = "--class a:share=20%:service-level=90%:within=10s --class b:share=80%:service-level=70%:within=1min";
        var result = Tool.Json($"schedule --shift 1h {Aimed}", Tool.SplitFromRoot("examples/spike.csv"));
        Assert.All(result.GetProperty("rows").EnumerateArray(), row => Assert.InRange(Of(row, "a", "serviceLevel"), 0.9, 1));
        Assert.Equal(14 + 23 + 14, result.GetProperty("totals").GetProperty("cost").GetDouble());
    }

    [Fact]
    public void Scheduled_arrivals_come_together_at_the_start_of_their_row()
    {
        string file = scratch.Write("booked.csv", "time,booked\n08:00,4\n09:00,4\n");
        var result = Tool.Json("plan --arrivals scheduled --service deterministic --service-time 10min --servers 2 --carry-over", file);

        // Two start at once, and two wait for one service.
        Assert.Equal(300, result.GetProperty("totals").GetProperty("meanWait").GetDouble(), 1e-6);
    }

    [Theory]
    [InlineData("--class urgent:where=kind=urgent --class routine", 4, 6.5)]
    [InlineData("--class-column kind --class urgent", 4, 6.5)]
    [InlineData("--class-column kind", 9, 4.5)]
    [InlineData("--class-column kind --class urgent --discipline fifo", 9, 4.5)]
    public void A_log_is_replayed_with_its_classes(string classes, double urgent, double routine)
    {
        var result = Tool.Json($"{Replay} --servers 1 {classes}", scratch.Write("log.csv", Log));
        Assert.Equal((urgent, routine), (Of(result, "urgent", "meanWait"), Of(result, "routine", "meanWait")));
    }

    [Theory]
    [InlineData("--class urgent:max-mean-wait=5", 1)]
    [InlineData("--class urgent:max-mean-wait=5 --discipline fifo", 2)]
    [InlineData("--class urgent:max-mean-wait=5 --window 20s", 1)]
    [InlineData("--class urgent:max-mean-wait=5 --class routine:max-mean-wait=1", 2)]
    public void A_log_is_sized_for_the_target_of_each_class(string classes, int servers) =>
        Assert.Equal(servers, Servers(Tool.Json($"{Replay} --class-column kind {classes}", scratch.Write("log.csv", Log))));

    [Fact]
    public void A_profile_has_a_volume_and_a_service_time_for_each_class()
    {
        var result = Tool.Json($"profile {Replay[5..]} --interval 20s --class-column kind", scratch.Write("log.csv", Log));
        var row = result.GetProperty("rows")[0];
        Assert.Equal((2, 10), (Of(row, "routine", "volume"), Of(row, "routine", "serviceTime")));
        Assert.Equal((2, 3), (Of(result, "urgent", "arrivalCount"), Of(result, "urgent", "serviceTime")));
    }

    [Fact]
    public void A_row_that_fits_no_class_is_refused() =>
        Tool.Line($"{Replay} --servers 1 --class urgent:where=kind=urgent", scratch.Write("log.csv", Log))
            .IsRefusal("line 2", "fits no class");

    [Theory]
    [InlineData("--class a:share=20% --class b:share=70%", "add up to 90%")]
    [InlineData("--class a:share=50% --class a:share=50%", "used twice")]
    [InlineData("--class a:shares=100%", "is not a key here")]
    [InlineData("--class a:share=100%:volume-column=x", "is not a key here")]
    [InlineData("--class share=100%", "must begin with a name")]
    [InlineData("--discipline fifo", "--class")]
    [InlineData("--arrivals scheduled", "kendall plan")]
    public void Classes_that_make_no_sense_are_refused(string classes, string cause) =>
        Tool.Line($"solve --servers 8 {Queue} {classes}").IsRefusal(cause);

    [Fact]
    public void A_share_may_be_a_fraction()
    {
        const string Solve = $"solve --servers 8 {Queue}";
        var thirds = Tool.Json($"{Solve} --class a:share=1/3 --class b:share=2/3");

        // Cobham: the top class waits as if the others only held the servers.
        double waits = thirds.GetProperty("waitProbability").GetDouble();
        Assert.Equal(waits / ((8 / 1500.0) - (5 / 3600.0)), Of(thirds, "a", "meanWait"), 1e-8);
    }

    [Fact]
    public void A_target_of_a_class_without_customers_is_refused()
    {
        string log = scratch.Write("log.csv", Log);
        Tool.Line($"{Replay} --class vip:where=kind=vip:max-mean-wait=1 --class rest", log).IsRefusal("'vip'", "could not fail");
        Assert.Contains("empty-class", Tool.Json($"{Replay} --servers 1 --class vip:where=kind=vip --class rest", log).NoticeCodes());
    }

    [Theory]
    [InlineData("new", "new", "column-twice,unused-column")]
    [InlineData("new", "old", "unused-column")]
    [InlineData("new", "old+other", "")]
    public void A_column_that_counts_twice_or_not_at_all_is_named(string first, string second, string codes)
    {
        string forecast = scratch.Write("forecast.csv", "time,new,old,other\n09:00,10,20,5\n09:30,12,18,6\n");
        var plan = Tool.Json(
            $"plan --service-time 1min --servers 5 --class a:volume-column={first} --class b:volume-column={second}",
            forecast
        );
        Assert.Equal(codes, string.Join(',', plan.NoticeCodes().Where(code => code.Contains("column", StringComparison.Ordinal))));
    }

    [Fact]
    public void A_plan_takes_the_class_columns_of_a_profile_as_seconds()
    {
        string forecast = scratch["forecast.csv"],
            log = scratch.Write("log.csv", $"{Log}31,routine,6\n39,urgent,2\n");
        Assert.NotNull(Tool.Line($"profile {Replay[5..]} --interval 20s --class-column kind", log, "--output", forecast).Text);
        string Class(string name) => $"--class {name}:volume-column=classes.{name}.volume:service-time-column=classes.{name}.serviceTime";
        var plan = Tool.Json($"plan --servers 20 {Class("routine")} {Class("urgent")} --effort 0.05", forecast);
        Assert.Equal(24 / 20.0, plan.GetProperty("rows")[0].GetProperty("offeredLoad").GetDouble(), 1e-9);
        Assert.DoesNotContain(plan.NoticeCodes(), code => code.Contains("unit", StringComparison.Ordinal));
    }

    [Fact]
    public void A_target_out_of_reach_names_its_class() =>
        Tool.Line($"staff {Queue} --class quick:share=20%:response-level=99%:response-within=5min --class other:share=80%")
            .IsRefusal("this target of quick", "its response-within");

    private static int Servers(JsonElement result) => result.GetProperty("servers").GetInt32();

    private static double Of(JsonElement result, string name, string field) =>
        result.GetProperty("classes").GetProperty(name).GetProperty(field).GetDouble();
}
