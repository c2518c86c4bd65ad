using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>Patience and batches, and how their cost grows with ten times the places. The loads keep every place in use.</summary>
[MemoryDiagnoser]
public class Variants
{
    private readonly QueueModel impatient = new()
    {
        Servers = 1_000,
        Arrivals = ArrivalLaw.Gamma(1_000, scv: 4),
        ServiceRate = 1,
        Patience = 2,
    };

    private readonly QueueModel batched = new()
    {
        Servers = 200,
        Arrivals = ArrivalLaw.Gamma(19, scv: 2),
        ServiceRate = 1,
        Batches = BatchLaw.Discrete(Enumerable.Range(1, 20), Enumerable.Repeat(1.0, 20)),
    };

    private readonly QueueModel critical = new()
    {
        Servers = 200,
        Arrivals = ArrivalLaw.Gamma(200, scv: 2),
        ServiceRate = 1,
    };

    [Benchmark]
    public QueueMeasures Patience() => impatient.Solve();

    [Benchmark]
    [Arguments(1_000)]
    [Arguments(10_000)]
    [Arguments(100_000)]
    public QueueMeasures Batches(int places) => (batched with { Capacity = places }).Solve();

    [Benchmark]
    [Arguments(1_000)]
    [Arguments(10_000)]
    [Arguments(100_000)]
    public QueueMeasures Capacity(int places) => (critical with { Capacity = places }).Solve();
}
