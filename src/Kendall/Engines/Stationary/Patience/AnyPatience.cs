using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Poisson arrivals and exponential service with any law of patience, from the density of the <see cref="OfferedWait"/>.</summary>
internal sealed class AnyPatience : SteadyMethod
{
    // Each corner of the law needs panels of its own.
    private const int MostCorners = 5_000;

    public static AnyPatience Method { get; } = new();

    public override string Name => "the integral over the patience";

    public override Features Knows => Features.Patience | Features.Capacity | Features.Concurrency | Features.Slowdown;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var rates = DeathRates.Of(model);
        var free = FreeStates.Of(rates);

        // A plain timeout needs the panels only for the law of the wait, if that is ever asked for.
        var offered = model is { PatienceLaw.Shape: DeterministicShape, Capacity: null } ? null : new OfferedWait(model, cancellationToken);
        var sums = offered?.Sums ?? TimeoutSums(model);
        var (freeScale, scale) = free.Scales(sums.Waiting + sums.Blocked, sums.LogUnit);
        double queued = model.Arrivals.Rate * scale * sums.Waited;
        var totals = free.With(rates, freeScale, scale * sums.Waiting, scale * sums.Blocked, scale * sums.Abandoned, queued);
        var waits = new ServedWaits(model, offered, totals.Prompt, scale * sums.Served, scale * sums.Waiting, sums.Waited / sums.Waiting);
        return totals.ToMeasures(model, waits, waits.Responses);
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        var offered = new OfferedWait(model, cancellationToken, forEveryState: true);
        double[] full = offered.ByQueueLength(cancellationToken);
        Dictionary<int, double> below = [];
        var free = FreeStates.Of(DeathRates.Of(model), (state, weight) => below[state] = weight);
        var (freeScale, scale) = free.Scales(CompensatedSum.Of(full), offered.Sums.LogUnit);
        double Chance(int n) =>
            n < model.Places ? freeScale * below.GetValueOrDefault(n) : scale * full.ElementAtOrDefault(n - model.Places);
        int LastWithMass(double mass)
        {
            int state = scale > 0 ? model.Places + full.Length - 1 : below.Keys.Max();
            for (double beyond = Chance(state); state > 0 && beyond <= mass; beyond += Chance(state))
            {
                state--;
            }

            return state;
        }

        return new(Chance, Chance, LastWithMass);
    }

    protected override bool Suits(QueueModel model) => model.PatienceLaw?.Shape.Corners.Length <= MostCorners;

    /// <summary>Up to the timeout T the density is λ·e^(−δx), with δ = cμ − λ, and from there it falls at the rate cμ.</summary>
    private static OfferedSums TimeoutSums(QueueModel model)
    {
        double timeout = model.Patience!.Value,
            arrivals = model.Arrivals.Rate * timeout,
            decay = model.FullRate * model.Slack * timeout,
            size = Math.Abs(decay);

        // The integrals of e^(−size·y) over y from 0 to 1, and of (1 − y) and y times that. The first has a 0/0 at λ = cμ.
        double mass = size < 1e-30 ? 1 : Elementary.OneMinusExp(size) / size,
            early = size < 1e-30 ? 0.5 : Elementary.ExpRemainder(size) / size / size,
            late = size < 1 ? mass - early : (mass - Math.Exp(-size)) / size;

        // In overload the density rises, and is measured from its value at the timeout.
        double abandoned = model.Load * Math.Exp(-Math.Max(decay, 0));
        return new(arrivals * mass, abandoned, 0, timeout * ((arrivals * (decay >= 0 ? late : early)) + abandoned), Math.Max(-decay, 0));
    }
}
