namespace Kendall.Simulation;

/// <summary>
/// Sorts waits into bins that are at most 0.1% wide, with no wait at all in bin 0. Each bin knows its shortest and longest wait,
/// so a wait that many customers share, as they can with fixed service times, is not smeared over it.
/// </summary>
/// <param name="shortest">Waits below this share a bin.</param>
internal sealed class WaitBins(double shortest)
{
    // The bits of a positive double rise with it. This keeps its exponent and ten bits of its fraction.
    private const int DroppedBits = 42;

    private readonly long first = BitConverter.DoubleToInt64Bits(shortest) >> DroppedBits;
    private readonly PagedArray<(double Least, double Most)> ranges = new();

    /// <summary>The bins that hold a wait, and bin 0, in ascending order.</summary>
    public IEnumerable<(int Bin, double Least, double Most)> Used =>
        ranges.Touched.Where(bin => ranges[bin].Most > 0).Prepend(0).Select(bin => (bin, ranges[bin].Least, ranges[bin].Most));

    /// <summary>Takes in a wait above 0, and returns its bin.</summary>
    public int Add(double wait)
    {
        int bin = 1 + (int)Math.Max((BitConverter.DoubleToInt64Bits(wait) >> DroppedBits) - first, 0);
        ref var range = ref ranges.At(bin);
        range = range.Most == 0 ? (wait, wait) : (double.MinNative(range.Least, wait), double.MaxNative(range.Most, wait));
        return bin;
    }
}
