using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>The questions about a trace in periods: its windows, or the entries of a roster.</summary>
/// <param name="model">The trace and its rules.</param>
/// <param name="targets">The targets, if there are any, and the times that the levels count up to.</param>
/// <param name="effort">Shows and stops the work.</param>
internal sealed class TracePeriods(TraceModel model, Targets targets, Effort effort)
{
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

    public TraceRosterResult Roster(RosterEntry[] roster)
    {
        RosterEntry.Check(roster);
        int[] counts = [.. roster.Select(entry => entry.Servers)];
        model.Check(Math.Max(counts.Max(), 1));
        int runs = Chooser.Runs(model, watch, Course.Changing, roster.Length);
        double end = Math.Max(roster[^1].Start, model.Trace.Times[^1]) + (1 / model.Trace.Rate);
        var log = Timeline(Stretch.Between(model.Trace, [.. roster.Select(entry => entry.Start), end]), runs, isLevel: false);
        log.CheckEveryoneLeaves(counts);

        var periods = log.Deliver(counts, effort).ToList();
        var outcome = PassResult.Join(
            [.. periods.Where(each => each.PassResult is not null).Select(each => (each.Window.ArrivalCount, each.PassResult!))],
            watch,
            periods[0].AddedWork is null ? null : periods.Sum(each => each.AddedWork)
        );

        // A roster may run on after the trace has ended.
        var whole = Stretch.Whole(model.Trace);
        double span = whole.Count / whole.Rate,
            serverTime = periods.Sum(each => each.Window.Servers * (Math.Min(each.Window.End, span) - Math.Min(each.Window.Start, span)));
        return new([.. periods.Select(each => each.Window)], outcome.Measures(whole, model.Concurrency * serverTime / span), serverTime);
    }

    private IEnumerable<TraceWindow> Follow(LogTimeline log, int? servers, Notice[] notices)
    {
        HeldBlock[] blocks =
        [
            .. log.Stretches.Select((window, index) => new HeldBlock(index, index + 1, Least: Math.Min(window.Count, 1))),
        ];
        int[] counts = servers is int given
            ? Array.ConvertAll(blocks, _ => given)
            : Array.ConvertAll(RosterSearch.Find(log, blocks, targets.Goals, effort), window => window.Servers);
        foreach (var period in log.Deliver(counts, effort))
        {
            period.Window.Result?.Notices = [.. notices, .. period.Window.Result.Notices];
            yield return period.Window;
        }
    }

    private LogTimeline Timeline(Stretch[] periods, int runs, bool isLevel) =>
        new(
            model,
            Array.ConvertAll(periods, period =>
                period with
                {
                    GoesByClock = !isLevel,
                    LacksTimeInService = runs == 0 && model is { Concurrency: > 1, Slowdown: > 0 },
                }
            ),
            PassSteps.Empty(model, runs, TraceSizing.FloorFor(model, targets))
        )
        {
            Watch = watch,
            Name = period => $"period {period + 1}",
            IsLevel = isLevel,
            MostServers = runs > 0 ? EventPass.MostServers(model.Rules, runs) : int.MaxValue,
        };
}
