using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Where a stretch of a row has taken a queue.</summary>
/// <param name="Present">For each phase of the arrivals, the chance of each number of customers.</param>
/// <param name="Waiting">The row's arrivals who have not yet started, by the number ahead; null if they are not followed.</param>
internal sealed record Flow(Spread[] Present, Spread? Waiting = null)
{
    /// <summary>The integral of <see cref="Present"/> over the row so far.</summary>
    public Spread[] Stayed { get; init; } = Array.ConvertAll(Present, _ => Spread.None);

    /// <summary>The integral of the mass of <see cref="Waiting"/>.</summary>
    public double Waited { get; init; }

    public int High => Math.Max(Present.Max(phase => phase.High), Waiting?.High ?? 0);
}

/// <summary>Moments within a piece at which to look at what arrivals find.</summary>
/// <param name="Times">Since the start of the piece.</param>
/// <param name="Found">For each, takes the rate of arrivals that find each number in its range, as a share of all the row's.</param>
internal sealed record Sampling(double[] Times, Spread[] Found);

/// <summary>
/// The queue inside one row: a birth-and-death chain with fixed rates, with one layer for each phase of the arrivals. It is carried
/// through time in pieces, over the states that are above a floor: by Chebyshev's series or <see cref="PadeSteps"/> where that keeps its
/// digits, and otherwise by uniformization.
/// </summary>
/// <param name="rates">Those at which customers leave.</param>
/// <param name="arrivals">The arrivals, at a rate that is never quite 0.</param>
/// <param name="capacity">An arrival that finds so many is turned away.</param>
/// <param name="length">That of the row.</param>
/// <param name="floor">The chance below which a state is dropped.</param>
internal sealed class RowChain(DeathRates rates, ArrivalPhases arrivals, int capacity, double length, double floor)
{
    /// <summary>The steps of a piece on average. Its Poisson tail adds a tenth.</summary>
    public const double LongestPiece = 8192;

    // With fewer events than this, Chebyshev's series is little shorter than Poisson's. Below the floor, a shortcut's rounding could show.
    private const double FewestForChebyshev = 200,
        DeepestForShortcut = 1e-24;

    private readonly double peak = arrivals.Rates.Max(),
        fastest = arrivals.Moves.Zip(arrivals.Rates, (moves, rate) => moves.Sum() + rate).Max();

    public DeathRates Rates => rates;

    public ArrivalPhases Arrivals => arrivals;

    public int Capacity => capacity;

    public double Floor => floor;

    /// <summary>Those who wait are counted as shares of the whole row's arrivals, so in a long row they are few.</summary>
    public double WaitingFloor => floor / Math.Max(1, fastest * length / LongestPiece);

    /// <summary>The share of the row's arrivals that comes in one unit of time, in each phase.</summary>
    public double[] Shares { get; } = arrivals.Count == 1 ? [1 / length] : Spans.Times(arrivals.Rates, 1 / (arrivals.Rate * length));

    /// <summary>The rate at which each phase ends, with or without an arrival.</summary>
    public double[] Leaving { get; } = [.. arrivals.Moves.Select((row, phase) => row.Sum() + arrivals.Rates[phase])];

    /// <summary>A rate that no state up to this one is left at, by the queue or by one who waits in it.</summary>
    public double Pace(int state) => fastest + rates[state + 1.0];

    /// <summary>The arrivals that some time in each phase brings, by the number that they find, as shares of all the row's.</summary>
    public Spread Finding(Spread[] stayed)
    {
        var found = Spread.None;
        for (int phase = 0; phase < stayed.Length; phase++)
        {
            found = found.Plus(Shares[phase], stayed[phase]);
        }

        return found;
    }

    /// <summary>Whether there is a shorter way than uniformization that is worth a try, from a queue that reaches so high.</summary>
    public bool HasShortcut(int state, double time) => SuitsChebyshev(state, time) || SuitsPade(state, time);

    public Flow Run(Flow flow, double time, CancellationToken cancellationToken)
    {
        if (
            flow.Waiting is null
            && SuitsPade(flow.High, time)
            && Array.Exists(flow.Present, phase => !phase.IsEmpty)
            && PadeSteps.Run(this, flow, time, cancellationToken) is { } carried
        )
        {
            return carried;
        }

        while (time > 0 && Array.Exists(flow.Present, phase => !phase.IsEmpty))
        {
            int high = flow.High;
            double piece = Math.Min(time, LongestPiece / Pace(high));
            int ceiling = Ceiling(high, piece);
            piece = Math.Min(piece, 2 * LongestPiece / Pace(ceiling));
            var before = flow;
            Flow? Carry(bool byChebyshev)
            {
                using var steps = new ChainSteps(this, before, ceiling, piece, byChebyshev);
                return steps.Run(null, cancellationToken);
            }

            flow = (before.Waiting is null && SuitsChebyshev(ceiling, piece) ? Carry(byChebyshev: true) : null)
                ?? Carry(byChebyshev: false)!;
            time -= piece;
            if (time > 0 && HasSettled(before, flow))
            {
                return flow with
                {
                    Stayed = [.. flow.Stayed.Zip(flow.Present, (stayed, present) => stayed.Plus(time, present))],
                    Waited = flow.Waited + (time * flow.Waiting?.Mass ?? 0),
                };
            }
        }

        return flow;
    }

    /// <summary>As <see cref="Run"/>, in one piece, which must be short.</summary>
    public Spread[] Sample(Spread[] present, double time, Sampling sampling, CancellationToken cancellationToken)
    {
        var flow = new Flow(present);
        using var steps = new ChainSteps(this, flow, Ceiling(flow.High, time), time);
        return steps.Run(sampling, cancellationToken)!.Present;
    }

    // The series needs the real eigenvalues of a single layer.
    private bool SuitsChebyshev(int state, double time) =>
        arrivals.Count == 1 && floor >= DeepestForShortcut && Pace(state) * time >= FewestForChebyshev;

    private bool SuitsPade(int state, double time) =>
        arrivals.Count > 1 && floor >= DeepestForShortcut && PadeSteps.Suits(this, Pace(state) * time);

    private bool HasSettled(Flow before, Flow after)
    {
        double noise = Math.Max(1e-13, 100 * floor);
        return before.Present.Zip(after.Present, (x, y) => x.DistanceTo(y)).Sum() < noise
            && (after.Waiting is not { } waiting || waiting.DistanceTo(before.Waiting!.Value) < (10 * noise * waiting.Mass) + WaitingFloor);
    }

    /// <summary>A state that the queue cannot pass in this time, either for want of arrivals or because so many would leave.</summary>
    private int Ceiling(int high, double time)
    {
        int ceiling = (int)Math.Min(high + (peak * time) + Spread.Reach(peak * time, floor), Math.Max(capacity, high));
        if (rates.Abandonment == 0 && high >= rates.Places)
        {
            return ceiling;
        }

        int state = high;
        for (double chance = 1; state < ceiling && chance > floor; chance = Math.Min(1, chance * peak / rates[state]))
        {
            state++;
        }

        return state;
    }
}
