using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Plan;

public class PlanGridTests
{
    [Fact]
    public void A_grid_comes_back_as_rows_that_can_be_planned_again_and_a_guess_stands_under_the_headline()
    {
        const string Plan = "plan --max-utilization 80% --service-time 3min";
        using var scratch = new Scratch();
        string grid = scratch.Write("grid.csv", "\uFEFFTime,3/3/2025,3/4/2025\n08:00,10,20\n08:30,30,40\n");

        string text = Tool.Line(Plan, grid, "--output", scratch["plan.csv"]).Text;

        Assert.Contains("were read month first", text.Split('\n')[1]);
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(scratch["plan.csv"])[..3]);
        Assert.StartsWith("2025-03-03 08:30,30,4,", File.ReadAllLines(scratch["plan.csv"])[2]);
        Assert.Equal(
            Tool.Json(Plan, grid).GetProperty("totals").GetRawText(),
            Tool.Json(Plan, scratch["plan.csv"]).GetProperty("totals").GetRawText()
        );
    }
}
