using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A customer's way through states of waiting and then the phases of its service, to a last state in which it is done. One tick, in which
/// the fastest state is left once on average, is uniformized. Longer times are its powers, so a stiff chain costs only a few more
/// squarings. Threads may share it.
/// </summary>
internal sealed class TimedChain
{
    // The series is summed over a sixteenth of a tick, where it is short.
    private const int Halvings = 4;

    private readonly Block step;
    private readonly double tickRate;

    // The steps that it may take to reach the last state. A tiny chance of being there needs that many terms of a series.
    private readonly int depth;
    private readonly OnDemand<ChainPowers> ticks;

    /// <param name="wait">The states of waiting.</param>
    /// <param name="service">The law of service.</param>
    /// <param name="speed">The factor from their rates to those in the unit of the times that are asked for.</param>
    public TimedChain(WaitChain wait, PhaseType service, double speed)
    {
        int waiting = wait.Exits.Length,
            done = waiting + service.Count;
        (step, depth, ticks) = (new(done + 1, done + 1), wait.Depth + service.Count, new(Tick));
        for (int state = 0; state < waiting; state++)
        {
            wait.Moves.Row(state).CopyTo(step.Row(state));
            step[state, state] = 0;
            Spans.AddMultiple(step.Row(state)[waiting..done], wait.Exits[state], service.Start);
        }

        for (int phase = 0; phase < service.Count; phase++)
        {
            service.Moves[phase].CopyTo(step.Row(waiting + phase)[waiting..]);
            step[waiting + phase, done] = service.Exits[phase];
        }

        double[] leaving = step.RowSums();
        double fastest = leaving.Max();
        tickRate = fastest * speed;
        for (int state = 0; state <= done; state++)
        {
            step[state, state] = fastest - leaving[state];
        }

        ChainPowers.Normalized(step);
    }

    /// <summary>The products of blocks that the first tick takes.</summary>
    public static double ProductsInTick(double depth) => Terms(depth) + Halvings;

    /// <summary>The chances of the states after a time.</summary>
    public double[] After(double[] start, double time, CancellationToken cancellationToken)
    {
        double mean = Math.Min(tickRate * time, 1e200),
            whole = Math.Floor(mean),
            weight = Math.Exp(whole - mean);
        double[] power = whole > 0 ? ticks.Get(cancellationToken).Advance(start, whole, cancellationToken) : start,
            sum = Spans.Times(power, weight);

        for (int term = 1; term <= 19 + depth; term++)
        {
            power = step.After(power);
            Spans.AddMultiple(sum, weight *= (mean - whole) / term, power);
        }

        return sum;
    }

    // The steps to the last state are spread over all the pieces of a tick.
    private static double Terms(double depth) => 12 + (depth / 4);

    private ChainPowers Tick(CancellationToken cancellationToken)
    {
        // Horner's rule for Σ meanʳ/r!·stepʳ.
        int size = step.Rows;
        Block sum = new(size, size),
            next = new();
        for (int term = (int)Terms(depth); term > 0; term--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            next.Reset(size, size).AddProduct(step, sum);
            (sum, next) = (next, sum);
            for (int state = 0; state < size; state++)
            {
                Spans.Scale(sum.Row(state), Math.ScaleB(1.0 / term, -Halvings));
                sum[state, state]++;
            }
        }

        for (int doubled = 0; doubled < Halvings; doubled++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            next.Reset(size, size).AddProduct(ChainPowers.Normalized(sum), sum);
            (sum, next) = (next, sum);
        }

        return new(sum);
    }
}
