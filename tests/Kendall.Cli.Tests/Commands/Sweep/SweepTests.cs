using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Sweep;

public class SweepTests
{
    private const string Calls = "--arrival-rate 100/30min --service-time 3min",
        Target = "--service-level 80% --within 20s";

    [Fact]
    public void An_overloaded_row_does_not_stop_a_sweep()
    {
        var rows = Rows($"sweep --vary servers=9..14 {Calls} --within 20s");
        Assert.Equal([false, false, true, true, true, true], rows.Select(row => row.GetProperty("stable").GetBoolean()));
        Assert.Equal(
            Tool.Json($"solve --servers 14 {Calls} --within 20s").GetProperty("serviceLevel").GetDouble(),
            rows[^1].GetProperty("serviceLevel").GetDouble()
        );
    }

    [Fact]
    public void With_targets_and_no_servers_each_row_is_staffed()
    {
        var rows = Rows(
            "sweep --vary arrival-rate=4/s..5/s..0.5/s --vary arrivals.scv=0,1,4 --service-time 8s --service-level 95% --within 1s"
        );
        Assert.Equal([4, 4, 4, 4.5, 4.5, 4.5, 5, 5, 5], rows.Select(row => row.GetProperty("arrivalRate").GetDouble()));
        Assert.Equal([46, 49, 56], rows[6..].Select(row => row.GetProperty("servers").GetInt32()));
    }

    [Fact]
    public void A_range_reaches_its_end() =>
        Assert.Equal(
            [0.1, 0.2, 0.3],
            Rows($"sweep --vary within=0.1..0.3..0.1 --servers 14 {Calls}").Select(row => row.GetProperty("within").GetDouble())
        );

    private static JsonElement[] Rows(string line) => [.. Tool.Json(line).GetProperty("rows").EnumerateArray()];
}
