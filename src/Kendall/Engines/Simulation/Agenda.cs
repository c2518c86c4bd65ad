using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>Things that are due, with the earliest first.</summary>
internal sealed class Agenda<T>
    where T : struct
{
    // Many servers with a line each hold one thing at most, which then needs no tree.
    private LeastTree times;
    private T[]? items;
    private T only;

    // From place Count on, the slots that are free.
    private int[]? free;
    private int first;

    public int Count { get; private set; }

    /// <summary>Infinity if there is none.</summary>
    public double Earliest { get; private set; } = double.PositiveInfinity;

    public T First => items is null ? only : items[first];

    /// <summary>Some of these are free, and due at infinity.</summary>
    public int Slots => items?.Length ?? 1;

    public (double Time, T Item) this[int slot] => items is null ? (Earliest, only) : (times[slot], items[slot]);

    public void Add(double time, T item)
    {
        if (Count == Slots)
        {
            Grow();
        }

        Put(free?[Count] ?? 0, time, item);
        Count++;
    }

    public void RemoveFirst() => RemoveAt(first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int slot)
    {
        Count--;
        free?[Count] = slot;
        Put(slot, double.PositiveInfinity, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReplaceFirst(double time, T item) => Put(first, time, item);

    /// <summary>Removes everything, and returns it in order.</summary>
    public (double Time, T Item)[] RemoveAll()
    {
        var all = new (double, T)[Count];
        for (int place = 0; place < all.Length; place++)
        {
            all[place] = (Earliest, First);
            RemoveFirst();
        }

        return all;
    }

    public Agenda<T> Copy() =>
        new()
        {
            times = items is null ? default : times.Copy(),
            items = items is null ? null : [.. items],
            free = free is null ? null : [.. free],
            only = only,
            first = first,
            Count = Count,
            Earliest = Earliest,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int slot, double time, T item)
    {
        if (items is null)
        {
            (Earliest, only) = (time, item);
            return;
        }

        items[slot] = item;
        times[slot] = time;
        (Earliest, first) = times.Least;
    }

    private void Grow()
    {
        var (moreTimes, moreItems) = (new LeastTree(2 * Count), new T[2 * Count]);
        for (int slot = 0; slot < Count; slot++)
        {
            (moreTimes[slot], moreItems[slot]) = this[slot];
        }

        (times, items, free) = (moreTimes, moreItems, [.. Enumerable.Range(0, 2 * Count)]);
    }
}
