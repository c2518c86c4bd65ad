using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The measures of a queue, from one attempt at one precision. Each number knows how many of its bits are right.</summary>
internal sealed class PreciseMeasures
{
    // Two numbers that agree to this many bits beyond those asked for (120 digits) are taken to be equal.
    private const int TieBits = 400;

    private readonly PreciseQueue queue;
    private readonly Recursion6 seen;
    private readonly Lemma32 averages;
    private readonly BigFloat fullRate;

    public PreciseMeasures(PreciseQueue queue, Attempt attempt)
    {
        (this.queue, Precision) = (queue, attempt.Precision);
        seen = new Recursion6(queue, attempt);
        averages = new Lemma32(queue, seen, attempt);
        fullRate = Exact(queue.FullRate);
    }

    public Precision Precision { get; }

    public BigFloat? Sigma => (seen.Busy as UnlimitedBusyStates)?.Sigma;

    public BigFloat WaitProbability => seen.Busy.Waiting / seen.Total;

    public BigFloat BlockProbability => seen.Busy.Blocked / seen.Total;

    public BigFloat Throughput => Exact(queue.ArrivalRate) * seen.Admitted / seen.Total;

    public BigFloat Utilization => Throughput / fullRate;

    public BigFloat MeanWait => seen.Busy.TotalWait / seen.Admitted / fullRate;

    public BigFloat MeanTimeInSystem => MeanWait + Exact(1 / queue.ServiceRate);

    // Little's law holds with the rate of the customers who are let in, not with λ.
    public BigFloat MeanInQueue => Throughput * MeanWait;

    public BigFloat MeanInSystem => Throughput * MeanTimeInSystem;

    public BigFloat WaitStandardDeviation =>
        BigFloat.Sqrt((seen.Busy.TotalSquaredWait / seen.Admitted / fullRate / fullRate) - (MeanWait * MeanWait));

    /// <summary>
    /// The fewest correct bits among the measures, and among the states that are not just a power of σ away from another.
    /// </summary>
    public double CorrectBits =>
        Enumerable
            .Range(0, queue.LastRow + 2)
            .Select(AtArrival)
            .Concat([TimeAverage(0), Sigma ?? 0, WaitProbability, MeanInQueue, MeanInSystem, Utilization, WaitStandardDeviation])
            .Min(value => value.CorrectBits);

    public BigFloat AtArrival(int state) => seen.AtArrival(state);

    public BigFloat TimeAverage(int state) => averages.TimeAverage(state);

    public BigFloat ServiceLevel(Rational within, CancellationToken cancellation) =>
        (seen.Prompt + seen.Busy.StartedBy(Exact(within * queue.FullRate), cancellation)) / seen.Total;

    public BigFloat WaitPercentile(Rational share, CancellationToken cancellation)
    {
        var stillWaiting = seen.Admitted * Exact(1 - share);
        var surplus = (seen.Admitted * Exact(share)) - seen.Prompt;

        // In M/M/1 at ρ = 1/2, exactly half wait. No precision can tell that median from 0, so at some point it is called 0.
        bool tie = surplus.Sign == 0 && surplus.Log2Bound < seen.Prompt.Log2Bound - Precision.Needed - TieBits;
        return surplus.Sign < 0 || tie ? 0
            : surplus.Sign == 0 ? BigFloat.Unknown
            : seen.Busy.TimeUntil(stillWaiting, cancellation) / fullRate;
    }

    private BigFloat Exact(Rational value) => BigFloat.From(value, Precision.Sums);
}
