namespace Kendall;

/// <summary>
/// The intervals at either end of a log that it covers only in part, where other turns of the period show what they should hold. A place
/// that opens or closes inside an interval does so every day, and is not taken for one.
/// </summary>
internal static class ProfileEdges
{
    // A log may fade out, as when only redials follow its last new call. What lasts for more of a period than this is a quiet day.
    private const double LongestFade = 1.0 / 8;

    /// <summary>The places of those at one end.</summary>
    /// <param name="counts">The arrivals in each interval, in order; null for one that is left out.</param>
    /// <param name="cycle">The intervals in a period.</param>
    /// <param name="isEnd">Whether to look at the last, or the first.</param>
    /// <param name="empty">The share of that interval that lies outside the log, if the log clearly stops inside it; otherwise 0.</param>
    public static int[] Partial(int?[] counts, long cycle, bool isEnd, double empty)
    {
        int Place(int inward) => isEnd ? counts.Length - 1 - inward : inward;
        bool IsBelow(int inward, double share, double deviations)
        {
            List<int> others = [];
            for (long next = inward + cycle; next < counts.Length; next += cycle)
            {
                others.AddRange(counts[Place((int)next)] is int other ? [other] : []);
            }

            double usual = others.DefaultIfEmpty().Average(),
                noise = Math.Sqrt(usual * (1 + (1.0 / others.Count)));
            return others.Count > 0 && counts[Place(inward)] < Math.Min(share * usual, usual - (deviations * noise));
        }

        int longest = (int)Math.Clamp(LongestFade * cycle, 1, counts.Length),
            faded = Enumerable.Range(0, longest + 1).TakeWhile(inward => IsBelow(inward, share: 0.5, deviations: 4)).Count();
        faded = faded > longest ? 0 : faded;
        return [.. Enumerable.Range(0, faded == 0 && empty > 0 && IsBelow(0, 1 - (empty / 2), deviations: 2) ? 1 : faded).Select(Place)];
    }
}
