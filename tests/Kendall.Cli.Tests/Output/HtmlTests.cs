using System.Text.RegularExpressions;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Output;

public partial class HtmlTests
{
    private const string Queue = "--arrival-rate 100/30min --service-time 3min --within 20s";

    [Theory]
    [InlineData($"solve --servers 14 {Queue}")]
    [InlineData($"staff --service-level 80% {Queue}")]
    [InlineData($"sweep --vary servers=11..14 {Queue}")]
    [InlineData($"simulate --servers 14 --customers 2000 {Queue}")]
    [InlineData("matrix --servers 2 --arrival-rate 1 --service-rate 1 --states 3")]
    public void A_report_has_the_answer_the_charts_and_the_inputs_and_needs_no_other_file(string line)
    {
        using var scratch = new Scratch();
        string printed = Tool.Line(line, "--output", scratch["report.html"]).Text,
            page = File.ReadAllText(scratch["report.html"]);

        Assert.Contains($"<h1>{printed.Split('\n')[0]}</h1>", page, StringComparison.Ordinal);
        Assert.Contains("<svg viewBox=", page, StringComparison.Ordinal);
        Assert.Contains("<dt>--arrival-rate</dt>", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("""<script|<link|src=|href="(?!data:)|url\((?!#panel)""", page);
        string[] ids = [.. Id().Matches(page).Select(match => match.Value)];
        Assert.Equal(ids.Distinct(), ids);
    }

    [Fact]
    public void Text_from_a_file_stays_text_and_a_warning_stands_under_the_headline()
    {
        using var scratch = new Scratch();
        string forecast = scratch.Write(
            OperatingSystem.IsWindows() ? "b.csv" : "<b>.csv",
            "time,calls <img>\n<script>a</script>,100\n</svg><i>,4000\n"
        );
        var outcome = Tool.Line(
            "plan --interval 30min --service-time 20min --service-level 80% --within 20s --format json",
            forecast,
            "--output",
            scratch["report.html"]
        );
        string page = File.ReadAllText(scratch["report.html"]);

        Assert.Equal(2, outcome.Json.GetProperty("rows").GetArrayLength());
        Assert.Contains("&lt;script&gt;a&lt;/script&gt;", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<(script|img|b|i)\\b", page);
        Assert.Matches("</h1>\n<p class=warning>", page);
    }

    [GeneratedRegex(" id=\"[^\"]*")]
    private static partial Regex Id();
}
