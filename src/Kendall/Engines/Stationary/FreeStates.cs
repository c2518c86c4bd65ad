using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// The states with a free place, under Poisson arrivals. Whatever the queue above them does, they are Erlang's: p(n − 1) = μₙ·p(n)/λ.
/// All sums are in the unit of the likeliest of them, so nothing overflows.
/// </summary>
/// <param name="Total">Σ p(n) for n below c.</param>
/// <param name="Busy">Σ n·p(n).</param>
/// <param name="Speed">The same with <see cref="DeathRates.Speed"/> for n.</param>
/// <param name="Last">p(c − 1), or 0 if it is too small to matter.</param>
internal readonly record struct FreeStates(double Total, double Busy, double Speed, double Last)
{
    private const double Vanished = 1e-260;

    /// <param name="rates">In mean gaps.</param>
    /// <param name="record">Is told each state and its weight, down to the smallest that is ever reported.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FreeStates Of(DeathRates rates, Action<int, double>? record = null)
    {
        int mode = (int)Math.Min(rates.FirstAbove(1), rates.Places) - 1;
        double total = 0,
            busy = 0,
            speed = 0,
            weight = 1,
            floor = record is null ? 1e-20 : Limits.Negligible;
        for (int state = mode; state >= 0 && weight > floor; state--)
        {
            double own = rates.Speed(state);
            (total, busy, speed) = (total + weight, busy + (state * weight), speed + (own * weight));
            record?.Invoke(state, weight);
            weight *= own * rates.Service;
        }

        weight = 1;
        for (int state = mode + 1; state < rates.Places && weight > Vanished; state++)
        {
            double own = rates.Speed(state);
            weight *= 1 / (own * rates.Service);
            (total, busy, speed) = (total + weight, busy + (state * weight), speed + (own * weight));
            record?.Invoke(state, weight);
        }

        return new(total, busy, speed, weight > Vanished ? weight : 0);
    }

    /// <summary>What turns the weights of the free states, and those of the others, into chances.</summary>
    /// <param name="full">The weight of all the states with no free place, in a unit of their own.</param>
    /// <param name="logUnit">The logarithm of that unit over p(c − 1).</param>
    public (double Free, double Full) Scales(double full, double logUnit)
    {
        // Either side may be beyond the range of a double from the other.
        double logRatio = Math.Log(Last) + logUnit,
            ratio = Math.Abs(logUnit) < 500 ? Last * Math.Exp(logUnit) : Math.Exp(Math.Min(logRatio, 500)),
            all = Total + (ratio * full);
        return (1 / all, ratio / all);
    }

    /// <summary>Joins these to the states with no free place, whose figures are chances already.</summary>
    public SteadyTotals With(DeathRates rates, double scale, double waiting, double blocked, double abandoned, double queued) =>
        new(
            scale * Total,
            waiting,
            blocked,
            abandoned,
            (scale * Busy) + (rates.Places * (waiting + blocked)),
            (scale * Speed) + (rates.Speed(rates.Places) * (waiting + blocked)),
            queued
        );
}
