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
    private readonly TimeLaw? patience;
    private readonly Draws patiences;
    private readonly double meanPatience,
        ignoredUnder;

    // Takes what belongs to no period.
    private readonly RunTally unmeasured;

    // The work that is left of each customer who has lost its server.
    private Dictionary<long, double>? interrupted;

    public Ledger(CustomerSource source, TimeLaw? patience, double ignoredUnder)
    {
        this.ignoredUnder = ignoredUnder;
        (this.source, this.patience, meanPatience) = (source, patience, patience?.Mean ?? double.PositiveInfinity);
        (patiences, Current) = (new(source.Seed, Draws.Purpose.Patience), unmeasured = new() { First = long.MaxValue });
    }

    public CustomerSource Source => source;

    public bool HasPatience => patience is not null;

    /// <summary>The periods that have not been handed out, oldest first.</summary>
    public List<RunTally> Tallies { get; private init; } = [];

    /// <summary>The period that the clock is in. Between periods, it is one that nobody reads.</summary>
    public RunTally Current { get; private set; }

    public bool IsInPeriod => Current != unmeasured;

    /// <summary>The one rule for ties: a moment that is no further than this from the given one is the same moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tie(double moment) => (moment * Rounding) + source.Drift;

    public void Open(RunTally tally) => Tallies.Add(Current = tally);

    public void Close() => Current = unmeasured;

    /// <summary>When a customer who starts to wait gives up. One who has lost its server draws anew each time.</summary>
    public double Deadline(Customer customer, double moment, bool isInterrupted = false)
    {
        if (patience is null)
        {
            return double.PositiveInfinity;
        }

        long draw = isInterrupted ? (long)RandomStream.Mix((ulong)customer.Index) ^ BitConverter.DoubleToInt64Bits(moment) : customer.Index;
        return moment + patiences.Time(draw, patience.Shape, meanPatience);
    }

    /// <summary>Enters a start, and returns the work that the customer has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Start(Customer customer, double moment)
    {
        if (interrupted is not null && interrupted.Remove(customer.Index, out double left))
        {
            return left;
        }

        var tally = Of(customer);
        double work = source is LoggedCustomers log ? log.Work(customer.Index) : source.Work(customer.Index),
            wait = moment - customer.Arrival;
        tally.Served++;
        tally.Prompt += wait > 0 ? 0 : 1;
        tally.InTime += wait <= tally.Within + Tie(moment) ? 1 : 0;
        tally.Work += work;
        tally.Waiting += wait;
        tally.ServedWaiting += wait;
        tally.ServedSquares += wait * wait;
        if (tally.Waits is not null && wait > 0)
        {
            tally.Waits.Add(wait);
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(Customer customer, double moment)
    {
        var tally = Of(customer);
        double response = moment - customer.Arrival;
        tally.Finished++;
        tally.FinishedInTime += response <= tally.ResponseWithin + Tie(moment) ? 1 : 0;
        tally.TimeInSystem += response;
        if (tally.Responses is not null && response > 0)
        {
            tally.Responses.Add(response);
        }
    }

    public void GiveUp(Customer customer, double moment)
    {
        var tally = Of(customer);
        tally.TimeInSystem += moment - customer.Arrival;
        if (interrupted is not null && interrupted.Remove(customer.Index))
        {
            tally.Dropped++;
            return;
        }

        tally.Abandoned++;
        tally.Ignored += moment - customer.Arrival + Tie(moment) < ignoredUnder ? 1 : 0;
        tally.Waiting += moment - customer.Arrival;
    }

    public void Interrupt(Customer customer, double workLeft) => (interrupted ??= []).Add(customer.Index, workLeft);

    /// <summary>Multiplies the work that is left of those who have lost their server.</summary>
    public void ScaleWork(double factor) => interrupted = interrupted?.ToDictionary(entry => entry.Key, entry => entry.Value * factor);

    public Ledger Copy(CustomerSource? future)
    {
        var copy = new Ledger((future ?? source).Copy(), patience, ignoredUnder)
        {
            // Nothing more is entered in a period that has ended and is finished.
            Tallies = Tallies.ConvertAll(tally => tally.IsFinished && tally != Current ? tally : tally.Copy()),
            interrupted = interrupted?.ToDictionary(),
        };
        copy.Current = IsInPeriod ? copy.Tallies[^1] : copy.Current;
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RunTally Of(Customer customer) => customer.Index >= Current.First ? Current : Earlier(customer.Index);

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
