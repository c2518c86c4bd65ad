using System.Text.Json;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Solve;

public class ClosedFormTests
{
    private const string Model = "--servers 3 --arrival-rate 2.5 --service-rate 1 --arrivals erlang:k=2";

    // M/M/1 at ρ = 1/3, where a third wait and p(0,0) is 3/4.
    private const string Thirds = "--servers 1 --arrival-rate 1/3s --service-rate 1 --digits 30";
    private const string Third = "0.333333333333333333333333333333",
        ThreeQuarters = "0.750000000000000000000000000000";

    public static TheoryData<string, int> DigitCases => ReferenceCase.In("digits");

    public static TheoryData<string, int> FiniteCases => ReferenceCase.In("finite");

    public static TheoryData<string, int> MatrixCases => ReferenceCase.In("transitions");

    [Theory]
    [Trait("Category", "Accuracy")]
    [MemberData(nameof(DigitCases))]
    public void Fifty_digits_match(string file, int index)
    {
        var reference = new ReferenceCase(file, index);
        reference.Check(Tool.Json("solve --distribution", reference.Options));
    }

    [Theory]
    [Trait("Category", "Accuracy")]
    [MemberData(nameof(FiniteCases))]
    public void Finite_queues_match_or_are_sent_to_the_sweep(string file, int index) =>
        CheckOrRefused("solve --distribution", new(file, index));

    [Theory]
    [Trait("Category", "Accuracy")]
    [MemberData(nameof(MatrixCases))]
    public void Matrices_match_or_are_sent_to_the_sweep(string file, int index) => CheckOrRefused("matrix", new(file, index));

    [Theory]
    [InlineData("solve", "table", Third)]
    [InlineData("solve", "csv", Third)]
    [InlineData("solve", "json", $"\"waitProbability\": {Third},")]
    [InlineData("solve --states 2", "table", "0.222222222222222222222222222222")]
    [InlineData("solve --states 2", "csv", "\n1,0.222222222222222222222222222222,")]
    [InlineData("matrix --states 2", "table", ThreeQuarters)]
    [InlineData("matrix --states 2", "csv", $"\n0,{ThreeQuarters},")]
    [InlineData("matrix --states 2", "json", ThreeQuarters)]
    public void Every_format_has_the_digits_and_the_working_digits(string command, string format, string expected)
    {
        var outcome = Tool.Line($"{command} {Thirds} --format {format}");
        Assert.Contains(expected, outcome.Text, StringComparison.Ordinal);
        Assert.Matches("workingDigits|working digits", outcome.Output + outcome.Error);
    }

    [Fact]
    public void A_check_is_not_passed_by_rounding_to_few_digits() =>
        Assert.Equal(1, Tool.Line("solve --servers 1 --load 0.54 --service-time 1 --digits 1 --max-wait-probability 52% --check").ExitCode);

    [Fact]
    public void Both_methods_give_the_same_fields()
    {
        foreach (string variant in new[] { "", "--capacity 9" })
        {
            string line = $"solve {Model} {variant} --within 1 --distribution --compare";
            string[] expected = [.. Names(Tool.Json(line)).SkipLast(1), "workingDigits", "notices"];
            Assert.Equal(expected, Names(Tool.Json($"{line} --method closed-form")));
        }

        static string[] Names(JsonElement json) => [.. json.EnumerateObject().Select(field => field.Name)];
    }

    [Fact]
    public void Times_and_percentiles_are_taken_exactly()
    {
        // The wait of M/M/1 exceeds t with the chance ρ·e^(−(1 − ρ)t), so its 99.9th percentile is (3/2)·log(1000/3).
        var json = Tool.Json($"solve {Thirds} --percentiles 99.9 --within 0.1");
        Assert.Equal("8.71371448547104104098809369070", json.GetProperty("waitPercentiles").GetProperty("99.9").GetRawText());
        Assert.Equal("0.688164338322794087423188736118", json.GetProperty("serviceLevel").GetRawText());
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("solve --capacity 30 --distribution --method closed-form")]
    [InlineData("solve --digits 3")]
    [InlineData("matrix --states 9")]
    [InlineData("matrix --states 9 --digits 3")]
    public void Verify_reports_the_difference_and_leaves_the_results_alone(string command)
    {
        var (plain, verified) = (Tool.Json($"{command} {Model}"), Tool.Json($"{command} {Model} --verify"));
        Assert.InRange(verified.GetProperty("verify").GetProperty("largestRelativeDifference").GetDouble(), 1e-17, 1e-13);
        Assert.All(plain.EnumerateObject(), field => Assert.Equal(field.Value.GetRawText(), verified.GetProperty(field.Name).GetRawText()));
        Assert.Contains("largest relative difference", Tool.Line($"{command} {Model} --verify").Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.5", 0.625, 0.25)]
    [InlineData("1e-500", 0, 0)]
    [InlineData("1e-101", 9e-100, 0)]
    [InlineData("1e-101", -1e-200, 1)]
    [InlineData("0", 1e-50, 1)]
    [InlineData("1e-90", 0, 1)]
    [InlineData("0.5", double.NaN, 1)]
    public void Verify_finds_a_wrong_value_at_any_depth(string exact, double swept, double expected)
    {
        var found = new Verification(
            "the sweep",
            [("rows[0][0]", 1), ("only here", 2), ("rows[0][1]", swept)],
            "the closed form",
            [("rows[0][0]", 1), ("rows[0][1]", new RawNumber(exact).Value)]
        ).Data.Entries.ToDictionary(field => field.Name, field => field.Value);
        Assert.Equal(expected, found["largestRelativeDifference"]);
        Assert.Equal(expected > 0 ? "rows[0][1]" : null, found.GetValueOrDefault("at"));
    }

    [Theory]
    [InlineData("solve --digits 0", "--digits", "between 1 and 10,000")]
    [InlineData("solve --method sweep --digits 20", "--digits", "--method closed-form")]
    [InlineData("solve --method exact", "--method", "closed-form")]
    [InlineData("solve --method closed-form --patience 3", "--patience", "sweep")]
    [InlineData("matrix --states 3 --verify --batch fixed:size=2", "--batch", "sweep")]
    [InlineData("solve --method closed-form --capacity 100000", "--method", "the limit is 60 s")]
    [InlineData("solve --digits 1000 --states 2000000", "--method", "the limit is 60 s")]
    [InlineData("matrix --digits 1000 --states 2000", "--method", "1,000 MB")]
    public void Refusals_name_the_option_and_the_way_out(string command, string option, string advice) =>
        Tool.Line($"{command} {Model}").IsRefusal(option, advice);

    private static void CheckOrRefused(string command, ReferenceCase reference)
    {
        var outcome = Tool.Line($"{command} --method closed-form --format json", reference.Options);
        if (reference.Options.Any(word => word.Split(':')[0] is "pareto" or "lognormal" or "weibull"))
        {
            outcome.IsRefusal("--arrivals", "sweep");
        }
        else
        {
            reference.Check(outcome.Json);
        }
    }
}
