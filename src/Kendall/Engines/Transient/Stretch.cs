namespace Kendall.Engines;

/// <summary>The arrivals that one result is about: a whole trace, or a window.</summary>
/// <param name="Bins">Its steps in time, with their arrivals counted.</param>
/// <param name="First">The index of its first arrival.</param>
/// <param name="Count">The number of its arrivals.</param>
/// <param name="Rate">Its arrivals in one unit of time.</param>
internal sealed record Stretch(TraceBin[] Bins, int First, int Count, double Rate)
{
    private const int MostBins = 300,
        LeastArrivalsInBin = 10;

    public double End => Bins[^1].End;

    /// <summary>Whether its utilization is the average over its time, and not the work of its own arrivals.</summary>
    public bool GoesByClock { get; init; }

    /// <summary>With a slowdown, an exact pass knows the time in service only of a whole trace, and not of one period's arrivals.</summary>
    public bool LacksTimeInService { get; init; }

    /// <summary>The index of the first arrival of each bin, and then that after the last.</summary>
    public int[] Firsts()
    {
        int next = First;
        return [First, .. Bins.Select(bin => next += bin.ArrivalCount)];
    }

    public static Stretch Whole(ArrivalTrace trace)
    {
        int bins = Math.Clamp(trace.Count / LeastArrivalsInBin, 1, MostBins);
        return new(Cut(trace, start: 0, trace.Times[^1] / bins, bins), 0, trace.Count, trace.Rate);
    }

    /// <summary>Windows of one length, the first of which begins so long before time 0.</summary>
    public static Stretch[] Windows(ArrivalTrace trace, double length, double lead)
    {
        double last = trace.Times[^1] + lead,
            count =
                Math.Floor(last / Require.Positive(length, new(Subject.Window, nameof(length)), "The length of a window") * (1 + 1e-15))
                + 1;
        if (count > Limits.TraceWindows)
        {
            throw RefusalException.TooLarge(
                new(Subject.Window, nameof(length)),
                $"That makes {count:G6} windows, and the limit is {Limits.TraceWindows:N0}. Give a longer one."
            );
        }

        // An arrival that misses an edge only by the rounding of the lead counts as at it.
        return Array.ConvertAll(Cut(trace, 0 - (lead * (1 + 1e-15)), length, (int)count), bin => Of(trace, bin, length));
    }

    /// <summary>The periods that begin at these moments, which rise from 0. The last lasts as long as the trace.</summary>
    public static Stretch[] From(ArrivalTrace trace, double[] starts)
    {
        var periods = new Stretch[starts.Length];
        for (int index = 0; index < starts.Length; index++)
        {
            bool isLast = index == starts.Length - 1;
            double start = starts[index],
                end = isLast ? Math.Max(start, trace.Times[^1]) + (1 / trace.Rate) : starts[index + 1];
            int count = (isLast ? trace.Count : trace.CountBefore(end)) - trace.CountBefore(start);
            periods[index] = Of(trace, new(start, end, count, 0), end - start);
        }

        return periods;
    }

    // For its rate, the last period is cut short where the next arrival would have been due.
    private static Stretch Of(ArrivalTrace trace, TraceBin bin, double length) =>
        new(
            [bin],
            trace.CountBefore(bin.Start),
            bin.ArrivalCount,
            bin.ArrivalCount / Math.Min(length, trace.Times[^1] + (1 / trace.Rate) - bin.Start)
        );

    private static TraceBin[] Cut(ArrivalTrace trace, double start, double length, int count)
    {
        var bins = new TraceBin[count];
        for (int index = 0, first = 0; index < count; first += bins[index++].ArrivalCount)
        {
            double end = start + ((index + 1) * length);
            bins[index] = new(start + (index * length), end, (index == count - 1 ? trace.Count : trace.CountBefore(end)) - first, 0);
        }

        return bins;
    }
}
