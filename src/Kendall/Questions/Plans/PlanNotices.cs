using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>What a planner should know beside a plan, or beside a roster that was judged against a forecast.</summary>
internal sealed class PlanNotices(StaffingPlan plan, ForecastModel model, Targets? targets, bool isRoster)
{
    private const double Day = 86_400;

    // Past this share of an interval, much of the work that arrives in one is done in the next.
    private const double LongestSteadyService = 0.5;

    // Customers who are left from the interval before matter from this many standard deviations of the load, on average over its time.
    private const double NotableExcess = 0.25;

    private const int MostOfRows = 3;

    private static readonly Setting Repeat = new("start", "cycle"),
        HoldAll = new("hold", "all");

    private readonly IReadOnlyList<StaffedPeriod> periods = plan.Intervals;
    private readonly IReadOnlyList<Demand> rows = model.Forecast;
    private readonly double interval = model.Interval;

    /// <summary>The mean service time of each row in which much of the work is done in later rows.</summary>
    private readonly double[] slow =
    [
        .. plan.Intervals.Select(each => each.Model?.Service.Mean ?? 0).Where(time => time > LongestSteadyService * model.Interval),
    ];

    private IEnumerable<int> Places => Enumerable.Range(0, periods.Count);

    /// <summary>From the first row's start to the last one's end; null if the rows have no times.</summary>
    private double? Lap => rows.Count == 0 ? null : rows[^1].Start - rows[0].Start + interval;

    /// <summary>The day or the week that a table of this length would repeat with.</summary>
    private double Round => Lap > Day + (interval / 2) ? 7 * Day : Day;

    private bool FillsRounds => Lap is double lap && Math.Abs(Math.IEEERemainder(lap, Round)) < interval / 2;

    public IEnumerable<Notice> All =>
        new Notice?[][]
        {
            !model.CarriesOver ? [SlowService() ?? Overload() ?? Inherited()]
            : plan.Total.IsStable ? [Pauses(), Cycle(), Start(), Dips(), EmptyRows()]
            : [NeverDrains],
            isRoster ? [] : PooledNotices.OfSearch(plan, targets!, "interval"),
            [.. TargetNotices.Idle(targets, model.Queue, isRoster), NoNeed()],
            model.Queue.Batches is null ? [] : [Notice.Note("batch-volume", $"Each volume was taken to count customers, not batches.")],
            plan.IsExact ? [] : Simulation(),
            targets is not null && plan.Total.MissedTargets.Count == 0 ? TargetNotices.Losses(targets, plan.Total.Measures) : [],
        }
            .SelectMany(some => some)
            .OfType<Notice>();

    public static Notice DroppedBacklog(Phrase pause, string remedy) =>
        Notice.Warning("dropped-backlog", $"{pause} So what follows looks better than it is. To keep them, {new Phrase(remedy)}.");

    /// <summary>The worst of some pauses that end a run, and so drop customers who would still be there.</summary>
    public static Phrase Forgotten(IReadOnlyList<ShortPause> ends)
    {
        var worst = ends.MaxBy(end => end.Present)!;
        return $"After {worst.Period:interval}, about {Math.Max(worst.Present, 1):count customer} would still be there, but a pause of "
            + $"{worst.Pause:time} ends the run, and the next one starts empty{Others(ends.Count)}.";
    }

    public static Phrase Others(int pauses) => pauses > 1 ? $" ({pauses:count} pauses are like that)" : new Phrase("");

    private static Notice NeverDrains =>
        Notice.Warning(
            "never-drains",
            $"This cycle can never drain: more customers arrive in each lap than the servers can finish, so in the end everyone waits. "
                + $"Give more servers, or --patience, or --capacity.",
            "start"
        );

    private Notice? SlowService() =>
        slow.Length == 0
            ? null
            : Notice.Warning(
                "slow-service",
                $"Service times are too long for steady intervals in {slow.Length:count row}: up to {slow.Max():time}, against intervals "
                    + $"of {interval:time}. Work spills into later intervals, so the real peak comes later and is flatter. "
                    + $"Add --carry-over, or check the unit of the service time.",
                "carry-over",
                CarryOver()
            );

    private Notice? Overload() =>
        periods.Count(each => !each.IsStable) is > 0 and var count
            ? Notice.Warning(
                "overloaded-rows",
                $"The servers are overloaded in {count:count row}, where a steady queue grows for ever. The rows after that are shown "
                    + $"as if nobody were left waiting. Add --carry-over to follow the backlog.",
                "carry-over",
                CarryOver()
            )
            : null;

    private Notice? Inherited()
    {
        static double Present(StaffedPeriod period) =>
            period.Measures?.MeanInSystem is double mean && double.IsFinite(mean) ? mean : period.Model?.OfferedLoad ?? 0;

        // Where rows share a start but name no queue, they are of several all the same.
        bool SharesStart(int place) =>
            place > 0 && place < rows.Count && rows[place].Start - rows[place - 1].Start == 0 && rows[place].Queue == rows[place - 1].Queue;
        bool Inherits(int before, int place)
        {
            if (periods[place].Model is not QueueModel queue || SharesStart(before) || SharesStart(place + 1))
            {
                return false;
            }

            // An excess dies away in about a service time.
            double lasting = queue.Service.Mean / interval * Elementary.OneMinusExp(interval / queue.Service.Mean),
                excess = Present(periods[before]) - Present(periods[place]);
            return Math.Abs(rows[place].Start - rows[before].Start - interval ?? 0) <= interval / 2
                && excess * lasting > NotableExcess * Math.Sqrt(1 + queue.OfferedLoad);
        }

        var steps = Places.GroupBy(place => rows[place].Queue).SelectMany(queue => queue.Zip(queue.Skip(1)));
        return steps.Where(step => Inherits(step.First, step.Second)).Select(step => step.Second).Order().ToList() is [var first, ..] places
            ? Notice.Warning(
                "inherited-queue",
                $"In {places.Count:count row}, first at {first:row}, many customers would be left from the busier row before, "
                    + $"which a steady queue leaves out. Add --carry-over to count them.",
                "carry-over",
                CarryOver()
            )
            : null;
    }

    // With slow service, an empty start would be as far from the truth as steady rows are.
    private Setting[] CarryOver() =>
        rows.Any(row => row.Queue != rows[0].Queue) ? []
        : slow.Length > 0 && FillsRounds && IsAccepted(model with { CarriesOver = true, IsCycle = true }) ? [new("carry-over"), Repeat]
        : IsAccepted(model with { CarriesOver = true }) ? [new("carry-over")]
        : [];

    private Notice? Pauses()
    {
        if (plan.ShortPauses.MaxBy(end => end.Present) is not ShortPause worst)
        {
            return null;
        }

        // A search takes the servers from any long stretch without volume, so rows of 0 would not keep the run going.
        bool hasRows = rows[(worst.Period + 1) % rows.Count].Volume == 0;
        string remedy = (isRoster, hasRows) switch
        {
            (true, true) => "give the pause servers",
            (true, false) => "give the pause rows with a volume of 0 and with servers",
            (false, true) => "give the rows of the pause a small volume, such as 0.01, since a search closes rows without any",
            (false, false) => "give the pause rows with a small volume, such as 0.01",
        };
        return DroppedBacklog(Forgotten(plan.ShortPauses), remedy);
    }

    private Notice? Cycle() =>
        model.IsCycle && Lap is double lap && !FillsRounds
            ? Notice.Warning(
                "cycle-length",
                $"With {new Setting("start", "cycle")}, "
                    + $"{0:row} follows {rows.Count - 1:row} at once, so the table repeats every {lap:time}. To repeat it "
                    + $"every {(Round > Day ? "week" : "day")}, add the missing rows, with a volume of 0 where nobody comes.",
                "start"
            )
            : null;

    private Notice? Start() =>
        model switch
        {
            _ when slow.Length == 0 || model.IsCycle => null,
            { StartCustomers: 0 } => Notice.Warning(
                "empty-start",
                $"The queue starts empty, which flatters the first rows when service takes {slow.Max():time}. "
                    + $"Give those present with --start, or {new Setting("start", "cycle"):give} if the table repeats.",
                "start",
                FillsRounds && IsAccepted(model with { IsCycle = true }) ? [Repeat] : []
            ),
            { Queue.Service.Shape.IsExponential: false } => Notice.Warning(
                "fresh-start",
                $"Those present at the start are taken to have all their service before them. If they are part of the way through it, "
                    + $"{Repeat:give}, or begin the table a few service times earlier.",
                "start"
            ),
            _ => null,
        };

    private Notice? Dips()
    {
        double InUseBefore(int place) =>
            periods[(place + periods.Count - 1) % periods.Count] is var before ? before.Servers * before.Utilization : 0;
        bool Dips(int place) =>
            (place > 0 || model.IsCycle)
            && periods[place].Model?.Service.Mean > interval
            && periods[place].Servers < InUseBefore(place) - 1;

        return !isRoster && Places.Where(Dips).ToList() is [var first, ..] dips
            ? Notice.Warning(
                "count-dips",
                $"In {dips.Count:count row} the count falls below the servers in use: at {first:row} to {periods[first].Servers:count}, "
                    + $"from about {InUseBefore(first):count} in use. The targets do not count those who lose their server. "
                    + $"If nobody may, {HoldAll:give}.",
                "hold",
                HoldAll
            )
            : null;
    }

    private Notice? EmptyRows() =>
        Places.Any(place => rows[place].Volume == 0 && periods[place].MissedTargets.Count > 0)
            ? Notice.Note("empty-row", $"A row with no volume is judged by what one arrival would meet behind those who are still there.")
            : null;

    private Notice? NoNeed() =>
        plan.WhyNoNeed is { } refusal
            ? Notice.Note(
                "left-out",
                $"What is needed is left out. {(refusal.Target is Target target ? TargetNotices.Named(target) : (object)refusal.Subject)}: "
                    + $"{refusal.Words}"
            )
            : null;

    private Notice?[] Simulation()
    {
        var simulated = periods.Where(each => each.Measures is { IsExact: false }).ToList();
        static bool IsClose(StaffedPeriod row) => row.Goals.Any(goal => !row.Judge(goal).IsClear);
        int unsure = periods.Count(each => each.IsUnsure),
            close = isRoster || model.CarriesOver || targets!.Over > TargetScope.Interval ? simulated.Count(IsClose) : 0;

        // What each row says of its own method and its own count is said here once, for all of them.
        var ofRows = simulated
            .SelectMany(each => each.Measures!.Notices)
            .Where(each => each.Code is not ("simulated" or "unsure-count" or "storm"));
        return
        [
            .. plan.WhySimulated is string reason ? [Chooser.Simulated(reason, model.Queue.Seed)]
            : !model.CarriesOver && simulated[0].Model is QueueModel first
                ? Chooser.Simulated(first with { Method = model.Queue.Method }, targets?.Goals.Select(goal => goal.Figure) ?? [])
            : [],
            .. ofRows.Distinct().Take(MostOfRows),
            Storms(),
            InRows(unsure, "unsure-count", "the simulation could not tell two counts apart, and took the safer one. A higher --effort runs longer"),
            .. simulated.SelectMany(row => TargetNotices.Unsure(row.Goals, row.Measures!, isGiven: false)).Distinct(),
            .. PooledNotices.Unsure(plan),
            InRows(close, "unsure-target", "a target lies inside the 95% interval, so the true need may be a little more or less. A higher --effort narrows it"),
        ];
    }

    /// <summary>The warning of the worst row stands for those of all.</summary>
    private Notice? Storms()
    {
        var places = Places.Where(place => periods[place].Measures?.Storm is not null).ToList();
        int tipped = places.Count(place => periods[place].Measures!.HasTipped);
        return places.Count > 0
            && places.MaxBy(place => (periods[place].Measures!.Storm!.Tipped, periods[place].Utilization)) is var worst
            && periods[worst].Measures!.Notices.FirstOrDefault(notice => notice.Code == "storm") is { } warning
            ? warning with
            {
                Words = $"A storm is possible in {places.Count:count row}, and came in {tipped:count}. At {worst:row}: {warning.Words}",
                Try = [],
            }
            : null;
    }

    private static Notice? InRows(int count, string code, string what) =>
        count == 0 ? null : Notice.Warning(code, $"In {count:count row} {new Phrase(what)}.");

    /// <summary>Whether the same question could be put to another model, so that advice to do so works.</summary>
    private bool IsAccepted(ForecastModel other)
    {
        try
        {
            var (planner, counts) = (new Planner(other, targets), periods.Select(each => each.MeanServers).ToArray());
            planner.Seconds(isRoster ? counts : null);
            return !(isRoster && planner.NeverDrains(new(counts)));
        }
        catch (RefusalException)
        {
            return false;
        }
    }
}
