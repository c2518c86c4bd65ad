namespace Kendall.Files;

internal static class Sequences
{
    /// <summary>From each moment to the next.</summary>
    public static IEnumerable<long> Steps(this IEnumerable<long> clocks) => clocks.Zip(clocks.Skip(1), (before, after) => after - before);

    /// <summary>The first column or row that fits, if any does.</summary>
    public static int? FirstOrNull(this IEnumerable<int> places, Func<int, bool>? fits = null) =>
        places.FirstOrDefault(fits ?? (_ => true), -1) is >= 0 and var place ? place : null;
}
