using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Staff;

public class StaffTests
{
    private const string Calls = "--arrival-rate 100/30min --service-time 3min",
        Target = "--service-level 80% --within 20s";

    [Fact]
    public void Staff_shows_the_neighbours_and_names_what_binds()
    {
        string table = Tool.Line($"staff {Calls} {Target} --max-utilization 65%").Text;
        Assert.Contains("You need 16 servers", table, StringComparison.Ordinal);
        Assert.Contains("What binds is --max-utilization", table, StringComparison.Ordinal);
        Assert.Matches(@"\n +15 .*misses --max-utilization\n +16 .*the answer\n +17 ", table);
    }

    [Fact]
    public void The_rate_that_staff_finds_needs_the_servers_that_it_was_given()
    {
        double rate = Tool.Json($"staff --find arrival-rate --servers 14 --service-time 3min {Target}")
            .GetProperty("arrivalRate")
            .GetDouble();
        int Servers(double at) =>
            Tool.Json(FormattableString.Invariant($"staff --arrival-rate {at} --service-time 3min {Target}"))
                .GetProperty("servers")
                .GetInt32();
        Assert.Equal((14, 15), (Servers(rate * (1 - 1e-12)), Servers(rate * (1 + 1e-9))));
    }

    [Fact]
    public void The_room_that_staff_finds_is_the_least()
    {
        // M/M/1/N at ρ = 1/2 blocks 1 in 2^(N+1) − 1, which first falls under 1% at N = 6.
        Assert.Equal(
            5,
            Tool.Json("staff --find waiting-room --servers 1 --arrival-rate 1 --service-rate 2 --max-block 1%")
                .GetProperty("waitingRoom")
                .GetInt32()
        );
    }

    [Fact]
    public void Staff_warns_when_the_target_is_met_by_losing_customers() =>
        Assert.Contains(
            "never served",
            Tool.Line($"staff {Calls} --waiting-room 2 --max-wait-probability 15%").Error,
            StringComparison.Ordinal
        );
}
