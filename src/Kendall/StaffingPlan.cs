using Kendall.Numerics;
using Kendall.Staffing;

namespace Kendall;

/// <summary>
/// The least servers for each interval of a forecast. Each interval is taken as a steady queue of its own, which is fair
/// while service times are well below the length of an interval.
/// </summary>
public sealed class StaffingPlan
{
    private readonly double interval;

    internal StaffingPlan(StaffedPeriod[] intervals, double interval)
    {
        (Intervals, this.interval) = (intervals.AsReadOnly(), interval);
        Total = new()
        {
            Volume = Sum(each => each.Volume),
            Servers = intervals.Select(each => each.Servers).DefaultIfEmpty().Max(),
            ServerTime = interval * Sum(each => each.Servers),
            ServiceLevel = Mean(each => each.ServiceLevel, each => each.Volume) ?? 1,
            WaitProbability = Mean(each => each.WaitProbability, each => each.Volume) ?? 0,
            BlockProbability = Mean(each => each.BlockProbability, each => each.Volume) ?? 0,
            AbandonProbability = Mean(each => each.AbandonProbability, each => each.Volume) ?? 0,
            MeanWait = Mean(each => each.MeanWait, each => each.Volume * (1 - each.BlockProbability)) ?? 0,
            Utilization = Mean(each => each.Utilization, each => each.Servers) ?? 0,
        };
    }

    /// <summary>One for each interval of the forecast, in its order.</summary>
    public IReadOnlyList<StaffedPeriod> Intervals { get; }

    /// <summary>All intervals together. Shares of customers are weighted by volume, and utilization by servers.</summary>
    public StaffedPeriod Total { get; }

    /// <summary>Staffs every interval, on all cores.</summary>
    /// <param name="model">The shape of the gaps, the variants and the usual service rate. Its servers and its arrival rate are
    /// ignored.</param>
    /// <param name="targets">What must hold in every interval.</param>
    /// <param name="forecast">What is expected in each interval.</param>
    /// <param name="interval">The length of one interval.</param>
    /// <param name="volumeMargin">A share, such as 0.1, that is added to every volume in case the forecast runs low.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A value is out of range, or some interval, which is named, cannot meet the targets.</exception>
    public static StaffingPlan For(
        QueueModel model,
        Targets targets,
        IEnumerable<Demand> forecast,
        double interval,
        double volumeMargin = 0,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(targets);
        ArgumentNullException.ThrowIfNull(forecast);
        return new Planner(model, targets, interval, volumeMargin).Plan<object>([.. forecast], _ => null, progress, cancellationToken).Plan;
    }

    /// <summary>The paid time to schedule, with the people of each interval rounded up by themselves.</summary>
    public double ScheduledTime(double shrinkage) => ScheduledTime((Given)shrinkage);

    internal double ScheduledTime(Given shrinkage) =>
        interval * Intervals.CountBy(each => each.Servers).Sum(same => (double)same.Value * StaffingResult.Scheduled(same.Key, shrinkage));

    private double? Mean(Func<StaffedPeriod, double> value, Func<StaffedPeriod, double> weight) =>
        Sum(weight) is > 0 and var whole ? Sum(each => weight(each) * value(each)) / whole : null;

    private double Sum(Func<StaffedPeriod, double> term)
    {
        CompensatedSum sum = default;
        foreach (var each in Intervals)
        {
            sum.Add(term(each));
        }

        return sum.Value;
    }
}
