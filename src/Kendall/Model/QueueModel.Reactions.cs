namespace Kendall;

// Customers and servers that react to the queue. A finite population is one of the laws of arrivals.
public sealed partial record QueueModel
{
    /// <summary>
    /// A try is lost if it has not finished this long after it was sent; null if there is no such limit. Patience limits only the wait.
    /// </summary>
    public double? Deadline
    {
        get;
        init => field = value is double time ? Require.Positive(time, Subject.Deadline, "The deadline") : null;
    }

    /// <summary>What becomes of a try that has missed the <see cref="Deadline"/>.</summary>
    public LateWork LateWork
    {
        get;
        init => field = Require.Defined(value, Subject.Deadline);
    }

    /// <summary>
    /// How lost customers try again; null if none does. All measures are then of tries, but for
    /// <see cref="QueueMeasures.FailureProbability"/> and <see cref="QueueMeasures.AttemptsPerCustomer"/>.
    /// </summary>
    public RetryPolicy? Retry { get; init; }

    /// <summary>Sets the count in a <see cref="ForecastModel"/> that carries over. A steady queue refuses one.</summary>
    public Autoscaler? Autoscaler { get; init; }

    /// <summary>
    /// Whether the servers can carry the customers, but an overload could feed itself for ever by the tries that it makes late. The
    /// measures then describe runs from an empty start; see <see cref="QueueMeasures.Storm"/>.
    /// </summary>
    public bool CanStorm => StormRisk.IsIn(this);

    internal bool DropsLateWork => Deadline is not null && LateWork == LateWork.Drop;

    /// <summary>Whether anyone is ever lost and comes back.</summary>
    internal bool TriesAgain =>
        Retry is { Share: > 0, Limit: not 0 } && (limit is not null || patience is not null || hasOwnPatience || Deadline is not null);

    /// <summary>Whether it has a deadline, retries or an autoscaler.</summary>
    internal bool Reacts => Deadline is not null || TriesAgain || Autoscaler is not null;

    /// <summary>Whether nobody leaves without success, so that no room or patience bounds the customers.</summary>
    internal bool Persists => Retry is { Share: 1, Limit: null } && TriesAgain;

    /// <summary>Whether retries can tip it over, so that its figures may jump to and fro as the count or the load changes.</summary>
    internal bool IsUneven => Deadline is not null && TriesAgain;

    /// <summary>The mean tries of a customer, if each is lost with this chance.</summary>
    internal double Tries(double lost) => TriesAgain ? Retry!.Tries(lost) : 1;

    private void CheckReactions()
    {
        var beside = Features & (Features.Batches | Features.VolumeError | Features.ClassStreams);
        if (Arrivals.Users is not null && (beside != Features.None || Classes.Any(own => own.Arrivals is not null)))
        {
            var (subject, words) = ModelFeatures.Describe(beside == Features.None ? Features.ClassStreams : beside);
            throw RefusalException.Unsupported(
                subject,
                $"Each user of a population sends one request at a time, so there are no {(subject == Subject.VolumeError ? "volumes to be wrong" : words)}."
            );
        }

        if (Persists && limit is not null && Retry!.Pause is null)
        {
            throw RefusalException.Invalid(
                Subject.Pause,
                $"Whoever finds no room would try again at once, without end. Give a pause, or a limit on the retries."
            );
        }

        Require.Between(
            Retry?.Pause?.Mean * ServiceRate ?? 1,
            1 / Limits.RateRatio,
            Limits.RateRatio,
            Subject.Pause,
            "The pause over the service time"
        );
    }
}
