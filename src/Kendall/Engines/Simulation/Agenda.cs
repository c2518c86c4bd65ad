using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>Things that are due, with the earliest first.</summary>
internal sealed class Agenda<T>
    where T : struct
{
    private LeastTree times = new(1);
    private T[] items = new T[1];

    // From place Count on, the slots that are free.
    private int[] free = [0];
    private int first;

    public int Count { get; private set; }

    /// <summary>Infinity if there is none.</summary>
    public double Earliest { get; private set; } = double.PositiveInfinity;

    public T First => items[first];

    /// <summary>Some of these are free, and due at infinity.</summary>
    public int Slots => items.Length;

    public (double Time, T Item) this[int slot] => (times[slot], items[slot]);

    public void Add(double time, T item)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        Put(free[Count++], time, item);
    }

    public void RemoveFirst() => RemoveAt(first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int slot)
    {
        free[--Count] = slot;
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

    public Agenda<T> Copy()
    {
        var copy = (Agenda<T>)MemberwiseClone();
        (copy.times, copy.items, copy.free) = (times.Copy(), [.. items], [.. free]);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int slot, double time, T item)
    {
        items[slot] = item;
        times[slot] = time;
        (Earliest, first) = times.Least;
    }

    private void Grow()
    {
        var before = times;
        (times, free) = (new(2 * Count), [.. Enumerable.Range(0, 2 * Count)]);
        Array.Resize(ref items, 2 * Count);
        for (int slot = 0; slot < Count; slot++)
        {
            times[slot] = before[slot];
        }
    }
}
