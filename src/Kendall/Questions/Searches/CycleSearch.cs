using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// As <see cref="ForwardSearch"/>, where the periods repeat for ever. A search from a fixed start gives a draft. Its own cycle starts a
/// little differently, so blocks that then miss are raised, and each is lowered again as far as the whole cycle allows.
/// </summary>
internal sealed partial class CycleSearch(Timeline periods, HeldBlock[] held, Goal[] asked, CancellationToken token)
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
    private int warmUpLaps;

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
        int? harmed = Harmed;

        // Where rounds follow, one draft will do. A simulation first makes a sketch, so that the draft starts much as the plan will.
        Timeline[] drafts =
            blocks.Length == 1 ? []
            : harmed is null ? [.. Enumerable.Repeat(timeline, MostDrafts)]
            : timeline is SimulatedForecast runs ? [runs.Sketch(), timeline]
            : [timeline];
        foreach (var (draft, drafted) in drafts.Index())
        {
            start = Settle(drafted, start);
            var share = effort.Part(0.5 * draft / drafts.Length, 0.5 / drafts.Length).Progress;
            var search = new ForwardSearch(drafted, blocks, goals, cancellationToken) { IsRough = harmed is not null };
            int[] found = search.Find(start, share);
            int changed = blocks.Count(block => found[block.First] != Counts[block.First]);
            found.CopyTo(Counts, 0);
            if (changed <= NearBlocks && drafted == timeline)
            {
                break;
            }
        }

        // An exact plan is also lowered against its own start, since a server fewer may leave a block just the room that it needs.
        if (harmed is not null && GoRound(ref start, harmed.Value, effort.Part(0.5, 0.25).Progress) && !timeline.IsExact)
        {
            return Counts;
        }

        Raise(start);
        for (bool again = true; again;)
        {
            again = false;
            for (int index = 0; index < blocks.Length; index++)
            {
                again |= Lower(blocks[index], () => Holds(index)) && !IsMonotone;
                effort.Progress?.Report(0.75 + (0.25 * index / blocks.Length));
            }
        }

        return Counts;
    }

    /// <summary>The start of the cycle, once every open block has been given as many more servers as it takes to drain it.</summary>
    private IQueueState? Settle(Timeline of, IQueueState? near)
    {
        while (!timeline.Drains(Counts))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.ForEach(blocks, block => Set(block, block.IsClosed ? 0 : Counts[block.First] + 1));
        }

        warmUpLaps = of is SimulatedForecast runs ? Workload.WarmUpLaps(runs, Counts) : 0;
        return of.Start(Counts, near, cancellationToken);
    }

    /// <summary>
    /// Goes round until a whole lap meets the targets. A block is raised at once, since that may mend or harm those after it.
    /// </summary>
    private void Raise(IQueueState? start)
    {
        for (bool again = true; again;)
        {
            again = false;
            var state = start = Settle(timeline, start);
            foreach (var (index, block) in blocks.Index())
            {
                int before = Counts[block.First];
                (stints[index], var verdict) = Raised(block, state, Carry(block, state));
                again |= Counts[block.First] > before;

                // Once a count has changed, the start is out of date, and a miss from it proves nothing.
                if (verdict.Misses && again)
                {
                    break;
                }

                state = verdict.Misses ? throw OutOfReach(block, verdict.Worst) : stints[index].After;
            }
        }
    }

    /// <summary>Raises a block until it meets the targets, or can have no more.</summary>
    private (Stint Stint, Shortfalls Verdict) Raised(HeldBlock block, IQueueState? before, (Stint Stint, Shortfalls Verdict) tried)
    {
        for (int round = 0; tried.Verdict.Misses && Counts[block.First] < timeline.MostServers; round++)
        {
            Set(block, (int)Math.Min(Counts[block.First] + (1L << (round / 2)), timeline.MostServers));
            tried = Carry(block, before);
        }

        return tried;
    }

    /// <summary>Lowers a block as far as its new count holds, and returns whether that was at all.</summary>
    private bool Lower(HeldBlock block, Func<bool> holds)
    {
        int first = Counts[block.First];
        for (int step = 1, servers = first; (step = Math.Min(step, servers - block.Least)) > 0; Set(block, servers))
        {
            Set(block, servers - step);
            (servers, step) = holds() ? (servers - step, 2 * step) : (servers, Math.Min(step - 1, 1));
        }

        return Counts[block.First] < first;
    }

    /// <summary>The other blocks whose arrivals may wait into this one, with the likeliest to miss first.</summary>
    private IEnumerable<int> Reaching(int index, Stint?[] known) =>
        Enumerable
            .Range(0, blocks.Length)
            .Where(earlier => earlier != index && known[earlier]?.Horizon >= blocks[index].First + (earlier < index ? 0 : Counts.Length))
            .OrderByDescending(earlier => known[earlier]!.Objections);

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
        var harmed = Reaching(index, stints).Where(earlier => IsWatched(earlier, Distance(earlier, index)));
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
