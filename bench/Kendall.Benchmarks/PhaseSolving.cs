using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>E2/H2/c at ρ = 0.9: the measures alone, with three percentiles of waits and of responses, and with patience too.</summary>
[MemoryDiagnoser]
public class PhaseSolving
{
    [Params(50, 100, 200)]
    public int Servers { get; set; }

    private QueueModel Model =>
        new()
        {
            Servers = Servers,
            Arrivals = ArrivalLaw.Erlang(0.9 * Servers, k: 2),
            Service = TimeLaw.Hyperexponential(mean: 1, scv: 4),
        };

    [Benchmark(Baseline = true)]
    public QueueMeasures Measures() => Model.Solve();

    [Benchmark]
    public double WithPercentiles() => Percentiles(Model.Solve());

    [Benchmark]
    public double WithPatienceAndPercentiles() => Percentiles((Model with { Patience = 1 }).Solve());

    private static double Percentiles(QueueMeasures measures) =>
        ((double[])[0.5, 0.95, 0.99]).Sum(share => measures.WaitPercentile(share) + measures.ResponsePercentile(share));
}

/// <summary>The servers for a response target at 400 erlangs, with hyperexponential service.</summary>
[MemoryDiagnoser]
public class PhaseStaffing
{
    private readonly QueueModel model = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(200),
        Service = TimeLaw.Hyperexponential(mean: 2, scv: 4),
    };

    [Benchmark]
    public StaffingResult Staff() => model.LeastServers(new() { ResponseLevel = 0.99, ResponseWithin = 30 });
}
