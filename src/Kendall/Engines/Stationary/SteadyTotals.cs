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
            MeanInQueue = Queued,
            MeanInSystem = Queued + Busy,
            MeanWait = Queued / entering,
            MeanTimeInSystem = (Queued + Busy) / entering,
            Utilization = Math.Min(Busy / model.Places, 1),
            Throughput = Math.Min(Speed * model.ServiceRate, model.FullRate),
        };
    }
}
