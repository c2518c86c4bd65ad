using BenchmarkDotNet.Attributes;
using Kendall.Numerics;

namespace Kendall.Benchmarks;

/// <summary>
/// A replay of a million durations on 100 servers that react, against a plain one. Divide each ratio by the tries that are printed.
/// </summary>
public class ReactingReplays
{
    private const int Arrivals = 1_000_000,
        Servers = 100;

    private static readonly RetryPolicy Twice = new() { Limit = 2, Pause = TimeLaw.Deterministic(1) };

    private TraceModel model = null!;
    private double tries;

    [GlobalSetup]
    public void Draw()
    {
        var random = new RandomStream(1);
        double now = 0;
        var times = Enumerable.Range(0, Arrivals).Select(_ => now += random.Exponential() / 80);
        model = new() { Trace = ArrivalTrace.FromTimes(times, Enumerable.Range(0, Arrivals).Select(_ => random.Exponential())) };
    }

    [GlobalCleanup]
    public void PrintTries() => Console.WriteLine($"// Tries for each customer: {tries:F3}");

    [Benchmark(Baseline = true)]
    public double Plain() => Replay(model);

    [Benchmark]
    public double LateWorkFinished() => Replay(model with { Deadline = 5, Retry = Twice });

    [Benchmark]
    public double LateWorkDropped() => Replay(model with { Deadline = 5, LateWork = LateWork.Drop, Retry = Twice });

    [Benchmark]
    public double Autoscaled() => Replay(model with { Autoscaler = new(0.8) { StartUp = 30 } });

    [Benchmark]
    public double Storm() => Replay(model with { Deadline = 2, Retry = Twice });

    /// <summary>Most of this is the further replays that try its remedies.</summary>
    [Benchmark]
    public int StormWithRemedies() => Solve(model with { Deadline = 2, Retry = Twice }).Notices.Count;

    private double Replay(TraceModel replayed) => Solve(replayed).Measures.FailureProbability;

    private TraceResult Solve(TraceModel replayed)
    {
        var result = replayed.Solve(Servers);
        tries = result.Measures.AttemptsPerCustomer;
        return result;
    }
}
