using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Follows a customer of a lower class, in uniformized steps, by the number ahead of it and the phase of the arrivals. That number rises
/// with the arrivals of higher classes. The share that starts service at each step gives the law of the wait. Threads may share it.
/// </summary>
/// <param name="plain">The queue without its classes. Its arrivals have phases.</param>
/// <param name="group">The class and all above it.</param>
/// <param name="above">The share of the higher classes.</param>
/// <param name="waiting">The share of the arrivals that must wait.</param>
/// <param name="meanWait">The mean wait of those of the class who do.</param>
internal sealed class OvertakenWaits(QueueModel plain, GroupQueue group, double above, double waiting, double meanWait)
{
    // States times steps times the ways into a state: a few seconds.
    private const double MostWork = 4e9;

    // So many mean waits see the last customer served.
    private const double WaitsToEnd = 40;

    private readonly ArrivalPhases higher = plain.Arrivals.ToPhases().Thinned(above);

    // Overtaking takes a customer no further back than the group's own queue reaches, from anywhere in that queue.
    private readonly double furthest = (2 * group.Longest) + 50;
    private Run? longest;

    /// <summary>The steps in a unit of time.</summary>
    public double Rate => (Leaving.Max() + plain.FullRate + ((furthest + 1) * plain.AbandonRate)) * (17.0 / 16);

    private double[] Leaving => [.. higher.Moves.Zip(higher.Rates, (moves, rate) => moves.Sum() + rate)];

    /// <summary>
    /// The share of all arrivals that starts at each step, as far as that matters up to a time. Null if it would take too long.
    /// </summary>
    public double[]? Started(double until, CancellationToken cancellationToken)
    {
        double steps = double.IsFinite(until) ? (Rate * until) + Poisson.Reach(Rate * until) : until;
        if (longest is { } known && known.Steps >= steps)
        {
            return known.Started;
        }

        double Work(double some) =>
            Math.Min(some, WaitsToEnd * Rate * meanWait)
            * Math.Min(group.Longest, some)
            * (2 + higher.Moves.Concat(higher.Arrivals).Sum(Ways));

        // A search for a percentile asks for ever longer times.
        steps = Work(2 * steps) < MostWork / 100 ? 2 * steps : steps;
        return Work(steps) > MostWork ? null : (longest = Follow(steps, cancellationToken)).Started;
    }

    private static int Ways(double[] rates) => rates.Count(rate => rate > 0);

    private Run Follow(double steps, CancellationToken cancellationToken)
    {
        // Without patience, one with more ahead than there are steps plays no part.
        double rate = Rate;
        int last = (int)Math.Min(furthest, plain.CanGrowForever ? steps + 1 : furthest);
        double[][] found = group.Ahead((int)Math.Min(group.Longest, last), cancellationToken),
            now = Array.ConvertAll(found, phase => (double[])[.. phase, .. new double[last + 2 - phase.Length]]),
            next = Array.ConvertAll(now, phase => new double[phase.Length]);
        double[] leaving = Spans.Times(Leaving, 1 / rate),
            down = [.. Enumerable.Range(0, last + 2).Select(ahead => (plain.FullRate + (ahead * plain.AbandonRate)) / rate)];
        (int From, int To, int Up, double Chance)[] ways =
        [
            .. from up in Enumerable.Range(0, 2)
            from row in (up == 0 ? higher.Moves : higher.Arrivals).Index()
            from way in row.Item.Index()
            where way.Item > 0
            select (row.Index, way.Index, up, way.Item / rate),
        ];

        List<double> started = [];
        var (back, served) = (found[0].Length - 1, 0.0);
        while (started.Count < steps)
        {
            cancellationToken.ThrowIfCancellationRequested();
            started.Add(waiting * down[0] * now.Sum(phase => phase[0]));
            (served, back) = (served + started[^1], Math.Min(back + 1, last));
            for (int phase = 0; phase < now.Length; phase++)
            {
                Fall(now[phase].AsSpan(0, back + 2), next[phase], down, 1 - leaving[phase] - (plain.AbandonRate / rate));
            }

            foreach (var (from, to, up, chance) in ways)
            {
                Spans.AddMultiple(next[to].AsSpan(up, back + 1 - up), chance, now[from].AsSpan(0, back + 1 - up));
            }

            (now, next) = (next, now);
            double floor = Math.Max(1e-22 * served / waiting, Limits.Negligible);
            for (; back >= 0 && Array.TrueForAll(now, phase => phase[back] < floor); back--)
            {
                Array.ForEach([.. now, .. next], phase => phase[back] = 0);
            }

            if (back < 0)
            {
                return new(last < furthest ? steps : double.PositiveInfinity, [.. started]);
            }
        }

        return new(steps, [.. started]);
    }

    private static void Fall(ReadOnlySpan<double> now, Span<double> next, ReadOnlySpan<double> down, double staying)
    {
        for (int ahead = 0; ahead < now.Length - 1; ahead++)
        {
            // A share that has died out would turn subnormal, and slow.
            double share = (now[ahead] * (staying - down[ahead])) + (now[ahead + 1] * down[ahead + 1]);
            next[ahead] = share > 1e-200 ? share : 0;
        }
    }

    private sealed record Run(double Steps, double[] Started);
}
