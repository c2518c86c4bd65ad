namespace Kendall.Engines;

/// <summary>The waits of several groups of customers together.</summary>
/// <param name="parts">Each group's share of all arrivals, and its waits.</param>
/// <param name="sums">The sums over all groups, as shares of all arrivals.</param>
internal sealed class MixedWaits((double Share, IWaits Waits)[] parts, Func<CancellationToken, Fate> sums) : Delays, IWaits
{
    private Fate? fate;

    public double Mean => Sums(default).ServedWaiting / Sums(default).Served;

    public double StandardDeviation => Sums(default).StandardDeviation;

    protected override double Prompt => Within(0, default);

    protected override double Delayed => Math.Max(Sums(default).Served - Prompt, 0);

    protected override double Typical => Math.Max(Sums(default).ServedWaiting / Delayed, 1e-100);

    public override double Within(double time, CancellationToken cancellationToken) =>
        parts.Sum(part => part.Share * part.Waits.Within(time, cancellationToken));

    public override double Beyond(double time, CancellationToken cancellationToken) =>
        Sums(cancellationToken).Served - Within(time, cancellationToken);

    double IDelays.Percentile(double share, CancellationToken cancellationToken) =>
        Sums(cancellationToken).Served > 0 ? Percentile(share, cancellationToken) : 0;

    private Fate Sums(CancellationToken cancellationToken) => fate ??= sums(cancellationToken);
}
