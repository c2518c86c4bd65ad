using BenchmarkDotNet.Attributes;
using Kendall.Cli.Input;
using Kendall.Files;
using Kendall.Numerics;

namespace Kendall.Benchmarks;

/// <summary>One exact pass over a log against one lean simulated run of it. The aim is a ratio of at most 20.</summary>
public class TracePass
{
    private const int Servers = 67;
    private const double ServiceTime = 8,
        Within = 1;

    private readonly RandomStream random = new(1);
    private TraceModel model = null!;

    [GlobalSetup]
    public void Read() =>
        model = new()
        {
            Trace = ArrivalTrace.FromTimes(
                ArrivalLog.Read(InputFile.FromPath(TraceLogs.Conversation(), "file"), new(), new(Spread: false)).Times
            ),
            ServiceRate = 1 / ServiceTime,
        };

    /// <summary>One draw and one step of a heap for each arrival, and nothing else.</summary>
    [Benchmark(Baseline = true)]
    public double SimulatedRun()
    {
        var finishes = new TimeHeap();
        while (finishes.Count < Servers)
        {
            finishes.Add(0);
        }

        int inTime = 0;
        foreach (double time in model.Trace.Times)
        {
            double start = Math.Max(time, finishes.Earliest);
            inTime += start - time <= Within ? 1 : 0;
            finishes.ReplaceEarliest(start + (ServiceTime * random.Exponential()));
        }

        return (double)inTime / model.Trace.Count;
    }

    [Benchmark]
    public double ExactPass() => model.Solve(Servers, Within).Measures.ServiceLevel(Within);
}
