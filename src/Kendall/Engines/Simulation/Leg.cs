using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A part of a steady run that needs no other: it starts from an empty queue, warms up, and then gives some of the slices.
/// </summary>
/// <param name="Model">Its queue, which has no error in the volume.</param>
/// <param name="Memory">That queue's memory.</param>
/// <param name="Weight">What its totals are multiplied by.</param>
/// <param name="WarmUp">The customers who are discarded.</param>
/// <param name="Customers">The customers who are measured.</param>
/// <param name="FirstSlice">The first of the run's slices that it adds to.</param>
/// <param name="Slices">How many it adds to.</param>
internal sealed record Leg(QueueModel Model, QueueMemory Memory, double Weight, long WarmUp, long Customers, int FirstSlice, int Slices)
{
    private const int CustomersBetweenChecks = 1 << 14;

    // In service times. Up to there, the clock resolves a service time to twelve digits.
    private const double LongestClock = 4096;

    /// <summary>
    /// The mean of an exponential backlog that is put in halfway through the warm-up, where one would take too long to grow.
    /// </summary>
    public double HeadStart { get; init; }

    /// <summary>Whether it is a whole run of a queue that can storm, which has no long run to warm up to.</summary>
    public bool IsFromEmpty { get; init; }

    /// <summary>How many totals of <see cref="RunTally.Luck"/> its slices get.</summary>
    public int Controls { get; init; }

    /// <summary>What its tallies count and keep.</summary>
    public Watch Watch { get; init; } = Watch.For([], Model).InFull;

    /// <summary>Returns its slices, whose customers have all left.</summary>
    /// <param name="seed">Picks its random numbers.</param>
    /// <param name="countsStates">Whether the states are wanted.</param>
    /// <param name="took">Told of the customers as they are taken.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public RunTally[] Run(long seed, bool countsStates, Action<long> took, CancellationToken cancellationToken)
    {
        var slices = Tallies();
        if (countsStates || HeadStart > 0 || !LevelRun.Takes(Model))
        {
            RunEvents(slices, seed, countsStates, took, cancellationToken);
            Array.ForEach(slices, tally => tally.Luck = Controls > 0 ? [ExtraWork(tally)] : []);
            return slices;
        }

        void Took(long customers)
        {
            cancellationToken.ThrowIfCancellationRequested();
            took(customers);
        }

        var run = new LevelRun(Model, seed, followsCrowding: Controls > 1);
        run.Take(WarmUp, new(), Took);
        for (int slice = 0; slice < Slices; slice++)
        {
            run.Take((Customers * (slice + 1) / Slices) - (Customers * slice / Slices), slices[slice], Took);
            slices[slice].Luck = [ExtraWork(slices[slice]), run.Crowded];
        }

        return slices;
    }

    private RunTally[] Tallies()
    {
        var (waits, responses) = Watch.KeepsDelays ? (DelayBins.ForWaits(Model), DelayBins.ForResponses(Model)) : default;
        RunTally Tally(double within, double? responseWithin) =>
            new()
            {
                Within = within,
                ResponseWithin = responseWithin ?? 0,
                Waits = waits is null ? null : new DelayCounts(waits),
                Responses = responses is null ? null : new DelayCounts(responses),
            };

        var slices = new RunTally[Slices];
        for (int slice = 0; slice < Slices; slice++)
        {
            slices[slice] = Tally(Watch.Within, Watch.ResponseWithin);
            slices[slice].Classes = Watch.Classes?.Select(own => Tally(own.Within, own.ResponseWithin)).ToArray();
        }

        return slices;
    }

    // The work that came beyond what the rates would bring, in customers.
    private double ExtraWork(RunTally tally) =>
        Math.Round((tally.Work * Model.ServiceRate) - tally.Served + tally.Arrived - (tally.Duration * Model.CustomerRate));

    private void RunEvents(RunTally[] slices, long seed, bool countsStates, Action<long> took, CancellationToken cancellationToken)
    {
        var queue = new EventQueue(Model, DrawnCustomers.Of(Model, seed), countsStates)
        {
            // Setting the clock back touches everyone present, and so must be rare beside their number.
            LongestClock = Math.Max(LongestClock * Model.Service.Mean * Model.FullStretch, 64 * Memory.Backlog / Model.CustomerRate),
        };
        long arrived = 0;
        void Continue(long until)
        {
            while (arrived < until)
            {
                cancellationToken.ThrowIfCancellationRequested();
                long taken = queue.Take(Math.Min(until - arrived, CustomersBetweenChecks));
                EventQueue.CheckPresent(queue.Present);
                arrived += taken;
                took(taken);
            }
        }

        if (IsFromEmpty)
        {
            StormRun.Follow(queue, Model, slices[0], Customers, more => Continue(arrived + more), cancellationToken);
            return;
        }

        queue.Begin(Model.Servers, new());
        if (HeadStart > 0)
        {
            // By now the servers are out of step, as they are in the long run.
            Continue(WarmUp / 2);
            queue.Seat((int)Math.Max((HeadStart * new RandomStream(seed, stream: 1).Exponential()) - queue.Waiting, 0));
        }

        Continue(WarmUp);
        long start = arrived;
        for (int slice = 0; slice < Slices; slice++)
        {
            queue.Begin(Model.Servers, slices[slice]);
            Continue(start + (Customers * (slice + 1) / Slices));
        }

        // With a slowdown, a priority or retries, the last who are measured are still hindered by those who come after them.
        queue.Begin(Model.Servers, new());
        long last = Model.FullStretch > 1 || Model.IsRanked || Model.TriesAgain ? arrived + WarmUp : arrived;
        while (arrived < last && !slices[^1].IsFinished)
        {
            Continue(arrived + 1 + (WarmUp / 64));
        }

        queue.Drain(cancellationToken);
    }
}
