namespace Kendall;

/// <summary>
/// The gaps of a log on a clock that runs at each interval's own rate. A gap that crosses intervals takes each part at that part's rate,
/// so a night without arrivals adds nothing to it.
/// </summary>
internal sealed class ProfileGaps
{
    private int count;
    private double sum,
        squares,
        poisson;

    // From the last arrival to the end of its interval; NaN before the first.
    private double open = double.NaN;

    public double? Scv =>
        count > 1 && sum > 0 ? Math.Max((squares - (sum * sum / count)) / (count - 1), 0) / Math.Pow(sum / count, 2) : null;

    /// <summary>The gaps between n moments that fall at random in an interval have the scv n/(n + 2).</summary>
    public double PoissonScv => poisson / (count + 1);

    /// <summary>Takes the sorted moments of the next interval, as shares of its length. One that has only retries has none.</summary>
    public void AddInterval(ReadOnlySpan<double> moments)
    {
        if (moments.IsEmpty)
        {
            return;
        }

        double rate = moments.Length;
        if (!double.IsNaN(open))
        {
            Add(open + (rate * moments[0]));
        }

        for (int next = 1; next < moments.Length; next++)
        {
            Add(rate * (moments[next] - moments[next - 1]));
        }

        open = rate * (1 - moments[^1]);
        poisson += rate * rate / (rate + 2);
    }

    private void Add(double gap) => (count, sum, squares) = (count + 1, sum + gap, squares + (gap * gap));
}
