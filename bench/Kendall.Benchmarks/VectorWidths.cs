using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;

namespace Kendall.Benchmarks;

/// <summary>The bursty distribution at 1,000 servers, with the runtime held to each vector width in turn.</summary>
[Config(typeof(Widths))]
public class VectorWidths
{
    private readonly QueueModel model = new()
    {
        Servers = 1_000,
        Arrivals = ArrivalLaw.Gamma(950, scv: 4),
        ServiceRate = 1,
    };

    [Benchmark]
    public StateDistribution Distribution() => model.SolveDistribution();

    private sealed class Widths : ManualConfig
    {
        public Widths()
        {
            AddJob(Job.Default.WithId("widest").AsBaseline());
            AddJob(Job.Default.WithId("256 bits").WithEnvironmentVariable("DOTNET_EnableAVX512", "0"));
            AddJob(Job.Default.WithId("128 bits").WithEnvironmentVariable("DOTNET_EnableAVX2", "0"));
            AddJob(Job.Default.WithId("scalar").WithEnvironmentVariable("DOTNET_EnableHWIntrinsic", "0"));
        }
    }
}
