using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>A line whose customers wait for ever, or have exponential patience.</summary>
internal sealed class PlainLine : ExactLine
{
    // From this state up, nobody is in time. It is infinite where no arrival may be skipped.
    private readonly double tooLate;

    private readonly bool splits;
    private Backlog? backlog;
    private FarPart? far;

    public PlainLine(LineRules rules, Findings findings, ExactLine? before)
        : base(rules, findings, before)
    {
        splits = rules is { Rates.Abandonment: 0, Joining: 1, Turns: 1, Capacity: int.MaxValue, Places: > 0 };
        bool skips = rules is { Watch.KeepsDelays: false, Rates.Abandonment: 0, Joining: 1, Places: > 0 };
        double departures = rules.Drain * Math.Max(rules.Watch.Within, rules.Watch.ResponseWithin ?? 0);
        tooLate = skips ? rules.Places + departures + Spread.Reach(departures, rules.Floor) : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Arrive(int index)
    {
        double time = Rules.Times[index];
        if (far is not null && !far.Lasts(time - Now))
        {
            Rejoin();
        }

        if (far is null && (backlog is not null || Band.Low > tooLate) && TrySkip(time))
        {
            return;
        }

        far?.Arrive(time - Now);
        Pause(time);
        Findings.Record(Band, far?.NearMass ?? 1);
        if (Rules.Joining == 1)
        {
            Band.Admit(Rules.Capacity);
        }
        else
        {
            Band.Admit(Rules.Capacity, Rules.Joining);
        }

        if (splits && far is null && FarPart.Pays(Band, Rules))
        {
            far = new(Band, Rules);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Pause(double moment)
    {
        CatchUp();
        Band.Advance(moment - Now);
        Now = Math.Max(Now, moment);
    }

    public override void Settle()
    {
        Rejoin();
        if (backlog is null)
        {
            base.Settle();
        }
    }

    /// <summary>
    /// While the queue is certain to be long and not full, departures are a Poisson process and the arrival is certain to be late. Its
    /// place has a known mean and variance, so the band, which grows ever wider, need not be moved until that ends.
    /// </summary>
    private bool TrySkip(double time)
    {
        if (backlog is not null && !StaysLong(time))
        {
            CatchUp();
        }

        if (backlog is null && !StaysLong(time))
        {
            return false;
        }

        backlog ??= new(Band, Now);
        double drain = Rules.Drain,
            deaths = drain * (time - backlog.Start),
            place = backlog.Mean + backlog.Arrivals - deaths - Rules.Places + 1;
        ref var skipped = ref Findings.Skipped;
        skipped.Waited++;
        skipped.Served++;
        skipped.ServedWaiting = skipped.Waiting += place / drain;
        skipped.ServedSquares += (backlog.Variance + deaths + (place * (place + 1))) / (drain * drain);
        skipped.SkippedQueue = Math.Max(skipped.SkippedQueue, place);
        backlog.Arrivals++;
        Now = time;
        return true;
    }

    private bool StaysLong(double time)
    {
        double deaths = Rules.Drain * (time - (backlog?.Start ?? Now)),
            change = (backlog?.Arrivals ?? 0) - deaths,
            reach = Spread.Reach(deaths, Rules.Floor);
        return Band.Low + change - reach > tooLate && Band.High + change + reach < Rules.Capacity;
    }

    private void Rejoin()
    {
        far?.Rejoin(Band, Findings);
        far = null;
    }

    private void CatchUp()
    {
        if (backlog is not null)
        {
            Band.Jump(backlog.Arrivals, Rules.Drain * (Now - backlog.Start));
            backlog = null;
        }
    }

    /// <summary>The arrivals that were skipped since a moment, and the number of customers at that moment.</summary>
    private sealed class Backlog
    {
        public Backlog(Band band, double start)
        {
            band.Normalize();
            var chances = band.Chances;
            double mean = 0,
                variance = 0;
            for (int index = 0; index < chances.Length; index++)
            {
                mean += index * chances[index];
            }

            for (int index = 0; index < chances.Length; index++)
            {
                variance += (index - mean) * (index - mean) * chances[index];
            }

            (Start, Mean, Variance) = (start, band.Low + mean, variance);
        }

        public double Start { get; }

        public double Mean { get; }

        public double Variance { get; }

        public int Arrivals { get; set; }
    }
}
