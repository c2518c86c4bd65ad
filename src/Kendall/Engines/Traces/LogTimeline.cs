namespace Kendall.Engines;

/// <summary>What one period of a log gets.</summary>
/// <param name="Window">Its times, its count and its result.</param>
/// <param name="PassResult">The sums of its arrivals; null if it has none, unless it is only a part.</param>
/// <param name="AddedWork">See <see cref="LogPassage.AddedWork"/>. It is needed only for an exact pass with a slowdown.</param>
internal sealed record LogPeriod(TraceWindow Window, PassResult? PassResult, double? AddedWork) : Delivered(Window.Result?.Measures)
{
    public static LogPeriod Of(
        Stretch stretch,
        double servers,
        int concurrency,
        PassResult? outcome,
        double? work,
        double end = double.PositiveInfinity
    )
    {
        var (bin, most) = (stretch.Bins[0], (int)Math.Ceiling(servers));
        if (outcome?.Runs is { Rules.Autoscaler: not null, Scaling: var (time, peak) })
        {
            (servers, most) = (time / (Math.Min(bin.End, end) - Math.Max(bin.Start, 0)), (int)Math.Round(peak));
            servers = servers > 0 ? Math.Round(servers, 9) : most;
        }

        var measures = stretch is { Count: > 0, IsPart: false } ? outcome!.Measures(stretch, servers * concurrency) : null;
        var result = measures is null
            ? null
            : new TraceResult(most, measures, [bin with { WaitProbability = Math.Round(measures.WaitProbability, 9) }]);
        TraceWindow window = new(bin.Start, bin.End, stretch.Count, result) { Servers = most };
        return new(servers != most ? window with { MeanServers = servers } : window, outcome, work);
    }
}

/// <summary>The windows of a trace, or the periods of a roster, with one queue running through them.</summary>
/// <param name="model">The trace and its rules.</param>
/// <param name="stretches">The arrivals of each period.</param>
/// <param name="empty">A pass that has not begun.</param>
internal sealed class LogTimeline(TraceModel model, Stretch[] stretches, IPausingPass empty)
    : Timeline(Stretch.ToPeriods(stretches, model), model.Rules)
{
    public override bool IsExact => empty is ExactPass;

    /// <summary>Whether all periods have the same count.</summary>
    public bool IsLevel { get; init; }

    public double[] Times { get; } = model.Trace.Times;

    public Stretch[] Stretches { get; } = stretches;

    /// <summary>When the next arrival would have been due. The last period's rate and utilization count no time after it.</summary>
    public double TraceEnd { get; } = model.Trace.Times[^1] + (1 / model.Trace.Rate);

    /// <summary>
    /// Where the servers stop counting. A window with a count of its own has it to its end, even if the trace ends in it.
    /// </summary>
    public double PaidUntil => Rules.Autoscaler is not null ? Times[^1] : IsLevel ? TraceEnd : double.PositiveInfinity;

    /// <summary>
    /// The server time that a period's own arrivals take, whenever they do. Unlike its utilization, this adds up over periods. It is null
    /// where that is not known.
    /// </summary>
    public static double? BusyTime(QueueMeasures? measures, double arrivals, int concurrency) =>
        (measures?.MeanTimeInSystem - measures?.MeanWait) * (1 - measures?.BlockProbability) * arrivals / concurrency is >= 0 and var time
            ? time
            : null;

    // Where stays outlast a window, its few arrivals could wait for the next one's servers, while everyone else lost theirs.
    public override bool KeepsServersInUse(int period) => base.KeepsServersInUse(period) || model.ServiceTime > Periods[0].Length;

    public override IEnumerable<LogPeriod> Deliver(int[] roster, Effort effort)
    {
        foreach (var (period, (_, step, later)) in Walk(roster, start: null, Detail.Everything, spends: false, effort).Index())
        {
            var (stretch, servers, passage) = (Stretches[period], roster[period], (LogPassage?)step);
            var outcome =
                stretch.Count > 0 || stretch.IsPart || Rules.Autoscaler is not null
                    ? passage!.ResultUnder(later, effort.CancellationToken)
                    : null;
            double? work = stretch.LacksTimeInService && !IsLevel ? passage?.AddedWork ?? 0 : null;
            yield return LogPeriod.Of(stretch, servers, Rules.Concurrency, outcome, work, Times[^1]);
        }
    }

    // An exact pass is told which arrivals to take, so the same one can begin anywhere.
    protected override IQueueState Empty(int period) =>
        new Paused(this, empty is EventPass replay ? replay.From(Stretches[period].First) : empty);

    /// <summary>A pass at the end of a period.</summary>
    internal sealed class Paused(LogTimeline log, IPausingPass pass) : IQueueState
    {
        public int Servers => pass.Servers;

        public int ServersInUse => pass.ServersInUse;

        public IPassage Through(int period, int servers, Detail detail, bool isSpent, CancellationToken cancellationToken) =>
            new LogPassage(log, period, pass, servers, detail, log.WatchIn(period), cancellationToken);
    }
}
