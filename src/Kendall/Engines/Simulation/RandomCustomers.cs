using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// One stream of customers who are all alike. The arrivals begin in their time-average law, and keep their phase, or the share of a
/// gap that is left, when the rate changes.
/// </summary>
internal sealed class RandomCustomers : DrawnCustomers
{
    // Stands in for a rate of 0: nobody comes, while bursts still begin and end, and a gap keeps what is left of it.
    private const double NoRate = 1e-90;

    // Independent gaps have forgotten their start after this many times their scv, which is taken to be no more than the second.
    private const double RunIn = 20,
        MostScvOfRunIn = 500;

    // A gap that is drawn again must be longer than the part of it that has passed. After so many that are not, it stays as it is.
    private const int MostRedraws = 8;

    // An appointment is this share of the time between two late, until the period that it opens has begun and has set its rate.
    private const double Late = 1e-9;

    private readonly ArrivalLaw arrivals;
    private readonly BatchLaw? sizes;
    private readonly Shape service;
    private readonly double every;

    // These spare the commonest laws a virtual call for each customer.
    private readonly bool isPoisson,
        isServiceExponential;
    private RandomStream random;
    private PhaseSteps? steps;
    private int phase;
    private double rate,
        serviceTime;

    // Of scheduled arrivals, those who are still to come at this appointment.
    private long booked;

    // Independent gaps are added up in units of their mean, so that even ones gather no rounding.
    private double origin,
        gapsSinceOrigin,
        gap;

    public RandomCustomers(QueueModel model, long seed)
        : base(seed)
    {
        (arrivals, sizes, service, random) = (model.Arrivals, model.Batches, model.Service.Shape, new(seed));
        (every, isPoisson, isServiceExponential) = (arrivals.Every ?? 0, arrivals.IsPoisson, service.IsExponential);
        if (arrivals.IsCorrelated)
        {
            phase = new WeightedChoice(arrivals.ToPhases().TimeAverage).Next(random);
        }
        else if (arrivals.Every is null)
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

    public override double ServiceTime(int rank) => serviceTime;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Take()
    {
        if (every > 0)
        {
            return TakeBooked();
        }

        if (steps is null)
        {
            gapsSinceOrigin += gap = isPoisson ? random.Exponential() : arrivals.Shape.Draw(random);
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

    public override double Work(Customer customer) =>
        isServiceExponential ? Services.Exponential(customer.Id, serviceTime) : Services.Time(customer.Id, service, serviceTime);

    /// <summary>The <see cref="Work"/> of customers in a row, from an index on.</summary>
    public void Works(long first, Span<double> works) => Services.Times(first, service, serviceTime, works);

    public override CustomerSource Copy()
    {
        var copy = (RandomCustomers)base.Copy();
        copy.random = random.Copy();
        return copy;
    }

    public override void SetDemand(double moment, double arrivalRate, double serviceTime, IReadOnlyList<ClassDemand>? classes = null)
    {
        arrivalRate = Math.Max(arrivalRate, NoRate);
        (this.serviceTime, Drift) = (serviceTime, 1e-9 * Math.Min(serviceTime, 1 / arrivalRate));
        if (every > 0 || arrivalRate == rate)
        {
            (rate, Next) = (arrivalRate, every > 0 && Next - moment < 1e3 * Late * every ? moment : Next);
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

    public override RandomCustomers? Redrawn(double moment, double end, RandomStream stream)
    {
        var (next, left, drawn) = (Next, Math.Max((Next - moment) * rate, 0), gap);
        if (steps is null && every == 0)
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
        else if (steps is not null)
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

    public override bool CountIfFew(double end, long most, long index, RunTally prompt)
    {
        var ahead = (RandomCustomers)MemberwiseClone();
        ahead.random = random.Copy();
        long count = 0;
        while (ahead.Next < end)
        {
            count += ahead.Take();
        }

        prompt.AddPrompt(count <= most ? count : 0);
        return count <= most;
    }

    public override void SetBack(double time) => (Next, origin, gapsSinceOrigin) = (Next - time, Next - time, 0);

    // One at a time, so that each is routed by itself.
    private int TakeBooked()
    {
        booked = booked > 0 ? booked : (long)Math.Floor(Math.Round(rate * every, 9) + random.Uniform());
        bool comes = booked-- > 0;
        Next += booked > 0 ? 0 : every * (1 + Late);
        return comes ? sizes?.Draw(random) ?? 1 : 0;
    }
}
