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
);

/// <summary>Finds counts with which every period meets the goals, and from which no block can lose a server.</summary>
internal static class RosterSearch
{
    public static Staffed[] Find(Engine engine, HeldBlock[] blocks, Goal[] goals, Effort effort)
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
            : new ForwardSearch(timeline, blocks, goals, effort.CancellationToken).Find(
                timeline.Start([], null, effort.CancellationToken),
                effort.Progress
            );
        return Array.ConvertAll(counts, servers => new Staffed(servers));
    }

    /// <summary>The search for one count throughout, in which a simulation runs on where it is unsure.</summary>
    public static CountSearch OfOneCount(Timeline timeline, Goal[] goals, Effort effort, int least = 1) =>
        new(timeline.Deliver, goals, timeline.Rules, effort with { Progress = null })
        {
            Least = least,
            Most = timeline.MostServers,
            Overloaded = double.PositiveInfinity,
        };

    private static Staffed[] Level(Timeline timeline, Goal[] goals, Effort effort)
    {
        double[] Draining(int servers) =>
            [!timeline.IsCycle || timeline.Drains(Array.ConvertAll(timeline.Periods, _ => servers)) ? -1 : double.PositiveInfinity];

        double load = OfferedLoads.Of(timeline).Max() / timeline.Rules.ServerCapacity,
            spread = Math.Max(1, Math.Sqrt(load));
        int least = Math.Min(LeastCount.Find(Draining, load, spread, 1, timeline.MostServers), timeline.MostServers);
        var search = OfOneCount(timeline, goals, effort, least);
        int count = search.Find(_ => (load + (1.5 * spread), spread / 2));
        var found = count <= search.Most ? search.Answer(count) : throw ForwardSearch.OutOfReach(timeline, 0, search[search.Most].Tightest);
        Staffed all = new(count, Fractional: found.Fractional, Depth: found.Trial.Depth);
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
            var found = SteadySearch.Servers(queue, goals, quiet, guess);
            neighbours[band] = found.Model.Servers / load;
            return new(
                found.Model.Servers,
                rows.Keep(found.Model, found.Measures, effort.CancellationToken),
                found.FractionalServers,
                found.IsUnsure
            );
        }

        bool isHeld = blocks.Length < rows.Periods.Length;
        bool[] mayBind = MayBind(rows, blocks);
        var own = rows.Each(
            period => mayBind[period],
            period => mayBind[period] ? Search(period) : new(0, new Delivered(Measures: null), 0),
            effort.Part(0, isHeld ? 0.5 : 1)
        );
        return isHeld ? Held(rows, blocks, own, goals, effort.Part(0.5, 0.5)) : own;
    }

    /// <summary>
    /// The periods that may set their block's count. Unless some are turned away, that is the busiest of those with one service time.
    /// </summary>
    private static bool[] MayBind(SteadyRows rows, HeldBlock[] blocks)
    {
        var periods = rows.Periods;
        bool[] mayBind = Array.ConvertAll(periods, period => period.Volume > 0);
        foreach (var (first, end, _, _) in blocks.Where(block => rows.Rules.Capacity is null && block.End - block.First > 1))
        {
            foreach (var alike in Enumerable.Range(first, end - first).GroupBy(period => periods[period].ServiceTime))
            {
                alike.OrderByDescending(period => periods[period].Volume).Skip(1).ToList().ForEach(period => mayBind[period] = false);
            }
        }

        return mayBind;
    }

    private static Staffed[] Held(SteadyRows rows, HeldBlock[] blocks, Staffed[] own, Goal[] goals, Effort effort)
    {
        var held = new Staffed[own.Length];
        foreach (var (first, end, _, _) in blocks)
        {
            var all = own[first..end];
            held.AsSpan(first..end).Fill(new(all.Max(each => each.Servers), Fractional: all.Max(each => each.Fractional)));
        }

        while (true)
        {
            Delivered[] delivered = [.. rows.Deliver(Array.ConvertAll(held, each => each.Servers), effort)];
            bool Misses(Delivered period) => period.Measures is { } measures && goals.Any(goal => goal.Shortfall(measures) > 0);

            // With a capacity, a count above a period's need can miss a goal, since more are then let in to wait.
            HeldBlock[] missing = Array.FindAll(blocks, block => delivered[block.First..block.End].Any(Misses));
            if (missing.Length == 0)
            {
                return [.. held.Zip(delivered, (staffed, result) => staffed with { Delivered = result })];
            }

            foreach (var (first, end, _, _) in missing)
            {
                held.AsSpan(first..end).Fill(new(held[first].Servers + 1, Fractional: held[first].Servers + 1));
            }
        }
    }
}
