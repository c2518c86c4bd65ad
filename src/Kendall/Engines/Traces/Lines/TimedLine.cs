using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A line with a timeout and no limit on its room. Those who wait are always its latest arrivals, so the j-th latest waits exactly in the
/// states from c + j up, and is at the head in state c + j. When its time runs out no state is above that one, which loses a customer.
/// </summary>
internal sealed class TimedLine : ExactLine
{
    // While anyone may wait, time goes on in pieces of at most this many departures on average, whose Poisson terms fit the array.
    private const double LongestPiece = 64;
    private const int MostTerms = 400;

    [ThreadStatic]
    private static double[]? scratch;

    private readonly double timeout;

    // The index of the latest arrival, and how many of the latest have not yet reached the time of each level.
    private int latest,
        young,
        responding;

    public TimedLine(LineRules rules, Findings findings, TimedLine? before)
        : base(rules, findings, before)
    {
        timeout = rules.Timeout!.Value;
        (latest, young, responding) = before is null ? default : (before.latest, before.young, before.responding);
    }

    /// <summary>The most customers that may be waiting.</summary>
    private int Queue => Band.High - Rules.Places;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Arrive(int index)
    {
        Pause(Rules.Times[index]);
        Findings.Record(Band, weight: 1);
        Band.Admit(int.MaxValue);
        (latest, young, responding) = (index, young + 1, responding + 1);
    }

    /// <summary>An infinite moment follows everyone to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Pause(double moment)
    {
        for (int queue = Queue; queue > 0; queue = Queue)
        {
            double toDeadline = Math.Max(timeout - Age(queue), 0),
                toMoment = Math.Max(moment - Now, 0),
                piece = Math.Min(Math.Min(toDeadline, toMoment), LongestPiece / Rules.Drain);
            (young, responding) = (Math.Min(young, queue), Math.Min(responding, queue));
            WatchWaits(piece);
            WatchResponses(piece);
            Band.Advance(piece);
            Now = piece == toMoment ? Math.Max(moment, Now) : Now + piece;
            if (piece == toDeadline && Queue == queue)
            {
                TimeOut(queue);
            }
            else if (piece == toMoment)
            {
                return;
            }
        }

        (young, responding) = (0, 0);
        if (double.IsFinite(moment))
        {
            Band.Advance(moment - Now);
            Now = Math.Max(Now, moment);
        }
    }

    /// <summary>The time since the arrival of the j-th latest.</summary>
    private double Age(int j) => Now - Rules.Times[latest - ((j - 1) * Rules.Turns)];

    /// <summary>
    /// Each of those who wait has one departure fewer to wait for, the head included. With d for the drain, one of age a at place k
    /// loses 1/d of its mean wait, and 2a/d + 2k/d² of its mean square.
    /// </summary>
    private void TimeOut(int queue)
    {
        double chance = Band.LeaveTop(),
            drain = Rules.Drain,
            ages = timeout;
        for (int j = 1; j < queue; j++)
        {
            ages += Age(j);
        }

        ref var sums = ref Findings.Timeouts;
        sums.Abandoned += chance;
        sums.SavedWaiting += chance * queue / drain;
        sums.SavedSquares += chance * ((2 * ages) + (queue * (queue + 1.0) / drain)) / drain;
    }

    private void WatchWaits(double piece)
    {
        double limit = Math.Min(Rules.Watch.Within, timeout);
        for (; young > 0 && Math.Max(limit - Age(young), 0) is var left && left <= piece; young--)
        {
            Findings.Timeouts.Late += StillWaiting(young, left);
        }
    }

    /// <summary>
    /// One who waited finishes late if it still waits at the limit or the timeout, or started before and is still in service.
    /// </summary>
    private void WatchResponses(double piece)
    {
        if (Rules.Watch.ResponseWithin is not double within)
        {
            return;
        }

        double limit = Math.Min(within, timeout),
            unfinished = 0;
        double Outlasting(int j, double time, ReadOnlySpan<double> inService) =>
            Weighted(j, inService) * Math.Exp(-Rules.Rates.Service * Math.Max(within - Age(j) - time, 0));

        for (; responding > 0 && Math.Max(limit - Age(responding), 0) is var left && left <= piece; responding--)
        {
            unfinished += StillWaiting(responding, left) + Outlasting(responding, left, InService(left));
        }

        var afterPiece = InService(piece);
        for (int j = Math.Max(1, Band.Low - Rules.Places - afterPiece.Length); j <= responding; j++)
        {
            unfinished += Outlasting(j, piece, afterPiece);
        }

        Findings.Timeouts.Unfinished += unfinished;
    }

    /// <summary>The chance that the j-th latest still waits after some time. Until it starts, departures are a Poisson process.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StillWaiting(int j, double time)
    {
        // With r ahead of it in the queue, it still waits if there are at most r departures.
        var atMost = Departures(time);
        for (int count = 1; count < atMost.Length; count++)
        {
            atMost[count] += atMost[count - 1];
        }

        double sure = 0;
        foreach (double chance in Band.Chances[Math.Clamp(Rules.Places + j + atMost.Length - Band.Low, 0, Band.Chances.Length)..])
        {
            sure += chance;
        }

        return sure + Weighted(j, atMost);
    }

    /// <summary>For each number ahead in the queue, the chance of having started and not finished after some time.</summary>
    private Span<double> InService(double time)
    {
        // It starts with departure r + 1, and each further one is its own with chance μ over the drain.
        var terms = Departures(time);
        double staying = 1 - (1.0 / Rules.Places),
            later = 0;
        for (int count = terms.Length - 1; count >= 0; count--)
        {
            (terms[count], later) = (later, terms[count] + (staying * later));
        }

        return terms;
    }

    /// <summary>Σᵣ weights[r]·P(the j-th latest has r ahead of it in the queue).</summary>
    private double Weighted(int j, ReadOnlySpan<double> weights)
    {
        int head = Rules.Places + j,
            from = Math.Max(head, Band.Low),
            count = Math.Min(head + weights.Length, Band.High + 1) - from;
        return count > 0 ? Spans.Dot(weights.Slice(from - head, count), Band.Chances[(from - Band.Low)..]) : 0;
    }

    /// <summary>The chance of each number of departures from full places. It holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Departures(double time)
    {
        double[] terms = scratch ??= new double[MostTerms];
        double mean = Rules.Drain * time;
        int count = 0;
        for (double term = Math.Exp(-mean); term >= Rules.Floor || count <= mean; term *= mean / count)
        {
            terms[count++] = term;
        }

        return terms.AsSpan(0, count);
    }
}
