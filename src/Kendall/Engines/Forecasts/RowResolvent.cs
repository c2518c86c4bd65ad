using System.Buffers;
using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Solves y·(z − hQ) = x for four complex z at once, where Q is the generator of a <see cref="RowChain"/> and h a time. The levels are
/// eliminated from the lowest up, as far as any x has needed. With U the arrivals and dₙ the departures in h, and Nₙ the inverse of what is
/// left of level n, the way up is wₙ = (xₙ + wₙ₋₁·U)·Nₙ, and the way down yₙ = wₙ + dₙ₊₁·yₙ₊₁·Nₙ.
/// </summary>
internal sealed partial class RowResolvent : IDisposable
{
    // Levels are eliminated so many at a time.
    private const int Ahead = 32;

    private readonly RowChain chain;
    private readonly FourComplex shifts;
    private readonly double step;
    private readonly int phases,
        bottom;

    // From phase to phase, in one step: the changes that bring an arrival, and the others.
    private readonly double[] arriving,
        moving;

    // The part of the latest level's row sums that the shifts account for, and room for the same of the next.
    private readonly FourComplex[] lost,
        exits;

    // By level from the bottom: Nₙ; w and then y; and dₙ₊₁.
    private FourComplex[] inverses = [],
        solution = [];
    private double[] departures = [];
    private int eliminated;

    /// <param name="chain">The row.</param>
    /// <param name="shifts">The values of z, whose real parts are positive.</param>
    /// <param name="step">h.</param>
    /// <param name="bottom">A level that the queue does not fall below.</param>
    public RowResolvent(RowChain chain, FourComplex shifts, double step, int bottom)
    {
        (this.chain, this.shifts, this.step, this.bottom, phases) = (chain, shifts, step, bottom, chain.Arrivals.Count);
        double[] InStep(double[][] rates) => [.. rates.SelectMany(row => Spans.Times(row, step))];
        (arriving, moving) = (InStep(chain.Arrivals.Arrivals), InStep(chain.Arrivals.Moves));
        (lost, exits) = (new FourComplex[phases], new FourComplex[phases]);
    }

    public void Dispose()
    {
        ArrayPool<FourComplex>.Shared.Return(inverses);
        ArrayPool<FourComplex>.Shared.Return(solution);
        ArrayPool<double>.Shared.Return(departures);
    }

    /// <summary>
    /// Both x and y hold the phases of each level in turn, as far as they matter. The answer holds until the next is asked for.
    /// </summary>
    /// <param name="x">The right side, numbered by level times phases plus phase. It holds whole levels.</param>
    /// <param name="first">The number of the answer's first entry.</param>
    public ReadOnlySpan<FourComplex> Solve(Spread x, out int first)
    {
        (int low, int high) = ((x.Low / phases) - bottom, (x.High / phases) - bottom);
        double least = chain.Floor / (1 + (step * chain.Pace(bottom + high)));
        high = Rise(x.Chances, low, high, least);
        low = Fall(low, high, least);
        first = (bottom + low) * phases;
        return solution.AsSpan((low * phases)..((high + 1) * phases));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(ref T first, nint index) => ref Unsafe.Add(ref first, index);

    private static void Grow<T>(ref T[] cells, int length)
    {
        T[] larger = ArrayPool<T>.Shared.Rent(length);
        cells.AsSpan(0, Math.Min(cells.Length, length)).CopyTo(larger);
        ArrayPool<T>.Shared.Return(cells);
        cells = larger;
    }

    private double Size(int level)
    {
        double size = 0;
        foreach (var entry in solution.AsSpan(level * phases, phases))
        {
            size += entry.Size;
        }

        return size;
    }

    /// <summary>Sets w from a level up, and returns the last at which it matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Rise(double[] x, int low, int high, double least)
    {
        nint size = phases;
        EliminateUpTo(high + Ahead);
        for (int level = phases == 2 ? RiseInPairs(x, low, Math.Min(high, chain.Capacity - bottom)) : low; ; level++)
        {
            if (level >= eliminated)
            {
                EliminateUpTo(level + Ahead);
            }

            ref FourComplex inverse = ref inverses[level * size * size],
                own = ref solution[level * size];
            ref double up = ref arriving[0];
            bool isFed = level > low && bottom + level <= chain.Capacity;
            for (nint through = 0; through < size; through++)
            {
                var entering = FourComplex.All(level <= high ? x[((level - low) * size) + through] : 0);
                for (nint from = 0; isFed && from < size; from++)
                {
                    entering = entering.Plus(At(ref own, from - size), At(ref up, (from * size) + through));
                }

                for (nint to = 0; to < size; to++)
                {
                    var part = entering * At(ref inverse, (through * size) + to);
                    At(ref own, to) = through == 0 ? part : At(ref own, to) + part;
                }
            }

            if (level >= high && !(Size(level) >= least))
            {
                return level;
            }
        }
    }

    /// <summary>Turns w into y from the top down, and returns the last level at which that matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fall(int low, int high, double least)
    {
        nint size = phases;
        int level = phases == 2 ? FallInPairs(low, high) : high;
        while (level > 0 && (level > low || Size(level) >= least))
        {
            level--;
            ref FourComplex inverse = ref inverses[level * size * size],
                own = ref solution[level * size];
            double down = departures[level];
            for (nint to = 0; to < size; to++)
            {
                var sum = At(ref own, size) * At(ref inverse, to);
                for (nint from = 1; from < size; from++)
                {
                    sum += At(ref own, size + from) * At(ref inverse, (from * size) + to);
                }

                At(ref own, to) = (level < low ? default : At(ref own, to)).Plus(sum, down);
            }
        }

        return level;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateUpTo(int end)
    {
        int size = phases;
        if (end > departures.Length || end * size > solution.Length || end * size * size > inverses.Length)
        {
            Limits.CheckStates(end, Limits.States, Subject.Roster);
            Grow(ref departures, end + (end / 4));
            Grow(ref solution, departures.Length * size);
            Grow(ref inverses, departures.Length * size * size);
        }

        ref double up = ref arriving[0];
        for (; eliminated < end; eliminated++)
        {
            if (size == 2 && eliminated > 0)
            {
                EliminateInPairs(Math.Min(end - 1, chain.Capacity - bottom));
            }

            int level = bottom + eliminated;
            double down = eliminated > 0 ? departures[eliminated - 1] : 0,
                returning = level <= chain.Capacity ? down : 0,
                admitted = level < chain.Capacity ? 1 : 0;
            departures[eliminated] = step * chain.Rates[level + 1.0];
            ref FourComplex rates = ref inverses[eliminated * size * size];
            for (int from = 0; from < size; from++)
            {
                // A step down comes back, or is lost to the shift on the way.
                FourComplex leaving = shifts;
                for (int to = 0; to < size; to++)
                {
                    int cell = (from * size) + to;
                    At(ref rates, cell) = FourComplex.All(moving[cell] + ((1 - admitted) * At(ref up, cell)));
                }

                for (int through = 0; eliminated > 0 && through < size; through++)
                {
                    var time = At(ref rates, ((from - size) * size) + through);
                    leaving = leaving.Plus(time * lost[through], down);
                    for (int to = 0; to < size; to++)
                    {
                        ref var rate = ref At(ref rates, (from * size) + to);
                        rate = rate.Plus(time, returning * At(ref up, (through * size) + to));
                    }
                }

                exits[from] = leaving;
            }

            for (int from = 0; from < size; from++)
            {
                lost[from] = exits[from];
                exits[from] += FourComplex.All(admitted * step * chain.Arrivals.Rates[from]);
            }

            Invert(ref rates, ref exits[0], size);
        }
    }

    /// <summary>
    /// As in <see cref="BlockInverter"/>, each pivot is a sum of rates, so that the small shift is not lost in a difference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Invert(ref FourComplex rates, ref FourComplex exits, nint size)
    {
        for (nint state = 0; state < size; state++)
        {
            ref var pivot = ref At(ref rates, state * size);
            var leaving = At(ref exits, state);
            for (nint to = state + 1; to < size; to++)
            {
                leaving += At(ref pivot, to);
            }

            var time = leaving.Reciprocal();
            for (nint to = 0; to < size; to++)
            {
                At(ref pivot, to) = to == state ? time : At(ref pivot, to) * time;
            }

            for (nint from = 0; from < size; from++)
            {
                if (from == state)
                {
                    continue;
                }

                ref var row = ref At(ref rates, from * size);
                var entering = At(ref row, state);
                At(ref row, state) = default;
                At(ref exits, from) += entering * (At(ref exits, state) * time);
                for (nint to = 0; to < size; to++)
                {
                    At(ref row, to) += entering * At(ref pivot, to);
                }
            }
        }
    }
}
