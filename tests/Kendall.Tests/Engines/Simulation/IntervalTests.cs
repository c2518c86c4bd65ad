using Kendall.Tests.Engines.ClosedForm;

namespace Kendall.Tests.Engines.Simulation;

public class IntervalTests
{
    private const int Seeds = 100;

    private static readonly Dictionary<string, QueueModel> Models = new()
    {
        ["one server"] = Pairs.Poisson(1, 0.65),
        ["bursts that give up"] = Pairs.Queue(6, ArrivalLaw.Hyperexponential(7, scv: 3)) with { Patience = 2 },
        ["whole batches"] = Pairs.Queue(4, ArrivalLaw.Deterministic(1.5)) with
        {
            Batches = BatchLaw.Geometric(3),
            Capacity = 12,
            Rejection = Rejection.Whole,
        },
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Intervals_hold_the_exact_value_95_times_in_100_and_are_not_much_wider_than_that_takes(string name)
    {
        var model = Models[name];
        var runs = Runs(model, model.Simulate(100).CustomersNeeded);
        List<double> coverages = [];
        foreach (var (measure, simulated, exact) in Pairs.Of(model).Where(pair => pair.Exact > 0))
        {
            Estimate[] estimates = [.. runs.Select(simulated)];
            double error = Math.Sqrt(estimates.Average(estimate => Math.Pow(estimate.Value - exact, 2)));
            double halfWidth = estimates.Select(estimate => estimate.High - estimate.Low).Order().ElementAt(Seeds / 2) / 2;
            coverages.Add(estimates.Average(estimate => estimate.Contains(exact) ? 1.0 : 0));
            Assert.True(coverages[^1] >= 0.87, $"The intervals of {measure} held in {coverages[^1]:P0} of the runs.");
            Assert.True(halfWidth < 2.8 * error, $"The median interval of {measure} reaches {halfWidth / error:F1} standard errors.");
        }

        Assert.InRange(coverages.Average(), 0.925, 0.98);
    }

    [Fact]
    public void Intervals_hold_where_a_run_sees_a_handful_of_waits_or_none()
    {
        var model = Pairs.Poisson(20, 8);
        var runs = Runs(model, 5_000);
        Assert.Contains(runs, run => run.WaitProbability.Value == 0);
        Assert.Contains(runs, run => run.WaitProbability.Value > 0);
        Assert.All(Pairs.Of(model), pair => Assert.True(runs.Count(run => pair.Simulated(run).Contains(pair.Exact)) >= 87, pair.Name));
    }

    [Fact]
    public void Intervals_hold_where_the_volume_is_often_near_full_load()
    {
        var model = Pairs.Poisson(5, 4.7) with { VolumeError = 0.05 };
        double exact = model.Solve(TestContext.Current.CancellationToken).ServiceLevel(within: 50);
        Assert.InRange(
            Enumerable.Range(0, 20).Count(seed => model.Simulate(100_000, seed).ServiceLevel(within: 50).Contains(exact)),
            16,
            20
        );
    }

    [Fact]
    public void Only_what_cannot_happen_has_an_interval_of_no_width()
    {
        var unseen = (Pairs.Poisson(40, 2) with { Capacity = 50, Patience = 1 }).Simulate(10_000);
        Estimate[] possible =
        [
            unseen.WaitProbability,
            unseen.BlockProbability,
            unseen.AbandonProbability,
            unseen.MeanWait,
            unseen.MeanInQueue,
            unseen.WaitStandardDeviation,
            unseen.WaitPercentile(0.999999),
            unseen.AtArrival(50),
            unseen.TimeAverage(50),
        ];
        Assert.All(possible, estimate => Assert.True(estimate is { Value: 0, High: > 0 }, $"{estimate}"));
        Assert.True(unseen.ServiceLevel(1) is { Value: 1, Low: < 1 });

        var noRoom = (Pairs.Poisson(2, 2) with { WaitingRoom = 0 }).Simulate(10_000);
        Assert.All([noRoom.WaitProbability, noRoom.AbandonProbability, noRoom.MeanWait, noRoom.AtArrival(3)], estimate =>
            Assert.Equal(default, estimate)
        );
    }

    [Theory]
    [InlineData(20_000, 10_000, null)]
    [InlineData(10, 12, 10_000)]
    public void The_warm_up_fills_a_large_pool_or_a_large_room(int servers, double load, int? capacity)
    {
        var model = Pairs.Poisson(servers, load) with { Capacity = capacity };
        Assert.Equal(1, model.Simulate(1_000).MeanInSystem.Value / model.Solve().MeanInSystem, 0.04);
    }

    private static SimulatedMeasures[] Runs(QueueModel model, long customers) =>
        [.. Enumerable.Range(0, Seeds).Select(seed => model.Simulate(customers, seed))];
}
