using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>The arrivals that are picked from a stream by chance: those of one line under random routing, or of some classes.</summary>
internal static class Thinning
{
    public static ArrivalLaw Thinned(this ArrivalLaw all, double share) => share >= 1 ? all : all.OneIn(1 / share, all.Rate * share);

    public static ArrivalLaw OneIn(this ArrivalLaw all, double count, Given rate)
    {
        if (!all.IsCorrelated)
        {
            // Those who are booked still come together.
            return all.Every is null ? new(all.Name, ThinnedShape.Of(all.Shape, count), rate) : all.WithRate(rate);
        }

        return new(all.Name, new MarkovArrivals(all.ToPhases().Thinned(1 / count)), rate);
    }
}
