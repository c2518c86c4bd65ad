using System.Runtime.CompilerServices;

namespace Kendall;

/// <summary>A count of servers that holds until the next entry of a roster.</summary>
/// <param name="Start">The time since the trace's first arrival.</param>
/// <param name="Servers">The count, which may be 0. One that is not whole is rounded up here.</param>
public readonly record struct RosterEntry(double Start, int Servers)
{
    // What the count lacks of being whole.
    private readonly double lack;

    /// <summary>A count that need not be whole: 7.4 servers are 8 for 40% of the time, and 7 for the rest.</summary>
    /// <exception cref="RefusalException">The count is negative, or too large.</exception>
    [OverloadResolutionPriority(-1)]
    public RosterEntry(double start, double servers)
        : this(start, (int)Math.Ceiling(Rounded(Require.Between(servers, 0, int.MaxValue, Subject.Roster, "The servers of an entry")))) =>
        lack = Rounded(Servers - servers) + 0.0;

    /// <summary>The count as it was given, such as 7.4.</summary>
    public double MeanServers => Rounded(Math.Max(Servers - lack, Math.Min(Servers, 0)));

    /// <inheritdoc cref="Demand.ServiceLevel"/>
    public double? ServiceLevel { get; init; }

    /// <inheritdoc cref="Demand.Within"/>
    public double? Within { get; init; }

    /// <summary>The same entry with a share of its servers, such as those who are at work.</summary>
    public RosterEntry Times(double share) => new(Start, MeanServers * share) { ServiceLevel = ServiceLevel, Within = Within };

    /// <summary>So that 70% of 10 servers are 7, and not a hair more.</summary>
    internal static double Rounded(double count) => Math.Round(count, 9);

    /// <summary>A roster with further entries that change nothing.</summary>
    /// <param name="roster">Its own entries.</param>
    /// <param name="edges">The moments of the others.</param>
    /// <param name="cutsPause">Whether a stretch without servers, from one moment to another, may have an entry of its own.</param>
    internal static List<RosterEntry> Cut(IEnumerable<RosterEntry> roster, IEnumerable<double> edges, Func<double, double, bool> cutsPause)
    {
        var further = edges.Select(edge => (Start: Math.Round(edge, 9), (RosterEntry?)null));
        List<RosterEntry> entries = [];
        foreach (var (start, given) in roster.Select(entry => (entry.Start, (RosterEntry?)entry)).Concat(further).OrderBy(at => at.Start))
        {
            bool cuts = entries is [.., var last] && last.Start < start && (last.Servers > 0 || cutsPause(last.Start, start));
            if (given is not null || cuts)
            {
                entries.Add(given ?? entries[^1] with { Start = start });
            }
        }

        return entries;
    }

    internal static void Check(RosterEntry[] roster, int most = Limits.TraceWindows)
    {
        Culprit culprit = new(Subject.Roster, nameof(roster));
        if (roster is not [{ Start: 0 }, ..])
        {
            throw RefusalException.Invalid(culprit, $"A roster must begin with the count at time 0, which is the first arrival.");
        }

        if (roster.Length > most)
        {
            throw RefusalException.TooLarge(culprit, $"The roster has {roster.Length:N0} entries, and the limit is {most:N0}.");
        }

        for (int index = 0; index < roster.Length; index++)
        {
            Require.Between(roster[index].Servers, 0, Limits.Servers, culprit, $"The servers of entry {index + 1}");
            Require.Between(roster[index].ServiceLevel ?? 0, 0, 1, culprit, "A service level");
            Require.NotNegative(roster[index].Within ?? 0, culprit, "The time to wait");
            if (index > 0 && !(double.IsFinite(roster[index].Start) && roster[index].Start > roster[index - 1].Start))
            {
                throw RefusalException.Invalid(culprit, $"Entry {index + 1} of the roster must start after the one before it.");
            }
        }
    }
}
