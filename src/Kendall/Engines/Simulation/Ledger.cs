using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>What the lines of one queue share: what each customer draws, and the tallies that its fate is entered in.</summary>
internal sealed class Ledger
{
    // A server that comes free at 0.1 + 0.2 is in time for an arrival at 0.3.
    private const double Rounding = 1e-14;

    private readonly CustomerSource source;

    // By rank.
    private readonly (Shape? Shape, double Mean)[] patience;
    private readonly Draws patiences;
    private readonly double ignoredUnder;

    // By rank, those who wait and those in service; null without classes.
    private readonly (int Waiting, int Busy)[]? present;

    // Takes what belongs to no period. Nobody reads it, so copies share it.
    private readonly RunTally unmeasured;

    // The work that is left of each customer who has lost its server.
    private Dictionary<long, (int Rank, double Work)>? interrupted;

    public Ledger(CustomerSource source, QueueModel rules)
    {
        (this.source, patience, ignoredUnder, IsRanked) = (source, PatienceOf(rules), rules.IgnoreAbandonsUnder, rules.IsRanked);
        DropAfter = (rules.DropsLateWork ? rules.Deadline : null) ?? double.PositiveInfinity;
        HasPatience = double.IsFinite(DropAfter) || Array.Exists(patience, own => own.Shape is not null);
        (patiences, Current) = (new(source.Seed, Draws.Purpose.Patience), unmeasured = new() { First = long.MaxValue });
        present = rules.Classes.Count == 0 ? null : new (int, int)[rules.Classes.Count];
        bool reacts = rules.Deadline is not null || rules.TriesAgain || rules.Arrivals.Users is not null;
        Senders = reacts || source is LoggedCustomers { Loop: not null } ? new(rules, this) : null;
    }

    /// <summary>A copy, with other customers to come if they are given.</summary>
    public Ledger(Ledger other, CustomerSource? future)
    {
        (source, patience, ignoredUnder, IsRanked) = ((future ?? other.source).Copy(), other.patience, other.ignoredUnder, other.IsRanked);
        (DropAfter, HasPatience, patiences, unmeasured) = (other.DropAfter, other.HasPatience, other.patiences, other.unmeasured);
        interrupted = other.interrupted is { Count: > 0 } some ? new(some) : null;
        (present, LatestQueued) = (other.present?.ToArray(), other.LatestQueued);

        // Nothing more is entered in a period that has ended and is finished.
        Tallies = other.Tallies.ConvertAll(tally => tally.IsFinished && tally != other.Current ? tally : tally.Copy());
        Current = other.IsInPeriod ? Tallies[^1] : unmeasured;
        Senders = other.Senders?.Copy(this);
    }

    public bool IsRanked { get; }

    /// <summary>Null unless its customers react.</summary>
    public Senders? Senders { get; }

    /// <summary>How long after it was sent a try is dropped; infinite if none is.</summary>
    public double DropAfter { get; }

    public CustomerSource Source => source;

    public bool HasPatience { get; }

    /// <summary>The periods that have not been handed out, oldest first.</summary>
    public List<RunTally> Tallies { get; } = [];

    /// <summary>The period that the clock is in. Between periods, it is one that nobody reads.</summary>
    public RunTally Current { get; private set; }

    /// <summary>Nobody who waits for a first start came later than this.</summary>
    public double LatestQueued { get; set; }

    public bool IsInPeriod => Current != unmeasured;

    /// <summary>The one rule for ties: a moment that is no further than this from the given one is the same moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tie(double moment) => (moment * Rounding) + source.Drift;

    public void Open(RunTally tally) => Tallies.Add(Current = tally);

    public void Close() => Current = unmeasured;

    /// <summary>When a customer who starts to wait gives up. One who has lost its server draws anew each time.</summary>
    public double Deadline(Customer customer, double moment, bool isInterrupted = false)
    {
        if (!HasPatience || patience[customer.Rank] is not (Shape shape, var mean))
        {
            return customer.Arrival + DropAfter;
        }

        long draw = isInterrupted ? (long)RandomStream.Mix((ulong)customer.Id) ^ BitConverter.DoubleToInt64Bits(moment) : customer.Id;
        return double.MinNative(moment + patiences.Time(draw, shape, mean), customer.Arrival + DropAfter);
    }

    /// <summary>Enters a start, and returns the work that the customer has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Start(Customer customer, double moment)
    {
        if (interrupted is not null && interrupted.Remove(customer.Id, out var left))
        {
            return left.Work;
        }

        var tally = Of(customer);
        double work = source is LoggedCustomers log ? log.Work(customer) : source.Work(customer),
            wait = moment - customer.Arrival;
        tally.AddStart(wait, work, Tie(moment));
        tally.Classes?[customer.Rank].AddStart(wait, work, Tie(moment));
        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(Customer customer, double moment)
    {
        var tally = Of(customer);
        tally.AddFinish(moment - customer.Arrival, Tie(moment));
        tally.Classes?[customer.Rank].AddFinish(moment - customer.Arrival, Tie(moment));
        Senders?.Answer(customer, moment, isServed: true);
    }

    public void GiveUp(Customer customer, double moment, bool isInService = false)
    {
        var tally = Of(customer);
        bool hadStarted = isInService || (interrupted is not null && interrupted.Remove(customer.Id)),
            isIgnored = moment - customer.Arrival + Tie(moment) < ignoredUnder;
        tally.AddLoss(moment - customer.Arrival, hadStarted, isIgnored);
        tally.Classes?[customer.Rank].AddLoss(moment - customer.Arrival, hadStarted, isIgnored);
        Senders?.Answer(customer, moment, isServed: false);
    }

    /// <summary>Enters that a customer joins (1) or leaves (−1) those who wait, and those in service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(Customer customer, double moment, int waiting, int busy)
    {
        Current.AddMove(moment, waiting, busy);
        if (present is not null)
        {
            present[customer.Rank] = (present[customer.Rank].Waiting + waiting, present[customer.Rank].Busy + busy);
            Current.Classes?[customer.Rank].AddMove(moment, waiting, busy);
        }
    }

    /// <summary>Enters everyone who is present as entering the period now (−1) or leaving it (1).</summary>
    public void Book(int sign, double moment, long waiting, long busy, double places)
    {
        Current.AddEdge(sign, moment, waiting, busy, places);
        for (int rank = 0; rank < Current.Classes?.Length; rank++)
        {
            Current.Classes[rank].AddEdge(sign, moment, present![rank].Waiting, present[rank].Busy, places);
        }
    }

    public void Interrupt(Customer customer, double workLeft) => (interrupted ??= []).Add(customer.Id, (customer.Rank, workLeft));

    /// <summary>Multiplies the work that is left of those who have lost their server, by a factor for each class.</summary>
    public void ScaleWork(double[] factors) =>
        interrupted = interrupted?.ToDictionary(each => each.Key, each => (each.Value.Rank, each.Value.Work * factors[each.Value.Rank]));

    private static (Shape?, double)[] PatienceOf(QueueModel rules) =>
        [
            .. (rules.Classes.Count == 0 ? [rules.PatienceLaw] : rules.Classes.Select(rules.PatienceOf)).Select(law =>
                (law?.Shape, law?.Mean ?? 0)
            ),
        ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RunTally Of(Customer customer) => customer.Index >= Current.First ? Current : Earlier(customer.Index);

    private RunTally Earlier(long index)
    {
        int low = -1,
            high = Tallies.Count;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Tallies[middle].First <= index ? (middle, high) : (low, middle);
        }

        return low < 0 ? unmeasured : Tallies[low];
    }
}
