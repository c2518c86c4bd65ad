using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// M/D/c. One service time later, all who were in service have left, so the number present is the number that was waiting plus a
/// Poisson count (Crommelin).
/// </summary>
internal sealed class FixedService : SteadyMethod
{
    private const int MostPlaces = 1_000_000;

    public static FixedService Method { get; } = new();

    public override string Name => "Crommelin's equation";

    public override Features Knows => Features.GeneralService | Features.Concurrency;

    public override bool IsSpecialCase => true;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var queue = new FixedQueue(model, cancellationToken);
        var waits = new Waits(model, queue, lead: 0);
        var totals = new SteadyTotals(waits.AtOnce.Below, waits.AtOnce.Above, 0, 0, model.OfferedLoad, model.OfferedLoad, queue.Mean);
        return totals.ToMeasures(model, waits, new Waits(model, queue, lead: 1));
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        var queue = new FixedQueue(model, cancellationToken);
        var (first, arrivals) = Poisson.Around(model.OfferedLoad);
        double[] falling = [.. Enumerable.Range(0, model.Places - first + 1).Reverse().Select(queue.Exactly)];
        double Chance(int present) =>
            present > model.Places ? queue.Exactly(present - model.Places)
            : present < first ? 0
            : Spans.Dot(arrivals.AsSpan(0, Math.Min(present - first + 1, arrivals.Length)), falling.AsSpan(model.Places - present));
        return new(Chance, Chance, mass => StateDistribution.LastWithMass(present => queue.Plus(model.OfferedLoad, present).Above, mass));
    }

    public override double Seconds(QueueModel model) => 1e-3 + (2e-6 * model.Places);

    protected override bool Suits(QueueModel model) => model is { Service.Scv: 0, Places: <= MostPlaces };

    /// <summary>
    /// Franx's law: with k the next whole number of service times after t, the wait is at most t if those waiting, with the arrivals
    /// of the time k − t, are fewer than k·c.
    /// </summary>
    /// <param name="model">The queue.</param>
    /// <param name="queue">The number waiting.</param>
    /// <param name="lead">The service times that are added: 1 for the response.</param>
    private sealed class Waits(QueueModel model, FixedQueue queue, int lead) : Delays, IWaits
    {
        public Split AtOnce { get; } = queue.Plus(model.OfferedLoad, model.Places - 1);

        public double Mean => queue.Mean / model.Arrivals.Rate;

        // Those waiting are the arrivals during one wait, so their variance is their mean plus λ² times that of the wait.
        public double StandardDeviation => Math.Sqrt(queue.ExtraVariance) / model.Arrivals.Rate;

        protected override double Prompt => AtOnce.Below;

        protected override double Delayed => AtOnce.Above;

        protected override double Typical => Mean / Delayed;

        public override double Within(double time, CancellationToken cancellationToken) => SplitAt(time, lead).Below;

        public override double Beyond(double time, CancellationToken cancellationToken) => SplitAt(time, lead).Above;

        public override double Percentile(double share, CancellationToken cancellationToken) =>
            lead == 0
                ? base.Percentile(share, cancellationToken)
                : model.Service.Mean + new Waits(model, queue, lead: 0).Percentile(share, cancellationToken);

        private Split SplitAt(double time, int less)
        {
            // A time that is the service time but for rounding counts as reached.
            double wait = Math.Min(time / model.Service.Mean, 1e100) - less,
                whole = Math.Floor(wait);
            return wait < -1e-15 ? new(0, 1)
                : wait <= 0 ? AtOnce
                : queue.Plus(model.OfferedLoad * (1 - (wait - whole)), ((whole + 1) * model.Places) - 1);
        }
    }
}
