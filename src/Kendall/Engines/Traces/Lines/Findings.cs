using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The sum of the distributions that arrivals find. A wait depends only on the place at which it starts, so every measure follows from
/// that one sum, and from what timeouts have changed since. It adds up over lines, and over parts of a trace.
/// </summary>
internal sealed class Findings(LineRules rules)
{
    /// <summary>The sums of the arrivals that were not recorded state by state.</summary>
    public Tally Skipped;

    public TimeoutSums Timeouts;

    private double[] found = [];

    public int Taken { get; set; }

    /// <summary>The most customers that any arrival has found.</summary>
    public int Highest { get; private set; }

    /// <summary>Whether every arrival is in <see cref="Admitted"/>.</summary>
    public bool IsComplete => Skipped.Waited == 0;

    public double Waited => CompensatedSum.Of(Between(rules.Places, rules.Capacity)) + Skipped.Waited;

    public double Blocked => CompensatedSum.Of(Between(rules.Capacity, int.MaxValue));

    /// <summary>The expected arrivals who were let in, by the number that they found.</summary>
    public Spread Admitted => new Spread(0, [.. Between(0, rules.Capacity)]).Trimmed(double.Epsilon);

    /// <summary>The time in service, if the count stays and there is no timeout.</summary>
    public double Work => WithWork(Skipped.Plus(Waiters.Held(Admitted, rules.Rates))).Work;

    /// <summary>The sums, if the count stays. With a timeout they are right only once the line has emptied.</summary>
    public Tally Tally
    {
        get
        {
            var tally = Skipped.Plus(Waiters.Held(Admitted, rules.Rates)) with { Waited = Waited, Blocked = Blocked };
            if (rules.Timeout is not null)
            {
                return Ignoring(WithWork(Timeouts.Amend(tally, rules)), _ => 0);
            }

            if (rules.Places > 0 && Taken > 0)
            {
                var waits = Waits();
                tally.InTime = Taken * waits.Within(rules.Watch.Within, default);
                tally.FinishedInTime = rules.Watch.ResponseWithin is double time
                    ? Taken * waits.Then(rules.Rates.Service).Within(time, default)
                    : 0;
            }

            tally.Abandoned = tally.Waiting * rules.Rates.Abandonment;
            return Ignoring(WithWork(tally), time => rules.Places > 0 && Taken > 0 ? Taken * Waits().GivenUp(time, default) : 0);
        }
    }

    /// <summary>Adds those whom the service level leaves out, given how many give up before a finite time.</summary>
    public Tally Ignoring(Tally tally, Func<double, double?> givenUp) =>
        tally with
        {
            Ignored =
                rules.IgnoredUnder == 0 ? null : double.IsInfinity(rules.IgnoredUnder) ? tally.Abandoned : givenUp(rules.IgnoredUnder),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Band band, double weight)
    {
        Cover(band.High);
        var chances = band.Chances;
        Spans.AddMultiple(found.AsSpan(band.Low, chances.Length), weight, chances);
    }

    /// <summary>Adds to what arrivals have found.</summary>
    public void Add(Spread states)
    {
        Cover(states.High);
        Spans.AddMultiple(found.AsSpan(states.Low, states.Chances.Length), 1, states.Chances);
    }

    public void Add(Findings other)
    {
        Add(new Spread(0, [.. other.Between(0, int.MaxValue)]));
        (Taken, Skipped, Timeouts) = (Taken + other.Taken, Skipped + other.Skipped, Timeouts + other.Timeouts);
    }

    /// <summary>The law of the wait, if there is no timeout and nobody was skipped.</summary>
    public PositionWaits Waits()
    {
        double[] joining = [.. Between(rules.Places, rules.Capacity)];
        Spans.Scale(joining, 1.0 / Taken);
        return new(CompensatedSum.Of(Between(0, rules.Places)) / Taken, joining, rules.Drain, rules.Rates.Abandonment);
    }

    /// <summary>
    /// Adds the time in service. Each step up from n − 1 is undone by one step down from n, which takes 1/μₙ of time in that state. So
    /// with a slowdown, one who is served after finding n − 1 adds min(n, c)/μₙ to the time for which places are taken.
    /// </summary>
    public Tally WithWork(Tally tally)
    {
        var rates = rules.Rates;
        if (rates.Slowdown == 0)
        {
            return tally with { Work = tally.Served / rates.Service };
        }

        var prompt = Admitted.Below(rates.Places);
        double atOnce = prompt.Sum(ahead => (ahead + 1) / rates[ahead + 1]);
        return tally with { Work = atOnce + (Math.Max(tally.Served - prompt.Mass, 0) * rates.Places / rules.Drain) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(int state)
    {
        Highest = Math.Max(Highest, state);
        if (Highest >= found.Length)
        {
            Grow();
        }
    }

    private void Grow()
    {
        if (Highest - rules.Places > Limits.States)
        {
            throw RefusalException.TooLarge(
                Subject.Servers,
                $"With these servers the queue passes {Limits.States:N0} customers, which is the limit. Give more servers."
            );
        }

        Array.Resize(ref found, Math.Min((2 * Highest) + 64, rules.Places + Limits.States + 1));
    }

    private ReadOnlySpan<double> Between(int from, int to) =>
        found.AsSpan(0, Math.Min(Math.Min(to, Highest + 1), found.Length)) is var states && from < states.Length ? states[from..] : [];
}
