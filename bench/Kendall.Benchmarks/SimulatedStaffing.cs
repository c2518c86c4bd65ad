using BenchmarkDotNet.Attributes;

namespace Kendall.Benchmarks;

/// <summary>The search by simulation, on the cores that there are. At up to 100 servers it should take under 3 s.</summary>
[SimpleJob(warmupCount: 1, iterationCount: 5)]
public class SimulatedStaffing
{
    private readonly QueueModel small = Queue(10, TimeLaw.Deterministic(1)) with { Method = SolveMethod.Simulation },
        large = Queue(90, TimeLaw.Lognormal(1, scv: 2));

    [Benchmark]
    public StaffingResult TwelveServers() => small.LeastServers(new() { MaxMeanWait = 0.2 });

    [Benchmark]
    public StaffingResult AHundredServers() => large.LeastServers(new() { ServiceLevel = 0.9, Within = 0.1 });

    [Benchmark]
    public StaffingResult LeastBusyReplicas() =>
        (large with { Concurrency = 4, Slowdown = 0.1, Routing = Routing.LeastBusy }).LeastServers(
            new() { ResponseLevel = 0.95, ResponseWithin = 5 }
        );

    /// <summary>The dearest kind of question: 100 servers are exactly on the target, so their run is lengthened to the end.</summary>
    [Benchmark]
    public StaffingResult TooCloseToTell()
    {
        var model = large with { Servers = 100, Service = TimeLaw.Exponential(1) };
        return (model with { Method = SolveMethod.Simulation }).LeastServers(new() { MaxMeanWait = model.Solve().MeanWait });
    }

    private static QueueModel Queue(double rate, TimeLaw service) =>
        new()
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Exponential(rate),
            Service = service,
        };
}
