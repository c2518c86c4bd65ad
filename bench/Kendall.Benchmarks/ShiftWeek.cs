using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Kendall.Scheduling;

namespace Kendall.Benchmarks;

/// <summary>
/// Three kinds of shift for a week of quarter hours, day and night, with 300 agents at the peak. The aim is to come within 1% of the
/// bound in 10 s, and in 30 s with carry-over. Each is timed once in a new process, compiling included.
/// </summary>
[SimpleJob(RunStrategy.ColdStart, launchCount: 1, warmupCount: 0, iterationCount: 1)]
public class ShiftWeek
{
    private const double Hour = 3600;

    private Schedule found = null!;

    [Params(false, true)]
    public bool CarriesOver { get; set; }

    [Params(TargetScope.Interval, TargetScope.Day)]
    public TargetScope Over { get; set; }

    [Benchmark]
    public void Cheapest()
    {
        var week = CallWeeks.Of(300);
        ShiftModel model = new()
        {
            Forecast = week with
            {
                Forecast = [.. week.Forecast.Select((row, place) => row with { Day = $"day {place / 96}" })],
                CarriesOver = CarriesOver,
            },
            Kinds =
            [
                new("full", 8.5 * Hour) { Break = Hour / 2, BreakFrom = 3 * Hour, BreakTo = 5 * Hour, Cost = 160 },
                new("short", 6 * Hour) { Break = Hour / 4, BreakFrom = 2 * Hour, BreakTo = 3.5 * Hour, Cost = 122 },
                new("half", 4 * Hour) { Cost = 88, Most = 60 },
            ],
        };
        found = model.Cheapest(CallWeeks.Targets with { Over = Over, MinServiceLevel = Over == TargetScope.Day ? 0.5 : null });
    }

    [GlobalCleanup]
    public void ReportGap() =>
        Console.WriteLine($"// {found}: {found.Gap:P2} above the bound; meets the targets: {found.Plan.Total.MeetsTargets}");
}
