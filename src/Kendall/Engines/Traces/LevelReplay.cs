using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// One run of a whole trace at one count, in one line. First come, first served then fixes a customer's fate as it arrives: it starts
/// when the first place comes free (Kiefer and Wolfowitz). That gives the event engine's figures in about half its time.
/// </summary>
internal sealed class LevelReplay : IPass
{
    private readonly TraceModel model;
    private readonly Watch watch;
    private readonly LoggedCustomers source;
    private readonly Ledger ledger;

    // When each place comes free, and when each customer in a limited room leaves it.
    private readonly LeastTree finishes;
    private readonly Agenda<bool> room = new();

    public LevelReplay(TraceModel model)
        : this(model, EventPass.Source(model, run: 0), servers: 0, default) { }

    private LevelReplay(TraceModel model, LoggedCustomers source, int servers, Watch watch)
    {
        int places = (int)Math.Min((long)servers * model.Concurrency, model.Trace.Count);
        (this.model, this.source, this.watch, Servers) = (model, source, watch, servers);
        (ledger, finishes) = (new(source.Copy(), model.Rules), new(places + 1));
        ledger.Open(RunTally.For(watch));
        for (int place = 0; place < places; place++)
        {
            finishes[place] = 0;
        }
    }

    public int Servers { get; }

    public double Waited => ledger.Current.Waited;

    public Tally SoFar => Tally.Of([ledger.Current], model.Rules);

    public static bool Takes(TraceModel model) => 
        model is { Routing: Routing.Shared, Rules: { FullStretch: 1, Reacts: false }, Trace: { Labels: null, Loop: null } };

    public IPass Continue(int servers, Watch watch) => new LevelReplay(model, source, servers, watch);

    public PassResult Finish(Func<CancellationToken, PassResult> inFull, CancellationToken cancellationToken) =>
        EventPass.Collect([ledger.Current], model.Rules, model.Trace, watch, inFull);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int first, int end)
    {
        var (times, tally, tree, mayLose) = (
            model.Trace.Times,
            ledger.Current,
            finishes,
            model.WaitingRoom is not null || ledger.HasPatience
        );
        tally.Arrived += end - first;
        for (int index = first; index < end; index++)
        {
            var customer = new Customer(index, times[index]);
            var (free, place) = tree.Least;
            double start = free - customer.Arrival > ledger.Tie(free) ? free : customer.Arrival;
            if (!mayLose || start == customer.Arrival || Outwaits(customer, start))
            {
                double finish = start + ledger.Start(customer, start);
                ledger.Finish(customer, finish);
                tree[place] = finish;
            }
        }
    }

    private bool Outwaits(Customer customer, double start)
    {
        double deadline = ledger.Deadline(customer, customer.Arrival);
        if (model.WaitingRoom is int places)
        {
            while (room.Earliest <= customer.Arrival + ledger.Tie(customer.Arrival))
            {
                room.RemoveFirst();
            }

            if (room.Count >= places)
            {
                ledger.Current.Blocked++;
                return false;
            }

            room.Add(Math.Min(start, deadline), true);
        }

        // Someone whose patience ends just as its turn comes has left.
        if (deadline <= start + ledger.Tie(start))
        {
            ledger.GiveUp(customer, Math.Min(deadline, start));
            return false;
        }

        return true;
    }
}
