using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kendall.Numerics;

/// <summary>The discrete Fourier transform of one length, which is a power of two.</summary>
internal sealed class Fourier(int length)
{
    private readonly Complex[] turns = [.. Enumerable.Range(0, length / 2).Select(step => Turn(-(double)step / length))];

    /// <summary>e^(2πi·share).</summary>
    public static Complex Turn(double share) => new(double.CosPi(2 * share), double.SinPi(2 * share));

    /// <summary>Replaces x(k) by Σⱼ x(j)·e^(−2πi·jk/n), by Cooley and Tukey's halving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Span<Complex> values)
    {
        for (int index = 1, mirrored = 0; index < length; index++)
        {
            mirrored ^= length - (length >> (BitOperations.TrailingZeroCount(index) + 1));
            if (index < mirrored)
            {
                (values[index], values[mirrored]) = (values[mirrored], values[index]);
            }
        }

        for (int half = 1, stride = length / 2; half < length; half *= 2, stride /= 2)
        {
            for (int start = 0; start < length; start += 2 * half)
            {
                for (int step = 0; step < half; step++)
                {
                    Complex even = values[start + step],
                        odd = values[start + half + step] * turns[step * stride];
                    (values[start + step], values[start + half + step]) = (even + odd, even - odd);
                }
            }
        }
    }
}
