using Kendall.Laws;

namespace Kendall.Sweep;

/// <summary>The row that a sweep starts from.</summary>
internal static class TopRow
{
    // How much larger than a result the terms behind it may be before the upward recurrence is given up.
    private const double MostCancellation = 200;

    /// <summary>F(top, j): the chance that <paramref name="top"/> customers after one arrival are j before the next.</summary>
    public static DeathRow Endings(GapShape gaps, DeathRates rates, int top, CancellationToken cancellationToken) =>
        Of(gaps, rates, top, sojourns: false, cancellationToken);

    /// <summary>Λ times the mean time spent in each state j during a gap that starts with <paramref name="top"/> customers.</summary>
    public static DeathRow Sojourns(GapShape gaps, DeathRates rates, int top, CancellationToken cancellationToken) =>
        Of(gaps, rates, top, sojourns: true, cancellationToken);

    /// <summary>The sojourns from c customers, and the sum over n ≥ c of σ^(n−c) times the sojourns from n, in the states up to c.</summary>
    public static (DeathRow Row, DeathRow GeometricSum) SojournsWithTail(GapShape gaps, DeathRates rates, Discount root, CancellationToken cancellationToken)
    {
        var chances = new StepChances(rates, rates.Servers);
        var counts = gaps.Counts(chances.TopRate, rates.StepsToEmpty(rates.Servers, Uniformization.Straggler), root);
        var rows = Uniformization.Sum(chances, [counts.MoreThan, counts.Discounted], falling: true, cancellationToken);
        return (rows[0], rows[1]);
    }

    private static DeathRow Of(GapShape gaps, DeathRates rates, int top, bool sojourns, CancellationToken cancellationToken)
    {
        DeathRow Uniformized(DeathRates of, int from)
        {
            var chances = new StepChances(of, from);
            var counts = gaps.Counts(chances.TopRate, of.StepsToEmpty(from, sojourns ? Uniformization.Straggler : Limits.Negligible), Discount.Total);
            return Uniformization.Sum(chances, [sojourns ? counts.MoreThan : counts.Exactly], falling: sojourns, cancellationToken)[0];
        }

        // With very short patience, nearly all steps at the top rate would be idle ones among the servers.
        int servers = rates.Servers;
        bool stiff = top > servers && rates.Abandonment > Math.Max(rates[servers], 1);
        return (stiff ? Joined(Uniformized(rates, servers), Uniformized(rates.OfQueue(), top - servers), new(rates, top), sojourns) : null)
            ?? Uniformized(rates, top);
    }

    /// <summary>
    /// Builds the top row from two that were each uniformized at their own rate, by running the sweep's recurrence upward from row c.
    /// That subtracts, so it keeps a bound on its terms, and returns null if too much has cancelled.
    /// </summary>
    private static DeathRow? Joined(DeathRow served, DeathRow queued, StepChances chances, bool sojourns)
    {
        int servers = served.State, top = chances.Top, low = served.Low;
        var row = new StateVector(top);
        chances.Reach(low);
        row.Reach(low);
        served.AddTo(row, sojourns ? chances.TopRate / served.TopRate : 1);
        for (int waiting = Math.Max(queued.Low, 1); waiting <= queued.State; waiting++)
        {
            row[servers + waiting] = queued.Values[waiting];
        }

        double[] firstWaiting = new double[queued.State + 1];
        for (; queued.State > 0; queued.StepDown())
        {
            firstWaiting[queued.State] = queued.Values.OrZero(1);
        }

        double[] bounds = row.Between(low, servers).ToArray();
        for (int n = servers + 1; n <= top; n++)
        {
            double above = firstWaiting[n - servers], boundAbove = above;
            for (int j = servers; j >= low; j--)
            {
                double scale = 1 / (chances[n] - chances[j]);
                above = row[j] += ((chances[j] * row[j]) - (chances[j + 1] * above)) * scale;
                boundAbove = bounds[j - low] = ((chances[n] * bounds[j - low]) + (chances[j + 1] * boundAbove)) * scale;
            }
        }

        // Near the edge of the band the entries are already inexact, and too small to matter.
        double edge = Limits.Negligible * 1e6 * (sojourns ? chances.TopRate / served.TopRate : 1);
        for (int j = low; j <= servers; j++)
        {
            if (!(bounds[j - low] <= (MostCancellation * row[j]) + edge))
            {
                return null;
            }

            row[j] = Math.Max(row[j], 0);
        }

        return new(chances, row, low);
    }
}
