using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The <see cref="OfferedDensity"/> on panels, which are halved until every integral of it has all its digits. The density may span
/// millions of e-folds, so it is kept in the unit of its peak.
/// </summary>
internal sealed class OfferedWait
{
    // In e-folds: the most that the density may change over one panel, and how far under its peak it is still followed.
    private const double WidestChange = 8,
        Depth = 300;

    private const int MostPanels = 200_000;

    private readonly bool forEveryState;
    private readonly double logPeak;

    /// <param name="model">A queue with patience and Poisson arrivals.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <param name="forEveryState">Whether the panels must be fine enough for each length of the queue by itself.</param>
    public OfferedWait(QueueModel model, CancellationToken cancellationToken, bool forEveryState = false)
    {
        (Density, this.forEveryState) = (new(model), forEveryState);

        // H is at most the mean patience, so the density has died out by here.
        double mean = model.Patience!.Value,
            end = (model.Load * mean) + ((Depth + 50) / model.FullRate);
        List<double> edges = [.. model.PatienceLaw!.Shape.Corners.ToArray().Select(corner => corner * mean).Where(x => x > 0 && x < end)];

        // A smooth law may still change on a scale far below the first panel's nodes, or only close to its mean.
        double spread = Math.Sqrt(Math.Min(model.PatienceLaw.Scv, 0.01));
        for (double share = 1e-3; share * mean < end && spread > 0; share *= 8)
        {
            edges.Add(share * mean);
        }

        edges.AddRange(Enumerable.Range(-3, 7).Select(step => mean * (1 + (3 * step * spread))).Where(x => x < end));
        edges = [.. edges.Append(end).Distinct().Order()];
        while (true)
        {
            Panels = Lay(edges, cancellationToken);
            logPeak = Panels.Max(panel => Math.Max(panel.Waiting.Most, panel.Blocked.Most));
            Sums = new(
                Total(panel => panel.Integral(logPeak, node => panel.Stays[node])),
                Total(panel => panel.Integral(logPeak, node => panel.Gone[node])),
                Total(panel => Spans.Dot(Quadrature.Gauss.Weights, panel.Terms(panel.LogBlocked, logPeak, _ => 1))),
                Total(panel => panel.Integral(logPeak, node => panel.Points[node].Waited)),
                logPeak + Math.Log(Density.ArrivalRate)
            );
            var added = Panels.SelectMany(Cuts).ToList();
            if (added.Count == 0)
            {
                return;
            }

            edges = [.. edges.Concat(added).Order()];
            if (edges.Count > MostPanels)
            {
                throw RefusalException.TooLarge(
                    Subject.Patience,
                    $"The queue is too long to follow on {MostPanels:N0} panels. Add servers, or shorten the patience."
                );
            }
        }
    }

    public OfferedDensity Density { get; }

    /// <summary>In order of time, from 0.</summary>
    public OfferedPanel[] Panels { get; private set; } = [];

    public OfferedSums Sums { get; }

    /// <summary>
    /// The integral, between two times, of the density of those who stay until they are served, times a kernel. It is in the unit of
    /// <see cref="Sums"/>.
    /// </summary>
    /// <param name="from">The start.</param>
    /// <param name="to">The end.</param>
    /// <param name="kernel">A smooth function of the wait.</param>
    /// <param name="rate">The rate at which the kernel dies away or levels off, going back from the end; 0 if it is a polynomial.</param>
    public double Served(double from, double to, Func<double, double> kernel, double rate = 0)
    {
        CompensatedSum sum = default;
        foreach (var whole in Panels)
        {
            double stop = Math.Min(whole.End.Time, to);
            if (stop <= Math.Max(from, whole.Start.Time) || whole.Waiting.Most < logPeak - Depth)
            {
                continue;
            }

            var start = from > whole.Start.Time ? new OfferedPanel(Density, whole.Start, from).End : whole.Start;
            while (start.Time < stop)
            {
                double next = rate == 0 ? stop : Math.Min(stop, Math.Max(start.Time + (WidestChange / rate), to - (Depth / rate)));
                next = next > start.Time ? next : stop;
                var part = start == whole.Start && next == whole.End.Time ? whole : new(Density, start, next);
                sum.Add(part.Integral(logPeak, node => part.Stays[node] * kernel(part.Points[node].Time)));
                start = part.End;
            }
        }

        return sum.Value;
    }

    /// <summary>The weight of each number of customers waiting while every place is taken, in the unit of <see cref="Sums"/>.</summary>
    public double[] ByQueueLength(CancellationToken cancellationToken)
    {
        var live = Array.FindAll(Panels, IsLive);
        double longest = Density.ArrivalRate * live[^1].End.Waited;
        int last = Limits.CheckStates(
            Math.Min(longest + Poisson.Reach(longest), Density.Room ?? int.MaxValue),
            Limits.States,
            Subject.Patience
        );
        double[] weights = new double[last + 1];
        foreach (var panel in live)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var (node, point) in panel.Points.Index())
            {
                double ahead = Density.ArrivalRate * point.Waited;
                int mode = (int)Math.Min(ahead, last);
                double log = mode == Density.Room
                        ? panel.LogBlocked[node]
                        : Density.Exponent(point) + OfferedDensity.LogPoisson(mode, ahead),
                    atMode = Quadrature.Gauss.Weights[node] * panel.Width * Math.Exp(log - logPeak),
                    floor = atMode * Limits.Negligible;
                for (var (count, term) = (mode, atMode); count >= 0 && term > floor; term *= count / ahead, count--)
                {
                    weights[count] += term;
                }

                for (
                    var (count, term) = (mode + 1, atMode * ahead / (mode + 1));
                    count <= last && term > floor;
                    count++, term *= ahead / count
                )
                {
                    weights[count] += term;
                }
            }
        }

        return weights;
    }

    private bool IsLive(OfferedPanel panel) => Math.Max(panel.Waiting.Most, panel.Blocked.Most) > logPeak - Depth;

    private double Total(Func<OfferedPanel, double> part) => CompensatedSum.Of([.. Panels.Where(IsLive).Select(part)]);

    /// <summary>Panels up to the given edges. One that starts as it did before is kept.</summary>
    private OfferedPanel[] Lay(List<double> edges, CancellationToken cancellationToken)
    {
        var earlier = Panels.ToDictionary(panel => (panel.Start, panel.End.Time));
        var panels = new OfferedPanel[edges.Count];
        for (int index = 0; index < panels.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var start = index == 0 ? default : panels[index - 1].End;
            panels[index] = earlier.GetValueOrDefault((start, edges[index])) ?? new(Density, start, edges[index]);
        }

        return panels;
    }

    /// <summary>The points at which a panel must be cut; none if it is fine.</summary>
    private IEnumerable<double> Cuts(OfferedPanel panel)
    {
        double change = Density.Room == 0 ? panel.Blocked.Most - panel.Blocked.Least : panel.Waiting.Most - panel.Waiting.Least;
        int pieces =
            panel.Width < 1e-13 * panel.End.Time || Density.ArrivalRate * panel.End.Time < 1e-40 ? 1
            : IsLive(panel) && change > WidestChange ? (int)Math.Min(Math.Ceiling(change / WidestChange), 8)
            : IsRough(panel) ? 2
            : 1;
        return Enumerable.Range(1, pieces - 1).Select(piece => panel.Start.Time + (panel.Width * piece / pieces));
    }

    private bool IsRough(OfferedPanel panel)
    {
        // An error in H is one in the exponent of all later panels, so it counts even where the density is nothing.
        double slip = Legendre.Roughness(panel.Stays[0] < 0.5 ? panel.Stays : panel.Gone);
        if (slip > 1e-12 * Math.Min(panel.Stays[0], panel.Gone[^1]) && slip > 1e-13 && slip * panel.Width * Density.ArrivalRate > 1e-14)
        {
            return true;
        }

        if (!IsLive(panel))
        {
            return false;
        }

        double ahead = Density.ArrivalRate * panel.End.Waited,
            gained = ahead - (Density.ArrivalRate * panel.Start.Waited);
        bool Spoils(double[] terms, double total)
        {
            double rough = Legendre.Roughness(terms);
            return rough > 1e-15 * total && rough > 1e-8 * Spans.Dot(Quadrature.Gauss.Weights, terms) && total > 1e-200;
        }

        // The chance of j customers is a bell of width √j in λH, and at the start a power of it.
        return (
                forEveryState
                && ahead > 1e-3
                && gained > Math.Min(Math.Sqrt(ahead), ahead / 8)
                && Density.Room != 0
                && gained > 1e-9 * ahead
            )
            || Spoils(panel.Terms(panel.LogWaiting, logPeak, node => panel.Stays[node]), Sums.Served)
            || Spoils(panel.Terms(panel.LogWaiting, logPeak, node => panel.Gone[node]), Sums.Abandoned)
            || Spoils(panel.Terms(panel.LogBlocked, logPeak, _ => 1), Sums.Blocked);
    }
}

/// <summary>Integrals of the offered wait's density, which are chances once they are scaled.</summary>
/// <param name="Served">Those who wait and are served.</param>
/// <param name="Abandoned">Those who give up.</param>
/// <param name="Blocked">Those who find the room full.</param>
/// <param name="Waited">The time that all of them wait.</param>
/// <param name="LogUnit">The logarithm of their unit over p(c − 1).</param>
internal readonly record struct OfferedSums(double Served, double Abandoned, double Blocked, double Waited, double LogUnit)
{
    public double Waiting => Served + Abandoned;
}
