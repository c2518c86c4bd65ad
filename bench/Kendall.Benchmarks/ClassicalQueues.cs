using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>Classical queues at 95% load: the means, a service level, and the 99th percentiles of wait and response.</summary>
public class ClassicalQueues
{
    private readonly double load = 0.95;
    private readonly double[] samples =
    [
        .. Enumerable.Range(0, 10_000).Select(place => Math.Pow(-Math.Log((place + 0.5) / 10_000), 1.5)),
    ];

    [Benchmark]
    [Arguments(100)]
    [Arguments(1000)]
    public double FixedTimes(int servers) => Solve(servers, TimeLaw.Deterministic(1));

    // A law keeps its transform, so each solve here gets a new one.
    [Benchmark]
    public double OneServerLognormal() => Solve(1, TimeLaw.Lognormal(1, scv: 4));

    [Benchmark]
    public double OneServerSamples() => Solve(1, TimeLaw.FromSamples(samples).WithMean(1));

    private double Solve(int servers, TimeLaw service)
    {
        var measures = new QueueModel { Servers = servers, Arrivals = ArrivalLaw.Exponential(load * servers), Service = service }.Solve();
        return measures.MeanWait + measures.ServiceLevel(0.1) + measures.WaitPercentile(0.99) + measures.ResponsePercentile(0.99);
    }
}
