using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using Kendall.Cli.Tests.Support;
using Kendall.Numerics;

namespace Kendall.Cli.Tests.Commands.Size;

public sealed class SizeTests : IDisposable
{
    private const string Usual = "size --service-time 8s --service-level 95% --within 1s";

    private static readonly string Example = Path.Combine(Tool.Root, "examples", "bursty-log.csv");

    private readonly Scratch scratch = new();

    public static TheoryData<string, int> Cases => ReferenceCase.In("traces", "timed-log", "replayed");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [Trait("Category", "Accuracy")]
    [MemberData(nameof(Cases))]
    public void Public_logs_match(string file, int index)
    {
        var reference = new ReferenceCase(file, index);
        reference.Check(Tool.Json("size", [reference.Log!, .. reference.Options]));
    }

    [Fact]
    public void What_a_count_delivers_is_the_log_at_that_count()
    {
        var result = Tool.Json(Usual, Example);
        var poisson = Model(result, "poisson");
        var given = Tool.Json($"size --service-time 8s --within 1s --servers {Servers(poisson)}", Example);
        Assert.Equal(
            Model(given, "trace").GetProperty("serviceLevel").GetDouble(),
            poisson.GetProperty("delivered").GetProperty("serviceLevel").GetDouble()
        );
        Assert.Equal(["trace", "renewal", "poisson"], result.GetProperty("models").EnumerateObject().Select(model => model.Name));
        Assert.Equal(Servers(Model(result, "trace")), Servers(result));
        Assert.Contains("come in runs", result.GetProperty("explanation").GetString());
        Assert.Equal(
            result.GetProperty("arrivalCount").GetInt32(),
            result.GetProperty("timeline").EnumerateArray().Sum(bin => bin.GetProperty("arrivalCount").GetInt32())
        );
    }

    [Fact]
    public void Logged_durations_are_replayed_with_ties_in_file_order()
    {
        string log = scratch.Write("log.csv", "time,took\n09:00:10,1\n09:00:00,4\n09:00:00,1\n");
        var result = Tool.Json("size --duration-column took --ties keep --servers 1", log);
        Assert.Equal(
            ("replay", 4 / 3.0),
            (result.GetProperty("recommended").GetString(), Model(result, "replay").GetProperty("meanWait").GetDouble())
        );
        Assert.Equal(4, result.GetProperty("models").GetPropertyCount());
    }

    [Fact]
    public void A_target_that_only_a_replay_can_meet_leaves_the_others_out_with_a_note()
    {
        var outcome = Tool.Line("size --duration-column duration_ms --duration-unit ms --max-wait-probability 0 --format json", Example);
        Assert.Equal("replay", Assert.Single(outcome.Json.GetProperty("models").EnumerateObject()).Name);
        Assert.Contains("The trace model is left out", outcome.Error);
    }

    [Fact]
    public void An_overloaded_steady_model_does_not_stop_the_command()
    {
        var result = Tool.Json("size --service-time 8s --servers 3", Example);
        Assert.False(Model(result, "poisson").GetProperty("stable").GetBoolean());
        Assert.InRange(Model(result, "trace").GetProperty("waitProbability").GetDouble(), 0.99, 1);
        Assert.Contains("overloaded", Tool.Line("size --service-time 8s --servers 3", Example).Text);
    }

    [Fact]
    public void A_Poisson_log_in_whole_seconds_gets_within_one_server_of_the_unrounded_log()
    {
        var random = new RandomStream(3);
        double time = 1_700_000_000;
        double[] times = [.. Enumerable.Range(0, 20_000).Select(_ => time += random.Exponential() / 40)];
        string Write(string name, IEnumerable<double> stamps) =>
            scratch.Write(name, string.Join('\n', stamps.Select(stamp => stamp.ToString("F6", CultureInfo.InvariantCulture))));

        const string Line = "size --service-time 300ms --service-level 95% --within 50ms --format json";
        string rounded = Write("rounded.txt", times.Select(Math.Floor));
        int exact = Servers(Tool.Line(Line, Write("exact.txt", times)).Json);
        var spread = Tool.Line(Line, rounded);
        Assert.InRange(Servers(spread.Json), exact - 1, exact + 1);
        Assert.Contains("--ties keep", spread.Error);
        Assert.Equal(spread.Output, Tool.Line(Line, rounded).Output);
        Assert.NotEqual(
            Model(spread.Json, "trace").GetRawText(),
            Model(Tool.Line(Line, rounded, "--seed", "2").Json, "trace").GetRawText()
        );
        Assert.True(Servers(Tool.Line(Line, rounded, "--ties", "keep").Json) > exact + 10);
    }

    [Fact]
    public void Windows_follow_the_clock_of_the_log_at_any_speed()
    {
        int[] Column(JsonElement result, string field) =>
            [.. result.GetProperty("windows").EnumerateArray().Select(window => window.GetProperty(field).GetInt32())];

        var fast = Tool.Json($"{Usual} --window 10min --speedup 2", Example);
        var slow = Tool.Json("size --service-time 16s --service-level 95% --within 2s --window 10min", Example);
        Assert.Equal(6, Column(fast, "servers").Length);
        Assert.Equal(Column(slow, "servers"), Column(fast, "servers"));
        Assert.Equal(2 * slow.GetProperty("arrivalRate").GetDouble(), fast.GetProperty("arrivalRate").GetDouble());
        Assert.Equal(
            Column(fast, "arrivalCount")[1],
            Tool.Json($"{Usual} --from 09:10 --to 20min", Example).GetProperty("arrivalCount").GetInt32()
        );
        Assert.Equal(7, Tool.Line($"{Usual} --window 10min --format csv", Example).Text.TrimEnd().Split('\n').Length);
    }

    [Fact]
    public void A_short_log_and_an_overload_are_warned_of()
    {
        Assert.Contains("The log is short", Tool.Line("size --service-time 5min --servers 400", Example).Error);
        Assert.Contains("only because the log ends", Tool.Line("size --service-time 8s --max-mean-wait 1h", Example).Error);
        Assert.Equal("", Tool.Line(Usual, Example).Error);
    }

    [Fact]
    public void The_plot_and_the_curves_show_every_model()
    {
        var curves = Tool.Json($"{Usual} --curves --window 10min", Example, "--plot", scratch["log.svg"]).GetProperty("curves");
        string drawn = XDocument.Load(scratch["log.svg"]).Root!.Value;
        Assert.All(["Arrivals that wait", "each window", "trace: ", "renewal: ", "poisson: ", "target 95%"], text =>
            Assert.Contains(text, drawn)
        );
        Assert.All(curves.EnumerateObject(), curve =>
        {
            double[] levels = [.. curve.Value.EnumerateArray().Select(row => Math.Round(row.GetProperty("serviceLevel").GetDouble(), 9))];
            Assert.Equal(levels.Order(), levels);
            Assert.InRange(0.95, levels[0], levels[^1]);
        });
    }

    [Theory]
    [InlineData("size --service-time 8s", "Give a target")]
    [InlineData("size --servers 3", "--duration-column")]
    [InlineData("size --servers 0 --service-time 8s", "--servers")]
    [InlineData("size --service-time 8s --max-wait-probability 0", "--max-wait-probability")]
    [InlineData("size --servers 3 --service-time 1e90", "--service-time")]
    [InlineData($"{Usual} --check", "--servers or --roster")]
    [InlineData($"{Usual} --find speedup", "--servers")]
    [InlineData($"{Usual} --servers 3 --find speedup --speedup 2", "not both")]
    [InlineData($"{Usual} --servers-column agents", "--roster")]
    [InlineData($"{Usual} --timeout 5s --waiting-room 3 --method sweep", "a timeout together with a limited waiting room")]
    [InlineData($"{Usual} --timeout 5s --patience 5s", "not both")]
    [InlineData("size --service-time 8s --response-level 99% --response-within 8s", "63.21%")]
    [InlineData("size --duration-column duration_ms --duration-unit ms --response-level 99% --response-within 1s", "even with no wait")]
    [InlineData("size --duration-column duration_ms --servers 3 --service deterministic", "not both")]
    [InlineData($"{Usual} --duration-column duration_ms", "not both")]
    [InlineData($"{Usual} --window 1ms", "--window: That makes")]
    [InlineData($"{Usual} --window 0", "--window")]
    [InlineData($"{Usual} --speedup 0", "--speedup")]
    [InlineData($"{Usual} --ties sometimes", "--ties")]
    public void Bad_options_are_refused(string line, string cause) => Tool.Line(line, Example).IsRefusal(cause);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("time\n2025-03-14 09:00:00\n", "one row")]
    [InlineData("name,city\nfirst,Oslo\nsecond,Lima\n", "--time-column")]
    [InlineData("time\n2025-03-14 09:00:00\n2025-03-14 09:00:01\nsoon\n2025-03-14 09:00:02\n", "soon")]
    public void Bad_logs_are_refused(string text, string cause) => Tool.Line(Usual, scratch.Write("log.csv", text)).IsRefusal(cause);

    private static JsonElement Model(JsonElement result, string name) => result.GetProperty("models").GetProperty(name);

    private static int Servers(JsonElement result) => result.GetProperty("servers").GetInt32();
}
