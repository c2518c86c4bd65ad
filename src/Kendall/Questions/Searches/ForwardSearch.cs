using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// The <see cref="RosterSearch"/> where the queue carries over. Each block in turn gets the least
/// count that would do if it stayed, for its own arrivals and for those who still wait. Then the blocks before it give up any server that
/// the truth about the later counts has made spare.
/// </summary>
internal sealed class ForwardSearch
{
    private const int BlocksBetweenReleases = 16,
        LongestLag = 24;

    private readonly Timeline timeline;
    private readonly HeldBlock[] blocks;
    private readonly Goal[] goals;
    private readonly Stints carrier;
    private readonly int[] counts;
    private readonly Stint?[] stints;

    // The blocks that might still lose a server, and for each of the others the block that would then miss.
    private readonly SortedSet<int> open = [];
    private readonly int[] objectors;
    private int oldest;

    // How far the last server of the latest block lowered its worst shortfall; 0 if that is not known.
    private double slope;

    public ForwardSearch(Timeline timeline, HeldBlock[] blocks, Goal[] goals, CancellationToken cancellationToken)
    {
        (this.timeline, this.blocks, this.goals) = (timeline, blocks, goals);
        (counts, stints, objectors) = (new int[timeline.Periods.Length], new Stint?[blocks.Length], new int[blocks.Length]);
        carrier = new(timeline, goals, counts, cancellationToken);
    }

    private enum Lowering
    {
        Lowered,
        Needed,

        /// <summary>It is needed unless the blocks that are still to come have more.</summary>
        NeededSoFar,
    }

    /// <summary>
    /// Whether fewer servers can only harm. Where customers are lost, losing more of them may spare those who come later.
    /// </summary>
    public static bool IsMonotone(Timeline timeline) => timeline.IsExact && timeline.Rules.CanGrowForever;

    public static RefusalException OutOfReach(Timeline timeline, int period, Goal missed)
    {
        string ceiling = timeline.Rules.FixedCapacity is null
            ? "more cannot help"
            : "the capacity allows no more. Raise it, or give a waiting room instead";
        return RefusalException.Invalid(
            missed.Target,
            $"Even {timeline.MostServers:N0} servers miss this target, and {ceiling}. This came up at {timeline.Name(period)}."
        );
    }

    /// <summary>
    /// The servers of each period, from a given start. In a cycle the last blocks are not lowered, since what follows them is not known.
    /// A search can be run once.
    /// </summary>
    public int[] Find(IQueueState? start, IProgress<double>? progress)
    {
        Array.ForEach(blocks, block => Set(block, block.IsClosed ? 0 : Outlook.Undecided));
        double[] loads = OfferedLoads.Of(timeline);
        double safety = 1;

        // A block is lowered only once those that would feel it have their counts. Otherwise it would save a server at their cost.
        double reach = timeline.Reach * blocks.Length / counts.Length;
        int lag = (int)Math.Clamp(Math.Ceiling(reach), 1, LongestLag);
        for (int index = 0; index < blocks.Length; index++)
        {
            // The square-root rule, with the margin that the block before turned out to need.
            var block = blocks[index];
            double load = loads[block.First..block.End].Max() / timeline.Rules.ServerCapacity,
                spread = Math.Max(1, Math.Sqrt(load));
            Draft(index, index == 0 ? start : stints[index - 1]!.After, load + (safety * spread), index == 0 ? spread / 2 : 1);
            safety = block.IsClosed || block.Least == 0 ? safety : (counts[block.First] - 1 - load) / spread;
            Trim(index, upTo: index == blocks.Length - 1 && !timeline.IsCycle ? index : index - lag);
            if (index % BlocksBetweenReleases == 0)
            {
                Release(index);
            }

            progress?.Report((double)block.End / counts.Length);
        }

        return counts;
    }

    private void Set(HeldBlock block, int servers) => counts.AsSpan(block.First..block.End).Fill(servers);

    /// <summary>The blocks whose arrivals may wait into this one, with the likeliest to miss first.</summary>
    private IEnumerable<int> Reaching(int index) =>
        Enumerable
            .Range(oldest, index - oldest)
            .Where(earlier => stints[earlier]!.Horizon >= blocks[index].First)
            .OrderByDescending(earlier => (stints[earlier]!.Objections, earlier));

    private void Draft(int index, IQueueState? before, double guess, double step)
    {
        var block = blocks[index];
        Dictionary<int, (Stint Stint, double[] Shortfalls)> tried = [];
        double[] Shortfalls(int servers, Goal[] of)
        {
            if (!tried.TryGetValue(servers, out var trial))
            {
                Set(block, servers);
                var (stint, verdict) = carrier.Carry(block, before);
                bool mayHarm = index > 0 && (!timeline.IsExact || servers < counts[block.First - 1]);
                foreach (int earlier in mayHarm && !verdict.Misses ? Reaching(index) : [])
                {
                    // One that is just met hardly moves with this count, and would hide the slope from the search.
                    if (carrier.Judge(stints[earlier]!) is { Misses: true } harmed)
                    {
                        Stints.Worsen(verdict.Shortfalls, harmed.Shortfalls);
                        break;
                    }
                }

                tried[servers] = trial = (stint, verdict.Shortfalls);
            }

            return Array.ConvertAll(of, goal => trial.Shortfalls[Array.IndexOf(goals, goal)]);
        }

        int most = timeline.MostServers,
            found = 0;
        if (block.Least == 0)
        {
            guess = before?.ServersInUse ?? 0;
        }

        if (!block.IsClosed && block.Least > 0 && slope > 0 && IsMonotone(timeline))
        {
            // With the slope of the block before, one trial aims as well as two would.
            int probe = (int)Math.Clamp(Math.Ceiling(guess), block.Least, most);
            guess = probe + Math.Clamp(Shortfalls(probe, goals).Max() / slope, -Math.Sqrt(probe), Math.Sqrt(probe));
        }

        if (!block.IsClosed)
        {
            found = CountSearch.InStages(
                goals,
                goal => CountSearch.WithServers(goal, timeline.Rules),
                Shortfalls,
                _ => (guess, step),
                (block.Least, most)
            );
        }

        // In a simulation, a later stage may have undone what an earlier one reached.
        while (found <= most && Shortfalls(found, goals).Max() > 0)
        {
            found++;
        }

        if (found > most)
        {
            throw OutOfReach(timeline, block.First, goals.MaxBy(goal => Shortfalls(most, [goal])[0])!);
        }

        Set(block, found);
        stints[index] = tried[found].Stint;
        stints[index]!.Fewer = tried.GetValueOrDefault(found - 1).Stint;
        slope = tried.TryGetValue(found - 1, out var fewer) ? fewer.Shortfalls.Max() - tried[found].Shortfalls.Max() : 0;
        slope = double.IsFinite(slope) ? slope : 0;
        open.Add(index);
    }

    private void Trim(int last, int upTo)
    {
        for (int from = 0, step = 1; from <= upTo && open.GetViewBetween(from, upTo) is { Count: > 0 } rest;)
        {
            int index = rest.Min,
                spare = blocks[index].IsClosed ? 0 : stints[index]!.Servers - blocks[index].Least;
            step = Math.Clamp(step, 1, Math.Max(spare, 1));
            var outcome = spare == 0 ? Lowering.Needed : Lower(index, stints[index]!.Servers - step, last);
            if (outcome == Lowering.Lowered)
            {
                from = IsMonotone(timeline) ? index : Reopen(index, last);
                step = from == index ? 2 * step : 1;
            }
            else if (step > 1)
            {
                step = 1;
            }
            else
            {
                from = index + 1;
                if (outcome == Lowering.Needed)
                {
                    open.Remove(index);
                }
            }
        }
    }

    /// <summary>Opens each block whose need was shown with this one's old count, and returns the first.</summary>
    private int Reopen(int index, int last)
    {
        int[] doubtful = [.. Enumerable.Range(oldest, last + 1 - oldest).Where(other => other >= index || objectors[other] >= index)];
        open.UnionWith(doubtful);
        return doubtful[0];
    }

    private Lowering Lower(int index, int servers, int last)
    {
        var old = stints[index]!;
        Set(blocks[index], servers);
        List<Stint> fresh = [];
        foreach (var (objector, stint, verdict) in Affected(index, last, fresh))
        {
            if (verdict.Misses)
            {
                bool isSure = !verdict.RestsOnAGuess || (timeline.IsExact && carrier.Judge(stint, isHopeful: true).Misses);
                Set(blocks[index], old.Servers);
                objectors[index] = objector;

                // After the last block nothing is left to hope for.
                return isSure || last == blocks.Length - 1 ? Lowering.Needed : Lowering.NeededSoFar;
            }
        }

        fresh.CopyTo(stints!, index);
        return Lowering.Lowered;
    }

    /// <summary>
    /// The block itself, which is the likeliest to miss, then those whose arrivals wait into it, and then those after it.
    /// </summary>
    private IEnumerable<(int Index, Stint Stint, StintVerdict StintVerdict)> Affected(int index, int last, List<Stint> fresh)
    {
        var (old, servers) = (stints[index]!, counts[blocks[index].First]);
        var (stint, verdict) =
            old.Fewer?.Servers == servers ? (old.Fewer, carrier.Judge(old.Fewer)) : carrier.Carry(blocks[index], old.Before);
        old.Fewer = servers == old.Servers - 1 ? stint : old.Fewer;
        fresh.Add(stint);
        yield return (index, stint, verdict);
        foreach (int earlier in Reaching(index))
        {
            yield return (earlier, stints[earlier]!, carrier.Judge(stints[earlier]!));
        }

        for (int later = index + 1; later <= last; later++)
        {
            (stint, verdict) = carrier.Carry(blocks[later], stint.After);
            fresh.Add(stint);
            yield return (later, stint, verdict);
        }
    }

    /// <summary>Lets go of the stints that nothing can come back to, so that memory does not grow with the periods.</summary>
    private void Release(int last)
    {
        int changeable = open.Count > 0 ? open.Min : last;
        for (int index = changeable - 1; index >= oldest && !IsMonotone(timeline); index--)
        {
            changeable = objectors[index] >= changeable ? index : changeable;
        }

        for (; oldest < changeable && stints[oldest]!.Horizon < blocks[changeable].First; oldest++)
        {
            stints[oldest] = null;
        }
    }
}
