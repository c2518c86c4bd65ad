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

/// <summary>A count of servers that holds until the next entry of a roster.</summary>
/// <param name="Start">The time since the trace's first arrival.</param>
/// <param name="Servers">The count, which may be 0.</param>
public readonly record struct RosterEntry(double Start, int Servers)
{
    internal static void Check(RosterEntry[] roster)
    {
        Culprit culprit = new(Subject.Roster, nameof(roster));
        if (roster is not [{ Start: 0 }, ..])
        {
            throw RefusalException.Invalid(culprit, $"A roster must begin with the count at time 0, which is the first arrival.");
        }

        if (roster.Length > Limits.TraceWindows)
        {
            throw RefusalException.TooLarge(
                culprit,
                $"The roster has {roster.Length:N0} entries, and the limit is {Limits.TraceWindows:N0}."
            );
        }

        for (int index = 0; index < roster.Length; index++)
        {
            Require.Between(roster[index].Servers, 0, Limits.Servers, culprit, $"The servers of entry {index + 1}");
            if (index > 0 && !(double.IsFinite(roster[index].Start) && roster[index].Start > roster[index - 1].Start))
            {
                throw RefusalException.Invalid(culprit, $"Entry {index + 1} of the roster must start after the one before it.");
            }
        }
    }
}
