using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The means of three classes at 1,000 servers, against the same queue without classes.</summary>
public class Priorities
{
    private QueueModel plain = null!,
        ranked = null!;

    [Params("gamma", "lognormal", "gamma, with patience")]
    public string Gaps { get; set; } = "";

    [GlobalSetup]
    public void MakeModels()
    {
        plain = new()
        {
            Servers = 1000,
            Arrivals = Gaps == "lognormal" ? ArrivalLaw.Lognormal(970, scv: 2) : ArrivalLaw.Gamma(970, scv: 2),
            ServiceRate = 1,
            Patience = Gaps.EndsWith("patience", StringComparison.Ordinal) ? 2 : null,
        };
        ranked = plain with { Classes = [new("high", 0.2), new("middle", 0.3), new("low", 0.5)] };
    }

    [Benchmark(Baseline = true)]
    public double Plain() => plain.Solve().MeanWait;

    [Benchmark]
    public double ThreeClasses() => ranked.Solve().Classes.Values.Sum(own => own.MeanWait);
}
