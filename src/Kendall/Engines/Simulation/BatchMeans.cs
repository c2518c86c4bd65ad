namespace Kendall.Engines;

/// <summary>
/// Intervals by the method of batch means: long slices of a run are nearly independent, so their scatter gives the error of a ratio
/// of totals. A run that misses the rare long queues has both a low mean and a low scatter, so the intervals are made
/// in the logarithm of a mean, or the log odds of a share, and reach further on the side to which the slices are skewed.
/// </summary>
internal sealed class BatchMeans
{
    // What rounding may do to a total that has no randomness in it.
    private const double Rounding = 1e-11;

    private const double WidestFactor = 20;

    private readonly int slices;
    private readonly ControlVariate[] controls;

    /// <summary>Slices that are one tally each, such as independent runs. There must be five or more.</summary>
    public BatchMeans(RunTally[] slices)
        : this([.. slices.Select((tally, slice) => (slice, 1.0, tally))]) { }

    /// <param name="pieces">The tallies that the slices are weighted sums of.</param>
    /// <param name="controlled">For how many of their <see cref="RunTally.Luck"/> the estimates are to be corrected.</param>
    public BatchMeans((int Slice, double Weight, RunTally Tally)[] pieces, int controlled = 0)
    {
        (Pieces, slices) = (pieces, 1 + pieces.Max(piece => piece.Slice));
        controls =
            controlled == 0 ? [] : ControlVariate.Of(Enumerable.Range(0, controlled).Select(kind => Totals(tally => tally.Luck[kind])));
    }

    public (int Slice, double Weight, RunTally Tally)[] Pieces { get; private set; }

    /// <summary>The same slices for one class, with the luck of all.</summary>
    public BatchMeans OfClass(int rank)
    {
        var own = (BatchMeans)MemberwiseClone();
        own.Pieces = Array.ConvertAll(Pieces, piece => piece with { Tally = piece.Tally.Classes![rank] });
        return own;
    }

    /// <summary>An amount for each slice.</summary>
    public double[] Totals(Func<RunTally, double> amount)
    {
        double[] totals = new double[slices];
        foreach (var (slice, weight, tally) in Pieces)
        {
            totals[slice] += weight * amount(tally);
        }

        return totals;
    }

    /// <summary>One total over another.</summary>
    /// <param name="amount">A tally's part of the numerator, which is not negative.</param>
    /// <param name="basis">Its part of the denominator.</param>
    /// <param name="unseen">What the run may have missed altogether. It counts where most slices have no amount, and their scatter says
    /// little.</param>
    public Estimate Mean(Func<RunTally, double> amount, Func<RunTally, double> basis, double unseen = 0)
    {
        double[] amounts = Totals(amount);
        var (mean, below, above) = Ratio(amounts, Totals(basis), IsRare(amounts) ? [] : controls);
        return new(mean, mean / Factor(below, mean), Math.Max(mean * Factor(above, mean), IsRare(amounts) ? mean + unseen : 0));
    }

    /// <summary>As <see cref="Mean"/>, for a part of a whole. Either the part or the rest may be rare.</summary>
    public Estimate Share(Func<RunTally, double> part, Func<RunTally, double> whole, double unseen) =>
        Share(Totals(part), Totals(whole), unseen);

    /// <summary>The same, from the <see cref="Totals"/>.</summary>
    public Estimate Share(double[] parts, double[] wholes, double unseen)
    {
        bool partIsRare = IsRare(parts),
            restIsRare = IsRare([.. parts.Zip(wholes, (part, whole) => ((1 - Rounding) * whole) - part)]);
        var (share, below, above) = Ratio(parts, wholes, partIsRare || restIsRare ? [] : controls);
        share = share > 1 - Rounding ? 1 : share;
        double rest = 1 - share;
        double low = share / (share + (rest * Factor(below, share * rest))),
            high = share / (share + (rest / Factor(above, share * rest)));
        return new(
            share,
            Math.Clamp(restIsRare ? share - unseen : share, 0, Math.Min(low, share)),
            Math.Clamp(partIsRare ? share + unseen : share, Math.Max(high, share), 1)
        );
    }

    /// <summary>Whether at least half of the slices have none of it.</summary>
    public static bool IsRare(double[] amounts) => 2 * amounts.Count(amount => amount > 0) <= amounts.Length;

    // The 97.5% point of Student's t, by Abramowitz and Stegun 26.7.5. From 4 degrees of freedom on it is good to 0.001.
    private static double StudentQuantile(double freedom) =>
        1.959964 + ((2.372271 + ((2.822499 + ((2.555850 + (1.589534 / freedom)) / freedom)) / freedom)) / freedom);

    // Where a single slice holds nearly all, the logarithm would stretch the interval without end.
    private static double Factor(double margin, double scale) =>
        scale > 0 ? Math.Min(Math.Exp((margin / scale) + Rounding), WidestFactor) : 1;

    private static (double Value, double Below, double Above) Ratio(double[] amounts, double[] bases, ControlVariate[] controls)
    {
        double amount = amounts.Sum(),
            value = amount / bases.Sum();
        if (!(amount > 0))
        {
            return (0, 0, 0);
        }

        // As shares of the value, so that their cubes stay in range in any unit.
        double[] residuals = [.. amounts.Zip(bases, (own, basis) => (own - (value * basis)) / amount)];
        double correction = controls.Sum(control => control.Remove(residuals)),
            squares = residuals.Sum(residual => residual * residual),
            cubes = residuals.Sum(residual => residual * residual * residual);
        int freedom = amounts.Length - 1 - controls.Length;

        // The lean is the first Cornish-Fisher term for a studentized mean (Johnson, 1978).
        double quantile = StudentQuantile(freedom),
            margin = quantile * Math.Sqrt(squares * amounts.Length / freedom * (1 + controls.Sum(control => control.Inflation))),
            lean = squares > 0 ? ((2 * quantile * quantile) + 1) * cubes / (6 * squares) : 0;
        return (value * Math.Max(1 - correction, 0.5), value * (margin + Math.Max(-lean, 0)), value * (margin + Math.Max(lean, 0)));
    }
}
