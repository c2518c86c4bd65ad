namespace Kendall.Engines;

/// <summary>What a timeout changes in the sums over some arrivals.</summary>
internal record struct TimeoutSums
{
    public double Abandoned;

    /// <summary>What the timeouts take off the waits of all arrivals, and off their squares.</summary>
    public double SavedWaiting,
        SavedSquares;

    /// <summary>Those who do not start in time, and those who waited and do not finish in time.</summary>
    public double Late,
        Unfinished;

    public static TimeoutSums operator +(TimeoutSums x, TimeoutSums y) =>
        new()
        {
            Abandoned = x.Abandoned + y.Abandoned,
            SavedWaiting = x.SavedWaiting + y.SavedWaiting,
            SavedSquares = x.SavedSquares + y.SavedSquares,
            Late = x.Late + y.Late,
            Unfinished = x.Unfinished + y.Unfinished,
        };

    /// <summary>The true sums, from those that the same arrivals would have if nobody ahead of them timed out.</summary>
    public readonly Tally Amend(Tally patient, LineRules rules)
    {
        double timeout = rules.Timeout!.Value,
            prompt = patient.Served - patient.Waited,
            served = Math.Max(patient.Served - Abandoned, prompt),
            waiting = Math.Clamp(patient.Waiting - SavedWaiting, Abandoned * timeout, Math.Max(patient.Waited, Abandoned) * timeout),
            servedWaiting = waiting - (Abandoned * timeout),
            unfinished = Unfinished + (prompt * Math.Exp(-rules.Rates.Service * (rules.Watch.ResponseWithin ?? 0)));
        return patient with
        {
            Abandoned = Abandoned,
            Served = served,
            Waiting = waiting,
            ServedWaiting = servedWaiting,
            ServedSquares = Math.Clamp(patient.ServedSquares - SavedSquares - (Abandoned * timeout * timeout), 0, servedWaiting * timeout),
            InTime = Math.Max(patient.Served - Late, prompt),
            FinishedInTime = Math.Max(patient.Served - unfinished, 0),
        };
    }
}
