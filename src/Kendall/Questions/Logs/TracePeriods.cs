using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>The questions about a trace in periods: its windows, or the entries of a roster.</summary>
/// <param name="model">The trace and its rules.</param>
/// <param name="targets">The targets, if there are any, and the times that the levels count up to.</param>
/// <param name="effort">Shows and stops the work.</param>
internal sealed class TracePeriods(TraceModel model, Targets targets, Effort effort)
{
    // The two counts next to one that is not whole take turns about as often as breaks would, unless that makes too many parts.
    private const int ServicesInTurn = 10,
        MostTurns = 2000;

    private readonly Watch watch = Watch.For(targets ?? throw new ArgumentNullException(nameof(targets)), model);
    private double? leastTime;

    /// <summary>
    /// Each window with the given servers, or with the least that meet the targets. What is refused is refused at once, and the work is
    /// done as they are enumerated.
    /// </summary>
    public IEnumerable<TraceWindow> Windows(double length, int? servers)
    {
        var (log, notices) = Begin(length, servers, isLevel: servers is not null);
        return Follow(log, servers, notices).Select(period => period.Window);
    }

    public TraceRosterResult ByWindow(int? servers)
    {
        var (log, notices) = Begin(model.Window, servers, isLevel: servers is not null);
        List<(TraceWindow Window, PeriodRuns? Runs)> kept = [];
        var all = Figure
            .Of(Features.All, watch.Within, watch.ResponseWithin, [])
            .Union(model.Rules.Figures(watch.Within, watch.ResponseWithin));
        Figure[] levels = [.. all.Union(targets.Goals.Select(goal => goal.Figure)).Where(each => each.Measure.IsOnDemand)];
        foreach (var (window, sums, _) in Follow(log, servers, notices))
        {
            var light = window.Result?.Measures.Keeping(levels, static _ =>
                QueueMeasures.Simulated(_ => Estimate.Absent), effort.CancellationToken);
            var result = light is null ? null : new TraceResult(window.Servers, light, window.Result!.Timeline);
            kept.Add((window with { Result = result }, sums?.Runs));
        }

        var plan = Plan(kept, log.Periods, targets, log.PaidUntil, isJudged: servers is not null);
        plan.LeastServerTime =
            leastTime / (plan.Intervals.Sum(window => window.MeanServers) * log.Periods[0].Length) * plan.Total.ServerTime;
        var doubts = servers is null ? PooledNotices.Unsure(plan) : targets.NeedPeriods ? PooledNotices.OfVerdict(plan) : [];
        return new([.. kept.Select(each => each.Window)], plan.Total.Measures!, plan.Total.ServerTime, plan, targets)
        {
            Notices = [.. notices, .. servers is null ? PooledNotices.OfSearch(plan, targets, "window").OfType<Notice>() : [], .. doubts],
        };
    }

    /// <summary>The least count throughout with which the windows meet the targets.</summary>
    public int LeastThroughout()
    {
        var (log, _) = Begin(model.Window, servers: null, isLevel: true);
        return RosterSearch.Find(log, [new(0, log.Periods.Length)], targets.Goals, effort).Periods[0].Servers;
    }

    public TraceRosterResult Roster(RosterEntry[] entries)
    {
        RosterEntry.Check(entries);
        model.CheckOpen("a roster");
        model.CheckUnscaled("roster to judge");
        model.Check(Math.Max(entries.Max(entry => entry.Servers), 1));

        // A roster may run on after the trace has ended.
        var (trace, whole) = (model.Trace, Stretch.Whole(model.Trace));
        double span = whole.Count / whole.Rate,
            turn = Math.Max(ServicesInTurn * model.ServiceTime, span / MostTurns);
        double[] edges = [.. entries.Select(entry => entry.Start), Math.Max(entries[^1].Start, trace.Times[^1]) + (1 / trace.Rate)];
        double Length(int entry) => edges[entry + 1] - edges[entry];
        var roster = new Roster(
            entries.Select(entry => entry.MeanServers),
            entry => (int)Math.Clamp(Math.Round(Length(entry) / turn), 1, edges[entry] < span ? 2 * MostTurns : 1)
        );
        var parts = Stretch
            .Between(trace, [.. roster.Parts.Select(part => edges[part.Period] + (part.From * Length(part.Period))), edges[^1]])
            .Zip(roster.Parts, (stretch, part) => stretch with { IsPart = part.Share < 1, Entry = entries[part.Period] });
        int runs = Chooser.Runs(model, watch, Course.Changing, roster.Parts.Length);
        var log = Timeline([.. parts], runs, isLevel: false, period => roster.Parts[period].Period);
        log.CheckEveryoneLeaves(roster.Whole);

        Stretch[] stretches = [.. Stretch.Between(trace, edges).Zip(entries, (stretch, entry) => stretch with { Entry = entry })];
        LogPeriod Join(LogPeriod[] own, int entry) =>
            own is [var only]
                ? only
                : LogPeriod.Of(Marked(stretches[entry], runs, false), roster.Counts[entry], model.Concurrency, OfEntry(own, entry),
                    Work(own));
        PassResult? OfEntry(LogPeriod[] own, int entry) => Sum(own, null, log.WatchIn(roster.FirstPart(entry)));

        LogPeriod[] periods =
        [
            .. roster.ByPeriod(log.Deliver(roster.Whole, effort)).Select((own, entry) => Join([.. own.Select(part => part.Got)], entry)),
        ];
        TraceWindow[] windows = [.. periods.Select(each => each.Window)];
        double serverTime = windows.Sum(each => each.MeanServers * (Math.Min(each.End, span) - Math.Min(each.Start, span)));

        // What comes after the trace has ended matters only to those who still wait.
        var during =
            periods.TakeWhile(each => each.Window.Start <= trace.Times[^1]).Select(each => (each.Window, each.PassResult?.Runs)).ToList();
        var asked = targets.With(Target.ServiceLevel, targets.ServiceLevel ?? entries.Max(entry => entry.ServiceLevel));
        var own = Stretch.ToPeriods(stretches.Take(during.Count), model);
        var measures = Sum(periods, Work(periods), watch)!.Measures(whole, model.Concurrency * serverTime / span);
        return new(windows, measures, serverTime, Plan(during, own, asked, span, isJudged: true), asked);
    }

    private StaffingPlan Plan(List<(TraceWindow, PeriodRuns?)> windows, Period[] periods, Targets asked, double end, bool isJudged)
    {
        StaffedPeriod Row((TraceWindow Window, PeriodRuns? Runs) got, int place)
        {
            var (window, length) = (got.Window, Math.Min(got.Window.End, end) - got.Window.Start);
            length += model.Autoscaler is null ? 0 : Math.Min(window.Start, 0);
            return new()
            {
                Volume = window.ArrivalCount,
                Volumes = [.. model.Trace.Classes.Select(name => (name, Math.Round(periods[place].VolumeOf(name))))],
                Servers = window.Servers,
                MeanServers = window.MeanServers,
                Length = length,
                ServerTime = window.MeanServers * length,
                Measures = window.Result?.Measures,
                Runs = got.Runs,
                BusyTime = LogTimeline.BusyTime(window.Result?.Measures, window.ArrivalCount, model.Concurrency),
                Within = periods[place].Within ?? asked.Within,
                HasOwnTimes = periods[place].Within is not null,
                Places = [place],
            };
        }

        return new([.. windows.Select(Row)], periods, asked.Goals, isJudged && asked.Goals.Length > 0);
    }

    /// <summary>Refuses what can be refused before any work. Without a length, each day is a window.</summary>
    private (LogTimeline Log, Notice[] Notices) Begin(double? length, int? servers, bool isLevel)
    {
        model.Check(servers);
        model.CheckOpen("windows or days");
        if (servers is null)
        {
            model.CheckUnscaled("count to search for");
        }

        var (trace, last) = (model.Trace, model.Trace.Times[^1]);
        double[] edges = length is double given
            ? Stretch.Edges(model, given)
            : [0, .. model.DayStarts.Where(start => start > 0 && start <= last).Distinct(), last + (1 / trace.Rate)];
        var (windows, course) = (Stretch.Between(trace, edges), isLevel ? Course.Windows : Course.Changing);
        int runs = Chooser.Runs(model, watch, course, windows.Length);
        if (servers is null)
        {
            Attainability.CheckForLog(targets.Goals, model.Rules, isReplay: model.Service is null);
            Stretch[] apart = targets.Over > TargetScope.Interval ? [Stretch.Whole(trace)] : windows;
            ResponseCeiling.Check(model, targets, apart, runs, effort.CancellationToken);
        }

        Notice[] notices = Chooser.WhyNotExact(model, watch, course) is { } why
            ? [Notice.Note("simulated", $"The windows are simulated{(Phrase)$" (seed {model.Seed})":terminal}. {new Phrase(why)}")]
            : [];
        return (Timeline(windows, runs, isLevel), notices);
    }

    private static double? Work(LogPeriod[] periods) => periods[0].AddedWork is null ? null : periods.Sum(each => each.AddedWork);

    /// <summary>Null if nobody came.</summary>
    private static PassResult? Sum(LogPeriod[] periods, double? work, Watch levels)
    {
        var parts = periods.Where(each => each.PassResult is not null).Select(each => (each.Window.ArrivalCount, each.PassResult!));
        return Array.Exists(periods, each => each.Window.ArrivalCount > 0) ? PassResult.Join([.. parts], levels, work) : null;
    }

    private IEnumerable<LogPeriod> Follow(LogTimeline log, int? servers, Notice[] notices)
    {
        HeldBlock[] blocks =
        [
            .. log.Stretches.Select((window, index) => new HeldBlock(index, index + 1, Least: Math.Min(window.Count, 1))),
        ];
        (var found, leastTime) = servers is null ? RosterSearch.Find(log, blocks, targets.Goals, effort) : default;
        int[] counts = Array.ConvertAll(blocks, block => servers ?? found[block.First].Servers);
        foreach (var period in log.Deliver(counts, effort))
        {
            period.Window.Result?.Noticed = new([.. notices, .. period.Window.Result.Notices]);
            yield return period;
        }
    }

    private Stretch Marked(Stretch period, int runs, bool isLevel) =>
        period with
        {
            GoesByClock = !isLevel,
            LacksTimeInService = runs == 0 && model is { Concurrency: > 1, Slowdown: > 0 },
        };

    private LogTimeline Timeline(Stretch[] periods, int runs, bool isLevel, Func<int, int>? entryOf = null) =>
        new(
            model,
            Array.ConvertAll(periods, period => Marked(period, runs, isLevel)),
            PassSteps.Empty(model, runs, TraceSizing.FloorFor(model, targets))
        )
        {
            Watch = watch,
            Name = period => $"period {(entryOf?.Invoke(period) ?? period) + 1}",
            IsLevel = isLevel,
            MostServers = runs > 0 ? EventPass.MostServers(model.Rules, runs) : int.MaxValue,
        };
}
