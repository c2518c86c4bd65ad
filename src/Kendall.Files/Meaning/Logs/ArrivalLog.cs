using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>The arrivals of a log, in order of time: at least two, and not all at once.</summary>
internal sealed class ArrivalLog
{
    private readonly long tick;
    private readonly long? from;

    // Below 2^50 ticks, rounding a time gives back its exact count of them, so the integers need not take room.
    private readonly long[]? exact;

    /// <param name="rows">In order of time.</param>
    /// <param name="source">How they were read.</param>
    /// <param name="from">The moment that --from names.</param>
    /// <param name="coarsestTick">The coarsest that the format of the stamps could have.</param>
    public ArrivalLog(LogRows rows, LogSource source, long? from, long coarsestTick)
    {
        long[] clocks = rows.Clocks;
        (Source, First, this.from) = (source, clocks[0], from);
        (Durations, Waits, GaveUp) = (rows.Durations, rows.Waits, rows.GaveUp);
        tick = coarsestTick;
        Times = GC.AllocateUninitializedArray<double>(clocks.Length);
        for (int index = 0; index < clocks.Length; index++)
        {
            long since = clocks[index] - clocks[0];
            Times[index] = Stamp.Seconds(since);
            while (since % tick != 0)
            {
                tick = tick switch
                {
                    Stamp.Day => Stamp.Hour,
                    Stamp.Hour => Stamp.Minute,
                    Stamp.Minute => Stamp.Second,
                    _ => tick / 10,
                };
            }
        }

        exact = (clocks[^1] - clocks[0]) / tick < 1L << 50 ? null : clocks;
    }

    /// <summary>Seconds since the first stamp, each the double nearest to the exact time. Ties are in the file's order.</summary>
    public double[] Times { get; }

    /// <summary>The logged service times in seconds, in the order of <see cref="Times"/>. NaN for those who gave up.</summary>
    public double[]? Durations { get; }

    /// <summary>
    /// The logged seconds from each arrival until it was served or gave up. NaN for one who gave up after an unknown wait.
    /// </summary>
    public double[]? Waits { get; }

    /// <summary>Which arrivals gave up; null unless the user said how to tell.</summary>
    public bool[]? GaveUp { get; }

    public LogSource Source { get; }

    /// <summary>The first stamp, in nanoseconds on the log's own clock.</summary>
    public long First { get; }

    /// <summary>The seconds from --from to the first arrival, or 0 without it.</summary>
    public double Lead => from is { } moment ? Math.Max((double)((Int128)First - moment) / Stamp.Second, 0) : 0;

    /// <summary>The tick of the stamps in seconds: a day, an hour, a minute or a power of ten.</summary>
    public double Resolution => Stamp.Seconds(tick);

    /// <summary>The first stamp on the log's own clock, or null if the stamps have no date.</summary>
    public DateTime? Start => Source.Clock.ToDateTime(First);

    public string Column => Source.Column;

    public string Format => Source.Format;

    public string? DurationWords => Source.DurationWords;

    public IReadOnlyList<string> Notes => Source.Notes;

    public IReadOnlyList<string> Guesses => Source.Guesses;

    /// <summary>So many seconds after the first stamp, to a tenth of a microsecond.</summary>
    public long Moment(double seconds) => First + ((long)Math.Round(seconds * TimeSpan.TicksPerSecond) * TimeSpan.NanosecondsPerTick);

    /// <summary>
    /// The log with each of <see cref="Times"/> moved back by its wait and its duration. It takes over this log's arrays.
    /// </summary>
    public ArrivalLog FromEnds()
    {
        var rows = new LogRows([.. Times.Select(end => First + (long)Math.Round(end * Stamp.Second))], Durations, Waits, GaveUp);
        rows.MoveToArrivals();
        rows.Sort();
        return new(rows, Source, from, Stamp.Second);
    }

    /// <summary>The seconds between arrivals, from the exact stamps. It needs <see cref="Times"/> as they were read.</summary>
    public double[] Gaps()
    {
        double[] gaps = GC.AllocateUninitializedArray<double>(Times.Length - 1);
        for (int index = 0; index < gaps.Length; index++)
        {
            gaps[index] = Stamp.Seconds(Nanoseconds(index + 1) - Nanoseconds(index));
        }

        return gaps;
    }

    private long Nanoseconds(int index) => exact?[index] ?? ((long)Math.Round(Times[index] / Resolution) * tick);
}
