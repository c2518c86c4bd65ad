using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The laws with no short formula, at 1,000 servers and ρ = 0.95. The law is built inside the timing.</summary>
public class SlowLaws
{
    private const double Rate = 950;

    private readonly double[] gaps = [.. Enumerable.Range(0, 20_000).Select(i => -Math.Log((i + 0.5) / 20_000) / Rate)];

    [Params("lognormal", "weibull", "pareto", "samples")]
    public string Law { get; set; } = "";

    private QueueModel Model =>
        new()
        {
            Servers = 1_000,
            ServiceRate = 1,
            Arrivals = Law switch
            {
                "lognormal" => ArrivalLaw.Lognormal(Rate, scv: 2),
                "weibull" => ArrivalLaw.Weibull(Rate, shape: 0.6),
                "pareto" => ArrivalLaw.Pareto(Rate, shape: 2.5),
                _ => ArrivalLaw.FromSamples(gaps),
            },
        };

    [Benchmark]
    public QueueMeasures Measures() => Model.Solve();

    [Benchmark]
    public StateDistribution Distribution() => Model.SolveDistribution();
}
