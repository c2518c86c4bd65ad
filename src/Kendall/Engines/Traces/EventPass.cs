using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Runs of a trace on the event engine, side by side, with the logged durations or with drawn ones. A run's customers are the same
/// whatever the count, and its figures do not depend on the cores.
/// </summary>
internal sealed class EventPass : IPausingPass, IReactingPass
{
    // The waits are differences of moments, each of which is rounded.
    private const double Rounding = 1e-14;

    // With fewer customers in one step, sharing the runs among the cores costs more than it saves.
    private const int CustomersToShare = 2048;

    private readonly Family family;
    private readonly Watch watch;
    private readonly EventQueue[] queues;

    /// <summary>So many empty queues at time 0.</summary>
    public EventPass(TraceModel model, int runs)
    {
        family = new(model.Rules, [.. Enumerable.Range(0, runs).Select(run => Source(model, run))], model.Trace);
        queues = Array.ConvertAll(family.Sources, source => new EventQueue(family.Rules, source));
    }

    private EventPass(Family family, Watch watch, EventQueue[] queues) => (this.family, this.watch, this.queues) = (family, watch, queues);

    /// <summary>Under an autoscaler, the count that it started from.</summary>
    public int Servers { get; private init; }

    public int ServersInUse
    {
        get
        {
            int[] inUse = [.. queues.Select(queue => Followed.ServersInUse(queue.Present, Servers, family.Rules)).Order()];
            return inUse[^(1 + (int)(Timeline.Seldom * inUse.Length))];
        }
    }

    public double Waited => queues.Average(queue => queue.Tally.Waited);

    public Tally SoFar => Tally.Of(Array.ConvertAll(queues, queue => queue.Tally), family.Rules);

    // A law that was given by its rate works its mean out anew each time.
    public static LoggedCustomers Source(TraceModel model, int run) =>
        new(
            model.Trace.Times,
            model.Trace.Durations,
            model.Service?.WithMean(model.Service.Mean),
            run == 0 ? model.Seed : (long)RandomStream.Mix((ulong)model.Seed) + run,
            model.Trace.Labels?.Ranks,
            [.. model.Trace.Classes.Select(name => model.Given(name)?.Service)]
        )
        {
            Loop = model.Trace.Loop,
        };

    /// <summary>Enough for about a million customers, or a hundred thousand periods, in all.</summary>
    public static int RunsFor(TraceModel model, int periods) =>
        (int)
            Math.Max(
                model.Effort * Math.Clamp(Math.Min(1e6 / model.Trace.Count, 1e5 / periods), 6, 400) / Senders.Thinning(model.Rules),
                6
            );

    /// <summary>A sentence on what a replay must draw; null if nothing, so that one run is enough.</summary>
    public static string? Draws(TraceModel model) =>
        model switch
        {
            { Trace.UnknownDurations: > 0 } => "The replay has to draw the service times of those who gave up.",
            { HasOwnServices: true } => "The replay has to draw the service times of a class that has a law for them.",
            _ when model
                    .Classes.Select(own => own.PatienceLaw)
                    .Append(model.PatienceLaw)
                    .Any(law => law?.Shape is not (null or DeterministicShape)) => "The replay has to draw each customer's patience.",
            { Routing: Routing.Random or Routing.TwoChoices } => "The replay has to draw each customer's server.",
            { Retry.Share: < 1, Rules.TriesAgain: true } => "The replay has to draw who tries again.",
            { Retry.Pause.Scv: > 0, Rules.TriesAgain: true } => "The replay has to draw the pause before each retry.",
            _ => null,
        };

    /// <summary>The most servers that so many runs can have.</summary>
    public static int MostServers(QueueModel rules, int runs) =>
        rules.Routing == Routing.Shared
            ? Limits.Servers / rules.Concurrency
            : Math.Min(Limits.TraceLinesInRuns / runs, EventQueue.MostLines);

    /// <summary>Takes so many arrivals in each of some runs.</summary>
    public static void InEach<TRun>(TRun[] runs, int arrivals, Func<TRun, long> take)
    {
        if (arrivals * runs.Length >= CustomersToShare)
        {
            Cores.Each(runs.Length, run => take(runs[run]), default);
        }
        else
        {
            Array.ForEach(runs, run => take(run));
        }
    }

    public void Take(int first, int end) => InEach(queues, end - first, queue => queue.Take(end - first));

    public void Idle(double moment) => Array.ForEach(queues, queue => queue.Idle(moment));

    public void Pause(double moment) => Array.ForEach(queues, queue => queue.End(moment));

    public PassResult Finish(Func<CancellationToken, PassResult> inFull, CancellationToken cancellationToken) =>
        Follow(() => [], _ => 0, inFull, cancellationToken);

    /// <summary>What becomes of the arrivals of a paused pass under the later counts.</summary>
    /// <param name="later">The spells after it.</param>
    /// <param name="endOf">The moment at which a period ends.</param>
    /// <param name="inFull">As in <see cref="Finish"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public PassResult Follow(
        Func<IEnumerable<Spell>> later,
        Func<int, double> endOf,
        Func<CancellationToken, PassResult> inFull,
        CancellationToken cancellationToken
    )
    {
        // One after another, since an outlook records how far it has been read.
        bool untilFinished =
            watch.KeepsDelays || watch.HasResponses || family.Rules.Features.HasAny(Features.Slowdown | Features.DroppedWork);
        var tallies = Array.ConvertAll(queues, queue =>
            Followed.Tally(queue, later(), (_, spell) => endOf(spell.Period), untilFinished, double.PositiveInfinity, cancellationToken)
        );
        return Collect(tallies, family.Rules, family.Trace, watch, inFull);
    }

    /// <summary>A paused pass that is empty, and whose next arrival is the one with this index.</summary>
    public EventPass From(int first) =>
        new(
            family,
            watch,
            Array.ConvertAll(family.Sources, source => new EventQueue(family.Rules, source.From(first)) { FirstIndex = first })
        );

    public IPausingPass Continue(int servers, Watch watch)
    {
        if (servers > MostServers(family.Rules, queues.Length))
        {
            throw RefusalException.TooLarge(
                Subject.Servers,
                $"Simulated runs of this log take up to {MostServers(family.Rules, queues.Length):N0} such servers, not {servers:N0}."
            );
        }

        EventQueue Begin(EventQueue queue)
        {
            var next = queue.Copy();
            next.ForgetTallies();
            next.Begin(servers, RunTally.For(watch));
            return next;
        }

        return new EventPass(family, watch, Array.ConvertAll(queues, Begin)) { Servers = servers };
    }

    // Static, so that the outcome holds on to neither the queues nor a token.
    public static PassResult Collect(
        RunTally[] tallies,
        QueueModel rules,
        ArrivalTrace trace,
        Watch watch,
        Func<CancellationToken, PassResult> inFull
    )
    {
        var runs = new PeriodRuns(tallies, runsInSlice: 1, rules, rules.Service.Mean, Rounding * trace.Times[^1]);
        return new(Tally.Of(tallies, rules), watch, token => watch.KeepsDelays ? DelayLaws.Of(runs) : inFull(token).Laws(token))
        {
            Runs = runs,
        };
    }

    /// <summary>What all passes over one model share.</summary>
    private sealed record Family(QueueModel Rules, LoggedCustomers[] Sources, ArrivalTrace Trace);
}
