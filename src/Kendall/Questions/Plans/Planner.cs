using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>The questions about a forecast: the servers that it needs, and what a roster delivers.</summary>
internal sealed class Planner(ForecastModel model, Targets? asked)
{
    // The chance below which a state is dropped, for figures that are right to 1e-12 even after a backlog has drained. A search may drop
    // more, in step with its goals.
    private const double Floor = 1e-21,
        RoughFloor = 1e-11;

    // Trading servers among periods takes about so many times as long as a search for each: with memory, and without.
    private const double Trading = 10,
        SteadyTrading = 8;

    private readonly ForecastRows rows = new(model, asked);

    // One plan is searched and judged by one kind of engine, or it might not meet its targets as a roster.
    private Engine? first;
    private double? leastTime;
    private double[]? judged;

    private Goal[] Goals => rows.Goals;

    public IReadOnlyList<Requirement> Requirements => [.. Requirement.Of(Goals, rows.Periods)];

    private double Finest =>
        Math.Clamp(Goal.Finest(rows.OwnGoals, rows.Periods.Max(period => (double?)period.ServiceTime) ?? 1) ?? 1, 1e-100, 1);

    // A mean wait is over those who are let in, and a full room may let in very few.
    private double FineFloor => Math.Min(model.Queue.Capacity is null ? Floor : Limits.NegligibleForMeasures, 1e-3 * RoughFloor * Finest);

    public StaffingPlan Staff(Effort effort)
    {
        // A search keeps fewer digits than the answer. Should that ever have put a count on the wrong side, it is made again with all.
        double searching = model.CarriesOver ? 0.7 : 1;
        for (bool isRough = true; ; isRough = false)
        {
            var plan = Deliver(Find(isRough, effort.Part(0, searching)), given: null, effort.Part(searching, 1 - searching));
            if (!isRough || first is not ExactForecast || !plan.Judged.Any(period => period.Missing().Any()))
            {
                return WithNotices(plan, isRoster: false, effort.CancellationToken);
            }
        }
    }

    /// <param name="counts">The servers of each row.</param>
    /// <param name="effort">Shows and stops the work.</param>
    /// <param name="need">The counts that meet the targets, if they are known.</param>
    /// <param name="takesOverload">Whether a cycle that can never drain is a miss, and no refusal.</param>
    public StaffingPlan Judge(double[] counts, Effort effort, int[]? need = null, bool takesOverload = false)
    {
        var roster = rows.Check(judged = counts);
        var engine = takesOverload && NeverDrains(roster) ? null : ToJudge(roster);
        bool seeks = rows.Targets is not null && model.Queue.Autoscaler is null;
        double searching = seeks && need is null ? 0.8 : 0;
        RefusalException? whyNoNeed = null;
        try
        {
            need ??= !seeks ? null : [.. Find(isRough: true, effort.Part(0, searching)).Select(period => period.Servers)];
        }
        catch (RefusalException refusal)
            when (refusal is { Kind: RefusalKind.Invalid, Target: not null } or { Kind: RefusalKind.TooLarge, Subject: Subject.Hold })
        {
            // A roster can be judged even where no count would do, or there are too many to search for.
            whyNoNeed = refusal;
        }

        bool mayRunLonger = engine is SimulatedForecast { MostPasses: > 1 } && Goals is [_, ..] && !Goals.Any(goal => goal.IsPooled);
        int depth = mayRunLonger && roster.Whole.Distinct().ToList() is [> 0 and var level]
            ? RosterSearch.OfOneCount((Timeline)engine!, Goals, effort).Settle(level).Depth
            : 0;
        Staffed Given(double count, int place) =>
            new((int)Math.Ceiling(count), engine is null ? Overloaded(place, count) : null, Depth: depth);
        var plan = Deliver([.. roster.Counts.Select(Given)], roster, effort.Part(searching, 1 - searching));
        foreach (var (place, period) in plan.Intervals.Index())
        {
            period.Needed = need?[place];
        }

        plan.WhyNoNeed = whyNoNeed;
        return WithNotices(plan, isRoster: true, effort.CancellationToken);
    }

    private StaffingPlan WithNotices(StaffingPlan plan, bool isRoster, CancellationToken cancellationToken)
    {
        plan.LeastServerTime = leastTime;
        var storm = model is { CarriesOver: true, Queue.IsUneven: true } && plan.Total.IsStable ? StormIn(plan, cancellationToken) : null;
        plan.Notices = [.. new[] { storm }.OfType<Notice>(), .. new PlanNotices(plan, model, rows.Targets, isRoster).All];
        return plan;
    }

    private Notice? StormIn(StaffingPlan plan, CancellationToken cancellationToken)
    {
        if (plan.Total.Measures is not { } all)
        {
            return null;
        }

        double[] counts = judged ?? [.. plan.Intervals.Select(row => row.MeanServers)];
        int peak = (int)Math.Max(Math.Ceiling(counts.Max()), 1);
        double Failure(QueueModel rules, double enough)
        {
            var queue = model.Queue with
            {
                Capacity = rules.FixedCapacity,
                WaitingRoom = rules.FixedCapacity is null ? rules.WaitingRoom : null,
            };
            queue = queue with
            {
                Retry = rules.Retry,
                LateWork = rules.LateWork,
                Effort = rules.Effort,
                Autoscaler = StormCheck.Floor(rules, peak),
            };
            var other = new Planner(model with { Queue = queue, Percentiles = [] }, null);
            var roster = other.rows.Check(Array.ConvertAll(counts, count => count * rules.Servers / peak));
            Staffed[] staffed = [.. roster.Counts.Select(count => new Staffed((int)Math.Ceiling(count)))];
            return other.Deliver(staffed, roster, new(null, cancellationToken)).Total.Measures!.FailureProbability;
        }

        var steps = plan.Intervals.Select(
            (row, place) => ((Phrase)$"{place:row}", row.Volume > 0 ? row.Measures!.FailureProbability : double.NaN)
        );
        var busiest = rows.QueueAt(Enumerable.Range(0, counts.Length).MaxBy(place => plan.Intervals[place].Volume), peak);
        return StormCheck.Of(busiest, (plan.Total.Volume, all.FailureProbability, 0), steps, Failure, isLevel: counts.Min() == peak);
    }

    public bool NeverDrains(Roster roster) =>
        model.IsCycle && !new ExactForecast(rows.CutFor(roster), [(1, 1)], Floor).Drains(roster.Whole);

    // In the long run of a cycle that cannot drain, everyone waits for ever.
    private Solved Overloaded(int place, double count)
    {
        var queue = rows.Periods[place].Volume > 0 ? rows.QueueAt(place, 1) : model.Queue;
        return new(ClassMethod.Endless(queue, (int)Math.Ceiling(count))) { IsStable = false };
    }

    /// <summary>Refuses a roster before any work is done on it.</summary>
    private Engine ToJudge(Roster roster) => Choose(rows.CutFor(roster), roster.Whole, FineFloor);

    /// <summary>About how many seconds of one core it takes to judge a roster, or to find a plan.</summary>
    public double Seconds(double[]? counts)
    {
        var (roster, searches) = (counts is null ? null : rows.Check(counts), Goals.Length > 0 && model.Queue.Autoscaler is null);
        bool trades = searches && rows.Blocks.Length > 1 && Goals.Any(goal => goal.IsPooled);
        return (roster is null ? ToSearch(isRough: true) : NeverDrains(roster) ? null : ToJudge(roster)) switch
        {
            ForecastTimeline timeline => Workload.Seconds(timeline, roster?.Whole, searches) * (trades ? Trading : 1),
            SteadyRows steady => SteadyWork.Seconds(steady, counts?.Select(count => (int)Math.Ceiling(count)).ToArray(), Goals)
                * (trades ? SteadyTrading : 1),
            _ => 0,
        };
    }

    private Engine ToSearch(bool isRough) => Choose(rows, roster: null, isRough ? RoughFloor * Finest : FineFloor);

    private Engine Choose(ForecastRows periods, int[]? roster, double floor)
    {
        var engine = Chooser.For(periods, roster, floor, like: first);
        first ??= engine;
        return engine;
    }

    private Staffed[] Find(bool isRough, Effort effort)
    {
        if (model.Queue.Autoscaler is not null)
        {
            throw RefusalException.Unsupported(
                Subject.Autoscaler,
                $"The autoscaler sets the count, so there is none to search for. Give the servers that it starts from."
            );
        }

        // A steady plan names the row whose service is too long, unless all are. A run has an end, so its mean wait is finite even where
        // the true volume overloads it.
        bool isOfEveryRow = model.CarriesOver && !Goals.Any(goal => goal.IsPooled);
        int[] open = [.. Enumerable.Range(0, rows.Periods.Length).Where(place => rows.Periods[place].Volume > 0)];
        var queue =
            open.Length == 0
                ? model.Queue
                : rows.QueueAt(open.MaxBy(place => (isOfEveryRow ? 1 : -1) * rows.Periods[place].ServiceTime), 1);
        Attainability.CheckForServers(rows.OwnGoals, model.CarriesOver ? queue with { VolumeError = 0 } : queue, effort.CancellationToken);
        (var found, leastTime) = RosterSearch.Find(ToSearch(isRough), rows.Blocks, Goals, effort);
        return found;
    }

    private StaffingPlan Deliver(Staffed[] staffed, Roster? given, Effort effort)
    {
        bool isJudged = given is not null && rows.Targets is not null;
        if (Array.TrueForAll(staffed, period => period.Delivered is not null))
        {
            StaffedPeriod Known(Staffed period, int place) => Row(place, period, given?.Counts[place] ?? period.Servers);
            return new([.. staffed.Select(Known)], rows.Periods, Goals, isJudged);
        }

        var roster = given ?? rows.Check([.. staffed.Select(period => (double)period.Servers)]);
        var (engine, token) = (ToJudge(roster), effort.CancellationToken);
        using var delivered = engine.Deliver(roster, effort with { Depth = staffed[0].Depth }).GetEnumerator();
        (CarriedSearch? search, IQueueState? start) = (null, null);
        var periods = new StaffedPeriod[staffed.Length];
        List<ShortPause> pauses = [];
        foreach (var block in rows.Blocks)
        {
            // A queue's state takes much room, so none is kept beyond its block.
            IQueueState? before = null;
            for (int place = block.First; place < block.End && delivered.MoveNext(); place++)
            {
                periods[place] = Row(place, staffed[place] with { Delivered = delivered.Current }, roster.Counts[place]);
                before = place == block.First ? (delivered.Current as Carried)?.Before : before;
                if (
                    delivered.Current is Carried { After: { } after }
                    && ShortPause.After((ForecastTimeline)engine, roster, place, after) is { } pause
                )
                {
                    pauses.Add(pause);
                }
            }

            if (given is null && staffed[block.First].Fractional is null)
            {
                start = block.First == 0 ? before : start;
                search ??= new((Timeline)ToSearch(isRough: true), rows.Blocks, Goals, token) { Counts = [.. roster.Whole] };
                double fractional = search.Fractional(block, start, before, place => periods[place].Measures);
                Array.ForEach(periods[block.First..block.End], period => period.FractionalServers = fractional);
            }
        }

        return new(periods, rows.Periods, Goals, isJudged) { WhySimulated = first!.WhySimulated, ShortPauses = pauses };
    }

    private StaffedPeriod Row(int place, Staffed staffed, double count)
    {
        var (servers, delivered, volume) = (staffed.Servers, staffed.Delivered!, rows.Periods[place].Volume);
        if (delivered is Carried { Runs: { Rules.Autoscaler: not null, Scaling: var (time, peak) } })
        {
            (count, servers) = (Math.Round(time / model.Interval, 9), (int)Math.Round(peak));
        }

        return new()
        {
            Volume = volume,
            Volumes = [.. (rows.Periods[place].Classes ?? Enumerable.Empty<ClassDemand>()).Select(own => (own.Name, own.Share * volume))],
            BindingGoal = staffed.Binding,
            Servers = servers,
            MeanServers = count,
            Length = model.Interval,
            ServerTime = count * model.Interval,
            FractionalServers = staffed.Fractional,
            Model = (delivered as Solved)?.Model ?? (volume > 0 && servers > 0 ? rows.QueueAt(place, servers) : null),
            Measures = delivered.Measures,
            IsStable = delivered is not Solved { IsStable: false },
            IsUnsure = staffed.IsUnsure,
            Runs = (delivered as Carried)?.Runs,
            Within = rows.Periods[place].Within ?? rows.Within,
            HasOwnTimes = rows.Periods[place].Within is not null,
            Places = [place],
        };
    }
}
