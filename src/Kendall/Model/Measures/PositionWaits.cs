using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// The wait as a mixture over the place k at which a customer joins the queue. With a = cμ/θ, that customer is served with chance
/// a/(a + k), after <see cref="Stages"/> of rates cμ + θ, …, cμ + kθ.
/// </summary>
internal sealed class PositionWaits : Delays, IWaits
{
    private readonly double[] joining;
    private readonly Stages stages;

    /// <param name="prompt">The share of all arrivals that finds a free server.</param>
    /// <param name="joining">The share of all arrivals that joins at each place of the queue, from the first.</param>
    /// <param name="drain">cμ.</param>
    /// <param name="abandonment">θ, or 0.</param>
    /// <param name="skipped">The places before that first one. If there are any, nobody is prompt.</param>
    public PositionWaits(double prompt, ReadOnlySpan<double> joining, double drain, double abandonment, int skipped = 0) =>
        (Prompt, this.joining, stages) = (prompt, joining.ToArray(), new(drain, abandonment, skipped: skipped));

    public double Mean => Served.Waited / AllServed;

    public double StandardDeviation
    {
        get
        {
            // In units of 1/(cμ), so that squares of very short times do not underflow.
            CompensatedSum mean = default,
                variance = default,
                spread = default;
            double centre = Mean * stages.Drain;
            spread.Add(Prompt * centre * centre);
            mean.Add(stages.OverSkipped(rate => stages.Drain / rate));
            variance.Add(stages.OverSkipped(rate => stages.Drain / rate * (stages.Drain / rate)));
            for (int i = 0; i < joining.Length; i++)
            {
                double stage = stages.Drain / stages.Rate(i);
                mean.Add(stage);
                variance.Add(stage * stage);
                spread.Add(Served.At[i] * (variance.Value + ((mean.Value - centre) * (mean.Value - centre))));
            }

            return Math.Sqrt(spread.Value / AllServed) / stages.Drain;
        }
    }

    // Worked out on first use, since many results are asked only for their means.
    public Places Served => field ??= Weigh();

    protected override double Prompt { get; }

    protected override double Delayed => Served.From[0];

    protected override double Typical => Served.Waited / Delayed;

    private double AllServed => Prompt + Delayed;

    public override double Within(double time, CancellationToken cancellationToken) =>
        time == 0 || joining.Length == 0
            ? Prompt
            : Prompt + Stages.Weighted(stages.Ended(time, joining.Length, cancellationToken).MoreThan, Served.At);

    public override double Beyond(double time, CancellationToken cancellationToken) =>
        joining.Length == 0 ? 0 : Stages.Weighted(stages.Ended(time, joining.Length, cancellationToken).Exactly, Served.From);

    /// <summary>
    /// Those who neither start nor still wait by then. One still waits if its patience outlasts the time and its stages do too.
    /// </summary>
    public double? GivenUp(double time, CancellationToken cancellationToken)
    {
        if (stages.Abandonment == 0 || joining.Length == 0)
        {
            return joining.Length == 0 ? 0 : null;
        }

        // Without the customer's own patience, the first stage has the rate of the servers alone.
        var own = new Stages(stages.Drain, stages.Abandonment, first: 0, stages.Skipped);
        var ended = own.Ended(time, joining.Length, cancellationToken).MoreThan;
        double all = CompensatedSum.Of(joining),
            waiting = Math.Exp(-stages.Abandonment * time) * (all - Stages.Weighted(ended, joining));
        return all - waiting - (Within(time, cancellationToken) - Prompt);
    }

    /// <summary>The law of this wait plus an exponential service, whose rate is that of one of the c places.</summary>
    public IDelays Then(double serviceRate) => new PositionResponses(stages, Prompt, this, serviceRate);

    private Places Weigh()
    {
        var (at, from) = (new double[joining.Length], new double[joining.Length + 1]);
        CompensatedSum behind = default,
            waited = default;
        for (int i = at.Length - 1; i >= 0; i--)
        {
            double stage = 1 / stages.Rate(i);
            at[i] = joining[i] * (stages.Drain * stage);
            behind.Add(at[i]);
            from[i] = behind.Value;
            waited.Add(from[i] * stage);
        }

        return new(at, from, waited.Value + (from[0] * stages.OverSkipped(rate => 1 / rate)));
    }

    /// <param name="At">Those who join at each place, from the first, and are served.</param>
    /// <param name="From">The same from that place back.</param>
    /// <param name="Waited">Their waits, over all arrivals.</param>
    internal sealed record Places(double[] At, double[] From, double Waited);
}
