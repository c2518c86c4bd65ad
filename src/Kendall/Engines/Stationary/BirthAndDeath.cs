using System.Runtime.InteropServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The measures of Poisson arrivals with a capacity or patience, such as Erlang A and B. The sweep's rows then reduce to one ratio for
/// each state, and arrivals find the time average.
/// </summary>
internal sealed class BirthAndDeath : SteadyMethod
{
    // The rounding of a rate compounds along the states. Past these sizes the sweep, which corrects for that, keeps more digits.
    private const int MostPlaces = 100_000,
        LongestQueue = 2_000,
        MostArrivalsInPatience = 20_000;

    private const double RescaleAbove = 1e100;

    public static BirthAndDeath Method { get; } = new();

    public override string Name => CutMethod.Method.Name;

    public override Features Knows => Features.Capacity | Features.PlainPatience | Features.Concurrency | Features.Slowdown;

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        CutMethod.Method.Distribution(model, cancellationToken);

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var rates = DeathRates.Of(model);
        var free = FreeStates.Of(rates);
        var (weights, logUnit) = FullStates(rates, model.WaitingRoom, free.Last / free.Total);
        var full = CollectionsMarshal.AsSpan(weights);
        double total = 0,
            queued = 0;
        for (int waiting = 0; waiting < full.Length; waiting++)
        {
            (total, queued) = (total + full[waiting], queued + (waiting * full[waiting]));
        }

        var (freeScale, fullScale) = free.Scales(total, logUnit);
        Spans.Scale(full, fullScale);
        bool fills = full.Length > model.WaitingRoom;
        var joining = fills ? full[..^1] : full;
        queued *= fullScale;
        var totals = free.With(rates, freeScale, CompensatedSum.Of(joining), fills ? full[^1] : 0, queued * rates.Abandonment, queued);
        var waits = new PositionWaits(totals.Prompt, joining, model.FullRate, model.AbandonRate);
        return totals.ToMeasures(model, waits, waits.Then(model.ServiceRate));
    }

    protected override bool Suits(QueueModel model) =>
        model.Places <= MostPlaces && (model.WaitingRoom <= LongestQueue || model.Patience * model.Arrivals.Rate <= MostArrivalsInPatience);

    /// <summary>The weights of 0, 1, … customers waiting, as far as they matter, and the logarithm of their unit over p(c − 1).</summary>
    private static (List<double> Weights, double LogUnit) FullStates(DeathRates rates, int? room, double lastFree)
    {
        // The queue spreads by about √(λ/θ), so the list seldom has to grow.
        double expected = Math.Min(16 + (12 / Math.Sqrt(rates.Abandonment)), LongestQueue);
        List<double> weights = new((int)Math.Min(expected, room + 1.0 ?? expected));
        double weight = 1,
            peak = 0,
            logUnit = 0,
            drain = rates[rates.Places];

        // With a capacity, the chance of reaching it is a measure of its own, however small.
        double floor = room is null ? 1e-32 : Limits.Negligible;
        for (int waiting = 0; lastFree > 0 && waiting <= (room ?? int.MaxValue); waiting++)
        {
            weight *= 1 / (drain + (waiting * rates.Abandonment));
            if (weight < floor * peak)
            {
                break;
            }

            weights.Add(weight);

            // The queue's length comes from the states with someone waiting, so those are what the rest is measured against.
            peak = waiting > 0 && weight > peak ? weight : peak;
            if (weight > RescaleAbove)
            {
                foreach (ref double earlier in CollectionsMarshal.AsSpan(weights))
                {
                    earlier = earlier < Limits.Negligible ? 0 : earlier / RescaleAbove;
                }

                (weight, peak, logUnit) = (weight / RescaleAbove, peak / RescaleAbove, logUnit + Math.Log(RescaleAbove));
            }
        }

        return (weights, logUnit);
    }
}
