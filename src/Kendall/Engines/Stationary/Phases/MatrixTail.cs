using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The length of an unlimited queue, as the number of steps that a chain takes before its exit. Threads may share it.</summary>
internal sealed class MatrixTail
{
    // Lengths are mostly asked for in order, so a run of them shares one pass through the powers.
    private const int Run = 64;

    private readonly ChainPowers powers;
    private readonly Position start;
    private readonly double[][] exitAfter = new double[Run][];
    private Position latest;

    /// <param name="steps">The chances of each step, and of the exit.</param>
    /// <param name="times">The share of time that starts in each state.</param>
    /// <param name="arrivals">The share of arrivals that does.</param>
    /// <param name="cancellationToken">Stops the work, all of which is done here.</param>
    public MatrixTail(Reversal steps, double[] times, double[] arrivals, CancellationToken cancellationToken)
    {
        int exit = times.Length;
        var step = new Block(exit + 1, exit + 1);
        for (int state = 0; state < exit; state++)
        {
            steps.Moves.Row(state).CopyTo(step.Row(state));
            step[state, exit] = steps.Exits[state];
        }

        step[exit, exit] = 1;
        powers = new(step);
        exitAfter[0] = [.. Enumerable.Range(0, exit).Select(state => step[state, exit]), 0];
        for (int length = 1; length < Run; length++)
        {
            exitAfter[length] = step.Before(exitAfter[length - 1]);
        }

        latest = start = new(0, [.. times, 0], [.. arrivals, 0]);
        powers.Advance(start.Times, int.MaxValue, cancellationToken);
    }

    public double TimeAverage(int length) => Spans.Dot(RunOf(length).Times, exitAfter[length % Run]);

    public double AtArrival(int length) => Spans.Dot(RunOf(length).Arrivals, exitAfter[length % Run]);

    /// <summary>The larger of the two distributions' chances of at least this length.</summary>
    public double From(int length)
    {
        var position = At(length);
        return Math.Max(CompensatedSum.Of(position.Times.AsSpan(..^1)), CompensatedSum.Of(position.Arrivals.AsSpan(..^1)));
    }

    /// <summary>The longest queue, up to a limit, from which on a distribution holds more than the mass. The whole tail must.</summary>
    public int LastWithMass(double mass, int most)
    {
        int length = 0;
        for (int stride = 1 << 30; stride > 0; stride /= 2)
        {
            length += stride <= most - length && From(length + stride) > mass ? stride : 0;
        }

        return length;
    }

    private Position RunOf(int length)
    {
        var known = latest;
        return known.Length == length / Run * Run ? known : latest = At(length / Run * Run);
    }

    private Position At(int length) =>
        new(length, powers.Advance(start.Times, length, default), powers.Advance(start.Arrivals, length, default));

    private sealed record Position(int Length, double[] Times, double[] Arrivals);
}
