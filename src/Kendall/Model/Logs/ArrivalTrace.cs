using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// Real arrivals in their true order, with their service times if those were logged. Times count from the first arrival, in any one
/// unit. A trace is an immutable value. To put it through a queue, make a <see cref="TraceModel"/>.
/// </summary>
/// <example>
/// <code>
/// var logged = ArrivalTrace.FromTimes(wholeSeconds);
/// var trace = logged.SpreadTies(logged.FindTick(resolution: 1));
/// double scv = trace.Describe().Scv;
/// </code>
/// </example>
public sealed class ArrivalTrace : IEquatable<ArrivalTrace>
{
    // With fewer ties than this, stamps on a grid are arrivals on a schedule, not rounded ones.
    private const double TiesOfRounding = 0.01;

    /// <summary>Takes over ascending times from 0, and durations that are 0 or more, or NaN.</summary>
    internal ArrivalTrace(double[] times, double[]? durations, double? stampedRate = null)
    {
        (Times, Durations) = (times, durations);
        Require.Positive(Span, new(Subject.Trace, nameof(times)), "The time from the first arrival to the last");
        StampedRate = stampedRate ?? Rate;
        if (durations is not null)
        {
            double[] known = durations.AsSpan().Contains(double.NaN) ? Array.FindAll(durations, double.IsFinite) : durations;
            UnknownDurations = Count - known.Length;
            MeanDuration = known.Length > 0 ? CompensatedSum.Of(known) / known.Length : null;
        }
    }

    /// <summary>The number of arrivals.</summary>
    public int Count => Times.Length;

    /// <summary>The time from the first arrival to the last.</summary>
    public double Span => Times[^1] - Times[0];

    /// <summary>1 over the mean gap: (<see cref="Count"/> − 1)/<see cref="Span"/>.</summary>
    public double Rate => (Count - 1) / Span;

    /// <summary>The mean of the logged service times; null if there are none.</summary>
    public double? MeanDuration { get; }

    /// <summary>The rate before any ties were spread, which does not depend on a seed.</summary>
    public double StampedRate { get; }

    internal double[] Times { get; }

    internal double[]? Durations { get; }

    internal int UnknownDurations { get; }

    /// <summary>The names of its classes, from the highest priority down; empty if all arrivals are alike.</summary>
    public IReadOnlyList<string> Classes => Labels?.Names ?? [];

    /// <summary>The users who send its arrivals one after another; 0 unless it is <see cref="WithUsers"/>.</summary>
    public int UserCount => Loop?.Firsts.Length ?? 0;

    /// <summary>The mean time from an answer to its user's next request; null unless some user sends two.</summary>
    public double? MeanThinkTime => Loop?.MeanThinking;

    internal TraceClasses? Labels { get; private set; }

    internal UserLoop? Loop { get; private set; }

    /// <summary>A trace of at least two arrivals.</summary>
    /// <param name="times">The moments of arrival, in ascending order. Ties are served in the order given.</param>
    /// <param name="durations">The service time of each arrival, if they are logged. Give NaN for one who gave up: a replay draws its
    /// time from among the others.</param>
    public static ArrivalTrace FromTimes(IEnumerable<double> times, IEnumerable<double>? durations = null)
    {
        ArgumentNullException.ThrowIfNull(times);
        return Adopt([.. times], durations is null ? null : [.. durations]);
    }

    /// <summary>As <see cref="FromTimes"/>, without copies: the arrays are taken over, and must not be changed afterwards.</summary>
    public static ArrivalTrace Adopt(double[] times, double[]? durations = null)
    {
        ArgumentNullException.ThrowIfNull(times);
        foreach (double length in durations ?? [])
        {
            if (length is < 0 or > 1e100)
            {
                Require.Between(length, 0, 1e100, new(Subject.Durations, nameof(durations)), "A duration");
            }
        }

        Require.Between(times.Length, 2, Array.MaxLength, new(Subject.Trace, nameof(times)), "The number of arrivals");
        if (durations is not null && durations.Length != times.Length)
        {
            throw RefusalException.Invalid(
                new(Subject.Durations, nameof(durations)),
                $"There are {durations.Length:N0} durations for {times.Length:N0} arrivals. Give one for each."
            );
        }

        for (int index = times.Length - 1; index > 0; index--)
        {
            times[index] =
                times[index] >= times[index - 1]
                    ? times[index] - times[0]
                    : throw RefusalException.Invalid(
                        new(Subject.Trace, nameof(times)),
                        $"The times must be in ascending order, but {times[index]} follows {times[index - 1]}."
                    );
        }

        times[0] = 0;
        return new(times, durations);
    }

    /// <summary>The same arrivals, each of a class.</summary>
    /// <param name="names">The classes, from the highest priority down.</param>
    /// <param name="ranks">For each arrival, the place of its class among those.</param>
    public ArrivalTrace WithClasses(IEnumerable<string> names, ReadOnlySpan<byte> ranks)
    {
        ArgumentNullException.ThrowIfNull(names);
        var copy = (ArrivalTrace)MemberwiseClone();
        copy.Labels = new([.. names], ranks.ToArray(), this);
        return copy;
    }

    /// <summary>
    /// The same arrivals as a closed loop: a user's next request comes as long after the last answer as it did in the log. Speeding it up
    /// shortens those times.
    /// </summary>
    /// <param name="users">For each arrival, any number that stands for its user.</param>
    /// <param name="waits">The logged waits, which with the durations tell when each was answered; null if nobody waited.</param>
    /// <exception cref="RefusalException">The trace has no durations, or a list has another length.</exception>
    public ArrivalTrace WithUsers(ReadOnlySpan<int> users, IReadOnlyList<double>? waits = null)
    {
        var copy = (ArrivalTrace)MemberwiseClone();
        copy.Loop = UserLoop.Of(this, users, waits);
        return copy;
    }

    /// <summary>The number of arrivals of one class.</summary>
    public int CountOf(string name) => Labels?.Counts.ElementAtOrDefault(Array.IndexOf(Labels.Names, name)) ?? 0;

    /// <summary>The time of an arrival, by its place from 0.</summary>
    public double TimeOf(Index arrival) => Times[arrival];

    /// <summary>
    /// What the stamps were rounded to. That can be coarser than their digits show: where many are tied, and nearly all of the others lie
    /// on a coarser grid, it is that grid's step. The times must be in seconds.
    /// </summary>
    /// <param name="resolution">The step that the digits show, such as 0.001. All times are multiples of it.</param>
    public double FindTick(double resolution)
    {
        Require.Positive(resolution, new(Subject.Tick, nameof(resolution)), "The resolution");
        return Retiming.TiedShare(Times) >= TiesOfRounding ? SharedTick.Find(Times, resolution) : resolution;
    }

    /// <summary>
    /// Undoes the rounding of stamps to a tick, which makes false ties: every arrival moves to a random moment of the tick that starts
    /// at its stamp, and the order stays. A trace with no ties stays as it is.
    /// </summary>
    public ArrivalTrace SpreadTies(double tick, long seed = 1)
    {
        Require.Positive(tick, new(Subject.Tick, nameof(tick)), "The tick");
        return Retiming.TiedShare(Times) > 0 ? Moved(Retiming.SpreadTies(Times, tick, seed), speed: 1) : this;
    }

    /// <summary>The same arrivals, so many times as fast. The durations stay as they are.</summary>
    public ArrivalTrace SpeedUp(double factor)
    {
        Retiming.CheckSpeed(factor);
        return factor == 1 ? this : Moved(Array.ConvertAll(Times, time => time / factor), factor);
    }

    /// <summary>How bursty the arrivals are.</summary>
    public TraceSummary Describe() => new(Times);

    /// <summary>The gaps as a law, which forgets their order.</summary>
    public ArrivalLaw ToArrivalLaw()
    {
        double[] gaps = new double[Count - 1];
        for (int index = 0; index < gaps.Length; index++)
        {
            gaps[index] = Times[index + 1] - Times[index];
        }

        return ArrivalLaw.FromGaps(TimeLaw.AdoptSamples(gaps));
    }

    /// <summary>Whether the other has the same times, durations, classes and users.</summary>
    public bool Equals(ArrivalTrace? other) =>
        other is not null
        && Times.AsSpan().SequenceEqual(other.Times)
        && Durations.AsSpan().SequenceEqual(other.Durations)
        && Classes.SequenceEqual(other.Classes)
        && (Loop?.Next).AsSpan().SequenceEqual(other.Loop?.Next)
        && (Loop?.Thinking).AsSpan().SequenceEqual(other.Loop?.Thinking)
        && (Labels?.Ranks).AsSpan().SequenceEqual(other.Labels?.Ranks);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ArrivalTrace);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Count, Span, MeanDuration);

    /// <summary>The count, the span and the mean duration.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Count} arrivals over {Span:G6}")
        + (MeanDuration is null ? "" : FormattableString.Invariant($", with a mean duration of {MeanDuration:G6}"));

    /// <summary>The number of arrivals before a moment. One that misses it only by rounding counts as at it.</summary>
    internal int CountBefore(double moment) => Spans.CountBelow(Times, moment * (1 - 1e-15));

    /// <summary>The same arrivals at their logged times, whoever sent them.</summary>
    internal ArrivalTrace WithoutUsers() => Loop is null ? this : new(Times, Durations, StampedRate) { Labels = Labels };

    private ArrivalTrace Moved(double[] times, double speed) =>
        new(times, Durations, StampedRate * speed) { Labels = Labels, Loop = Loop?.SpeedUp(speed) };
}
