using Kendall.Engines;

namespace Kendall.Questions;

// Where a change of one count can harm only the blocks near it, the cycle need not be settled for each. A round goes through the blocks
// once, and keeps only the queues that it can still come back to.
internal sealed partial class CycleSearch
{
    // Rounds end by themselves, unless a far block objects to the same change again and again. Late simulated ones only move single
    // servers about by chance, so they lower no more.
    private const int MostRounds = 60,
        LoweringInSimulation = 4;

    /// <summary>The later blocks that a lower count may harm; null if that may be any of them.</summary>
    private int? Harmed
    {
        get
        {
            int felt = Math.Max((int)Math.Min(2 * timeline.Reach * blocks.Length / Counts.Length, int.MaxValue / 4), NearBlocks);
            return timeline.IsExact ? (blocks.Length > FewBlocks && IsRelieved ? 0 : null) : (blocks.Length > 3 * felt ? felt : null);
        }
    }

    /// <summary>
    /// Goes round until nothing changes, and returns whether it came to that. The last round has then seen every block meet the targets.
    /// </summary>
    private bool GoRound(ref IQueueState? start, int harmed, IProgress<double>? progress)
    {
        // A draft has left the last blocks as they were, and did not know the true start of the first.
        var open = (IsMonotone ? Around(0, harmed / 2) : Enumerable.Range(0, blocks.Length)).ToHashSet();
        bool Lowers(int round) => timeline.IsExact || round < LoweringInSimulation;
        var kept = new Stint?[blocks.Length];
        for (int round = 0; round < MostRounds; round++)
        {
            // A simulated start takes several laps and hardly moves, so it waits for a round that may be the last.
            (bool settles, int laps) = (round == 0 || timeline.IsExact || open.Count == 0, warmUpLaps);
            var state = start = settles ? Settle(timeline, start) : start;

            // After a longer or shorter warm-up, every block meets other customers.
            open = laps == warmUpLaps || !Lowers(round) ? open : [.. Enumerable.Range(0, blocks.Length)];
            HashSet<int> doubtful = [];
            bool hasChanged = false;
            foreach (var (index, block) in blocks.Index())
            {
                // The queue is spared a copy where nothing will come back to it.
                int before = Counts[block.First];
                bool isSpent = index > 0 && kept[index - 1] is null && !open.Contains(index);
                var (stint, verdict) = Carry(block, state, isSpent);
                if (verdict.Misses)
                {
                    Set(block, before < timeline.MostServers ? before + 1 : before);
                    (stint, verdict) = isSpent ? (stint, verdict) : Raised(block, state, Carry(block, state));
                }
                else if (open.Contains(index))
                {
                    stint = Lowest(index, stint, harmed, kept);
                }

                if (verdict.Misses && Counts[block.First] == before)
                {
                    return false;
                }

                hasChanged |= Counts[block.First] != before;
                if (Counts[block.First] > before || (Counts[block.First] < before && !IsMonotone))
                {
                    doubtful.UnionWith(Around(index, timeline.IsExact ? blocks.Length : harmed / 2));
                }

                (state, kept[index]) = (stint.After, stint);
                Release(kept, index, open);
            }

            if (settles && !hasChanged)
            {
                return true;
            }

            open = Lowers(round + 1) ? doubtful : [];
            progress?.Report(1 - (1.0 / (round + 2)));
        }

        return false;
    }

    /// <summary>Lets go of the stints whose arrivals wait into no open block that is still to come, nor into the next round.</summary>
    private void Release(Stint?[] kept, int last, HashSet<int> open)
    {
        int next = open.Where(later => later > last).Min(later => (int?)blocks[later].First) ?? Counts.Length;
        for (int earlier = 0; earlier <= last; earlier++)
        {
            kept[earlier] = kept[earlier]?.Horizon >= next ? kept[earlier] : null;
        }
    }

    private IEnumerable<int> Around(int index, int distance) =>
        Enumerable.Range(index - distance + blocks.Length, 2 * distance).Select(other => other % blocks.Length);

    /// <summary>Lowers a block as far as it and those near it allow.</summary>
    private Stint Lowest(int index, Stint stint, int harmed, Stint?[] kept)
    {
        bool HoldsNearby()
        {
            var (lower, verdict) = Carry(blocks[index], stint.Before);
            bool misses = verdict.Misses || Reaching(index, kept).Any(earlier => Judge(kept[earlier]!).Misses);
            var state = lower.After;

            // A miss that is overlooked here would cost a round.
            for (int step = 1; step <= 2 * harmed && !misses; step++)
            {
                var (next, ofNext) = Carry(blocks[(index + step) % blocks.Length], state, isSpent: step > 1);
                (state, misses) = (next.After, ofNext.Misses);
            }

            stint = misses ? stint : lower;
            return !misses;
        }

        Lower(blocks[index], () => timeline.Drains(Counts) && HoldsNearby());
        return stint;
    }
}
