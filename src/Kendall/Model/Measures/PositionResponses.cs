using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// The wait of <see cref="PositionWaits"/> plus an exponential service. Let the stages run on after the wait, and let each end the service
/// with chance μ over its rate: that time is exponential of rate μ. So the response too is a mixture over the stages that have ended.
/// </summary>
/// <param name="stages">The stages of the wait.</param>
/// <param name="prompt">Those who need none of them.</param>
/// <param name="waits">Says who starts service at the end of each stage.</param>
/// <param name="serviceRate">μ.</param>
internal sealed class PositionResponses(Stages stages, double prompt, PositionWaits waits, double serviceRate) : Delays
{
    protected override double Delayed => prompt + waits.Served.From[0];

    protected override double Typical => waits.Mean + (1 / serviceRate);

    private int Last => waits.Served.At.Length;

    // Worked out on first use, since most results are never asked for a response time.
    private Mixture Weights => field ??= Weigh();

    public override double Within(double time, CancellationToken cancellationToken)
    {
        if (Last == 0 || time == 0)
        {
            return prompt * Elementary.OneMinusExp(serviceRate * time);
        }

        var ended = stages.Ended(time, Last + 1, cancellationToken);
        double allEnded = ended.MoreThan.Terms.ElementAtOrDefault(Last - 1);
        return Stages.Weighted(ended.MoreThan, Weights.Finishing)
            + (Weights.LastInService * Math.Max(allEnded - Outlasting(time, ended.Exactly, cancellationToken), 0));
    }

    public override double Beyond(double time, CancellationToken cancellationToken)
    {
        if (Last == 0)
        {
            return prompt * Math.Exp(-serviceRate * time);
        }

        var ended = stages.Ended(time, Last + 1, cancellationToken);
        return Stages.Weighted(ended.Exactly, Weights.Unfinished)
            + (Weights.LastInService * Outlasting(time, ended.Exactly, cancellationToken));
    }

    /// <summary>The chance that every stage of the wait has ended, and a service that began then has not.</summary>
    private double Outlasting(double time, Series ended, CancellationToken cancellationToken)
    {
        // Weighting by e^(μ·wait) turns the stages into those with μ less.
        var slower = Weights.Slower;
        if (slower.MeanEnded(time) >= Last + stages.Skipped)
        {
            return Math.Exp(Weights.LogRatio - (serviceRate * time)) * slower.Ended(time, Last, cancellationToken).Exactly.Rest;
        }

        // Here that chance could underflow, but its terms fall from the first, and each follows from the one before.
        double span = stages.Abandonment > 0 ? Elementary.OneMinusExp(stages.Abandonment * time) / stages.Abandonment : time,
            term = ended.Terms.ElementAtOrDefault(Last),
            sum = 0;
        for (int count = Last; term > 1e-20 * sum; count++)
        {
            sum += term;
            term *= slower.Rate(count) * span / (count + stages.Skipped + 1);
        }

        return sum;
    }

    private Mixture Weigh()
    {
        // The drain is a whole number of service rates, and rounding must not leave a trace of the one that is taken away.
        double drain = (Math.Round(stages.Drain / serviceRate) - 1) * serviceRate;
        var slower = new Stages(drain, stages.Abandonment, skipped: stages.Skipped);
        double[] finishing = new double[Last],
            unfinished = new double[Last];
        double inService = prompt;
        double LogRatio(double rate) => rate > 0 ? Elementary.LogOnePlus(serviceRate / rate) : 0;
        CompensatedSum logRatio = default;
        logRatio.Add(slower.OverSkipped(LogRatio));
        for (int stage = 0; stage < Last; stage++)
        {
            unfinished[stage] = inService + waits.Served.From[stage];
            finishing[stage] = inService * (serviceRate / stages.Rate(stage));
            inService =
                new Discount(slower.Rate(stage) / stages.Rate(stage), serviceRate / stages.Rate(stage)).Times(inService)
                + waits.Served.At[stage];
            logRatio.Add(LogRatio(slower.Rate(stage)));
        }

        return new(finishing, unfinished, inService, slower, logRatio.Value);
    }

    /// <param name="Finishing">Those whose service ends with each stage.</param>
    /// <param name="Unfinished">Those who will be served and are still there, while so many stages have ended.</param>
    /// <param name="LastInService">Those in service when the last stage of any wait has ended.</param>
    /// <param name="Slower">The stages, each with μ less.</param>
    /// <param name="LogRatio">The logarithm of the product of the stages' rates over those.</param>
    private sealed record Mixture(double[] Finishing, double[] Unfinished, double LastInService, Stages Slower, double LogRatio);
}
