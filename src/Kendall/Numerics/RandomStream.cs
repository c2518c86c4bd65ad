using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kendall.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++. The runtime's own generator does not promise the same numbers from one version to the next.
/// </summary>
internal sealed class RandomStream
{
    private ulong a,
        b,
        c,
        d;

    /// <param name="seed">Any number.</param>
    /// <param name="stream">Which of the seed's independent streams this is.</param>
    public RandomStream(long seed, int stream = 0) => Restart(Mix((ulong)seed) + (4 * (ulong)stream));

    /// <summary>Begins another stream. Starts that are at least 4 apart give unrelated ones.</summary>
    public void Restart(ulong start) => (a, b, c, d) = (Mix(start), Mix(start + 1), Mix(start + 2), Mix(start + 3));

    /// <summary>A stream that goes on with the same numbers as this one.</summary>
    public RandomStream Copy() => (RandomStream)MemberwiseClone();

    /// <summary>A new stream that is unrelated to what this one gives from now on.</summary>
    public RandomStream Split() => new(BitConverter.DoubleToInt64Bits(Uniform()));

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform()
    {
        ulong bits = BitOperations.RotateLeft(a + d, 23) + a,
            shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));
    }

    /// <summary>With mean 1.</summary>
    public double Exponential() => -Math.Log(Uniform());

    /// <summary>With mean 0 and variance 1, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            double x = (2 * Uniform()) - 1,
                y = (2 * Uniform()) - 1,
                square = (x * x) + (y * y);
            if (square < 1)
            {
                return x * Math.Sqrt(-2 * Math.Log(square) / square);
            }
        }
    }

    /// <summary>The output of SplitMix64 at a given step, so that neighbouring seeds give unrelated states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong step)
    {
        ulong z = (step + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
