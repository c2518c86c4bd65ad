namespace Kendall.Engines;

/// <summary>A later period as a waiting customer meets it. The last of a run has no end, since its servers stay.</summary>
internal readonly record struct Spell(int Period, int Servers, double Length);

/// <summary>The counts that come after a period, and a record of how far ahead anyone has looked.</summary>
/// <param name="timeline">The periods.</param>
/// <param name="counts">The servers of each, or <see cref="Undecided"/>.</param>
/// <param name="period">The one that is judged.</param>
/// <param name="isHopeful">Whether an undecided period has a server for everyone. If not, it keeps the count before it.</param>
internal sealed class Outlook(Timeline timeline, int[] counts, int period, bool isHopeful = false)
{
    public const int Undecided = -1;

    /// <summary>The last period whose count was read. In a cycle it counts on past the end.</summary>
    public long Horizon { get; private set; } = period;

    public bool HasGuessed { get; private set; }

    /// <summary>They have no end in a cycle, so take only as many as are needed.</summary>
    public IEnumerable<Spell> Spells()
    {
        var periods = timeline.Periods;
        var spell = new Spell(period, counts[period], 0);
        for (long ahead = period + 1L; timeline.IsCycle || ahead < periods.Length; ahead++)
        {
            int next = (int)(ahead % periods.Length);
            if (periods[next].FollowsBreak)
            {
                break;
            }

            int servers = counts[next];
            Horizon = Math.Max(Horizon, ahead);
            if (servers == Undecided)
            {
                (servers, HasGuessed) = (isHopeful ? Limits.Servers : spell.Servers, true);
            }

            if (timeline.Closes(next, servers, spell.Servers))
            {
                break;
            }

            yield return spell = new(next, servers, periods[next].Length);
        }

        yield return spell with
        {
            Length = double.PositiveInfinity,
        };
    }
}
