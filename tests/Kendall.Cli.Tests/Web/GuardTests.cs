using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Web;

public sealed class GuardTests
{
    private const string Forecast = "Time,Calls,AHT\n08:00,50,3:00\n08:30,100,3:00\n",
        Target = """{"max-mean-wait": "10s"}""";

    [Theory]
    [InlineData("Host", "other.example:PORT")]
    [InlineData("Host", "127.0.0.1.other.example")]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "http://127.0.0.1:PORT.other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    public async Task A_foreign_host_or_origin_is_refused(string header, string value)
    {
        await using var site = await Site.StartAsync();
        (await SendWithAsync(site, new(HttpMethod.Get, "/"), header, value)).IsProblem(403, "is refused");
        (await SendWithAsync(site, Solve(), header, value)).IsProblem(403, "is refused");
    }

    [Theory]
    [InlineData("Host", "localhost:PORT")]
    [InlineData("Origin", "http://127.0.0.1:PORT")]
    public async Task Its_own_names_are_accepted(string header, string value)
    {
        await using var site = await Site.StartAsync();
        Assert.Contains("meanWait", (await SendWithAsync(site, Solve(), header, value)).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/", "text/html")]
    [InlineData("/views/queue.js", "text/javascript")]
    [InlineData("/examples/forecast.csv", "text/csv")]
    [InlineData("/..%2fKendall.Cli.dll", "application/problem+json")]
    public async Task Every_reply_has_the_strict_policy(string path, string mediaType)
    {
        await using var site = await Site.StartAsync();
        var answer = await site.GetAsync(path);
        string policy = answer.Response.Headers.GetValues("Content-Security-Policy").Single();

        Assert.Equal((mediaType, "nosniff"), (answer.MediaType, answer.Response.Headers.GetValues("X-Content-Type-Options").Single()));
        Assert.StartsWith("default-src 'none';", policy, StringComparison.Ordinal);
        Assert.All(policy.Split("; "), rule => Assert.Matches("^[a-z-]+ '(self|none)'$", rule));
    }

    [Theory]
    [InlineData("plan", "file", "reads no paths")]
    [InlineData("solve", "trace", "reads no paths")]
    [InlineData("solve", "output", "writes no files")]
    [InlineData("solve", "plot", "writes no files")]
    [InlineData("solve", "save-options", "writes no paths")]
    public async Task No_option_names_a_path(string command, string option, string phrase)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("private.csv", Forecast);
        await using var site = await Site.StartAsync();

        (await site.PostAsync(command, JsonSerializer.Serialize(new Dictionary<string, string> { [option] = path }))).IsProblem(
            400,
            phrase,
            option
        );
        (await site.PostAsync(command, new MultipartFormDataContent { { new StringContent(path), option } })).IsProblem(
            400,
            phrase,
            option
        );
        Assert.Equal(Forecast, File.ReadAllText(path));
    }

    [Fact]
    public async Task Saved_options_are_a_body_and_their_path_is_not()
    {
        string path = Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Terminal", "Saved", "staff-1.2.json");
        await using var site = await Site.StartAsync();

        Assert.Equal(14, (await site.PostAsync("staff", File.ReadAllText(path))).Json.GetProperty("servers").GetInt32());
        (await site.PostAsync("staff", JsonSerializer.Serialize(new Dictionary<string, string> { ["options"] = path }))).IsProblem(
            400, "no paths", "options"
        );
        (await site.PostAsync("staff", new MultipartFormDataContent { { new StringContent(path), "options" } })).IsProblem(
            400, "JSON cannot be read"
        );
    }

    [Fact]
    public async Task The_name_of_an_upload_is_only_a_label()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("private.csv", "untouched");
        await using var site = await Site.StartAsync();
        var plan = (await site.PostAsync("plan", Site.Upload(Forecast, path, Target))).Json;

        Assert.Equal("private.csv", plan.GetProperty("model").GetProperty("forecast").GetProperty("file").GetString());
        Assert.Equal("untouched", File.ReadAllText(path));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Bodies_past_their_limits_are_refused(bool chunked)
    {
        await using var site = await Site.StartAsync(new() { UploadBytes = 2000, OptionBytes = 1000 });
        site.Client.DefaultRequestHeaders.TransferEncodingChunked = chunked;

        (await site.PostAsync("plan", Site.Upload(Forecast + new string('\n', 2000), options: Target))).IsProblem(413, "0.002 MB", "file");
        (await site.PostAsync("solve", Site.SmallQueue + new string(' ', 1000))).IsProblem(413, "0.001 MB");
        Assert.Contains(
            "peakServers",
            (await site.PostAsync("plan", Site.Upload(Forecast, options: Target))).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_result_past_its_limit_is_refused()
    {
        await using var site = await Site.StartAsync(new() { ReplyBytes = 10_000 });
        (await site.PostAsync("solve", """{"servers": 2, "arrival-rate": 1, "service-rate": 1, "states": 5000}""")).IsProblem(
            400,
            "use the command line"
        );
    }

    [Fact]
    public async Task A_port_in_use_is_said_so()
    {
        await using var site = await Site.StartAsync();
        Tool.Line($"serve --no-browser --port {site.Port}").IsRefusal("--port", $"{site.Port} is in use");
    }

    [Fact]
    public void A_number_that_is_no_port_is_refused() => Tool.Line("serve --no-browser --port 65536").IsRefusal("--port", "65535");

    private static HttpRequestMessage Solve() => new(HttpMethod.Post, "/api/solve") { Content = Site.Json(Site.SmallQueue) };

    private static Task<Answer> SendWithAsync(Site site, HttpRequestMessage request, string header, string value)
    {
        request.Headers.TryAddWithoutValidation(header, value.Replace("PORT", $"{site.Port}", StringComparison.Ordinal));
        return site.SendAsync(request);
    }
}
