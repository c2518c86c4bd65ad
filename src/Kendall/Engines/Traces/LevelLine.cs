using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// One run of a whole trace at one count, in one line. First come, first served then fixes the fate of a try as it arrives: it starts
/// when the first place comes free (Kiefer and Wolfowitz). So nobody who waits is held, however long the line of a storm gets.
/// </summary>
internal sealed class LevelLine
{
    private readonly double[] times;
    private readonly int? waitingRoom;
    private readonly Ledger ledger;

    // When each place comes free, and when each customer in a limited room leaves it.
    private readonly LeastTree finishes;
    private readonly Agenda<bool> room = new();

    public LevelLine(TraceModel model, LoggedCustomers source, int servers, RunTally tally)
    {
        // Only a try that is late can be in service beside its customer's next.
        double most = model.Trace.Count * (model.Deadline is null ? 1 : Math.Ceiling(Senders.MostTries(model.Rules)));
        int places = (int)Math.Min((long)servers * model.Concurrency, most);
        (times, waitingRoom, ledger, finishes) = (model.Trace.Times, model.WaitingRoom, new(source.Copy(), model.Rules), new(places + 1));
        ledger.Senders?.AreForetold = true;
        ledger.Open(tally);
        tally.Duration = times[^1];
        for (int place = 0; place < places; place++)
        {
            finishes[place] = 0;
        }
    }

    public RunTally Tally => ledger.Current;

    /// <summary>Takes some arrivals of the trace, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Take(int first, int end)
    {
        var (senders, mayLose) = (ledger.Senders, waitingRoom is not null || ledger.HasPatience);
        Tally.Arrived += end - first;
        for (int index = first; index < end; index++)
        {
            if (senders?.NextTry < times[index])
            {
                Retry(before: times[index]);
            }

            Join(new(index, times[index]), senders, mayLose);
        }

        return end - first;
    }

    /// <summary>Takes those who come back before a moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retry(double before, CancellationToken cancellationToken = default)
    {
        for (var senders = ledger.Senders; senders?.NextTry < before; Tally.Arrived++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Join(senders.TakeTry(), senders, mayLose: waitingRoom is not null || ledger.HasPatience);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(Customer customer, Senders? senders, bool mayLose)
    {
        senders?.Send(customer, isAdmitted: true);
        var (free, place) = finishes.Least;
        double start = free - customer.Arrival > ledger.Tie(free) ? free : customer.Arrival;
        if (mayLose && start != customer.Arrival && !Outwaits(customer, start))
        {
            return;
        }

        double finish = start + ledger.Start(customer, start);
        if (mayLose && customer.Arrival + ledger.DropAfter is var drop && drop + ledger.Tie(drop) < finish)
        {
            ledger.GiveUp(customer, finish = drop, isInService: true);
        }
        else
        {
            ledger.Finish(customer, finish);
        }

        finishes[place] = finish;
    }

    private bool Outwaits(Customer customer, double start)
    {
        double deadline = ledger.Deadline(customer, customer.Arrival);
        if (waitingRoom is int places)
        {
            while (room.Earliest <= customer.Arrival + ledger.Tie(customer.Arrival))
            {
                room.RemoveFirst();
            }

            if (room.Count >= places)
            {
                Tally.Blocked++;
                ledger.Senders?.Answer(customer, customer.Arrival, isServed: false);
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
