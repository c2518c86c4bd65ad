namespace Kendall;

/// <summary>
/// A count for each period, which need not be whole: 7.4 servers are 8 for 40% of the time and 7 for the rest. Engines know only whole
/// counts, so such a period is cut into parts that have one.
/// </summary>
internal sealed class Roster
{
    private readonly int[] firsts;

    /// <param name="counts">From 0 up to the limit for servers.</param>
    /// <param name="turns">How often the two counts of a period take turns; null for once.</param>
    public Roster(IEnumerable<double> counts, Func<int, int>? turns = null)
    {
        Counts = [.. counts.Select(RosterEntry.Rounded)];
        firsts = new int[Counts.Length + 1];
        List<Part> parts = [];
        foreach (var (period, count) in Counts.Index())
        {
            int fewer = (int)count,
                times = count == fewer ? 1 : turns?.Invoke(period) ?? 1;
            (int Servers, double Share) more = (fewer + 1, count - fewer), less = (fewer, fewer + 1 - count);

            // The last servers of a run stay until everyone is served, so a period must not end without any.
            var (first, second) = fewer == 0 ? (less, more) : (more, less);
            for (double turn = 0; turn < times; turn++)
            {
                parts.AddRange(
                    count == fewer
                        ? [new(period, fewer, 0, 1)]
                        : [
                            new(period, first.Servers, turn / times, first.Share / times),
                            new(period, second.Servers, (turn + first.Share) / times, second.Share / times),
                        ]
                );
            }

            firsts[period + 1] = parts.Count;
        }

        (Parts, Whole) = ([.. parts], [.. parts.Select(part => part.Servers)]);
    }

    public Roster(int[] counts)
        : this(counts.Select(count => (double)count)) { }

    public double[] Counts { get; }

    /// <summary>In the order of time. A period with a whole count is one part.</summary>
    public Part[] Parts { get; }

    /// <summary>The count of each part.</summary>
    public int[] Whole { get; }

    public bool IsWhole => Parts.Length == Counts.Length;

    /// <summary>The place of a period's first part. That of the period after the last is the number of parts.</summary>
    public int FirstPart(int period) => firsts[period];

    /// <summary>Gathers what each part got by its period, as soon as that is complete.</summary>
    public IEnumerable<(Part Part, T Got)[]> ByPeriod<T>(IEnumerable<T> ofParts)
    {
        List<(Part, T)> own = [];
        foreach (var (part, got) in Parts.Zip(ofParts))
        {
            own.Add((part, got));
            if (own.Count == firsts[part.Period + 1] - firsts[part.Period])
            {
                yield return [.. own];
                own.Clear();
            }
        }
    }

    /// <summary>Some of a period's time, with a whole count.</summary>
    /// <param name="Period">Its period.</param>
    /// <param name="Servers">Its count.</param>
    /// <param name="From">The share of the period that lies before it.</param>
    /// <param name="Share">Its own.</param>
    internal readonly record struct Part(int Period, int Servers, double From, double Share);
}
