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

    /// <summary>Whether its arrivals come when their users are ready, so that its <see cref="Rate"/> is only that of the log.</summary>
    public bool IsClosedLoop { get; init; }

    /// <summary>For one class, the work of all classes over what the servers can do. Above 1, all of them take that much longer.</summary>
    public double SharedLoad { get; init; }

    /// <inheritdoc cref="Period.IsPart"/>
    public bool IsPart { get; init; }

    /// <summary>The entry of a roster that it belongs to, which may have a target of its own.</summary>
    public RosterEntry Entry { get; init; }

    /// <summary>With a slowdown, an exact pass knows the time in service only of a whole trace, and not of one period's arrivals.</summary>
    public bool LacksTimeInService { get; init; }

    public static Period[] ToPeriods(IEnumerable<Stretch> stretches, TraceModel model)
    {
        var (serviceTime, classes, ranks) = (model.ServiceTime, ClassDemand.Of(model.Rules), model.Trace.Labels?.Ranks);
        Period Of(Stretch own) =>
            new(own.End - own.Bins[0].Start, own.Count, serviceTime)
            {
                IsPart = own.IsPart,
                Day = model.DayOf(double.Lerp(own.Bins[0].Start, own.End, 1e-9)),
                ServiceLevel = own.Entry.ServiceLevel,
                Within = own.Entry.Within,
                Classes = ranks is null ? null : new(classes!.Select((each, rank) => each with { Share = own.ShareOf(ranks, rank) })),
            };
        return [.. stretches.Select(Of)];
    }

    /// <summary>The index of the first arrival of each bin, and then that after the last.</summary>
    public int[] Firsts()
    {
        int next = First;
        return [First, .. Bins.Select(bin => next += bin.ArrivalCount)];
    }

    public static Stretch Whole(ArrivalTrace trace)
    {
        int bins = Math.Clamp(trace.Count / LeastArrivalsInBin, 1, MostBins);
        double length = trace.Times[^1] / bins;
        return new(Cut(trace, [.. Enumerable.Range(0, bins + 1).Select(bin => bin * length)]), 0, trace.Count, trace.Rate)
        {
            IsClosedLoop = trace.Loop is not null,
        };
    }

    /// <summary>The edges of windows of one length, from that of the first, which may lie before time 0, to the end of the last.</summary>
    public static double[] Edges(TraceModel model, double length)
    {
        Culprit culprit = new(Subject.Window, nameof(length));
        double last = model.Trace.Times[^1] + model.WindowLead,
            count = Math.Floor(last / Require.Positive(length, culprit, "The length of a window") * (1 + 1e-15)) + 1;

        if (count > Limits.TraceWindows)
        {
            throw RefusalException.TooLarge(
                culprit,
                $"That makes {count:G6} windows, and the limit is {Limits.TraceWindows:N0}. Give a longer one."
            );
        }

        // An arrival that misses an edge only by the rounding of the lead counts as at it.
        double first = 0 - (model.WindowLead * (1 + 1e-15));
        if (model.WindowClock is not { } clock)
        {
            return [.. Enumerable.Range(0, (int)count + 1).Select(edge => first + (edge * length))];
        }

        List<double> edges = [first];
        for (int edge = 1; edges[^1] * (1 - 1e-15) <= model.Trace.Times[^1]; edge++)
        {
            double even = first + (edge * length),
                next = even + Math.Round(clock.TimeOf(even + clock.Ahead(first)) - even, 8);
            edges.AddRange(next > edges[^1] ? [next] : []);
        }

        return [.. edges];
    }

    /// <summary>The periods between rising moments. The last takes all who are left.</summary>
    public static Stretch[] Between(ArrivalTrace trace, double[] edges)
    {
        // For its rate, a period is cut short where the next arrival after the last would have been due.
        double due = trace.Times[^1] + (1 / trace.Rate);
        return Array.ConvertAll(Cut(trace, edges), bin =>
            new Stretch([bin], trace.CountBefore(bin.Start), bin.ArrivalCount, bin.ArrivalCount / (Math.Min(bin.End, due) - bin.Start))
        );
    }

    private static TraceBin[] Cut(ArrivalTrace trace, double[] edges)
    {
        int[] firsts = [.. edges[..^1].Select(trace.CountBefore), trace.Count];
        return [.. edges[1..].Select((end, bin) => new TraceBin(edges[bin], end, firsts[bin + 1] - firsts[bin], 0))];
    }

    private double ShareOf(byte[] ranks, int rank) => ranks.AsSpan(First, Count).Count((byte)rank) / Math.Max(Count, 1.0);
}
