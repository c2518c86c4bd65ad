using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>Which figures rest on services or gaps so long and so rare that a simulation does not meet enough of them.</summary>
internal static class HeavyTails
{
    // A simulated answer has about this many customers, or more.
    private const double Customers = 1e6;

    // The mean wait grows with the mean square of the service (Pollaczek and Khinchine). A run may miss this share of that.
    private const double MostMissed = 0.05;

    // No law that Kendall offers misses so much below this.
    private const double LeastScv = 3;

    /// <summary>Whether means of waits and queues, in a queue without bounds, are beyond a simulation.</summary>
    public static bool HideTheMeanWait(QueueModel model) =>
        model.CanGrowForever && (model.Service.Shape.TailIndex <= 3 || Missed(model.Service.Shape, power: 2) > MostMissed);

    /// <summary>One long service for each place that can be spared blocks a shared line (Scheller-Wolf and Vesilo).</summary>
    public static bool MakeTheMeanWaitInfinite(QueueModel model) =>
        model is { CanGrowForever: true, Routing: Routing.Shared, FullStretch: 1, Slack: > 0 }
        && model.Service.Shape.TailIndex <= 1 + (1 / (model.Places - Math.Floor(model.OfferedLoad * (1 - 1e-12))));

    public static bool HasEndlessGaps(QueueModel model) => model.Streams.Any(stream => double.IsInfinity(stream.Law.Scv));

    /// <summary>In a run that has an end. Its shares are bounded and its runs independent, so their intervals always hold.</summary>
    public static Flaws OfPeriod(QueueModel model, Measure measure) =>
        measure is { Takes: Argument.None, Kind: MeasureKind.Time or MeasureKind.Customers } && HideTheMeanWait(model)
            ? Flaws.Blind
            : Flaws.None;

    /// <summary>
    /// An estimate of a steady run, whose slices are not independent where a time has no variance. A share, or a wait that patience
    /// bounds, can then be off by no more than the customers who meet a service longer than any of the run's.
    /// </summary>
    public static Estimate OfSteadyRun(QueueModel model, Measure measure, Estimate estimate)
    {
        if (HasEndlessGaps(model) && measure.Basis is Basis.Time or Basis.ServerTime)
        {
            return estimate with { Flaws = Flaws.Blind };
        }

        double? scale = measure.Kind == MeasureKind.Share ? 1 : measure == Measure.MeanWait ? model.Patience : null;
        if (double.IsFinite(model.Service.Scv) || scale is null)
        {
            return estimate with { Flaws = double.IsFinite(model.Service.Scv) ? OfPeriod(model, measure) : Flaws.Blind };
        }

        // Such services are in progress for this share of the time, and the queue behind one takes longer still to drain.
        double met = model.OfferedLoad * Missed(model.Service.Shape, power: 1) / (model.CanGrowForever ? Math.Max(model.Slack, 1e-9) : 1),
            allowance = measure.CanOccur(model.Features) ? Math.Min(met, 1) * scale.Value : 0;
        return measure.Takes == Argument.Time
            ? estimate with { Low = Math.Max(estimate.Low - allowance, 0), Flaws = Flaws.Biased }
            : estimate with { High = Math.Min(estimate.High + allowance, Math.Max(scale.Value, estimate.High)), Flaws = Flaws.Biased };
    }

    // The share of E[Sⁿ] = ∫n·tⁿ⁻¹·P(S > t)dt that lies beyond the longest service of a run, on a grid that is even in ln t.
    private static double Missed(Shape service, int power)
    {
        const double Step = 0.1;
        double missed = 0;
        for (double time = 1; service.Scv > LeastScv && time < 1e60; time *= Math.Exp(Step))
        {
            double longer = service.SplitAt(time).Above;
            missed += longer < 1 / Customers ? power * Math.Pow(time, power) * longer * Step : 0;
            if (longer * Math.Pow(time, power) < 1e-9)
            {
                break;
            }
        }

        return power == 1 ? missed : missed / (1 + service.Scv);
    }
}
