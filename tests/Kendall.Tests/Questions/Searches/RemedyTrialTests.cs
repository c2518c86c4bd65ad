using Kendall.Questions;

namespace Kendall.Tests.Questions.Searches;

public class RemedyTrialTests
{
    // Twice the work that one server can do, so that after the first few everyone fails.
    private static readonly TraceModel Overloaded = new()
    {
        Trace = ArrivalTrace.FromTimes(Enumerable.Range(0, 5000).Select(time => (double)time), Enumerable.Repeat(2.0, 5000)),
        Deadline = 10,
        Retry = new() { Limit = 1 },
    };

    [Fact]
    public void A_trial_is_given_up_only_once_it_has_failed()
    {
        var token = TestContext.Current.CancellationToken;
        double failure = Overloaded.Solve(1, cancellationToken: token).Measures.FailureProbability;
        Assert.InRange(failure, 0.99, 0.999);
        Assert.Equal(1, new TraceSizing(Overloaded, new()).FailureUpTo(0.1, servers: 1, token));
        Assert.Equal(failure, new TraceSizing(Overloaded, new()).FailureUpTo(0.9999, servers: 1, token));
    }

    [Fact]
    public void A_storm_is_looked_for_only_when_the_notices_are_read()
    {
        var model = Overloaded with { WaitingRoom = 3, Retry = new() { Limit = 1, Pause = TimeLaw.Deterministic(1) }, Deadline = 7.5 };
        var result = model.Solve(1, cancellationToken: TestContext.Current.CancellationToken);
        Assert.False(result.Noticed!.IsValueCreated);
        Assert.Equal(model.Compare(new(), 1, null, TestContext.Current.CancellationToken).Recommended.Notices, result.Notices);
    }
}
