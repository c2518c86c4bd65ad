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

    public SizeResult(SizeQuestion question, RunContext context)
    {
        (Question, Log, this.context, token) = (question, SizedLog.Read(question, context), context, context.CancellationToken);
        if (question.FindsSpeedup)
        {
            var progress = context.Progress("Trying other speeds");
            Log = Log.At(Log.Model.HighestSpeedup(question.Servers!.Value, question.Levels, progress, token));
        }

        var (answer, others) = Log.Roster is null ? OfOneCount() : OfRoster();
        Best = Read(answer);
        var read = others.Select(other => Try($"The {SizeAnswer.NameOf(other.Basis)} model", () => Read(other)));
        Answers = [Best, .. read.OfType<SizeAnswer>()];
        Judged = Judge(answer.Measures, Best.Readings);
        if (Roster is null && Judged?.Verdict is { Meets: false, IsUnconfirmed: false })
        {
            var progress = context.Progress("Seeking a count");
            Needed = Try("The count that would meet the targets", () => Log.Model.LeastServers(question.Levels, progress, token))?.Servers;
        }

        bool areReal = Log is { Serving: not null, Speed: 1, IsSupposed: false } && !question.FindsSpeedup;
        Match = areReal && Log.Observed(..).ToFields() is not null ? Try("The prediction by hour", () => MatchOf(answer)) : null;
        Shared = question.ComparesLines && answer.Servers > 0 ? Try("One shared line", () => WithOneLine(answer)) : null;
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

    /// <summary>What a roster adds up to during the log, on the log's own clock.</summary>
    public (double ServerHours, double MeanServers)? Roster { get; private set; }

    /// <summary>The closest model with one shared line, under <c>--compare</c>.</summary>
    public SizeAnswer? Shared { get; }

    /// <summary>The prediction beside what happened, where the given servers may be those that the log had.</summary>
    public ServiceMatch? Match { get; }

    /// <summary>The count that would meet the targets, where the given one does not.</summary>
    public int? Needed { get; }

    /// <summary>Null unless given servers are set against targets.</summary>
    public Judged? Judged { get; }

    /// <summary>The course of the log under the closest model.</summary>
    public IReadOnlyList<TraceBin> Timeline => Comparison?.Recommended.Timeline ?? [.. Windows!.Select(window => window.Bin)];

    /// <summary>The answers that a table shows.</summary>
    public SizeAnswer[] Shown => Shared is null ? Answers : [.. Answers, Shared];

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
            where notice.Code != "simulated"
            select notice with { Level = NoticeLevel.Note, Words = $"The {answer.Name} model: {notice.Words}" },
            .. Question.SeeksServers ? [] : TargetOptions.OnGivenServers(Question.Arguments),
            .. Best.Readings is { IsExact: true } ? Windows?.SelectMany(window => window.WhySimulated).Take(1) ?? [] : [],
        ];

    /// <summary>
    /// A model's measures that can have a target, at those of a range of counts where it has any. A sketch has only the digits of a chart.
    /// </summary>
    public (int Servers, Readings Readings)[] Curve(SizeAnswer answer, bool isSketch) =>
        [
            .. from point in Comparison!.Curve(answer.Basis, isSketch, context.Progress($"Drawing the {answer.Name} model"), token)
            let readings = Refusable.Try(() => Read(point.Measures))
            where readings is not null
            select (point.Servers, readings.Where(reading => TargetKind.On(reading.Measure) is not null)),
        ];

    /// <summary>The verdict on one server fewer than a count that meets the targets.</summary>
    public Judged? OneFewer() =>
        this is { Comparison: { } models, Question.Targets: { } targets, Judged: null or { Verdict.Meets: true } }
        && models.Recommended.Servers > 1
        && models.MeasuresAt(Best.Basis, models.Recommended.Servers - 1, token) is { } measures
            ? new(targets.Judge(measures, token), Read(measures))
            : null;

    private static IEnumerable<Notice> WhySimulated(IEnumerable<Notice>? all) => all?.Where(notice => notice.Code == "simulated") ?? [];

    private ServiceMatch MatchOf(TraceAnswer answer)
    {
        var (log, progress) = (Log.Arrivals, context.Progress("Matching the log"));
        return Log.Model.Match(log.Service, Log.Serving!, Question.Wanted.Within, log.Source.Wall, answer.Measures, progress, token);
    }

    // A remedy that takes the place of an option cannot just be added to the command.
    private Notice WithRemedyThatFits(Notice notice)
    {
        bool Clashes(Setting setting) =>
            setting.Input != ModelOptions.Patience.Name
            && (Question.GivenAtWork is not null || Question.Arguments.Has(SizeQuestion.Curves));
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
        var (levels, servers, length) = (Question.Levels, Question.Servers, Question.WindowLength / Log.Speed);
        var progress = context.Progress(length is null ? "Passing over the log" : "Passing over the windows");
        var windows = length is null ? null : Log.Model.Windows(length.Value, levels, servers, progress, stop.Token);
        var rows = windows is null ? null : Task.Run(() => Rows(windows), stop.Token);
        try
        {
            Comparison = Log.Model.Compare(levels, servers, windows is null ? progress : null, token);
            Windows = rows?.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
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
        TraceRosterResult Solve(TraceModel under) => under.SolveRoster(Log.Roster!, Question.Levels, progress, token);
        var judged = Solve(model);
        var drawn = model.Service is null ? Try("The trace model", () => Solve(model with { ServiceRate = 1 / Log.ServiceTime })) : null;

        // What comes after the log has ended matters only to those who still wait.
        Windows = Rows(judged.Periods.TakeWhile(period => period.Start <= model.Trace.TimeOf(^1) || period.ArrivalCount > 0));
        Roster = (judged.ServerTime * Log.Speed / TimeSpan.SecondsPerHour, judged.ServerTime / (model.Trace.Count / model.Trace.Rate));
        notices.AddRange([.. judged.Notices, .. WhySimulated(drawn?.Notices)]);
        int most = (int)Math.Ceiling(Windows.Max(window => window.Servers));
        return (new(model.Basis, most, judged.Measures), drawn is null ? [] : [new(TraceBasis.Trace, most, drawn.Measures)]);
    }

    private SizeAnswer WithOneLine(TraceAnswer best)
    {
        var (levels, progress) = (Question.Levels, context.Progress("Trying one shared line"));
        var model = Log.Model with
        {
            Routing = Routing.Shared,
            WaitingRoom = (Question.Pool with { Servers = best.Servers }).WithSharedLine().WaitingRoom,
        };
        var found =
            Log.Roster is not null ? null
            : Question.SeeksServers ? model.LeastServers(levels, progress, token)
            : model.Judge(best.Servers, levels, progress, token);
        var measures = found?.Measures ?? model.SolveRoster(Log.Roster!, levels, progress, token).Measures;
        return Read(new TraceAnswer(best.Basis, found?.Servers ?? best.Servers, measures)) with { Name = "shared" };
    }

    private SizeWindow[] Rows(IEnumerable<TraceWindow> windows)
    {
        int end = 0;
        return
        [
            .. from window in windows
            let readings = Read(window.Result?.Measures)
            let bin = window.Result?.Timeline[0] ?? new(window.Start, window.End, 0, 0)
            select new SizeWindow(bin, window.MeanServers, readings, Log.Observed(end..(end += window.ArrivalCount)))
            {
                Judged = Judge(window.Result?.Measures, readings),
                WhySimulated = [.. WhySimulated(window.Result?.Notices)],
                Scheduled = TargetOptions.Scheduled(Question.Arguments, window.MeanServers),
            },
        ];
    }

    // Percentiles can cost another pass, so they are for the answers only.
    private SizeAnswer Read(TraceAnswer answer) =>
        new(answer.Basis, Roster is null ? answer.Servers : Windows!.Max(window => window.Servers), Read(answer.Measures, Question.Wanted))
        {
            Delivered = Read(answer.Delivered),
            IsUnsure = answer.IsUnsure,
        };

    private Readings? Read(QueueMeasures? measures, Wanted? wanted = null) =>
        measures is null ? null : Readings.Of(measures, Question.Pool, wanted ?? Question.Wanted.WithoutPercentiles, context);

    private Judged? Judge(QueueMeasures? measures, Readings? readings) =>
        measures is not null && Question is { Targets: { } targets, SeeksServers: false }
            ? new(targets.Judge(measures, token), readings)
            : null;

    /// <summary>For what is only there for comparison. If it is refused, it leaves a note and does not stop the rest.</summary>
    private T? Try<T>(string what, Func<T> find)
        where T : class => Refusable.Try(find, refusal => omissions.Add((what, refusal)));
}
