using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Customers who are drawn from a model's laws. The arrivals begin in their time-average law, and keep their phase, or the share of a
/// gap that is left, when the rate changes.
/// </summary>
internal sealed class RandomCustomers : CustomerSource
{
    // Stands in for a rate of 0: nobody comes, while bursts still begin and end, and a gap keeps what is left of it.
    private const double NoRate = 1e-90;

    // Independent gaps have forgotten their start after this many times their scv, which is taken to be no more than the second.
    private const double RunIn = 20,
        MostScvOfRunIn = 500;

    // A gap that is drawn again must be longer than the part of it that has passed. After so many that are not, it stays as it is.
    private const int MostRedraws = 8;

    private readonly ArrivalLaw arrivals;
    private readonly BatchLaw? sizes;
    private readonly Shape service;
    private RandomStream random;
    private PhaseSteps? steps;
    private int phase;
    private double rate;

    // Independent gaps are added up in units of their mean, so that even ones gather no rounding.
    private double origin,
        gapsSinceOrigin,
        gap;

    public RandomCustomers(QueueModel model, long seed)
        : base(seed)
    {
        (arrivals, sizes, service, random) = (model.Arrivals, model.Batches, model.Service.Shape, new(seed));
        if (arrivals.IsCorrelated)
        {
            phase = new WeightedChoice(arrivals.ToPhases().TimeAverage).Next(random);
        }
        else
        {
            double runIn = arrivals.IsPoisson ? 0 : Math.Ceiling(RunIn * Math.Clamp(arrivals.Scv, 1, MostScvOfRunIn));
            gapsSinceOrigin = -runIn * (1 + random.Uniform());
            while (gapsSinceOrigin <= 0)
            {
                gapsSinceOrigin += gap = arrivals.Shape.Draw(random);
            }
        }

        SetDemand(0, arrivals.Rate, model.Service.Mean);
    }

    /// <summary>The mean of the service times that are drawn now.</summary>
    public double ServiceTime { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Take()
    {
        if (steps is null)
        {
            gapsSinceOrigin += gap = arrivals.Shape.Draw(random);
            Next = origin + (gapsSinceOrigin / rate);
        }
        else
        {
            (phase, bool arrives) = steps.Step(phase, random);
            Next += steps.Stay(phase, random);
            if (!arrives)
            {
                return 0;
            }
        }

        return sizes?.Draw(random) ?? 1;
    }

    public override double Work(long index) => Services.Time(index, service, ServiceTime);

    public override CustomerSource Copy()
    {
        var copy = (RandomCustomers)base.Copy();
        copy.random = random.Copy();
        return copy;
    }

    /// <summary>Sets the rate of arrivals, which may be 0, and the mean service time from a moment on.</summary>
    public void SetDemand(double moment, double arrivalRate, double serviceTime)
    {
        arrivalRate = Math.Max(arrivalRate, NoRate);
        (ServiceTime, Drift) = (serviceTime, 1e-9 * Math.Min(serviceTime, 1 / arrivalRate));
        if (arrivalRate == rate)
        {
            return;
        }

        if (arrivals.IsCorrelated)
        {
            steps = new(arrivals.WithRate(arrivalRate).ToPhases());
            Next = moment + steps.Stay(phase, random);
        }
        else
        {
            gapsSinceOrigin = Math.Max(gapsSinceOrigin - ((moment - origin) * rate), 0);
            (origin, Next) = (moment, moment + (gapsSinceOrigin / arrivalRate));
        }

        rate = arrivalRate;
    }

    /// <summary>
    /// Draws the arrivals from a moment on again, given all that came before. Returns a source with that future, or null if it brings
    /// nobody before an end. Copy it before it draws any work.
    /// </summary>
    public RandomCustomers? Redrawn(double moment, double end, RandomStream stream)
    {
        var (next, left, drawn) = (Next, Math.Max((Next - moment) * rate, 0), gap);
        if (steps is null)
        {
            double passed = arrivals.IsPoisson ? 0 : gap - left;
            for (int draw = 0; draw < MostRedraws; draw++)
            {
                if (arrivals.Shape.Draw(stream) is var other && other > passed)
                {
                    (drawn, left) = (other, other - passed);
                    break;
                }
            }

            next = moment + (left / rate);
        }
        else
        {
            // A change of phase is an event too, so whether anybody comes is known only once the source has run.
            next = moment + steps.Stay(phase, stream);
        }

        if (next >= end)
        {
            return null;
        }

        var copy = (RandomCustomers)MemberwiseClone();
        (copy.random, copy.origin, copy.gapsSinceOrigin, copy.gap, copy.Next) = (stream.Split(), moment, left, drawn, next);
        return copy;
    }

    /// <summary>The customers who are still to come before a moment. The source stays as it is.</summary>
    public long CountBefore(double end)
    {
        var ahead = (RandomCustomers)MemberwiseClone();
        ahead.random = random.Copy();
        long count = 0;
        while (ahead.Next < end)
        {
            count += ahead.Take();
        }

        return count;
    }

    /// <summary>Sets the clock to 0 at its next event.</summary>
    public void RestartClock() => (Next, origin, gapsSinceOrigin) = (0, 0, 0);
}
