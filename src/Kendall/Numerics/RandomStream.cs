using System.Runtime.CompilerServices;

namespace Kendall.Numerics;

/// <summary>
/// Steele, Lea and Flood's SplitMix64. Its state is one counter, so a stream for each customer costs next to nothing. The runtime's own
/// generator does not promise the same numbers from one version to the next.
/// </summary>
/// <param name="seed">Any number.</param>
/// <param name="stream">Which of the seed's independent streams this is.</param>
internal sealed class RandomStream(long seed, int stream = 0)
{
    private ulong step = Mix(Mix((ulong)seed) + (ulong)stream);

    /// <summary>Begins another stream. Different starts give unrelated ones.</summary>
    public void Restart(ulong start) => step = Mix(start);

    /// <summary>A stream that goes on with the same numbers as this one.</summary>
    public RandomStream Copy() => new(0) { step = step };

    /// <summary>A new stream that is unrelated to what this one gives from now on.</summary>
    public RandomStream Split() => new((long)Mix(step++));

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => Fraction(Mix(step++));

    /// <summary>With mean 1.</summary>
    public double Exponential() => Ziggurat.Exponential(ref step);

    /// <summary>With mean 0 and variance 1.</summary>
    public double Normal() => Ziggurat.Normal(ref step);

    /// <summary>The top 52 bits, as a number strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Fraction(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>The generator's output at a given step. It also makes neighbouring seeds unrelated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong step)
    {
        ulong z = (step + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
