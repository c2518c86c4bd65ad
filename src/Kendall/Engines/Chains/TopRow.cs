using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>The row that a sweep starts from, without the entries below <paramref name="floor"/>.</summary>
internal sealed class TopRow(QueueModel model, double floor, CancellationToken cancellationToken)
{
    // How much larger than a result the terms behind it may be before the upward recurrence is given up.
    private const double MostCancellation = 2000;

    private readonly Shape gaps = model.Arrivals.Shape;
    private readonly DeathRates rates = DeathRates.Of(model);

    /// <summary>F(top, j): the chance that <paramref name="top"/> customers after one arrival are j before the next.</summary>
    public DeathRow Endings(int top) => Of(top, sojourns: false);

    /// <summary>Λ times the mean time spent in each state j during a gap that starts with <paramref name="top"/> customers.</summary>
    public DeathRow Sojourns(int top) => Of(top, sojourns: true);

    /// <summary>
    /// The sojourns from c customers, and the sum over n ≥ c of σ^(n−c) times the sojourns from n, in the states up to c.
    /// </summary>
    public (DeathRow Row, DeathRow GeometricSum) SojournsWithTail(Discount root)
    {
        var chances = new StepChances(rates, rates.Places, floor);
        var counts = gaps.Counts(
            chances.TopRate,
            rates.StepsToEmpty(rates.Places, Uniformization.Straggler),
            root,
            floor,
            cancellationToken
        );
        var rows = Uniformization.Sum(chances, [counts.MoreThan, counts.Discounted], falling: true, cancellationToken);
        return (rows[0], rows[1]);
    }

    private DeathRow Of(int top, bool sojourns)
    {
        DeathRow Uniformized(DeathRates of, int from)
        {
            var chances = new StepChances(of, from, floor);
            var counts = gaps.Counts(
                chances.TopRate,
                of.StepsToEmpty(from, sojourns ? Uniformization.Straggler : floor),
                Discount.Total,
                floor,
                cancellationToken
            );
            return Uniformization.Sum(chances, [sojourns ? counts.MoreThan : counts.Exactly], falling: sojourns, cancellationToken)[0];
        }

        // With very short patience, nearly all steps at the top rate would be idle ones among the servers.
        int servers = rates.Places;
        bool stiff = rates[top] > 16 * rates[servers] && rates.Abandonment > Math.Max(rates[servers], 1) / 2;
        return (
            stiff
                ? Joined(Uniformized(rates, servers), Uniformized(rates.OfQueue(), top - servers), new(rates, top, floor), sojourns)
                : null
        ) ?? Uniformized(rates, top);
    }

    /// <summary>
    /// Builds the top row from two that were each uniformized at their own rate, by running the sweep's recurrence upward from row c.
    /// That subtracts, so it keeps a bound on its terms, and returns null if too much has cancelled.
    /// </summary>
    private DeathRow? Joined(DeathRow served, DeathRow queued, StepChances chances, bool sojourns)
    {
        int servers = served.State,
            top = chances.Top,
            low = served.Low;
        var row = new StateVector(top);
        chances.GrowTo(low);
        row.GrowTo(low);
        served.AddTo(row, sojourns ? chances.TopRate / served.TopRate : 1);
        for (int waiting = Math.Max(queued.Low, 1); waiting <= queued.State; waiting++)
        {
            row[servers + waiting] = queued.Values[waiting];
        }

        double[] firstWaiting = new double[queued.State + 1];
        for (; queued.State > 0; queued.StepDown())
        {
            cancellationToken.ThrowIfCancellationRequested();
            firstWaiting[queued.State] = queued.Values.OrZero(1);
        }

        double[] bounds = row.Between(low, servers).ToArray();
        for (int n = servers + 1; n <= top; n++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double above = firstWaiting[n - servers],
                boundAbove = above;
            for (int j = servers; j >= low; j--)
            {
                double scale = 1 / (chances[n] - chances[j]);
                above = row[j] += ((chances[j] * row[j]) - (chances[j + 1] * above)) * scale;
                boundAbove = bounds[j - low] = ((chances[n] * bounds[j - low]) + (chances[j + 1] * boundAbove)) * scale;
            }
        }

        // Near the edge of the band the entries are already inexact, and too small to matter.
        double edge = chances.Floor * 1e6 * (sojourns ? chances.TopRate / served.TopRate : 1);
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
