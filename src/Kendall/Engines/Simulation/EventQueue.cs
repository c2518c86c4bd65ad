using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// The one event engine: a queue that meets the customers of a source, through periods that each have a count of servers and a tally.
/// At one moment, the count changes first. Then those whose patience ends leave, then those who have finished, and then arrivals come.
/// </summary>
internal sealed partial class EventQueue
{
    public const int MostPresent = 10_000_000,
        MostLines = 1_000_000;

    public const Features Knows =
        Features.IndependentGaps
        | Features.CorrelatedArrivals
        | Features.AnyBatches
        | Features.AnyService
        | Features.Capacity
        | Features.Patience
        | Features.Concurrency
        | Features.Slowdown
        | Features.OwnLines
        | Features.AnyClasses
        | Features.ScheduledArrivals
        | Features.Reactions
        | Features.Autoscaler;

    private const int CustomersBetweenChecks = 1 << 14;

    private readonly QueueModel model;
    private readonly bool countsStates,
        isCounted,
        hasClasses;
    private Ledger ledger;

    // Without servers there is still one line, which has no places.
    private Line[] lines;
    private Router? router;
    private long nextIndex;
    private int lineCapacity;

    /// <summary>An empty queue at time 0, before its first period.</summary>
    /// <param name="model">Gives the rules: concurrency, slowdown, routing, the limit, rejection, patience and classes. The
    /// rest is not read.</param>
    /// <param name="source">It is copied, and so can serve again.</param>
    /// <param name="countsStates">Whether each tally gets its <see cref="RunTally.States"/>.</param>
    public EventQueue(QueueModel model, CustomerSource source, bool countsStates = false)
    {
        // An error in the volume is a factor on the rate, which whoever sets the rate draws.
        var features = model.Features;
        Knows.Require(features & ~Features.VolumeError, "The simulator", $"Leave it out.");
        (this.model, this.countsStates, ledger) = (model, countsStates, new(source.Copy(), model));
        hasClasses = features.HasAny(Features.Classes);
        isCounted =
            countsStates
            || Senders is not null
            || features.HasAny(Features.Slowdown | Features.LeastBusy | Features.TwoChoices | Features.Priority)
            || (features.HasAny(Features.Capacity) && features.HasAny(Features.Patience));
        (lines, controller) = ([NewLine()], model.Autoscaler is { } settings ? new(settings, model) : null);
    }

    /// <summary>The moment of the latest arrival, or the end of the latest period.</summary>
    public double Now { get; private set; }

    public int Servers { get; private set; }

    /// <summary>The time for which the latest period has run so far, whatever the clock shows.</summary>
    public double Elapsed => Tally.Duration + Now;

    /// <summary>The number in service, integrated over that time, in a line that is counted.</summary>
    public double BusyTime => Tally.BusyArea + ((Present - Waiting) * Now);

    /// <summary>
    /// The clock goes back to 0 whenever it has passed this, so that a long run keeps the digits of short times. It suits only random
    /// customers who are taken by their number.
    /// </summary>
    public double LongestClock { get; init; } = double.PositiveInfinity;

    /// <summary>The index of the first customer, where the source begins in the middle of a log.</summary>
    public long FirstIndex
    {
        init => nextIndex = value;
    }

    /// <summary>The tally of the latest period.</summary>
    public RunTally Tally => ledger.Tallies[^1];

    /// <summary>The tallies that have not been forgotten, oldest first.</summary>
    public IReadOnlyList<RunTally> Tallies => ledger.Tallies;

    /// <summary>Those who wait or are served. Within a period, it may count some who have left.</summary>
    public long Present => Count().Present;

    /// <summary>Those who wait. Within a period, it may count some who have given up.</summary>
    public long Waiting => Count().Waiting;

    /// <inheritdoc cref="Ledger.LatestQueued"/>
    public double LatestQueued => ledger.LatestQueued;

    public static void CheckPresent(double customers)
    {
        if (customers > MostPresent)
        {
            throw RefusalException.TooLarge(
                new(Subject.ArrivalRate, "Rate"),
                $"This queue holds more than {MostPresent:N0} customers at once, which is the limit of a simulation. Lower the load, the capacity or the patience."
            );
        }
    }

    /// <summary>
    /// Starts a period, and ends one that is still running. When the count rises, the head of the queue starts at once. When it falls,
    /// the latest to have come lose their server, go back to the head of the queue, and draw a new patience. With a line for each server,
    /// new servers start empty, and the customers of those that close are routed again, in their order, and none is turned away.
    /// </summary>
    public void Begin(int servers, RunTally tally)
    {
        if (parked is not null)
        {
            Unpark(spare: []);
            Reroute();
        }

        End(Now);
        (tally.First, tally.States) = (nextIndex, countsStates ? new() : null);
        ledger.Open(tally);
        Book(-1);
        servers = controller?.Begin(servers, Now) ?? servers;
        if (servers != Servers)
        {
            Resize(servers);
        }
        else
        {
            SetCapacity();
        }
    }

    /// <summary>
    /// Sets the rate of random customers, and their mean service time, at the start of a period. That time holds for those in service too.
    /// </summary>
    public void SetDemand(double arrivalRate, double serviceTime, IReadOnlyList<ClassDemand>? classes = null)
    {
        var source = (DrawnCustomers)ledger.Source;
        Span<double> factors = stackalloc double[classes?.Count ?? 1];
        for (int rank = 0; rank < factors.Length; rank++)
        {
            factors[rank] = (classes?[rank].ServiceTime ?? serviceTime) / source.ServiceTime(rank);
        }

        if (factors.ContainsAnyExcept(1))
        {
            ScaleWork([.. factors]);
        }

        source.SetDemand(Now, arrivalRate, serviceTime, classes);
    }

    /// <summary>Puts in customers who count in no tally, once in a run. Their service and patience begin now.</summary>
    public void Seat(int customers)
    {
        CheckPresent(customers);
        for (long index = -customers; index < 0; index++)
        {
            var line = router?.Choose(new(index, Now), Now) ?? lines[0];
            line.Advance(Now, Now);
            line.Join(new(index, Now, ledger.Source.RankOf(index)), Now);
        }
    }

    /// <summary>
    /// Takes so many customers, or all who come before a moment if they are fewer. Returns their number, which a last batch may raise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Take(long customers, double before = double.PositiveInfinity)
    {
        if (Senders is { } senders)
        {
            return React(senders, customers, before, takesNew: true);
        }

        var (source, tally, first, scaler) = (ledger.Source, ledger.Current, nextIndex, controller);
        while (nextIndex - first < customers && source.Next < before)
        {
            if (source.Next > LongestClock)
            {
                RestartClock();
            }

            while (scaler is not null && scaler.Next <= source.Next)
            {
                Scale();
            }

            double moment = Now = double.MaxNative(source.Next, Now),
                limit = moment + ledger.Tie(moment);

            // Naming the type lets the compiler inline it, which matters in a replay.
            int size = source is LoggedCustomers log ? log.Take() : source.Take();
            if (size == 0)
            {
                continue;
            }

            var line = router is null ? lines[0] : router.Choose(new(nextIndex, moment), limit);
            if (isCounted || hasClasses || size > 1 || line.Present >= lineCapacity)
            {
                Admit(line, new(nextIndex, moment, hasClasses ? source.RankOf(nextIndex) : 0), size, limit);
            }
            else
            {
                line.Join(new(nextIndex, moment), limit);
            }

            tally.Arrived += size;
            nextIndex += size;
        }

        // So that the tally knows of all who had to wait.
        for (int line = 0; !isCounted && line < lines.Length; line++)
        {
            lines[line].Advance(Now, Now + ledger.Tie(Now));
        }

        if (scaler is not null)
        {
            PayUntilNow(scaler);
        }

        return nextIndex - first;
    }

    /// <summary>Takes all who come before a moment, and ends the period there.</summary>
    public void RunUntil(double moment, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        while (Take(CustomersBetweenChecks, moment) >= CustomersBetweenChecks)
        {
            cancellationToken.ThrowIfCancellationRequested();
            CheckPresent(ledger.Source is DrawnCustomers ? Present : 0);
        }

        End(moment);
    }

    /// <summary>Lets time pass with no arrival, and ends the period. What happens at that very moment belongs to the next.</summary>
    public void End(double moment)
    {
        if (!ledger.IsInPeriod && moment <= Now)
        {
            return;
        }

        ReactUntil(moment);
        Settle(Math.Max(moment, Now));
        Book(1);
        controller?.End(ledger.Current, Now);
        ledger.Close();
    }

    /// <summary>
    /// Ends the period, and follows everyone to the end with the same servers and no more arrivals. Without servers, those who have no
    /// patience stay. The queue cannot go on afterwards.
    /// </summary>
    public void Drain(CancellationToken cancellationToken = default)
    {
        End(Now);
        controller?.Stop();
        ReactUntil(double.PositiveInfinity, cancellationToken);
        foreach (var line in lines)
        {
            cancellationToken.ThrowIfCancellationRequested();
            line.Settle(double.MaxValue, double.MaxValue);
        }
    }

    private void ScaleWork(double[] factors)
    {
        ledger.ScaleWork(factors);
        Array.ForEach(lines, line => line.ScaleWork(factors));
        Reroute();
    }

    private Line NewLine() => new(model, ledger, isCounted, Now);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(Line line, Customer first, int size, double limit)
    {
        var (tally, senders) = (ledger.Of(first), Senders);
        if (isCounted || size > lineCapacity - line.Present)
        {
            line.Settle(Now, limit);
        }

        if (ledger.Current.States is { } states)
        {
            states.At(line.Present).Found++;
            ledger.Current.Batches++;
        }

        int room = Math.Max(lineCapacity - line.Present, 0),
            admitted = size <= room || model.Rejection == Rejection.Partial ? Math.Min(size, room) : 0;
        tally.Blocked += size - admitted;
        if (tally.Classes?[first.Rank] is { } own)
        {
            (own.Arrived, own.Blocked) = (own.Arrived + size, own.Blocked + size - admitted);
        }

        for (int member = 0; senders is not null && member < size; member++)
        {
            senders.Send(first.Member(member), isAdmitted: member < admitted);
        }

        for (int member = 0; member < admitted; member++)
        {
            if (member > 0 && isCounted)
            {
                // The one before may have needed no time.
                line.Advance(Now, limit);
            }

            line.Join(first.Member(member), limit);
        }
    }

    private void Settle(double moment)
    {
        Now = moment;
        foreach (var line in lines)
        {
            line.Settle(moment, moment - ledger.Tie(moment));
        }
    }

    private (long Waiting, long Present) Count()
    {
        var (waiting, present) = (0L, parked?.LongLength ?? 0);
        foreach (var line in lines)
        {
            (waiting, present) = (waiting + line.Waiting, present + line.Present);
        }

        foreach (var one in parked ?? [])
        {
            waiting += one.IsWaiting ? 1 : 0;
        }

        return (waiting, present);
    }

    private void Book(int sign)
    {
        var (waiting, present) = Count();
        ledger.Book(sign, Now, waiting, present - waiting, (double)Servers * model.Concurrency);
    }

    private void RestartClock()
    {
        Settle(Math.Max(ledger.Source.Next, Now));
        Book(1);
        Array.ForEach(lines, line => line.RestartClock());
        ((DrawnCustomers)ledger.Source).SetBack(Now);
        Senders?.SetBack(Now);
        Now = 0;
        Reroute();
    }

    private void Reroute() => router = lines.Length != 1 ? new(model.Routing, lines, Math.Max(Servers, 1), ledger, router) : null;

    private void SetCapacity() =>
        lineCapacity = (int)Math.Min(model.FixedCapacity ?? (long)lines[0].Places + model.WaitingRoom ?? int.MaxValue, int.MaxValue);

    private void Resize(int servers)
    {
        if (model.Routing == Routing.Shared)
        {
            lines[0].Resize((int)Math.Min((long)servers * model.Concurrency, int.MaxValue), interrupts: controller is null);
        }
        else
        {
            ResizeOwnLines(servers);
        }

        Servers = servers;
        Array.ForEach(lines, line => line.Fill());
        Reroute();
        SetCapacity();
    }

    private void ResizeOwnLines(int servers)
    {
        if (servers > MostLines)
        {
            throw RefusalException.TooLarge(
                Subject.Servers,
                $"A simulation takes up to {MostLines:N0} servers with a line each, not {servers:N0}."
            );
        }

        int kept = Math.Min(servers, Servers);
        List<(Customer Customer, double Deadline)> moved = [];
        foreach (var closing in lines[kept..])
        {
            closing.Resize(0, interrupts: controller is null);
            while (closing.Waiting > 0)
            {
                moved.Add(closing.Dismiss());
            }
        }

        var open = new Line[Math.Max(servers, 1)];
        for (int line = 0; line < open.Length; line++)
        {
            open[line] = line < kept ? lines[line] : NewLine();
            open[line].Resize(servers > 0 ? model.Concurrency : 0);
        }

        (lines, Servers) = ([.. open, .. Array.FindAll(lines[kept..], closed => closed.Busy > 0)], servers);
        Reroute();
        moved.Sort((one, other) => (one.Customer.Arrival, one.Customer.Index).CompareTo((other.Customer.Arrival, other.Customer.Index)));
        foreach (var (customer, deadline) in moved)
        {
            // A customer who picks at random must not pick as it did on arrival, which would favour the last lines.
            var line = router?.Choose(new(customer.Id ^ ((long)servers << 40), Now), double.NegativeInfinity) ?? lines[0];
            line.TakeOver(customer, deadline);
        }
    }
}
