using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>Things that are due, with the earliest first.</summary>
internal sealed class Agenda<T>
    where T : struct
{
    private const int FewSlots = 8;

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
            Take(this, 2 * Count);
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

    /// <summary>A copy, which gives up the room that a peak has left behind.</summary>
    public Agenda<T> Copy() => Slots > FewSlots && Count < 0.45 * Slots ? new Agenda<T>().Take(this, Slots / 2) : Clone();

    private Agenda<T> Clone() =>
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

    /// <summary>Takes what an agenda holds, which may be this one, into so many slots.</summary>
    private Agenda<T> Take(Agenda<T> other, int slots)
    {
        var (newTimes, newItems, filled) = (new LeastTree(slots), new T[slots], 0);
        for (int slot = 0; slot < other.Slots; slot++)
        {
            if (other.Count == other.Slots || other[slot].Time < double.PositiveInfinity)
            {
                (newTimes[filled], newItems[filled]) = other[slot];
                filled++;
            }
        }

        (times, items, free, Count) = (newTimes, newItems, [.. Enumerable.Range(0, slots)], filled);
        (Earliest, first) = times.Least;
        return this;
    }
}
