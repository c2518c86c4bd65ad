using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// A steady run of one plain line. First come, first served then fixes a customer's fate as it arrives: it starts when the first place
/// comes free (Kiefer and Wolfowitz). It meets the event engine's customers, and gives its figures in a third of the time.
/// </summary>
internal sealed class LevelRun
{
    private const Features Knows =
        Features.IndependentGaps
        | Features.CorrelatedArrivals
        | Features.AnyBatches
        | Features.AnyService
        | Features.Patience
        | Features.Concurrency
        | Features.VolumeError;

    // Those who are drawn at a time, so that the processor overlaps their draws.
    private const int Block = 256;

    private readonly QueueModel model;
    private readonly RandomCustomers source;
    private readonly Ledger ledger;
    private readonly Crowding? crowding;
    private readonly LeastTree finishes;
    private readonly double[] arrivals = new double[Block],
        works = new double[Block];

    // The clock is set back now and then, so that a long run keeps the digits of short times.
    private double origin,
        now;
    private long next;
    private int batchLeft;

    public LevelRun(QueueModel model, long seed, bool followsCrowding)
    {
        (this.model, source, finishes) = (model, new(model, seed), new(model.Places + 1));
        (ledger, crowding) = (new(source, model), followsCrowding ? new(model) : null);
        for (int place = 0; place < model.Places; place++)
        {
            finishes[place] = 0;
        }
    }

    /// <summary>The sum of <see cref="Crowding.Add"/> over the latest slice.</summary>
    public double Crowded { get; private set; }

    /// <summary>It looks at every place now and then, and so leaves a pool that is nearly all idle to the engine.</summary>
    public static bool Takes(QueueModel model) => Knows.Covers(model.Features) && model.Places < 1000 + (4 * model.OfferedLoad);

    /// <summary>Takes so many customers. Their waits count whole in the slice's mean queue.</summary>
    public void Take(long customers, RunTally tally, Action<long> took)
    {
        (tally.Arrived, Crowded) = (customers, 0);
        tally.BusyArea = SetBack();
        while (customers > 0)
        {
            long some = Math.Min(customers, Math.Max(8 * Block, 16L * model.Places));
            for (long left = some; left > 0; left -= Block)
            {
                int count = (int)Math.Min(left, Block);
                Draw(count);
                Serve(count, tally);
            }

            (customers, tally.Duration) = (customers - some, tally.Duration + now);
            double workLeft = SetBack();
            tally.BusyArea += customers == 0 ? tally.Work - workLeft : 0;
            took(some);
        }

        (tally.QueueArea, tally.PlaceTime) = (tally.Waiting, tally.Duration * model.Places);
        tally.BusyArea = Math.Clamp(tally.BusyArea, 0, tally.PlaceTime);
    }

    // Returns the work that the places have left.
    private double SetBack()
    {
        double left = 0;
        for (int place = 0; place < model.Places; place++)
        {
            left += finishes[place] = Math.Max(finishes[place] - now, 0);
        }

        source.SetBack(now);
        (origin, now) = (origin + now, 0);
        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(int count)
    {
        for (int place = 0; place < count; place++, batchLeft--)
        {
            while (batchLeft == 0)
            {
                now = source.Next;
                batchLeft = source.Take();
            }

            arrivals[place] = now;
        }

        source.Works(next, works.AsSpan(0, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int count, RunTally tally)
    {
        var (tree, crowd, crowded, tie) = (finishes, crowding, 0.0, ledger.Tie(now));
        for (int index = 0; index < count; index++)
        {
            var (free, place) = tree.Least;
            double arrival = arrivals[index],
                work = works[index],
                wait = free - arrival > tie ? free - arrival : 0;
            crowded += crowd is null ? 0 : crowd.Add(origin + arrival, work);

            // Someone whose patience ends just as its turn comes has left.
            if (wait > 0 && ledger.HasPatience && ledger.Deadline(new(next + index, 0), 0) is var patience && patience <= wait + tie)
            {
                tally.AddLoss(Math.Min(patience, wait), hadStarted: false, isIgnored: patience + tie < model.IgnoreAbandonsUnder);
                continue;
            }

            tally.AddStart(wait, work, tie);
            tally.AddFinish(wait + work, tie);
            tree[place] = arrival + wait + work;
        }

        (next, Crowded) = (next + count, Crowded + crowded);
    }
}
