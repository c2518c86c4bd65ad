namespace Kendall.Simulation;

/// <summary>The totals of one stretch of a run. A customer counts in the slice of their arrival, however late they leave.</summary>
internal sealed class Slice
{
    public long Batches { get; set; }

    public long Arrived { get; set; }

    public long Admitted { get; set; }

    public long Waited { get; set; }

    public long Abandoned { get; set; }

    public long Blocked => Arrived - Admitted;

    public long Served => Admitted - Abandoned;

    public int LeastPresent { get; set; } = int.MaxValue;

    public int MostPresent { get; set; }

    /// <summary>Summed over all who were let in.</summary>
    public double TimeWaiting { get; set; }

    public double TimeInService { get; set; }

    /// <summary>The waits of those who were served, summed.</summary>
    public double ServedWaits { get; set; }

    public double ServedWaitSquares { get; set; }

    public double Duration { get; set; }

    /// <summary>The number waiting, integrated over time.</summary>
    public double QueueArea { get; set; }

    /// <summary>The number in service, integrated over time.</summary>
    public double BusyArea { get; set; }

    /// <summary>For each number of customers, how long it lasted and how many batches found it.</summary>
    public PagedArray<(double Time, long Found)> States { get; } = new();

    /// <summary>How many served customers waited a time in each of the <see cref="WaitBins"/>.</summary>
    public PagedArray<int> WaitCounts { get; } = new();
}
