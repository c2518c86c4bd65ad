using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>A queue's way through a block at one count, and how far its periods are from the targets.</summary>
internal sealed class Stint(IQueueState? before, int servers, int goals)
{
    public IQueueState? Before => before;

    public IQueueState? After { get; set; }

    public int Servers => servers;

    /// <summary>For each target, the worst shortfall among the periods that no later block can change.</summary>
    public double[] Settled { get; } = [.. Enumerable.Repeat(double.NegativeInfinity, goals)];

    /// <summary>The periods whose arrivals may wait into a later block.</summary>
    public List<(int Period, IPassage Passage)> Spilling { get; } = [];

    /// <summary>The last period that any of them has been seen to depend on.</summary>
    public long Horizon { get; set; }

    /// <summary>The same block, from the same queue, with one server fewer, if that has been tried.</summary>
    public Stint? Fewer { get; set; }

    /// <summary>How often a later count has made it miss. One that only just meets the targets does so again and again.</summary>
    public int Objections { get; set; }
}

/// <summary>How a stint stands under the counts that are known.</summary>
/// <param name="Shortfalls">For each target, the worst among its periods.</param>
/// <param name="RestsOnAGuess">Whether all that is missed is missed only under counts that are not decided yet.</param>
internal readonly record struct StintVerdict(double[] Shortfalls, bool RestsOnAGuess)
{
    public bool Misses => Array.Exists(Shortfalls, shortfall => shortfall > 0);
}

/// <summary>Carries a queue through blocks, and judges them by the counts that a search has set.</summary>
internal sealed class Stints(Timeline timeline, Goal[] goals, int[] counts, CancellationToken cancellationToken)
{
    private readonly Detail detail = Timeline.DetailFor(goals);

    /// <summary>The stint stops short at a period whose miss nothing later could mend.</summary>
    public (Stint Stint, StintVerdict StintVerdict) Carry(HeldBlock block, IQueueState? before)
    {
        int servers = counts[block.First];
        var stint = new Stint(before, servers, goals.Length) { After = before };
        double[] worst = [.. stint.Settled];
        bool isSure = false;
        for (int period = block.First; period < block.End; period++)
        {
            bool keepsPlaces = !timeline.Periods[period].FollowsBreak && !block.IsClosed && timeline.KeepsServersInUse(period);
            if (keepsPlaces && servers < stint.After?.ServersInUse)
            {
                Array.Fill(stint.Settled, double.PositiveInfinity);
                (worst, isSure) = ([.. stint.Settled], true);
            }

            bool isSpent = period > block.First && !(stint.Spilling is [.., var (last, _)] && last == period - 1);
            var passage = timeline.Step(stint.After, period, servers, detail, cancellationToken, isSpent);
            stint.After = passage?.After;
            var later = new Outlook(timeline, counts, period);
            if (Shortfalls(passage, later) is double[] shortfalls)
            {
                isSure |= Worsen(worst, shortfalls) && !later.HasGuessed;
                stint.Horizon = Math.Max(stint.Horizon, later.Horizon);
                if (later.Horizon >= block.End)
                {
                    stint.Spilling.Add((period, passage!));
                }
                else
                {
                    Worsen(stint.Settled, shortfalls);
                }
            }

            if (IsLost(stint))
            {
                break;
            }
        }

        return (stint, new(worst, !isSure));
    }

    /// <summary>Judges a stint again, after later counts have changed.</summary>
    public StintVerdict Judge(Stint stint, bool isHopeful = false)
    {
        double[] worst = [.. stint.Settled];
        bool isSure = new StintVerdict(worst, false).Misses;
        foreach (var (period, passage) in stint.Spilling)
        {
            var later = new Outlook(timeline, counts, period, isHopeful);
            isSure |= Worsen(worst, Shortfalls(passage, later)!) && !later.HasGuessed;
            stint.Horizon = Math.Max(stint.Horizon, later.Horizon);
        }

        var verdict = new StintVerdict(worst, !isSure);
        stint.Objections += verdict.Misses ? 1 : 0;
        return verdict;
    }

    /// <summary>Keeps the greater of each pair, and returns whether one of the new shortfalls is a miss.</summary>
    public static bool Worsen(double[] worst, double[] shortfalls)
    {
        for (int index = 0; index < worst.Length; index++)
        {
            worst[index] = Math.Max(worst[index], shortfalls[index]);
        }

        return new StintVerdict(shortfalls, false).Misses;
    }

    // With a capacity the targets are searched for in stages, so each must still be known where another is missed.
    private bool IsLost(Stint stint) => timeline.Rules.Capacity is null && new StintVerdict(stint.Settled, false).Misses;

    private double[]? Shortfalls(IPassage? passage, Outlook later) =>
        passage?.Follow(later, cancellationToken) is QueueMeasures measures
            ? Array.ConvertAll(goals, goal => goal.Shortfall(measures, cancellationToken))
            : null;
}
