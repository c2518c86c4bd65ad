using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kendall.Numerics;

/// <summary>A loop that can run at any vector width.</summary>
internal interface IKernel
{
    void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>Runs kernels at the widest width that this processor accelerates.</summary>
internal static class Simd
{
    /// <summary>Doubles in the widest register. An array padded by this much needs no loop for the remainder.</summary>
    public const int MostLanes = 8;

    /// <summary>The width in use: 512, 256 or 128, or 64 on the scalar path.</summary>
    public static int Bits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 64;

    /// <summary>The cells to skip so that blocks start on cache lines. If the collector moves the array, only speed is lost.</summary>
    public static int Padding(double[] cells) =>
        (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref cells[0]) / sizeof(double)) & (MostLanes - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(ref TKernel kernel)
        where TKernel : struct, IKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<Lanes512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            kernel.Run<Lanes256>();
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            kernel.Run<Lanes128>();
        }
        else
        {
            kernel.Run<OneLane>();
        }
    }
}
