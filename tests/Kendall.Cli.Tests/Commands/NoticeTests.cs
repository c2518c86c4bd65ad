using System.Text.Json;
using System.Text.RegularExpressions;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands;

public sealed partial class NoticeTests : IDisposable
{
    private const string Target = "--service-level 80% --within 20s",
        Overloaded = "plan examples/spike.csv --servers-column Agents",
        Ward = "plan examples/ward.csv --service-time 3h --service-level 90% --within 1h",
        Paused = "plan --service-time 10min --service-level 50% --within 2h --carry-over";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("overloaded-rows", Overloaded)]
    [InlineData("slow-service", Ward)]
    [InlineData("inherited-queue", "plan examples/spike.csv --servers 20")]
    [InlineData("empty-start", $"{Ward} --carry-over")]
    [InlineData("count-dips", "plan examples/ward.csv --service-time 12h --service-level 50% --within 4h --carry-over --start cycle")]
    [InlineData("short-run", "simulate --servers 1 --arrival-rate 0.97 --service-time 1")]
    public void What_a_warning_says_to_try_is_accepted_and_ends_it(string code, string line)
    {
        string[] words = Tool.SplitFromRoot(line);
        var warning = Assert.Single(Notices(words), notice => Text(notice, "code") == code);
        Assert.Equal("warning", Text(warning, "level"));

        string[] remedy = [.. warning.GetProperty("try").EnumerateArray().Select(word => word.GetString()!)];
        Assert.Equal($"--{Text(warning, "option")}", remedy[0]);
        Assert.DoesNotContain(code, Codes([.. words, .. remedy]));
    }

    [Theory]
    [InlineData("short-run", "simulate --servers 1 --arrival-rate 0.99 --service-time 1 --customers 2000", null)]
    [InlineData("empty-start", "plan examples/ward.csv --service-time 3d --servers 5 --carry-over", null)]
    [InlineData("slow-service", $"plan {Target}", "time,queue,calls,aht\n8:00,a,9,3000\n8:00,b,9,3000\n8:30,a,9,3000\n8:30,b,9,3000")]
    public void Nothing_is_offered_that_would_be_refused(string code, string line, string? table)
    {
        string[] words = [.. Tool.SplitFromRoot(line), .. table is null ? [] : new[] { scratch.Write("table.csv", table) }];
        Assert.False(Assert.Single(Notices(words), notice => Text(notice, "code") == code).TryGetProperty("try", out _));
    }

    [Theory]
    [InlineData(1, Overloaded)]
    [InlineData(0, $"{Overloaded} --carry-over")]
    [InlineData(0, $"plan examples/forecast.csv {Target}")]
    [InlineData(0, $"{Ward} --carry-over --start 0 --hold all")]
    [InlineData(0, "solve --servers 2 --arrival-rate 1 --service-time 1 --seed 3")]
    [InlineData(0, "solve --servers 1 --arrival-rate 0.5 --service-time 1 --service lognormal:scv=1")]
    [InlineData(0, "size examples/bursty-log.csv --service-time 8s --service-level 95% --within 1s")]
    public void Strict_fails_on_a_warning_and_on_nothing_else(int exitCode, string line)
    {
        var run = Tool.Run([.. Tool.SplitFromRoot(line), "--strict"]);
        Assert.Equal((exitCode, true), (run.ExitCode, run.Output.Length > 0));
    }

    [Theory]
    [InlineData("table", "Check: ")]
    [InlineData("csv", "warning: ")]
    public void A_warning_is_printed_once(string format, string label)
    {
        var run = Tool.Run(Tool.SplitFromRoot($"{Overloaded} --carry-over --start cycle --format {format}"));
        string[] lines = (run.Text + run.Error).Split('\n');
        string line = Assert.Single(lines, line => line.Contains("With --start cycle", StringComparison.Ordinal));
        Assert.StartsWith(label, line.TrimStart(), StringComparison.Ordinal);
    }

    [Fact]
    public void Notes_and_guesses_are_views_of_the_notices()
    {
        var result = Tool.Json("", Tool.SplitFromRoot($"{Overloaded} --carry-over --start cycle --seed 2"));
        string[] texts = [.. result.GetProperty("notices").EnumerateArray().Select(notice => Text(notice, "text"))];
        Assert.Equal(2, texts.Length);
        Assert.Equal(texts, result.GetProperty("notes").EnumerateArray().Select(note => note.GetString()));
        Assert.Equal(texts[0], Assert.Single(result.GetProperty("guesses").EnumerateArray()).GetString());
        Assert.False(Tool.Json("", Tool.SplitFromRoot(Overloaded)).TryGetProperty("guesses", out _));
    }

    [Theory]
    [InlineData("9:00,0\n10:00,0\n", "give the rows of the pause a small volume, such as 0.01")]
    [InlineData("", "give the pause rows with a small volume, such as 0.01")]
    public void The_advice_on_a_pause_works_where_a_search_would_close_it(string pause, string advice)
    {
        string[] Plan(string rows) => [.. Tool.Split(Paused), scratch.Write("day.csv", $"time,calls\n7:00,5\n8:00,200\n{rows}11:00,5")];
        var warning = Assert.Single(Notices(Plan(pause)), notice => Text(notice, "code") == "dropped-backlog");
        Assert.Contains(advice, Text(warning, "text"), StringComparison.Ordinal);
        Assert.DoesNotContain("dropped-backlog", Codes(Plan("9:00,0.01\n10:00,0.01\n")));
    }

    [Theory]
    [InlineData(true, Overloaded)]
    [InlineData(true, "size examples/bursty-log.csv --service-time 8s --to 09:05 --roster examples/bursty-roster.csv")]
    [InlineData(true, $"staff --find arrival-rate --servers 4 --service-time 60 {Target}")]
    [InlineData(true, "sweep --vary servers=2,3 --arrival-rate 1 --service-time 1")]
    [InlineData(false, $"plan examples/spike.csv {Target}")]
    [InlineData(false, $"staff --arrival-rate 1 --service-time 60 {Target}")]
    public void Shrinkage_says_that_it_does_not_thin_given_servers(bool isGiven, string line) =>
        Assert.Equal(isGiven, Codes(Tool.SplitFromRoot($"{line} --shrinkage 30%")).Contains("shrinkage-on-top"));

    [Fact]
    public void The_table_of_codes_is_complete()
    {
        var files = Directory.EnumerateFiles(Path.Combine(Tool.Root, "src"), "*.cs", SearchOption.AllDirectories);
        string source = string.Concat(files.Select(File.ReadAllText));
        var listed = Row()
            .Matches(File.ReadAllText(Path.Combine(Tool.Root, "docs", "reference", "notices.md")))
            .ToDictionary(row => row.Groups["code"].Value, row => row.Groups["level"].Value);

        var raised = Raised().Matches(source).Select(match => (Code: match.Groups["code"].Value, Level: match.Groups["level"].Value));
        Assert.Equal(listed.Keys.Order(), raised.Select(notice => notice.Code).Distinct().Order());
        Assert.All(raised, notice => Assert.Contains(listed[notice.Code], new[] { notice.Level == "Note" ? "note" : "warning", "either" }));
    }

    private static JsonElement[] Notices(string[] words) => [.. Tool.Json("", words).GetProperty("notices").EnumerateArray()];

    private static string[] Codes(string[] words) => Array.ConvertAll(Notices(words), notice => Text(notice, "code"));

    private static string Text(JsonElement notice, string field) => notice.GetProperty(field).GetString()!;

    [GeneratedRegex(@"^\| `(?<code>[a-z-]+)` \| (?<level>note|warning|either) \|", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(
        """\b(?<level>Note|Warn|Doubt)(ing)?\(\s*"(?<code>[a-z-]+)",|"(?<code>[a-z-]+)",[^";]*?NoticeLevel\.(?<level>Note|Warn)"""
    )]
    private static partial Regex Raised();
}
