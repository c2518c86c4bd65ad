using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// An exact pass over a long trace, in parts that can go to different cores. A queue forgets its start, so each part begins empty somewhat
/// early. If it has not caught up with the part before by the time that one ends, it is made again from there. The parts depend on the
/// trace alone, and so does the result.
/// </summary>
internal static class SplitPass
{
    private const double WarmUpInServiceTimes = 150;

    // A part is at least this many times as long as its warm-up, and has at least this many arrivals.
    private const int WarmUpsInPart = 8,
        FewestInPart = 50_000,
        MostParts = 16;

    // A backlog is judged by a steady flow through servers that are this much slower, since a load near 1 is long remembered too.
    private const double NearlyFull = 0.95;

    // Rounding alone parts two passes by a hundredth of this.
    private const double SameState = 1e-12;

    /// <summary>The number of parts. It is a power of 2, which shares out evenly over the usual numbers of cores.</summary>
    public static int Parts(ExactPass empty, Stretch whole)
    {
        double most = whole.Count / Math.Max(FewestInPart, WarmUpsInPart * whole.Rate * WarmUp(empty));

        // A very small share needs the far tail to agree too, which the check cannot see.
        return most < 2 || empty.Floor < 1e-3 * ExactPass.UsualFloor ? 1 : Math.Min(1 << (int)Math.Log2(most), MostParts);
    }

    /// <summary>The pass at the trace's end, with the findings of all parts.</summary>
    /// <param name="start">A pass that has not begun, with its count and its levels.</param>
    /// <param name="whole">The trace.</param>
    /// <param name="walk">Takes a pass through a range of the trace's bins. It may be called again for the same range.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static ExactPass Run(ExactPass start, Stretch whole, Action<IPass, Range> walk, CancellationToken cancellationToken)
    {
        int[] firsts = whole.Firsts(),
            cuts = [0, .. Cuts(start, whole, firsts), whole.Bins.Length];
        int parts = cuts.Length - 1;
        double StartOf(int part) => part == parts ? start.Times[^1] : start.Times[Math.Max(firsts[cuts[part]] - 1, 0)];

        ExactPass WarmedUp(int part)
        {
            int first = firsts[cuts[part]];
            var pass = start
                .Fresh()
                .Over(Math.Min(Spans.CountBelow(start.Times, StartOf(part) - WarmUp(start)), first), first, cancellationToken);
            pass.Pause(StartOf(part));
            return pass;
        }

        (ExactPass From, ExactPass To) Through(int part, ExactPass from)
        {
            var pass = from.Fresh();
            walk(pass, cuts[part]..cuts[part + 1]);
            pass.Pause(StartOf(part + 1));
            return (from, pass);
        }

        var done = Cores.Each(parts, part => Through(part, WarmedUp(part)), cancellationToken);
        for (int part = 1; part < parts; part++)
        {
            var before = done[part - 1].To;
            if (before.DistanceTo(done[part].From) > Math.Max(SameState, 1e3 * start.Floor))
            {
                done[part] = Through(part, before);
            }

            done[part].To.Findings.Add(before.Findings);
        }

        return done[^1].To;
    }

    /// <summary>
    /// The bins at which the later parts begin. None begins in a long backlog, where it would only have to be made again.
    /// </summary>
    private static List<int> Cuts(ExactPass start, Stretch whole, int[] firsts)
    {
        var (pool, times, parts) = (start.Pool, start.Times, Parts(start, whole));
        double perCustomer = pool.CanGrowForever ? 1 / (NearlyFull * start.Servers * pool.FullRate) : 0,
            busyUntil = 0,
            busySince = 0;
        List<int> cuts = [];
        for (int part = 1, next = 0; part < parts; part++)
        {
            int bin = Array.FindIndex(firsts, first => first >= (long)whole.Count * part / parts);
            for (; next < firsts[bin]; next++)
            {
                busySince = times[next] >= busyUntil ? times[next] : busySince;
                busyUntil = Math.Max(busyUntil, times[next]) + perCustomer;
            }

            if (busyUntil - busySince < WarmUp(start) / 2)
            {
                cuts.Add(bin);
            }
        }

        return cuts;
    }

    private static double WarmUp(ExactPass pass) => WarmUpInServiceTimes * pass.Pool.Service.Mean * pass.Pool.FullStretch;
}
