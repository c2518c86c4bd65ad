using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The measures of G/M/c without its distribution, from Takács' sum. With φⱼ = A*(jμ), the odds of not waiting are
/// <code>u · Σⱼ tⱼ/(1 − φⱼ) · Rⱼ,   tⱼ = tⱼ₋₁·(c − j + 1)(1 − φⱼ)/(j·φⱼ),   Rⱼ = (c(1 − φⱼ) − j)/(cu − j)</code>
/// Every term is positive. They peak at j = cu, and only about √c of them count.
/// </summary>
internal sealed class Takacs : SteadyMethod
{
    public static Takacs Method { get; } = new();

    public override string Name => CutMethod.Method.Name;

    public override Features Knows => Features.IndependentGaps | Features.Concurrency;

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        CutMethod.Method.Distribution(model, cancellationToken);

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var root = GeometricRoot.Of(model);
        double odds = OddsOfNoWait(model, root, cancellationToken),
            waiting = 1 / (1 + odds),
            drain = model.FullRate * root.U;
        double meanWait = waiting / drain,
            meanInQueue = model.Arrivals.Rate * meanWait,
            prompt = waiting == 0 ? 1 : odds * waiting;
        return new(new ExponentialWaits(waiting, prompt, drain), new ExponentialResponses(waiting, prompt, drain, model.ServiceRate))
        {
            Sigma = root.Sigma,
            WaitProbability = waiting,
            MeanWait = meanWait,
            MeanInQueue = meanInQueue,
            MeanTimeInSystem = meanWait + (1 / model.ServiceRate),
            MeanInSystem = meanInQueue + model.OfferedLoad,
            Utilization = Math.Min(model.Load, 1),
            Throughput = model.Arrivals.Rate,
        };
    }

    private static double OddsOfNoWait(QueueModel model, Discount root, CancellationToken cancellationToken)
    {
        var gaps = model.Arrivals.Shape;
        double c = model.Places,
            load = model.OfferedLoad,
            slack = model.Slack,
            spare = slack * c / load;
        double peak = c * root.U,
            product = root.U;
        CompensatedSum sum = default;
        for (double j = 1; j <= c; j++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var phi = gaps.TransformAt(j / load);
            double lead = product * ((c - j + 1) / (j * phi.Value));
            if (lead > 1e280)
            {
                return double.PositiveInfinity;
            }

            // Three ways to write the same fraction, so that the smallest numbers are the ones subtracted.
            (double numerator, double denominator) =
                root.Sigma < 0.5
                    ? (c - j - (c * phi.Value), c - j - (c * root.Sigma))
                    : (slack < 0.5 ? (j * spare) - (c * phi.Remainder) : (c * phi.Complement) - j, peak - j);
            bool cancels = Math.Abs(denominator) < 0.25 && (j < c || root.Sigma >= 0.5);
            double term = lead * (cancels ? RatioNearPeak(gaps, c, j, peak, load) : numerator / denominator);
            sum.Add(term);
            product = lead * phi.Complement;
            if (j > peak && term < 1e-18 * sum.Value)
            {
                break;
            }
        }

        return sum.Value;
    }

    /// <summary>
    /// Rⱼ is 0/0 at j = cu. Near there, with s the larger of jμ and cμu and h their distance, it is (jμ·cμ/s²)·Σ B_r(s)·(h/s)^(r−1).
    /// </summary>
    private static double RatioNearPeak(Shape gaps, double c, double j, double peak, double load)
    {
        double larger = Math.Max(j, peak);
        double s = larger / load;

        // Only B₁ and the tails after it count, and B₁ is of the order of s² or more.
        double floor = 1e-26 * Math.Min(1, s * s);
        var counts = gaps.Counts(s, limit: 2, new(Math.Abs(peak - j) / larger, Math.Min(j, peak) / larger), floor);
        return j * c / (larger * larger) * counts.Discounted.Terms[1];
    }
}
