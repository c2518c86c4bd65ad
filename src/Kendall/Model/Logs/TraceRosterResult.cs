namespace Kendall;

/// <summary>How the arrivals of a trace fare under a roster.</summary>
public sealed class TraceRosterResult : IEquatable<TraceRosterResult>
{
    internal TraceRosterResult(TraceWindow[] periods, QueueMeasures measures, double serverTime) =>
        (Periods, Measures, ServerTime) = (periods.AsReadOnly(), measures, serverTime);

    /// <summary>One for each entry of the roster.</summary>
    public IReadOnlyList<TraceWindow> Periods { get; }

    /// <summary>Over all arrivals, as in <see cref="TraceResult.Measures"/>.</summary>
    public QueueMeasures Measures { get; }

    /// <summary>The servers, integrated over the trace's time.</summary>
    public double ServerTime { get; }

    /// <inheritdoc cref="TraceResult.Notices"/>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <inheritdoc/>
    public bool Equals(TraceRosterResult? other) =>
        other is not null && Measures.Equals(other.Measures) && Periods.SequenceEqual(other.Periods);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TraceRosterResult);

    /// <inheritdoc/>
    public override int GetHashCode() => Measures.GetHashCode();

    /// <summary>The number of periods, and the measures over all of them.</summary>
    public override string ToString() => FormattableString.Invariant($"{Periods.Count} periods, {Measures}");
}
