using System.Globalization;
using System.Xml.Linq;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Solve;

public sealed class SolveTests : IDisposable
{
    private const string Calls = "solve --servers 14 --arrival-rate 100/30min --service-time 3min --within 20s";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_table_speaks_plainly_and_repeats_the_inputs() =>
        Assert.All(["M/M/14", "200/h", "180 s", "17.4% of arrivals wait.", "88.8% start service within 20 s."], phrase =>
            Assert.Contains(phrase, Tool.Line(Calls).Text)
        );

    [Fact]
    public void Fields_that_do_not_apply_are_left_out()
    {
        var plain = Tool.Json("solve --servers 3 --arrival-rate 2 --service-time 1 --arrivals pareto:shape=1.5 --compare");
        Assert.All(["serviceLevel", "blockProbability", "abandonProbability", "atArrival"], field =>
            Assert.False(plain.TryGetProperty(field, out _))
        );
        Assert.False(plain.GetProperty("model").TryGetProperty("scv", out _));
        Assert.False(plain.GetProperty("compare").GetProperty("allenCunneen").TryGetProperty("meanWait", out _));
        Assert.False(Tool.Json($"{Calls} --capacity 20").TryGetProperty("sigma", out _));
    }

    [Theory]
    [InlineData("--arrivals gamma:cv=2 --arrival-rate 2", "--arrivals gamma:shape=0.25 --arrival-rate 120/min")]
    [InlineData("--arrivals gamma:shape=inf --arrival-rate 2", "--arrivals discrete:values=500ms:weights=1")]
    [InlineData("--arrivals uniform:min=0.25:max=0.75", "--arrivals uniform:min=1:max=3 --arrival-rate 2")]
    [InlineData("--arrivals erlang:k=2 --arrival-rate 2", "--arrivals phase:start=1,0:generator=-4,4,0,-4")]
    [InlineData("--arrivals Poisson --arrival-rate 2 --waiting-room 4", "--arrivals hyperexp:weights=3,1:rates=2,2 --capacity 7")]
    public void Two_ways_to_write_a_queue_give_one_result(string one, string other)
    {
        double Wait(string options) => Tool.Json($"solve --servers 3 --service-time 1 {options}").GetProperty("meanWait").GetDouble();
        Assert.Equal(1, Wait(one) / Wait(other), 1e-13);
    }

    [Fact]
    public void The_comparison_gives_Erlang_C_and_its_error()
    {
        var bursty = Tool.Json($"{Calls} --arrivals gamma:scv=3 --compare");
        double erlang = Tool.Json(Calls).GetProperty("meanWait").GetDouble(),
            exact = bursty.GetProperty("meanWait").GetDouble();
        var compared = bursty.GetProperty("compare");
        Assert.Equal(2 * erlang, compared.GetProperty("allenCunneen").GetProperty("meanWait").GetDouble(), 1e-12);
        Assert.Equal(
            (erlang / exact) - 1,
            compared.GetProperty("erlangC").GetProperty("relativeError").GetProperty("meanWait").GetDouble(),
            1e-12
        );
    }

    [Fact]
    public void Csv_holds_the_measures_or_the_distributions()
    {
        string[][] Cells(string line) => [.. Tool.Line($"{line} --format csv").Text.TrimEnd().Split('\n').Select(row => row.Split(','))];
        string[][] measures = Cells(Calls);
        Assert.Equal(
            Tool.Json(Calls).GetProperty("waitPercentiles").GetProperty("95").GetRawText(),
            measures[1][Array.IndexOf(measures[0], "waitPercentiles.95")]
        );
        string[][] states = Cells("solve --servers 1 --arrival-rate 1 --service-rate 2 --states 1");
        Assert.Equal(["state", "atArrival", "timeAverage"], states[0]);
        Assert.Equal(
            [0, 0.5, 0.5, 1, 0.25, 0.25],
            states.Skip(1).SelectMany(row => row).Select(cell => Math.Round(double.Parse(cell, CultureInfo.InvariantCulture), 14))
        );
    }

    [Theory]
    [InlineData(Calls, "found by arrivals")]
    [InlineData("matrix --servers 3 --arrival-rate 2 --service-time 1 --states 500", "probability")]
    [InlineData("staff --arrival-rate 2 --service-time 1 --max-mean-wait 100ms", "target 0.1 s")]
    [InlineData(
        "sweep --vary servers=1..6 --vary arrivals=exponential,deterministic --arrival-rate 2 --service-time 1 --max-wait-probability 20%",
        "target 20%"
    )]
    public void A_plot_is_an_SVG_with_its_labels(string line, string label)
    {
        Assert.Equal(0, Tool.Line(line, "--plot", scratch["chart.svg"]).ExitCode);
        Assert.Contains(label, XDocument.Load(scratch["chart.svg"]).Root!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void An_output_file_takes_its_form_from_its_name()
    {
        Assert.Empty(Tool.Line(Calls, "--output", scratch["result.json"]).Text);
        Assert.Equal(Tool.Line($"{Calls} --format json").Text, File.ReadAllText(scratch["result.json"]));
    }

    [Fact]
    public void A_failure_leaves_existing_files_as_they_were()
    {
        // The measures can be had, but the distribution for the plot cannot.
        string kept = scratch.Write("kept.txt", "precious");
        Tool.Line("solve --servers 1e7 --arrival-rate 9.9e6 --service-time 1", "--output", kept, "--plot", scratch["new.svg"])
            .IsRefusal("--servers");
        Assert.Equal([kept], Directory.GetFiles(scratch.Folder));
        Assert.Equal("precious", File.ReadAllText(kept));
    }

    [Fact]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        string log = scratch.Write("log.csv", "time\n2024-01-01T00:00:00\n2024-01-01T00:00:03\n2024-01-01T00:00:04\n");
        File.CreateSymbolicLink(scratch["link.csv"], log);
        Tool.Line("solve --servers 3 --service-time 1", "--trace", log, "--output", scratch["link.csv"])
            .IsRefusal("--output", "overwritten");
        var solved = Tool.Line("solve --servers 3 --service-time 1 --format json", "--trace", log);
        Assert.Equal(0.5, solved.Json.GetProperty("throughput").GetDouble());
        Assert.Contains("kendall size", solved.Error, StringComparison.Ordinal);
    }
}
