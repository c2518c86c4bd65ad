using System.Numerics;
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

    /// <summary>The sum of products, over the length of the first span.</summary>
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var kernel = new DotKernel(left, right[..left.Length]);
        Simd.Run(ref kernel);
        return kernel.Sum;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        var sums = Vector<double>.Zero;
        var whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (var some in whole)
        {
            sums += some;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[(whole.Length * Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    public static void Scale(Span<double> values, double factor)
    {
        var whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var some in whole)
        {
            some *= factor;
        }

        foreach (ref double value in values[(whole.Length * Vector<double>.Count)..])
        {
            value *= factor;
        }
    }

    /// <summary>A scaled copy.</summary>
    public static double[] Times(double[] values, double factor) => Array.ConvertAll(values, value => value * factor);

    /// <summary>Most logs are in order already, and a sort does not notice that.</summary>
    public static void SortUnlessRising(Span<double> values)
    {
        for (int at = 1; at < values.Length; at++)
        {
            if (values[at] < values[at - 1])
            {
                values.Sort();
                return;
            }
        }
    }

    /// <summary>The number of leading values, in ascending order, that are below the bound.</summary>
    public static int CountBelow(ReadOnlySpan<double> ascending, double bound)
    {
        int low = 0,
            high = ascending.Length;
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

    private ref struct DotKernel(ReadOnlySpan<double> left, ReadOnlySpan<double> right) : IKernel
    {
        private readonly ReadOnlySpan<double> left = left,
            right = right;

        public double Sum { get; private set; }

        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            ref double x = ref MemoryMarshal.GetReference(left),
                y = ref MemoryMarshal.GetReference(right);
            TLanes sums = default;
            int i = 0;
            for (; i <= left.Length - TLanes.Count; i += TLanes.Count)
            {
                sums = TLanes.MultiplyAdd(TLanes.Load(ref x, i), TLanes.Load(ref y, i), sums);
            }

            for (Sum = sums.Sum(); i < left.Length; i++)
            {
                Sum += left[i] * right[i];
            }
        }
    }
}
