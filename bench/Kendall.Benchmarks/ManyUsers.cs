using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>A million users who would keep 9,901 servers busy, on far too few, somewhat too few and enough.</summary>
public class ManyUsers
{
    [Params(10, 9000, 10_000)]
    public int Servers { get; set; }

    private QueueModel Model => new() { Servers = Servers, Arrivals = ArrivalLaw.Population(1_000_000, 100), ServiceRate = 1 };

    [Benchmark]
    public double Means() => Model.Solve().MeanWait;

    [Benchmark]
    public double WithThreePercentiles()
    {
        var measures = Model.Solve();
        return measures.WaitPercentile(0.5) + measures.WaitPercentile(0.95) + measures.WaitPercentile(0.99);
    }
}
