using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Kendall.Cli.Input;
using Kendall.Files;

namespace Kendall.Benchmarks;

/// <summary>
/// The whole of <c>kendall size</c> in a new process, compilation included, against only reading its log. The aims are 1 s for the
/// conversation log, and 15 s for a million rows, which need about 100 servers. Time and memory should grow in step with the rows.
/// </summary>
[MemoryDiagnoser]
[SimpleJob(RunStrategy.ColdStart, launchCount: 3, iterationCount: 1)]
public class TraceCommand
{
    private string path = "";

    /// <summary>0 stands for the conversation log.</summary>
    [Params(0, 1_000_000, 10_000_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write() => path = Rows == 0 ? TraceLogs.Conversation() : TraceLogs.MadeUp(Rows, rate: 9, period: 86_400);

    [Benchmark(Baseline = true)]
    public IReadOnlyList<double> ReadLog() => ArrivalLog.Read(InputFile.FromPath(path, "file"), new(), new(Spread: false)).Times;

    [Benchmark]
    public void Size()
    {
        using var error = new StringWriter();
        if (
            Cli.Terminal.CommandLine.Run(
                ["size", path, "--service-time", "8s", "--service-level", "95%", "--within", "1s"],
                new(Stream.Null, error)
            ) != 0
        )
        {
            throw new InvalidOperationException(error.ToString());
        }
    }
}
