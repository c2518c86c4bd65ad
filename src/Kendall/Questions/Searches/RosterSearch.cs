using System.Collections.Concurrent;
using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>One period of a roster, with whatever a search has learnt of it on the way.</summary>
/// <param name="Servers">Its count.</param>
/// <param name="Delivered">What it gets, if that is known already.</param>
/// <param name="Fractional">Where the goal that binds would just be met, if that is known already.</param>
/// <param name="IsUnsure">Whether a simulation could not tell this count from the next.</param>
/// <param name="Depth">The <see cref="Effort.Depth"/> at which it was found.</param>
internal readonly record struct Staffed(
    int Servers,
    Delivered? Delivered = null,
    double? Fractional = null,
    bool IsUnsure = false,
    int Depth = 0
)
{
    /// <summary>The goal that one fewer would miss by most, if that is known.</summary>
    public Goal? Binding { get; init; }
}

/// <summary>Finds counts that meet the goals, and from which no block can lose a server.</summary>
internal static class RosterSearch
{
    /// <returns>With goals that periods meet together, also a server time that no roster can go below, if one is known.</returns>
    public static (Staffed[] Periods, double? LeastTime) Find(Engine engine, HeldBlock[] blocks, Goal[] goals, Effort effort)
    {
        if (!Array.Exists(goals, goal => goal.IsPooled) || blocks.Length == 0)
        {
            return (InEachPeriod(engine, blocks, goals, effort), null);
        }

        // With memory, the trading starts where each period meets the goals by itself. Its service may be too long for a response level.
        Goal[] ofEach = Array.FindAll(goals, goal => !(goal.IsPooled && goal.Measure.IsOfResponse));
        int[]? start =
            engine is not Timeline timeline ? null
            : ofEach.Length == 0 || blocks.Length == 1 ? Workload.LikelyCounts(timeline, blocks)
            : Array.ConvertAll(InEachPeriod(engine, blocks, ofEach, effort.Part(0, 0.2)), period => period.Servers);
        var (counts, least) = new PooledSearch(engine, blocks, goals, effort.Part(0.2, 0.8)).Find(start);
        return (Array.ConvertAll(counts, servers => new Staffed(servers, Fractional: servers)), least);
    }

    private static Staffed[] InEachPeriod(Engine engine, HeldBlock[] blocks, Goal[] goals, Effort effort)
    {
        if (engine is not Timeline timeline)
        {
            return WithoutMemory((SteadyRows)engine, blocks, goals, effort);
        }

        if (timeline is SimulatedForecast && blocks is [{ IsClosed: false }])
        {
            return Level(timeline, goals, effort);
        }

        int[] counts = timeline.IsCycle
            ? new CycleSearch(timeline, blocks, goals, effort.CancellationToken).Find(effort)
            : Forward(timeline, blocks, goals, effort);
        return Array.ConvertAll(counts, servers => new Staffed(servers));
    }

    /// <summary>
    /// With retries, a block that only just meets its goals can leave a backlog that feeds itself, at a far higher cost to those after it.
    /// So where some blocks stand far above the usual margin over the load, a second search gives every block that margin at first.
    /// </summary>
    private static int[] Forward(Timeline timeline, HeldBlock[] blocks, Goal[] goals, Effort effort)
    {
        const double NotableExcess = 0.02;
        var token = effort.CancellationToken;
        int[] Search(int[]? floors, IProgress<double>? progress) =>
            new ForwardSearch(timeline, blocks, goals, token) { Floors = floors }.Find(timeline.Start([], null, token), progress);
        int[] counts = Search(null, effort.Progress);
        if (!timeline.Rules.TriesAgain || blocks.Count(block => block.Least > 0) < 2)
        {
            return counts;
        }

        double[] offered = OfferedLoads.Of(timeline);
        double Load(HeldBlock block) => offered[block.First..block.End].Max() / timeline.Rules.ServerCapacity;
        double Spread(HeldBlock block) => Math.Max(Math.Sqrt(Load(block)), 1);
        double[] margins = [.. blocks.Where(own => own.Least > 0).Select(own => (counts[own.First] - Load(own)) / Spread(own)).Order()];
        double usual = Math.Max(margins[margins.Length / 4] + 0.25, 1);
        int[] floors = Array.ConvertAll(blocks, block => block.Least > 0 ? (int)Math.Ceiling(Load(block) + (usual * Spread(block))) : 0),
            above = [.. blocks.Zip(floors, (block, floor) => block.Least > 0 ? Math.Max(counts[block.First] - floor - 1, 0) : 0)];
        double Cost(int[] roster) => roster.Zip(timeline.Periods, (count, period) => count * period.Length).Sum();
        bool isOdd = above.Sum() > NotableExcess * blocks.Sum(block => counts[block.First]);
        return isOdd && Search(floors, null) is var second && Cost(second) < Cost(counts) ? second : counts;
    }

    /// <summary>The search for one count throughout, in which a simulation runs on where it is unsure.</summary>
    public static CountSearch OfOneCount(Timeline timeline, Goal[] goals, Effort effort, int least = 1) =>
        new(timeline.Deliver, goals, timeline.Rules, effort with { Progress = null })
        {
            Least = least,
            Most = timeline.MostServers,
            Overloaded = double.PositiveInfinity,
            Own = (period, goal) => timeline.Periods[period].Own(goal),
        };

    private static Staffed[] Level(Timeline timeline, Goal[] goals, Effort effort)
    {
        bool Grows(int servers) => timeline.IsCycle && !timeline.Drains(Array.ConvertAll(timeline.Periods, _ => servers));
        double load = OfferedLoads.Of(timeline).Max() / timeline.Rules.ServerCapacity,
            spread = Math.Max(1, Math.Sqrt(load));
        int least = Math.Min(LeastCount.Find(Grows, (load, spread), 1, timeline.MostServers), timeline.MostServers);
        var found = OfOneCount(timeline, goals, effort, least)
            .Answer(_ => (load + (1.5 * spread), spread / 2), missed => Attainability.OutOfReach(timeline, 0, missed));
        Staffed all = new(found.Count, Fractional: found.Fractional, Depth: found.Trial.Depth) { Binding = found.Binding };
        return Array.ConvertAll(timeline.Periods, _ => all);
    }

    /// <summary>Each period has a search of its own, and each block gets the most that any of its periods needs.</summary>
    private static Staffed[] WithoutMemory(SteadyRows rows, HeldBlock[] blocks, Goal[] goals, Effort effort)
    {
        // The servers for each erlang that were last found, by bands of service rate and of load. Those are narrow against √load.
        ConcurrentDictionary<(int Load, int Rate), double> neighbours = [];
        Effort quiet = effort with { Progress = null };
        Staffed Search(int period)
        {
            var queue = rows.QueueAt(period, 1);
            double load = queue.OfferedLoad;
            var band = ((int)(4 * Math.Sqrt(load)), (int)Math.Floor(8 * Math.Log(queue.ServiceRate)));
            double? guess = load >= 1 && neighbours.TryGetValue(band, out double perErlang) ? Math.Floor(perErlang * load) : null;
            var found = SteadySearch.Servers(queue, rows.Periods[period].Own(goals), quiet, guess, read: rows.KeptIn(period));
            neighbours[band] = found.Model.Servers / load;
            return new(
                found.Model.Servers,
                rows.Keep(period, found.Model, found.Measures, effort.CancellationToken),
                found.FractionalServers,
                found.IsUnsure
            )
            {
                Binding = found.BindingGoal,
            };
        }

        bool isHeld = blocks.Length < rows.Periods.Length;
        var mayBind = blocks.SelectMany(block => MayBind(rows, block)).ToHashSet();
        var own = rows.Each(
            mayBind.Contains,
            period => mayBind.Contains(period) ? Search(period) : new(0, new Delivered(Measures: null), 0),
            effort.Part(0, isHeld ? 0.5 : 1)
        );
        return isHeld ? Held(rows, blocks, own, goals, effort.Part(0.5, 0.5)) : own;
    }

    /// <summary>
    /// The periods that may set their block's count. Unless some are turned away, that is the busiest of those that are otherwise alike.
    /// </summary>
    private static IEnumerable<int> MayBind(SteadyRows rows, HeldBlock block) =>
        from period in block.Periods
        where rows.Periods[period].Volume > 0
        group period by rows.Periods[period] with { Volume = 0, Day = rows.Rules.Capacity is null ? 0 : period } into alike
        select alike.MaxBy(period => rows.Periods[period].Volume);

    private static Staffed[] Held(SteadyRows rows, HeldBlock[] blocks, Staffed[] own, Goal[] goals, Effort effort)
    {
        Staffed Most(Staffed[] all) =>
            new(all.Max(each => each.Servers), Fractional: all.Max(each => each.Fractional))
            {
                Binding = all.MaxBy(each => each.Fractional).Binding,
            };
        for (Staffed[] held = Array.ConvertAll(blocks, block => Most(own[block.First..block.End])); ;)
        {
            Staffed[] all = [.. blocks.Zip(held).SelectMany(each => each.First.Periods.Select(_ => each.Second))];
            Delivered[] delivered = [.. rows.Deliver(Array.ConvertAll(all, each => each.Servers), effort)];
            bool Misses(int period) =>
                delivered[period].Measures is { } got && rows.Periods[period].Own(goals).Any(goal => goal.Shortfall(got) > 0);
            bool Meets(HeldBlock block) => !block.Periods.Any(Misses);
            if (Array.TrueForAll(blocks, Meets))
            {
                return [.. all.Zip(delivered, (staffed, result) => staffed with { Delivered = result })];
            }

            // With a capacity, a count above a period's need can miss a goal, since more are then let in to wait.
            held = [.. blocks.Zip(held, (block, old) => Meets(block) ? old : new(old.Servers + 1, Fractional: old.Servers + 1))];
        }
    }
}
