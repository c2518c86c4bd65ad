using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The steady state of a line with exponential times, whose tries come at a rate that depends on the state. Whoever joins it is served in
/// order, so its wait follows from what it finds.
/// </summary>
/// <param name="First">The lowest number present that matters.</param>
/// <param name="Time">The share of time with each number from there on.</param>
/// <param name="Tries">The rate of tries that find each number.</param>
internal sealed record SeenStates(int First, double[] Time, double[] Tries)
{
    public double Rate { get; } = CompensatedSum.Of(Tries);

    public StateDistribution Distribution()
    {
        int Last(double mass)
        {
            int last = Time.Length - 1;
            for (double beyond = 0; last > 0 && (beyond += Math.Max(Time[last], Tries[last] / Rate)) <= mass;)
            {
                last--;
            }

            return First + last;
        }

        return new(n => Tries.ElementAtOrDefault(n - First) / Rate, n => Time.ElementAtOrDefault(n - First), Last);
    }

    public QueueMeasures Measures(QueueModel model)
    {
        var open = model with { Arrivals = ArrivalLaw.Exponential(Rate), Retry = null };
        var (rates, places, capacity) = (DeathRates.Of(open), model.Places, model.Capacity ?? int.MaxValue);
        int skipped = Math.Max(Math.Min(First, capacity - 1) - places, 0);
        double[] joining = new double[Math.Max(Math.Min(First + Time.Length, capacity) - places - skipped, 0)];
        CompensatedSum prompt = default,
            busy = default,
            speed = default,
            queued = default;
        for (int at = 0, present = First; at < Time.Length; at++, present++)
        {
            busy.Add(Math.Min(present, places) * Time[at]);
            speed.Add(rates.Speed(present) * Time[at]);
            queued.Add(Math.Max(present - places, 0) * Time[at]);
            prompt.Add(present < places ? Tries[at] / Rate : 0);
            if (present >= places && present < capacity)
            {
                joining[present - places - skipped] = Tries[at] / Rate;
            }
        }

        double blocked = Tries.ElementAtOrDefault(capacity - First) / Rate,
            abandoned = queued.Value * model.AbandonRate / Rate;
        SteadyTotals totals = new(prompt.Value, CompensatedSum.Of(joining), blocked, abandoned, busy.Value, speed.Value, queued.Value);
        var waits = new PositionWaits(totals.Prompt, joining, model.FullRate, model.AbandonRate, skipped);
        return totals.ToMeasures(open, waits, waits.Then(model.ServiceRate));
    }
}
