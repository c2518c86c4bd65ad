using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>
/// Rough estimates of how long a steady queue remembers its past, counted in the customers who arrive meanwhile. They set only the
/// layout of a run and the allowance for what it never saw: no measured value rests on them.
/// </summary>
internal sealed record QueueMemory
{
    // Stands in for an infinite variance, with which no length is enough.
    private const double HeavyTailScv = 30;

    /// <summary>How long it takes to forget its state.</summary>
    public double Relaxation { get; private init; }

    /// <summary>What would be left of that if nobody had to wait: the memory of the services and of the arrivals.</summary>
    public double RelaxationWithoutQueue { get; private init; }

    /// <summary>
    /// The customers who tell as much as one independent look at the queue. Lines side by side give several looks at once.
    /// </summary>
    public double OneLook { get; private init; }

    /// <summary>Rare events come in clumps of about this many customers, one to an excursion of the queue.</summary>
    public double Clump { get; private init; }

    /// <summary>The states that a clump spreads over.</summary>
    public double ClumpDepth { get; private init; }

    /// <summary>The customers whom an overload keeps waiting.</summary>
    public double Backlog { get; private init; }

    /// <summary>The mean of a queue that is not empty, near full load, where its length is all but exponential (Kingman).</summary>
    public double HeavyQueue { get; private init; }

    /// <summary>How long a rare wait lasts, in the model's unit of time.</summary>
    public double RareWait { get; private init; }

    public static QueueMemory Of(QueueModel model)
    {
        double dispersion = model.Streams.Sum(stream => stream.Law.Rate / model.Arrivals.Rate * Finite(stream.Law.Dispersion));
        var pool = OfLine(model, dispersion, lines: 1);
        if (model.PatienceLaw is null && model.Classes.Select(own => own.PatienceLaw).MaxBy(law => law?.Mean) is { } longest)
        {
            // The classes that give up have a queue of their own, which may be the one that is slow to settle.
            var impatient = Of(model.WithoutClasses() with { PatienceLaw = longest });
            pool = pool with { Relaxation = pool.Relaxation + impatient.Relaxation, OneLook = pool.OneLook + impatient.OneLook };
        }

        // Two choices even the lines out, but only as fast as each line drains.
        if (model.Routing == Routing.TwoChoices)
        {
            double evening = Math.Min(2 * model.OfferedLoad / Math.Max(Math.Abs(model.Slack), 0.01), model.Servers * pool.Relaxation);
            return pool with { Relaxation = pool.Relaxation + evening };
        }

        if (model.Routing is not (Routing.RoundRobin or Routing.Random))
        {
            return pool;
        }

        // Each line has a memory of its own, and all of them share the bursts.
        int lines = model.Servers;
        double fromRouting = model.Routing == Routing.Random ? 1 - (1.0 / lines) : 0;
        var line = OfLine(model, (dispersion / lines) + fromRouting, lines);
        return new()
        {
            Relaxation = Math.Max(pool.Relaxation, lines * line.Relaxation),
            RelaxationWithoutQueue = pool.RelaxationWithoutQueue,
            OneLook = Math.Max(pool.OneLook, line.OneLook),
            Clump = Math.Max(pool.Clump, line.Clump),
            ClumpDepth = Math.Max(pool.ClumpDepth, line.ClumpDepth),
            Backlog = pool.Backlog,
            RareWait = Math.Max(pool.RareWait, line.RareWait),
        };
    }

    // One of so many equal parts of the pool, as if its servers had one line.
    private static QueueMemory OfLine(QueueModel model, double dispersion, int lines)
    {
        var (batch, serviceScv) = (model.Sizes.Mean, Finite(model.Service.Scv));
        double rate = model.CustomerRate / lines,
            room = model.WaitingRoom * ((double)model.Lines / lines) ?? double.PositiveInfinity,
            inPatience = rate * model.Patience ?? double.PositiveInfinity;

        // Exponential patience pulls a queue back at every length. Any other may not act until late, and is then more like a wall.
        if (model.PatienceLaw is { Shape.IsExponential: false } patience)
        {
            (room, inPatience) = (Math.Min(room, inPatience * (1 + Finite(patience.Scv))), double.PositiveInfinity);
        }

        // Those who try until they succeed are one long queue, wherever they wait. A population pulls a queue back as patience does.
        room = model.DropsLateWork ? Math.Min(room, rate * model.Deadline!.Value) : room;
        (room, inPatience) = model.Persists ? (double.PositiveInfinity, double.PositiveInfinity) : (room, inPatience);
        inPatience = Math.Min(inPatience, (double?)model.Arrivals.Users / lines ?? double.PositiveInfinity);

        // Half of the variance that one customer adds to the queue. It is 1 in M/M/c.
        double spread = Math.Max(((batch * (dispersion + model.Sizes.Scv)) + serviceScv) / 2, 0.25);

        // Seen as a Brownian motion, a queue forgets by its drift, by crossing its room, or as its customers give up.
        var (load, slack) = (model.Load, model.Slack);
        double excursion = spread * Math.Pow(Math.Max(load, 1) / slack, 2),
            filling = slack < 0 ? room * load / -slack : 0,
            byDrift = (4 * excursion) + filling,
            byCrossing = (room * room / (10 * spread)) + (room * load),
            ofQueue = Math.Min(Math.Min(byDrift, byCrossing), inPatience);

        double ofServices = model.OfferedLoad / lines * Math.Pow(UsualStretch(model), 2) * Math.Max(1, (1 + serviceScv) / 2),
            ofArrivals =
                (2 * spread)
                + batch
                + (rate * model.Streams.Max(stream => stream.Law.IsCorrelated ? Cycle(stream.Law.ToPhases()) : stream.Law.Every ?? 0)),
            ofRetries = model.TriesAgain ? rate * Returning(model) : 0,
            relaxation = ofQueue + ofServices + ofArrivals + ofRetries;

        double clump = Math.Max(Math.Min(excursion, relaxation), batch),
            depth = Math.Sqrt(clump * Math.Max(spread, 1));
        return new()
        {
            Relaxation = relaxation,
            RelaxationWithoutQueue = ofServices + ofArrivals + ofRetries,
            OneLook = relaxation,
            Clump = clump,
            ClumpDepth = depth,
            Backlog = slack < 0 ? Math.Min(room, inPatience * -slack / load) : 0,
            HeavyQueue = spread / Math.Abs(slack),
            RareWait = Math.Min(depth * lines / model.FullRate, model.Patience ?? double.PositiveInfinity),
        };
    }

    // The time over which one customer's tries are spread. Near full load, most are taken to be lost.
    private static double Returning(QueueModel model)
    {
        var retry = model.Retry!;
        double tries = Math.Min(retry.Tries(Math.Max(1 - (1 / model.Load), 0.8 * Math.Min(model.Load, 1))), Senders.MostRetriesEach),
            pause = (retry.Pause?.Mean ?? 0) * Math.Max(1, (1 + Finite(retry.Pause?.Scv ?? 0)) / 2);
        return tries * pause * Math.Min(Math.Pow(retry.Backoff, tries - 1), 100);
    }

    // How many times longer a service takes on a server that carries its share of the load.
    private static double UsualStretch(QueueModel model) =>
        1 / Math.Max(1 - (model.Slowdown * model.OfferedLoad / model.Servers), 1 / model.FullStretch);

    // The mean time from one visit to the next, of the phase that is visited least often.
    private static double Cycle(ArrivalPhases phases)
    {
        double Leaving(int phase) => phases.Moves[phase].Sum() + phases.Arrivals[phase].Where((_, to) => to != phase).Sum();
        return Enumerable.Range(0, phases.Count).Max(phase => 1 / (phases.TimeAverage[phase] * Leaving(phase)));
    }

    private static double Finite(double scv) => double.IsFinite(scv) ? scv : HeavyTailScv;
}
