using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// The <see cref="RosterSearch"/> where the queue carries over. Each block in turn gets the least
/// count that would do if it stayed, for its own arrivals and for those who still wait. Then the blocks before it give up any server that
/// the truth about the later counts has made spare.
/// </summary>
internal sealed class ForwardSearch(Timeline periods, HeldBlock[] held, Goal[] asked, CancellationToken token)
    : CarriedSearch(periods, held, asked, token)
{
    private const int BlocksBetweenReleases = 16,
        LongestLag = 24;

    private readonly Stint?[] stints = new Stint?[held.Length];

    // The blocks that might still lose a server, and for each of the others the block that would then miss.
    private readonly SortedSet<int> open = [];
    private readonly int[] objectors = new int[held.Length];
    private int oldest;

    // How far the last server of the latest block lowered its worst shortfall; 0 if that is not known.
    private double slope;

    /// <summary>Whether every block will be tried again afterwards, so that none need be come back to here.</summary>
    public bool IsRough { get; init; }

    /// <summary>The least count that each block gets at first. It may lose servers later, if the blocks after it bear that.</summary>
    public int[]? Floors { get; init; }

    private bool Reopens => !IsMonotone && !IsRough;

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
        double reach = timeline.Reach * blocks.Length / Counts.Length;
        int lag = (int)Math.Clamp(Math.Ceiling(reach), 1, LongestLag);
        for (int index = 0; index < blocks.Length; index++)
        {
            // The square-root rule, with the margin that the block before turned out to need.
            var block = blocks[index];
            double load = loads[block.First..block.End].Max() / timeline.Rules.ServerCapacity,
                spread = Math.Max(1, Math.Sqrt(load));
            Draft(index, index == 0 ? start : stints[index - 1]!.After, load + (safety * spread), index == 0 ? spread / 2 : 1);
            safety = block.Least == 0 ? safety : (Counts[block.First] - 1 - load) / spread;
            Trim(index, upTo: index == blocks.Length - 1 && !timeline.IsCycle ? index : index - lag);
            if (index % BlocksBetweenReleases == 0 || !timeline.IsExact)
            {
                Release(index);
            }

            progress?.Report((double)block.End / Counts.Length);
        }

        return Counts;
    }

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
                var (stint, verdict) = Carry(block, before);
                bool mayHarm = index > 0 && (!(timeline.IsExact || IsMonotone) || servers < Counts[block.First - 1]);
                foreach (int earlier in mayHarm && !verdict.Misses ? Reaching(index) : [])
                {
                    // One that is just met hardly moves with this count, and would hide the slope from the search.
                    if (Judge(stints[earlier]!) is { Misses: true } harmed)
                    {
                        verdict.Add(harmed.Worst);
                        break;
                    }
                }

                tried[servers] = trial = (stint, verdict.Worst);
            }

            return Array.ConvertAll(of, goal => trial.Shortfalls[Array.IndexOf(goals, goal)]);
        }

        int most = timeline.MostServers;
        guess = block.Least == 0 ? before?.ServersInUse ?? 0 : guess;
        if (block.Least > 0 && slope > 0 && IsMonotone)
        {
            // With the slope of the block before, one trial aims as well as two would.
            int probe = (int)Math.Clamp(Math.Ceiling(guess), block.Least, most);
            guess = probe + Math.Clamp(Shortfalls(probe, goals).Max() / slope, -Math.Sqrt(probe), Math.Sqrt(probe));
        }

        int least = Math.Max(block.Least, Math.Min(Floors?[index] ?? 0, most)),
            found = block.IsClosed
                ? 0
                : CountSearch.InStages(goals, goal => goal.WithServers(timeline.Rules), Shortfalls, _ => (guess, step), (least, most));

        // In a simulation, a later stage may have undone what an earlier one reached.
        while (found <= most && Shortfalls(found, goals).Max() > 0)
        {
            found++;
        }

        Set(block, found <= most ? found : throw OutOfReach(block, Shortfalls(most, goals)));
        stints[index] = tried[found].Stint;
        stints[index]!.Fewer = tried.GetValueOrDefault(found - 1).Stint;
        slope = tried.TryGetValue(found - 1, out var fewer) ? fewer.Shortfalls.Max() - tried[found].Shortfalls.Max() : 0;
        slope = double.IsFinite(slope) ? slope : 0;
        open.Add(index);
        if (!Reopens && stints[index]!.Fewer is { Settled.Misses: true })
        {
            // Nothing later can mend that miss, and a simulation's queues take much room.
            stints[index]!.Fewer = null;
            open.Remove(index);
        }
    }

    private void Trim(int last, int upTo)
    {
        for (int from = 0, step = 1; from <= upTo && open.GetViewBetween(from, upTo) is { Count: > 0 } rest;)
        {
            int index = rest.Min,
                spare = stints[index]!.Servers - blocks[index].Least;
            step = Math.Clamp(step, 1, Math.Max(spare, 1));
            bool isNeeded = true;
            if (spare > 0 && Lowers(index, stints[index]!.Servers - step, last, out isNeeded))
            {
                from = Reopens ? Reopen(index, last) : index;
                step = from == index ? 2 * step : 1;
                continue;
            }

            if (step == 1 && isNeeded)
            {
                open.Remove(index);
            }

            (from, step) = (step == 1 ? index + 1 : from, 1);
        }
    }

    /// <summary>Opens each block whose need was shown with this one's old count, and returns the first.</summary>
    private int Reopen(int index, int last)
    {
        int[] doubtful = [.. Enumerable.Range(oldest, last + 1 - oldest).Where(other => other >= index || objectors[other] >= index)];
        open.UnionWith(doubtful);
        return doubtful[0];
    }

    /// <summary>
    /// Tries a lower count on the block itself, which is the likeliest to miss, then on those whose arrivals wait into it, and then on
    /// those after it. The old count is not yet known to be needed if the blocks that are still to come could mend the miss.
    /// </summary>
    private bool Lowers(int index, int servers, int last, out bool isNeeded)
    {
        var old = stints[index]!;

        // After the last block nothing is left to hope for.
        bool IsFinal(Stint missing, Shortfalls verdict) =>
            verdict.IsSure || last == blocks.Length - 1 || (timeline.IsExact && Judge(missing, isHopeful: true).Misses);

        // No count up to that block has risen since, so its miss stands unless the later ones have mended it.
        if (old.Harmed is { } harmed && Judge(harmed) is { Misses: true } still)
        {
            isNeeded = IsFinal(harmed, still);
            old.Harmed = isNeeded ? null : harmed;
            return false;
        }

        Set(blocks[index], servers);
        var (stint, verdict) = old.Fewer?.Servers == servers ? (old.Fewer, Judge(old.Fewer)) : Carry(blocks[index], old.Before);
        old.Fewer = servers == old.Servers - 1 ? stint : old.Fewer;
        List<Stint> fresh = [stint];
        int objector = index;
        foreach (int other in Reaching(index).Concat(Enumerable.Range(index + 1, last - index)).TakeWhile(_ => !verdict.Misses))
        {
            (stint, verdict) = other < index ? (stints[other]!, Judge(stints[other]!)) : Carry(blocks[other], fresh[^1].After);
            fresh.AddRange(other < index ? [] : [stint]);
            objector = other;
        }

        isNeeded = verdict.Misses && IsFinal(stint, verdict);
        if (verdict.Misses)
        {
            bool isOneFewer = servers == old.Servers - 1;
            old.Harmed = IsMonotone && isOneFewer && !isNeeded && objector > index ? stint : null;
            old.Fewer = isOneFewer && (old.Harmed is not null || (isNeeded && !Reopens)) ? null : old.Fewer;
            Set(blocks[index], old.Servers);
            objectors[index] = objector;
            return false;
        }

        fresh.CopyTo(stints!, index);
        return true;
    }

    /// <summary>Lets go of the stints that nothing can come back to, so that memory does not grow with the periods.</summary>
    private void Release(int last)
    {
        int changeable = open.Count > 0 ? open.Min : last;
        for (int index = changeable - 1; index >= oldest && Reopens; index--)
        {
            changeable = objectors[index] >= changeable ? index : changeable;
        }

        for (; oldest < changeable && stints[oldest]!.Horizon < blocks[changeable].First; oldest++)
        {
            stints[oldest] = null;
        }
    }
}
