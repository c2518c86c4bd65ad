using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A solved queue, from which both distributions and every measure follow.</summary>
/// <param name="model">The queue.</param>
/// <param name="atArrival">π.</param>
/// <param name="low">The lowest state with any chance.</param>
/// <param name="admissions">For each n below the top, how many customers of one arrival are let in with n ahead of them, on
/// average.</param>
/// <param name="idleShare">p(0).</param>
internal sealed class SteadyState(QueueModel model, StateVector atArrival, int low, StateVector admissions, double idleShare)
{
    private readonly DeathRates rates = DeathRates.Of(model);

    /// <summary>The highest state that was allowed: the capacity, or a truncation below it.</summary>
    public required int Top { get; init; }

    /// <summary>How many customers of one arrival do not fit under the top, on average.</summary>
    public required double TurnedAway { get; init; }

    /// <summary>
    /// With batches, the least over the states of how often a batch that reaches a state leads to a visit there. An absolute error in the
    /// rows is a relative error of rare states only where this is small.
    /// </summary>
    public double LeastVisits { get; init; } = 1;

    /// <summary>The ratio by which π goes on past its last stored state, in G/M/c.</summary>
    public Discount? Tail { get; init; }

    public double AtArrival(int n) => Beyond(atArrival, n);

    /// <summary>By level crossing: μₙ·p(n) is the rate at which customers enter with n − 1 ahead of them.</summary>
    public double TimeAverage(int n) =>
        n == 0 ? idleShare
        : n > Top ? 0
        : Beyond(admissions, n - 1) / rates[n];

    /// <summary>The least state beyond which each distribution holds no more than the given mass.</summary>
    public int LastStateWithMass(double mass)
    {
        int state = Math.Min(atArrival.Top + 1, Top);
        double beyond = 0;
        if (Tail is Discount tail)
        {
            // Here p(n) = ρ·π(n − 1), so both tails beyond n are under the tail of π from n.
            beyond = AtArrival(state) / tail.U;
            if (beyond > mass)
            {
                return (int)Math.Min(state + Math.Ceiling(Math.Log(beyond / mass) / tail.Decay), int.MaxValue);
            }
        }

        while (state > 0 && (beyond += Math.Max(AtArrival(state), TimeAverage(state))) <= mass)
        {
            state--;
        }

        return state;
    }

    public StateDistribution ToDistribution() => new(AtArrival, TimeAverage, LastStateWithMass);

    /// <param name="root">σ, if the model has one. Then only the states with a free place are read.</param>
    public QueueMeasures Measures(Discount? root = null)
    {
        int places = model.Places,
            last = Math.Min(admissions.Top, Top - 1);
        double size = model.Sizes.Mean;
        double[] joining = new double[Math.Max(0, last - places + 1)];
        CompensatedSum busy = default,
            working = default,
            queued = default;
        for (int ahead = low; ahead <= last; ahead++)
        {
            double time = TimeAverage(ahead + 1);
            busy.Add(Math.Min(ahead + 1, places) * time);
            working.Add(rates.Speed(ahead + 1) * time);
            if (ahead >= places)
            {
                queued.Add((ahead + 1 - places) * time);
                joining[ahead - places] = admissions[ahead] / size;
            }
        }

        double prompt = Admitted(0, places) / size,
            waiting = Admitted(places, Top) / size;
        var byPosition = new PositionWaits(prompt, joining, model.FullRate, model.AbandonRate);
        (IWaits waits, IDelays responses) = (byPosition, byPosition.Then(model.ServiceRate));
        if (root is Discount tail)
        {
            // The share of time with a queue is ρ times the share of arrivals that waits.
            waiting = AtArrival(places) / tail.U;
            busy.Add(places * model.Load * waiting);
            working.Add(model.OfferedLoad * waiting);
            queued.Add(model.Load * waiting / tail.U);
            waits = new ExponentialWaits(waiting, prompt, model.FullRate * tail.U);
            responses = new ExponentialResponses(waiting, prompt, model.FullRate * tail.U, model.ServiceRate);
        }

        double blocked = Top == model.Capacity ? TurnedAway / size : 0,
            abandoned = model.AbandonRate * queued.Value / model.CustomerRate;
        var totals = new SteadyTotals(prompt, waiting, blocked, abandoned, busy.Value, working.Value, queued.Value);
        return totals.ToMeasures(model, waits, responses, root?.Sigma);
    }

    /// <summary>
    /// The customers of one arrival who are let in with at least <paramref name="from"/> and fewer than <paramref name="to"/> ahead of
    /// them.
    /// </summary>
    public double Admitted(int from, int to)
    {
        (int first, int last) = (Math.Max(from, low), Math.Min(Math.Min(to, Top) - 1, admissions.Top));
        return first <= last ? CompensatedSum.Of(admissions.Between(first, last)) : 0;
    }

    private double Beyond(StateVector stored, int n) =>
        n > stored.Top && Tail is Discount tail ? stored[stored.Top] * tail.Power(n - stored.Top) : stored.OrZero(n);
}
