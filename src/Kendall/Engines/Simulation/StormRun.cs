namespace Kendall.Engines;

/// <summary>One run from an empty start of a queue that can storm. It is watched span by span for an overload that lasts.</summary>
internal static class StormRun
{
    public const int FewestRuns = 5,
        MostRuns = 20;

    private const int Spans = 25,
        SpansToTip = 3;

    // A run that has tipped is ended once it has had so many times the tries that it had customers.
    private const int MostTries = 4;

    private const double Full = 0.95;

    /// <summary>The customers of a usual run: enough for sixty deadlines with their pauses, within what can be afforded.</summary>
    public static long Length(QueueModel model) =>
        (long)Math.Clamp(60 * model.CustomerRate * (model.Deadline!.Value + (model.Retry?.Pause?.Mean ?? 0)), 100_000, 2_000_000);

    /// <summary>Those of all runs of an answer. It is the same in a search, since a longer run is likelier to tip.</summary>
    public static long Customers(QueueModel model) =>
        Length(model) * (long)Math.Max(model.Effort * Math.Clamp(2_000_000 / Length(model), FewestRuns, MostRuns), FewestRuns);

    /// <param name="queue">An empty one.</param>
    /// <param name="model">Its model.</param>
    /// <param name="tally">Takes the whole run.</param>
    /// <param name="customers">Its length.</param>
    /// <param name="take">Takes so many more customers.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void Follow(
        EventQueue queue,
        QueueModel model,
        RunTally tally,
        long customers,
        Action<long> take,
        CancellationToken cancellationToken
    )
    {
        var senders = queue.Senders!;
        double leastLost = model.Arrivals.Users is null ? Math.Min(1 - model.Load, 0.5) : 0.5,
            hopeless = 20 * (10 + (model.FullRate * model.Deadline!.Value) + model.Lines),
            since = 0;
        queue.Begin(model.Servers, tally);
        int stormy = 0;
        bool GoesOn() =>
            stormy >= SpansToTip
                ? senders.Customers < customers && senders.Tries < MostTries * customers
                : senders.Customers < customers * (stormy > 0 ? 2 : 1);
        while (GoesOn())
        {
            var (start, busy, tries, lost) = (queue.Elapsed, queue.BusyTime, senders.Tries, senders.Lost);
            take(Math.Max(customers / Spans, 1));
            double time = queue.Elapsed - start;
            bool isOverloaded =
                senders.Tries - tries >= model.FullRate * time
                && senders.Lost - lost >= leastLost * (senders.Tries - tries)
                && queue.BusyTime - busy >= Full * model.Places * time;
            (since, stormy) =
                isOverloaded || queue.Waiting > hopeless || tally.Reacting.Cut > 0 ? (stormy == 0 ? start : since, stormy + 1) : (0, 0);
        }

        senders.AreCutOff = stormy >= SpansToTip && model.Retry?.Limit is null or > Senders.MostRetriesEach;
        tally.Reacting.TippedAt = stormy >= SpansToTip ? since : null;
        long served = tally.Served - tally.Dropped;
        queue.Drain(cancellationToken);
        tally.Reacting.ServedLater = tally.Served - tally.Dropped - served;
    }

    /// <summary>Null unless the runs were of this kind.</summary>
    public static Storm? Of(RunPlan plan, BatchMeans runs)
    {
        if (!plan.IsFromEmpty)
        {
            return null;
        }

        double[] tipped = [.. runs.Pieces.Select(run => run.Tally.Reacting.TippedAt).OfType<double>().Order()];

        // The rate of a population depends on how it fares.
        double length = plan.Model.Arrivals.Users is null
            ? plan.Legs[0].Customers / plan.Model.CustomerRate
            : runs.Pieces.Average(run => run.Tally.Duration);
        return new(runs.Pieces.Length, tipped.Length, length, tipped is [] ? null : tipped[tipped.Length / 2]);
    }
}
