using Kendall.Measures;
using Kendall.Methods;
using Kendall.Simulation;

namespace Kendall.Traces;

/// <summary>Independent runs of the event engine over the same arrivals. Their scatter gives the intervals.</summary>
/// <param name="tallies">One for each run.</param>
/// <param name="rules">The queue's rules.</param>
internal sealed class RunSet(RunTally[] tallies, QueueModel rules)
{
    // No run in many shows what happens in fewer than this many of them, with 95% confidence.
    private const double UnseenRuns = 3;

    private readonly RunTally[] tallies = tallies;
    private readonly QueueModel rules = rules;

    /// <summary>One run is a replay that drew nothing.</summary>
    public bool IsSample => tallies.Length > 1;

    public Tally Mean => Tally.Of(tallies, Slows);

    public Notice[] Notices => [.. RunCaveats.OfTails(rules)];

    private bool Slows => rules.Features.HasAny(Features.Slowdown);

    // What is rare comes in clusters, of about the spread of the number in service.
    private double Unseen =>
        UnseenRuns * (1 + Math.Sqrt(Math.Min(rules.OfferedLoad, tallies[0].Arrived))) / tallies.Length / tallies[0].Arrived;

    /// <summary>The same runs through several periods.</summary>
    public static RunSet Join(RunSet[] periods)
    {
        var sums = Array.ConvertAll(periods[0].tallies, _ => new RunTally());
        foreach (var (run, tally) in periods.SelectMany(period => period.tallies.Index()))
        {
            sums[run].Add(tally);
        }

        return new(sums, periods[0].rules);
    }

    /// <summary>The interval of a figure that each run has by itself, around its value over all runs together.</summary>
    public Estimate Estimate(Measure measure, double pooled, Func<Tally, double> ofRun)
    {
        if (double.IsNaN(pooled))
        {
            return new(pooled, pooled, pooled);
        }

        double[] values = Array.ConvertAll(tallies, run => ofRun(Tally.Of([run], Slows)));
        if (measure.Kind == MeasureKind.Share)
        {
            bool canHappen = measure.Needs == Features.None || rules.Features.HasAny(measure.Needs);
            var (_, low, high) = Share(values, Array.ConvertAll(values, _ => 1.0), canHappen);
            return new(pooled, Math.Min(low, pooled), Math.Max(high, pooled));
        }

        var valueOf = tallies.Zip(values).ToDictionary();
        double unseen = measure == Measure.MeanWait && rules.WaitingRoom != 0 ? Unseen * rules.Service.Mean : 0;
        var mean = new BatchMeans(tallies).Mean(run => valueOf[run], _ => 1, unseen);
        return (mean.Value > 0 ? mean.Times(pooled / mean.Value) : mean) with { Value = pooled };
    }

    /// <summary>The interval of a part of a whole, from each run's amounts.</summary>
    public Estimate Share(double[] parts, double[] wholes, bool mayBeUnseen = true) =>
        new BatchMeans(tallies).Share(parts, wholes, mayBeUnseen ? Unseen : 0);
}
