namespace Kendall;

/// <summary>
/// The servers of one interval of a <see cref="StaffingPlan"/>, or of all together, and what they achieve.
/// Where nobody arrives, the service level is 1 and everything else is 0.
/// </summary>
public sealed class StaffedPeriod
{
    internal StaffedPeriod() { }

    /// <summary>The customers planned for, with any margin.</summary>
    public double Volume { get; internal init; }

    /// <summary>The servers needed; over several intervals, the most that any needs.</summary>
    public int Servers { get; internal init; }

    /// <summary>Servers times the length of the interval, summed over the intervals.</summary>
    public double ServerTime { get; internal init; }

    /// <summary>The interval's queue, from which any other measure can be solved; null where nobody arrives, and for a total.</summary>
    public QueueModel? Model { get; internal init; }

    /// <summary>Customers who start service <see cref="Targets.Within"/> the targets' time, over all who arrive.</summary>
    public double ServiceLevel { get; internal init; } = 1;

    /// <inheritdoc cref="QueueMeasures.WaitProbability"/>
    public double WaitProbability { get; internal init; }

    /// <inheritdoc cref="QueueMeasures.BlockProbability"/>
    public double BlockProbability { get; internal init; }

    /// <inheritdoc cref="QueueMeasures.AbandonProbability"/>
    public double AbandonProbability { get; internal init; }

    /// <inheritdoc cref="QueueMeasures.MeanWait"/>
    public double MeanWait { get; internal init; }

    /// <inheritdoc cref="QueueMeasures.Utilization"/>
    public double Utilization { get; internal init; }

    /// <inheritdoc cref="StaffingResult.Scheduled(double)"/>
    public int Scheduled(double shrinkage) => StaffingResult.Scheduled(Servers, shrinkage);
}
