namespace Kendall.Tests.Engines.Simulation;

/// <summary>The queues of these tests, and each simulated measure beside its exact value.</summary>
internal static class Pairs
{
    public static QueueModel Queue(int servers, ArrivalLaw arrivals) =>
        new()
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = 1,
        };

    public static QueueModel Poisson(int servers, double load) => Queue(servers, ArrivalLaw.Exponential(load));

    public static (string Name, Func<SimulatedMeasures, Estimate> Simulated, double Exact)[] Of(QueueModel model)
    {
        var (exact, states) = (model.Solve(), model.SolveDistribution());
        int usual = (int)exact.MeanInSystem;
        return
        [
            ("wait probability", run => run.WaitProbability, exact.WaitProbability),
            ("block probability", run => run.BlockProbability, exact.BlockProbability),
            ("abandon probability", run => run.AbandonProbability, exact.AbandonProbability),
            ("service level", run => run.ServiceLevel(exact.MeanWait), exact.ServiceLevel(exact.MeanWait)),
            ("mean wait", run => run.MeanWait, exact.MeanWait),
            ("deviation", run => run.WaitStandardDeviation, exact.WaitStandardDeviation),
            ("median", run => run.WaitPercentile(0.5), exact.WaitPercentile(0.5)),
            ("95th percentile", run => run.WaitPercentile(0.95), exact.WaitPercentile(0.95)),
            ("time in system", run => run.MeanTimeInSystem, exact.MeanTimeInSystem),
            ("in queue", run => run.MeanInQueue, exact.MeanInQueue),
            ("in system", run => run.MeanInSystem, exact.MeanInSystem),
            ("utilization", run => run.Utilization, exact.Utilization),
            ("throughput", run => run.Throughput, exact.Throughput),
            ("at arrival", run => run.AtArrival(usual), states.AtArrival(usual)),
            ("time average", run => run.TimeAverage(usual), states.TimeAverage(usual)),
        ];
    }

    /// <summary>Asserts that a value is inside twice the interval, or four standard errors, which chance all but never exceeds.</summary>
    public static void AssertAgrees(double exact, Estimate estimate, string name = "") =>
        Assert.True(
            estimate.Contains(exact) || (exact >= (2 * estimate.Low) - estimate.Value && exact <= (2 * estimate.High) - estimate.Value),
            $"{name} is {exact}, but the run gave {estimate}."
        );
}
