using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>The questions about a whole trace under one model, and the passes that answer them. Several threads may ask at once.</summary>
internal sealed class TraceSizing
{
    // Enough for a chart.
    private const double SketchFloor = 1e-7;

    // A storm makes each run cost several, so a sketch of one has one run for so many.
    private const int RunsForSketch = 8,
        FewestRuns = 6;

    private const int LongTrace = 100_000;
    private const double LongTraceFloor = 2e-16;

    private readonly TraceModel model;
    private readonly Targets targets;
    private readonly int runs;
    private readonly double floor;
    private readonly WholeLog engine,
        sketches;

    /// <param name="model">The trace and its rules.</param>
    /// <param name="targets">The targets, if there are any, and the times that the levels count up to.</param>
    public TraceSizing(TraceModel model, Targets targets)
    {
        ArgumentNullException.ThrowIfNull(targets);
        model.Check(servers: null);
        Array.ForEach(targets.Goals, goal => goal.SeenIn(model.Rules));
        (this.model, this.targets, floor) = (model, targets, FloorFor(model, targets));
        runs = Chooser.Runs(model, Watch.For(targets, model), Course.Whole);
        engine = Engine(runs, floor);
        sketches =
            runs > FewestRuns && model.Rules.IsUneven ? Engine(Math.Max(runs / RunsForSketch, FewestRuns), floor)
            : runs > 0 ? engine
            : Engine(runs: 0, SketchFloor);
    }

    /// <summary>The passes that have been begun, but for sketches and a search's first guess.</summary>
    public int Passes => engine.Passes;

    /// <summary>Deep enough to tell on which side of each target a count lies.</summary>
    public static double FloorFor(TraceModel model, Targets targets)
    {
        double? least = Goal.Finest(targets.Goals, model.ServiceTime);

        // On a long trace it pays to go no deeper than shares near the targets need. At worst, a pass is made again.
        return model.Trace.Count >= LongTrace && least is not null
            ? Math.Clamp(3e-15 * least.Value, Limits.Negligible, LongTraceFloor)
            : Math.Clamp(1e-15 * least ?? 1, Limits.Negligible, ExactPass.UsualFloor);
    }

    /// <summary>
    /// The result at a count, from a second pass with a deeper floor if a share is so small that the first one's would show.
    /// </summary>
    public TraceResult At(int servers, Effort effort)
    {
        model.Check(servers);
        if (model.At(servers) is var simpler && simpler.Routing != model.Routing)
        {
            return new TraceSizing(simpler, targets).At(servers, effort);
        }

        var pass = engine.At(servers, effort);
        return (pass.FloorNeeded < floor ? Engine(runs: 0, pass.FloorNeeded).At(servers, effort) : pass).Result;
    }

    /// <summary>
    /// As <see cref="At"/>, but a very small share may have few correct digits, or be 0. A sketch has only those of a chart.
    /// </summary>
    public TraceResult Roughly(int servers, bool isSketch, Effort effort) =>
        (isSketch && !engine.Has(servers) ? sketches : engine).At(servers, effort).Result;

    /// <summary>The share that fails at a count; or 1, as soon as it is sure to be above a bound.</summary>
    public double FailureUpTo(double most, int servers, CancellationToken token)
    {
        Effort effort = new(null, token) { Deciding = most is > 0 and < 1 ? new Targets { MaxFailureProbability = most }.Goals : null };
        return sketches.Deliver([servers], effort).First() is LogPass pass ? pass.Result.Measures.FailureProbability : 1;
    }

    public TraceResult Least(Effort effort)
    {
        model.CheckUnscaled("count to search for");
        var (rules, goals) = (model.Rules, Attainable(effort));
        if (targets.NeedPeriods)
        {
            return At(new TracePeriods(model, targets, effort).LeastThroughout(), effort);
        }

        CountSearch Search(WholeLog log, int most) =>
            new(log.Deliver, goals, rules, effort) { Least = 1, Most = Math.Min(most, log.MostServers) };

        double load = Math.Min(rules.OfferedLoad, model.Trace.Count),
            spread = Math.Max(1, Math.Sqrt(load));
        var start = (Count: (load + spread) / rules.ServerCapacity, Step: Math.Max(1, spread / rules.ServerCapacity));
        if (runs != 1)
        {
            // One run is far cheaper than an exact pass or many runs, and on a long trace it is seldom off by more than a server. Its
            // luck may put a response level out of its reach, so its count stops where nobody could have to wait.
            int ample = (int)Math.Min(4 * start.Count, Limits.Servers);
            var rough = Search(Engine(runs: 1, floor), Math.Max(model.Trace.Count, ample));
            start = (rough.Find(_ => start) is var guess && guess > rough.Most ? ample : guess, 1);
        }

        var answer = Search(engine, int.MaxValue).Answer(_ => start);
        var found = ((LogPass)answer.Trial.Periods[0]).Result;
        return runs > 1
            ? new(answer.Count, found.Measures, found.Timeline) { IsUnsure = answer.Doubt is not null }
            : At(answer.Count, effort);
    }

    /// <summary>The highest factor up to which the trace can be sped up while so many servers meet the targets.</summary>
    public (double Speedup, IReadOnlyList<Notice> Notices) HighestSpeed(int servers, Effort effort)
    {
        // Humps lie between this far below the speed that fills the servers and this far above it.
        const double Range = 1e3;
        model.Check(servers);
        var (rules, token) = (model.Rules, effort.CancellationToken);
        double filling = servers * rules.ServerCapacity / rules.OfferedLoad,
            most = Math.Clamp(Range * Range * filling, 1, Math.Clamp(0.99 * Limits.TraceLoad / rules.OfferedLoad, 1, Retiming.MostSpeedup));
        Verdict At(double factor) =>
            targets.NeedPeriods
                ? new TracePeriods(model.SpeedUp(factor), targets, effort).ByWindow(servers).Verdict
                : new(targets, new TraceSizing(model.SpeedUp(factor), targets).Roughly(servers, false, effort).Measures, null, token);

        var search = new FactorSearch<Verdict>(At, (verdict, goal) => verdict.Of(goal), Attainable(effort), token)
        {
            Range = (1 / Retiming.MostSpeedup, most),
            Humps = (filling / Range, filling * Range),

            // A log's close arrivals act as batches do.
            Features = rules.Features | Features.Batches,
            IsUneven = rules.IsUneven || rules.Autoscaler is not null,
            Tolerance = runs > 1 || rules.Reacts ? 1e-3 : 1e-9,
        };
        double found = search.Find(Math.Min(filling / 2, 1));
        search.RefuseMiss(found, servers, "is missed however slowly the log runs");
        return found < most
            ? (found,
                [.. runs > 1 ? [TargetNotices.SafeSide] : Array.Empty<Notice>(), .. TargetNotices.Idle(targets, rules, isGiven: true)])
            : throw RefusalException.Invalid(
                Targets.AsAWhole,
                $"These targets hold even at {most:G3} times the speed, since the log ends or its arrivals are turned away. Add one that a heavy load breaks, such as a highest utilization."
            );
    }

    private Goal[] Attainable(Effort effort)
    {
        Attainability.CheckForLog(targets.Goals, model.Rules, isReplay: model.Service is null);
        ResponseCeiling.Check(model, targets, [Stretch.Whole(model.Trace)], runs, effort.CancellationToken);
        return targets.Goals;
    }

    private WholeLog Engine(int runs, double floor) => new(model, Watch.For(targets, model), runs, floor);
}
