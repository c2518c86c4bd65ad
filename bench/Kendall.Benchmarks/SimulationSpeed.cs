using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The time for one customer, on one core, with the warm-up thrown in. 200 ns is five million customers a second.</summary>
[MemoryDiagnoser]
public class SimulationSpeed
{
    private const int Customers = 2_000_000;

    private readonly QueueModel single = Queue(1, ArrivalLaw.Exponential(0.8)),
        pool = Queue(30, ArrivalLaw.Exponential(28)),
        bursty = Queue(30, ArrivalLaw.Gamma(28, scv: 4)),
        large = Queue(1000, ArrivalLaw.Exponential(250)) with { Batches = BatchLaw.Geometric(4), Patience = 2, WaitingRoom = 200 };

    [Benchmark(Baseline = true, OperationsPerInvoke = Customers)]
    public SimulatedMeasures OneServer() => single.Simulate(Customers);

    [Benchmark(OperationsPerInvoke = Customers)]
    public SimulatedMeasures ThirtyServersWithBursts() => bursty.Simulate(Customers);

    [Benchmark(OperationsPerInvoke = Customers)]
    public SimulatedMeasures ThirtyServersWithLognormalService() => pool.Simulate(Customers, service: ArrivalLaw.Lognormal(1, scv: 2));

    [Benchmark(OperationsPerInvoke = Customers)]
    public SimulatedMeasures ThousandServersWithEveryVariant() => large.Simulate(Customers);

    private static QueueModel Queue(int servers, ArrivalLaw arrivals) =>
        new()
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = 1,
        };
}
