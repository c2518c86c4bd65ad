using System.Runtime.InteropServices;

namespace Kendall;

/// <summary>
/// How many of a log's customers are in service at each moment, and whether any wait. While one does, every server that is at work is
/// busy, so the number in service then counts the servers, less those who are on a break or at work that the log does not show.
/// </summary>
internal sealed class Occupancy
{
    // The moments at which a wait begins and ends, and at which a service does.
    private readonly List<double>[] moments = [[], [], [], []];
    private bool isSorted;

    // A wait that everyone has, such as ringing or the start of a worker, is no queueing.
    private double least = double.PositiveInfinity,
        most;

    /// <summary>Whether anyone has queued and anyone has been served, without which nothing shows how many servers there were.</summary>
    public bool ShowsServers => most > least;

    /// <summary>Takes a customer, in any order. NaN stands for a wait that is not known, or for no service.</summary>
    public void Add(double time, double wait, double service)
    {
        double start = time + wait;
        (isSorted, most) = (false, double.MaxNumber(most, wait));
        if (wait > 0)
        {
            moments[0].Add(time);
            moments[1].Add(start);
        }

        if (wait >= 0 && service > 0)
        {
            least = Math.Min(least, wait);
            moments[2].Add(start);
            moments[3].Add(start + service);
        }
    }

    /// <summary>The stretches from each change to the next.</summary>
    public IEnumerable<(double From, double To, int InService, bool IsQueued)> Spells()
    {
        Array.ForEach(isSorted ? [] : moments, each => CollectionsMarshal.AsSpan(each).Sort());
        isSorted = true;
        int[] passed = new int[moments.Length];
        double Next(int kind) =>
            passed[kind] < moments[kind].Count ? moments[kind][passed[kind]] + (kind == 0 ? least : 0) : double.PositiveInfinity;
        double Earliest() => Math.Min(Math.Min(Next(0), Next(1)), Math.Min(Next(2), Next(3)));
        for (double now = Earliest(); double.IsFinite(now);)
        {
            // One service ends as the next begins, though their sums may be rounded apart.
            for (int kind = 0; kind < moments.Length; kind++)
            {
                while (Next(kind) <= now + (1e-14 * Math.Abs(now)))
                {
                    passed[kind]++;
                }
            }

            double from = now;
            if (double.IsFinite(now = Earliest()))
            {
                yield return (from, now, passed[2] - passed[3], passed[0] > passed[1]);
            }
        }
    }

    /// <summary>
    /// The mean count of each interval. It is the number in service while someone waits, and at other times the last such number,
    /// raised whenever more are seen in service. An interval in which nobody is there is closed, and has 0.
    /// </summary>
    /// <param name="start">The start of the first interval.</param>
    /// <param name="length">That of each.</param>
    /// <param name="count">How many there are.</param>
    public double[] MeanServers(double start, double length, int count)
    {
        var sums = new (double Work, double Time, bool IsOpen)[count];
        int servers = 0;
        foreach (var (from, to, inService, isQueued) in Spells())
        {
            servers = isQueued ? inService : Math.Max(servers, inService);
            for (int place = (int)Math.Clamp((from - start) / length, 0, count); place < count && start + (place * length) < to; place++)
            {
                double time = Math.Min(to, start + ((place + 1) * length)) - Math.Max(from, start + (place * length));
                ref var sum = ref sums[place];
                sum = (sum.Work + (servers * time), sum.Time + time, sum.IsOpen || isQueued || inService > 0);
            }
        }

        return Array.ConvertAll(sums, sum => sum is { IsOpen: true, Time: > 0 } ? sum.Work / sum.Time : 0);
    }
}
