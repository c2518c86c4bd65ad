namespace Kendall.Engines;

/// <summary>The part of a <see cref="RunTally"/> that only a queue has whose customers or servers react.</summary>
internal sealed record ReactionTally
{
    /// <summary>The tries that were not a customer's first.</summary>
    public long Retried { get; set; }

    /// <summary>The tries that were turned away, gave up or missed the deadline.</summary>
    public long Lost { get; set; }

    /// <summary>The customers who have left without success.</summary>
    public long Failed { get; set; }

    /// <summary>Those of them who would have tried again, but for the bound on the work.</summary>
    public long Cut { get; set; }

    /// <summary>The customers who have neither succeeded nor left.</summary>
    public long Pending { get; set; }

    /// <summary>When the last first try was sent.</summary>
    public double LastSent { get; set; }

    /// <summary>The rate of first tries in a logged loop, up to when the first user runs out of rows that the log's end cut off.</summary>
    public double LoopRate { get; set; }

    /// <summary>The servers that an autoscaler paid for, integrated over time.</summary>
    public double ServerTime { get; set; }

    /// <summary>The most of them at once. A sum of runs holds the sum of their peaks.</summary>
    public long PeakServers { get; set; }

    /// <summary>Of a run from an empty start: those of its backlog who were served only after its end.</summary>
    public long ServedLater { get; set; }

    /// <summary>When a run from an empty start fell into a storm. It is in no sum.</summary>
    public double? TippedAt { get; set; }

    public void Add(ReactionTally other)
    {
        Retried += other.Retried;
        Lost += other.Lost;
        Failed += other.Failed;
        Cut += other.Cut;
        ServedLater += other.ServedLater;
        Pending += other.Pending;
        LastSent += other.LastSent;
        LoopRate += other.LoopRate;
        ServerTime += other.ServerTime;
        PeakServers += other.PeakServers;
    }
}
