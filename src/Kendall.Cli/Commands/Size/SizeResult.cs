using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Size;

/// <summary>Puts the question of <c>size</c> to the library, and keeps what the report needs of its answers.</summary>
internal sealed class SizeResult
{
    private readonly RunContext context;
    private readonly CancellationToken token;
    private readonly List<(string What, RefusalException Why)> omissions = [];
    private readonly List<Notice> notices = [];
    private TraceRosterResult? periods;

    public SizeResult(SizeQuestion question, RunContext context)
    {
        (Question, Log, this.context, token) = (question, SizedLog.Read(question, context), context, context.CancellationToken);
        if (question.FindsSpeedup)
        {
            var progress = context.Progress("Trying other speeds");
            var (speedup, ofSearch) = Log.Model.Headroom(question.Servers!.Value, question.Levels, progress, token);
            (Log, notices) = (Log.At(speedup), [.. ofSearch]);
        }

        if (question.FindsShare)
        {
            Log = Log.Under(
                Log.Model.CheapestAutoscaler(Log.Servers!.Value, question.Levels, context.Progress("Trying each share"), token).Autoscaler
            );
        }

        var (answer, others) = Log.Roster is null ? OfOneCount() : OfRoster();
        Best = Read(answer);
        var read = others.Select(other => Try($"The {SizeAnswer.NameOf(other.Basis)} model", () => Read(other)));
        Answers = [Best, .. read.OfType<SizeAnswer>()];
        bool isOfPeriods = Roster is not null || Log.Levels.NeedPeriods;
        Judged = Log.Targets is null || question.SeeksServers
            ? null
            : new(isOfPeriods ? periods!.Verdict : Log.Targets.Judge(answer.Measures!, token), Best.Readings);
        if (question.Scaler is not null)
        {
            Fixed = Try("A fixed pool", FixedBeside);
        }
        else if (Roster is null && Judged?.Verdict is { Meets: false, IsUnconfirmed: false })
        {
            var progress = context.Progress("Seeking a count");
            Needed = Try("The count that would meet the targets", () => Log.Model.LeastServers(question.Levels, progress, token))?.Servers;
        }

        bool areReal = Log is { Serving: not null, Speed: 1, IsSupposed: false } && !question.FindsSpeedup;
        Match = areReal && Log.Observed(..).ToFields() is not null ? Try("The prediction by hour", () => MatchOf(answer)) : null;
        if (question.Arguments.Flag(SizeQuestion.Compare) && answer.Servers > 0)
        {
            int? room = (question.Pool with { Servers = answer.Servers }).WithSharedLine().WaitingRoom;
            var (shared, fifo) = (
                Log.Model with
                {
                    Routing = Routing.Shared,
                    WaitingRoom = room,
                },
                Log.Model with
                {
                    Discipline = Discipline.Fifo,
                }
            );
            Shared = question.ComparesLines ? Try("One shared line", () => Rival(shared, "shared", answer)) : null;
            Fifo = ClassRivals.InOneLine(Log.Pool) is null ? null : Try("One line without priority", () => Rival(fifo, "fifo", answer));
            int Alone(string name, Targets own) =>
                Log.Model.WithOnly(name).LeastServers(own, context.Progress($"Trying {name} alone"), token).Servers;
            Pools = question.SeeksServers ? Try("A pool for each class", () => ClassRivals.Pools(Log.Pool, question.Levels, Alone)!) : null;
        }
    }

    public SizeQuestion Question { get; }

    /// <summary>The log, at the speed that was given or found.</summary>
    public SizedLog Log { get; }

    /// <summary>The answer of the model which is closest to the log.</summary>
    public SizeAnswer Best { get; }

    /// <summary>That one, and then those of the other models that have one.</summary>
    public SizeAnswer[] Answers { get; }

    /// <summary>The library's answer, which has the measures at other counts too; null under a roster.</summary>
    public TraceComparison? Comparison { get; private set; }

    /// <summary>The windows, or the periods of the roster.</summary>
    public SizeWindow[]? Windows { get; private set; }

    /// <summary>The same as a plan. Without windows, it has the days if the targets are over those.</summary>
    public StaffingPlan? Plan => periods?.Plan;

    /// <summary>Empty where they would say nothing that the windows or the whole log do not.</summary>
    public SizeTotal[] Days { get; private set; } = [];

    /// <summary>The windows together, where their counts were sought.</summary>
    public SizeTotal? Total { get; private set; }

    /// <summary>What the whole log really got, each period up to its own time.</summary>
    public ObservedService Observed =>
        Question.Arguments.Has(TargetOptions.WithinColumn)
            ? ObservedService.Together([.. Windows!.Select(window => (window.Bin.ArrivalCount, window.Observed))])
            : Log.Observed(..);

    /// <summary>What a roster adds up to during the log, on the log's own clock.</summary>
    public (double ServerHours, double MeanServers)? Roster { get; private set; }

    /// <summary>What an autoscaler or the windows cost, and the most servers that they have.</summary>
    public (double Hours, double Peak)? Cost =>
        Question.Scaler is not null ? (Log.Hours(Comparison!.Recommended.ServerTime), Comparison.Recommended.PeakServers)
        : Question.WindowLength is not null
            ? (Roster?.ServerHours ?? Log.Hours(periods!.ServerTime), Windows!.Max(window => window.Servers))
        : null;

    /// <summary>Null unless there is an autoscaler.</summary>
    public FixedPool? Fixed { get; }

    /// <summary>The closest model with one shared line, under <c>--compare</c>.</summary>
    public SizeAnswer? Shared { get; }

    /// <summary>The same without priority.</summary>
    public SizeAnswer? Fifo { get; }

    /// <summary>What each class would need by itself, under <c>--compare</c>.</summary>
    public (string Name, int Size)[]? Pools { get; }

    /// <summary>In a search with classes: the first goal that one server fewer would miss.</summary>
    public Goal? Binding =>
        Question.SeeksServers && Log.Pool.Classes.Count > 0 ? OneFewer?.Verdict.MissedGoals.ElementAtOrDefault(0) : null;

    /// <summary>The verdict on one server fewer than a count that meets the targets.</summary>
    public Judged? OneFewer => field ??= Refusable.Try(JudgeOneFewer);

    /// <summary>The prediction beside what happened, where the given servers may be those that the log had.</summary>
    public ServiceMatch? Match { get; }

    /// <summary>The count that would meet the targets, where the given one does not.</summary>
    public int? Needed { get; }

    /// <summary>Null unless given servers are set against targets.</summary>
    public Judged? Judged { get; }

    /// <summary>The course of the log under the closest model.</summary>
    public IReadOnlyList<TraceBin> Timeline => Comparison?.Recommended.Timeline ?? [.. Windows!.Select(window => window.Bin)];

    /// <summary>The answers that a table shows.</summary>
    public SizeAnswer[] Shown => [.. Answers, .. new[] { Shared, Fifo }.OfType<SizeAnswer>()];

    public int? Scheduled => TargetOptions.Scheduled(Question.Arguments, Best.Servers);

    /// <summary>What must be said of the answers. The other models are only for comparison, so their doubts are no warnings.</summary>
    public IEnumerable<Notice> Notices =>
        [
            .. Match?.Notices.Select(WithRemedyThatFits) ?? [],
            .. notices,
            .. omissions
                .GroupBy(each => each.Why.Words, each => $"{each.What} is left out.")
                .Select(same => Notice.Note("left-out", $"{string.Join(' ', same)} {same.Key}")),
            .. Best.Readings?.Notices ?? [],
            .. from answer in Answers.Skip(1)
            from notice in answer.Readings?.Notices ?? []
            where notice.Code is not ("simulated" or "storm")
            select notice with { Level = NoticeLevel.Note, Words = $"The {answer.Name} model: {notice.Words}" },
            .. Question.SeeksServers ? [] : TargetOptions.OnGivenServers(Question.Arguments),
            .. AutoscaleOptions.Notices(Log.Model.Autoscaler, Question.Arguments),
            .. Roster is null ? periods?.Notices.Where(notice => notice.Code != "simulated" || Best.Readings!.IsExact) ?? [] : [],
        ];

    /// <summary>
    /// A model's measures that can have a target, at those of a range of counts where it has any. A sketch has only the digits of a chart.
    /// </summary>
    public (int Servers, Readings Readings)[] Curve(SizeAnswer answer, bool isSketch) =>
        [
            .. from point in Comparison!.Curve(answer.Basis, isSketch, context.Progress("Trying counts for the chart"), token)
            let readings = Refusable.Try(() => Read(point.Measures))
            where readings is not null
            select (point.Servers, readings.Where(reading => TargetKind.On(reading.Measure) is not null)),
        ];

    private Judged? JudgeOneFewer() =>
        Comparison is { } models
        && Question is { Scaler: null, Targets: { NeedPeriods: false } targets }
        && Judged is null or { Verdict.Meets: true }
        && models.Recommended.Servers > 1
        && models.MeasuresAt(Best.Basis, models.Recommended.Servers - 1, token) is { } measures
            ? new(targets.Judge(measures, token), Read(measures))
            : null;

    private static IEnumerable<Notice> WhySimulated(IEnumerable<Notice>? all) => all?.Where(notice => notice.Code == "simulated") ?? [];

    private FixedPool FixedBeside()
    {
        var (model, progress) = (Log.Model with { Autoscaler = null }, context.Progress("Trying a fixed pool"));
        var found = Log.Targets is null
            ? model.Judge(Log.Servers!.Value, Log.Levels, progress, token)
            : model.LeastServers(Log.Levels, progress, token);
        return new(found.Servers, Log.Hours(found.ServerTime), Read(found.Measures), IsSought: Log.Targets is not null);
    }

    private ServiceMatch MatchOf(TraceAnswer answer)
    {
        var (log, progress) = (Log.Arrivals, context.Progress("Matching the log"));
        return Log.Model.Match(log.Service, Log.Serving!, Log.Wanted.Within, log.Source.Wall, answer.Measures, progress, token);
    }

    // A remedy that takes the place of an option cannot just be added to the command.
    private Notice WithRemedyThatFits(Notice notice)
    {
        bool isLoop = Log.Model.Trace.UserCount > 0;
        bool Clashes(Setting setting) =>
            setting.Input != ModelOptions.Patience.Name
            && (Question.GivenAtWork is not null || Question.Arguments.Has(SizeQuestion.Curves) || isLoop);
        if (isLoop && notice.Words.Values.Any(value => value is Setting setting && Clashes(setting)))
        {
            notice = notice with { Words = $"{notice.Words} For that, leave out --user-column." };
        }

        if (Question.Count is not null && !Question.ObservesServers && notice.Level == NoticeLevel.Warning)
        {
            notice = notice with { Words = $"{notice.Words} If --servers is only a count to try, that is no fault." };
        }

        return notice.Try.Any(Clashes) ? notice with { Try = [] } : notice;
    }

    private (TraceAnswer, IEnumerable<TraceAnswer>) OfOneCount()
    {
        // The windows take one core from first to last, so they start at once. Too many of them are refused before any work.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        var (levels, servers, length) = (Question.Levels, Log.Servers, Log.Model.Window);
        var progress = context.Progress(length is null ? "Passing over the log" : "Passing over the windows");
        _ = length is null ? null : Log.Model.Windows(length.Value, levels, servers ?? 1, null, token);
        var windows = length is null ? null : Task.Run(() => Log.Model.ByWindow(levels, servers, progress, stop.Token), stop.Token);
        try
        {
            Comparison = Log.Model.Compare(levels, servers, windows is null ? progress : null, token);
            periods = windows?.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
        }

        periods ??= levels.NeedPeriods ? Log.Model.ByWindow(levels, Comparison.Recommended.Servers, progress, token) : null;
        if (periods is not null)
        {
            var rows = Rows(periods);
            (Windows, Days) = (length is null ? null : rows, DaysOf(periods, rows));
            Total = length is not null && Question.SeeksServers ? Sum(periods.Plan, periods.Plan.Total, rows) with { Day = null } : null;
        }

        foreach (var (basis, refusal) in Comparison.Omissions)
        {
            string name = SizeAnswer.NameOf(basis);
            omissions.Add((Comparison[basis] is null ? $"The {name} model" : $"What the {name} model's count delivers", refusal));
        }

        notices.AddRange(Comparison.Notices);
        return (Comparison.Answers[0], Comparison.Answers.Skip(1));
    }

    private (TraceAnswer, IEnumerable<TraceAnswer>) OfRoster()
    {
        var (model, progress) = (Log.Model, context.Progress("Following the roster"));
        TraceRosterResult Solve(TraceModel under) => under.SolveRoster(Log.Roster!, Log.Levels, progress, token);
        var judged = periods = Solve(model);
        var drawn = model.Service is null ? Try("The trace model", () => Solve(model.WithoutDurations())) : null;

        Windows = Rows(judged);

        // A period that passes a midnight must be cut there, or its day would have the arrivals of the next.
        var cut = model.CutAtDays(Log.Roster!);
        var byDay = cut.Count == Log.Roster!.Length ? judged : Try("Each day", () => model.SolveRoster(cut, Log.Levels, progress, token));
        Days = byDay is null ? [] : DaysOf(byDay, ReferenceEquals(byDay, judged) ? Windows : Rows(byDay));
        Roster = (Log.Hours(judged.ServerTime), judged.ServerTime / (model.Trace.Count / model.Trace.Rate));
        notices.AddRange([.. judged.Notices, .. WhySimulated(drawn?.Notices)]);
        int most = (int)Math.Ceiling(Windows.Max(window => window.Servers));
        return (new(model.Basis, most, judged.Measures), drawn is null ? [] : [new(TraceBasis.Trace, most, drawn.Measures)]);
    }

    private SizeAnswer Rival(TraceModel model, string name, TraceAnswer best)
    {
        var (levels, progress) = (Log.Levels, context.Progress("Trying one line"));
        var found =
            Log.Roster is not null ? null
            : Question.SeeksServers ? model.LeastServers(levels, progress, token)
            : model.Judge(best.Servers, levels, progress, token);
        var measures = found?.Measures ?? model.SolveRoster(Log.Roster!, levels, progress, token).Measures;
        return Read(new TraceAnswer(best.Basis, found?.Servers ?? best.Servers, measures)) with { Name = name };
    }

    private SizeWindow[] Rows(TraceRosterResult result)
    {
        int end = 0;
        SizeWindow Of(TraceWindow window, StaffedPeriod period)
        {
            var bin = window.Result?.Timeline[0] ?? new(window.Start, window.End, 0, 0);
            return Row(period, bin, window.MeanServers, Log.Observed(end..(end += window.ArrivalCount), OwnTime(period)));
        }

        return [.. result.Periods.Zip(result.Plan.Intervals, Of)];
    }

    private SizeWindow Row(StaffedPeriod period, TraceBin bin, double servers, ObservedService observed)
    {
        var readings = Read(period.Measures, Log.Wanted.WithoutPercentiles with { Within = OwnTime(period) ?? Log.Wanted.Within });
        readings = readings?.OfThoseIn(period);
        var own = period.Goals.Where(goal => goal.Class is not null).GroupBy(goal => goal.Class!).Aggregate(
            new Targets { Within = period.Within, ResponseWithin = Log.Levels.ResponseWithin }.In(period),
            (sofar, goals) => sofar.For(goals.Key, ClassRivals.From(goals, over: null))
        );
        bool isJudged = period is { MeetsTargets: not null, Measures: not null } && !Question.SeeksServers;
        return new(bin, servers, readings, observed)
        {
            Judged = isJudged ? new(own.Judge(period.Measures!, token), readings) : null,
            Scheduled = TargetOptions.Scheduled(Question.Arguments, servers),
            Own = (Question.Arguments.Has(TargetOptions.LevelColumn) ? own.ServiceLevel : null, OwnTime(period)),
        };
    }

    private double? OwnTime(StaffedPeriod period) => Question.Arguments.Has(TargetOptions.WithinColumn) ? period.Within : null;

    private SizeTotal[] DaysOf(TraceRosterResult result, SizeWindow[] rows) =>
        Log.Targets?.Over == TargetScope.Day || (result.Plan.Days.Count > 1 && result.Plan.Days.Count < rows.Length)
            ? [.. result.Plan.Days.Select(day => Sum(result.Plan, day, rows))]
            : [];

    private SizeTotal Sum(StaffingPlan plan, StaffedPeriod total, SizeWindow[] rows)
    {
        SizeWindow[] own = [.. total.Places.Select(place => rows[place])];
        var bin = new TraceBin(own[0].Bin.Start, own[^1].Bin.End, (int)total.Volume, total.WaitProbability);
        var observed = ObservedService.Together([.. own.Select(row => (row.Bin.ArrivalCount, row.Observed))]);
        var sum = Row(total, bin, own.Max(row => row.Servers), observed);
        bool judgesRows = plan.Intervals[0] is { MeetsTargets: not null, Goals.Count: > 0 };
        return new(
            total,
            sum with { Judged = total.Goals is [] ? null : sum.Judged, Own = (sum.Own.Level, null) },
            Log.DayAt(Math.Max(bin.Start, 0)),
            Log.Hours(total.ServerTime),
            judgesRows ? own.Count(row => row.Judged is { Verdict.Meets: false }) : null
        );
    }

    // Percentiles can cost another pass, so they are for the answers only.
    private SizeAnswer Read(TraceAnswer answer) =>
        new(answer.Basis, Roster is null ? answer.Servers : Windows!.Max(window => window.Servers), Read(answer.Measures, Log.Wanted))
        {
            Delivered = Read(answer.Delivered),
            IsUnsure = answer.IsUnsure,
        };

    private Readings? Read(QueueMeasures? measures, Wanted? wanted = null) =>
        measures is null ? null : Readings.Of(measures, Log.Pool, wanted ?? Log.Wanted.WithoutPercentiles, context);

    /// <summary>For what is only there for comparison. If it is refused, it leaves a note and does not stop the rest.</summary>
    private T? Try<T>(string what, Func<T> find)
        where T : class => Refusable.Try(find, refusal => omissions.Add((what, refusal)));
}
