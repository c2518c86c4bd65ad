using Kendall.Numerics;

namespace Kendall;

/// <summary>What a log's durations and gaps have to do with the number present at each arrival.</summary>
/// <param name="DurationCorrelation">The rank correlation of that number with the arrival's duration.</param>
/// <param name="GapCorrelation">The same with the gap until the next arrival.</param>
/// <param name="DurationsGrow">Whether durations grow with it beyond chance: they include a wait, or the servers slow down.</param>
/// <param name="IsClosedLoop">Whether arrivals wait for departures, so that the log misleads at any other number of servers.</param>
public readonly record struct QueueSigns(double DurationCorrelation, double GapCorrelation, bool DurationsGrow, bool IsClosedLoop);

/// <summary>
/// What a log shows of the pool that served it. Times are seconds in ascending order, and a duration of NaN is of one who gave up.
/// </summary>
/// <example>
/// <code>
/// if (LoggedPool.Examine(times, durations).DurationsGrow)
/// {
///     double[] waits = LoggedPool.Waits(times, durations, places: 10);
/// }
/// </code>
/// </example>
public static class LoggedPool
{
    // A long log is tested on so many runs of arrivals, spread evenly over it.
    private const int Runs = 16;
    private const int RunLength = 2048;
    private const int FewestWaits = 50;

    /// <summary>
    /// The waits inside durations that run from arrival to departure, in a pool that serves in order. The i-th arrival starts at the
    /// later of its arrival and the (i − N)-th earliest departure. One who left before that has the whole duration as its wait.
    /// </summary>
    /// <param name="times">The arrivals.</param>
    /// <param name="durations">Each wait and service together. One who gave up takes no place, and has a wait of NaN.</param>
    /// <param name="places">N, the customers that the pool could serve at once.</param>
    /// <exception cref="RefusalException">The times are out of order, a duration is negative, or there is no place.</exception>
    public static double[] Waits(ReadOnlySpan<double> times, ReadOnlySpan<double> durations, int places)
    {
        Check(times, durations, []);
        Require.Between(places, 1, int.MaxValue, new(Subject.Servers, nameof(places)), "The number of places");
        double[] waits = UntilFree(times, durations, places);
        for (int row = 0; row < waits.Length; row++)
        {
            waits[row] = Math.Min(waits[row], durations[row]);
        }

        return waits;
    }

    /// <summary>Tests a log against the number present at each arrival. Of a long log, 32,768 arrivals are used.</summary>
    /// <param name="times">The arrivals.</param>
    /// <param name="durations">Their logged durations.</param>
    /// <param name="waits">The waits before those, where the log has them apart.</param>
    /// <exception cref="RefusalException">The times are out of order, a duration is negative, or the lengths differ.</exception>
    public static QueueSigns Examine(ReadOnlySpan<double> times, ReadOnlySpan<double> durations, ReadOnlySpan<double> waits = default)
    {
        Check(times, durations, waits);
        var seen = Observe(times, durations, waits);
        var served = seen.FindAll(each => !double.IsNaN(each.Duration));
        var gaps = seen.FindAll(each => each.Gap > 0);
        double ofDuration = Ranks.Correlation([.. served.Select(each => each.Present)], [.. served.Select(each => each.Duration)]),
            ofGap = Ranks.Correlation([.. gaps.Select(each => each.Present)], [.. gaps.Select(each => each.Gap)]);

        // Between unrelated things, a rank correlation has a standard error of 1/√n.
        static bool Shows(double correlation, double least, int count) => correlation >= Math.Max(least, 3.2 / Math.Sqrt(count));

        // On a timetable, and in bursts, a long gap follows short ones whatever the servers do.
        double mean = gaps.Sum(each => each.Gap) / gaps.Count,
            scv = (gaps.Sum(each => each.Gap * each.Gap) / gaps.Count / (mean * mean)) - 1;
        bool isClosed = scv is > 0.5 and < 2 && (Shows(ofGap, 0.04, gaps.Count) || IsPinned(seen));
        return new(ofDuration, ofGap, Shows(ofDuration, 0.25, served.Count), isClosed);
    }

    /// <summary>The number of places whose waits explain why the durations grow, or null if no one number stands out.</summary>
    /// <param name="times">The arrivals.</param>
    /// <param name="durations">Each wait and service together.</param>
    /// <exception cref="RefusalException">The times are out of order, a duration is negative, or the lengths differ.</exception>
    public static int? FindPlaces(ReadOnlySpan<double> times, ReadOnlySpan<double> durations)
    {
        Check(times, durations, []);
        if (times.IsEmpty)
        {
            return null;
        }

        int length = Math.Min(times.Length, Runs * RunLength),
            longest = 0;
        for (int row = 0; row < times.Length; row++)
        {
            longest = durations[row] > durations[longest] || double.IsNaN(durations[longest]) ? row : longest;
        }

        int start = Math.Clamp(longest - (length / 2), 0, times.Length - length);
        double[] arrivals = [.. times.Slice(start, length)],
            stays = [.. durations.Slice(start, length)];

        // With N places, a customer can overtake at most N − 1 others. So with fewer, some would leave before they start.
        double Impossible(int places)
        {
            // Rounding may take a little from a service, which in a busy pool lasts about as long as N gaps.
            double slack = 0.02 * places * (arrivals[^1] - arrivals[0]) / length;
            double[] waits = UntilFree(arrivals, stays, places);
            return (double)waits.Where((wait, row) => wait > stays[row] + slack).Count() / Math.Max(waits.Count(wait => wait > 0), 1);
        }

        var (tooFew, enough) = (0, length);
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = Impossible(middle) > 0.0003 ? (middle, enough) : (tooFew, middle);
        }

        // About j/N of those who wait are impossible with j places too few, and a few more because rounding has swapped arrivals.
        // Services that hardly vary seldom overtake, and servers that slow down have no such edge.
        bool IsEdge(int places) =>
            places == 1
                ? Impossible(1) < 0.01
                : Impossible(places - 1) is > 0.01 and var one
                    && one > 10 * Impossible(places)
                    && (places == 2 || Impossible(places - 2) < 4 * one);
        int edge = Enumerable.Range(enough - 1, 2).FirstOrDefault(places => places > 0 && IsEdge(places));
        if (edge == 0)
        {
            return null;
        }

        double[] found = Waits(arrivals, stays, edge),
            services = [.. stays.Zip(found, (stay, wait) => stay - wait)];
        double Mean(bool waited) =>
            services.Where((service, row) => service >= 0 && found[row] > 0 == waited).DefaultIfEmpty(double.NaN).Average();
        bool fits =
            found.Count(wait => wait > 0) >= FewestWaits
            && Math.Abs(Examine(arrivals, services, found).DurationCorrelation) < Math.Max(0.1, 2 / Math.Sqrt(length))
            && Mean(waited: true) / Mean(waited: false) is > 0.6 and < 1.6;
        return fits ? edge : null;
    }

    private static double[] UntilFree(ReadOnlySpan<double> times, ReadOnlySpan<double> durations, int places)
    {
        double[] waits = new double[times.Length];
        var ends = new PriorityQueue<bool, double>();
        for (int row = 0; row < times.Length; row++)
        {
            double end = times[row] + durations[row];
            if (double.IsNaN(end))
            {
                waits[row] = double.NaN;
            }
            else if (ends.Count == places && ends.TryPeek(out _, out double free))
            {
                // What the sum of two doubles has rounded off is no wait.
                waits[row] = free - times[row] > 1e-15 * Math.Abs(free) ? free - times[row] : 0;
                ends.EnqueueDequeue(true, end);
            }
            else
            {
                ends.Enqueue(true, end);
            }
        }

        return waits;
    }

    /// <summary>
    /// Users who never pause keep the number present at their own number. Random arrivals that heed nothing give it a variance of at
    /// least its mean, which puts its first and last tenth 2.56 standard deviations apart.
    /// </summary>
    private static bool IsPinned(List<Arrival> seen)
    {
        double[] present = [.. seen.Select(each => each.Present).Order()];
        double usual = present[present.Length / 2],
            spread = (present[present.Length * 9 / 10] - present[present.Length / 10]) / 2.56;
        return usual >= 2 && present.Length >= 50 * usual && spread * spread < 0.15 * usual;
    }

    /// <summary>Arrivals that share a stamp do not find each other, since their order is not known.</summary>
    private static List<Arrival> Observe(ReadOnlySpan<double> times, ReadOnlySpan<double> durations, ReadOnlySpan<double> waits)
    {
        List<Arrival> seen = [];
        var ends = new PriorityQueue<bool, double>();
        int stride = Math.Max(RunLength, (times.Length + Runs - 1) / Runs),
            present = 0;
        for (int row = 0; row < times.Length; row++)
        {
            int place = row % stride,
                nextRun = row - place + stride;
            double stay = (durations[row] > 0 ? durations[row] : 0) + (!waits.IsEmpty && waits[row] > 0 ? waits[row] : 0);
            if (place < RunLength)
            {
                if (place == 0 || times[row] > times[row - 1])
                {
                    while (ends.TryPeek(out _, out double end) && end <= times[row])
                    {
                        ends.Dequeue();
                    }

                    present = ends.Count;
                }

                seen.Add(new(present, durations[row], row + 1 < times.Length ? times[row + 1] - times[row] : 0));
            }

            // Between two runs, only those matter who are still there at the next.
            if (place < RunLength || (nextRun < times.Length && times[row] + stay > times[nextRun]))
            {
                ends.Enqueue(true, times[row] + stay);
            }
        }

        return seen;
    }

    private static void Check(ReadOnlySpan<double> times, ReadOnlySpan<double> durations, ReadOnlySpan<double> waits)
    {
        if (durations.Length != times.Length || (!waits.IsEmpty && waits.Length != times.Length))
        {
            throw RefusalException.Invalid(
                new(Subject.Durations, nameof(durations)),
                $"There are {times.Length:N0} arrivals, and each needs one duration, and one wait if any has."
            );
        }

        for (int row = 0; row < times.Length; row++)
        {
            bool isInOrder = double.IsFinite(times[row]) && (row == 0 || times[row] >= times[row - 1]);
            if (!isInOrder || durations[row] is < 0 or double.PositiveInfinity)
            {
                throw RefusalException.Invalid(
                    new(Subject.Trace, nameof(times)),
                    $"Arrival {row + 1:N0} needs a finite time that is not before the last, and a finite duration of 0 or more."
                );
            }
        }
    }

    private readonly record struct Arrival(double Present, double Duration, double Gap);
}
