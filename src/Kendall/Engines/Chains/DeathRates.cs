using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The rates at which customers leave: μₙ = min(n, c)·μ + max(n − c, 0)·θ, where c counts the places in service. A slowdown lowers the
/// first part, but never makes it fall with n. The servers and the patience reach a chain only through these.
/// </summary>
/// <param name="Places">c.</param>
/// <param name="Service">μ.</param>
/// <param name="Abandonment">θ, or 0.</param>
/// <param name="Concurrency">The places of one server.</param>
/// <param name="Slowdown">As <see cref="QueueModel.Slowdown"/>.</param>
internal readonly record struct DeathRates(int Places, double Service, double Abandonment, int Concurrency = 1, double Slowdown = 0)
{
    public double this[double state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Speed(state) * Service) + (double.MaxNative(state - Places, 0) * Abandonment);
    }

    /// <summary>With the mean gap as the unit of time.</summary>
    public static DeathRates Of(QueueModel model) =>
        new(
            model.Places,
            model.ServiceRate / model.Arrivals.Rate,
            1 / (model.Patience * model.Arrivals.Rate) ?? 0,
            model.Concurrency,
            model.Slowdown
        );

    /// <summary>The work that is done with so many customers present, where one customer alone counts as 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Speed(double state) => Slowdown == 0 ? double.MinNative(state, Places) : SpreadSpeed((int)Math.Min(state, Places));

    /// <summary>The lowest state whose rate is above the given one; infinite if there is none.</summary>
    public double FirstAbove(double rate)
    {
        if (rate >= this[Places])
        {
            return Abandonment > 0 ? Places + Math.Floor((rate - this[Places]) / Abandonment) + 1 : double.PositiveInfinity;
        }

        int atMost = (int)Math.Floor(rate / Service),
            above = Slowdown == 0 ? atMost + 1 : Places;
        while (above - atMost > 1)
        {
            int middle = (atMost + above) / 2;
            (atMost, above) = this[middle] > rate ? (atMost, middle) : (middle, above);
        }

        return above;
    }

    /// <summary>The rates of the states above the places in service, renumbered from 1.</summary>
    public DeathRates OfQueue() => new(1, this[Places + 1], Abandonment);

    /// <summary>
    /// A number of uniformized steps after which a start at <paramref name="top"/> has reached state 0, but for the given chance.
    /// It is Chernoff's bound at 0.9 of the slowest rate, where −ln(1 − y) ≤ 2.6y.
    /// </summary>
    public double StepsToEmpty(int top, double chance)
    {
        // With s servers, 1/μₙ is at most 1/(nμ) + X/(sμ). In the queue, the sum of 1/μₙ is at most its integral.
        int served = Math.Min(top, Places);
        double inService = (1 + Math.Log(served) + (Slowdown * served * Concurrency / Places)) / Service,
            unhurried = (top - served) / this[Places],
            inQueue = Abandonment > 0 ? Elementary.LogOnePlus(Abandonment * unhurried) / Abandonment : unhurried,
            meanTime = inService + inQueue;
        return top + (this[top] * ((-Math.Log(chance) / (0.9 * Service)) + (2.6 * meanTime)));
    }

    // Customers are spread evenly, so some servers have one more than the others.
    private double SpreadSpeed(int served)
    {
        int servers = Places / Concurrency;
        (int each, int fuller) = Math.DivRem(served, servers);
        return (servers * OneServer(each)) + (fuller * (OneServer(each + 1) - OneServer(each)));
    }

    private double OneServer(int customers) => customers == 0 ? 0 : customers / (1 + (Slowdown * (customers - 1)));
}
