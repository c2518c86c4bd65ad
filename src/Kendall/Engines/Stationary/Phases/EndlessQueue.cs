using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The levels with every server busy, where nothing limits the queue. The wait that an arrival would have falls at rate 1, and each
/// arrival raises it by the time between two departures. It passes x upwards at the rates f·exp(Kx), where f is the flow into these levels,
/// K holds the moves of service and G·D₁, and G is the state in which the chain first comes a level down.
/// </summary>
internal sealed class EndlessQueue
{
    private readonly LevelChain chain;
    private readonly double slack;
    private readonly Block beforeFalling;

    // K and f, and the rate of arrivals when the wait is back at x, for the states that an arrival can lead to.
    private readonly Block rising;
    private readonly double[] entering,
        arriving;

    // f·(−K)⁻¹.
    private readonly double[] passing;

    /// <summary>Closes an elimination that has reached the last level with a free server.</summary>
    /// <param name="chain">The queue.</param>
    /// <param name="slack">1 − ρ, to all its digits.</param>
    /// <param name="lower">The levels below.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public EndlessQueue(LevelChain chain, double slack, LevelElimination lower, CancellationToken cancellationToken)
    {
        (this.chain, this.slack) = (chain, slack);
        int full = chain.Places;
        beforeFalling = CyclicReduction.TimeBeforeFalling(chain, cancellationToken);
        chain.Up(full - 1).AddBefore(chain.Down(full).After(beforeFalling), lower.TopRates);
        LastFree = lower.TopChances();

        Block falls = chain.Down(full + 1).After(beforeFalling),
            fallsThenArrival = chain.Up(full).After(falls);
        double[] afterArrival = SparseBlock.Of(chain.Arrivals.Arrivals).After(chain.Arrivals.TimeAverage);
        int mixes = chain.MixCount(full);
        int[] states = [.. Enumerable.Range(0, falls.Rows).Where(state => afterArrival[state / mixes] > 0)];
        double[] Kept(double[] all) => Array.ConvertAll(states, state => all[state]);
        (entering, arriving) = (Kept(chain.Up(full - 1).After(LastFree)), Kept(fallsThenArrival.RowSums()));
        rising = Among(states, chain.ServiceMoves(full).AddTo(fallsThenArrival));

        // With u the states just after an arrival in a queue that never empties, u·(−K) = cμ(1 − ρ)·h·D₁. Here h is the long-run law of
        // the chain that skips every rise of the wait.
        var withoutRises = chain.ArrivalMoves(full).AddTo(chain.Up(full).Before(falls));
        double[] skipping = new BlockInverter(cancellationToken).Stationary(withoutRises);
        double[] balance = Spans.Times(Kept(chain.Up(full).After(skipping)), Drift);
        var integral = new Reversal(rising, Kept(chain.Saturated(afterArrival)), balance).Inverse(cancellationToken);
        passing = integral(entering);
        (Time, Waiting) = (CompensatedSum.Of(passing), Spans.Dot(passing, arriving));
        Waited = Spans.Dot(integral(passing), arriving);
    }

    /// <summary>The chances of the states of the last level with a free server. The figures below are per unit of time in it.</summary>
    public double[] LastFree { get; }

    /// <summary>The time with every server busy.</summary>
    public double Time { get; }

    /// <summary>The arrivals who wait.</summary>
    public double Waiting { get; }

    /// <summary>The sum of their waits.</summary>
    public double Waited { get; }

    /// <summary>The part of <see cref="Time"/> in mixes next to those that are left out.</summary>
    public double TimeAtEdges => chain.AtEdges(chain.Places, passing);

    // cμ − λ.
    private double Drift => slack * chain.Rates[chain.Places];

    /// <summary>The waits, given the share of time in the last level with a free server.</summary>
    public WaitChain Waits(double lastFree)
    {
        double unit = Time > 0 ? 1 / Time : 0;
        var backwards = new Reversal(rising, Spans.Times(passing, unit), Spans.Times(entering, unit));
        return new([.. passing.Zip(arriving, (time, rate) => lastFree * time * rate)], backwards.Moves, backwards.Exits, Depth: 0);
    }

    /// <summary>The chances of these levels, given the share of time in the last with a free server.</summary>
    public MatrixTail Tail(double lastFree, CancellationToken cancellationToken)
    {
        // πₙ₊₁ = πₙ·R. With α the states of a queue that never empties and g the long-run law of G, α(I − R) = cμ(1 − ρ)·g·N.
        int full = chain.Places;
        var staying = CyclicReduction.Refined(chain, beforeFalling, cancellationToken);
        var ratio = chain.Up(full).Before(staying);
        double[] landing = new BlockInverter(cancellationToken).Stationary(chain.Down(full + 1).After(staying)),
            balance = Spans.Times(staying.After(landing), Drift),
            first = staying.After(chain.Up(full - 1).After(LastFree)),
            all = new Reversal(ratio, chain.Saturated(chain.Arrivals.TimeAverage), balance).Inverse(cancellationToken)(first);
        double unit = Time > 0 ? 1 / Time : 0;
        var backwards = new Reversal(ratio, Spans.Times(all, unit), Spans.Times(first, unit));
        double[] times = Spans.Times(all, lastFree);
        return new(backwards, times, [.. times.Zip(chain.Up(full).RowSums(), (time, rate) => time * rate)], cancellationToken);
    }

    private static Block Among(int[] states, Block all)
    {
        var part = new Block(states.Length, states.Length);
        for (int from = 0; from < states.Length; from++)
        {
            for (int to = 0; to < states.Length; to++)
            {
                part[from, to] = all[states[from], states[to]];
            }
        }

        return part;
    }
}
