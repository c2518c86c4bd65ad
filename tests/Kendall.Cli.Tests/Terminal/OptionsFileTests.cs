using System.Text;
using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Terminal;

public sealed class OptionsFileTests : IDisposable
{
    private const string Queue = """{"servers": 2, "arrival-rate": 1, "service-time": "1s"}""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // The files were written by --save-options, and stand for those that users keep. They are never edited.
    [Theory]
    [InlineData("staff-1.2.json", "staff", "--arrival-rate 100/30min --service-time 3min --service-level 80% --within 20s --compare")]
    [InlineData("sweep-1.2.json", "sweep", "--vary servers=2..3 --vary arrival-rate=1,1.5 --service-time 1 --percentiles 90,99")]
    [InlineData("plan-1.2.json", "plan examples/spike.csv", "--where Calls>0 --where 'Calls!=Büro \"1\"' --servers-column Agents")]
    public void A_saved_file_asks_what_its_command_line_did(string file, string command, string options)
    {
        string kept = Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Terminal", "Saved", file);
        string Answer(params string[] more) => Tool.Run([.. Tool.SplitFromRoot(command), .. more]).Text;

        string typed = Answer([.. Tool.Split(options), "--save-options", scratch["new.json"]]);

        Assert.Equal(typed, Answer("--options", kept));
        Assert.Equal(typed, Answer("--options", scratch["new.json"]));
    }

    [Theory]
    [InlineData("--servers 3", "servers", 3)]
    [InlineData("--service-rate 4", "serviceTime", 0.25)]
    public void The_command_line_wins(string typed, string field, double value)
    {
        var result = Tool.Json($"solve {typed} --options", scratch.Write("a.json", Queue));
        Assert.Equal(value, result.GetProperty("model").GetProperty(field).GetDouble());
    }

    [Theory]
    [InlineData("--repeat day", 0)]
    [InlineData("--hours 09:00-09:30", 1)]
    public void Size_takes_what_profile_saved_and_warns_of_rows_that_come_back(string more, int exitCode)
    {
        string log = scratch.Write("log.csv", "time,talk_s\n2025-03-14 09:00:03,5\n2025-03-14 09:20:07,9\n2025-03-14 09:50:01,7\n");
        _ = Tool.Line($"profile --interval 30min --duration-column talk_s {more}", log, "--save-options", scratch["a.json"]).Text;

        var sized = Tool.Line("size --servers 1 --strict --format json", log, "--options", scratch["a.json"]);

        Assert.Equal(exitCode, sized.ExitCode);
        Assert.Equal(7, JsonElement.Parse(sized.Output).GetProperty("model").GetProperty("serviceTime").GetDouble());
        Assert.Contains("--interval has no effect", sized.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_file_wins_and_what_is_saved_is_the_whole_question_without_its_output()
    {
        string[] files = ["--options", scratch.Write("a.json", Queue), "--options", scratch.Write("b.json", """{"servers": 5}""")];
        _ = Tool.Line("solve --compare --format csv --strict", [.. files, "--save-options", scratch["c.json"]]).Text;

        var expected = JsonElement.Parse("""{"servers": "5", "arrival-rate": "1", "service-time": "1s", "compare": true}""");
        Assert.True(JsonElement.DeepEquals(expected, JsonElement.Parse(File.ReadAllText(scratch["c.json"]))));
    }

    [Fact]
    public void Advice_keeps_the_conditions_of_the_file_and_a_typed_one_says_that_it_displaces_them()
    {
        static string Series(string job, int at) =>
            $$"""{"job": "{{job}}", "rows": [{"time": {{at}}, "n": 0}, {"time": {{at + 7}}, "n": 7}, {"time": {{at + 9}}, "n": 9}]}""";
        string log = scratch.Write("log.json", $$"""{"all": [{{Series("a", 1741942800)}}, {{Series("b", 1741942900)}}]}"""),
            saved = scratch.Write("a.json", """{"where": "n<9", "servers": 1, "service-time": 1}""");

        var advice = Tool.Json("size", log, "--options", saved).GetProperty("notices")[0].GetProperty("try");
        var followed = Tool.Json("size", [log, "--options", saved, .. advice.EnumerateArray().Select(word => word.GetString()!)]);
        var displaced = Tool.Line("size --where job=a --strict", log, "--options", saved);

        Assert.Equal(2, followed.GetProperty("arrivalCount").GetInt32());
        Assert.Contains("Check: --where 'n<9' of a.json gave way", displaced.Output, StringComparison.Ordinal);
        Assert.Equal((1, 0), (displaced.ExitCode, Tool.Line("size --where n<8 --where job=a --strict", log, "--options", saved).ExitCode));
    }

    [Theory]
    [InlineData("""{"server": 2}""", "a.json: solve has no option 'server'. Did you mean servers?")]
    [InlineData("""{"trace": "log.csv"}""", "Give --trace on the command line")]
    [InlineData("""{"output": "x.txt"}""", "Give --output on the command line")]
    [InlineData("""{"options": "a.json"}""", "Give --options on the command line")]
    [InlineData("""{"servers": 2, "servers": 3}""", "more than once")]
    [InlineData("""{"servers": "two", "arrival-rate": 1, "service-time": 1}""", "--servers comes from a.json")]
    [InlineData("""{"servers": 2, "arrival-rate": 1, "service-time": 1, "service-rate": 1}""", "not both")]
    [InlineData("servers = 2", "cannot be read at line 1")]
    public void A_fault_in_the_file_is_named_and_nothing_is_saved(string json, string words)
    {
        Tool.Run("solve", "--options", scratch.Write("a.json", json), "--save-options", scratch["b.json"]).IsRefusal(words);
        Assert.False(File.Exists(scratch["b.json"]));
    }

    [Fact]
    public void The_file_may_be_UTF_16_with_comments_but_no_byte_is_guessed()
    {
        File.WriteAllText(scratch["a.json"], $"// Our queue\r\n{Queue[..^1]},}}", Encoding.Unicode);
        File.WriteAllText(scratch["b.json"], """{"where": "team!=Büro"}""", Encoding.Latin1);

        Assert.Equal(1 / 3.0, Tool.Json("solve --options", scratch["a.json"]).GetProperty("waitProbability").GetDouble(), 1e-12);
        Tool.Run("solve", "--options", scratch["b.json"]).IsRefusal("not UTF-8");
    }

    [Theory]
    [InlineData("--output")]
    [InlineData("--save-options")]
    public void The_file_is_never_overwritten(string option)
    {
        Tool.Run("solve", "--options", scratch.Write("a.json", Queue), option, scratch["a.json"]).IsRefusal("already an input");
        Assert.Equal(Queue, File.ReadAllText(scratch["a.json"]));
    }
}
