namespace Kendall;

/// <summary>How the arrivals of a trace, or of one window of it, fare with a number of servers. It is an immutable value.</summary>
public sealed class TraceResult : IEquatable<TraceResult>
{
    internal TraceResult(int servers, QueueMeasures measures, IReadOnlyList<TraceBin> timeline) =>
        (Servers, Measures, Timeline) = (servers, measures, timeline);

    /// <summary>The number of servers. Under an autoscaler, it is that at the start.</summary>
    public int Servers { get; }

    /// <summary>The servers that are paid for, integrated over the time from the first arrival to the last.</summary>
    public double ServerTime => Scaling?.Time ?? Servers * (Timeline[^1].End - Timeline[0].Start);

    /// <summary>The most servers at once; over several runs, the mean of that.</summary>
    public double PeakServers => Scaling?.Peak ?? Servers;

    internal (double Time, double Peak)? Scaling { get; init; }

    /// <summary>
    /// Averages over the arrivals, each followed until it leaves. Averages over time follow by Little's law at the trace's rate, so the
    /// utilization is the work that is served over what the servers could do in the trace's span, up to 1. Under a roster and in a search
    /// by window, a period's utilization is the average over its own time. With a slowdown, an exact period's time in the system and number
    /// in the system are NaN.
    /// </summary>
    public QueueMeasures Measures { get; }

    /// <summary>The course of the trace in up to 300 equal steps; a window has one.</summary>
    public IReadOnlyList<TraceBin> Timeline { get; }

    /// <summary>Whether this is the answer of a search by simulation that could not tell it from the count next to it.</summary>
    public bool IsUnsure { get; internal init; }

    /// <summary>
    /// What a reader should know of the result, with the notices of its <see cref="Measures"/>. With a deadline and retries, the first
    /// reading goes through the trace again, to tell a storm and try its remedies. <see cref="TraceModel.Compare"/> does that at once.
    /// </summary>
    public IReadOnlyList<Notice> Notices => Noticed?.Value ?? Measures.Notices;

    internal Lazy<IReadOnlyList<Notice>>? Noticed { get; set; }

    /// <inheritdoc/>
    public bool Equals(TraceResult? other) =>
        other is not null && Servers == other.Servers && Measures.Equals(other.Measures) && Timeline.SequenceEqual(other.Timeline);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TraceResult);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Servers, Measures);

    /// <summary>The servers and their measures.</summary>
    public override string ToString() => FormattableString.Invariant($"{Servers} servers, {Measures}");
}

/// <summary>One step of <see cref="TraceResult.Timeline"/>.</summary>
/// <param name="Start">When it starts.</param>
/// <param name="End">When the next one starts.</param>
/// <param name="ArrivalCount">The arrivals in it.</param>
/// <param name="WaitProbability">The share of them that waits; 0 if there are none.</param>
public readonly record struct TraceBin(double Start, double End, int ArrivalCount, double WaitProbability)
{
    /// <summary>What happened during it, where customers or servers react; otherwise null.</summary>
    public TracePulse? Pulse { get; init; }
}

/// <summary>What happened during one <see cref="TraceBin"/>, whenever those customers first came.</summary>
/// <param name="Servers">The servers that were paid for, on average.</param>
/// <param name="Tries">The tries that were sent, with the first ones.</param>
/// <param name="Lost">The tries that were lost.</param>
/// <param name="MeanWait">The mean wait of those who started or gave up; NaN if there are none.</param>
/// <param name="Load">The servers that the work of its own arrivals would fill.</param>
public sealed record TracePulse(double Servers, double Tries, double Lost, double MeanWait, double Load);

/// <summary>One window of a trace.</summary>
/// <param name="Start">When it starts.</param>
/// <param name="End">When the next one starts.</param>
/// <param name="ArrivalCount">The arrivals in it.</param>
/// <param name="Result">Its servers, and how its arrivals fare; null if there are none.</param>
public sealed record TraceWindow(double Start, double End, int ArrivalCount, TraceResult? Result)
{
    /// <summary>Its servers. Without arrivals it may still have some, for those who came earlier.</summary>
    public int Servers { get; init; } = Result?.Servers ?? 0;

    /// <summary>Its servers on average, such as the 7.4 that a roster gave it. <see cref="Servers"/> is then 8.</summary>
    public double MeanServers
    {
        get => field > 0 ? field : Servers;
        init;
    }
}
