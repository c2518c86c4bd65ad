using System.Runtime.CompilerServices;
using static Kendall.Numerics.RandomStream;

namespace Kendall.Numerics;

/// <summary>
/// Marsaglia and Tsang's way to draw from a falling density. It is covered by layers of equal area, and a point in a random layer nearly
/// always lies under the next one, and so under the density. That takes no logarithm.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 256;

    // Where the tail begins, so that the layers end at the top; and the area of each under e^(−x²/2).
    private const double ExponentialTail = 7.69711747013105,
        NormalTail = 3.6541528853610088,
        NormalLayer = 0.004928673233974658;

    private static readonly double[] ExponentialWidths = Widths(ExponentialTail, (ExponentialTail + 1) * Math.Exp(-ExponentialTail), 1),
        NormalWidths = Widths(NormalTail, NormalLayer, 2);

    /// <param name="step">That of a <see cref="RandomStream"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(ref ulong step) => Draw(ExponentialWidths, Mix(step++), power: 1, ref step);

    /// <inheritdoc cref="Exponential"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Normal(ref ulong step)
    {
        // The low byte picks the layer, and the next bit the sign.
        ulong bits = Mix(step++);
        return BitConverter.UInt64BitsToDouble(
            BitConverter.DoubleToUInt64Bits(Draw(NormalWidths, bits, power: 2, ref step)) | (bits >> 8 << 63)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Draw(double[] widths, ulong bits, int power, ref ulong step)
    {
        int layer = (byte)bits;
        double x = Fraction(bits) * widths[layer];
        return x < widths[layer + 1] ? x : AtEdge(widths, layer, x, power, ref step);
    }

    private static double AtEdge(double[] widths, int layer, double x, int power, ref ulong step)
    {
        if (layer > 0)
        {
            double height = double.Lerp(Density(widths[layer], power), Density(widths[layer + 1], power), Fraction(Mix(step++)));
            return height < Density(x, power) ? x : Draw(widths, Mix(step++), power, ref step);
        }

        // An exponential tail is the law again. A normal one is drawn from under an exponential (Marsaglia, 1964).
        while (true)
        {
            double beyond = Exponential(ref step) / (power == 1 ? 1 : NormalTail);
            if (power == 1 || 2 * Exponential(ref step) > beyond * beyond)
            {
                return widths[1] + beyond;
            }
        }
    }

    private static double Density(double x, int power) => Math.Exp(power == 1 ? -x : -x * x / 2);

    // From the bottom up. The first layer holds the tail, and is as wide as that makes it.
    private static double[] Widths(double tail, double area, int power)
    {
        double[] widths = new double[Layers + 1];
        (widths[0], widths[1]) = (area / Density(tail, power), tail);
        for (int layer = 2; layer < Layers; layer++)
        {
            double depth = -Math.Log(Density(widths[layer - 1], power) + (area / widths[layer - 1]));
            widths[layer] = power == 1 ? depth : Math.Sqrt(2 * depth);
        }

        return widths;
    }
}
