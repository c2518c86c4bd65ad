using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Input;

/// <summary>Each layout of a source names its own sample and what is in it, so a new source needs no new test.</summary>
public class SourceTests
{
    private static readonly string Folder = Path.Combine(Tool.Root, "src", "Kendall.Files", "Sources");

    public static TheoryData<string, int> Layouts =>
        new(KnownSource.Names.SelectMany(name => Load(name).GetProperty("layouts").EnumerateArray().Select((_, place) => (name, place))));

    [Fact]
    public void No_released_name_is_lost()
    {
        const string Released =
            "nginx apache iis haproxy envoy alb cloudfront postgres mysql "
            + "k6 jmeter locust otel github slurm asterisk prometheus cloudwatch";
        Assert.Empty(Released.Split(' ').Except(KnownSource.Names));
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_sample_is_read_rightly_and_is_known_without_its_name(string name, int place)
    {
        var layout = Load(name).GetProperty("layouts")[place];
        var sample = layout.GetProperty("sample");
        string file = sample.GetProperty("file").GetString()!;

        var read = Tool.Json("inspect --source", name, Sample(file));
        var unnamed = Tool.Run("inspect", Sample(file));

        Assert.All(sample.EnumerateObject().Skip(1), figure =>
            Assert.Equal(figure.Value.GetDouble(), read.GetProperty(figure.Name).GetDouble(), 2e-5 * figure.Value.GetDouble())
        );
        Assert.Equal(layout.TryGetProperty("warns", out var code) ? [code.GetString()] : [], Warnings(read).Select(Code));
        Assert.Equal(!layout.TryGetProperty("common", out _), unnamed.Error.Contains($"--source {name} reads", StringComparison.Ordinal));

        // Typed out, a source's options are those of any options file, and read the same.
        string[] words = [.. read.GetProperty("sourceOptions").EnumerateArray().Select(word => word.GetString()!)];
        Assert.Equal($"{read.GetProperty("rows")}", $"{Tool.Json("inspect", [Sample(file), .. words]).GetProperty("rows")}");
    }

    // The pool had 4 places, and its 300 requests were made to take 192.6 ms on average. The rest is the proxy's own time.
    [Fact]
    public void The_advice_on_a_real_overload_finds_the_true_service_time()
    {
        string[] line = [Sample("nginx-overload.jsonl.gz"), "--source", "nginx"];
        var advice = Warnings(Tool.Json("inspect", line)).Single().GetProperty("try").EnumerateArray().Select(word => word.GetString()!);

        Assert.Equal(0.1926, Tool.Json("inspect", [.. line, .. advice]).GetProperty("serviceTime").GetDouble(), 0.005);
    }

    [Theory]
    [InlineData("size k6.csv --source k6 --servers 2 --service-time 3s", "\"serviceTime\": 3,")]
    [InlineData("size jmeter.jtl --source jmeter --servers 2 --duration-column bytes", "\"serviceTime\": 0.512")]
    [InlineData("inspect k6.csv --source k6 --where metric_name=http_reqs", "\"serviceTime\": 0.001")]
    [InlineData("profile slurm.txt --source slurm --interval 1d --within 1s", "\"abandonProbability\": 0.1")]
    [InlineData("profile haproxy-overload.log --source haproxy --interval 1s", "Only 31 gave up")]
    [InlineData("plan locust.csv --source locust --servers 9 --service-time 1s", "\"serviceTime\": 1,")]
    [InlineData("solve --trace alb.log --source alb --servers 9 --service-time 1s", "\"arrivalCount\": 11")]
    public void Each_command_takes_a_source_and_given_options_win(string line, string field) =>
        Assert.Contains(field, Run($"{line} --format json").Text, StringComparison.Ordinal);

    [Theory]
    [InlineData("size apache.log --source haproxy --servers 2", "does not look like HAProxy's log", "give --source apache")]
    [InlineData("size nginx-untimed.log --source envoy --servers 2", "That takes the default text format", "leave out --source")]
    [InlineData("size apache.log --source nginx --servers 2", "--service-time", "$request_time")]
    [InlineData("size locust.csv --source locust --servers 2", "give it to kendall plan", "Locust")]
    [InlineData("plan iis.log --source iis --servers 2", "give it to kendall size", "IIS")]
    [InlineData("size iis.log --source iis --servers 2 --service deterministic", "--service or --source", "a law of their own")]
    [InlineData("size iis.log --source ngnix --servers 2", "--source", "Did you mean nginx?")]
    [InlineData("inspect otel.jsonl --source otel --stamped-at-end", "--stamped-at-end", "--duration-column")]
    [InlineData("inspect nginx.log apache.log --source nginx", "apache.log is laid out otherwise", "each on its own")]
    [InlineData("inspect asterisk.csv --prefer 15=ANSWERED", "--prefer", "--unique")]
    public void A_source_that_does_not_fit_is_refused(string line, string cause, string remedy) => Run(line).IsRefusal(cause, remedy);

    [Fact]
    public void A_source_is_not_offered_where_its_columns_would_displace_those_that_are_named()
    {
        static JsonElement Note(string line) =>
            Run($"{line} --format json").Json.GetProperty("notices").EnumerateArray().Single(each => Code(each) == "known-source");

        Assert.Equal("haproxy", Note("inspect haproxy-tcp.log").GetProperty("try")[1].GetString());
        Assert.False(Note("inspect haproxy-tcp.log --where 3=db").TryGetProperty("try", out _));
    }

    [Fact]
    public void Series_of_different_jobs_are_not_added_up_in_silence()
    {
        using var scratch = new Scratch();
        string text = File.ReadAllText(Sample("prometheus-rate.json")),
            file = scratch.Write("two.json", text.Replace("api\",\"pod\":\"b", "db\",\"pod\":\"b", StringComparison.Ordinal));

        Tool.Run("inspect", file, "--source", "prometheus").IsRefusal("--where 'result.metric.job=api'");
        Assert.Equal(30, Tool.Json("inspect --source prometheus --where job=api", file).GetProperty("arrivalRate").GetDouble(), 0.1);
    }

    [Fact]
    public void A_counter_without_a_name_is_not_taken_for_a_rate_in_silence()
    {
        using var scratch = new Scratch();
        string text = File.ReadAllText(Sample("prometheus-counter.json")).Replace("__name__", "of", StringComparison.Ordinal);
        string[] line = [scratch.Write("sum.json", text), "--source", "prometheus"];

        var advice = Warnings(Tool.Json("inspect", line)).Single().GetProperty("try").EnumerateArray().Select(word => word.GetString()!);
        var read = Tool.Json("inspect", [.. line, .. advice]);

        Assert.Equal(40, read.GetProperty("arrivalRate").GetDouble(), 1e-9);
        Assert.DoesNotContain("source-caution", read.GetProperty("notices").EnumerateArray().Select(Code));
        Assert.Empty(Warnings(Tool.Json("inspect --volume-as per-second", line)));
    }

    [Fact]
    public void Queues_are_added_up_with_their_servers_and_their_weighed_service_times()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("a.csv", "time,queue,calls,aht,agents\n9:00,A,10,100,2\n9:30,A,5,60,1\n9:00,B,30,200,5\n");

        var row = Tool.Json("inspect --add-up --servers-column agents", file).GetProperty("rows")[0];

        Assert.Equal(["09:00", "40", "175", "7"], row.EnumerateObject().Select(field => $"{field.Value}"));
    }

    [Fact]
    public void A_preferred_row_is_kept_in_a_log_longer_than_the_rows_that_are_held()
    {
        using var scratch = new Scratch();
        var calls = Enumerable.Range(0, 2500).Select(at => $"{at * 7},c{at},no,0\n{at * 7},c{at},{(at % 5 > 0 ? "yes" : "no")},3\n");
        string file = scratch.Write("legs.csv", $"time_s,call,answered,talk_s\n{string.Concat(calls)}");

        var read = Tool.Json("inspect --unique call --prefer answered=yes --duration-column talk_s --abandoned answered=no", file);

        string[] figures = ["arrivalCount", "abandonedCount", "serviceTime"];
        Assert.Equal([2500, 500, 3], figures.Select(name => read.GetProperty(name).GetDouble()));
    }

    [Fact]
    public void A_program_in_CSharp_names_a_source_too()
    {
        var log = ArrivalLog.Read(InputFile.FromPath(Sample("haproxy-overload.log")), new() { Source = "haproxy" });
        Assert.Equal(31, log.GaveUp!.Count(left => left));
    }

    private static JsonElement Load(string name) => JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, $"{name}.json")));

    private static string? Code(JsonElement notice) => notice.GetProperty("code").GetString();

    private static string Sample(string name) => Path.Combine(Folder, "samples", name);

    private static Outcome Run(string line) =>
        Tool.Run([.. Tool.Split(line).Select(word => File.Exists(Sample(word)) ? Sample(word) : word)]);

    private static IEnumerable<JsonElement> Warnings(JsonElement result) =>
        result.GetProperty("notices").EnumerateArray().Where(notice => notice.GetProperty("level").GetString() == "warning");
}
