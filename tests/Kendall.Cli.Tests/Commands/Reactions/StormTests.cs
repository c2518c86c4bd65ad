using System.Text.Json;
using System.Text.RegularExpressions;
using Kendall.Cli.Tests.Support;
using static Kendall.Cli.Tests.Support.Answers;

namespace Kendall.Cli.Tests.Commands.Reactions;

public partial class StormTests
{
    private const string Log =
            "size examples/model-server.csv --duration-column output_tokens*30ms --concurrency 4 --deadline 30s --effort 0.01",
        Spike = "plan examples/spike.csv --carry-over --deadline 12min --effort 0.03",
        Steady = "--arrival-rate 8 --service-time 1 --deadline 4 --effort 0.01",
        Tries = "--retries 2 --retry-after 1s --retry-law deterministic";

    [Theory]
    [InlineData(Log, 2, "models.replay", "at 2025-03-14 14:06:")]
    [InlineData(Spike, 12, "totals", "at 09:00")]
    public void A_storm_says_when_it_tipped_and_each_of_its_remedies_ends_it(string command, int servers, string place, string when)
    {
        string line = $"{command} --servers {servers} {Tries}";
        double Failure(JsonElement answer) => answer.Figure($"{place}.failureProbability");
        var (storm, calm) = (Ask(line), Ask($"{command} --servers {servers}"));
        Assert.Contains(when, storm.NoticeOf("storm").At("text").GetString());
        Assert.DoesNotContain("storm", calm.NoticeCodes());
        Assert.All(Remedied(line, storm), answer =>
        {
            Assert.DoesNotContain("storm", answer.NoticeCodes());
            Assert.InRange(Failure(answer), 0, double.Lerp(Failure(calm), Failure(storm), 0.4));
        });
    }

    [Fact]
    public void An_autoscaler_that_comes_too_late_is_told_how_many_to_keep()
    {
        const string Line = $"{Log} {Tries} --autoscale 80% --scale-on busy --start-up 5min";
        var warning = Ask($"{Line} --servers 1").NoticeOf("storm");
        Assert.Contains("2 servers at the start, with --min-servers 2", warning.At("text").GetString());
        Assert.DoesNotContain("storm", Ask($"{Line} --servers 2 --min-servers 2").NoticeCodes());
    }

    [Fact]
    public void Each_remedy_gives_a_steady_queue_a_long_run()
    {
        const string Line = $"solve {Steady} --servers 9 {Tries}";
        var storm = Ask(Line);
        Assert.Equal(storm.Figure("storm.runs"), storm.Figure("storm.tipped"));
        Assert.All(Remedied(Line, storm), answer =>
        {
            Assert.False(answer.TryGetProperty("storm", out _));
            Assert.InRange(answer.Figure("failureProbability"), 0, 0.1);
        });
    }

    [Fact]
    public void A_count_that_tips_meets_no_target_and_the_search_says_why_the_remedy_is_higher()
    {
        var found = Ask($"staff {Steady} {Tries} --max-failure 99.99999%");
        Assert.Equal(0, found.Figure("storm.tipped"));
        Assert.Contains("25 servers, which can carry every try", found.NoticeOf("storm").At("text").GetString());
        var fewer = Ask($"solve {Steady} {Tries} --servers {found.Figure("servers") - 1}");
        Assert.InRange(fewer.Figure("storm.tipped"), 1, 5);
    }

    [Fact]
    public void A_pool_in_which_no_run_tipped_is_told_so_first()
    {
        string text = Ask($"solve {Steady} {Tries} --servers 24").NoticeOf("storm").At("text").GetString()!;
        Assert.StartsWith("No run tipped over", text);
        Assert.DoesNotContain("works only", text);
    }

    [Fact]
    public void A_sweep_has_one_warning_of_storms_which_names_its_row()
    {
        var answer = Ask($"sweep {Steady} --retry-after 1s --retries 1 --vary servers=9,16,17");
        Assert.StartsWith("A storm is possible in 2 rows, and came in 1. At servers=9:", answer.NoticeOf("storm").At("text").GetString());
    }

    [Fact]
    public void A_plan_does_not_leave_a_storm_for_later_rows_to_pay_for()
    {
        var plan = Ask($"{Spike} --retries 2 --retry-after 1s --max-failure 5%");
        Assert.All([4, 5], row => Assert.InRange(plan.Figure($"rows.{row}.servers"), 11, 16));
    }

    [Fact]
    public void The_classes_of_an_overloaded_pool_share_its_time_and_its_throughput()
    {
        string line = $"{Log} --servers 2 {Tries} --class short:where=output_tokens<100 --class long";
        var replay = Ask(line).At("models.replay");
        Assert.Equal(1, replay.Figure("utilization"));
        Assert.All(["utilization", "throughput"], name =>
            Assert.Equal(replay.Figure(name), replay.Figure($"classes.short.{name}") + replay.Figure($"classes.long.{name}"), 1e-9)
        );
        Assert.DoesNotMatch(@" 0\.00\d+ min", Tool.Run(Tool.SplitFromRoot(line)).Text);
    }

    [Fact]
    public void Retries_without_end_are_cut_off_and_say_so()
    {
        var answer = Ask($"{Spike} --servers 10 --retry 100%");
        Assert.Contains("retries-cut", answer.NoticeCodes());
        Assert.InRange(answer.Figure("totals.attemptsPerCustomer"), 20, 31 + (1000 / 690.0));
    }

    [Fact]
    public void Retries_that_help_are_no_storm()
    {
        const string Line = $"{Log} --servers 2 --waiting-room 0";
        var (once, again) = (Ask(Line), Ask($"{Line} {Tries}"));
        Assert.InRange(again.Figure("models.replay.failureProbability"), 0.05, once.Figure("models.replay.failureProbability") - 0.01);
        Assert.DoesNotContain("storm", again.NoticeCodes());
    }

    /// <summary>The answers after each of the four kinds of remedy, which takes the place of the option that was given.</summary>
    private static IEnumerable<JsonElement> Remedied(string line, JsonElement storm)
    {
        var warning = storm.NoticeOf("storm");
        var named = Remedy().Matches(warning.At("text").GetString()!.Split("by itself:")[1]);
        string[] remedies = [.. named.Select(match => match.Groups["count"].Success ? $"--servers {match.Groups["count"]}" : match.Value)];
        Assert.Equal(4, remedies.Length);
        Assert.Contains(warning.Advice(), remedies);
        return remedies.Select(remedy => Ask($"{Regex.Replace(line, $@"{remedy.Split(' ')[0]} \S+", "")} {remedy}"));
    }

    [GeneratedRegex(@"(?<count>\d+) servers|--[a-z-]+ \w+")]
    private static partial Regex Remedy();
}
