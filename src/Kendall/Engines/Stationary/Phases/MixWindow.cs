using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>
/// The mixes of a service with two phases that are not very rare. The servers in the second phase are nearly binomial, so of n + 1 mixes
/// only about 10·√n count. That is an estimate, which a solution must confirm by the time that it spends at the edges.
/// </summary>
/// <param name="share">The share of a server's time that lies in the second phase.</param>
internal sealed class MixWindow(double share)
{
    // By Chernoff's bound, a binomial count is beyond an edge with a chance below exp(−Depth).
    private const double Depth = 48;

    // With more of the mixes than this, a window saves too little to be worth the risk of solving twice.
    private const double MostKept = 0.8;

    private readonly List<(int First, int Last)> edges = [];

    /// <summary>Null where it would save little.</summary>
    public static MixWindow? For(QueueModel model)
    {
        if (model.Service.Shape.PhaseCount != 2)
        {
            return null;
        }

        var window = new MixWindow(ArrivalPhases.Renewing(model.Service.Shape.ToPhases()).TimeAverage[1]);
        var (first, last) = window.Of((int)Math.Min(model.Places, model.OfferedLoad));
        return last - first < MostKept * Math.Min(model.Places, Math.Floor(model.OfferedLoad)) ? window : null;
    }

    /// <summary>The fewest and the most of so many busy servers that are in the second phase.</summary>
    public (int First, int Last) Of(int busy)
    {
        for (int servers = edges.Count; servers <= busy; servers++)
        {
            var (first, last) = servers > 0 ? edges[^1] : (0, 0);
            bool IsRare(int count) => Surprise(count, servers * share) + Surprise(servers - count, servers * (1 - share)) > Depth;
            first += first + 1 < servers * share && IsRare(first + 1) ? 1 : 0;
            last += last == servers || (last > servers * share && IsRare(last)) ? 0 : 1;
            edges.Add((first, last));
        }

        return edges[busy];
    }

    private static double Surprise(int count, double mean) => count == 0 ? 0 : count * Math.Log(count / mean);
}
