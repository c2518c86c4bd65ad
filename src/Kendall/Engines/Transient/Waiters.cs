using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>What becomes of some waiting customers, as expected sums.</summary>
/// <param name="Served">Those who start service.</param>
/// <param name="Waiting">The waits of all of them.</param>
/// <param name="ServedWaiting">The waits of those who start.</param>
/// <param name="ServedSquares">The squares of those waits.</param>
internal readonly record struct Fate(double Served, double Waiting, double ServedWaiting, double ServedSquares)
{
    /// <summary>Of the waits of those who start.</summary>
    public double StandardDeviation =>
        Served > 0 ? Math.Sqrt(Math.Max(0, (ServedSquares / Served) - Math.Pow(ServedWaiting / Served, 2))) : 0;

    public static Fate operator +(Fate x, Fate y) =>
        new(x.Served + y.Served, x.Waiting + y.Waiting, x.ServedWaiting + y.ServedWaiting, x.ServedSquares + y.ServedSquares);

    public static Fate operator -(Fate x, Fate y) => x + y.Times(-1);

    public Fate Times(double factor) => new(factor * Served, factor * Waiting, factor * ServedWaiting, factor * ServedSquares);

    /// <summary>The same, where those who start had already waited so long.</summary>
    public Fate After(double time) =>
        this with
        {
            ServedWaiting = ServedWaiting + (time * Served),
            ServedSquares = ServedSquares + (time * ((2 * ServedWaiting) + (time * Served))),
        };
}

/// <summary>
/// Follows customers under exponential service by the number ahead of them, which only falls, whoever comes later and whatever the
/// count does. A customer starts when that number is below the places in service.
/// </summary>
/// <param name="floor">The weight below which a number is dropped.</param>
internal readonly struct Waiters(double floor)
{
    // A band with a higher floor could lose all its states.
    private const double HighestShareDropped = 1e-9;

    /// <summary>
    /// Their fate if the rates never changed. The customer at place k is served with chance d/(d + kθ), where d is the rate of all places,
    /// and waits k/(d + kθ) on average either way. Without servers and patience nothing becomes of them.
    /// </summary>
    public static Fate Held(Spread ahead, DeathRates rates)
    {
        if (ahead.IsEmpty || rates[rates.Places + 1.0] == 0)
        {
            return default;
        }

        double drain = rates[rates.Places];
        int first = Math.Clamp(rates.Places - ahead.Low, 0, ahead.Chances.Length),
            before = Math.Max(ahead.Low - rates.Places, 0);
        var queued = ahead.Chances.AsSpan(first);
        var fate = rates.Abandonment > 0 ? Impatient(queued, before, drain, rates.Abandonment) : Patient(queued, before, drain);
        return fate with { Served = fate.Served + Spans.Sum(ahead.Chances.AsSpan(0, first)) };
    }

    /// <summary>A time after which nobody waits who had at most so many ahead; infinite without servers and patience.</summary>
    public double DrainTime(int ahead, DeathRates rates)
    {
        double places = ahead - rates.Places + 1;
        return places <= 0
            ? 0
            : Math.Min(
                (places + Spread.Reach(places, floor) - Math.Log(floor)) / rates[rates.Places],
                -Math.Log(floor) / rates.Abandonment
            );
    }

    /// <summary>Those who still wait after some time.</summary>
    public Spread Advance(Spread ahead, DeathRates rates, double time, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        ahead = ahead.From(rates.Places);
        double drain = rates[rates.Places];
        if (ahead.IsEmpty || time <= 0 || drain + rates.Abandonment == 0)
        {
            return ahead;
        }

        if (time >= DrainTime(ahead.High, rates))
        {
            return Spread.None;
        }

        if (rates.Abandonment == 0)
        {
            return ahead.Less(Spread.OfPoisson(drain * time, floor), from: rates.Places).Trimmed(floor);
        }

        // By place in the queue, with 0 for those who have started. A customer's own patience is a factor apart.
        double mass = ahead.Mass,
            staying = mass * Math.Exp(-rates.Abandonment * time);
        if (staying < floor * ahead.Chances.Length * 16)
        {
            return Spread.None;
        }

        double share = Math.Min(floor / staying, HighestShareDropped);
        var band = new Band(new(1, drain, rates.Abandonment), share, ahead.Low - rates.Places + 1, ahead.Times(1 / mass).Chances);
        band.Advance(time, cancellationToken);
        return new Spread(band.Low + rates.Places - 1, [.. band.Chances]).From(rates.Places).Times(staying);
    }

    /// <summary>Their fate through spells of different rates.</summary>
    public Fate Follow(Spread ahead, IEnumerable<(DeathRates Rates, double Length)> spells, CancellationToken cancellationToken) =>
        Follow(ahead, spells, double.PositiveInfinity, Held, cancellationToken);

    /// <summary>Those who start within a time.</summary>
    public double Starting(
        Spread ahead,
        IEnumerable<(DeathRates Rates, double Length)> spells,
        double time,
        CancellationToken cancellationToken
    ) => Follow(ahead, spells, time, HeldServed, cancellationToken).Served;

    /// <summary>The waiting that they do within a time.</summary>
    public double Waited(
        Spread ahead,
        IEnumerable<(DeathRates Rates, double Length)> spells,
        double time,
        CancellationToken cancellationToken
    ) => Follow(ahead, spells, time, Held, cancellationToken).Waiting;

    // All stages are alike, so the wait at place k has the moments k/d and k(k + 1)/d².
    private static Fate Patient(ReadOnlySpan<double> queued, int before, double drain)
    {
        (double served, double places, double squares) = (0, 0, 0);
        double place = before;
        foreach (double count in queued)
        {
            double weighted = count * ++place;
            (served, places, squares) = (served + count, places + weighted, squares + (weighted * place));
        }

        return new(served, places / drain, places / drain, (squares + places) / drain / drain);
    }

    private static Fate Impatient(ReadOnlySpan<double> queued, int before, double drain, double abandonment)
    {
        (double served, double waiting, double servedWaiting, double squares) = (0, 0, 0, 0);
        (double mean, double variance) = (0, 0);
        for (int place = 1; place <= before + queued.Length; place++)
        {
            double stage = 1 / (drain + (place * abandonment)),
                count = place > before ? queued[place - before - 1] : 0,
                starting = count * drain * stage;
            (mean, variance) = (mean + stage, variance + (stage * stage));
            served += starting;
            waiting += count * place * stage;
            servedWaiting += starting * mean;
            squares += starting * (variance + (mean * mean));
        }

        return new(served, waiting, servedWaiting, squares);
    }

    // Without patience everyone is served in the end, which is quick to add up.
    private static Fate HeldServed(Spread ahead, DeathRates rates) =>
        rates.Abandonment == 0 ? new(ahead.Mass, 0, 0, 0) : Held(ahead, rates);

    /// <summary>
    /// What happens in a spell is what would become of them under its rates, less what would become of those left at its end.
    /// </summary>
    private Fate Follow(
        Spread ahead,
        IEnumerable<(DeathRates Rates, double Length)> spells,
        double limit,
        Func<Spread, DeathRates, Fate> held,
        CancellationToken cancellationToken
    )
    {
        Fate fate = default;

        // Far from the head and without patience, departures are one Poisson count, which is taken off only when it could matter.
        double clock = 0,
            owed = 0,
            mass = ahead.Mass;
        using var each = spells.GetEnumerator();
        for (bool hasRead = false; !ahead.IsEmpty && clock <= limit && (hasRead || each.MoveNext());)
        {
            var (rates, length) = each.Current;
            double enough = Math.Min(DrainTime(ahead.High, rates), limit - clock);
            while ((hasRead = length < enough && each.MoveNext()) && each.Current.Rates == rates)
            {
                length += each.Current.Length;
            }

            double time = Math.Min(length, limit - clock),
                departures = owed + (rates[rates.Places] * time);
            if (
                rates[rates.Places + 1.0] == 0
                || (rates.Abandonment == 0 && ahead.Low - departures - Spread.Reach(departures, floor) >= rates.Places)
            )
            {
                (fate, owed) = (fate + new Fate(0, time * mass, 0, 0), departures);
            }
            else
            {
                ahead = owed > 0 ? ahead.Less(Spread.OfPoisson(owed, floor)).Trimmed(floor) : ahead;
                var left = Advance(ahead, rates, time, cancellationToken);
                fate += held(ahead, rates).After(clock) - (left.IsEmpty ? default : held(left, rates).After(clock + time));
                (ahead, owed, mass) = (left, 0, left.Mass);
            }

            clock += length;
        }

        return fate;
    }
}
