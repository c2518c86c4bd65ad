namespace Kendall;

/// <summary>The class of each arrival of a trace, and what the trace shows of each class.</summary>
internal sealed class TraceClasses
{
    public TraceClasses(string[] names, byte[] ranks, ArrivalTrace trace)
    {
        Culprit culprit = new(Subject.Classes, nameof(ranks));
        Require.Between(names.Length, 1, Limits.Classes, new(Subject.Classes, nameof(names)), "The number of classes");
        if (ranks.Length != trace.Count || ranks.Max() >= names.Length)
        {
            throw RefusalException.Invalid(culprit, $"Each of the {trace.Count:N0} arrivals needs a rank from 0 to {names.Length - 1}.");
        }

        (Names, Ranks, Counts) = (names, ranks, new int[names.Length]);
        var timed = new (int Count, double Sum)[names.Length];
        for (int index = 0; index < ranks.Length; index++)
        {
            Counts[ranks[index]]++;
            if (trace.Durations?[index] is >= 0 and double duration)
            {
                timed[ranks[index]] = (timed[ranks[index]].Count + 1, timed[ranks[index]].Sum + duration);
            }
        }

        MeanDurations = Array.ConvertAll(timed, own => own.Sum > 0 ? own.Sum / own.Count : (double?)null);
    }

    public string[] Names { get; }

    /// <summary>For each arrival.</summary>
    public byte[] Ranks { get; }

    public int[] Counts { get; }

    /// <summary>Null for a class of which nobody was served for any time.</summary>
    public double?[] MeanDurations { get; }
}
