using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>How a period fares in a search for goals that periods meet together.</summary>
/// <param name="Surplus">For each of those goals. See <see cref="Goal.Surplus"/>.</param>
/// <param name="Ignored">The arrivals whom its service level leaves out.</param>
/// <param name="Missed">A goal that it misses, although it must meet that by itself.</param>
internal sealed record Score(double[] Surplus, double Ignored, Goal? Missed)
{
    public IQueueState? Before { get; init; }

    public IPassage? Passage { get; init; }

    /// <summary>For how many periods after it the counts matter to its arrivals.</summary>
    public long Reach { get; init; }
}

/// <summary>Scores periods, with memory or without, and finds the best that they could do if none depended on another.</summary>
internal sealed class PeriodScores(Engine engine, HeldBlock[] blocks, Goal[] goals, Effort effort)
{
    private const double StepsInAll = 1e8,
        StepsInGroup = 2e7;

    private readonly Timeline? timeline = engine as Timeline;
    private readonly Dictionary<(Period, int Servers, bool IsBrief), Score> steady = [];
    private readonly CancellationToken token = effort.CancellationToken;

    public Goal[] Pooled { get; } = Array.FindAll(goals, goal => goal.IsPooled);

    /// <summary>Whether any period so far was simulated.</summary>
    public bool HasSimulated { get; private set; }

    /// <summary>The periods that meet those together.</summary>
    public int[][] Groups => field ??= Period.Groups(engine.Periods, Pooled[0].Over);

    /// <summary>The place of each period's block.</summary>
    public int[] BlockOf { get; } = [.. blocks.SelectMany((block, index) => block.Periods.Select(_ => index))];

    /// <summary>A steady period is never left overloaded, since its backlog would fall on others.</summary>
    public int[] Fewest { get; } =
        Array.ConvertAll(blocks, block =>
            engine is SteadyRows rows
                ? block.Periods.Max(period => rows.Periods[period].Volume > 0 ? SteadySearch.Fewest(rows.QueueAt(period, 1)) : 0)
                : block.Least
        );

    /// <summary>Whether <see cref="Apart"/> is a bound. With memory, a shorter queue and more servers later on must never harm.</summary>
    public bool HasBound =>
        timeline is null
        || (
            engine.Rules is { Capacity: null, IgnoredUnder: 0, Routing: Routing.Shared, Classes: [] } rules
            && (timeline.IsExact || rules.CanGrowForever)
        );

    public Score Of(int period, int[] counts, IQueueState? before, bool isBrief = false) =>
        timeline is null
            ? Steady(period, counts[period], isBrief)
            : Follow(period, counts, before, timeline.Step(before, period, counts[period], timeline.DetailFor(goals), token));

    /// <summary>A steady period's score once its count has changed. If it is simulated, short runs tell the difference.</summary>
    public Score Roughly(int period, int servers, int by, Score old)
    {
        var (from, to) = (Steady(period, servers - by, isBrief: true), Steady(period, servers, isBrief: true));
        return to with { Surplus = [.. old.Surplus.Select((surplus, goal) => surplus - from.Surplus[goal] + to.Surplus[goal])] };
    }

    /// <summary>Judges a passage by the later counts as they now are.</summary>
    public Score Follow(int period, int[] counts, IQueueState? before, IPassage? passage)
    {
        var later = new Outlook(timeline!, counts, period);
        var score = Judge(period, counts[period], passage?.Follow(later, token));
        bool keepsPlaces = !engine.Periods[period].FollowsBreak && !blocks[BlockOf[period]].IsClosed && timeline!.KeepsServersInUse(period);
        var missed = keepsPlaces && counts[period] < before?.ServersInUse ? goals[0] : score.Missed;
        return score with { Before = before, Passage = passage, Reach = later.Horizon - period, Missed = missed };
    }

    /// <summary>
    /// The best counts if each block were on its own, and the servers that they add up to, which no roster can go below. With memory, a
    /// block starts with as few customers as any roster could leave, and is followed by ample servers.
    /// </summary>
    /// <param name="near">Counts to start from.</param>
    /// <param name="part">Shows the work.</param>
    public (int[] Counts, double Least) Apart(int[] near, Effort part)
    {
        int ample = Math.Min((2 * near.Max()) + 20, engine.MostServers);
        int[] counts = Array.ConvertAll(BlockOf, block => blocks[block].IsClosed ? 0 : ample),
            best = new int[counts.Length];

        // Where customers give up faster than they are served, it is the fewest servers that leave the fewest behind.
        int[] clearing =
        [
            .. engine.Periods.Select((period, place) =>
                Fewest[BlockOf[place]] == 0 ? 0 : engine.Rules.Patience < period.ServiceTime * engine.Rules.FullStretch ? 1 : ample
            ),
        ];
        var (state, reached, least) = (timeline?.Start(clearing, null, token), 0, 0.0);
        foreach (var (index, group) in Groups.Index())
        {
            List<(int[] Periods, Func<int, Score[]> At, int Least, int Most)> parts = [];
            foreach (int[] periods in group.GroupBy(period => BlockOf[period]).Select(same => same.ToArray()))
            {
                var before = state = timeline?.Carry(state, clearing, reached..(reached = periods[0]), token);
                Dictionary<int, Score[]> known = [];
                Score[] At(int servers) => known.GetValueOrDefault(servers) ?? (known[servers] = Alone(periods, servers, counts, before));
                int fewest = Fewest[BlockOf[periods[0]]],
                    most = blocks[BlockOf[periods[0]]].IsClosed || (timeline is null && fewest == 0) ? 0 : engine.MostServers;
                bool Misses(int servers) => Array.Exists(At(servers), score => score.Missed is not null);
                fewest =
                    Pooled.Length == goals.Length || fewest == 0 ? fewest : LeastCount.Find(Misses, (near[periods[0]], 1), fewest, most);
                parts.Add((periods, At, Math.Min(fewest, most), most));
            }

            // Each goal by itself gives a bound, and the counts that are highest meet them all.
            double dearest = parts.Sum(each => (double)each.Least * each.Periods.Length);
            foreach (var (place, goal) in Pooled.Index())
            {
                var all = parts.ConvertAll(each => PartOf(place, each.Periods, each.At, (each.Least, near[each.Periods[0]], each.Most)));
                var (found, cost) = new Allocation([.. all], Math.Min(StepsInAll / Groups.Length, StepsInGroup)).Solve(token);
                foreach (var (each, servers) in parts.Zip(found))
                {
                    best[blocks[BlockOf[each.Periods[0]]].First] = Math.Max(best[blocks[BlockOf[each.Periods[0]]].First], servers);
                }

                // The busy share can always be lowered further, and where customers are lost it matters in which period.
                bool rises =
                    goal.WithServers(engine.Rules) == Trend.Improves && (goal.Measure.IsOfCustomers || engine.Rules.CanGrowForever);
                dearest = rises ? Math.Max(dearest, cost) : dearest;
            }

            least += dearest;
            part.Progress?.Report((index + 1.0) / Groups.Length);
        }

        return (Array.ConvertAll(BlockOf, block => best[blocks[block].First]), least);
    }

    private Score Steady(int period, int servers, bool isBrief)
    {
        token.ThrowIfCancellationRequested();
        var key = (engine.Periods[period] with { Day = 0 }, servers, IsBrief: isBrief);
        if (!steady.TryGetValue(key, out var score))
        {
            var measures = ((SteadyRows)engine).At(period, servers, effort with { Deciding = isBrief ? goals : null }).Measures;
            steady[key] = score = Judge(period, servers, measures);
            steady[key with { IsBrief = isBrief && measures?.IsExact == false }] = score;
        }

        return score;
    }

    private Allocation.Part PartOf(int goal, int[] periods, Func<int, Score[]> at, (int Least, int Near, int Most) counts)
    {
        Goal Own(int period) => engine.Periods[period].Own(Pooled[goal]);
        double perfect = periods.Sum(period => Own(period).Measure.IsOfCustomers ? engine.Periods[period].Volume * Own(period).Allowed : 0);
        double Excused(int period, Score score) => Own(period).Measure == Measure.ServiceLevel ? Own(period).Bound * score.Ignored : 0;
        var part = new Allocation.Part(periods.Length, counts.Most, perfect, servers =>
            (at(servers).Sum(score => score.Surplus[goal]), periods.Zip(at(servers), Excused).Sum())
        );
        part.Try(counts.Least);
        part.Try(Math.Clamp(counts.Near, counts.Least, counts.Most));
        return part;
    }

    private Score[] Alone(int[] periods, int servers, int[] counts, IQueueState? state)
    {
        int others = counts[periods[0]];
        Array.ForEach(periods, period => counts[period] = servers);
        List<Score> scores = [];
        foreach (int period in periods)
        {
            var score = Of(period, counts, state, isBrief: true);
            state = score.Passage?.After;
            scores.Add(new(score.Surplus, score.Ignored, score.Missed is { IsPooled: false } floor ? floor : null));
        }

        Array.ForEach(periods, period => counts[period] = others);
        return [.. scores];
    }

    private Score Judge(int period, int servers, QueueMeasures? measures)
    {
        var own = engine.Periods[period];
        var log = engine as LogTimeline;
        HasSimulated |= measures?.IsExact == false;
        double time = servers * (own.Length - Math.Max(log?.Stretches[period].End - log?.PaidUntil ?? 0, 0));
        double Surplus(Goal goal) =>
            log is not null
            && goal is { Measure.IsOfCustomers: false, Class: null }
            && LogTimeline.BusyTime(measures, own.Volume, log.Rules.Concurrency) is double busy
                ? (goal.Bound * time) - busy
                : goal.Surplus(measures, goal.Weight(measures, own.VolumeOf(goal.Class), time), token);
        return new(
            Array.ConvertAll(own.Own(Pooled), Surplus),
            own.Volume * (1 - measures?.ShareIn(Measure.ServiceLevel)) ?? 0,
            measures is null ? null : Array.Find(goals, goal => !goal.IsPooled && own.Own(goal).Shortfall(measures, token) > 0)
        );
    }
}
