namespace Kendall.Files;

internal static class Sequences
{
    /// <summary>From each moment to the next.</summary>
    public static IEnumerable<long> Steps(this IReadOnlyList<long> clocks)
    {
        for (int row = 1; row < clocks.Count; row++)
        {
            yield return clocks[row] - clocks[row - 1];
        }
    }

    /// <summary>The first column or row that fits, if any does.</summary>
    public static int? FirstOrNull(this IEnumerable<int> places, Func<int, bool>? fits = null) =>
        places.FirstOrDefault(fits ?? (_ => true), -1) is >= 0 and var place ? place : null;
}
