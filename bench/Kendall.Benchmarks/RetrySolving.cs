using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The exact chain of retries at 100 servers. The pause is three service times.</summary>
public class RetrySolving
{
    private static readonly Dictionary<string, (double Load, double? Patience, int? Room, double Share)> Queues = new()
    {
        ["no room, all retry"] = (95, null, 0, 1),
        ["room and patience"] = (110, 0.5, 33, 0.7),
        ["patience"] = (100, 1, null, 0.7),
        ["patience, overloaded"] = (110, 1, null, 0.6),
        ["patience, all retry"] = (95, 1, null, 1),
    };

    private QueueModel model = null!;

    public static IEnumerable<string> Names => Queues.Keys;

    [ParamsSource(nameof(Names))]
    public string Queue { get; set; } = "";

    [GlobalSetup]
    public void MakeModel()
    {
        var (load, patience, room, share) = Queues[Queue];
        model = new()
        {
            Servers = 100,
            Arrivals = ArrivalLaw.Exponential(load),
            ServiceRate = 1,
            Patience = patience,
            WaitingRoom = room,
            Retry = new() { Share = share, Pause = TimeLaw.Exponential(3) },
            Method = SolveMethod.Exact,
        };
    }

    [Benchmark]
    public double Measures() => model.Solve().AttemptsPerCustomer;
}
