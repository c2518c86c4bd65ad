using Kendall.Traces.Exact;
using Kendall.Transient;

namespace Kendall.Traces;

/// <summary>The windows of a trace, or the periods of a roster, with one queue running through them.</summary>
/// <param name="model">The trace and its rules.</param>
/// <param name="stretches">The arrivals of each period.</param>
/// <param name="empty">A pass that has not begun.</param>
/// <param name="watch">The levels that are wanted.</param>
internal sealed class LogTimeline(TraceModel model, Stretch[] stretches, IPass empty, Watch watch)
    : Timeline(Array.ConvertAll(stretches, each => new Period(each.End - each.Bins[0].Start, each.Count, model.ServiceTime)), model.Rules)
{
    public override bool IsExact => empty is ExactPass;

    /// <summary>Whether all periods have the same count.</summary>
    public bool IsLevel { get; init; }

    public double[] Times { get; } = model.Trace.Times;

    public Stretch[] Stretches { get; } = stretches;

    /// <summary>When the next arrival would have been due. The last period's rate and utilization count no time after it.</summary>
    public double TraceEnd { get; } = model.Trace.Times[^1] + (1 / model.Trace.Rate);

    public Watch Watch => watch;

    // Where stays outlast a window, its few arrivals could wait for the next one's servers, while everyone else lost theirs.
    public override bool KeepsServersInUse(int period) => base.KeepsServersInUse(period) || model.ServiceTime > Periods[0].Length;

    /// <summary>
    /// Each period under the given counts, with its passage unless it is closed. The work is done as they are enumerated.
    /// </summary>
    public IEnumerable<(TraceWindow Window, Outcome? Outcome, LogPassage? Passage)> Judge(
        int[] counts,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        foreach (var (period, (step, later)) in Walk(counts, start: null, Detail.Everything, cancellationToken).Index())
        {
            var (stretch, servers, passage) = (Stretches[period], counts[period], (LogPassage?)step);
            var bin = stretch.Bins[0];
            var outcome = stretch.Count > 0 ? passage!.OutcomeUnder(later, cancellationToken) : null;
            TraceResult? result = null;
            if (outcome is not null)
            {
                var measures = outcome.Measures(stretch, (double)servers * Rules.Concurrency);
                result = new(servers, measures, [bin with { WaitProbability = Math.Round(measures.WaitProbability, 9) }]);
            }

            progress?.Report((double)(stretch.First + stretch.Count) / Times.Length);
            yield return (new(bin.Start, bin.End, stretch.Count, result) { Servers = servers }, outcome, passage);
        }
    }

    // An exact pass is told which arrivals to take, so the same one can begin anywhere.
    protected override IQueueState Empty(int period) =>
        new Paused(this, empty is EventPass replay ? replay.From(Stretches[period].First) : empty);

    /// <summary>A pass at the end of a period.</summary>
    internal sealed class Paused(LogTimeline log, IPass pass) : IQueueState
    {
        public int Servers => pass.Servers;

        public int ServersInUse => pass.ServersInUse;

        public IPassage Through(int period, int servers, Detail detail, bool isSpent, CancellationToken cancellationToken) =>
            new LogPassage(log, period, pass, servers, detail, log.Watch, cancellationToken);
    }
}
