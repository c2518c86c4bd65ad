using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Solve;

public class HeavyTailTests
{
    private const string Queue = "--servers 1 --load 0.8 --service-time 1 --service pareto:shape=1.5",
        Why = "A few services are so long that these are infinite";

    [Fact]
    public void An_infinite_mean_is_said_to_be_so_in_every_form()
    {
        Assert.Matches("Mean wait +infinite", Tool.Line($"solve {Queue}").Text);
        Assert.Matches(@"waitProbability,meanWait,.*\nexact,0\.8,Infinity,", Tool.Line($"solve {Queue} --format csv").Text);
        var json = Tool.Json($"solve {Queue} --compare");
        Assert.False(json.TryGetProperty("meanWait", out _));
        Assert.Contains($"{Why}, though everyone is served in the end: meanWait,", json.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_deviation_is_infinite_where_the_service_has_a_variance()
    {
        var run = Tool.Line($"solve {Queue.Replace("1.5", "3", StringComparison.Ordinal)}");
        Assert.Matches(@"Mean wait +2\.667 s\n +Standard deviation +infinite", run.Text);
        Assert.Contains("in the end: waitStandardDeviation.", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_says_so_in_its_table()
    {
        string[] forecast = ["--routing", "random", "--service", "pareto:shape=2", Path.Combine(Tool.Root, "examples", "spike.csv")];
        var run = Tool.Run(["plan", .. forecast, "--max-wait-probability", "50%", "--format", "csv"]);
        Assert.All(run.Text.TrimEnd().Split('\n')[1..], row => Assert.Contains(",Infinity,", row, StringComparison.Ordinal));
        Assert.Contains(Why, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_infinite_mean_misses_its_target() =>
        Assert.False(Tool.Json($"solve {Queue} --max-mean-wait 1000").GetProperty("meetsTargets").GetBoolean());

    [Fact]
    public void A_long_tail_of_states_is_cut_with_a_note()
    {
        var json = Tool.Json($"solve {Queue} --distribution");
        Assert.Equal(20_001, json.GetProperty("timeAverage").GetArrayLength());
        Assert.Contains("states-cut", json.ToString(), StringComparison.Ordinal);
        Assert.InRange(Tool.Line($"solve {Queue} --distribution").Text.Count(letter => letter == '\n'), 100, 3000);
    }
}
