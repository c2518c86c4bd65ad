using System.Runtime.InteropServices;
using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall;

/// <summary>Turns the rows of a log, in any order, into a <see cref="LogProfile"/>. It keeps up to five numbers for each row.</summary>
/// <example>
/// <code>
/// var profiler = new LogProfiler(interval: 1800, within: 20);
/// profiler.Add(time: 32_405, serviceTime: 210, wait: 4, gaveUp: false);
/// profiler.Add(time: 32_461, wait: 55, gaveUp: true);
/// LogProfile week = profiler.Profile(period: 7 * 86_400);
/// </code>
/// </example>
public sealed class LogProfiler
{
    private const int MostIntervals = 200_000;

    private readonly double interval;
    private readonly double? within;
    private readonly Dictionary<long, (ProfileTally Tally, List<double> Moments)> intervals = [];
    private readonly Occupancy occupancy = new();
    private int classes;
    private long first = long.MaxValue,
        last = long.MinValue;
    private double earliest = double.PositiveInfinity,
        latest = double.NegativeInfinity;

    /// <summary>Starts with no rows.</summary>
    /// <param name="interval">The length of an interval. One starts at time 0.</param>
    /// <param name="within">The wait that the observed service level counts up to.</param>
    /// <exception cref="RefusalException">The interval is not positive, or the wait is negative.</exception>
    public LogProfiler(double interval, double? within = null)
    {
        this.interval = Require.Positive(interval, new(Subject.Interval, nameof(interval)), "The length of an interval");
        this.within = within is { } time ? Require.Within(time) : null;
    }

    /// <inheritdoc cref="QueueModel.IgnoreAbandonsUnder"/>
    public double IgnoreAbandonsUnder
    {
        get;
        init => field = Require.IgnoredWait(value);
    }

    /// <summary>What the times were rounded to, or 0. It may be set after they have been added.</summary>
    public double Tick
    {
        get;
        set => field = Require.NotNegative(value, Subject.Tick, "The tick");
    }

    /// <summary>
    /// Whether the interval that starts at a time belongs in the profile; null keeps all. One that does not is in no figure, and is not
    /// taken for an interval without arrivals. It may be set after the rows have been added.
    /// </summary>
    public Func<double, bool>? Keeps { get; set; }

    /// <summary>Adds one arrival.</summary>
    /// <param name="time">The moment at which it arrived.</param>
    /// <param name="serviceTime">How long it was served, or NaN if that is not known. It does not count if the customer gave up.</param>
    /// <param name="wait">How long it waited, until it started service or gave up, or NaN if that is not known.</param>
    /// <param name="gaveUp">Whether it gave up, if that is known.</param>
    /// <exception cref="RefusalException">A number is out of range, or the log would span more than 200,000 intervals.</exception>
    public void Add(double time, double serviceTime = double.NaN, double wait = double.NaN, bool? gaveUp = null) =>
        Take(time, serviceTime, wait, gaveUp);

    /// <summary>As <see cref="Add"/>, for a customer of one class. Classes are numbered from 0.</summary>
    public void AddOfClass(int rank, double time, double serviceTime = double.NaN, double wait = double.NaN, bool? gaveUp = null)
    {
        Require.Between(rank, 0, Limits.Classes - 1, new(Subject.Classes, nameof(rank)), "The rank of a class");
        Take(time, serviceTime, wait, gaveUp).Class(rank).Add(serviceTime, wait, gaveUp);
        classes = Math.Max(classes, rank + 1);
    }

    /// <summary>
    /// As <see cref="Add"/>, for a row that is a customer's further try. It counts in what happened, but not in the volume or the gaps.
    /// </summary>
    public void AddRetry(int? rank, double time, double serviceTime = double.NaN, double wait = double.NaN, bool? gaveUp = null)
    {
        Require.Between(rank ?? 0, 0, Limits.Classes - 1, new(Subject.Classes, nameof(rank)), "The rank of a class");
        var all = Take(time, serviceTime, wait, gaveUp, isRetry: true);
        var own = rank is null ? null : all.Class(rank.Value);
        own?.Add(serviceTime, wait, gaveUp);
        own?.Retries += 1;
        classes = Math.Max(classes, rank + 1 ?? 0);
    }

    /// <summary>The profile of the rows so far.</summary>
    /// <param name="period">
    /// After how long the intervals come round, such as a week; a multiple of their length. Null gives a row for every interval of the log.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">No rows are kept, or the period is no multiple of the interval.</exception>
    public LogProfile Profile(double? period = null, CancellationToken cancellationToken = default)
    {
        long? cycle = period is { } length ? IntervalsIn(length) : null;
        int?[] counts = new int?[intervals.Count == 0 ? 0 : last - first + 1];
        for (int place = 0; place < counts.Length; place++)
        {
            counts[place] = Keeps?.Invoke((first + place) * interval) == false ? null : 0;
        }

        var kept = intervals.Where(each => counts[each.Key - first] is not null).OrderBy(each => each.Key).ToList();
        if (kept.Count == 0)
        {
            throw RefusalException.Invalid(Subject.Trace, $"A profile needs at least one arrival.");
        }

        var all = new ProfileTally(within, IgnoreAbandonsUnder);
        var gaps = new ProfileGaps();
        foreach (var (number, (tally, moments)) in kept)
        {
            cancellationToken.ThrowIfCancellationRequested();
            counts[number - first] = tally.Volume;
            all.Add(tally);
            Spans.SortUnlessRising(CollectionsMarshal.AsSpan(moments));
            gaps.AddInterval(CollectionsMarshal.AsSpan(moments));
        }

        int[] partial = cycle is null ? [] : PartialAmong(counts, cycle.Value);
        Array.ForEach(partial, place => counts[place] = null);
        var scatter = cycle is { } turn ? new ProfileScatter(counts, turn) : null;
        var (volumeError, isClear) = scatter?.VolumeError() ?? default;
        return new()
        {
            ArrivalCount = all.Volume,
            Rows = Rows(cycle, counts),
            Classes = ByClass(all, first * interval, 1),
            ServiceTime = all.ServiceTime,
            ServiceScv = all.ServiceScv,
            Patience = all.Patience,
            Scv = gaps.Scv,
            VolumeError = volumeError,
            IsVolumeErrorClear = isClear,
            Trend = scatter?.Trend(),
            Observed = all.Observed,
            ServedCount = all.Timed,
            GaveUpCount = all.GaveUp,
            MeanWaitOfLeavers = all.MeanWaitOfLeavers,
            PoissonScv = gaps.PoissonScv,
            PartialIntervals = [.. partial.Order().Select(place => (first + place) * interval)],
            Counts = counts,
            FirstInterval = first,
            Interval = interval,
            Period = period,
            Tick = Tick,
            FirstArrival = kept[0].Key == first ? earliest : (kept[0].Key + kept[0].Value.Moments.FirstOrDefault()) * interval,
            LastArrival = kept[^1].Key == last ? latest : (kept[^1].Key + kept[^1].Value.Moments.LastOrDefault()) * interval,
        };
    }

    private int[] PartialAmong(int?[] counts, long cycle)
    {
        var (before, after) = ((earliest / interval) - first, last + 1 - ((latest + Tick) / interval));
        double Empty(int? count, double share) => LogProfile.IsCut(count ?? 0, share, 1 - share) ? share : 0;
        int[] atStart = ProfileEdges.Partial(counts, cycle, isEnd: false, Empty(counts[0], before));

        // Each is set against the other turns, so the end must not be judged by a start that is itself cut.
        int?[] rest = [.. counts.Select((count, place) => place < atStart.Length ? null : count)];
        return [.. atStart, .. ProfileEdges.Partial(rest, cycle, isEnd: true, Empty(counts[^1], after))];
    }

    private long IntervalsIn(double period)
    {
        double count = Require.Positive(period, new(Subject.Interval, nameof(period)), "The period") / interval;
        return count is >= 0.5 and <= 1e15 && Math.Abs(count - Math.Round(count)) <= 1e-12 * count
            ? (long)Math.Round(count)
            : throw RefusalException.Invalid(
                new(Subject.Interval, nameof(period)),
                $"The period must be a whole number of intervals, not {count:G6}."
            );
    }

    private ProfileRow[] Rows(long? cycle, int?[] counts)
    {
        long Row(long number) => cycle is { } turn ? ((number % turn) + turn) % turn : number;
        double[]? servers = occupancy.ShowsServers ? occupancy.MeanServers(first * interval, interval, counts.Length) : null;
        ProfileRow Mean(IGrouping<long, long> occurrences)
        {
            var sum = new ProfileTally(within, IgnoreAbandonsUnder);
            foreach (long number in occurrences.Where(intervals.ContainsKey))
            {
                sum.Add(intervals[number].Tally);
            }

            int count = occurrences.Count();
            return new(occurrences.Key * interval, (double)sum.Volume / count, count, sum.ServiceTime, sum.Observed)
            {
                Classes = ByClass(sum, occurrences.Key * interval, count),
                ObservedServers = servers is null ? null : Math.Round(occurrences.Average(number => servers[number - first]), 9),
            };
        }

        var numbers = Enumerable.Range(0, counts.Length).Where(offset => counts[offset] is not null).Select(offset => first + offset);
        return [.. numbers.GroupBy(Row).OrderBy(row => row.Key).Select(Mean)];
    }

    private ProfileTally Take(double time, double serviceTime, double wait, bool? gaveUp, bool isRetry = false)
    {
        if (!double.IsFinite(time))
        {
            throw RefusalException.Invalid(new(Subject.Trace, nameof(time)), $"A time of arrival must be a finite number, not {time}.");
        }

        // A moment on a boundary belongs to the later interval, also where the division rounds down.
        double place = time / interval,
            whole = Math.Floor(place + (1e-15 * Math.Abs(place)));
        if (Math.Abs(whole) > 1e15 || Math.Max(last, whole) - Math.Min(first, whole) >= MostIntervals)
        {
            throw RefusalException.TooLarge(
                Subject.Interval,
                $"The log spans more than {MostIntervals:N0} intervals, which is the limit. Give longer ones, or a part of the log."
            );
        }

        long number = (long)whole;
        if (!intervals.TryGetValue(number, out var own))
        {
            own = (new(within, IgnoreAbandonsUnder), []);
        }

        own.Tally.Add(serviceTime, wait, gaveUp);
        occupancy.Add(time, wait, gaveUp == true ? double.NaN : serviceTime);
        (earliest, latest) = (time < earliest ? time : earliest, time > latest ? time : latest);
        if (isRetry)
        {
            own.Tally.Retries++;
        }
        else
        {
            own.Moments.Add(Math.Max(place - whole, 0));
        }

        if (own.Tally.Count == 1)
        {
            (intervals[number], first, last) = (own, Math.Min(first, number), Math.Max(last, number));
        }

        return own.Tally;
    }

    private ValueList<ProfileRow>? ByClass(ProfileTally sum, double start, int occurrences) =>
        classes == 0
            ? null
            : new(
                from own in Enumerable.Range(0, classes).Select(sum.Class)
                select new ProfileRow(start, (double)own.Volume / occurrences, occurrences, own.ServiceTime, own.Observed)
            );
}
