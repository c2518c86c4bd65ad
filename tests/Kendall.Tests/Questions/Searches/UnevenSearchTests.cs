using Kendall.Engines;
using Kendall.Questions;

namespace Kendall.Tests.Questions.Searches;

/// <summary>Where retries can tip a pool over, one more server or a little less load can do worse.</summary>
public class UnevenSearchTests
{
    private static readonly Goal[] Goals = new Targets { MaxFailureProbability = 0.01 }.Goals;

    private static readonly QueueModel Rules = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(8),
        ServiceRate = 1,
        Deadline = 5,
        Retry = new() { Limit = 2 },
    };

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(13)]
    [InlineData(40)]
    public void A_count_that_was_only_lucky_is_passed_over(int start)
    {
        CountSearch search = new((count, _) => [new Delivered(Outcome(tips: count is < 10 or 12 or 15))], Goals, Rules, default)
        {
            Least = 1,
            Most = 100,
        };
        Assert.Equal(16, search.Find(_ => (start, 1)));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.98)]
    [InlineData(5)]
    public void So_is_a_load(double start)
    {
        static QueueMeasures At(double load) => Outcome(tips: load is > 1 or (> 0.9 and < 0.97));
        FactorSearch<QueueMeasures> search = new(At, (got, goal) => goal.Judge(got), Goals, TestContext.Current.CancellationToken)
        {
            Range = (1e-3, 1e3),
            Humps = (1e-3, 1e3),
            Features = Rules.Features,
            Tolerance = 1e-3,
            IsUneven = true,
        };
        Assert.InRange(search.Find(start), 0.89, 0.9);
    }

    private static QueueMeasures Outcome(bool tips) => new((_, _) => double.NaN) { FailureProbability = tips ? 0.9 : 0.001 };
}
