namespace Kendall;

/// <summary>One of the things that <see cref="Targets"/> can ask for.</summary>
public enum Target
{
    /// <summary>The least share that starts service in time.</summary>
    ServiceLevel,

    /// <summary>The greatest share that waits.</summary>
    MaxWaitProbability,

    /// <summary>The longest mean wait.</summary>
    MaxMeanWait,

    /// <summary>The greatest share that is turned away.</summary>
    MaxBlockProbability,

    /// <summary>The greatest share that gives up.</summary>
    MaxAbandonProbability,

    /// <summary>The greatest busy share of the servers.</summary>
    MaxUtilization,

    /// <summary>The least share that has waited and been served in time.</summary>
    ResponseLevel,

    /// <summary>The least share that starts service in time in every interval, whatever the other targets are taken over.</summary>
    MinServiceLevel,

    /// <summary>The greatest share of the customers for whom no try succeeds.</summary>
    MaxFailureProbability,
}
