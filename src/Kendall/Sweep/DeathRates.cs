namespace Kendall.Sweep;

/// <summary>
/// The rates at which customers leave: μₙ = min(n, c)·μ + max(n − c, 0)·θ, with the mean gap as the unit of time.
/// Capacity, patience and the number of servers reach the sweep only through these.
/// </summary>
/// <param name="Servers">c.</param>
/// <param name="Service">μ.</param>
/// <param name="Abandonment">θ, or 0.</param>
internal readonly record struct DeathRates(int Servers, double Service, double Abandonment)
{
    public double this[double state] => (Math.Min(state, Servers) * Service) + (Math.Max(state - Servers, 0) * Abandonment);

    public static DeathRates Of(QueueModel model) =>
        new(model.Servers, model.ServiceRate / model.Arrivals.Rate, 1 / (model.Patience * model.Arrivals.Rate) ?? 0);

    /// <summary>The lowest state whose rate is above the given one; infinite if there is none.</summary>
    public double FirstAbove(double rate) =>
        rate < this[Servers] ? Math.Floor(rate / Service) + 1
        : Abandonment > 0 ? Servers + Math.Floor((rate - this[Servers]) / Abandonment) + 1
        : double.PositiveInfinity;

    /// <summary>The rates of the states above the servers, renumbered from 1.</summary>
    public DeathRates OfQueue() => new(1, this[Servers + 1], Abandonment);

    /// <summary>
    /// A number of uniformized steps after which a start at <paramref name="top"/> has reached state 0, but for the given chance.
    /// It is Chernoff's bound at 0.9 of the slowest rate, where −ln(1 − y) ≤ 2.6y.
    /// </summary>
    public double StepsToEmpty(int top, double chance)
    {
        double meanTime = ((1 + Math.Log(Math.Min(top, Servers))) / Service) + (Math.Max(top - Servers, 0) / this[Servers]);
        return top + (this[top] * ((-Math.Log(chance) / (0.9 * Service)) + (2.6 * meanTime)));
    }
}
