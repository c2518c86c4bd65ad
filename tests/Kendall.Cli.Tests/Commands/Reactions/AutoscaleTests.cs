using System.Text.Json;
using Kendall.Cli.Tests.Support;
using static Kendall.Cli.Tests.Support.Answers;

namespace Kendall.Cli.Tests.Commands.Reactions;

public sealed class AutoscaleTests : IDisposable
{
    private const string Log = "size examples/model-server.csv --duration-column output_tokens*30ms --concurrency 4 --effort 0.01",
        Level = "--service-level 90% --within 1s";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_plan_follows_its_load_and_stands_beside_the_fixed_pool_that_a_search_gives()
    {
        // 100 and then 200 erlangs, which at half of two places each want as many servers.
        string forecast = scratch.Write("forecast.csv", "time,volume\n09:00,3000\n09:30,3000\n10:00,6000\n10:30,6000\n");
        const string Plan = $"plan --carry-over --service-time 1min --concurrency 2 {Level} --effort 0.01";
        var scaled = Tool.Json($"{Plan} --autoscale 50% --servers 100 --scale-average 5min --scale-down-after 0", forecast);
        Assert.InRange(scaled.Figure("rows.1.servers"), 90, 111);
        Assert.InRange(scaled.Figure("rows.3.servers"), 180, 222);
        Assert.Equal(scaled.At("rows").EnumerateArray().Sum(row => row.Figure("servers") / 2), scaled.Figure("serverHours"), 1e-6);

        double level = Tool.Json($"{Plan} --hold all", forecast).Figure("rows.0.servers");
        Assert.Equal((level, 2 * level), (scaled.Figure("fixed.servers"), scaled.Figure("fixed.serverHours")));
    }

    [Fact]
    public void An_autoscaler_without_freedom_is_the_fixed_pool()
    {
        var (held, plain) = (Ask($"{Log} --autoscale 70% --servers 3 --min-servers 3 --max-servers 3"), Ask($"{Log} --servers 3"));
        Assert.Equal(plain.Figure("models.replay.meanWait"), held.Figure("models.replay.meanWait"), 1e-9);
        Assert.Equal(3 * plain.Figure("log.span") / 3600, held.Figure("serverHours"), 1e-6);
        Assert.Equal(held.Figure("serverHours"), held.Figure("fixed.serverHours"), 1e-6);
    }

    [Fact]
    public void The_share_that_is_found_meets_the_target_and_no_other_does_for_less()
    {
        const string Line = $"{Log} --servers 4 --start-up 1min {Level}";
        var found = Ask($"{Line} --find autoscale");
        JsonElement At(double share) => Ask($"{Line} --autoscale {Math.Round(100 * share)}%");
        var same = At(found.Figure("autoscale"));
        Assert.Equal((true, found.Figure("serverHours")), (same.At("meetsTargets").GetBoolean(), same.Figure("serverHours")));
        Assert.All([-0.1, -0.01, 0.01, 0.1], step =>
        {
            var other = At(found.Figure("autoscale") + step);
            Assert.True(!other.At("meetsTargets").GetBoolean() || other.Figure("serverHours") >= found.Figure("serverHours"));
        });
    }

    [Fact]
    public void The_cheapest_share_may_lie_above_all_the_places()
    {
        // Three servers are enough, so the cheapest aim is one at which the count never rises.
        var found = Ask($"{Log} --servers 3 --min-servers 3 --start-up 1min --service-level 50% --within 1s --find autoscale");
        Assert.True(found.Figure("autoscale") > 1);
        Assert.Equal(found.Figure("fixed.serverHours"), found.Figure("serverHours"), 1e-6);
    }

    [Theory]
    [InlineData($"{Log} --servers 4 --to 10min")]
    [InlineData("plan examples/spike.csv --carry-over --servers 14 --effort 0.01")]
    public void Every_setting_changes_the_cost(string command)
    {
        string[] settings =
        [
            .. (string[])["", "--scale-on busy", "--scale-every 30s", "--scale-average 2min", "--start-up 2min"],
            .. (string[])["--scale-down-after 30s", command[0] == 's' ? "--min-servers 4" : "--min-servers 14"],
            command[0] == 's' ? "--max-servers 4" : "--max-servers 14",
        ];
        Assert.Distinct(settings.Select(setting => Ask($"{command} --autoscale 80% {setting}").Figure("serverHours")));
    }

    [Theory]
    [InlineData($"{Log} --to 5min", "servers")]
    [InlineData("plan examples/spike.csv --carry-over --servers 14 --effort 0.01", "autoscaled, on average")]
    public void The_chart_has_the_count_the_load_a_fixed_pool_and_the_waits(string command, string count)
    {
        Assert.NotEmpty(Tool.Run([.. Tool.SplitFromRoot($"{command} --autoscale 70% --plot"), scratch["chart.svg"]]).Text);
        string chart = File.ReadAllText(scratch["chart.svg"]);

        // The order of a legend is that of the colours.
        Assert.Matches($"(?s)>{count}<(?:(?!<text).)*<text[^>]*>load, in full servers<.*>a fixed pool of .*Mean wait", chart);
    }
}
