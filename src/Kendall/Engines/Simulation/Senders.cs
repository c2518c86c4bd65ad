using System.Runtime.CompilerServices;
using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>
/// What the customers of a simulated queue do once they have sent a try: they wait for its answer until their deadline, try again if it
/// is lost, and in a closed loop go on to their next request. All tries of a customer count in the period of the first.
/// </summary>
internal sealed class Senders
{
    /// <summary>A storm is followed for so many retries for each customer so far.</summary>
    public const int MostRetriesEach = 30;

    private const int RetriesAlwaysAllowed = 1000,
        MostHeld = EventQueue.MostPresent / 2;

    // Past this factor, a pause outlasts any run.
    private const double MostGrowth = 1e6;

    private readonly RetryPolicy? retry;
    private readonly UserLoop? loop;
    private readonly double pause,
        thinkRate;

    // Infinite where the lines themselves tell of a try that is late, since they drop it.
    private readonly double deadline;

    private Ledger ledger;
    private Draws chances,
        pauses;

    // Retries, and the next requests of a logged user.
    private Agenda<Customer> coming = new();

    // The tries whose deadline has not come, oldest first, and those of them that have had no answer.
    private Queue<Customer> sent = [];
    private HashSet<long> unanswered = [];

    private int thinking;
    private bool hasRunOut;

    // The retries that have been planned, and the tries that have left the queue or never entered it.
    private long retries,
        gone;

    public Senders(QueueModel rules, Ledger ledger)
    {
        (retry, loop, this.ledger) = (rules.TriesAgain ? rules.Retry : null, (ledger.Source as LoggedCustomers)?.Loop, ledger);
        (pause, deadline) = (retry?.Pause?.Mean ?? 0, (rules.DropsLateWork ? null : rules.Deadline) ?? double.PositiveInfinity);
        (thinking, thinkRate) = (rules.Arrivals.Users ?? 0, 1 / rules.Arrivals.ThinkTime ?? 0);
        (chances, pauses) = (new(ledger.Source.Seed, Draws.Purpose.Retry), new(ledger.Source.Seed, Draws.Purpose.Pause));
        foreach (int row in loop?.Firsts ?? [])
        {
            Plan(new(row, ((LoggedCustomers)ledger.Source).TimeOf(row), ledger.Source.RankOf(row)));
        }
    }

    /// <summary>The first tries so far.</summary>
    public long Customers { get; private set; }

    /// <summary>All tries so far.</summary>
    public long Tries { get; private set; }

    public long Lost { get; private set; }

    /// <summary>Once it is set, whoever is lost fails.</summary>
    public bool AreCutOff { get; set; }

    /// <summary>
    /// Whether each try is answered as soon as it is sent, with the moment at which it will leave. Then none has to be watched.
    /// </summary>
    public bool AreForetold { get; set; }

    /// <summary>Whether a logged user has a request still to send.</summary>
    public bool HaveRowsLeft => loop is not null && Customers < loop.Next.Length;

    public double NextTry => coming.Earliest;

    public double NextExpiry { get; private set; } = double.PositiveInfinity;

    /// <summary>The most tries that a customer is followed for, on average.</summary>
    public static double MostTries(QueueModel rules) => Math.Min(rules.Tries(lost: 1), MostRetriesEach + 1);

    /// <summary>
    /// What the runs of an answer are divided by, so that a storm in all of them costs no more than four answers without one.
    /// </summary>
    public static double Thinning(QueueModel rules) => rules.IsUneven ? Math.Max(MostTries(rules) / 4, 1) : 1;

    public Customer TakeTry()
    {
        var customer = coming.First;
        coming.RemoveFirst();
        return customer;
    }

    /// <summary>Takes note of a try as it reaches the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Send(Customer customer, bool isAdmitted)
    {
        var tally = ledger.Of(customer);
        Count(tally.Reacting, customer);
        if (tally.Classes is { } classes)
        {
            Count(classes[customer.Rank].Reacting, customer);
        }

        Tries++;
        if (customer.Try == 0)
        {
            if (loop is not null && !hasRunOut)
            {
                tally.Reacting.LoopRate = customer.Arrival > 0 ? Customers / customer.Arrival : 0;
                hasRunOut = loop.Next[customer.Index] == UserLoop.CutShort;
            }

            Customers++;
            Think(-1, customer.Arrival);
        }

        if (!isAdmitted)
        {
            gone++;
            Lose(customer, customer.Arrival);
        }
        else if (double.IsFinite(deadline) && !AreForetold)
        {
            NextExpiry = sent.Count == 0 ? customer.Arrival + deadline : NextExpiry;
            sent.Enqueue(customer);
            unanswered.Add(customer.Id);
        }
    }

    /// <summary>A try has left the queue. Those who were there from the start, and late ones, have nobody waiting for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Answer(Customer customer, double moment, bool isServed)
    {
        gone++;
        if (AreForetold)
        {
            double due = customer.Arrival + deadline;
            (moment, isServed) = moment > due + ledger.Tie(moment) ? (due, false) : (moment, isServed);
        }
        else if (double.IsFinite(deadline) ? !unanswered.Remove(customer.Id) : customer.Index < 0)
        {
            return;
        }

        if (sent.Count > 0 && sent.Peek().Id == customer.Id)
        {
            DropOldest();
        }

        if (isServed)
        {
            Leave(customer, moment, hasFailed: false);
        }
        else
        {
            Lose(customer, moment);
        }
    }

    /// <summary>The oldest try without an answer has reached its deadline.</summary>
    public void Expire(double moment)
    {
        var late = sent.Peek();
        unanswered.Remove(late.Id);
        DropOldest();
        Lose(late, moment);
    }

    /// <summary>Makes every moment earlier by so much.</summary>
    public void SetBack(double time)
    {
        Array.ForEach(coming.RemoveAll(), each => Plan(each.Item with { Arrival = each.Time - time }));
        (sent, NextExpiry) = (new(sent.Select(each => each with { Arrival = each.Arrival - time })), NextExpiry - time);
    }

    public Senders Copy(Ledger own)
    {
        var copy = (Senders)MemberwiseClone();
        (copy.ledger, copy.coming, copy.sent, copy.unanswered) = (own, coming.Copy(), new(sent), [.. unanswered]);
        (copy.chances, copy.pauses) = (new(own.Source.Seed, Draws.Purpose.Retry), new(own.Source.Seed, Draws.Purpose.Pause));
        return copy;
    }

    private static void Count(ReactionTally tally, Customer customer)
    {
        if (customer.Try == 0)
        {
            (tally.Pending, tally.LastSent) = (tally.Pending + 1, customer.Arrival);
        }
        else
        {
            tally.Retried++;
        }
    }

    private void Plan(Customer customer) => coming.Add(customer.Arrival, customer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropOldest()
    {
        do
        {
            sent.Dequeue();
        } while (sent.Count > 0 && !unanswered.Contains(sent.Peek().Id));

        NextExpiry = sent.Count > 0 ? sent.Peek().Arrival + deadline : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lose(Customer customer, double moment)
    {
        var tally = ledger.Of(customer).Reacting;
        (Lost, tally.Lost) = (Lost + 1, tally.Lost + 1);
        if (retry is null || customer.Try >= retry.Limit || (retry.Share < 1 && chances.Uniform(customer.Id) >= retry.Share))
        {
            Leave(customer, moment, hasFailed: true);
            return;
        }

        double growth = retry.Backoff == 1 ? 1 : Math.Pow(retry.Backoff, customer.Try);
        bool isPastBound = retries >= RetriesAlwaysAllowed + (MostRetriesEach * Customers) || Tries - gone + coming.Count > MostHeld;
        if (AreCutOff || isPastBound || growth > MostGrowth || customer.Try >= Limits.Retries)
        {
            tally.Cut++;
            Leave(customer, moment, hasFailed: true);
            return;
        }

        retries++;
        Plan(customer.Again(moment + (pause > 0 ? pauses.Time(customer.Id, retry.Pause!.Shape, pause * growth) : 0)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(Customer customer, double moment, bool hasFailed)
    {
        static void Enter(ReactionTally tally, bool hasFailed) =>
            (tally.Pending, tally.Failed) = (tally.Pending - 1, tally.Failed + (hasFailed ? 1 : 0));
        var tally = ledger.Of(customer);
        Enter(tally.Reacting, hasFailed);
        if (tally.Classes is { } classes)
        {
            Enter(classes[customer.Rank].Reacting, hasFailed);
        }

        Think(1, moment);
        if (loop?.Next[customer.Index] is >= 0 and int row)
        {
            Plan(new(row, moment + loop.Thinking[customer.Index], ledger.Source.RankOf(row)));
        }
    }

    // Exponential thinking has no memory, so the users who think are one Poisson stream.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Think(int more, double moment)
    {
        if (thinkRate > 0)
        {
            var source = (DrawnCustomers)ledger.Source;
            source.SetDemand(moment, (thinking += more) * thinkRate, source.ServiceTime(0));
        }
    }
}
