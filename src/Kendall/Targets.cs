using Kendall.Staffing;

namespace Kendall;

/// <summary>What a queue must achieve. Every target that is set must hold. Shares are fractions, such as 0.8.</summary>
public sealed record Targets
{
    // 17 erlangs on 20 servers meets 85%, whichever way the last bit was rounded.
    private const double Rounding = 2e-15;

    /// <summary>The least share of all arrivals that starts service <see cref="Within"/> the given time.</summary>
    public double? ServiceLevel
    {
        get;
        init => field = Share(value, nameof(ServiceLevel));
    }

    /// <summary>The wait that <see cref="ServiceLevel"/> counts up to. The default, 0, counts only those who do not wait.</summary>
    public double Within
    {
        get;
        init => field = Require.NotNegative(value, nameof(Within), "The time to wait");
    }

    /// <summary>A bound on <see cref="QueueMeasures.WaitProbability"/>.</summary>
    public double? MaxWaitProbability
    {
        get;
        init => field = Share(value, nameof(MaxWaitProbability));
    }

    /// <summary>A bound on <see cref="QueueMeasures.MeanWait"/>.</summary>
    public double? MaxMeanWait
    {
        get;
        init => field = value is double time ? Require.NotNegative(time, nameof(MaxMeanWait), "The mean wait") : null;
    }

    /// <summary>A bound on <see cref="QueueMeasures.BlockProbability"/>.</summary>
    public double? MaxBlockProbability
    {
        get;
        init => field = Share(value, nameof(MaxBlockProbability));
    }

    /// <summary>A bound on <see cref="QueueMeasures.AbandonProbability"/>.</summary>
    public double? MaxAbandonProbability
    {
        get;
        init => field = Share(value, nameof(MaxAbandonProbability));
    }

    /// <summary>A bound on <see cref="QueueMeasures.Utilization"/>.</summary>
    public double? MaxUtilization
    {
        get;
        init => field = Share(value, nameof(MaxUtilization));
    }

    /// <summary>The targets that are set.</summary>
    internal Target[] Active =>
        Array.FindAll(
            [
                Target.ServiceLevel,
                Target.MaxWaitProbability,
                Target.MaxMeanWait,
                Target.MaxBlockProbability,
                Target.MaxAbandonProbability,
                Target.MaxUtilization,
            ],
            target => this[target] is not null
        );

    internal double? this[Target target] =>
        target switch
        {
            Target.ServiceLevel => ServiceLevel,
            Target.MaxWaitProbability => MaxWaitProbability,
            Target.MaxMeanWait => MaxMeanWait,
            Target.MaxBlockProbability => MaxBlockProbability,
            Target.MaxAbandonProbability => MaxAbandonProbability,
            _ => MaxUtilization,
        };

    /// <summary>The targets that these measures do not meet; empty if they meet all.</summary>
    public IReadOnlyList<Target> MissedBy(QueueMeasures measures)
    {
        ArgumentNullException.ThrowIfNull(measures);
        return MissedBy(Performance.Of(measures, this));
    }

    internal Target[] MissedBy(Performance performance) => Array.FindAll(Active, target => Shortfall(target, performance) > 0);

    /// <summary>
    /// How badly a target is missed: positive exactly when it is. The scales are chosen so that this is nearly a straight line in the
    /// number of servers, which lets a search interpolate. It may be infinite.
    /// </summary>
    internal double Shortfall(Target target, Performance performance)
    {
        // Close to the normal quantile in both tails, up to a factor.
        static double Straighten(double share) => Math.Sqrt(-Math.Log(1 - Math.Min(share, 1))) - Math.Sqrt(-Math.Log(Math.Min(share, 1)));

        double bound = this[target]!.Value,
            value = performance[target];
        bool missed = target == Target.ServiceLevel ? value < bound * (1 - Rounding) : value > bound * (1 + Rounding);
        double distance = Math.Abs(
            target switch
            {
                Target.MaxMeanWait => Math.Log(value / bound),
                Target.MaxUtilization => (1 / value) - (1 / bound),
                _ => Straighten(value) - Straighten(bound),
            }
        );
        distance = double.IsNaN(distance) ? double.PositiveInfinity : distance;
        return missed ? Math.Max(distance, double.Epsilon) : -distance;
    }

    /// <summary>Refuses targets that are absent, or that ask for a perfection which random service rules out.</summary>
    /// <param name="canWait">Whether there is any room to wait in, whatever the search does.</param>
    /// <param name="canBlock">Whether there is a capacity.</param>
    /// <param name="canAbandon">Whether there is patience.</param>
    /// <param name="isRandom">Whether the service times are random.</param>
    internal void CheckAttainable(bool canWait, bool canBlock, bool canAbandon, bool isRandom = true)
    {
        if (Active.Length == 0)
        {
            throw new RefusalException("targets", $"Give at least one target, such as a service level.");
        }

        foreach (var target in Active)
        {
            (bool impossible, string why) = target switch
            {
                Target.ServiceLevel => (ServiceLevel == 1, "some customers always wait longer or are lost. Ask for less than 100%"),
                Target.MaxBlockProbability => (
                    this[target] == 0 && canBlock,
                    "with a capacity some customers are always turned away. Allow more than 0"
                ),
                Target.MaxAbandonProbability => (
                    this[target] == 0 && canAbandon && canWait,
                    "with patience some customers always give up. Allow more than 0"
                ),
                Target.MaxUtilization => (this[target] == 0, "the servers are always busy some of the time. Allow more than 0"),
                _ => (this[target] == 0 && canWait, "some customers always wait. Allow more than 0"),
            };
            if (impossible && (isRandom || target == Target.MaxUtilization))
            {
                throw new RefusalException(target.ToString(), $"Nothing can meet this target: {why}.");
            }
        }
    }

    private static double? Share(double? value, string parameter) =>
        value is not double share ? null
        : share is > 0 and < 1e-100 ? throw new RefusalException(parameter, $"A share must be 0 or at least 1e-100, not {share}.")
        : Require.Between(share, 0, 1, parameter, "A share");
}
