using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Rows of a log, as an array for each thing that is known of them. See <see cref="ArrivalLog"/> for what each holds.</summary>
internal sealed record LogRows(
    long[] Clocks,
    double[]? Durations,
    double[]? Waits,
    bool[]? GaveUp,
    byte[]? Ranks = null,
    int[]? Users = null
)
{
    private const double LongestStay = 1e9;

    /// <summary>The nanoseconds from a row's arrival until it left.</summary>
    public long Stay(int row)
    {
        static double Known(double? seconds) => seconds > 0 ? seconds.Value : 0;
        double seconds = Known(Durations?[row]) + Known(Waits?[row]);
        return seconds <= LongestStay && Clocks[row] > long.MinValue / 2
            ? (long)Math.Round(seconds * Stamp.Second)
            : throw new ReadException($"--stamped-at-end would move an arrival back by decades. Check --duration-unit.");
    }

    /// <summary>Moves each stamp from the row's end to its arrival.</summary>
    public void MoveToArrivals()
    {
        for (int row = 0; row < Clocks.Length; row++)
        {
            Clocks[row] -= Stay(row);
        }
    }

    /// <summary>The rows that pass a test. These rows are used up.</summary>
    public LogRows Keep(Func<int, bool> passes)
    {
        int kept = 0;
        for (int row = 0; row < Clocks.Length; row++)
        {
            if (passes(row))
            {
                Clocks[kept] = Clocks[row];
                SwapOutcomes(kept++, row);
            }
        }

        return kept == Clocks.Length
            ? this
            : new(Clocks[..kept], Durations?[..kept], Waits?[..kept], GaveUp?[..kept], Ranks?[..kept], Users?[..kept]);
    }

    /// <summary>Puts the rows in order of time. Ties stay in the order that they have.</summary>
    public void Sort()
    {
        int inOrder = 1;
        while (inOrder < Clocks.Length && Clocks[inOrder - 1] <= Clocks[inOrder])
        {
            inOrder++;
        }

        if (inOrder >= Clocks.Length)
        {
            return;
        }

        if (Durations is null && Waits is null && GaveUp is null && Ranks is null && Users is null)
        {
            Array.Sort(Clocks);
            return;
        }

        SortStably();
        LargeArrays.Reclaim(Clocks.Length);
    }

    private static void Swap<T>(T[]? items, int one, int other)
    {
        if (items is not null)
        {
            (items[one], items[other]) = (items[other], items[one]);
        }
    }

    // The runtime's sort is not stable, so each run of ties is put back in the order of its rows.
    private void SortStably()
    {
        int[] rows = [.. Enumerable.Range(0, Clocks.Length)];
        Array.Sort(Clocks, rows);
        for (int start = 0, end; start < Clocks.Length; start = end)
        {
            end = Clocks.AsSpan(start).IndexOfAnyExcept(Clocks[start]) is > 0 and var length ? start + length : Clocks.Length;
            rows.AsSpan(start..end).Sort();
        }

        // Each cycle of the permutation is followed once, in place.
        for (int start = 0; start < rows.Length; start++)
        {
            int at = start;
            for (; rows[at] != start && rows[at] != at; (rows[at], at) = (at, rows[at]))
            {
                SwapOutcomes(at, rows[at]);
            }

            rows[at] = at;
        }
    }

    private void SwapOutcomes(int one, int other)
    {
        Swap(Durations, one, other);
        Swap(Waits, one, other);
        Swap(GaveUp, one, other);
        Swap(Ranks, one, other);
        Swap(Users, one, other);
    }
}
