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
        model.CanGrowForever && (model.Service.Shape is ParetoShape { Shape: <= 3 } || MissedSquares(model.Service.Shape) > MostMissed);

    /// <summary>In a run that has an end. Its shares are bounded and its runs independent, so their intervals always hold.</summary>
    public static Flaws OfPeriod(QueueModel model, Measure measure) =>
        measure is { Takes: Argument.None, Kind: MeasureKind.Time or MeasureKind.Customers } && HideTheMeanWait(model)
            ? Flaws.Blind
            : Flaws.None;

    /// <summary>In a steady run, whose slices are not independent where a time has no variance.</summary>
    public static Flaws OfSteadyRun(QueueModel model, Measure measure) =>
        double.IsInfinity(model.Service.Scv) || (double.IsInfinity(model.Arrivals.Scv) && measure.Basis is Basis.Time or Basis.ServerTime)
            ? Flaws.Blind
            : OfPeriod(model, measure);

    // The share of E[S²] = ∫2t·P(S > t)dt that lies beyond the longest service of a run, on a grid that is even in ln t.
    private static double MissedSquares(Shape service)
    {
        const double Step = 0.1;
        double missed = 0;
        for (double time = 1; service.Scv > LeastScv && time < 1e12; time *= Math.Exp(Step))
        {
            double longer = service.SplitAt(time).Above;
            missed += longer < 1 / Customers ? 2 * time * time * longer * Step : 0;
            if (longer == 0)
            {
                break;
            }
        }

        return missed / (1 + service.Scv);
    }
}
