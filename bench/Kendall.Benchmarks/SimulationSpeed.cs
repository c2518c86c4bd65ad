using BenchmarkDotNet.Attributes;
using Kendall.Engines;

namespace Kendall.Benchmarks;

/// <summary>
/// The time for one customer on one core, with the warm-up, both distributions and the laws of waits and responses thrown in. 200 ns is
/// five million customers a second.
/// </summary>
[MemoryDiagnoser]
public class SimulationSpeed
{
    private const int Customers = 2_000_000;

    private readonly QueueModel single = Queue(1, ArrivalLaw.Exponential(0.8)),
        pool = Queue(30, ArrivalLaw.Exponential(28)),
        bursty = Queue(30, ArrivalLaw.Gamma(28, scv: 4)),
        large = Queue(1000, ArrivalLaw.Exponential(250)) with { Batches = BatchLaw.Geometric(4), Patience = 2, WaitingRoom = 200 };

    [Benchmark(Baseline = true, OperationsPerInvoke = Customers)]
    public object OneServer() => OnOneCore(single);

    [Benchmark(OperationsPerInvoke = Customers)]
    public object ThirtyServersWithUnevenGaps() => OnOneCore(bursty);

    [Benchmark(OperationsPerInvoke = Customers)]
    public object ThirtyServersWithLastingBursts() =>
        OnOneCore(pool with { Arrivals = ArrivalLaw.Bursts(20, peak: 3, share: 0.1, length: 2) });

    [Benchmark(OperationsPerInvoke = Customers)]
    public object ThirtyServersWithLognormalService() => OnOneCore(pool with { Service = TimeLaw.Lognormal(1, scv: 2) });

    [Benchmark(OperationsPerInvoke = Customers)]
    public object ThirtyLeastBusyReplicasThatSlowDown() =>
        OnOneCore(pool with { Routing = Routing.LeastBusy, Concurrency = 4, Slowdown = 0.3 });

    [Benchmark(OperationsPerInvoke = Customers)]
    public object ThousandServersWithEveryVariant() => OnOneCore(large);

    [Benchmark(OperationsPerInvoke = Customers)]
    public SimulatedMeasures OneServerOnAllCores() => single.Simulate(Customers);

    private static RunTally[][] OnOneCore(QueueModel model) =>
        [
            .. new RunPlan(model, Customers, longestWarmUp: 10).Legs.Select(
                (leg, seed) => leg.Run(seed, countsStates: true, _ => { }, default)
            ),
        ];

    private static QueueModel Queue(int servers, ArrivalLaw arrivals) =>
        new()
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = 1,
        };
}
