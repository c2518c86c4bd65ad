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

    // In M/M/1 the mean wait is λs²/(1 − λs), and with fixed times half of that. Uniform times from 0 have two thirds.
    [Theory]
    [InlineData("--max-mean-wait 1", 1)]
    [InlineData("--service deterministic --max-mean-wait 0.5", 1)]
    [InlineData("--service uniform:min=0:max=1min --max-mean-wait 3", 1.5)]
    [InlineData("--waiting-room 0 --service lognormal:scv=3 --max-block 20%", 0.5)]
    [InlineData("--service deterministic --waiting-room 0 --response-level 10% --response-within 3", 3)]
    [InlineData("--service pareto:shape=1.5 --max-utilization 60%", 1.2)]
    public void The_longest_service_time_is_where_the_formula_meets_the_target(string question, double time)
    {
        var answer = Tool.Json($"staff --find service-time --servers 1 --arrival-rate 0.5 {question}");
        Assert.Equal("exact", answer.GetProperty("exactness").GetString());
        Assert.Equal(time, answer.GetProperty("serviceTime").GetDouble(), 1e-11);
    }

    [Fact]
    public void Classes_keep_their_proportions_in_the_search_for_a_service_time()
    {
        const string Classes = "--class quick:share=50%:service-time=1 --class slow:share=50%:service-time=3";
        var answer = Tool.Json($"staff --find service-time --servers 2 --arrival-rate 1 --max-utilization 50% --effort 0.1 {Classes}");
        double Busy(string name) => answer.GetProperty("classes").GetProperty(name).GetProperty("utilization").GetDouble();
        Assert.Equal(1, answer.GetProperty("serviceTime").GetDouble(), 0.01);
        Assert.Equal(3, Busy("slow") / Busy("quick"), 0.1);
    }

    [Fact]
    public void The_service_time_that_staff_finds_stands_among_its_neighbours() =>
        Assert.Matches(
            @"a service may take up to 1 s on average[\s\S]*\n +0\.9 s .*\n +1 s .*the answer\n +1\.1 s .*misses",
            Tool.Line("staff --find service-time --servers 1 --arrival-rate 0.5 --max-mean-wait 1").Text
        );

    [Theory]
    [InlineData("--arrival-rate 1 --service-time 1", "--service-time: This is what the search finds")]
    [InlineData("--arrival-rate 1 --service-rate 1", "--service-rate: This is what the search finds")]
    [InlineData("--load 0.5", "Leave out --load")]
    [InlineData("--arrival-rate 1 --class a:share=50%:service-time=1 --class b:share=50%", "give every class a service-time, or none")]
    [InlineData("--arrival-rate 1 --volume-error 5%", "the mean wait is infinite")]
    [InlineData("--arrival-rate 1 --service pareto:shape=2", "the mean wait is infinite")]
    [InlineData("--arrival-rate 1 --timeout 0.5", "hold at every service time")]
    public void A_search_for_the_service_time_says_why_it_has_no_answer(string question, string reason) =>
        Tool.Line($"staff --find service-time --servers 1 --max-mean-wait 1 {question}").IsRefusal(reason);

    [Fact]
    public void A_simulated_neighbour_of_an_exact_answer_is_marked() =>
        Assert.Matches(
            @"^You need 1 server\n[\s\S]*\n +1 .*the answer\n +2 .*\(simulated\)\n",
            Tool.Line("staff --arrival-rate 0.5 --service-time 1 --service lognormal:scv=2 --max-mean-wait 2 --effort 0.05").Text
        );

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
