using System.Runtime.CompilerServices;

namespace Kendall.Numerics;

/// <summary>Replaces row(j) by Σᵣ terms(r)·row(j + r), several registers at a time.</summary>
/// <param name="row">It needs <see cref="Padding"/> zeros after the top.</param>
/// <param name="states">The first to replace, and the one after the last. Some more may be replaced.</param>
/// <param name="held">The lowest and the highest state that are not 0.</param>
/// <param name="terms">The weights.</param>
internal readonly ref struct Convolution(
    ref double row,
    (nint From, nint To) states,
    (nint Bottom, nint Top) held,
    ReadOnlySpan<double> terms
) : IKernel
{
    public const int Padding = RegistersInTile * Simd.MostLanes;

    private const int RegistersInTile = 4;

    private readonly ref double row = ref row;
    private readonly ReadOnlySpan<double> terms = terms;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        int width = RegistersInTile * TLanes.Count;
        for (nint j = states.From; j < states.To; j += width)
        {
            TLanes first = default,
                second = default,
                third = default,
                fourth = default;
            int end = (int)Math.Clamp(held.Top - j + 1, 0, terms.Length),
                skipped = (int)Math.Clamp(held.Bottom - j - width, 0, end);
            ref double tile = ref Unsafe.Add(ref row, j);
            ref double source = ref Unsafe.Add(ref tile, skipped);
            foreach (double term in terms[skipped..end])
            {
                var weight = TLanes.All(term);
                first = TLanes.MultiplyAdd(weight, TLanes.Load(ref source, 0), first);
                second = TLanes.MultiplyAdd(weight, TLanes.Load(ref source, TLanes.Count), second);
                third = TLanes.MultiplyAdd(weight, TLanes.Load(ref source, 2 * TLanes.Count), third);
                fourth = TLanes.MultiplyAdd(weight, TLanes.Load(ref source, 3 * TLanes.Count), fourth);
                source = ref Unsafe.Add(ref source, 1);
            }

            first.Store(ref tile, 0);
            second.Store(ref tile, TLanes.Count);
            third.Store(ref tile, 2 * TLanes.Count);
            fourth.Store(ref tile, 3 * TLanes.Count);
        }
    }
}
