using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>What a reader should know of how the answers for a log were found, and where they could mislead.</summary>
internal static class TraceNotices
{
    // A queue takes a few service times to fill, which is then some hundredths of the log.
    private const double ShortInServiceTimes = 50;

    private const double ShortestNight = 3 * 3600,
        NotableClosing = 0.05;

    // Fewer requests that overlap their user's last are taken for slips of the log.
    private const double NotableOverlap = 0.02;

    /// <summary>A storm costs further passes, so it is looked for only when the notices are read, unless a token is given for it.</summary>
    public static TraceResult WithNotices(
        this TraceResult result,
        TraceModel model,
        Targets targets,
        bool isGiven,
        CancellationToken? token = null
    )
    {
        TraceAnswer answer = new(model.Basis, result.Servers, result.Measures) { IsUnsure = result.IsUnsure };
        var plain = OfClosest(model, targets, answer, Course.Whole, isGiven);
        IReadOnlyList<Notice> All() => StormIn(result, model, token ?? default) is { } storm ? [storm, .. plain] : [.. plain];
        result.Noticed = token is null && model.Rules.IsUneven ? new(All) : new(All());
        return result;
    }

    public static TraceComparison WithNotices(
        this TraceComparison comparison,
        TraceModel model,
        Targets targets,
        bool isGiven,
        CancellationToken token
    )
    {
        var watch = Watch.For(targets, model);
        string? Why(TraceAnswer answer) =>
            answer.Basis == TraceBasis.Trace
                ? Chooser.WhyNotExact(model.WithoutDurations(), watch, Course.Whole)
            : model.Rules.Features.HasAny(Features.Slowdown) && watch.ResponseWithin is not null ? Chooser.NoResponsesWithSlowdown
            : Chooser.WhyNotExact(comparison.Ladder.Steady(answer.Basis) with { Servers = answer.Servers });

        var others = comparison.Answers.Skip(1).SelectMany(answer => OfMethod(model, answer, () => Why(answer)));
        comparison.Notices = [.. comparison.Recommended.WithNotices(model, targets, isGiven, token).Notices, .. others];
        return comparison;
    }

    public static TraceRosterResult WithNotices(
        this TraceRosterResult result,
        TraceModel model,
        Targets targets,
        RosterEntry[] roster,
        CancellationToken token
    )
    {
        int peak = Math.Max(roster.Max(entry => entry.Servers), 1);
        double Failure(QueueModel rules, double enough) =>
            new TracePeriods(model.Under(rules), new(), new(null, token))
                .Roster(Array.ConvertAll(roster, entry => entry.Times((double)rules.Servers / peak)))
                .Measures.FailureProbability;
        var steps = result.Periods.Select(period =>
            ((Phrase)$"{period.Start:moment}", period.Result?.Measures.FailureProbability ?? double.NaN)
        );
        var storm = StormCheck.Of(model.Rules with { Servers = peak }, Outcome(model, result.Measures), steps, Failure, isLevel: false);
        TraceAnswer answer = new(model.Basis, 0, result.Measures);
        result.Notices =
        [
            .. new[] { storm }.OfType<Notice>(),
            .. targets.NeedPeriods ? PooledNotices.OfVerdict(result.Plan) : [],
            .. Pauses(model, result.Periods),
            .. OfClosest(model, targets, answer, Course.Changing, isGiven: true),
        ];
        return result;
    }

    private static Notice? StormIn(TraceResult result, TraceModel model, CancellationToken token)
    {
        double Failure(QueueModel rules, double enough) =>
            new TraceSizing(model.Under(rules with { Autoscaler = StormCheck.Floor(rules, result.Servers) }), new())
                .FailureUpTo(enough, rules.Servers, token);
        var steps = result.Timeline.Select(bin =>
            ((Phrase)$"{bin.Start:moment}", bin.Pulse?.Lost / bin.Pulse?.Tries is >= 0 and double lost ? Math.Min(lost, 1) : double.NaN)
        );
        return StormCheck.Of(model.Rules with { Servers = result.Servers }, Outcome(model, result.Measures), steps, Failure, true);
    }

    private static List<Notice> OfClosest(TraceModel model, Targets targets, TraceAnswer answer, Course course, bool isGiven)
    {
        var (measures, rules) = (answer.Measures!, model.Rules);
        List<Notice> notices = [];
        if (model.Trace.Span / model.ServiceTime is < ShortInServiceTimes and var length)
        {
            notices.Add(
                Notice.Note(
                    "short-log",
                    $"The log is short: it lasts {Numerals.Number(length, 2)} mean service times. The queue starts empty, so traffic "
                        + $"that goes on like this may need more servers. Give a longer log."
                )
            );
        }

        if ((double?)model.Trace.Loop?.Overlapping / model.Trace.Count is > NotableOverlap and double early)
        {
            Phrase words =
                $"{early:percent} of the requests came while their user's last was still open, and the replay holds them back. "
                + $"Give a --user-column whose users send one request at a time, or leave it out.";
            notices.Add(Notice.Warning("overlapping-users", words, "user-column"));
        }

        notices.AddRange(OfMethod(model, answer, () => Chooser.WhyNotExact(model, Watch.For(targets, model), course)));
        notices.AddRange(measures.Notices);
        if (model is { Method: SolveMethod.Simulation, Service: null } && measures.IsExact)
        {
            notices.Add(
                Notice.Note(
                    "fixed-replay",
                    $"The replay draws nothing, so it is one fixed run. --method simulation applies to the other models.",
                    "method"
                )
            );
        }

        notices.AddRange(TargetNotices.Unsure(targets.NeedPeriods ? [] : targets.Goals, measures, isGiven));
        notices.AddRange(TargetNotices.Idle(targets, rules, isGiven));
        if (targets.Goals.Length == 0 || (isGiven && targets.MissedBy(measures).Count > 0))
        {
            return notices;
        }

        notices.AddRange(course == Course.Whole && Diluted(model, targets, answer) is { } diluted ? [diluted] : []);
        notices.AddRange(TargetNotices.Losses(targets, measures));
        if (rules.CanGrowForever && measures.Utilization == 1)
        {
            notices.Add(
                Notice.Warning(
                    "overloaded-log",
                    $"The targets hold only because the log ends: the servers cannot carry its load. "
                        + $"To rule that out, add --max-utilization.",
                    "max-utilization"
                )
            );
        }

        return notices;
    }

    /// <summary>A logged duration beyond the deadline fails with or without retries.</summary>
    private static (double Customers, double Failure, double Doomed) Outcome(TraceModel model, QueueMeasures measures)
    {
        var (doomed, deadline) = (0.0, model.Deadline ?? double.PositiveInfinity);
        foreach (double duration in model is { Service: null, HasOwnServices: false, Rules.IsUneven: true } ? model.Trace.Durations! : [])
        {
            doomed += duration > deadline ? 1 : 0;
        }

        return (model.Trace.Count, measures.FailureProbability, doomed / model.Trace.Count);
    }

    /// <summary>Null unless a highest utilization holds only because hours in which the place is closed count as idle.</summary>
    private static Notice? Diluted(TraceModel model, Targets targets, TraceAnswer answer)
    {
        if (targets.MaxUtilization is not double most || model.Autoscaler is not null)
        {
            return null;
        }

        // The servers work on into a pause, so a few service times of each are not closed.
        double[] times = model.Trace.Times;
        double least = Math.Max(ShortestNight, 10 * model.ServiceTime);
        double[] pauses = [.. times.Skip(1).Zip(times, (next, time) => next - time).Where(gap => gap >= least)];
        double open = model.Trace.Span - pauses.Sum(),
            usualGap = open / (times.Length - 1 - pauses.Length),
            closed = pauses.Where(gap => gap > 10 * usualGap).Sum(gap => gap - usualGap - model.ServiceTime) / model.Trace.Span,
            busy = answer.Measures!.Utilization / (1 - closed);

        // More servers may serve more of the offered load.
        double work = Math.Max(busy * answer.Servers, model.Rules.OfferedLoad / model.Concurrency / (1 - closed));
        return closed > NotableClosing && busy > most
            ? Notice.Warning(
                "closed-hours",
                $"--max-utilization holds only because {closed:percent} of the log is closed, and counts as idle. In the open hours the "
                    + $"servers are {Math.Min(busy, 1):percent} busy, and {Math.Ceiling(work / most):count server} would hold the target.",
                "max-utilization"
            )
            : null;
    }

    private static IEnumerable<Notice> OfMethod(TraceModel model, TraceAnswer answer, Func<string?> why)
    {
        string name = answer.Basis.ToString().ToLowerInvariant();
        if (answer.Measures is { IsExact: false } && (model.Method != SolveMethod.Simulation || answer.Basis == TraceBasis.Replay))
        {
            Phrase seed = $" (seed {model.Seed})";
            yield return Notice.Note("simulated", $"The {name:model} model is simulated{seed:terminal}. {new Phrase(why() ?? "")}");
        }

        // A steady model says this itself. Only the closest model's doubt touches the answer.
        if (answer is { IsUnsure: true, Basis: <= TraceBasis.Trace })
        {
            yield return new(
                "unsure-count",
                answer.Basis == model.Basis ? NoticeLevel.Warning : NoticeLevel.Note,
                $"The {name:model} model's runs could not tell {answer.Servers:count} from one fewer, so it takes the safer count."
            );
        }
    }

    /// <summary>Where a roster closes so briefly that customers who would still be there are lost from the queue.</summary>
    private static IEnumerable<Notice> Pauses(TraceModel model, IReadOnlyList<TraceWindow> periods)
    {
        double last = model.Trace.Times[^1];
        bool IsShort(TraceWindow before, TraceWindow pause) =>
            pause is { Servers: 0, ArrivalCount: 0 }
            && pause.End <= last
            && ShortPause.IsOutlasted(pause.End - pause.Start, before.Result?.Measures.MeanWait ?? 0, 1 / model.ServiceTime);

        if (periods.Skip(1).Where((pause, before) => IsShort(periods[before], pause)).ToList() is [_, ..] pauses)
        {
            yield return PlanNotices.DroppedBacklog(
                $"From {pauses[0].Start:moment} the roster has no servers for {pauses[0].End - pauses[0].Start:span}, and nobody arrives"
                    + $"{PlanNotices.Others(pauses.Count)}. That ends the run, and the next one starts empty, although customers may well "
                    + $"still be there.",
                "give the pause servers"
            );
        }
    }
}
