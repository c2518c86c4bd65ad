namespace Kendall;

/// <summary>One target with its bound. Searches and verdicts know nothing else of what is asked for.</summary>
public sealed record Goal
{
    // 17 erlangs on 20 servers meets 85%, whichever way the last bit was rounded.
    private const double Rounding = 2e-15;

    internal Goal(TargetKind kind, double bound, double time, TargetScope over = default) =>
        (Kind, Bound, Figure, Over) = (kind, bound, new(kind.Measure, time), over);

    /// <summary>Its row in the table of targets.</summary>
    public TargetKind Kind { get; }

    /// <summary>The least or the most that will do.</summary>
    public double Bound { get; internal init; }

    /// <summary>What it bounds, with the time that a level counts up to.</summary>
    public Figure Figure { get; internal init; }

    /// <inheritdoc cref="Figure.Class"/>
    public string? Class => Figure.Class;

    /// <summary>Where it must hold, among the intervals of a plan.</summary>
    public TargetScope Over { get; internal init; }

    /// <inheritdoc cref="TargetKind.Target"/>
    public Target Target => Kind.Target;

    /// <inheritdoc cref="TargetKind.Measure"/>
    public Measure Measure => Kind.Measure;

    internal double Time => Figure.Argument;

    /// <summary>Whether several periods meet it together, so that one can make up for another.</summary>
    internal bool IsPooled => Over != TargetScope.Interval;

    /// <summary>How much may go wrong: the share that is late, or the bound itself.</summary>
    internal double Allowed => Kind.IsFloor ? 1 - Bound : Bound;

    /// <summary>Whether a value of its figure lies beyond the bound by more than rounding.</summary>
    public bool IsMissedBy(double value) => Kind.IsFloor ? value < Bound * (1 - Rounding) : value > Bound * (1 + Rounding);

    /// <summary>Whether a result is simulated, and cannot tell on which side of the bound its figure lies.</summary>
    public bool IsUndecidedBy(QueueMeasures measures) => Judge(measures ?? throw new ArgumentNullException(nameof(measures))).IsUnsure;

    /// <summary>
    /// The smallest chance that some goals must be told from; null if none is about a chance. It sets how deep a solver goes.
    /// </summary>
    internal static double? Finest(Goal[] goals, double serviceTime) =>
        goals
            .Where(goal => goal.Measure.Basis != Basis.ServerTime && goal.Allowed > 0)
            .Min(goal => (double?)goal.Allowed / (goal.Measure.Kind == MeasureKind.Time ? serviceTime : 1));

    /// <summary>Why it holds in this queue whatever the servers and the load; null if it can be missed.</summary>
    internal Phrase? WhyIdle(QueueModel rules) =>
        Class is not null ? (this with { Figure = Figure.Own }).WhyIdle(SeenIn(rules))
        : !Measure.CanOccur(rules.Features) ? new(Kind.WhyIdle)
        : Measure.SpansTries && rules is { Persists: true, Deadline: null }
            ? new("with no limit on the retries, everyone succeeds in the end")
        : Kind.IsOfWaiting && rules is { WaitingRoom: 0, FixedCapacity: null } ? new("with a --waiting-room of 0 nobody waits")
        : Kind.IsOfWaiting && Measure.Kind == MeasureKind.Time && Bound >= rules.Patience ? new("customers give up sooner than that")
        : Measure == Measure.ServiceLevel && rules is { Capacity: null, PatienceLaw.Scv: 0 } && rules.Patience <= Time && rules.IgnoresAll
            ? new("whoever is not in time gives up, and --ignore-abandons-under leaves all of them out")
        : null;

    /// <summary>The queue as it is for those whom the goal is about.</summary>
    internal QueueModel SeenIn(QueueModel rules) => Class is null ? rules : rules.AsSeenBy(rules.Class(Class));

    /// <summary>What a period weighs in a total of its measure, where the volume is that of its class.</summary>
    internal double Weight(QueueMeasures? measures, double volume, double serverTime) =>
        Measure.Basis == Basis.ServerTime
            ? serverTime
            : volume * ((Class is null ? measures : measures?.Classes[Class])?.ShareIn(Measure) ?? 0);

    /// <summary>By how much a period of some weight does better than the bound. A total meets it where these add up to 0 or more.</summary>
    internal double Surplus(QueueMeasures? measures, double weight, CancellationToken cancellationToken = default)
    {
        double value = weight > 0 ? measures?.Required(Figure, cancellationToken) ?? 0 : 0;
        return measures?.HasTipped == true
            ? double.NegativeInfinity
            : weight * ((Kind.IsFloor ? value - Bound : Bound - value) + (Bound * Rounding / 2));
    }

    internal Trend WithServers(QueueModel rules) => Kind.TurnsWithServers(rules) ? Trend.WorsensFirst : Trend.Improves;

    internal double Shortfall(QueueMeasures measures, CancellationToken cancellationToken = default) =>
        measures.HasTipped ? double.PositiveInfinity : Shortfall(measures.Required(Figure, cancellationToken));

    /// <summary>
    /// How badly it is missed: positive exactly when it is. The scales are chosen so that this is nearly a straight line in the number of
    /// servers, which lets a search interpolate. It may be infinite.
    /// </summary>
    internal double Shortfall(double value)
    {
        // Close to the normal quantile in both tails, up to a factor.
        static double Straighten(double share) => Math.Sqrt(-Math.Log(1 - Math.Min(share, 1))) - Math.Sqrt(-Math.Log(Math.Min(share, 1)));

        double distance = Math.Abs(
            Measure.Kind != MeasureKind.Share ? Math.Log(value / Bound)
            : Measure.Basis == Basis.ServerTime ? (1 / value) - (1 / Bound)
            : Straighten(value) - Straighten(Bound)
        );
        distance = double.IsNaN(distance) ? double.PositiveInfinity : distance;
        return IsMissedBy(value) ? Math.Max(distance, double.Epsilon) : -distance;
    }

    /// <summary>An overload, which has no measures, misses every goal but those on losses, since nobody is lost.</summary>
    internal Standing Judge(QueueMeasures? measures, double caution = 1, CancellationToken cancellationToken = default) =>
        measures is null ? Standing.Surely(misses: !Measure.IsLoss || Measure.SpansTries)
        : measures.HasTipped ? Standing.Surely(misses: true)
        : Judge(measures.Required(Figure, cancellationToken), measures.IntervalOf(Figure), caution);

    /// <summary>The one rule for when a simulation is sure.</summary>
    /// <param name="value">The figure.</param>
    /// <param name="interval">Its interval, if it was simulated.</param>
    /// <param name="caution">
    /// By how many times its reach the interval must clear the bound. Whoever looks many times needs more than 1.
    /// </param>
    internal Standing Judge(double value, Estimate? interval, double caution = 1)
    {
        double shortfall = Shortfall(value);
        if (interval is not { IsKnown: false } estimate || !double.IsFinite(value))
        {
            return Standing.Exactly(shortfall);
        }

        var (worst, best, perfect) = Kind.IsFloor ? (estimate.Low, estimate.High, 1) : (estimate.High, estimate.Low, 0);
        bool Misses(double end, double reach) => Shortfall(Math.Max(double.Lerp(value, end, reach), 0)) > 0;
        bool isClear =
            shortfall > 0
                ? !estimate.Flaws.HasFlag(Flaws.Gloomy) && Misses(best, caution)
                : !estimate.Flaws.HasFlag(Flaws.Hopeful) && !Misses(worst, estimate.Flaws.HasFlag(Flaws.Brief) ? 2 * caution : caution);
        bool isValid = estimate.IsValid && !(estimate.Flaws.HasFlag(Flaws.Biased) && Misses(worst, 1));
        return new(shortfall, Shortfall(worst), isClear, isValid) { IsFaultless = value == perfect };
    }
}

/// <summary>How a figure stands against a <see cref="Goal"/>.</summary>
/// <param name="Shortfall">That of the figure itself.</param>
/// <param name="AtWorst">That of the bad end of its interval.</param>
/// <param name="IsClear">Whether its interval lies on one side of the bound, from a run that was long enough to tell.</param>
/// <param name="IsValid">As <see cref="Estimate.IsValid"/>.</param>
internal readonly record struct Standing(double Shortfall, double AtWorst, bool IsClear, bool IsValid)
{
    /// <summary>Whether a simulation saw not a single case against it.</summary>
    public bool IsFaultless { get; init; }

    /// <summary>Whether the figure seems to meet the goal, but its interval is not valid.</summary>
    public bool IsUnconfirmed => Shortfall <= 0 && !IsValid;

    /// <summary>Whether it fails a check.</summary>
    public bool IsMissed => Shortfall > 0 || !IsValid;

    public bool IsUnsure => !IsClear || IsUnconfirmed;

    public bool SurelyMisses => Shortfall > 0 && IsClear;

    public static Standing Surely(bool misses) => Exactly(misses ? double.PositiveInfinity : double.NegativeInfinity);

    public static Standing Exactly(double shortfall) => new(shortfall, shortfall, IsClear: true, IsValid: true);

    /// <summary>The standing of two periods that must both meet the goal.</summary>
    public static Standing Both(Standing one, Standing other) =>
        new(
            Math.Max(one.Shortfall, other.Shortfall),
            Math.Max(one.AtWorst, other.AtWorst),
            one.SurelyMisses || other.SurelyMisses || (one.IsClear && other.IsClear),
            one.IsValid && other.IsValid
        )
        {
            IsFaultless = (one.Shortfall > other.Shortfall ? one : other).IsFaultless,
        };
}
