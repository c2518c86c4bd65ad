using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// As <see cref="ForwardSearch"/>, where the periods repeat for ever. A search from a fixed start gives a draft. Its own cycle starts a
/// little differently, so blocks that then miss are raised, and each is lowered again as far as the whole cycle allows.
/// </summary>
internal sealed class CycleSearch
{
    // Further drafts would only move single servers about.
    private const int MostDrafts = 3;

    // A count that is too low nearly always shows within so many blocks, long before the cycle need be settled anew.
    private const int NearBlocks = 8;

    // After so many service times and patiences, a queue that loses customers has forgotten that it once had a server fewer.
    private const double Memory = 20;

    private readonly Timeline timeline;
    private readonly HeldBlock[] blocks;
    private readonly Goal[] goals;
    private readonly CancellationToken cancellationToken;
    private readonly int[] counts;
    private readonly Stints carrier;
    private readonly HashSet<int> objectors = [];
    private Stint[] stints;

    public CycleSearch(Timeline timeline, HeldBlock[] blocks, Goal[] goals, CancellationToken cancellationToken)
    {
        (this.timeline, this.blocks, this.goals, this.cancellationToken) = (timeline, blocks, goals, cancellationToken);
        (counts, stints) = (new int[timeline.Periods.Length], new Stint[blocks.Length]);
        carrier = new(timeline, goals, counts, cancellationToken);
    }

    /// <summary>Whether a miss from the old start proves a miss from the new one.</summary>
    private bool TrustsOldStart =>
        !timeline.IsExact
        || ForwardSearch.IsMonotone(timeline)
        || timeline.IsBroken(counts)
        || timeline.Periods.Sum(period => period.Length / Math.Max(period.ServiceTime, timeline.Rules.Patience ?? 0)) > Memory;

    public int[] Find(Effort effort)
    {
        double[] loads = OfferedLoads.Of(timeline);
        foreach (var block in blocks)
        {
            double load = loads[block.First..block.End].Max(),
                ample = Math.Ceiling((load + Math.Sqrt(load) + 1) / timeline.Rules.ServerCapacity);
            Set(block, block.IsClosed ? 0 : (int)Math.Min(ample, timeline.MostServers));
        }

        IQueueState? start = null;
        for (int draft = 0; draft < MostDrafts && blocks.Length > 1; draft++)
        {
            start = Settle(start);
            var share = effort.Part(0.5 * draft / MostDrafts, 0.5 / MostDrafts).Progress;
            int[] found = new ForwardSearch(timeline, blocks, goals, cancellationToken).Find(start, share);
            int changed = blocks.Count(block => found[block.First] != counts[block.First]);
            found.CopyTo(counts, 0);
            if (changed <= NearBlocks)
            {
                break;
            }
        }

        Raise(start);
        for (bool again = true; again;)
        {
            again = false;
            for (int index = 0; index < blocks.Length; index++)
            {
                again |= Trim(index) && !ForwardSearch.IsMonotone(timeline);
                effort.Progress?.Report(0.5 + (0.5 * index / blocks.Length));
            }
        }

        return counts;
    }

    private void Set(HeldBlock block, int servers) => counts.AsSpan(block.First..block.End).Fill(servers);

    /// <summary>The start of the cycle, once every open block has been given as many more servers as it takes to drain it.</summary>
    private IQueueState? Settle(IQueueState? near)
    {
        while (!timeline.Drains(counts))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.ForEach(blocks, block => Set(block, block.IsClosed ? 0 : counts[block.First] + 1));
        }

        return timeline.Start(counts, near, cancellationToken);
    }

    /// <summary>
    /// Goes round until a whole lap meets the targets. A block is raised at once, since that may mend or harm those after it.
    /// </summary>
    private void Raise(IQueueState? start)
    {
        int most = timeline.MostServers;
        for (bool again = true; again;)
        {
            again = false;
            var state = start = Settle(start);
            foreach (var (index, block) in blocks.Index())
            {
                (stints[index], var verdict) = carrier.Carry(block, state);
                for (int round = 0; verdict.Misses && counts[block.First] < most; round++)
                {
                    Set(block, (int)Math.Min(counts[block.First] + (1L << (round / 2)), most));
                    ((stints[index], verdict), again) = (carrier.Carry(block, state), true);
                }

                // Once a count has changed, the start is out of date, and a miss from it proves nothing.
                if (verdict.Misses && again)
                {
                    break;
                }

                state = verdict.Misses
                    ? throw ForwardSearch.OutOfReach(timeline, block.First, goals[verdict.Shortfalls.IndexOf(verdict.Shortfalls.Max())])
                    : stints[index].After;
            }
        }
    }

    /// <summary>Lowers a block as far as it goes, and returns whether that was at all.</summary>
    private bool Trim(int index)
    {
        var block = blocks[index];
        int first = counts[block.First];
        for (int step = 1; !block.IsClosed && counts[block.First] > block.Least;)
        {
            int servers = counts[block.First];
            step = Math.Min(step, servers - block.Least);
            Set(block, servers - step);
            if (Holds(index))
            {
                step *= 2;
                continue;
            }

            Set(block, servers);
            if (step == 1)
            {
                break;
            }

            step = 1;
        }

        return counts[block.First] < first;
    }

    /// <summary>Whether every block meets the targets with this one's new count. If so, the stints are those of the new cycle.</summary>
    private bool Holds(int index)
    {
        if (!timeline.Drains(counts) || (TrustsOldStart && MissesFromOldStart(index)))
        {
            return false;
        }

        var start = timeline.Start(counts, stints[0].Before, cancellationToken);

        // The blocks just before this one are among the likeliest to miss.
        int first = TrustsOldStart ? index : Math.Max(index - NearBlocks, 0);
        var state = timeline.Carry(start, counts, ..blocks[first].First, cancellationToken);
        var fresh = new Stint[blocks.Length];
        for (int step = 0; step < blocks.Length; step++)
        {
            int next = (first + step) % blocks.Length;
            (fresh[next], var verdict) = carrier.Carry(blocks[next], next == 0 ? start : state);
            if (verdict.Misses)
            {
                objectors.Add(next);
                return false;
            }

            state = fresh[next].After;
        }

        stints = fresh;
        return true;
    }

    /// <summary>
    /// Looks for a miss without settling the cycle anew: in the blocks nearby, and in those that have stopped others before.
    /// </summary>
    private bool MissesFromOldStart(int index)
    {
        bool Reaches(int earlier) => stints[earlier].Horizon >= blocks[index].First + (earlier < index ? 0 : counts.Length);
        var harmed = Enumerable
            .Range(0, blocks.Length)
            .Where(earlier => earlier != index && IsWatched(earlier, Distance(earlier, index)) && Reaches(earlier))
            .OrderByDescending(earlier => stints[earlier].Objections);

        var state = stints[index].Before;
        int furthest = objectors.Select(objector => Distance(index, objector)).Append(NearBlocks - 1).Max();
        for (int step = 0; step <= Math.Min(furthest, blocks.Length - 1); step++)
        {
            int next = (index + step) % blocks.Length;
            if (!IsWatched(next, step))
            {
                state = timeline.Carry(state, counts, blocks[next].First..blocks[next].End, cancellationToken);
                continue;
            }

            var (stint, verdict) = carrier.Carry(blocks[next], state);
            if (verdict.Misses || (step == 0 && harmed.Any(earlier => carrier.Judge(stints[earlier]).Misses)))
            {
                return true;
            }

            state = stint.After;
        }

        return false;
    }

    private int Distance(int from, int to) => (to - from + blocks.Length) % blocks.Length;

    private bool IsWatched(int block, int distance) => distance < NearBlocks || objectors.Contains(block);
}
