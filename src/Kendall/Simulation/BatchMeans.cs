namespace Kendall.Simulation;

/// <summary>
/// Intervals by the method of batch means: long slices of one run are nearly independent, so their scatter gives the error of a ratio
/// of totals. A run that misses the rare long queues has both a low mean and a low scatter, so the intervals are made
/// in the logarithm of a mean, or the log odds of a share, and reach further on the side to which the slices are skewed.
/// </summary>
internal sealed class BatchMeans(Slice[] slices)
{
    // What rounding may do to a total that has no randomness in it.
    private const double Rounding = 1e-11;

    private const double WidestFactor = 20;

    private readonly double quantile = StudentQuantile(slices.Length - 1);

    /// <summary>One total over another.</summary>
    /// <param name="amount">A slice's part of the numerator, which is not negative.</param>
    /// <param name="basis">Its part of the denominator.</param>
    /// <param name="unseen">What the run may have missed altogether. It counts where most slices have no amount, and their scatter says
    /// little.</param>
    public Estimate Mean(Func<Slice, double> amount, Func<Slice, double> basis, double unseen = 0)
    {
        var (mean, below, above) = Ratio(amount, basis);
        return new(mean, mean / Factor(below, mean), Math.Max(mean * Factor(above, mean), IsRare(amount) ? mean + unseen : 0));
    }

    /// <summary>As <see cref="Mean"/>, for a part of a whole. Either the part or the rest may be rare.</summary>
    public Estimate Share(Func<Slice, double> part, Func<Slice, double> whole, double unseen)
    {
        var (share, below, above) = Ratio(part, whole);
        share = share > 1 - Rounding ? 1 : share;
        double rest = 1 - share;
        double low = share / (share + (rest * Factor(below, share * rest))),
            high = share / (share + (rest / Factor(above, share * rest)));
        return new(
            share,
            Math.Clamp(IsRare(slice => ((1 - Rounding) * whole(slice)) - part(slice)) ? share - unseen : share, 0, Math.Min(low, share)),
            Math.Clamp(IsRare(part) ? share + unseen : share, Math.Max(high, share), 1)
        );
    }

    /// <summary>Whether at least half of the slices have none of it.</summary>
    public bool IsRare(Func<Slice, double> amount) => 2 * slices.Count(slice => amount(slice) > 0) <= slices.Length;

    // The 97.5% point of Student's t, by Abramowitz and Stegun 26.7.5. From 4 degrees of freedom on it is good to 0.001.
    private static double StudentQuantile(double freedom) =>
        1.959964 + ((2.372271 + ((2.822499 + ((2.555850 + (1.589534 / freedom)) / freedom)) / freedom)) / freedom);

    // Where a single slice holds nearly all, the logarithm would stretch the interval without end.
    private static double Factor(double margin, double scale) =>
        scale > 0 ? Math.Min(Math.Exp((margin / scale) + Rounding), WidestFactor) : 1;

    private (double Value, double Below, double Above) Ratio(Func<Slice, double> amount, Func<Slice, double> basis)
    {
        double total = slices.Sum(basis),
            value = slices.Sum(amount) / total,
            squares = 0,
            cubes = 0;
        foreach (var slice in slices)
        {
            double residual = (amount(slice) - (value * basis(slice))) / total;
            squares += residual * residual;
            cubes += residual * residual * residual;
        }

        // The first Cornish-Fisher term for a studentized mean (Johnson, 1978).
        double margin = quantile * Math.Sqrt(squares * slices.Length / (slices.Length - 1));
        double lean = squares > 0 ? ((2 * quantile * quantile) + 1) * cubes / (6 * squares) : 0;
        return (value, margin + Math.Max(-lean, 0), margin + Math.Max(lean, 0));
    }
}
