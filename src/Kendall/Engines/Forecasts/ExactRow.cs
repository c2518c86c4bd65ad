using System.Collections.Concurrent;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A queue's exact passage through one row, at one factor on the volume.</summary>
internal sealed class ExactRow : IExactPeriod
{
    // The most events that one Gauss-Legendre rule spans.
    private const double WidestPanel = 4096;

    // The most that a subtraction may take away, in multiples of what it leaves.
    private const double MostSubtracted = 16;

    private static readonly ConcurrentDictionary<int, Quadrature> Rules = [];

    private readonly ForecastTimeline timeline;
    private readonly RowChain chain;
    private readonly Spread[] before;

    // The queue when the service level's time is all that is left of the row, since those who come later may meet the next count.
    private readonly (double Left, Spread[] Present) mark;

    public ExactRow(
        ForecastTimeline timeline,
        RowChain chain,
        Spread[] before,
        double length,
        Detail detail,
        CancellationToken cancellationToken
    )
    {
        (this.timeline, this.chain, this.before, Length) = (timeline, chain, before, length);
        double left = Math.Min(timeline.Watch.Within, length);

        // A layer of waiting customers would rule out the shortcuts.
        bool follows = detail != Detail.Shares,
            subtracts = follows && chain.HasShortcut(new Flow(before).High, length) && CanSubtract();
        var flow = chain.Run(new(before, follows && !subtracts ? Spread.None : null), length - left, cancellationToken);
        mark = (left, flow.Present);
        flow = chain.Run(flow, left, cancellationToken);
        Flow = subtracts ? WithWaiting(flow, cancellationToken) : flow;
        var finding = chain.Finding(Flow.Stayed);
        (Found, Blocked) = (finding.Below(chain.Capacity), finding.From(chain.Capacity).Mass);
    }

    public Flow Flow { get; }

    public double Length { get; }

    public DeathRates Rates => chain.Rates;

    public double Floor => chain.Floor;

    public Spread Found { get; }

    public double Blocked { get; }

    public int Highest => Found.High;

    public DeathRates RatesIn(Spell spell) => timeline.Rates(spell.Period, spell.Servers);

    /// <summary>The mean over the row's time of a function of the number present.</summary>
    public double TimeAverage(Func<int, double> value) => Flow.Stayed.Sum(phase => phase.Sum(value)) / Length;

    public IEnumerable<Arriving> Arrivals(Latest latest, CancellationToken cancellationToken)
    {
        var (left, present) = latest.Cuts[0] <= mark.Left ? mark : (Length, before);

        // The states that cannot come down to those that matter are left out.
        double departures = Rates[Highest + 1.0] * left,
            pace = chain.Pace(Highest) + latest.Pace;
        int top = (int)Math.Min(latest.Below + departures + Spread.Reach(departures, Floor), int.MaxValue);
        present = chain.Run(new(Array.ConvertAll(present, phase => phase.Below(top))), left - latest.Cuts[0], cancellationToken).Present;
        (int first, int end) = (Math.Max(Rates.Places, Found.Low), Math.Min(Math.Min(latest.Below, chain.Capacity), Highest + 1));
        if (first >= end || Array.TrueForAll(present, phase => phase.IsEmpty))
        {
            yield break;
        }

        foreach (var (from, to) in latest.Cuts.Zip(latest.Cuts.Skip(1)))
        {
            int panels = (int)Math.Ceiling((from - to) * pace / WidestPanel);
            double width = (from - to) / panels;
            for (int panel = 0; panel < panels; panel++)
            {
                // Over L events, a mixture of Poisson chances is a polynomial of degree √(L·ln(1/ε)) but for ε. Gauss's rule takes half as
                // many nodes.
                var rule = Rules.GetOrAdd(
                    4 + (int)(0.35 * Math.Sqrt(-Math.Log(Math.Max(Floor, 1e-17)) * width * pace)),
                    Quadrature.GaussLegendre
                );
                var sampling = new Sampling(
                    Spans.Times(rule.Nodes, width),
                    Array.ConvertAll(rule.Nodes, _ => new Spread(first, new double[end - first]))
                );
                present = chain.Sample(present, width, sampling, cancellationToken);
                for (int node = 0; node < rule.Nodes.Length; node++)
                {
                    Spans.Scale(sampling.Found[node].Chances, rule.Weights[node] * width);
                    yield return new(from - (panel * width) - sampling.Times[node], sampling.Found[node].Trimmed(Floor));
                }
            }
        }
    }

    /// <summary>Whether <see cref="WithWaiting"/> keeps its digits, which it does unless the row's own arrivals are few.</summary>
    private bool CanSubtract() =>
        chain.Capacity == int.MaxValue
        && Rates.Places > 0
        && MostSubtracted * chain.Arrivals.Rate >= Math.Max(Rates[Rates.Places], (new Flow(before).High - Rates.Places) / Length);

    /// <summary>The row's arrivals who wait are all who wait, less those who have done so since its start.</summary>
    private Flow WithWaiting(Flow flow, CancellationToken cancellationToken)
    {
        Spread Queued(Spread[] phases) => phases.Aggregate((sum, phase) => sum.Plus(1, phase)).Above(Rates.Places);
        var earlier = Queued(before);
        var left = new Waiters(Floor).Advance(earlier, Rates, Length, cancellationToken);
        double volume = chain.Arrivals.Rate * Length,
            earlierWaited = Waiters.Held(earlier, Rates).Waiting - Waiters.Held(left, Rates).Waiting;
        return flow with
        {
            Waiting = Queued(flow.Present).Plus(-1, left).Times(1 / volume).NotNegative().Trimmed(chain.WaitingFloor),
            Waited = Math.Max(Queued(flow.Stayed).Mass - earlierWaited, 0) / volume,
        };
    }
}
