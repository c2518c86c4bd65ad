using BenchmarkDotNet.Attributes;
using Kendall.Engines;

namespace Kendall.Benchmarks;

/// <summary>Quarter hours of 3-minute calls, day and night, with the queue carried over.</summary>
internal static class CallWeeks
{
    public static readonly Targets Targets = new() { ServiceLevel = 0.8, Within = 20 };

    /// <summary>A forecast whose plan has about so many servers at its peak, and whose nights have a share of the peak's calls.</summary>
    public static ForecastModel Of(int peakServers, int weeks = 1, double night = 0.08)
    {
        var random = new Random(1);
        double peak = 5 * (peakServers - Math.Sqrt(peakServers)) / 1.05;
        double Shape(int row) => night + ((1 - night) * Math.Exp(-Math.Pow(((row % 96) - 52) / 18.0, 2)));
        return new()
        {
            Queue = new()
            {
                Servers = 1,
                Arrivals = ArrivalLaw.Exponential(1),
                ServiceRate = 1 / 180.0,
            },
            Forecast =
            [
                .. Enumerable.Range(0, 672 * weeks).Select(row => new Demand(peak * Shape(row) * (0.95 + (0.1 * random.NextDouble())))),
            ],
            Interval = 900,
            CarriesOver = true,
            Within = Targets.Within,
        };
    }
}

/// <summary>Staffing a week. The aims are 1 s at up to 100 servers, and 5 s at up to 500.</summary>
[SimpleJob(warmupCount: 1, iterationCount: 3)]
public class CarriedWeek
{
    [Params(100, 500)]
    public int PeakServers { get; set; }

    [Params(0.08, 0.8)]
    public double Night { get; set; }

    [Benchmark]
    public StaffingPlan Staff() => CallWeeks.Of(PeakServers, night: Night).LeastServers(CallWeeks.Targets);
}

/// <summary>The week at 500 servers, where the arrivals have two phases.</summary>
[SimpleJob(warmupCount: 1, iterationCount: 3)]
public class CarriedPhases
{
    [Params("erlang", "hyperexp", "bursts")]
    public string Arrivals { get; set; } = "";

    [Benchmark]
    public StaffingPlan Staff()
    {
        var week = CallWeeks.Of(500);
        var arrivals = Arrivals switch
        {
            "erlang" => ArrivalLaw.Erlang(1, k: 2),
            "hyperexp" => ArrivalLaw.Hyperexponential(1, scv: 4),
            _ => ArrivalLaw.Bursts(1, peak: 2, share: 0.1, length: 60),
        };
        return (week with { Queue = week.Queue with { Arrivals = arrivals } }).LeastServers(CallWeeks.Targets);
    }
}

/// <summary>Ten times the rows should take about ten times the time, and no more memory beyond the plan itself.</summary>
[SimpleJob(warmupCount: 1, iterationCount: 3)]
public class CarriedGrowth
{
    [Params(1, 10)]
    public int Weeks { get; set; }

    [Benchmark]
    public StaffingPlan Staff() => CallWeeks.Of(100, Weeks).LeastServers(CallWeeks.Targets);

    // BenchmarkDotNet counts what is allocated, and not what is held at once.
    [GlobalCleanup]
    public void ReportMemory()
    {
        var (model, heap) = (CallWeeks.Of(100, Weeks), new LiveHeap());
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var plan = model.LeastServers(CallWeeks.Targets, heap);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        Console.WriteLine(
            $"// {plan.Intervals.Count} rows: the plan holds {(after - before) / 1e6:F2} MB, and the work at most {(heap.Most - before) / 1e6:F2} MB"
        );
    }

    private sealed class LiveHeap : IProgress<double>
    {
        private double next;

        public long Most { get; private set; }

        public void Report(double value)
        {
            if (value >= next)
            {
                (next, Most) = (value + 0.01, Math.Max(Most, GC.GetTotalMemory(forceFullCollection: true)));
            }
        }
    }
}

/// <summary>Judging a week's roster exactly, against one simulated run of it. The aim is a ratio of at most 50.</summary>
[SimpleJob(warmupCount: 2, iterationCount: 5)]
public class CarriedRoster
{
    private ForecastModel model = null!;
    private int[] roster = [];

    [Params(100, 500)]
    public int PeakServers { get; set; }

    [GlobalSetup]
    public void Staff()
    {
        model = CallWeeks.Of(PeakServers);
        roster = [.. (model with { CarriesOver = false }).LeastServers(CallWeeks.Targets).Intervals.Select(row => row.Servers)];
    }

    [Benchmark(Baseline = true)]
    public long SimulatedRun()
    {
        var queue = new EventQueue(model.Queue, new RandomCustomers(model.Queue, seed: 1));
        for (int row = 0; row < roster.Length; row++)
        {
            queue.Begin(roster[row], new() { Within = CallWeeks.Targets.Within });
            queue.SetDemand(model.Forecast[row].Volume / model.Interval, model.Queue.Service.Mean);
            queue.RunUntil((row + 1) * model.Interval, default);
        }

        queue.Drain();
        return queue.Tallies.Sum(tally => tally.InTime);
    }

    [Benchmark]
    public double Exact() => model.Solve(roster).Total.ServiceLevel;
}

/// <summary>A ward's week of hours, repeated for ever, with stays of five days and about 200 beds. The aim is 2 s.</summary>
[SimpleJob(warmupCount: 1, iterationCount: 3)]
public class CyclicWard
{
    private const double Hour = 3600;

    /// <summary>The hours for which a count is held. 168 is one count throughout.</summary>
    [Params(168, 8, 1)]
    public int Held { get; set; }

    [Benchmark]
    public StaffingPlan Staff() => Ward(1, TimeLaw.Exponential(120 * Hour)).LeastServers(new() { ServiceLevel = 0.9, Within = 4 * Hour });

    [Benchmark]
    public StaffingPlan WithPatience() =>
        Ward(1, TimeLaw.Exponential(120 * Hour), patience: 6 * Hour).LeastServers(new() { MaxAbandonProbability = 0.02 });

    /// <summary>With stays of four hours, and so many more admissions that it needs nearly as many beds.</summary>
    [Benchmark]
    public StaffingPlan Simulated() =>
        Ward(18, TimeLaw.Lognormal(4 * Hour, scv: 1)).LeastServers(new() { ServiceLevel = 0.9, Within = Hour });

    private ForecastModel Ward(double scale, TimeLaw stays, double? patience = null)
    {
        double Admissions(int hour) => scale * (hour < 120 ? 1.7 : 1) * (1 + (0.55 * Math.Sin((hour - 9) * Math.PI / 12)));
        return new()
        {
            Queue = new()
            {
                Servers = 1,
                Arrivals = ArrivalLaw.Exponential(1),
                Service = stays,
                Patience = patience,
            },
            Forecast = [.. Enumerable.Range(0, 168).Select(hour => new Demand(Admissions(hour)))],
            Interval = Hour,
            CarriesOver = true,
            IsCycle = true,
            Hold = Held * Hour,
        };
    }
}
