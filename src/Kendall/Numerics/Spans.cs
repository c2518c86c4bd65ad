using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Kendall.Numerics;

/// <summary>Arithmetic on whole spans.</summary>
internal static class Spans
{
    /// <summary>target += factor · source.</summary>
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var kernel = new AddMultipleKernel(target, factor, source[..target.Length]);
        Simd.Run(ref kernel);
    }

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    /// <summary>The number of leading values, in ascending order, that are below the bound.</summary>
    public static int CountBelow(ReadOnlySpan<double> ascending, double bound)
    {
        int low = 0, high = ascending.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = ascending[middle] < bound ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private readonly ref struct AddMultipleKernel(Span<double> target, double factor, ReadOnlySpan<double> source) : IKernel
    {
        private readonly Span<double> target = target;
        private readonly ReadOnlySpan<double> source = source;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes> => Continue<OneLane>(Continue<TLanes>(0));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private nint Continue<TLanes>(nint i)
            where TLanes : struct, ILanes<TLanes>
        {
            ref double to = ref MemoryMarshal.GetReference(target);
            ref double from = ref MemoryMarshal.GetReference(source);
            var factors = TLanes.All(factor);
            for (nint last = target.Length - TLanes.Count; i <= last; i += TLanes.Count)
            {
                TLanes.MultiplyAdd(factors, TLanes.Load(ref from, i), TLanes.Load(ref to, i)).Store(ref to, i);
            }

            return i;
        }
    }
}
