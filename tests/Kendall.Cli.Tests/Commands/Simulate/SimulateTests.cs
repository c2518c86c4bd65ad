using System.Text.Json;
using System.Xml.Linq;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Simulate;

public class SimulateTests
{
    private const string Simulate = "simulate --customers 50000",
        Desk = "--servers 3 --arrival-rate 1/min --service-time 2min";

    [Theory]
    [InlineData($"{Desk} --within 20s --percentiles 80,99.5 --states 4")]
    [InlineData($"{Desk} --batch fixed:size=2 --reject whole --waiting-room 4 --patience 5min --distribution")]
    public void Every_field_of_solve_has_a_value_an_interval_and_its_exact_value(string options)
    {
        JsonElement solved = Tool.Json($"solve {options}"),
            run = Tool.Json($"{Simulate} {options}");
        foreach (var field in solved.EnumerateObject().Where(field => field.Name is not ("model" or "exactness" or "notices")))
        {
            Assert.True(JsonElement.DeepEquals(field.Value, run.GetProperty("exact").GetProperty(field.Name)), field.Name);
            if (field.Name == "sigma")
            {
                Assert.False(run.TryGetProperty("sigma", out _));
                continue;
            }

            double[] values = Numbers(run.GetProperty(field.Name)),
                ends = Numbers(run.GetProperty("intervals").GetProperty(field.Name));
            Assert.Equal((Numbers(field.Value).Length, 2 * values.Length), (values.Length, ends.Length));
            Assert.All(values, (value, i) => Assert.InRange(value, ends[2 * i], ends[(2 * i) + 1]));
        }

        Assert.False(run.TryGetProperty("notes", out _));
    }

    [Fact]
    public void Other_service_has_no_exact_values_and_is_set_beside_exponential_service()
    {
        var run = Tool.Json($"{Simulate} {Desk} --service lognormal:scv=0.01 --compare");
        double exponential = Tool.Json($"solve {Desk}").GetProperty("meanWait").GetDouble();
        Assert.False(run.TryGetProperty("exact", out _));
        Assert.Equal("M/G/3", run.GetProperty("model").GetProperty("notation").GetString());
        Assert.Equal(exponential, run.GetProperty("exponentialService").GetProperty("meanWait").GetDouble());
        Assert.Equal(exponential * 0.505, run.GetProperty("compare").GetProperty("allenCunneen").GetProperty("meanWait").GetDouble(), 1e-9);
        Assert.InRange(run.GetProperty("meanWait").GetDouble() / exponential, 0.45, 0.6);
    }

    [Fact]
    public void A_service_law_with_its_own_scale_needs_no_service_time()
    {
        const string Line = $"{Simulate} --servers 3 --arrival-rate 1/min --service uniform:min=1min:max=3min";
        Assert.Contains("120 s on average, uniform", Tool.Line(Line).Text, StringComparison.Ordinal);

        var rescaled = Tool.Line($"{Line} --service-time 30s");
        Assert.Contains("30 s on average, uniform", rescaled.Text, StringComparison.Ordinal);
        Assert.Contains("rescaled to --service-time", rescaled.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_log_gives_the_gaps()
    {
        using var scratch = new Scratch();
        string log = scratch.Write("log.csv", "time\n2025-03-01T10:00:00\n2025-03-01T10:00:02\n2025-03-01T10:00:04\n");
        var run = Tool.Json($"{Simulate} --servers 1 --service-time 1s --service deterministic --trace", log);
        Assert.Equal(0, run.GetProperty("waitProbability").GetDouble());
        Assert.Equal(0.5, run.GetProperty("utilization").GetDouble(), 1e-9);
    }

    [Fact]
    public void The_seed_picks_the_output()
    {
        static double Wait(int seed) => Tool.Json($"{Simulate} {Desk} --seed {seed}").GetProperty("meanWait").GetDouble();
        Assert.Equal(Wait(5), Wait(5));
        Assert.NotEqual(Wait(5), Wait(6));
    }

    [Fact]
    public void A_short_run_names_a_number_of_customers_that_is_enough()
    {
        var brief = Tool.Line($"simulate {Desk} --customers 500 --format json");
        string advice = $"--customers {brief.Json.GetProperty("customersNeeded")}";
        Assert.Contains(advice, brief.Error, StringComparison.Ordinal);
        Assert.Empty(Tool.Line($"simulate {Desk} {advice}").Error);
    }

    [Theory]
    [InlineData($"{Desk} --service pareto:shape=1.8", "service times have an infinite variance")]
    [InlineData($"{Desk} --service pareto:shape=3", "so heavy a tail")]
    [InlineData($"{Desk} --arrivals pareto:shape=1.8", "gaps have an infinite variance")]
    [InlineData("--servers 30 --arrival-rate 5 --service-time 1", "Too few cases")]
    [InlineData("--servers 1 --arrival-rate 2 --service-time 1 --arrivals lognormal:scv=1 --capacity 60000", "no exact values")]
    public void A_note_says_what_cannot_be_relied_on(string options, string phrase) =>
        Assert.Contains(phrase, Tool.Json($"{Simulate} {options}").GetProperty("notes").ToString(), StringComparison.Ordinal);

    [Theory]
    [InlineData("--servers 2 --arrival-rate 20/min --service uniform:min=1s:max=11s", "overloaded")]
    [InlineData("--servers 2 --arrival-rate 1 --service lognormal:scv=2", "--service-time is missing")]
    [InlineData($"{Desk} --service lognormol:scv=2", "--service:")]
    [InlineData($"{Desk} --customers 5", "--customers:")]
    [InlineData($"{Desk} --seed x", "--seed:")]
    public void A_mistake_is_exit_2(string options, string phrase) => Tool.Line($"simulate {options}").IsRefusal(phrase);

    [Theory]
    [InlineData("", "intervals.meanWait.low", "exact.meanWait")]
    [InlineData("--states 3 --service erlang:k=2", "intervals.timeAverage.high", "exponentialService.atArrival")]
    [InlineData("--states 3 --service erlang:k=2", "intervals.atArrival.low", "exact.timeAverage")]
    public void The_CSV_has_the_intervals_and_the_exact_values(string options, string interval, string exact)
    {
        string[][] rows =
        [
            .. Tool.Line($"{Simulate} {Desk} {options} --format csv").Text.TrimEnd().Split('\n').Select(line => line.Split(',')),
        ];
        Assert.Contains(interval, rows[0]);
        Assert.Contains(exact, rows[0]);
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
    }

    [Fact]
    public void The_chart_names_its_curves()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "Customers present",
            Tool.Line($"{Simulate} {Desk} --distribution --plot", scratch["run.svg"]).Text,
            StringComparison.Ordinal
        );
        string words = XDocument.Load(scratch["run.svg"]).Root!.Value;
        Assert.All(["simulated", "95% interval", "exact"], name => Assert.Contains(name, words, StringComparison.Ordinal));
    }

    private static double[] Numbers(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => [.. element.EnumerateObject().SelectMany(inner => Numbers(inner.Value))],
            JsonValueKind.Array => [.. element.EnumerateArray().SelectMany(Numbers)],
            _ => [element.GetDouble()],
        };
}
