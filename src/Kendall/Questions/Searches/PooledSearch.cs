using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// The <see cref="RosterSearch"/> for goals that periods meet together. Steady periods get the best counts from an
/// <see cref="Allocation"/>. Where that cannot be exact, as with memory, single servers are then added where a goal is missed, taken
/// away where they do least, and moved to where they do more.
/// </summary>
internal sealed class PooledSearch(Engine engine, HeldBlock[] blocks, Goal[] goals, Effort effort)
{
    // A change of count is followed until a period feels no more than this share of it: roughly to choose it, and closely to make it.
    // The whole roster is judged again afterwards.
    private const double RoughlyFaded = 3e-2,
        Faded = 1e-4;

    // Where nobody is in time either way, a change shows only in the backlog. It is followed while so much of that is left.
    private const double Undrained = 0.25;

    // Late trades gain next to nothing, so a group makes no more than so many, and one more for every few blocks.
    private const int MostRounds = 3,
        FewestTrades = 12,
        BlocksForTrade = 4,
        MostFailedTrades = 4;

    private readonly PeriodScores scorer = new(engine, blocks, goals, effort);
    private readonly Timeline? timeline = engine as Timeline;
    private readonly Dictionary<(int Block, int By), Move> moves = [];
    private readonly int[] groupOf = new int[engine.Periods.Length];
    private int[] counts = [];
    private Score[] scores = [];

    // For each group and goal: the sum of the surpluses, and an amount of it that is small against what may go wrong.
    private double[][] sums = [],
        units = [];
    private long reach;

    private double Cost => counts.Sum(servers => (double)servers);

    /// <summary>It rises with every sum, and most with those that have least to spare.</summary>
    private double Comfort => sums.Zip(units, (own, unit) => own.Zip(unit, (sum, small) => Math.Log(Math.Max(sum, 0) + small)).Sum()).Sum();

    /// <summary>The servers of each period, and a server time that no roster can go below, if one is known.</summary>
    /// <param name="start">With memory, the counts to start from.</param>
    public (int[] Counts, double? LeastTime) Find(int[]? start)
    {
        double Small(int[] group, Goal goal) =>
            1e-3 * group.Sum(period => engine.Periods[period].Volume + 1) * Math.Max(goal.Allowed, 1e-100);
        units = Array.ConvertAll(scorer.Groups, group => Array.ConvertAll(scorer.Pooled, goal => Small(group, goal)));
        scorer.Groups.Index().ToList().ForEach(group => Array.ForEach(group.Item, period => groupOf[period] = group.Index));
        (counts, double? least) = (start ?? Array.ConvertAll(engine.Periods, Likely), null);
        if (blocks.Length == 1)
        {
            return (Level(), Cost * engine.Periods[0].Length);
        }

        (counts, least) = start is null ? scorer.Apart(counts, effort.Part(0, 0.7)) : (counts, least);

        Array.ForEach(blocks, block => Set(block, counts[block.First..block.End].Max()));
        var trading = start is null ? effort.Part(0.7, 0.3) : effort.Part(0, 0.7);
        for (int round = 0; Mends() || round == 0; round++)
        {
            for (int group = 0; group < sums.Length && round < MostRounds && !(Cost <= least); group++)
            {
                Improve(group);
                trading.Progress?.Report(round == 0 ? (group + 1.0) / sums.Length : 1);
            }
        }

        least ??= scorer.HasBound ? scorer.Apart(counts, effort.Part(0.7, 0.3)).Least : null;
        return (counts, least is double bound ? Math.Min(bound, Cost) * engine.Periods[0].Length : null);
    }

    private int Likely(Period period)
    {
        double load = period.Volume * period.ServiceTime / period.Length;
        return (int)Math.Min(Math.Ceiling((load + (0.6 * Math.Sqrt(load))) / engine.Rules.ServerCapacity), engine.MostServers);
    }

    private int[] Level()
    {
        (int First, Goal Goal)? miss = null;
        bool Misses(int servers)
        {
            Array.Fill(counts, servers);
            return !Drains || (miss = Refresh().Select(each => ((int, Goal)?)each).FirstOrDefault()) is not null;
        }

        int most = blocks[0].IsClosed ? 0 : engine.MostServers,
            found = LeastCount.Find(Misses, (counts.Max(), Math.Sqrt(counts.Max() + 1) / 2), scorer.Fewest[0], most);
        Array.Fill(counts, found <= most ? found : throw Attainability.OutOfReach(engine, miss?.First ?? 0, miss?.Goal ?? goals[0]));
        return counts;
    }

    private bool Drains => timeline is not { IsCycle: true } || timeline.Drains(counts);

    /// <summary>Judges the whole roster, and gives what it misses.</summary>
    private IEnumerable<(int Period, Goal Goal)> Refresh()
    {
        scores = Walk();
        reach = scores.Max(score => score.Reach);
        sums = Array.ConvertAll(scorer.Groups, group =>
            scorer.Pooled.Select((_, goal) => group.Sum(period => scores[period].Surplus[goal])).ToArray()
        );
        return Enumerable.Range(0, sums.Length).Select(MissIn).OfType<(int, Goal)>();
    }

    private Score[] Walk()
    {
        var state = timeline?.Start(counts, scores.FirstOrDefault()?.Before, effort.CancellationToken);
        var all = new Score[counts.Length];
        for (int period = 0; period < all.Length; period++)
        {
            state = (all[period] = scorer.Of(period, counts, state)).Passage?.After;

            // One count throughout makes no trades, and so needs no queue but the first again.
            all[period] = blocks.Length == 1 && period > 0 ? all[period] with { Before = null, Passage = null } : all[period];
        }

        return all;
    }

    private (int Period, Goal Goal)? MissIn(int group) =>
        Array.FindIndex(scorer.Groups[group], period => scores[period].Missed is not null) is >= 0 and var place
            ? (scorer.Groups[group][place], scores[scorer.Groups[group][place]].Missed!)
        : Array.FindIndex(sums[group], sum => sum < 0) is >= 0 and var goal ? (scorer.Groups[group][0], scorer.Pooled[goal])
        : null;

    /// <summary>Adds servers until no goal is missed, and returns whether it had to.</summary>
    private bool Mends()
    {
        while (!Drains)
        {
            Array.ForEach(blocks, block => Set(block, block.IsClosed ? 0 : counts[block.First] + 1));
        }

        bool misses = Refresh().Any();
        for (int group = 0, stride = 1; group < sums.Length; group++)
        {
            while (MissIn(group) is var (period, goal))
            {
                // Where no one server helps, all the blocks get more and more.
                int[] members = scores[period].Missed is null ? Members(group) : [scorer.BlockOf[period]];
                members = Array.FindAll(members, block => Allows(block, 1));
                var add =
                    members.Length == 0 ? throw Attainability.OutOfReach(engine, period, goal)
                    : members.Length > 1 ? Best(members, 1, _ => true).First()
                    : null;
                bool helps = add is not null && Worth(add) > 1e-6;
                foreach (int block in helps ? [add!.Block] : members)
                {
                    Make(block, helps ? 1 : Math.Min(1 + (stride / 8), engine.MostServers - counts[blocks[block].First]), _ => true);
                }

                stride = helps || MissIn(group)?.Period != period ? 1 : (int)Math.Min(2L * stride, Limits.Servers);
            }
        }

        return misses;
    }

    private void Improve(int group)
    {
        int[] members = Members(group);
        Trim(members, isThorough: false);
        List<int> failed = [];

        // What a trade gains is less than a simulation can tell.
        int trades = scorer.HasSimulated ? 0 : FewestTrades + (members.Length / BlocksForTrade);
        for (int left = trades; left > 0 && failed.Count < MostFailedTrades; left--)
        {
            if (Best(members.Except(failed), 1, Holds).FirstOrDefault() is not { } add)
            {
                break;
            }

            var (cost, comfort) = (Cost, Comfort);
            var saved = (counts.ToArray(), scores.ToArray(), Array.ConvertAll(sums, own => own.ToArray()));
            bool isMade = Make(add.Block, 1, Holds);
            Trim(members.Where(block => isMade && block != add.Block), isThorough: false);
            if (Cost < cost || (Cost == cost && Comfort > comfort + 0.01))
            {
                failed.Clear();
                continue;
            }

            (counts, scores, sums) = saved;
            failed.Add(add.Block);
        }

        Trim(members, isThorough: true);
    }

    /// <param name="among">The blocks that may lose servers.</param>
    /// <param name="isThorough">Whether to try again even those whose server was needed when it was last tried.</param>
    private void Trim(IEnumerable<int> among, bool isThorough)
    {
        bool MayHold(int block) => isThorough || !moves.TryGetValue((block, -1), out var last) || Holds(last);
        while (Best(among.Where(MayHold), -1, Holds).Any(drop => Make(drop.Block, -1, Holds)))
        {
            effort.CancellationToken.ThrowIfCancellationRequested();
        }
    }

    private int[] Members(int group) => [.. scorer.Groups[group].Select(period => scorer.BlockOf[period]).Distinct()];

    private bool Allows(int block, int by) =>
        !blocks[block].IsClosed
            && counts[blocks[block].First] + by is var servers && servers >= scorer.Fewest[block] && servers <= engine.MostServers;

    /// <summary>Moves, by how much they do for each server. One that others have put out of date is tried again when it comes up.</summary>
    private IEnumerable<Move> Best(IEnumerable<int> among, int by, Func<Move, bool> isWanted)
    {
        Move Try(int block) => Note(block, by, Changes(block, by, RoughlyFaded));
        var open = among.Where(block => Allows(block, by)).Select(block => moves.GetValueOrDefault((block, by)) ?? Try(block));
        var queue = new PriorityQueue<Move, double>(open.Select(move => (move, -Worth(move))));
        while (queue.TryDequeue(out var move, out _))
        {
            if (!Array.TrueForAll(move.Changes, change => ReferenceEquals(change.From, scores[change.Period].Surplus)))
            {
                queue.Enqueue(move = Try(move.Block), -Worth(move));
            }
            else if (isWanted(move))
            {
                yield return move;
            }
        }
    }

    private Move Note(int block, int by, Dictionary<int, Score> changes) =>
        moves[(block, by)] = new(
            block,
            [.. changes.Select(each => new Change(each.Key, scores[each.Key].Surplus, each.Value.Surplus, each.Value.Missed))]
        );

    private double Worth(Move move)
    {
        double worth = 0;
        foreach (var (period, from, to, _) in move.Changes)
        {
            for (int goal = 0; goal < to.Length; goal++)
            {
                worth += (to[goal] - from[goal]) / (Math.Max(sums[groupOf[period]][goal], 0) + units[groupOf[period]][goal]);
            }
        }

        return worth / (blocks[move.Block].End - blocks[move.Block].First);
    }

    private bool Holds(Move move) =>
        Array.TrueForAll(move.Changes, change => change.Missed is null)
        && move.Changes.GroupBy(change => groupOf[change.Period])
            .All(own => sums[own.Key].Index().All(sum => sum.Item + own.Sum(each => each.To[sum.Index] - each.From[sum.Index]) >= 0));

    /// <summary>Changes a block's count, if that is still wanted once it has been followed closely.</summary>
    private bool Make(int block, int by, Func<Move, bool> isWanted)
    {
        var changes = Changes(block, by, Faded);
        if (!isWanted(Note(block, by, changes)))
        {
            return false;
        }

        foreach (var (period, score) in changes)
        {
            double[] own = sums[groupOf[period]];
            for (int goal = 0; goal < own.Length; goal++)
            {
                own[goal] += score.Surplus[goal] - scores[period].Surplus[goal];
            }

            (scores[period], reach) = (score, Math.Max(reach, score.Reach));
        }

        Set(blocks[block], counts[blocks[block].First] + by);
        return true;
    }

    /// <summary>The new scores of the periods that would feel another count in a block.</summary>
    private Dictionary<int, Score> Changes(int index, int by, double faded)
    {
        var (block, all, isCycle) = (blocks[index], counts.Length, timeline is { IsCycle: true });
        Set(block, counts[block.First] + by);
        Dictionary<int, Score> changes =
            !Drains ? new() { [block.First] = scores[block.First] with { Missed = goals[0] } }
            : isCycle && blocks.Length <= CarriedSearch.FewBlocks ? Walk().Index().ToDictionary()
            : [];
        var (state, isFelt, felt) = (scores[block.First].Before, changes.Count == 0, 0.0);
        for (int back = 1; isFelt && back <= Math.Min(reach, isCycle ? all - 1 : block.First); back++)
        {
            if ((block.First - back + all) % all is var period && scores[period].Reach >= back)
            {
                changes[period] = scorer.Follow(period, counts, scores[period].Before, scores[period].Passage);
            }
        }

        double mostLeft = 0;
        for (int ahead = block.First; isFelt && ahead < (isCycle ? block.First + all : timeline is null ? block.End : all); ahead++)
        {
            var old = scores[ahead % all];
            var score = changes[ahead % all] =
                timeline is null && faded > Faded ? scorer.Roughly(ahead, counts[ahead], by, old) : scorer.Of(ahead % all, counts, state);
            double change = score.Surplus.Select((surplus, goal) => Math.Abs(surplus - old.Surplus[goal]) / units[0][goal]).Sum();
            (state, felt) = (score.Passage?.After, felt + change);
            bool lingers = engine.Periods[ahead % all].Volume > 0 ? change > faded * felt : (state ?? old.Passage?.After) is not null;
            double left = Math.Abs(Present(state) - Present(old.Passage?.After));
            mostLeft = Math.Max(mostLeft, left);
            isFelt = ahead < block.End || lingers || left > (Undrained * mostLeft) + 1e-9;
        }

        Set(block, counts[block.First] - by);
        return changes;
    }

    private double Present(IQueueState? state) => state is not null && timeline is ForecastTimeline rows ? rows.Present(state) : 0;

    private void Set(HeldBlock block, int servers) => counts.AsSpan(block.First..block.End).Fill(servers);

    private readonly record struct Change(int Period, double[] From, double[] To, Goal? Missed);

    private sealed record Move(int Block, Change[] Changes);
}
