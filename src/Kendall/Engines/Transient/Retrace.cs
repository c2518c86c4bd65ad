namespace Kendall.Engines;

/// <summary>
/// Goes through a roster again, for a figure that its periods have not kept. It remembers where it stopped, so that asking one period
/// after another takes one pass in all.
/// </summary>
/// <param name="timeline">The periods.</param>
/// <param name="counts">The servers of each.</param>
/// <param name="start">The queue before the first, if it is small enough to keep.</param>
internal sealed class Retrace(Timeline timeline, int[] counts, IQueueState? start)
{
    // It is replaced whole, so threads may race for it.
    private Place? last;

    public Outlook After(int period) => new(timeline, counts, period);

    public IPassage Through(int period, CancellationToken cancellationToken)
    {
        var (at, state) =
            last is { } known && known.Period <= period ? known : new(0, start ?? timeline.Start(counts, null, cancellationToken));
        for (; at < period; at++)
        {
            state = timeline.Step(state, at, counts[at], Detail.Shares, cancellationToken)?.After;
        }

        last = new(period, state);
        return timeline.Step(state, period, counts[period], Detail.Everything, cancellationToken)!;
    }

    private sealed record Place(int Period, IQueueState? Before);
}
