using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// An estimate of how far up the levels matter, for <see cref="PhaseCost"/> alone: the elimination finds its own top. Above the offered
/// load, the chance of a level falls by the e⁻ˣ at which the largest eigenvalue of D₀ + eˣ·D₁ equals what the servers drain.
/// </summary>
/// <param name="Top">The highest level that the elimination will keep.</param>
/// <param name="Queue">The longest queue that the law of the wait will follow.</param>
internal readonly record struct LevelReach(double Top, double Queue)
{
    // The logarithms of the bounds in LevelElimination and QueueSteps.
    private const double QueueDepth = 70,
        StatesDepth = 300,
        NoQueueDepth = 530;

    private const double LeastDecay = 1e-7,
        DecayStep = 1.3;

    /// <param name="model">The queue.</param>
    /// <param name="last">A level at which to stop.</param>
    public static LevelReach Of(QueueModel model, double last)
    {
        var (rates, arrivals) = (DeathRates.Of(model), model.Arrivals.ToPhases().Scaled(1 / model.Arrivals.Rate));
        double longest = LongestRemaining(model);
        double Drain(double level, double decay)
        {
            // Servers with a queue are held back by their long services. With exponential service, this is exact.
            double share = Elementary.OneMinusExp(decay),
                served = Math.Min(share / (1 + (share * (model.Service.Scv - 1) / 2)), 1 / longest);
            return level <= rates.Places
                ? rates[level] * share
                : (rates[rates.Places] * served) + ((level - rates.Places) * rates.Abandonment * share);
        }

        double start = rates.FirstAbove(1),
            level = Math.Min(start - 1, last),
            queue = Math.Max(level - rates.Places, 0),
            decay = LeastDecay,
            fallen = 0,
            queueFallen = 0;
        while (level < last && fallen < NoQueueDepth && (fallen < StatesDepth || queueFallen < QueueDepth))
        {
            bool queueing = level >= rates.Places;
            double stride = Math.Min(Math.Floor((level - start + 1) / 6) + 1, (queueing ? last : Math.Min(rates.Places, last)) - level),
                middle = level + ((stride + 1) / 2);
            while (decay > LeastDecay && level == rates.Places && !GrowsSlower(arrivals, decay, Drain(middle, decay)))
            {
                decay /= DecayStep;
            }

            while (decay < 30 && GrowsSlower(arrivals, decay * DecayStep, Drain(middle, decay * DecayStep)))
            {
                decay *= DecayStep;
            }

            queue += queueing && queueFallen < QueueDepth ? stride : 0;
            (level, fallen, queueFallen) = (level + stride, fallen + (stride * decay), queueFallen + (queueing ? stride * decay : 0));
        }

        return new(level, queue);
    }

    /// <summary>The longest mean time that a service has left from any of its phases, over its mean.</summary>
    public static double LongestRemaining(QueueModel model)
    {
        var service = model.Service.Shape.ToPhases();
        return new SubgeneratorSolver(service.Moves, service.Exits, 0).Solve([.. service.Exits.Select(_ => 1.0)]).Max();
    }

    /// <summary>Whether the largest eigenvalue of D₀ + eˣ·D₁ is under the bound: then all pivots of the difference are positive.</summary>
    private static bool GrowsSlower(ArrivalPhases arrivals, double x, double bound)
    {
        double gain = -Elementary.OneMinusExp(-x);
        double[] exits = Array.ConvertAll(arrivals.Rates, rate => bound - (gain * rate));
        double[][] rows = Array.ConvertAll(arrivals.Moves, row => row.ToArray());
        for (int phase = 0; phase < rows.Length; phase++)
        {
            Spans.AddMultiple(rows[phase], 1 + gain, arrivals.Arrivals[phase]);
        }

        for (int phase = 0; phase < rows.Length; phase++)
        {
            var onward = rows[phase].AsSpan(phase + 1);
            double pivot = exits[phase] + CompensatedSum.Of(onward);
            if (!(pivot > 0))
            {
                return false;
            }

            for (int from = phase + 1; from < rows.Length; from++)
            {
                if (rows[from][phase] > 0)
                {
                    exits[from] += rows[from][phase] / pivot * exits[phase];
                    Spans.AddMultiple(rows[from].AsSpan(phase + 1), rows[from][phase] / pivot, onward);
                }
            }
        }

        return true;
    }
}
