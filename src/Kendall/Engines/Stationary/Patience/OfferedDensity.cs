using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The wait x that a Poisson arrival would have if it stayed. With H(x) the mean of min(patience, x), it finds j customers waiting and
/// is offered x with the density <code>λ·p(c − 1)·e^(−cμx)·(λH(x))ʲ/j!</code> (Movaghar). Summed over all j, that is Baccelli and
/// Hebuterne's λ·p(c − 1)·exp(λH(x) − cμx). Its logarithm is concave.
/// </summary>
internal sealed class OfferedDensity(QueueModel model)
{
    private readonly TimeLaw patience = model.PatienceLaw!;
    private readonly double mean = model.Patience!.Value,
        drain = model.FullRate,
        spare = model.FullRate * model.Slack;

    public double ArrivalRate { get; } = model.Arrivals.Rate;

    public int? Room { get; } = model.WaitingRoom;

    /// <summary>The logarithm of the Poisson chance of a count, with no large terms that cancel.</summary>
    public static double LogPoisson(int count, double mean)
    {
        if (count == 0)
        {
            return -mean;
        }

        double excess = (mean - count) / count;
        return Math.Log(Poisson.AtMode(count))
            - (count * (excess > -0.4 ? Elementary.LogRemainder(excess) : excess - Math.Log(mean / count)));
    }

    public Split Patience(double time) => patience.Shape.SplitAt(time / mean);

    /// <summary>λH − cμx, in whichever form subtracts the smaller numbers.</summary>
    public double Exponent(OfferedPoint point) =>
        point.Spared < point.Waited
            ? -((spare * point.Time) + (ArrivalRate * point.Spared))
            : (ArrivalRate * point.Waited) - (drain * point.Time);

    /// <summary>The logarithm of the density over λ·p(c − 1): of those who are let in, and of those who find the room full.</summary>
    public (double Waiting, double Blocked) LogAt(OfferedPoint point)
    {
        if (Room is not int room)
        {
            return (Exponent(point), double.NegativeInfinity);
        }

        double ahead = ArrivalRate * point.Waited;
        if (ahead <= room)
        {
            double full = LogPoisson(room, ahead),
                fits = room == 0 ? double.NegativeInfinity : Elementary.LogOnePlus(-Math.Exp(full) * RatiosFrom(room, ahead, direction: 1));
            return (Exponent(point) + fits, Exponent(point) + full);
        }

        // Here the room cuts off most of e^(λH), and what is left has no such exponent to cancel.
        double blocked = -(drain * point.Time) + (room == 0 ? 0 : LogPoisson(room, room) + room + (room * Math.Log(ahead / room)));
        return (blocked + Math.Log(room / ahead * RatiosFrom(room - 1, ahead, direction: -1)), blocked);
    }

    /// <summary>The Poisson chances from a count on, away from the mean, over the first of them.</summary>
    private static double RatiosFrom(int count, double mean, int direction)
    {
        double sum = 0;
        for (double term = 1; count >= 0 && term > 1e-18 * sum; count += direction)
        {
            sum += term;
            term *= direction > 0 ? mean / (count + 1) : count / mean;
        }

        return sum;
    }
}
