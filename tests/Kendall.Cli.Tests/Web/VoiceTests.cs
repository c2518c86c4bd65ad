using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Web;

/// <summary>With the page's labels and nouns in a request, notices and refusals come back in them.</summary>
public sealed class VoiceTests
{
    private const string Voice = """
        {
          "nouns": {"server": "agent", "customer": "call"},
          "commands": {"plan": "the Forecast view"},
          "labels": {"servers": "Agents", "carry-over": "Carry over", "arrival-rate": "Volume", "service-time": "Handle time",
                     "service-level": "Level", "decimal-mark": "Decimal mark", "source": "Written by"},
          "choices": {"decimal-mark": {"point": "A point"}, "source": {"jmeter": "JMeter"}, "model": {"trace": "Logged arrivals"}}
        }
        """;

    [Fact]
    public async Task A_notice_has_the_pages_labels_and_nouns_and_the_same_data()
    {
        var answer = await AskAsync("plan", """{"servers": 14}""", "time,calls,aht\n8:00,190,180\n8:30,100,180");
        var notice = Assert.Single(answer.Json.GetProperty("notices").EnumerateArray());
        string text = notice.GetProperty("text").GetString()!;
        Assert.StartsWith("The agents are overloaded in 1 row", text, StringComparison.Ordinal);
        Assert.EndsWith("Add “Carry over” to follow the backlog.", text, StringComparison.Ordinal);
        Assert.Equal("--carry-over", notice.GetProperty("try")[0].GetString());
    }

    [Fact]
    public async Task A_source_is_named_by_its_entry_in_the_list()
    {
        const string Log = "timeStamp,elapsed\n1741942800000,9\n1741942800700,5";
        var answer = await AskAsync("size", """{"servers": 2, "service-time": "1ms"}""", Log);
        string? note = answer.Json.GetProperty("notes")[0].GetString();
        Assert.Equal("The file looks like JMeter's results, which “Written by” set to “JMeter” reads.", note);
    }

    [Theory]
    [InlineData("solve", """ "servers": 2, "arrival-rate": 1, "arrivals": "gamma:scv=1e9" """, "The variability of")]
    [InlineData("solve", """ "servers": 2, "arrival-rate": 1, "service": "lognormal:scv=1" """, "is simulated.")]
    [InlineData("solve", """ "servers": 1, "arrival-rate": 0.5, "service": "pareto:shape=1.5" """, "in the end: mean wait,")]

    // With an error of 100% the true rate is exponential, and passes twice its mean with the chance 1/e².
    [InlineData("solve", """ "servers": 2, "arrival-rate": 1, "volume-error": 1 """, "The chance of that is 13.5%.")]
    [InlineData("plan", """ "servers": 2, "volume-error": 1 """, "the chance of that is at most 13.5%.", "time,calls\n8:00,30\n8:01,60")]
    [InlineData("plan", """ "servers": 9, "interval": 60 """, "named as days", "day,calls\nMon,30\nTue,60")]
    [InlineData("size", """ "servers": 2, "service": "lognormal:scv=1" """, "model is simulated.", "t\n8:00:00\n8:00:01\n8:00:03")]
    public async Task The_page_hears_no_jargon(string command, string options, string words, string? file = null)
    {
        var json = JsonElement.Parse((await AskAsync(command, $$"""{"service-time": 1, {{options}}}""", file)).Bytes);
        string Refusal() => json.GetProperty("detail").GetString()!;
        string said = json.TryGetProperty("notes", out var notes) ? string.Join(' ', notes.EnumerateArray()) : Refusal();
        Assert.Contains(words, said, StringComparison.Ordinal);
        Assert.DoesNotMatch("scv(?!=)|seed|meanWait|trace model", said);
    }

    [Fact]
    public async Task Closed_nights_are_not_called_bursts()
    {
        string calls = File.ReadAllText(Path.Combine(Tool.Root, "examples", "calls.csv"));
        var answer = await AskAsync("size", """{"service-time": 228, "service-level": 0.8, "within": 20}""", calls);
        Assert.StartsWith("Nobody arrives for 65.3%", answer.Json.GetProperty("explanation").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Advice_to_choose_a_value_names_the_entry_of_the_list()
    {
        var answer = await AskAsync("plan", """{"servers": 200}""", "time;calls;aht\n8:00;1.234;90\n8:30;900;90");
        Assert.Contains("set “Decimal mark” to “A point”", answer.Json.GetProperty("guesses")[0].GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""" "servers": 0, "arrival-rate": 1 """, "servers", "The number of agents must be")]
    [InlineData(""" "within": 1, "service-level": "server" """, "service-level", "'server' is not a share, such as 80%.")]
    [InlineData(""" "servers": 2, "arrival-rate": 1e90 """, "service-time", "“Volume” and “Handle time” make a load of")]
    [InlineData(""" "servers": 2, "arrival-rate": 1, "arrivals": "bursts:peak=2:share=1:length=1" """, "arrivals", "below 100%")]
    public async Task A_refusal_reads_well_beside_its_field(string options, string option, string words)
    {
        var answer = await AskAsync("solve", $$"""{"service-time": 1, {{options}}}""");
        answer.IsProblem(400, words, option);
        string reason = JsonElement.Parse(answer.Bytes).GetProperty("reason").GetString()!;
        Assert.Contains(words, reason, StringComparison.Ordinal);
        Assert.DoesNotMatch("^(--[a-z-]+|“[^”]+”): ", reason);
    }

    [Fact]
    public async Task A_refusal_lists_what_it_names()
    {
        var answer = await AskAsync("staff", """{"max-mean-wait": 1, "arrival-rate": 1e8, "service-time": 1}""");
        var mentions = JsonElement.Parse(answer.Bytes).GetProperty("mentions").EnumerateArray();
        Assert.Equal(["arrival-rate", "arrival-rate", "service-time"], mentions.Select(name => name.GetString()));
    }

    [Theory]
    [InlineData("{")]
    [InlineData("[]")]
    [InlineData("""{"nouns": {"server": 1}}""")]
    public async Task A_voice_that_cannot_be_read_is_refused(string voice) =>
        (await AskAsync("solve", "{}", voice: voice)).IsProblem(400, "only for Kendall's own page");

    private static async Task<Answer> AskAsync(string command, string options, string? file = null, string voice = Voice)
    {
        await using var site = await Site.StartAsync();
        using MultipartFormDataContent body = new() { { Site.Json(voice), "voice" }, { Site.Json(options), "options" } };
        if (file is not null)
        {
            body.Add(new StringContent(file), "file", "data.csv");
        }

        return await site.PostAsync(command, body);
    }
}
