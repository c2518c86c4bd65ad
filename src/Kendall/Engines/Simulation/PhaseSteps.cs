using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Draws the steps of a chain that brings arrivals.</summary>
internal sealed class PhaseSteps(ArrivalPhases phases)
{
    private readonly double[] leaving = [.. phases.Moves.Zip(phases.Rates, (moves, arriving) => moves.Sum() + arriving)];

    // For each phase, its silent steps and then those that bring an arrival.
    private readonly WeightedChoice[] choices =
    [
        .. phases.Moves.Zip(phases.Arrivals, (moves, arrivals) => new WeightedChoice([.. moves, .. arrivals])),
    ];

    /// <summary>The time until the next step.</summary>
    public double Stay(int phase, RandomStream random) => random.Exponential() / leaving[phase];

    public (int Phase, bool Arrives) Step(int phase, RandomStream random)
    {
        int choice = choices[phase].Next(random);
        return choice < leaving.Length ? (choice, false) : (choice - leaving.Length, true);
    }
}
