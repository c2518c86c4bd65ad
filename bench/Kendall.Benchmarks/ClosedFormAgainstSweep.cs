using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The paper's experiment by both methods: 30 servers at ρ = 0.96, with the smallest and the largest of its capacities.</summary>
[MemoryDiagnoser]
public class ClosedFormAgainstSweep
{
    private const double Rate = 28.8;

    [Params("deterministic", "exponential", "hyperexp")]
    public string Arrivals { get; set; } = "";

    [Params(400, 1300)]
    public int Capacity { get; set; }

    private QueueModel Model =>
        new()
        {
            Servers = 30,
            ServiceRate = 1,
            Capacity = Capacity,
            Arrivals = Arrivals switch
            {
                "deterministic" => ArrivalLaw.Deterministic(Rate),
                "exponential" => ArrivalLaw.Exponential(Rate),
                _ => ArrivalLaw.Hyperexponential(Rate, scv: 4),
            },
        };

    [Benchmark(Baseline = true)]
    public ClosedFormSolution ClosedForm() => Model.SolveClosedForm();

    [Benchmark]
    public QueueMeasures Sweep() => Model.Solve();
}
