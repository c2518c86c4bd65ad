using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A number for each state from a top state down, stored only as far down as it has been reached: of a million states, a few
/// thousand matter. Storage starts at a whole block and has zeros above the top, so kernels need no loop for a remainder.
/// </summary>
internal sealed class StateVector
{
    private const int Block = Simd.MostLanes;

    private double[] cells = [];
    private int shift;

    public StateVector(int top)
    {
        (Top, Lowest) = (top, top + 1);
        GrowTo(top);
    }

    public int Top { get; }

    /// <summary>The lowest state that is stored.</summary>
    public int Lowest { get; private set; }

    public ref double this[int state] => ref cells[state + shift];

    /// <summary>The first state of the block that holds this one.</summary>
    public static int BlockStart(int state) => state & -Block;

    public double OrZero(int state) => state >= Lowest && state <= Top ? this[state] : 0;

    /// <summary>The states from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public Span<double> Between(int low, int high) => cells.AsSpan(low + shift, high - low + 1);

    /// <summary>Makes room, filled with zeros, down to the given state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GrowTo(int state)
    {
        if (state < Lowest)
        {
            Grow(state);
        }
    }

    private void Grow(int state)
    {
        int lowest = BlockStart(Math.Max(0, Math.Min(state, Top - Math.Max(2048, 4 * (Top - Lowest)))));
        double[] grown = new double[Top - lowest + (3 * Block)];
        int padding = Simd.Padding(grown);
        if (Lowest <= Top)
        {
            Between(Lowest, Top).CopyTo(grown.AsSpan(padding + Lowest - lowest));
        }

        (cells, shift, Lowest) = (grown, padding - lowest, lowest);
    }
}
