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

    private readonly Watch watch = Watch.For(targets ?? throw new ArgumentNullException(nameof(targets)));

    /// <summary>
    /// Each window with the given servers, or with the least that meet the targets. What is refused is refused at once, and the work is
    /// done as they are enumerated.
    /// </summary>
    public IEnumerable<TraceWindow> Windows(double length, int? servers)
    {
        model.Check(servers ?? 1);
        var windows = Stretch.Between(model.Trace, Stretch.Edges(model, length));
        var course = servers is null ? Course.Changing : Course.Windows;
        int runs = Chooser.Runs(model, watch, course, windows.Length);
        if (servers is null)
        {
            Attainability.CheckForLog(targets.Goals, model.Rules, isReplay: model.Service is null);
            ResponseCeiling.Check(model, targets, windows, runs, effort.CancellationToken);
        }

        Notice[] notices = Chooser.WhyNotExact(model, watch, course) is { } why
            ? [Notice.Note("simulated", $"The windows are simulated (seed {model.Seed}). {new Phrase(why)}")]
            : [];
        return Follow(Timeline(windows, runs, isLevel: servers is not null), servers, notices);
    }

    public TraceRosterResult Roster(RosterEntry[] entries)
    {
        RosterEntry.Check(entries);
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
            .Zip(roster.Parts, (stretch, part) => stretch with { IsPart = part.Share < 1 });
        int runs = Chooser.Runs(model, watch, Course.Changing, roster.Parts.Length);
        var log = Timeline([.. parts], runs, isLevel: false, period => roster.Parts[period].Period);
        log.CheckEveryoneLeaves(roster.Whole);

        var stretches = roster.IsWhole ? [] : Stretch.Between(trace, edges);
        LogPeriod Join(LogPeriod[] own, int entry) =>
            own is [var only]
                ? only
                : LogPeriod.Of(Marked(stretches[entry], runs, false), roster.Counts[entry], model.Concurrency, Sum(own, null), Work(own));

        LogPeriod[] periods =
        [
            .. roster.ByPeriod(log.Deliver(roster.Whole, effort)).Select((own, entry) => Join([.. own.Select(part => part.Got)], entry)),
        ];
        TraceWindow[] windows = [.. periods.Select(each => each.Window)];
        double serverTime = windows.Sum(each => each.MeanServers * (Math.Min(each.End, span) - Math.Min(each.Start, span)));
        return new(windows, Sum(periods, Work(periods))!.Measures(whole, model.Concurrency * serverTime / span), serverTime);
    }

    private static double? Work(LogPeriod[] periods) => periods[0].AddedWork is null ? null : periods.Sum(each => each.AddedWork);

    /// <summary>Null if nobody came.</summary>
    private PassResult? Sum(LogPeriod[] periods, double? work)
    {
        var parts = periods.Where(each => each.PassResult is not null).Select(each => (each.Window.ArrivalCount, each.PassResult!));
        return Array.Exists(periods, each => each.Window.ArrivalCount > 0) ? PassResult.Join([.. parts], watch, work) : null;
    }

    private IEnumerable<TraceWindow> Follow(LogTimeline log, int? servers, Notice[] notices)
    {
        HeldBlock[] blocks =
        [
            .. log.Stretches.Select((window, index) => new HeldBlock(index, index + 1, Least: Math.Min(window.Count, 1))),
        ];
        int[] counts = servers is int given
            ? Array.ConvertAll(blocks, _ => given)
            : Array.ConvertAll(RosterSearch.Find(log, blocks, targets.Goals, effort).Periods, window => window.Servers);
        foreach (var period in log.Deliver(counts, effort))
        {
            period.Window.Result?.Notices = [.. notices, .. period.Window.Result.Notices];
            yield return period.Window;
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
