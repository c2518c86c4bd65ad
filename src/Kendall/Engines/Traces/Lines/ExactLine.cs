namespace Kendall.Engines;

/// <summary>The chance of each number of customers in one line, on its way through a trace.</summary>
/// <param name="rules">What holds for the line.</param>
/// <param name="findings">Takes what its arrivals find.</param>
/// <param name="before">A paused line whose customers it takes over; null if it starts empty.</param>
internal abstract class ExactLine(LineRules rules, Findings findings, ExactLine? before)
{
    public Band Band { get; } =
        before is null ? new(rules.Rates, rules.Floor, 0, [1]) : new(rules.Rates, rules.Floor, before.Band.Low, before.Band.Chances);

    protected LineRules Rules { get; } = rules;

    protected Findings Findings { get; } = findings;

    protected double Now { get; set; } = before?.Now ?? 0;

    /// <summary>Takes the arrival with this index in the trace.</summary>
    public abstract void Arrive(int index);

    /// <summary>Lets time pass with no arrival.</summary>
    public abstract void Pause(double moment);

    /// <summary>
    /// Must follow some arrivals before the line is paused or read. It restores a total of 1, so that rounding does not build up.
    /// </summary>
    public virtual void Settle() => Band.Normalize();
}
