namespace Kendall.Files;

/// <summary>A list that grows without copying. One that doubles would need up to three times the room of its items.</summary>
internal sealed class ChunkList<T>
    where T : unmanaged
{
    private const int ChunkLength = 1 << 15;

    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public void Add(T item)
    {
        if (Count % ChunkLength == 0)
        {
            chunks.Add(GC.AllocateUninitializedArray<T>(ChunkLength));
        }

        chunks[^1][Count++ % ChunkLength] = item;
    }

    /// <summary>Moves the items into an array, and leaves the list empty.</summary>
    public T[] Drain()
    {
        var all = GC.AllocateUninitializedArray<T>(Count);
        for (int start = 0; start < Count; start += ChunkLength)
        {
            Array.Copy(chunks[start / ChunkLength], 0, all, start, Math.Min(ChunkLength, Count - start));
        }

        chunks.Clear();
        Count = 0;
        LargeArrays.Reclaim(all.Length);
        return all;
    }
}
