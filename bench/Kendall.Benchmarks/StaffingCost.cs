using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The search for the least servers, in units of one solve at its answer.</summary>
public class StaffingCost
{
    private readonly Targets targets = new() { ServiceLevel = 0.95, Within = 0.01 };
    private QueueModel answer = null!;

    [Params(10, 1_000, 100_000)]
    public double Load { get; set; }

    [Params(false, true)]
    public bool WithPatience { get; set; }

    [GlobalSetup]
    public void FindTheAnswer() =>
        answer = new QueueModel
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Gamma(Load, scv: 2),
            ServiceRate = 1,
            Patience = WithPatience ? 1 : null,
        }
            .LeastServers(targets)
            .Model;

    [Benchmark(Baseline = true)]
    public double OneSolve() => answer.Solve().ServiceLevel(targets.Within);

    [Benchmark]
    public StaffingResult Search() => answer.LeastServers(targets);
}
