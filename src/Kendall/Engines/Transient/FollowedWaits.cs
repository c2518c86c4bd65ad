namespace Kendall.Engines;

/// <summary>Some of a period's arrivals, who come at one moment.</summary>
/// <param name="Left">The time from then to the period's end.</param>
/// <param name="Found">Those who are let in, by the number that they find, as shares of all the period's arrivals.</param>
internal readonly record struct Arriving(double Left, Spread Found);

/// <summary>Which of a period's last arrivals are wanted.</summary>
/// <param name="Cuts">Times left, falling from the earliest to 0. Between two of them, a customer's fate is smooth in its moment.</param>
/// <param name="Pace">The fastest rate of events after the period, which bounds how smooth.</param>
/// <param name="Below">Those who find this many or more do not matter.</param>
internal readonly record struct Latest(double[] Cuts, double Pace, int Below);

/// <summary>A period under exponential service, as far as the waits of its arrivals depend on it.</summary>
internal interface IExactPeriod
{
    double Length { get; }

    DeathRates Rates { get; }

    double Floor { get; }

    /// <summary>All who are let in, by the number that they find, as shares of all arrivals.</summary>
    Spread Found { get; }

    /// <summary>The most customers that one who is still waiting at the period's end can have found.</summary>
    int Highest { get; }

    DeathRates RatesIn(Spell spell);

    /// <summary>In the order of time: the arrivals of a log, or the nodes of a quadrature.</summary>
    IEnumerable<Arriving> Arrivals(Latest latest, CancellationToken cancellationToken);
}

/// <summary>
/// The waits of a period's arrivals through the later periods' true counts. They are the waits that its own count would give, corrected
/// for those who are still waiting when it ends.
/// </summary>
internal sealed class FollowedWaits(IExactPeriod period, Outlook later) : Delays, IWaits
{
    private readonly Waiters waiters = new(period.Floor);
    private readonly DeathRates rates = period.Rates;
    private Fate? fate;

    public double StandardDeviation => Sums(default).StandardDeviation;

    public IEnumerable<(DeathRates Rates, double Length)> Spells => later.Spells().Select(spell => (period.RatesIn(spell), spell.Length));

    protected override double Prompt => period.Found.Below(rates.Places).Mass;

    protected override double Delayed => Math.Max(Sums(default).Served - Prompt, 0);

    protected override double Typical => Math.Max(Sums(default).ServedWaiting / Delayed, 1e-9 * period.Length);

    private double DrainTime => waiters.DrainTime(period.Highest, rates);

    /// <summary>Whether any rate changes while an arrival may still be waiting, and has waited no longer than the given time.</summary>
    public bool CrossAChange(double time)
    {
        double span = Math.Min(time, DrainTime);
        using var spells = Spells.GetEnumerator();
        for (double clock = 0; clock < span && spells.MoveNext(); clock += spells.Current.Length)
        {
            if (spells.Current.Rates != rates)
            {
                return true;
            }
        }

        return false;
    }

    public override double Within(double time, CancellationToken cancellationToken)
    {
        double level = HeldWithin(time, cancellationToken);
        if (time == 0 || !CrossAChange(time))
        {
            return level;
        }

        var crossing = Spread.None;
        foreach (var (left, found) in period.Arrivals(WhoseTimeCrosses(time), cancellationToken))
        {
            level += waiters.Starting(found, Spells.Prepend((rates, left)), time, cancellationToken);
            crossing = crossing.Plus(1, found);
        }

        level -= waiters.Starting(crossing, [(rates, double.PositiveInfinity)], time, cancellationToken);
        return Math.Clamp(level, 0, 1);
    }

    /// <summary>They are θ times the waiting that is done up to that time.</summary>
    public double? GivenUp(double time, CancellationToken cancellationToken)
    {
        var (waited, held) = (0.0, period.Found);
        foreach (var (left, found) in CrossAChange(time) ? period.Arrivals(WhoseTimeCrosses(time), cancellationToken) : [])
        {
            waited += waiters.Waited(found, Spells.Prepend((rates, left)), time, cancellationToken);
            held = held.Plus(-1, found);
        }

        return rates.Abandonment * (waited + waiters.Waited(held.NotNegative(), [(rates, double.PositiveInfinity)], time,
            cancellationToken));
    }

    public override double Beyond(double time, CancellationToken cancellationToken) =>
        Sums(cancellationToken).Served - Within(time, cancellationToken);

    double IDelays.Percentile(double share, CancellationToken cancellationToken) =>
        Sums(cancellationToken).Served > 0 ? Percentile(share, cancellationToken) : 0;

    /// <summary>The sums over all who are let in, as shares of the arrivals.</summary>
    public Fate Sums(CancellationToken cancellationToken) =>
        fate ??= Waiters.Held(period.Found, rates) + Change(Detail.Everything, cancellationToken);

    private double HeldWithin(double time, CancellationToken cancellationToken)
    {
        if (rates.Places == 0 || time == 0)
        {
            return Prompt;
        }

        var joining = new Spread(rates.Places, [0]).Plus(1, period.Found.From(rates.Places));
        return new PositionWaits(Prompt, joining.Chances, rates[rates.Places], rates.Abandonment).Within(time, cancellationToken);
    }

    private Latest WhoseTimeCrosses(double time)
    {
        int high = period.Highest,
            places = rates.Places;
        double earliest = Math.Min(Math.Min(time, DrainTime), period.Length),
            pace = rates[high + 1.0],
            clock = 0,
            drained = 0;
        List<double> cuts = [earliest];
        foreach (var (own, length) in Spells)
        {
            (places, pace) = (Math.Max(places, own.Places), Math.Max(pace, own[high + 1.0]));
            (clock, drained) = (clock + length, drained + (length / waiters.DrainTime(high, own)));
            if (clock >= time || drained >= 2)
            {
                break;
            }

            if (time - clock < earliest)
            {
                cuts.Add(time - clock);
            }
        }

        double hopeless = places + (pace * time) + Spread.Reach(pace * time, period.Floor);
        return new([.. cuts.OrderDescending(), 0], pace, (int)Math.Min(hopeless, high + 1.0));
    }

    /// <summary>
    /// What the later counts add to the sums. It gathers those who still wait at the period's end three times: weighted by 1, by the time
    /// that they have waited by then, and by its square. What follows is linear in each, and the means need only the first.
    /// </summary>
    public Fate Change(Detail detail, CancellationToken cancellationToken)
    {
        if (!CrossAChange(double.PositiveInfinity))
        {
            return default;
        }

        bool isStalled = rates[rates.Places + 1.0] == 0;
        int powers = detail == Detail.Everything || isStalled ? 3 : 1;
        double before = Math.Min(DrainTime, period.Length);
        Spread[] gathered = [Spread.None, Spread.None, Spread.None];
        var latest = new Latest([before, 0], rates[period.Highest + 1.0], int.MaxValue);
        foreach (var (left, found) in period.Arrivals(latest, cancellationToken).Append(new(0, Spread.None)))
        {
            for (int power = 0; power < powers; power++)
            {
                gathered[power] = waiters
                    .Advance(gathered[power], rates, before - left, cancellationToken)
                    .Plus(Math.Pow(left / period.Length, power), found.From(rates.Places));
            }

            before = left;
        }

        Fate[] change = Array.ConvertAll(gathered, ahead => waiters.Follow(ahead, Spells, cancellationToken) - Waiters.Held(ahead, rates));
        double unit = period.Length,
            stalled = isStalled ? unit * gathered[1].Mass : 0;
        return change[0]
            + new Fate(0, stalled, unit * change[1].Served, unit * ((2 * change[1].ServedWaiting) + (unit * change[2].Served)));
    }
}
