using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Adds up the rows that a log's answer is made from.</summary>
internal sealed class LogTotals
{
    private (long Count, long First, long Last) arrivals = (0, long.MaxValue, long.MinValue);
    private (double Sum, long Count) durations,
        waits;

    public double MeanDuration => durations.Sum / Math.Max(durations.Count, 1);

    public Figures Figures =>
        new(arrivals.Count, Span, Span > 0 ? MeanDuration * (arrivals.Count - 1) / Span : 0, waits.Sum / Math.Max(waits.Count, 1));

    private double Span => Stamp.Seconds(arrivals.Last - arrivals.First);

    public void Add(LogRows rows)
    {
        if (rows.Clocks is [_, ..] clocks)
        {
            arrivals = (arrivals.Count + clocks.Length, Math.Min(arrivals.First, clocks.Min()), Math.Max(arrivals.Last, clocks.Max()));
            (durations, waits) = (Added(durations, rows.Durations), Added(waits, rows.Waits));
        }
    }

    private static (double, long) Added((double Sum, long Count) total, double[]? lengths)
    {
        var (sum, count) = total;
        foreach (double length in lengths ?? [])
        {
            (sum, count) = double.IsNaN(length) ? (sum, count) : (sum + length, count + 1);
        }

        return (sum, count);
    }
}
