using System.IO.Compression;
using System.Text.Json;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Web;

public sealed class RouteTests
{
    private static readonly string Forecast = Path.Combine(Tool.Root, "examples", "forecast.csv");
    private static readonly string Log = Path.Combine(Tool.Root, "examples", "bursty-log.csv");

    public static TheoryData<string, string> Commands =>
        new(Catalog.Commands.SelectMany(command => new[] { (command.Name, "json"), (command.Name, "csv") }));

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Each_route_gives_the_bytes_of_its_command(string name, string format)
    {
        var command = Catalog.Commands.Single(command => command.Name == name);
        string[] words = [.. Tool.Split(command.Examples[0]).Skip(1), "--format", format];
        words = [.. words.Select(word => word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Tool.Root, word) : word)];
        await using var site = await Site.StartAsync();

        Assert.Equal(Tool.Run(words).Text, (await site.PostAsync(name, AsRequest(command, words[1..]))).Text);
    }

    [Theory]
    [InlineData(
        "solve",
        """{"servers": 3, "arrival-rate": 2.5, "service-rate": 1e0, "percentiles": [50, "99.9"], "compare": true, "distribution": false, "patience": null}""",
        "--servers 3 --arrival-rate 2.5 --service-rate 1 --percentiles 50,99.9 --compare"
    )]
    [InlineData(
        "sweep",
        """{"vary": ["servers=2..3", "arrivals.scv=1,4"], "arrival-rate": "1/s", "service-time": 1}""",
        "--vary servers=2..3 --vary arrivals.scv=1,4 --arrival-rate 1/s --service-time 1"
    )]
    [InlineData(
        "solve",
        """{"servers": 2, "arrival-rate": 1.0000000000000000000000001, "service-rate": 1, "method": "closed-form", "digits": 40}""",
        "--servers 2 --arrival-rate 1.0000000000000000000000001 --service-rate 1 --method closed-form --digits 40"
    )]
    public async Task Json_values_stand_for_the_words_of_a_command_line(string command, string json, string options)
    {
        await using var site = await Site.StartAsync();
        Assert.Equal(Tool.Line($"{command} {options} --format json").Text, (await site.PostAsync(command, json)).Text);
    }

    [Theory]
    [InlineData("trace")]
    [InlineData("file")]
    public async Task A_trace_is_uploaded_with_its_options_as_one_json_part(string part)
    {
        await using var site = await Site.StartAsync();
        var upload = Site.Upload(File.ReadAllText(Log), "bursty-log.csv", """{"servers": 20, "service-time": "8s"}""", part);
        var answer = await site.PostAsync("solve", upload);
        Assert.Equal(Tool.Line("solve --servers 20 --service-time 8s --format json --trace", Log).Text, answer.Text);
    }

    [Fact]
    public async Task A_plan_comes_as_the_workbook_that_the_command_writes()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Tool.Line("plan --max-mean-wait 10s", Forecast, "--output", scratch["plan.xlsx"]).ExitCode);
        await using var site = await Site.StartAsync();
        var upload = Site.Upload(File.ReadAllText(Forecast), "forecast.csv", """{"max-mean-wait": "10s", "format": "xlsx"}""");
        var answer = await site.PostAsync("plan", upload);

        static string[] Parts(byte[] bytes) =>
            [.. new ZipArchive(new MemoryStream(bytes)).Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd())];
        Assert.Equal(Parts(File.ReadAllBytes(scratch["plan.xlsx"])), Parts(answer.Bytes));
    }

    [Theory]
    [InlineData("solve --servers 2 --arrival-rate 5 --service-rate 1", "servers")]
    [InlineData("solve --servers 2 --arrival-rate fast --service-rate 1", "arrival-rate")]
    [InlineData("staff --arrival-rate 5 --service-rate 1 --service-level 80 --within 1", "service-level")]
    [InlineData("plan --max-mean-wait 1s", "file")]
    public async Task A_refusal_has_the_words_of_the_command_line(string line, string option)
    {
        string[] words = Tool.Split(line);
        await using var site = await Site.StartAsync();
        var answer = await site.PostAsync(words[0], AsRequest(Catalog.Commands.Single(command => command.Name == words[0]), words[1..]));
        Assert.Equal(Tool.Run(words).Error.TrimEnd(), $"error: {answer.IsProblem(400, option: option)}");
    }

    [Theory]
    [InlineData("""{"server": 2}""", "Did you mean servers?", "server")]
    [InlineData("""{"servers": 2, "servers": 3}""", "more than once", "servers")]
    [InlineData("""{"servers": [2, 3]}""", "not a single value", "servers")]
    [InlineData("""{"arrivals": {"scv": 3}}""", "not a single value", "arrivals")]
    [InlineData("""{"compare": "maybe"}""", "true or false", "compare")]
    [InlineData("""{"format": "xlsx"}""", "json, csv or html", "format")]
    [InlineData("""{"arrivals": "\ud800"}""", "Unicode", null)]
    [InlineData("""{"servers": """, "cannot be read", null)]
    [InlineData("[]", "not an object", null)]
    [InlineData("", "cannot be read", null)]
    public async Task Json_that_is_no_set_of_options_is_refused(string json, string phrase, string? option)
    {
        await using var site = await Site.StartAsync();
        (await site.PostAsync("solve", json)).IsProblem(400, phrase, option);
    }

    [Theory]
    [InlineData("multipart/form-data", "")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\ncut short")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\n\r\nno name\r\n--b--\r\n")]
    public async Task A_broken_multipart_body_is_refused(string type, string body)
    {
        await using var site = await Site.StartAsync();
        var content = new StringContent(body, System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type));
        (await site.PostAsync("plan", content)).IsProblem(400, "multipart body");
    }

    [Fact]
    public async Task The_page_gets_a_logs_first_arrivals_and_is_told_of_a_forecast()
    {
        await using var site = await Site.StartAsync();
        Task<Answer> Read(string path) =>
            site.SendAsync(new(HttpMethod.Post, "/page/arrivals") { Content = Site.Upload(File.ReadAllText(path), "a.csv", "{}") });

        Assert.Matches(@"^\w{3} \d+ \w{3} \d{4}, ", (await Read(Log)).Json.GetProperty("rows")[0].GetProperty("shown").GetString());
        (await Read(Forecast)).IsProblem(400, "kendall plan", "time-column");
    }

    [Fact]
    public async Task A_wrong_path_method_or_media_type_is_told_what_would_work()
    {
        await using var site = await Site.StartAsync();
        (await site.PostAsync("serve", "{}")).IsProblem(404, "/api/solve");
        (await site.GetAsync("/api/solve")).IsProblem(405, "POST");
        (await site.PostAsync("solve", new StringContent(Site.SmallQueue))).IsProblem(415, "application/json");
    }

    [Fact]
    public async Task The_OpenApi_document_lists_every_option_of_every_command()
    {
        await using var site = await Site.StartAsync();
        var paths = (await site.GetAsync("/api/openapi.json")).Json.GetProperty("paths");

        Assert.Equal(Catalog.Commands.Select(command => $"/api/{command.Name}"), paths.EnumerateObject().Select(path => path.Name));
        Assert.All(Catalog.Commands, command =>
        {
            var bodies = paths.GetProperty($"/api/{command.Name}").GetProperty("post").GetProperty("requestBody").GetProperty("content");
            var listed = bodies
                .EnumerateObject()
                .SelectMany(body => body.Value.GetProperty("schema").GetProperty("properties").EnumerateObject());
            Assert.Empty(command.Options.Select(option => option.Name).Except(listed.Select(property => property.Name)));
        });
    }

    [Theory]
    [InlineData("size", "file")]
    [InlineData("size", "roster")]
    [InlineData("plan", "file")]
    [InlineData("solve", "trace")]
    public async Task The_OpenApi_document_allows_several_files(string command, string option)
    {
        await using var site = await Site.StartAsync();
        string[] path = ["paths", $"/api/{command}", "post", "requestBody", "content", "multipart/form-data", "schema", "properties"];

        var schema = path.Append(option)
            .Aggregate((await site.GetAsync("/api/openapi.json")).Json, (outer, name) => outer.GetProperty(name));

        Assert.Equal("array", schema.GetProperty("type").GetString());
        Assert.Equal("binary", schema.GetProperty("items").GetProperty("format").GetString());
    }

    [Fact]
    public async Task The_page_is_offered_a_logs_columns()
    {
        await using var site = await Site.StartAsync();
        var answer = await site.PostAsync(
            "/page/columns",
            Site.Upload("Title\nid;day;clock\na;2025-01-02;10:00:00\nb;2025-01-02;10:00:05\n")
        );
        Assert.Equal(["id", "day", "clock"], answer.Json.GetProperty("names").EnumerateArray().Select(name => name.GetString()));
        Assert.Equal("day,clock", answer.Json.GetProperty("timeColumns").EnumerateArray().Single().GetString());
    }

    [Theory]
    [InlineData("at,Wait,Talk,Wrap,Duration,how|8:00:01,3,9,2,14,OK|8:00:07,4,,,4,Abandoned", "at;Talk + Wrap;Wait;how=Abandoned")]
    [InlineData("discharged,admitted|2025-01-05 10:00,2025-01-02 09:10|2025-01-06 11:00,2025-01-02 13:25", "admitted;discharged")]
    [InlineData("time,latency_ms,abandoned|8:00:01,30,no|8:00:07,41,yes", "time;latency_ms;abandoned=yes")]
    [InlineData("timeStamp,elapsed|1741942800000,9|1741942800700,5", "jmeter")]
    public async Task The_page_is_offered_what_the_columns_seem_to_hold(string rows, string likely)
    {
        await using var site = await Site.StartAsync();
        var answer = await site.PostAsync("/page/columns", Site.Upload(rows.Replace('|', '\n')));
        Assert.Equal(likely, string.Join(';', answer.Json.GetProperty("likely").EnumerateObject().Select(each => each.Value)));
    }

    /// <summary>A command line's options as JSON, or as form fields where there is a file.</summary>
    private static HttpContent AsRequest(ICommand command, string[] words)
    {
        string? path = null;
        List<(string Name, string Value)> options = [];
        for (int at = 0; at < words.Length; at++)
        {
            if (words[at] is ['-', '-', .. var name])
            {
                options.Add(
                    (name, command.Options.Any(option => option.Name == name && option.Kind == OptionKind.Flag) ? "true" : words[++at])
                );
            }
            else
            {
                path = words[at];
            }
        }

        if (path is null)
        {
            return Site.Json(JsonSerializer.Serialize(options.ToDictionary()));
        }

        var form = new MultipartFormDataContent { { new ByteArrayContent(File.ReadAllBytes(path)), "file", Path.GetFileName(path) } };
        options.ForEach(option => form.Add(new StringContent(option.Value), option.Name));
        return form;
    }
}
