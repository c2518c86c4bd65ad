using Kendall.Engines;

namespace Kendall.Tests.Engines.Simulation;

public class RunTests
{
    private static readonly QueueModel Model = Pairs.Poisson(3, 2) with { Patience = 4 };

    [Fact]
    public void The_seed_alone_decides_the_result()
    {
        var waits = ParallelEnumerable.Range(0, 6).Select(i => Model.Simulate(10_000, seed: i % 2).MeanWait);
        Assert.Equal([3, 3], waits.ToList().CountBy(wait => wait).Select(group => group.Value));
    }

    [Fact]
    public void Legs_on_many_cores_give_what_they_give_one_after_the_other()
    {
        var (plan, token) = (new RunPlan(Model, 130_000, longestWarmUp: 1), TestContext.Current.CancellationToken);
        var together = SteadyRun.Of(plan, seed: 3, countsStates: false, progress: null, token);
        var inTurn = plan.Legs.SelectMany((leg, index) => leg.Run(SteadyRun.SeedOf(3, index), countsStates: false, _ => { }, token));
        Assert.Equal(4, plan.Legs.Length);
        Assert.Equal(inTurn.Select(tally => tally.Waiting), together.Select(piece => piece.Tally.Waiting));
        Assert.Equal(plan.Slices, together.DistinctBy(piece => piece.Tally.Waiting).Count());
    }

    [Fact]
    public void Memory_does_not_grow_with_the_customers()
    {
        static long Allocated(long customers)
        {
            var leg = new RunPlan(Model, customers, longestWarmUp: 1).Legs[0] with { Customers = customers, Slices = RunPlan.MostSlices };
            long before = GC.GetAllocatedBytesForCurrentThread();
            leg.Run(seed: 1, countsStates: true, _ => { }, TestContext.Current.CancellationToken);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(2_000_000), 0, 2 * Allocated(200_000));
    }

    [Fact]
    public void Progress_rises_to_the_end()
    {
        List<double> shares = [];
        Model.Simulate(10_000, progress: new Watcher(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Assert.True(shares is [< 0.1, .., 1]);
    }

    [Fact]
    public void The_longest_run_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Model.Simulate(2_000_000_000, progress: new Watcher(_ => source.Cancel()), cancellationToken: source.Token)
        );
    }

    [Theory]
    [InlineData(2, null, 1_000, "overloaded")]
    [InlineData(2, 500_000_000, 1_000, "customers at once")]
    [InlineData(0.5, null, 99, "between 100 and")]
    [InlineData(0.5, null, 2_000_000_001, "between 100 and")]
    public void What_cannot_be_simulated_is_refused(double load, int? capacity, long customers, string reason)
    {
        var model = Pairs.Poisson(1, load) with { Capacity = capacity };
        Assert.Contains(reason, Assert.ThrowsAny<ArgumentException>(() => model.Simulate(customers)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_in_which_nobody_is_served_is_refused()
    {
        var model = Pairs.Poisson(1, 10_000) with { WaitingRoom = 0 };
        Assert.Equal("customers", Assert.ThrowsAny<ArgumentException>(() => model.Simulate(100)).ParamName);
    }

    private sealed class Watcher(Action<double> see) : IProgress<double>
    {
        public void Report(double value) => see(value);
    }
}
