using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The sums over a steady state from which every mean follows, by Little's law. Shares are over all who arrive.</summary>
/// <param name="Prompt">The share that finds a free place.</param>
/// <param name="Waiting">The share that is let in and waits.</param>
/// <param name="Blocked">The share that is turned away.</param>
/// <param name="Abandoned">The share that gives up.</param>
/// <param name="Busy">The mean number in service.</param>
/// <param name="Speed">The mean of <see cref="DeathRates.Speed"/>, which is the same unless there is a slowdown.</param>
/// <param name="Queued">The mean number waiting.</param>
internal readonly record struct SteadyTotals(
    double Prompt,
    double Waiting,
    double Blocked,
    double Abandoned,
    double Busy,
    double Speed,
    double Queued
)
{
    /// <param name="model">The queue.</param>
    /// <param name="waits">The law of the wait.</param>
    /// <param name="responses">
    /// That law plus an exponential service. It is dropped if a slowdown makes the two depend on each other.
    /// </param>
    /// <param name="sigma">σ, if the model has one.</param>
    public QueueMeasures ToMeasures(QueueModel model, IWaits waits, IDelays responses, double? sigma = null)
    {
        double entering = model.CustomerRate * (Prompt + Waiting);
        return new(waits, model.FullStretch > 1 ? null : responses)
        {
            Sigma = sigma,
            WaitProbability = Math.Min(Waiting, 1),
            BlockProbability = Limits.Reported(Blocked),
            AbandonProbability = Math.Min(Abandoned, 1),
            Ignoring = model.IgnoredUnder == 0 ? null : (model.IgnoresAll ? Abandoned : GivenUp(model, waits), true),
            MeanInQueue = Queued,
            MeanInSystem = Queued + Busy,
            MeanWait = Queued / entering,
            MeanTimeInSystem = (Queued + Busy) / entering,
            Utilization = Math.Min(Busy / model.Places, 1),
            Throughput = Math.Min(Speed * model.ServiceRate, model.FullRate),
        };
    }

    /// <summary>
    /// Under exponential patience, those who have given up grow at θ times those who still wait. With S for the level, that makes them
    /// θ·∫e^(−θ(T − t))·(admitted − S(t))dt by the time T.
    /// </summary>
    private double GivenUp(QueueModel model, IWaits waits)
    {
        var (time, rate, admitted) = (model.IgnoredUnder, model.AbandonRate, Prompt + Waiting);
        double Over(double from, double to) =>
            Quadrature.Gauss.Integrate(wait => rate * Math.Exp(-rate * (time - wait)) * (admitted - waits.Within(wait, default)), from, to);
        double Refined(double from, double to, double whole, int halvings)
        {
            double middle = (from + to) / 2,
                first = Over(from, middle),
                second = Over(middle, to);
            return Math.Abs(first + second - whole) < 1e-13 || halvings == 0
                ? first + second
                : Refined(from, middle, first, halvings - 1) + Refined(middle, to, second, halvings - 1);
        }

        // Hardly anyone is patient for longer than this, so all who give up have done so.
        return waits.GivenUp(time, default) ?? (rate * time > 40 ? Abandoned : Refined(0, time, Over(0, time), halvings: 12));
    }
}
