using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// One line and the places in service that it leads to: a whole pool, or one server with a line of its own. Its clock moves only when
/// it is asked to. 
/// </summary>
internal sealed class Line
{
    private const int JoinsBetweenAdvances = 64;

    private readonly bool slows;

    // Where nothing depends on the number present at every moment, the line may lag: someone who has finished or given up is noticed
    // only when its place is needed, and those who queue are dealt with many at a time. That halves the work.
    private readonly bool isCounted;

    private Ledger ledger;
    private DeathRates speeds;

    // With a slowdown, these are due by a clock of the work that each customer in service has received.
    private readonly Agenda<Customer> serving;
    private WaitingLine waiting = WaitingLine.None;
    private int joins;

    private double now,
        workClock,
        stretch = 1;

    // Nobody in service reaches the deadline at which late work is dropped before this.
    private double nextDrop = double.PositiveInfinity;

    public Line(QueueModel model, Ledger ledger, bool isCounted, double moment)
    {
        slows = model is { Concurrency: > 1, Slowdown: > 0 };
        (this.ledger, this.isCounted, now) = (ledger, isCounted, moment);
        speeds = new(0, 1, 0, model.Concurrency, model.Slowdown);
        serving = new();
    }

    /// <summary>A copy, for another ledger.</summary>
    public Line(Line other, Ledger ledger)
    {
        (this.ledger, serving, waiting) = (ledger, other.serving.Copy(), other.waiting.Copy());
        (slows, isCounted, speeds, joins) = (other.slows, other.isCounted, other.speeds, other.joins);
        (now, workClock, stretch, nextDrop) = (other.now, other.workClock, other.stretch, other.nextDrop);
    }

    public int Busy => serving.Count;

    public int Waiting => waiting.Count;

    public int Present => serving.Count + waiting.Count;

    public int Places => speeds.Places;

    public double NextEvent => double.MinNative(double.MinNative(NextFinish, nextDrop), waiting.NextDeadline);

    private WaitingLine OwnWaiting =>
        waiting != WaitingLine.None ? waiting : waiting = new(isCounted && ledger.HasPatience, ledger.IsRanked ? 0 : int.MaxValue);

    private double NextFinish => slows ? now + ((serving.Earliest - workClock) * stretch) : serving.Earliest;

    /// <summary>Lets time pass up to a moment, with the events that are due by a limit that is the same moment but for rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(double moment, double limit)
    {
        if (isCounted)
        {
            PassEvents(moment, limit);
        }
        else
        {
            CatchUp(moment, limit);
        }
    }

    /// <summary>As <see cref="Advance"/>, and leaves nobody unnoticed, so that the counts are true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(double moment, double limit)
    {
        PassEvents(moment, limit);
        if (!isCounted && ledger.HasPatience && waiting.Count > 0)
        {
            waiting.RemoveOverdue(limit, GiveUp);
        }
    }

    /// <summary>Lets in a customer. A line that is counted must have advanced to its arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(Customer customer, double limit)
    {
        double moment = customer.Arrival;
        if (waiting.Count == 0 && !isCounted && serving.Earliest <= limit && serving.Count <= Places)
        {
            Replace(double.MinNative(serving.Earliest, moment), customer, moment);
        }
        else if (waiting.Count == 0 && serving.Count < Places)
        {
            Serve(customer, moment);
        }
        else
        {
            ledger.Move(customer, moment, waiting: 1, busy: 0);
            ledger.LatestQueued = moment;
            OwnWaiting.AddLast(customer, ledger.Deadline(customer, moment));
            if (++joins % JoinsBetweenAdvances == 0)
            {
                Advance(moment, limit);
            }
        }
    }

    /// <summary>
    /// Changes the places of a settled line. The latest to have come, of the lowest class that has a rank, lose theirs. They keep the
    /// work that they have left, and go back to the head of the line. Call <see cref="Fill"/> afterwards.
    /// </summary>
    /// <param name="places">How many there are from now on.</param>
    /// <param name="interrupts">If not, those who are too many finish first, and nobody takes their places.</param>
    public void Resize(int places, bool interrupts = true)
    {
        speeds = speeds with { Places = places };
        while (NextFinish <= now + ledger.Tie(now))
        {
            Release(now);
        }

        if (interrupts && serving.Count > places)
        {
            foreach (int slot in LatestServed(serving.Count - places))
            {
                var (due, customer) = serving[slot];
                serving.RemoveAt(slot);
                ledger.Interrupt(customer, due - WorkClock(now));
                ledger.Move(customer, now, waiting: 1, busy: -1);
                OwnWaiting.AddFirst(customer, ledger.Deadline(customer, now, isInterrupted: true));
            }
        }

        Pace();
    }

    /// <summary>Gives the free places of a settled line to those who wait.</summary>
    public void Fill()
    {
        while (serving.Count < Places && TryCall(now, out var customer, out _))
        {
            Serve(customer, now);
        }
    }

    /// <summary>Takes the first who waits out of a settled line, for another line to <see cref="TakeOver"/>.</summary>
    public (Customer Customer, double Deadline) Dismiss() => waiting.RemoveFirst();

    public void TakeOver(Customer customer, double deadline) => OwnWaiting.AddLast(customer, deadline);

    /// <summary>Multiplies the work that those in service have left, in a settled line, by a factor for each class.</summary>
    public void ScaleWork(double[] factors)
    {
        foreach (var (due, customer) in serving.RemoveAll())
        {
            serving.Add(WorkClock(now) + ((due - WorkClock(now)) * factors[customer.Rank]), customer);
        }
    }

    /// <summary>Sets the clock of a settled line to 0.</summary>
    public void RestartClock()
    {
        foreach (var (due, customer) in serving.RemoveAll())
        {
            serving.Add(due - WorkClock(now), customer with { Arrival = customer.Arrival - now });
        }

        waiting.SetBack(now);
        (now, workClock, nextDrop) = (0, 0, nextDrop - now);
    }

    /// <summary>Takes everyone out of a settled line, and returns their number.</summary>
    public int Park(int line, Span<Parked> into)
    {
        int count = 0;
        for (; serving.Count > 0; serving.RemoveFirst())
        {
            into[count++] = new(serving.First, serving.Earliest - workClock, line, IsWaiting: false);
        }

        while (waiting.Count > 0)
        {
            var (customer, deadline) = waiting.RemoveFirst();
            into[count++] = new(customer, deadline, line, IsWaiting: true);
        }

        return count;
    }

    /// <summary>Makes an empty line as good as new, in another queue.</summary>
    public void Reopen(Ledger ledger, double moment, int places)
    {
        (this.ledger, now, speeds, joins) = (ledger, moment, speeds with { Places = places }, 0);
        (workClock, stretch, nextDrop) = (0, 1, double.PositiveInfinity);
    }

    /// <summary>Puts someone back, into a line that has reopened.</summary>
    public void Restore(Parked one)
    {
        if (one.IsWaiting)
        {
            TakeOver(one.Customer, one.Due);
            return;
        }

        serving.Add(one.Due, one.Customer);
        nextDrop = double.MinNative(nextDrop, one.Customer.Arrival + ledger.DropAfter);
        Pace();
    }

    /// <summary>The slots of so many of those in service, from the latest of the lowest class back.</summary>
    private int[] LatestServed(int count)
    {
        PriorityQueue<int, (int Rank, double Arrival, long Index)> latest = new(count + 1);
        for (int slot = 0; slot < serving.Slots; slot++)
        {
            if (serving[slot] is var (due, customer) && double.IsFinite(due))
            {
                var turn = (ledger.IsRanked ? customer.Rank : 0, customer.Arrival, customer.Index);
                if (latest.Count < count)
                {
                    latest.Enqueue(slot, turn);
                }
                else
                {
                    latest.EnqueueDequeue(slot, turn);
                }
            }
        }

        int[] slots = new int[latest.Count];
        while (latest.TryDequeue(out int slot, out _))
        {
            slots[latest.Count] = slot;
        }

        return slots;
    }

    private double WorkClock(double moment) => slows ? workClock : moment;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CatchUp(double moment, double limit)
    {
        while (waiting.Count > 0 && serving.Earliest <= limit)
        {
            HandOver(double.MinNative(serving.Earliest, moment));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassEvents(double moment, double limit)
    {
        while (true)
        {
            double finish = NextFinish,
                deadline = waiting.NextDeadline,
                next = double.MinNative(double.MinNative(finish, nextDrop), deadline);
            if (next > limit)
            {
                break;
            }

            next = double.MinNative(next, moment);
            Stay(next);
            if (deadline <= finish && deadline <= nextDrop)
            {
                GiveUp(waiting.RemoveImpatient(), next);
            }
            else if (nextDrop < finish && nextDrop + ledger.Tie(nextDrop) < finish)
            {
                DropLate();
            }
            else
            {
                HandOver(next);
            }
        }

        Stay(moment);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stay(double until)
    {
        ledger.Current.States?.At(Present).Time += until - now;
        workClock += slows ? (until - now) / stretch : 0;
        now = until;
    }

    // The first to finish leaves its place to the first who still waits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void HandOver(double moment)
    {
        if (serving.Count <= Places && TryCall(moment, out var next, out double start))
        {
            Replace(double.MinNative(moment, start), next, start);
        }
        else
        {
            Release(moment);
        }
    }

    // Finds who gets a place that is free from a moment on. Someone whose patience ends just as its turn comes has left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCall(double moment, out Customer customer, out double start)
    {
        double tie = ledger.Tie(moment);
        while (waiting.Count > 0)
        {
            (customer, double deadline) = waiting.RemoveFirst();
            start = moment - customer.Arrival > tie ? moment : customer.Arrival;
            if (deadline > start + tie || start == customer.Arrival)
            {
                ledger.Move(customer, start, waiting: -1, busy: 0);
                return true;
            }

            GiveUp(customer, double.MinNative(deadline, moment));
        }

        (customer, start) = (default, moment);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replace(double finish, Customer next, double start)
    {
        ledger.Move(serving.First, finish, waiting: 0, busy: -1);
        ledger.Move(next, start, waiting: 0, busy: 1);
        ledger.Finish(serving.First, finish);
        serving.ReplaceFirst(WorkClock(start) + ledger.Start(next, start), next);
        nextDrop = double.MinNative(nextDrop, next.Arrival + ledger.DropAfter);
    }

    private void DropLate()
    {
        double due = Math.Max(nextDrop, now + ledger.Tie(now));
        nextDrop = double.PositiveInfinity;
        for (int slot = 0; slot < serving.Slots; slot++)
        {
            var (finish, customer) = serving[slot];
            double own = double.IsFinite(finish) ? customer.Arrival + ledger.DropAfter : double.PositiveInfinity;
            if (own > due)
            {
                nextDrop = Math.Min(nextDrop, own);
                continue;
            }

            serving.RemoveAt(slot);
            ledger.Move(customer, now, waiting: 0, busy: -1);
            ledger.GiveUp(customer, now, isInService: true);
        }

        Pace();
        Fill();
    }

    private void GiveUp(Customer customer, double moment)
    {
        ledger.Move(customer, moment, waiting: -1, busy: 0);
        ledger.GiveUp(customer, moment);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(Customer customer, double moment)
    {
        ledger.Move(customer, moment, waiting: 0, busy: 1);
        serving.Add(WorkClock(moment) + ledger.Start(customer, moment), customer);
        nextDrop = double.MinNative(nextDrop, customer.Arrival + ledger.DropAfter);
        Pace();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Release(double moment)
    {
        ledger.Move(serving.First, moment, waiting: 0, busy: -1);
        ledger.Finish(serving.First, moment);
        serving.RemoveFirst();
        Pace();
    }

    // Where customers cannot be spread quite evenly over the servers, they take turns on the fuller ones, and so all have the mean speed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pace()
    {
        if (slows)
        {
            // A line that has closed is one server.
            var own = Places > 0 ? speeds : speeds with { Places = speeds.Concurrency };
            stretch = Math.Min(serving.Count, own.Places) is > 0 and var served ? served / own.Speed(served) : 1;
        }
    }

    /// <summary>Someone in a numbered line, with the end of its service or of its patience.</summary>
    internal readonly record struct Parked(Customer Customer, double Due, int Line, bool IsWaiting);
}
