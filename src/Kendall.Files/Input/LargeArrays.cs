namespace Kendall.Files;

internal static class LargeArrays
{
    /// <summary>
    /// Returns the memory of arrays of this length that were just let go. Left alone, the collector would keep it while the next
    /// arrays are made, and a long log would take twice the room that it needs.
    /// </summary>
    public static void Reclaim(int length)
    {
        if (length >= 500_000)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
