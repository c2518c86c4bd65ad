using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Input.Options;

public class PhaseInputTests
{
    private const string Solve = "solve --servers 5 --arrival-rate 3 --service-rate 1";

    [Theory]
    [InlineData("map:d0=-2,1,1,-2:d1=2,0,0,1", "Row 1 of d0 and d1 together sums to 1")]
    [InlineData("map:d0=-2,0,0,-1:d1=2,0,0,1", "never meet: phase 1 never leads to phase 2")]
    [InlineData("map:d0=-2,1,0,-1:d1=1,0,0,1", "never meet: phase 2 never leads to phase 1")]
    [InlineData("map:d0=-1,1,1,-1:d1=0,0,0,0", "The rate of arrivals that d1 gives")]
    [InlineData("map:d0=-1,1,1:d1=0,0,0", "square matrices of one size")]
    [InlineData("map:d0=-1,-1,1,-2:d1=2,0,0,1", "off its diagonal")]
    [InlineData("map:d0=-2,1,1,-2", "needs d1")]
    [InlineData("bursts:peak=20:share=0.1:length=3", "the peak can be up to 10")]
    [InlineData("bursts:peak=-2:share=0.1:length=3", "The peak of bursts")]
    [InlineData("bursts:peak=1:share=1:length=3", "above 0 and below 1")]
    [InlineData("bursts:peak=2:share=0:length=3", "above 0 and below 1")]
    [InlineData("bursts:peak=2:share=0.1:length=0", "The length of a burst")]
    [InlineData("bursts:peak=2:share=0.1", "needs length")]
    [InlineData("bursts:peak=1.5:share=0.1:length=1e100", "more than 1e100 mean gaps")]
    public void Bad_arrivals_are_refused_with_their_cause(string law, string cause) =>
        Tool.Line(Solve, "--arrivals", law).IsRefusal("--arrivals", cause);

    [Theory]
    [InlineData("pareto:shape=1", "no mean")]
    [InlineData("phase:start=1,0:generator=-1,1,1,-1", "never be left")]
    public void A_service_with_no_mean_is_refused(string law, string cause) =>
        Tool.Line(Solve, "--service", law).IsRefusal("--service", cause);

    // The mixture needs the mean wait of the served from each of its parts.
    [Fact]
    public void An_error_in_the_volume_keeps_service_with_phases_exact()
    {
        const string Uncertain = $"{Solve} --waiting-room 2 --volume-error 10%";
        var disguised = Tool.Json(Uncertain, "--service", "phase:start=1,0:generator=-10001,10000,2,-3");
        double expected = Tool.Json(Uncertain).GetProperty("waitStandardDeviation").GetDouble();
        Assert.Equal("exact", disguised.GetProperty("exactness").GetString());
        Assert.Equal(expected, disguised.GetProperty("waitStandardDeviation").GetDouble(), 1e-11);
    }

    [Fact]
    public void A_queue_that_outgrows_the_reduction_is_refused() =>
        Tool.Line(Solve, "--arrivals", "bursts:peak=2:share=0.1:length=1e90").IsRefusal("--servers", "can grow past");
}
