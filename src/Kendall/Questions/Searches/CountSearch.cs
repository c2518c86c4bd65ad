using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// The least count, of servers or of places, that meets some goals. In a simulation every count meets the same customers. Short runs find
/// the two counts around the bound, and only those get longer ones, until each is surely on its side or the budget is spent.
/// </summary>
/// <param name="deliver">What a count delivers in each period.</param>
/// <param name="goals">What must hold in every period.</param>
/// <param name="rules">The queue's rules.</param>
/// <param name="effort">Shows and stops the work.</param>
internal sealed class CountSearch(Func<int, Effort, IEnumerable<Delivered>> deliver, Goal[] goals, QueueModel rules, Effort effort)
{
    private const int MostSaferCounts = 4,
        CountsAboveLuck = 3;

    private readonly Dictionary<int, Trial> tried = [];
    private double spent;

    public required int Least { get; init; }

    public required int Most { get; init; }

    /// <inheritdoc cref="Engine.Caution"/>
    public double Caution { get; init; } = 1;

    /// <summary>Gives a goal as it is in a period.</summary>
    public Func<int, Goal, Goal> Own { get; init; } = (_, goal) => goal;

    /// <summary>How a goal's measure responds to the count. By default that is a count of servers.</summary>
    public Func<Goal, Trend> TrendOf { get; init; } = goal => goal.WithServers(rules);

    /// <summary>
    /// Up to this count, one that is too large to solve has too long a queue, and is taken to miss. Above it, the count itself is too
    /// large. If the answer rests on either, that refusal comes out at the end.
    /// </summary>
    public double Overloaded { get; init; }

    /// <summary>
    /// Whether a count may escape a storm that a higher one falls into. It then counts only if the next few meet the goals too.
    /// </summary>
    public bool MayBeLucky { get; init; } = rules.IsUneven;

    /// <summary>The results that have been worked out.</summary>
    public int Trials { get; private set; }

    /// <summary>The counts that have been tried, or that one's refusal.</summary>
    public Trial this[int count] => Try(count, []) is { Refusal: null } trial ? trial : throw tried[count].Refusal!;

    /// <summary>
    /// The goals whose measures only improve set a floor. One whose measure worsens first is looked at only from that floor up.
    /// </summary>
    /// <param name="goals">All the goals.</param>
    /// <param name="trendOf">How each responds to the count.</param>
    /// <param name="shortfallsAt">The shortfalls of some goals at a count.</param>
    /// <param name="start">For some goals, the first count to try and the distance over which their shortfalls change much.</param>
    /// <param name="range">The counts allowed. One more than the most is returned if that misses.</param>
    public static int InStages(
        Goal[] goals,
        Func<Goal, Trend> trendOf,
        Func<int, Goal[], double[]> shortfallsAt,
        Func<Goal[], (double Count, double Step)> start,
        (int Least, int Most) range
    )
    {
        int Search(Goal[] of, int from) => LeastCount.Find(each => shortfallsAt(each, of), start(of), from, range.Most);

        Goal[] improving = Array.FindAll(goals, goal => trendOf(goal) == Trend.Improves),
            turning = Array.FindAll(goals, goal => trendOf(goal) == Trend.WorsensFirst);
        int found = improving.Length == 0 ? range.Least : Search(improving, range.Least);
        while (found <= range.Most && Array.Find(turning, goal => shortfallsAt(found, [goal])[0] > 0) is { } missed)
        {
            found = Search([missed], found + 1);
        }

        return found;
    }

    /// <summary>
    /// The least count that meets the goals. Where none does, it is the one that comes closest, or one more than the most.
    /// </summary>
    /// <param name="start">As in <see cref="InStages"/>.</param>
    public int Find(Func<Goal[], (double Count, double Step)> start)
    {
        int found = Bracket(start);
        while (Unsettled(found) is int count && spent < 1)
        {
            Run(count, tried[count].Depth + 1, []);
            found = Bracket(_ => (found, 1));
        }

        // The budget may have run out before this count had its longest run.
        return found <= Most && tried.GetValueOrDefault(found) is { CanRunLonger: true, LikelyMeets: false, Periods.Length: 1 }
            ? Enumerable
                .Range(found + 1, Math.Min(MostSaferCounts, Most - found))
                .FirstOrDefault(count => Try(count, []).LikelyMeets, found)
            : found;
    }

    /// <summary>One count, with as long a run as a search that ended there would have given it.</summary>
    public Trial Settle(int count)
    {
        while (this[count] is { CanRunLonger: true, IsClear: false } trial)
        {
            Run(count, trial.Depth + 1, []);
        }

        return this[count];
    }

    /// <summary>As <see cref="Find"/>, but if none will do, the goal that the most miss is refused.</summary>
    public FoundCount Answer(Func<Goal[], (double Count, double Step)> start, Func<Goal, RefusalException>? refuse = null) =>
        Find(start) is var count && count <= Most
            ? new(this, count)
            : throw (refuse ?? (missed => Attainability.NoneIsEnough(rules, Most, missed)))(this[Most].Tightest);

    // The least count that meets the goals by the longest run that each count has had so far.
    private int Bracket(Func<Goal[], (double Count, double Step)> start)
    {
        int found = InStages(goals, TrendOf, (count, of) => Array.ConvertAll(of, Try(count, of).Shortfall), start, (Least, Most));
        foreach (var goal in goals)
        {
            found = found <= Most && TrendOf(goal) == Trend.ImprovesFirst ? Climb(goal, found) : found;
        }

        found = MayBeLucky ? AboveLuck(found) : found;
        return rules is { Rejection: Rejection.Whole, Batches: { } sizes } ? AmongTeeth(sizes, found) : found;
    }

    private int AboveLuck(int found)
    {
        for (int count = found + 1; count <= Math.Min((long)found + CountsAboveLuck, Most); count++)
        {
            found = Try(count, goals).SurelyMisses ? count + 1 : found;
        }

        return found;
    }

    /// <summary>The first count from a given one at which a goal is met, or else at which its measure stops improving.</summary>
    private int Climb(Goal goal, int from)
    {
        int stride = rules.Sizes.LargestListed;
        bool Misses(int count) => this[count].Shortfall(goal) > 0;
        bool IsPastLimit(int count) => Try(count, []).Refusal is not null;
        double Level(int count) => this[count].Measures[goal.Figure];
        bool IsBetter(double level, double than) => goal.Kind.IsFloor ? level > than * (1 + 1e-13) : level < than * (1 - 1e-13);
        bool Climbs(int count) => !IsPastLimit(count + stride) && Misses(count) && IsBetter(Level(count + stride), Level(count));

        if (!Misses(from))
        {
            return from;
        }

        int top = LeastCount.Find(Climbs, (from, 1), from, Most - stride);
        return top > Most - stride || (Misses(top) && IsPastLimit(top + stride))
            ? Most + 1
            : Enumerable.Range(top, stride).FirstOrDefault(count => !Misses(count), top);
    }

    /// <summary>
    /// Where batches are turned away whole, one more place may let in a batch that did not fit, and so make every measure worse. The
    /// measures then run in teeth about a batch wide, and a count that meets the goals may lie below one that misses them.
    /// </summary>
    private int AmongTeeth(BatchLaw sizes, int found)
    {
        // The first teeth are the deepest, since whole sizes of batch are shut out there.
        int width = 2 * (int)Math.Max(sizes.LargestListed, sizes.IsGeometric ? 2 * sizes.Mean : 0),
            firstTeeth = Math.Min(Least + width, Most);
        for (int count = Least; count <= firstTeeth; count++)
        {
            if (Try(count, []).Missed is null)
            {
                return count;
            }
        }

        int? best = null;
        for (int count = Math.Min(found + width, Most); found <= Most && count > Math.Max(firstTeeth, (best ?? found) - width); count--)
        {
            best = Try(count, []).Missed is null ? count : best;
        }

        return best ?? found;
    }

    // The count that is next to get a longer run; null if none needs one or can have one.
    private int? Unsettled(int found)
    {
        // With a capacity, a measure can rise with the count, so a miss says nothing for certain of the counts below it.
        int lowest = rules.Capacity is null ? found - 1 : 0;
        if (found > Least && tried.GetValueOrDefault(found) is { CanRunLonger: true })
        {
            // A run that was given up has missed on average, but perhaps not surely.
            Try(found - 1, []);
        }

        return tried
            .Where(each => each.Value.CanRunLonger && each.Key >= lowest && each.Key <= found)
            .Where(each => !each.Value.IsClear || (each.Key == found && each.Value.Periods[0].IsTooBrief))
            .OrderBy(each => (each.Value.Periods[0].Cost, each.Key))
            .Select(each => (int?)each.Key)
            .FirstOrDefault();
    }

    private Trial Try(int count, Goal[] deciding) => tried.TryGetValue(count, out var known) ? known : Run(count, depth: 0, deciding);

    private Trial Run(int count, int depth, Goal[] deciding)
    {
        effort.CancellationToken.ThrowIfCancellationRequested();
        try
        {
            Delivered[] periods = [.. deliver(count, effort with { Deciding = deciding, Depth = depth })];
            if (ReferenceEquals(periods[0], Delivered.GivenUp))
            {
                return new(goals, misses: true);
            }

            tried[count] =
                new(goals, periods, depth, (period, goal, got) => Own(period, goal).Judge(got, Caution, effort.CancellationToken));
            (spent, Trials) = (spent + periods[0].Cost, Trials + 1);
        }
        catch (RefusalException refusal) when (refusal.Kind == RefusalKind.TooLarge)
        {
            tried[count] = new(goals, misses: count < Overloaded) { Refusal = refusal };
        }

        return tried[count];
    }
}
