using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>A queue's way through a block at one count, and how far its periods are from the targets.</summary>
internal sealed class Stint(IQueueState? before, int servers, int goals)
{
    public IQueueState? Before => before;

    public IQueueState? After { get; set; }

    public int Servers => servers;

    /// <summary>How those of its periods stand that no later block can change.</summary>
    public Shortfalls Settled { get; } = new([.. Enumerable.Repeat(double.NegativeInfinity, goals)]);

    /// <summary>The periods whose arrivals may wait into a later block.</summary>
    public List<(int Period, IPassage Passage)> Spilling { get; } = [];

    /// <summary>The last period that any of them has been seen to depend on.</summary>
    public long Horizon { get; set; }

    /// <summary>The same block, from the same queue, with one server fewer, if that has been tried.</summary>
    public Stint? Fewer { get; set; }

    /// <summary>A later block after one server fewer in this one, if it then missed by counts that were still to come.</summary>
    public Stint? Harmed { get; set; }

    /// <summary>How often a later count has made it miss. One that only just meets the targets does so again and again.</summary>
    public int Objections { get; set; }
}

/// <summary>For each goal, the worst shortfall among some periods.</summary>
internal sealed class Shortfalls(double[] worst)
{
    public double[] Worst => worst;

    public bool Misses => Array.Exists(worst, shortfall => shortfall > 0);

    /// <summary>Whether something is missed under counts that are all decided.</summary>
    public bool IsSure { get; private set; } = Array.Exists(worst, shortfall => shortfall > 0);

    public void Add(double[] shortfalls, bool restsOnAGuess = false)
    {
        for (int goal = 0; goal < worst.Length; goal++)
        {
            (worst[goal], IsSure) = (Math.Max(worst[goal], shortfalls[goal]), IsSure || (shortfalls[goal] > 0 && !restsOnAGuess));
        }
    }
}

/// <summary>What the searches with memory share: they carry a queue through blocks, and judge those by the counts that are set.</summary>
internal class CarriedSearch(Timeline timeline, HeldBlock[] blocks, Goal[] goals, CancellationToken cancellationToken)
{
    // With more blocks than this, one server in one of them moves the start of a cycle too little to show.
    public const int FewBlocks = 24;

    private const Features Reordering = Features.OwnLines | Features.AnyClasses | Features.Reactions | Features.Slowdown;

    protected readonly Timeline timeline = timeline;
    protected readonly HeldBlock[] blocks = blocks;
    protected readonly Goal[] goals = goals;
    protected readonly CancellationToken cancellationToken = cancellationToken;
    private readonly Detail detail = timeline.DetailFor(goals);

    public int[] Counts { get; init; } = new int[timeline.Periods.Length];

    /// <summary>
    /// Whether fewer servers can only harm. Where customers are lost, losing more of them may spare those who come later, unless they
    /// stay longer in the queue than in service. In a simulation it must hold for each customer, as it does in one line without priority.
    /// </summary>
    protected bool IsMonotone { get; } =
        timeline.Rules.CanGrowForever
            ? timeline.IsExact || !timeline.Rules.Features.HasAny(Reordering)
            : timeline.IsExact && OnlyGivesUp(timeline) && timeline.Periods.All(own => own.ServiceTime <= timeline.Rules.Patience);

    /// <summary>Whether fewer servers can only spare those who come later, since customers leave the queue sooner than a server.</summary>
    protected bool IsRelieved => OnlyGivesUp(timeline) && timeline.Periods.All(own => own.ServiceTime > timeline.Rules.Patience);

    /// <summary>
    /// For a plan that was found: where between a block's count and one fewer its own periods would just meet the goals. It is the whole
    /// count where one fewer would harm only other blocks, or is not allowed.
    /// </summary>
    /// <param name="block">The block.</param>
    /// <param name="start">The queue before the plan.</param>
    /// <param name="before">The queue before the block.</param>
    /// <param name="achieved">Gives the measures of a period in the plan.</param>
    public double Fractional(HeldBlock block, IQueueState? start, IQueueState? before, Func<int, QueueMeasures?> achieved)
    {
        int servers = Counts[block.First];
        Set(block, servers - 1);
        bool settles = timeline.IsCycle && blocks.Length <= FewBlocks,
            isAllowed = servers > block.Least && (!settles || timeline.Drains(Counts));
        var state = isAllowed && settles ? Before(block, timeline.Start(Counts, start, cancellationToken)) : timeline.Adopt(before);
        List<double?> needs = [];
        for (int period = block.First; isAllowed && period < block.End; period++)
        {
            var passage = timeline.Step(state, period, servers - 1, detail, cancellationToken, isSpent: period > block.First);
            state = passage?.After;
            if (passage?.Follow(new(timeline, Counts, period), cancellationToken) is QueueMeasures fewer)
            {
                var binding = timeline.Periods[period].Own(goals).MaxBy(goal => goal.Shortfall(fewer, cancellationToken))!;
                needs.Add(binding.Shortfall(fewer) > 0 ? FoundCount.Between(servers, binding, achieved(period), fewer) : null);
            }
        }

        Set(block, servers);
        return needs.Max() ?? servers;
    }

    protected void Set(HeldBlock block, int servers) => Counts.AsSpan(block.First..block.End).Fill(servers);

    protected IQueueState? Before(HeldBlock block, IQueueState? start) => timeline.Carry(start, Counts, ..block.First, cancellationToken);

    protected RefusalException OutOfReach(HeldBlock block, double[] shortfalls) =>
        Attainability.OutOfReach(timeline, block.First, goals[shortfalls.IndexOf(shortfalls.Max())]);

    /// <summary>The stint stops short at a period whose miss nothing later could mend.</summary>
    /// <param name="block">The block.</param>
    /// <param name="before">The queue before it.</param>
    /// <param name="isSpent">Whether neither that queue nor the stint that left it will be used again.</param>
    protected (Stint Stint, Shortfalls Verdict) Carry(HeldBlock block, IQueueState? before, bool isSpent = false)
    {
        var stint = new Stint(before, Counts[block.First], goals.Length) { After = before };
        var verdict = new Shortfalls([.. stint.Settled.Worst]);

        // With a capacity the goals are searched for in stages, so each must still be known where another is missed.
        for (int period = block.First; period < block.End && !(stint.Settled.Misses && timeline.Rules.Capacity is null); period++)
        {
            bool keepsPlaces = !timeline.Periods[period].FollowsBreak && !block.IsClosed && timeline.KeepsServersInUse(period);
            if (keepsPlaces && stint.Servers < stint.After?.ServersInUse)
            {
                stint.Settled.Add(Array.ConvertAll(goals, _ => double.PositiveInfinity));
                verdict.Add(stint.Settled.Worst);
            }

            isSpent = period == block.First ? isSpent : !(stint.Spilling is [.., var (last, _)] && last == period - 1);
            var passage = timeline.Step(stint.After, period, stint.Servers, detail, cancellationToken, isSpent);
            var later = new Outlook(timeline, Counts, period);
            stint.After = passage?.After;
            double[]? shortfalls = Follow(stint, period, passage, later, verdict);
            if (shortfalls is not null && later.Horizon >= block.End)
            {
                stint.Spilling.Add((period, passage!));
            }
            else if (shortfalls is not null)
            {
                stint.Settled.Add(shortfalls);
            }
        }

        return (stint, verdict);
    }

    /// <summary>Judges a stint again, after later counts have changed.</summary>
    protected Shortfalls Judge(Stint stint, bool isHopeful = false)
    {
        var verdict = new Shortfalls([.. stint.Settled.Worst]);
        stint.Spilling.ForEach(each => Follow(stint, each.Period, each.Passage, new(timeline, Counts, each.Period, isHopeful), verdict));
        stint.Objections += verdict.Misses ? 1 : 0;
        return verdict;
    }

    private static bool OnlyGivesUp(Timeline timeline) =>
        timeline.Rules is { Patience: not null, Capacity: null, Slowdown: 0, IgnoredUnder: 0 };

    private double[]? Follow(Stint stint, int period, IPassage? passage, Outlook later, Shortfalls verdict)
    {
        if (passage?.Follow(later, cancellationToken) is not QueueMeasures measures)
        {
            return null;
        }

        double[] shortfalls = Array.ConvertAll(timeline.Periods[period].Own(goals), goal => goal.Shortfall(measures, cancellationToken));
        verdict.Add(shortfalls, later.HasGuessed);
        stint.Horizon = Math.Max(stint.Horizon, later.Horizon);
        return shortfalls;
    }
}
