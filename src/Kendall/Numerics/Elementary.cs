using System.Runtime.CompilerServices;

namespace Kendall.Numerics;

/// <summary>
/// Functions that keep their relative accuracy near 0. The runtime's <c>ExpM1</c> and <c>LogP1</c> do not: they are plain
/// <c>Exp(x) − 1</c> and <c>Log(1 + x)</c>.
/// </summary>
internal static class Elementary
{
    /// <summary>1 − e^(−x).</summary>
    public static double OneMinusExp(double x) => Math.Abs(x) < 1 ? x - ExpRemainder(x) : 1 - Math.Exp(-x);

    /// <summary>e^(−x) − 1 + x.</summary>
    public static double ExpRemainder(double x) => Math.Abs(x) < 1 ? SmallExpRemainder(OneLane.All(x)).Sum() : Math.Exp(-x) + (x - 1);

    /// <summary>
    /// e^(−x) − 1 + x for |x| ≤ 1, by its Taylor series. The even and odd terms are two chains, which overlap in the processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes SmallExpRemainder<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        var square = x * x;
        var even = Horner(
            square,
            1 / 2.0,
            1 / 24.0,
            1 / 720.0,
            1 / 40320.0,
            Horner(square, 1 / 3628800.0, 1 / 479001600.0, 1 / 87178291200.0, 1 / 20922789888000.0, TLanes.All(1 / 6402373705728000.0))
        );
        var odd = Horner(
            square,
            1 / 6.0,
            1 / 120.0,
            1 / 5040.0,
            1 / 362880.0,
            Horner(
                square,
                1 / 39916800.0,
                1 / 6227020800.0,
                1 / 1307674368000.0,
                1 / 355687428096000.0,
                TLanes.All(1 / 121645100408832000.0)
            )
        );
        return square * (even - (x * odd));
    }

    /// <summary>ln(1 + x).</summary>
    public static double LogOnePlus(double x) => IsSmall(x) ? x - LogRemainder(x) : Math.Log(1 + x);

    /// <summary>x − ln(1 + x).</summary>
    public static double LogRemainder(double x)
    {
        if (!IsSmall(x))
        {
            return x - Math.Log(1 + x);
        }

        // ln(1 + x) = 2·atanh(w), and x − 2w = x·w.
        double w = x / (2 + x);
        var square = OneLane.All(w * w);
        var series = Horner(
            square,
            1 / 3.0,
            1 / 5.0,
            1 / 7.0,
            1 / 9.0,
            Horner(
                square,
                1 / 11.0,
                1 / 13.0,
                1 / 15.0,
                1 / 17.0,
                Horner(square, 1 / 19.0, 1 / 21.0, 1 / 23.0, 1 / 25.0, OneLane.All(1 / 27.0))
            )
        );
        return w * (x - (2 * (square * series).Sum()));
    }

    /// <summary>1 − p, for the decimal that p was written as: 1 − 0.9999 in doubles has only twelve digits left.</summary>
    public static double Complement(double p) => (double)(decimal)p == p ? (double)(1 - (decimal)p) : 1 - p;

    private static bool IsSmall(double x) => x is > -0.4 and < 0.65;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Horner<TLanes>(TLanes x, double c0, double c1, double c2, double c3, TLanes rest)
        where TLanes : struct, ILanes<TLanes>
    {
        rest = TLanes.MultiplyAdd(rest, x, TLanes.All(c3));
        rest = TLanes.MultiplyAdd(rest, x, TLanes.All(c2));
        rest = TLanes.MultiplyAdd(rest, x, TLanes.All(c1));
        return TLanes.MultiplyAdd(rest, x, TLanes.All(c0));
    }
}
