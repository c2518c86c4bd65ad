using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Sorts delays into bins that are at most 0.1% wide. All the bins of one run are numbered alike.</summary>
internal sealed class DelayBins
{
    // The bits of a positive double rise with it. This keeps its exponent and ten bits of its fraction.
    private const int DroppedBits = 42;

    private const int MostFixedTimes = 10_000;

    // Of the usual length of a delay. Those that are shorter share a bin.
    private const double Shortest = 1e-9;

    private readonly long first;

    // Further places, in ascending order, at which a bin ends.
    private readonly double[] edges;

    // With fixed service times, many customers can share one delay. So that it is not smeared, each bin then keeps its true range.
    private readonly PagedArray<(double Least, double Most)>? ranges;

    private DelayBins(QueueModel model, double usual, double[] edges)
    {
        (first, this.edges) = (BitConverter.DoubleToInt64Bits(Shortest * usual) >> DroppedBits, edges);
        ranges = HasFixedTimes(model) ? new() : null;
    }

    public static DelayBins ForWaits(QueueModel model) =>
        new(model, Math.Min(1 / model.FullRate, model.Patience ?? double.PositiveInfinity), []);

    /// <summary>A fixed service time is the response of all who do not wait, and so gets a bin to itself.</summary>
    public static DelayBins ForResponses(QueueModel model)
    {
        var (shape, mean) = (model.Service.Shape, model.Service.Mean);
        double[] times = HasFixedTimes(model) && shape.Corners.Length <= MostFixedTimes ? [.. shape.Corners] : [];
        return new(
            model,
            mean,
            [.. times.SelectMany(time => new[] { time - Shortest, time + Shortest }).Select(edge => edge * mean).Order()]
        );
    }

    /// <summary>Takes in a delay above 0, and returns its bin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(double delay)
    {
        int bin = (int)Math.Max((BitConverter.DoubleToInt64Bits(delay) >> DroppedBits) - first, 0);
        if (ranges is not null)
        {
            bin += Spans.CountBelow(edges, delay);
            ref var range = ref ranges.At(bin);
            range = range.Most == 0 ? (delay, delay) : (double.MinNative(range.Least, delay), double.MaxNative(range.Most, delay));
        }

        return bin;
    }

    /// <summary>Where the delays of a bin lie, if it has any.</summary>
    public (double Least, double Most) RangeOf(int bin) =>
        ranges?[bin]
        ?? (BitConverter.Int64BitsToDouble((first + bin) << DroppedBits), BitConverter.Int64BitsToDouble((first + bin + 1) << DroppedBits));

    private static bool HasFixedTimes(QueueModel model) => model.Service.Shape.HasAtoms;
}

/// <summary>How many delays of one slice lie in each bin.</summary>
internal sealed class DelayCounts(DelayBins bins) : IDelayRecord
{
    public DelayBins Bins => bins;

    public PagedArray<int> Counts { get; private init; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double delay) => Counts.At(bins.Add(delay))++;

    public IDelayRecord Copy() => new DelayCounts(bins) { Counts = Counts.Copy() };
}
