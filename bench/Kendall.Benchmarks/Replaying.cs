using BenchmarkDotNet.Attributes;
using Kendall.Numerics;

namespace Kendall.Benchmarks;

/// <summary>
/// A replay of a million logged durations at one count, against the same count as a roster, which takes the event engine.
/// </summary>
public class Replaying
{
    private const int Arrivals = 1_000_000;

    private TraceModel model = null!;

    [Params(5, 930)]
    public int Servers { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var random = new RandomStream(1);
        double now = 0,
            load = Servers - (Math.Sqrt(Servers) / 2);
        var times = Enumerable.Range(0, Arrivals).Select(_ => now += random.Exponential());
        model = new() { Trace = ArrivalTrace.FromTimes(times, Enumerable.Range(0, Arrivals).Select(_ => load * random.Exponential())) };
    }

    [Benchmark(Baseline = true)]
    public double AsRoster() => model.SolveRoster([new(0, Servers)]).Measures.MeanWait;

    [Benchmark]
    public double AtOneCount() => model.Solve(Servers).Measures.MeanWait;
}
