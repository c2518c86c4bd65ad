using System.Collections.Concurrent;

namespace Kendall.Engines;

/// <summary>What a whole log gets.</summary>
/// <param name="Result">Its measures and its course.</param>
/// <param name="FloorNeeded">See <see cref="ExactPass.FloorNeeded"/>.</param>
internal sealed record LogPass(TraceResult Result, double FloorNeeded) : Delivered(Result.Measures);

/// <summary>A log as one period. Each pass over it is made once, and several threads may ask for them.</summary>
internal sealed class WholeLog : Engine
{
    private const int ArrivalsAtOnce = PassSteps.ArrivalsAtOnce,
        MostChecks = 64;

    // Later than this, a failing pass is finished all the same, because by how much it fails guides the search.
    private const double LastCheck = 0.75;

    // Where the runs cannot tell two counts apart, there are so many times as many, if they have no more than so many customers.
    private const int MoreRuns = 8;
    private const double MostCustomers = 10_000_000;

    private readonly TraceModel model;
    private readonly Stretch whole;
    private readonly Watch watch;
    private readonly int runs;
    private readonly Lazy<IPass>[] empty;
    private readonly ConcurrentDictionary<(int Servers, int Depth), LogPass> finished = [];
    private int passes;

    /// <param name="model">The trace and its rules.</param>
    /// <param name="watch">The levels that are wanted.</param>
    /// <param name="runs">Those of the event engine; 0 for the exact pass.</param>
    /// <param name="floor">The chance below which the exact pass drops a state.</param>
    public WholeLog(TraceModel model, Watch watch, int runs, double floor)
        : base([new(model.Trace.Span, model.Trace.Count, model.ServiceTime)], model.Rules)
    {
        (this.model, whole, this.watch, this.runs) = (model, Stretch.Whole(model.Trace), watch, runs);
        IPass Empty(int runs) => LevelReplay.Takes(model, runs) ? new LevelReplay(model, runs) : PassSteps.Empty(model, runs, floor);
        empty = [new(() => Empty(runs)), new(() => Empty(MoreRuns * runs))];
        MostServers =
            runs > 0 ? EventPass.MostServers(Rules, runs)
            : model.Routing == Routing.RoundRobin ? Limits.TraceLines
            : int.MaxValue;
    }

    /// <summary>The passes that have been begun.</summary>
    public int Passes => passes;

    public bool Has(int servers) => finished.ContainsKey((servers, 0));

    public LogPass At(int servers, Effort effort) => Try(servers, effort with { Deciding = null })!;

    public override IEnumerable<Delivered> Deliver(int[] roster, Effort effort) => [Try(roster[0], effort) ?? Delivered.GivenUp];

    // Static, so that a result holds on to neither the token nor the progress of its search.
    private static Func<CancellationToken, PassResult> InFull(IPass empty, int servers, Watch watch, int arrivals) =>
        token => empty.Continue(servers, watch.InFull).Through(arrivals, token);

    /// <summary>Null as soon as one of the deciding goals is beyond saving.</summary>
    private LogPass? Try(int servers, Effort effort)
    {
        if (finished.TryGetValue((servers, effort.Depth), out var known))
        {
            return known;
        }

        Interlocked.Increment(ref passes);
        TraceBin[] timeline = [.. whole.Bins];
        long done = 0;
        void Count(int arrivals) => effort.Progress?.Report(Math.Min((double)Interlocked.Add(ref done, arrivals) / whole.Count, 1));

        var (pass, token) = (empty[effort.Depth].Value.Continue(servers, watch), effort.CancellationToken);
        if (pass is ExactPass exact && SplitPass.Parts(exact, whole) > 1)
        {
            return Finish(
                SplitPass.Run(exact, whole, (part, bins) => Walk(part, timeline, bins, [], Count, token), token),
                timeline,
                effort
            );
        }

        return Walk(pass, timeline, .., effort.Deciding ?? [], Count, token) ? Finish(pass, timeline, effort) : null;
    }

    private LogPass Finish(IPass pass, TraceBin[] timeline, Effort effort)
    {
        var (servers, depth) = (pass.Servers, effort.Depth);
        var outcome = pass.Finish(InFull(empty[depth].Value, servers, watch, whole.Count), effort.CancellationToken);
        var result = new TraceResult(servers, outcome.Measures(whole, (double)servers * Rules.Concurrency), timeline)
        {
            Scaling = Rules.Autoscaler is null ? null : outcome.Runs!.Scaling,
        };
        bool affordsMore =
            (double)MoreRuns * runs * whole.Count <= MostCustomers * model.Effort
            && runs > 1
            && servers < EventPass.MostServers(Rules, MoreRuns * runs) / 2;
        return finished.GetOrAdd(
            (servers, depth),
            new LogPass(result, pass is ExactPass ended ? ended.FloorNeeded : 1)
            {
                CanRunLonger = depth == 0 && affordsMore,
                Cost = depth / 4.0,
            }
        );
    }

    /// <summary>Takes the arrivals of some bins and fills those in. Returns false if it gave up.</summary>
    private bool Walk(IPass pass, TraceBin[] timeline, Range bins, Goal[] giveUpOn, Action<int> count, CancellationToken cancellationToken)
    {
        int next = whole.Firsts()[bins.Start.Value],
            checkEvery = Math.Max(ArrivalsAtOnce, whole.Count / MostChecks),
            nextCheck = checkEvery;
        var (waitedBefore, before, reacts) = (0.0, default(Tally), Rules.Reacts);
        foreach (ref var bin in timeline.AsSpan(bins))
        {
            for (int end = next + bin.ArrivalCount; next < end;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                int arrivals = Math.Min(ArrivalsAtOnce, end - next);
                pass.Take(next, next += arrivals);
                count(arrivals);
                if (giveUpOn.Length > 0 && next >= nextCheck && next < LastCheck * whole.Count)
                {
                    nextCheck += checkEvery;
                    if (IsHopeless(pass, giveUpOn, whole.Count - next))
                    {
                        return false;
                    }
                }
            }

            if (reacts)
            {
                ((IReactingPass)pass).Idle(bin.End);
                var sofar = pass.SoFar;
                (bin, before) = (bin with { Pulse = Pulse(bin, next, before, sofar, pass.Servers) }, sofar);
            }

            // A difference of running sums has no digits to show beyond these.
            double waited = pass.Waited,
                tries = Math.Max(bin.Pulse?.Tries ?? bin.ArrivalCount, 1);
            bin = bin with { WaitProbability = Math.Clamp(Math.Round((waited - waitedBefore) / tries, 9), 0, 1) };
            waitedBefore = waited;
        }

        return true;
    }

    private TracePulse Pulse(TraceBin bin, int end, Tally before, Tally after, int servers)
    {
        double length = bin.End - bin.Start,
            usual = Periods[0].ServiceTime,
            work = model.Service is null ? 0 : bin.ArrivalCount * usual;
        foreach (double duration in model.Service is null ? model.Trace.Durations.AsSpan((end - bin.ArrivalCount)..end) : [])
        {
            work += duration >= 0 ? duration : usual;
        }

        return new(
            Math.Round((after.ServerTime - (before.ServerTime ?? 0)) / length ?? servers, 9),
            bin.ArrivalCount + after.Retried - before.Retried,
            after.Lost - before.Lost,
            (after.Waiting - before.Waiting) / (after.Served + after.Abandoned - before.Served - before.Abandoned),
            work / length / Rules.ServerCapacity
        );
    }

    private bool IsHopeless(IPass pass, Goal[] of, int toCome)
    {
        var tally = pass.SoFar;
        double places = (double)pass.Servers * Rules.Concurrency;

        // Someone who is late already may yet give up, and so leave the count. Retries add to it, and a closed loop has its own time.
        bool IsKnown(Goal goal) =>
            goal.Class is null && (goal.Measure.SpansTries || !(Rules.IgnoresAll || Rules.Reacts || whole.IsClosedLoop));
        return of.Any(goal => IsKnown(goal) && goal.Shortfall(tally.BestCase(goal, whole, toCome, places)) > 0);
    }
}
