using Kendall.Stationary;

namespace Kendall;

/// <summary>How a queue behaves in the long run. Shares count customers, not batches, and times are in the model's own unit.</summary>
public sealed class QueueMeasures
{
    private readonly IWaits waits;

    internal QueueMeasures(IWaits waits) => this.waits = waits;

    /// <summary>Customers who are let in and must wait, over all who arrive.</summary>
    public double WaitProbability { get; internal init; }

    /// <summary>Customers who are turned away, over all who arrive.</summary>
    public double BlockProbability { get; internal init; }

    /// <summary>Customers who give up while waiting, over all who arrive.</summary>
    public double AbandonProbability { get; internal init; }

    /// <summary>Lq, the number waiting, averaged over time.</summary>
    public double MeanInQueue { get; internal init; }

    /// <summary>L, the number waiting or in service, averaged over time.</summary>
    public double MeanInSystem { get; internal init; }

    /// <summary>The mean wait of all who are let in, with those who do not wait and those who give up.</summary>
    public double MeanWait { get; internal init; }

    /// <summary>The mean time from arriving to leaving, of all who are let in.</summary>
    public double MeanTimeInSystem { get; internal init; }

    /// <summary>The standard deviation of the wait, among customers who are served.</summary>
    public double WaitStandardDeviation => waits.StandardDeviation;

    /// <summary>The share of the servers that is busy, averaged over time.</summary>
    public double Utilization { get; internal init; }

    /// <summary>The rate at which customers are served.</summary>
    public double Throughput { get; internal init; }

    /// <summary>The ratio σ by which the chance of a longer queue falls; null where there is a capacity, patience or batches.</summary>
    public double? Sigma { get; internal init; }

    /// <summary>Customers who start service within the given time, over all who arrive.</summary>
    public double ServiceLevel(double within) => Limits.Reported(waits.ServedWithin(Require.Within(within)));

    /// <summary>The wait that the given share of served customers do not exceed: 0.95 gives the 95th percentile.</summary>
    public double WaitPercentile(double share) => waits.Percentile(Require.Percentile(share));
}
