namespace Kendall;

/// <summary>
/// How customers try again after they were turned away, gave up or missed the deadline. By default all do, at once, until they succeed.
/// It is an immutable value.
/// </summary>
/// <example>
/// <code>
/// var redialling = model with { Patience = 120, Retry = new() { Share = 0.6, Pause = TimeLaw.Exponential(600) } };
/// double unserved = redialling.Solve().FailureProbability;
/// </code>
/// </example>
public sealed record RetryPolicy
{
    /// <summary>The chance that a customer tries again, each time that it is lost.</summary>
    public double Share
    {
        get;
        init => field = Require.Share(value, 1, Subject.Retry, "The share that tries again");
    } = 1;

    /// <summary>The most tries after the first; null for no limit.</summary>
    public int? Limit
    {
        get;
        init => field = value is int tries ? Require.Between(tries, 0, Limits.Retries, Subject.Retry, "The number of retries") : null;
    }

    /// <summary>The time from the first loss to the next try; null for none.</summary>
    public TimeLaw? Pause { get; init; }

    /// <summary>The factor by which each further pause grows.</summary>
    public double Backoff
    {
        get;
        init => field = Require.Between(value, 1, 1000, Subject.Backoff, "The factor by which a pause grows");
    } = 1;

    /// <summary>The mean tries of a customer, if each is lost with this chance.</summary>
    internal double Tries(double lost) =>
        Share * lost is < 1 and var again ? (1 - Math.Pow(again, Limit + 1 ?? double.PositiveInfinity)) / (1 - again)
        : Limit + 1 ?? double.PositiveInfinity;

    /// <summary>The chance that all of them are.</summary>
    internal double Failure(double lost) =>
        lost == 1 ? 1 : lost * (((1 - Share) * Tries(lost)) + (Share * Math.Pow(Share * lost, Limit ?? double.PositiveInfinity)));
}

/// <summary>What the servers do with a request whose <see cref="QueueModel.Deadline"/> has passed.</summary>
public enum LateWork
{
    /// <summary>They serve it to the end, though nobody waits for the answer.</summary>
    Finish,

    /// <summary>It leaves at once, from the line or from service.</summary>
    Drop,
}
