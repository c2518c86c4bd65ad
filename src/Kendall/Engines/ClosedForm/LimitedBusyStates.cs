using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>With a capacity N, π′ is not geometric: it starts from π′(N) = 1, and recursion (6) gives every state below.</summary>
internal sealed class LimitedBusyStates : BusyStates
{
    private readonly int precision;

    // The places beyond the servers, N − c.
    private readonly int room;

    // π′(c − 1 + m) for m = 0 to room + 1.
    private readonly BigFloat[] seen;

    // Σ π′ over those who wait for more than r departures, for r = 0 to room.
    private readonly BigFloat[] waitingBeyond;

    public LimitedBusyStates(Theorem31 theorem, int room, Attempt attempt)
    {
        (precision, this.room) = (attempt.Precision.Result, room);
        BigFloat[] more = [.. theorem.MoreDepartures().Select(chance => chance.WithPrecision(precision))];
        var up = theorem.CaseII(departures: 0).WithPrecision(precision);
        seen = new BigFloat[room + 2];
        seen[room + 1] = 1;
        for (int m = room; m >= 0; m--)
        {
            attempt.Report(Stage.Cuts, Math.Pow(1 - (m / (room + 1.0)), 2));
            var down = BigFloat.Zero;
            for (int above = m + 1; above <= room + 1; above++)
            {
                // An arrival that finds N is turned away, so row N is row N − 1.
                down += seen[above] * more[Math.Min(above, room) - m];
            }

            seen[m] = down / up;
        }

        waitingBeyond = new BigFloat[room + 1];
        waitingBeyond[room] = 0;
        for (int r = room - 1; r >= 0; r--)
        {
            waitingBeyond[r] = waitingBeyond[r + 1] + seen[r + 1];
        }
    }

    public override BigFloat Waiting => waitingBeyond[0];

    public override BigFloat Blocked => seen[room + 1];

    public override BigFloat TotalWait => BigFloat.Sum(waitingBeyond);

    public override BigFloat TotalSquaredWait => BigFloat.Sum(waitingBeyond.Select((beyond, r) => 2 * (r + 1) * beyond));

    public override BigFloat At(int m) => m < seen.Length ? seen[m] : 0;

    public override BigFloat[] FlowInto(Theorem31 theorem, int last)
    {
        // An error in a weight is common to all brackets of its row, so the alternating sum does not magnify it. The weights
        // are therefore taken as exact, and their relative error is put back at the end.
        BigFloat[] weights = [.. seen[..room], seen[room] + Blocked];
        var total = theorem
            .Brackets()
            .Zip(weights.Select(weight => weight.Midpoint), (brackets, weight) => Array.ConvertAll(brackets, bracket => bracket * weight))
            .Aggregate((sum, row) => [.. sum.Zip(row, (x, y) => x + y)]);
        double correctBits = weights.Min(weight => weight.CorrectBits);
        var one = correctBits < 1 ? BigFloat.Unknown : BigFloat.From(1, precision).GiveOrTake(BigFloat.PowerOfTwo(-(long)correctBits));
        return [.. Enumerable.Range(0, last + 1).Select(j => theorem.CaseIII(total, j) * one)];
    }

    /// <summary>With r departures in the time, those who waited for r or fewer have started.</summary>
    public override BigFloat StartedBy(BigFloat time, CancellationToken cancellation)
    {
        time = time.WithPrecision(precision);
        var departures = PreciseDiscrete.Deterministic.Counts(time, room, cancellation);
        BigFloat started = 0,
            sum = 0;
        for (int r = 1; r <= room; r++)
        {
            started += seen[r];
            sum += departures[r] * started;
        }

        return sum + (PoissonTail(departures, time) * Waiting);
    }

    public override BigFloat TimeUntil(BigFloat stillWaiting, CancellationToken cancellation)
    {
        var late = BigFloat.From(room, precision);
        while (Excess(late).Value.Sign > 0)
        {
            late = late.ScaleB(1);
        }

        return BigFloatRoot.Find(Excess, low: 0, late.ScaleB(1), precision, cancellation);

        (BigFloat Value, BigFloat Slope) Excess(BigFloat time)
        {
            var departures = PreciseDiscrete.Deterministic.Counts(time, room - 1, cancellation);
            return (
                BigFloat.Sum(departures.Select((chance, r) => chance * waitingBeyond[r])) - stillWaiting,
                -BigFloat.Sum(departures.Select((chance, r) => chance * seen[r + 1]))
            );
        }
    }

    /// <summary>The chance of more events than <paramref name="counts"/> covers, to full relative accuracy.</summary>
    private static BigFloat PoissonTail(BigFloat[] counts, BigFloat mean)
    {
        if ((mean - counts.Length).Sign >= 0)
        {
            return 1 - BigFloat.Sum(counts);
        }

        BigFloat term = counts[^1],
            tail = 0;
        int r = counts.Length;
        do
        {
            term = term * mean / r++;
            tail += term;
        } while (term.Log2Bound > tail.Log2Bound - mean.Precision);

        // What is left falls faster than a geometric series with the ratio mean/r.
        return tail.GiveOrTake(term * mean / (r - mean));
    }
}
