namespace Kendall.Engines;

/// <summary>
/// Runs of a whole trace at one count, each in a <see cref="LevelLine"/>. They give the event engine's figures, but sooner.
/// </summary>
internal sealed class LevelReplay : IReactingPass
{
    private readonly TraceModel model;
    private readonly Watch watch;
    private readonly LoggedCustomers[] sources;
    private readonly LevelLine[] lines;

    public LevelReplay(TraceModel model, int runs)
        : this(model, [.. Enumerable.Range(0, runs).Select(run => EventPass.Source(model, run))], servers: 0, default) { }

    private LevelReplay(TraceModel model, LoggedCustomers[] sources, int servers, Watch watch)
    {
        (this.model, this.sources, this.watch, Servers) = (model, sources, watch, servers);
        lines = Array.ConvertAll(sources, source => new LevelLine(model, source, servers, RunTally.For(watch)));
    }

    public int Servers { get; }

    public double Waited => lines.Average(line => line.Tally.Waited);

    public Tally SoFar => Tally.Of(Tallies, model.Rules);

    private RunTally[] Tallies => Array.ConvertAll(lines, line => line.Tally);

    /// <summary>Each run holds all its places, busy or not, so many runs are taken only where a backlog would cost more.</summary>
    public static bool Takes(TraceModel model, int runs) =>
        model is { Routing: Routing.Shared, Autoscaler: null, Rules.FullStretch: 1, Trace: { Labels: null, Loop: null } }
        && (runs == 1 || (runs > 1 && model.Rules.Reacts));

    public IPass Continue(int servers, Watch watch) => new LevelReplay(model, sources, servers, watch);

    public void Take(int first, int end) => EventPass.InEach(lines, end - first, line => line.Take(first, end));

    public void Idle(double moment) => Array.ForEach(lines, line => line.Retry(before: moment));

    public PassResult Finish(Func<CancellationToken, PassResult> inFull, CancellationToken cancellationToken)
    {
        Array.ForEach(lines, line => line.Retry(before: double.PositiveInfinity, cancellationToken));
        return EventPass.Collect(Tallies, model.Rules, model.Trace, watch, inFull);
    }
}
