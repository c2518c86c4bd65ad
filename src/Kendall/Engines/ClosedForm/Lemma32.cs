using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Lemma 3.2: the time averages p(n), from what arrivals see.</summary>
internal sealed class Lemma32
{
    private readonly PreciseQueue queue;
    private readonly Recursion6 seen;
    private readonly BigFloat rho;
    private readonly BigFloat empty;

    public Lemma32(PreciseQueue queue, Recursion6 seen, Attempt attempt)
    {
        (this.queue, this.seen) = (queue, seen);
        rho = BigFloat.From(queue.Load, attempt.Precision.Sums);
        empty = EmptyAsPrinted();
        if (empty.CorrectBits < attempt.Precision.Needed)
        {
            empty = EmptyByElapsedGap(attempt);
        }
    }

    /// <summary>p(n) = λ·π(n − 1)/μₙ for n ≥ 1.</summary>
    public BigFloat TimeAverage(int n) =>
        n == 0 ? empty
        : n > queue.Capacity ? 0
        : rho * queue.Servers * seen.AtArrival(n - 1) / Math.Min(n, queue.Servers);

    /// <summary>p(0) as the lemma has it: one minus the rest, which leaves few digits where the system is seldom empty.</summary>
    public BigFloat EmptyAsPrinted()
    {
        int c = queue.Servers;
        var sum = BigFloat.Sum(Enumerable.Range(0, c - 1).Select(k => seen.AtArrival(k) * (c - k - 1) / (k + 1)));
        return 1 - rho + (rho * seen.Busy.Blocked / seen.Total) - (rho * sum);
    }

    /// <summary>p(0) as a positive sum: the chance that everybody has left in the time since the last arrival.</summary>
    private BigFloat EmptyByElapsedGap(Attempt attempt)
    {
        var theorem = new Theorem31(queue with { Law = new ElapsedGap(queue.Law) }, queue.LastRow, attempt);
        return (seen.Busy.FlowInto(theorem, last: 0)[0] / seen.Total)
            + BigFloat.Sum(Enumerable.Range(0, queue.Servers - 1).Select(i => seen.AtArrival(i) * theorem.CaseI(i, 0)));
    }
}
