namespace Kendall.Engines;

/// <summary>The end of a run after which the next starts empty by the rule, although a real queue might well not.</summary>
/// <param name="Period">The last row of the run.</param>
/// <param name="Present">The mean number of customers at its end.</param>
/// <param name="Pause">The time until the next run.</param>
internal sealed record ShortPause(int Period, double Present, double Pause)
{
    // A pause is short if this share of the customers would outlast it, or if so many for each place are left waiting.
    private const double NotableShare = 0.05,
        NotableBacklog = 0.5;

    /// <summary>
    /// Null unless a run ends after this row, another follows, and the pause is short against the service or the backlog.
    /// </summary>
    /// <param name="timeline">The rows.</param>
    /// <param name="roster">The servers of each.</param>
    /// <param name="row">The row.</param>
    /// <param name="after">The queue at its end.</param>
    public static ShortPause? After(ForecastTimeline timeline, Roster roster, int row, IQueueState after)
    {
        var (counts, period, pause) = (roster.Whole, roster.FirstPart(row + 1) - 1, 0.0);
        for (int ahead = period + 1; ahead < (timeline.IsCycle ? period + counts.Length + 1 : counts.Length); ahead++)
        {
            int next = ahead % counts.Length;
            pause += timeline.Periods[next].FollowsBreak ? timeline.Rows.BreakBefore(roster.Parts[next].Period) : 0;
            if (!timeline.Closes(next, counts[next], pause > 0 ? 1 : counts[period]))
            {
                return pause > 0 ? Judge(timeline.Rates(period, counts[period]), row, timeline.Present(after), pause) : null;
            }

            pause += timeline.Periods[next].Length;
        }

        return null;
    }

    /// <summary>As a fluid: the queue drains for a time, and then those in service leave one by one.</summary>
    public static bool IsOutlasted(double pause, double draining, double serviceRate) =>
        Math.Exp(-Math.Max(pause - draining, 0) * serviceRate) > NotableShare;

    private static ShortPause? Judge(DeathRates rates, int row, double present, double pause)
    {
        double waiting = Math.Max(present - rates.Places, 0),
            draining = waiting > 0 ? waiting / rates[present] : 0;
        return (IsOutlasted(pause, draining, rates.Service) && present >= 0.5) || waiting > 1 + (NotableBacklog * rates.Places)
            ? new(row, present, pause)
            : null;
    }
}
