using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Chooses the highest state to solve for. Above the offered load, the chance of a state falls at least as fast as it would if the
/// death rate stayed at its present value, and that decay is a root like (7). Depths are in e-folds.
/// </summary>
internal static class Truncation
{
    /// <summary>Below the chance of waiting: enough for twelve digits of every measure of the queue.</summary>
    public const double MeasuresDepth = 46;

    /// <summary>Below 1: enough for twelve digits of a chance of 1e-100.</summary>
    public const double StatesDepth = 275;

    // Below 1: a queue this rare leaves even the standard deviation of the wait, a square root, under 1e-100.
    private const double NoQueueDepth = 520;

    /// <summary>The first state that lies deep enough, or the capacity. It is infinite for an overloaded queue with no limit.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="depth">How far below 1 the state must be.</param>
    /// <param name="queueDepth">How far below the chance of waiting it must be.</param>
    public static double Top(QueueModel model, double depth, double queueDepth)
    {
        var rates = DeathRates.Of(model);
        double capacity = model.Capacity ?? double.PositiveInfinity,
            start = rates.FirstAbove(model.Sizes.Mean);
        double state = start - 1,
            fallen = 0,
            queueFallen = 0,
            decay = 1e-3;
        while (state < capacity)
        {
            bool queueing = state >= model.Places;
            decay = Decay(model.Arrivals.Shape, model.Sizes, rates[state + 1], decay, tolerance: 0.01);
            double left = queueing || queueDepth == 0 ? Math.Max(depth - fallen, queueDepth - queueFallen) : double.PositiveInfinity;
            double needed = Math.Ceiling(Math.Min(left, NoQueueDepth - fallen) / decay);
            double stride = Math.Floor((state - start + 1) / 4) + 1;
            stride =
                !queueing ? Math.Min(stride, model.Places - state)
                : rates.Abandonment > 0 ? stride
                : needed;
            if (needed <= stride || state > 1e15)
            {
                return Math.Min(state + needed + model.Sizes.LargestListed, capacity);
            }

            (state, fallen, queueFallen) = (state + stride, fallen + (stride * decay), queueFallen + (queueing ? stride * decay : 0));
        }

        return capacity;
    }

    /// <summary>The x > 0 at which A*(μ(1 − e^(−x)))·E[e^(x·size)] = 1, from below.</summary>
    public static double Decay(Shape gaps, BatchLaw sizes, double rate, double guess, double tolerance)
    {
        double Balance(double x)
        {
            var transform = gaps.TransformAt(rate * Elementary.OneMinusExp(x));
            double logTransform =
                transform.Value > 0.5 ? Elementary.LogOnePlus(-transform.Complement) : Math.Log(Math.Max(transform.Value, 1e-300));
            return Math.Min(sizes.LogMoment(x) + logTransform, 1e3) / x;
        }

        return Root.Find(Balance, guess, least: 1e-13, most: 600, tolerance);
    }
}
