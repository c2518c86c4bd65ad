namespace Kendall;

/// <summary>What a simulation measured, and an interval that holds the true value in about 95% of runs.</summary>
/// <param name="Value">What was measured.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end of the interval.</param>
public readonly record struct Estimate(double Value, double Low, double High)
{
    /// <summary>
    /// False where the true value may well lie far outside the interval: the run was much too short for its queue, or the figure rests on
    /// cases too rare for it to see. Such a figure never counts as meeting a target.
    /// </summary>
    public bool IsValid => (Flaws & (Flaws.Hopeful | Flaws.Blind)) == 0;

    internal static Estimate Absent => new(double.NaN, double.NaN, double.NaN);

    internal Flaws Flaws { get; init; }

    /// <summary>Whether it follows from the model's rates, so that its interval is only rounding.</summary>
    internal bool IsKnown { get; init; }

    /// <summary>Whether the interval holds a value.</summary>
    public bool Contains(double value) => value >= Low && value <= High;

    /// <summary>Whether the three numbers are the same.</summary>
    public bool Equals(Estimate other) => (Value, Low, High).Equals((other.Value, other.Low, other.High));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Low, High);

    internal Estimate Times(double factor) => this with { Value = Value * factor, Low = Low * factor, High = High * factor };

    internal Estimate Plus(double amount) => this with { Value = Value + amount, Low = Low + amount, High = High + amount };
}

/// <summary>Why an interval cannot be taken at its word.</summary>
[Flags]
internal enum Flaws
{
    None = 0,

    /// <summary>The run was shorter than its queue needs, so the interval is somewhat too narrow.</summary>
    Brief = 1,

    /// <summary>It was so short that its empty start may make the queue look far better than it is.</summary>
    Hopeful = 2,

    /// <summary>It was so short that one bad spell may make the queue look far worse.</summary>
    Gloomy = 4,

    /// <summary>The figure rests on cases that no run of a usual length meets.</summary>
    Blind = 8,

    /// <summary>The figure is too hopeful, and its interval allows for that. So only the whole interval can meet a target.</summary>
    Biased = 16,
}
