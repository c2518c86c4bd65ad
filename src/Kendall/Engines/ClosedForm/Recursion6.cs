using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The distribution π that arrivals see, by steps 1 to 4 of section 3.B. Recursion (6) balances the flow across the cut above each state:
/// π(j)·p(j, j + 1) = Σ over k &gt; j of π(k)·a(k, j), where a(k, j) = p(k, 0) + … + p(k, j).
/// </summary>
internal sealed class Recursion6
{
    // π′(0) to π′(c − 1).
    private readonly BigFloat[] free;

    public Recursion6(PreciseQueue queue, Attempt attempt)
    {
        int c = queue.Servers;

        // Steps 1 and 2, and step 3 down to c − 1.
        var theorem = new Theorem31(queue, queue.LastRow, attempt);
        Busy = queue.Capacity is int capacity
            ? new LimitedBusyStates(theorem, capacity - c, attempt)
            : new UnlimitedBusyStates(Equation7.Sigma(queue, attempt));

        // The rest of step 3. flow[l] is Σ π′(k)·p(k, l) over the states k that are done.
        var flow = Busy.FlowInto(theorem, c - 2);
        free = new BigFloat[c];
        free[c - 1] = Busy.At(0);
        for (int j = c - 2; j >= 0; j--)
        {
            attempt.Report(Stage.Sums, 1 - Math.Pow((j + 1.0) / c, 3));
            free[j] = BigFloat.Sum(flow.Take(j + 1)) / theorem.CaseI(j, j + 1);
            for (int l = 0; l < j; l++)
            {
                flow[l] += free[j] * theorem.CaseI(j, l);
            }
        }

        // Step 4.
        Prompt = BigFloat.Sum(free);
        Total = Admitted + Busy.Blocked;
    }

    public BusyStates Busy { get; }

    /// <summary>Σ π′ over the arrivals that find a free server.</summary>
    public BigFloat Prompt { get; }

    /// <summary>Σ π′ over the arrivals that are let in.</summary>
    public BigFloat Admitted => Prompt + Busy.Waiting;

    /// <summary>Σ π′ over all states.</summary>
    public BigFloat Total { get; }

    /// <summary>π(n).</summary>
    public BigFloat AtArrival(int n) => (n < free.Length ? free[n] : Busy.At(n - free.Length + 1)) / Total;
}
