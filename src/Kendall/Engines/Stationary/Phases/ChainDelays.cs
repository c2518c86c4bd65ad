using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The time until a <see cref="TimedChain"/> is past its first states.</summary>
/// <param name="chain">The chain.</param>
/// <param name="start">The share of all arrivals that starts in each state.</param>
/// <param name="states">How many of the states count as delay.</param>
/// <param name="typical">About how long a delay is.</param>
internal sealed class ChainDelays(TimedChain chain, double[] start, int states, double typical) : Delays, IWaits
{
    public double Mean { get; init; } = double.NaN;

    public double StandardDeviation { get; init; } = double.NaN;

    protected override double Prompt => CompensatedSum.Of(start.AsSpan(states));

    protected override double Delayed => CompensatedSum.Of(start.AsSpan(0, states));

    protected override double Typical => typical;

    public override double Within(double time, CancellationToken cancellationToken) =>
        CompensatedSum.Of(chain.After(start, time, cancellationToken).AsSpan(states));

    public override double Beyond(double time, CancellationToken cancellationToken) =>
        CompensatedSum.Of(chain.After(start, time, cancellationToken).AsSpan(0, states));
}
