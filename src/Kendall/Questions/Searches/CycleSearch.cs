using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// As <see cref="ForwardSearch"/>, where the periods repeat for ever. A search from a fixed start gives a draft. Its own cycle starts a
/// little differently, so blocks that then miss are raised, and each is lowered again as far as the whole cycle allows.
/// </summary>
internal sealed class CycleSearch(Timeline periods, HeldBlock[] held, Goal[] asked, CancellationToken token)
    : CarriedSearch(periods, held, asked, token)
{
    // Further drafts would only move single servers about.
    private const int MostDrafts = 3;

    // A count that is too low nearly always shows within so many blocks, long before the cycle need be settled anew.
    private const int NearBlocks = 8;

    // After so many service times and patiences, a queue that loses customers has forgotten that it once had a server fewer.
    private const double Memory = 20;

    private readonly HashSet<int> objectors = [];
    private Stint[] stints = new Stint[held.Length];

    /// <summary>Whether a miss from the old start proves a miss from the new one.</summary>
    private bool TrustsOldStart =>
        !timeline.IsExact
        || IsMonotone
        || timeline.IsBroken(Counts)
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
            int changed = blocks.Count(block => found[block.First] != Counts[block.First]);
            found.CopyTo(Counts, 0);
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
                again |= Trim(index) && !IsMonotone;
                effort.Progress?.Report(0.5 + (0.5 * index / blocks.Length));
            }
        }

        return Counts;
    }

    /// <summary>The start of the cycle, once every open block has been given as many more servers as it takes to drain it.</summary>
    private IQueueState? Settle(IQueueState? near)
    {
        while (!timeline.Drains(Counts))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.ForEach(blocks, block => Set(block, block.IsClosed ? 0 : Counts[block.First] + 1));
        }

        return timeline.Start(Counts, near, cancellationToken);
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
                (stints[index], var verdict) = Carry(block, state);
                for (int round = 0; verdict.Misses && Counts[block.First] < most; round++)
                {
                    Set(block, (int)Math.Min(Counts[block.First] + (1L << (round / 2)), most));
                    ((stints[index], verdict), again) = (Carry(block, state), true);
                }

                // Once a count has changed, the start is out of date, and a miss from it proves nothing.
                if (verdict.Misses && again)
                {
                    break;
                }

                state = verdict.Misses ? throw OutOfReach(block, verdict.Worst) : stints[index].After;
            }
        }
    }

    /// <summary>Lowers a block as far as it goes, and returns whether that was at all.</summary>
    private bool Trim(int index)
    {
        var block = blocks[index];
        int first = Counts[block.First];
        for (int step = 1, servers = first; (step = Math.Min(step, servers - block.Least)) > 0; Set(block, servers))
        {
            Set(block, servers - step);
            (servers, step) = Holds(index) ? (servers - step, 2 * step) : (servers, Math.Min(step - 1, 1));
        }

        return Counts[block.First] < first;
    }

    /// <summary>Whether every block meets the targets with this one's new count. If so, the stints are those of the new cycle.</summary>
    private bool Holds(int index)
    {
        if (!timeline.Drains(Counts) || (TrustsOldStart && MissesFromOldStart(index)))
        {
            return false;
        }

        var start = timeline.Start(Counts, stints[0].Before, cancellationToken);

        // The blocks just before this one are among the likeliest to miss.
        int first = TrustsOldStart ? index : Math.Max(index - NearBlocks, 0);
        var state = Before(blocks[first], start);
        var fresh = new Stint[blocks.Length];
        for (int step = 0; step < blocks.Length; step++)
        {
            int next = (first + step) % blocks.Length;
            (fresh[next], var verdict) = Carry(blocks[next], next == 0 ? start : state);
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
        bool Reaches(int earlier) => stints[earlier].Horizon >= blocks[index].First + (earlier < index ? 0 : Counts.Length);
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
                state = timeline.Carry(state, Counts, blocks[next].First..blocks[next].End, cancellationToken);
                continue;
            }

            var (stint, verdict) = Carry(blocks[next], state);
            if (verdict.Misses || (step == 0 && harmed.Any(earlier => Judge(stints[earlier]).Misses)))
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
