using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// A random number for each arrival. It is a function of the arrival's index, so a customer draws the same whatever the number of
/// servers, and a pass can start anywhere.
/// </summary>
internal readonly struct Draws(long seed, Draws.Purpose purpose)
{
    private readonly ulong start = RandomStream.Mix(RandomStream.Mix((ulong)seed) + (ulong)purpose);

    // For laws that take more than one number to draw.
    [ThreadStatic]
    private static RandomStream? scratch;

    public enum Purpose
    {
        Ties,
        Service,
        Patience,
        Routing,
        Class,
        Retry,
        Pause,
    }

    /// <summary>From 0 up to but not including 1.</summary>
    public double Uniform(long index) => (long)(RandomStream.Mix(start + (ulong)index) >> 11) * (1.0 / (1L << 53));

    public double Exponential(long index, double mean)
    {
        ulong step = RandomStream.Mix(start + (ulong)index);
        return mean * Ziggurat.Exponential(ref step);
    }

    public double Time(long index, Shape shape, double mean)
    {
        if (shape.IsExponential)
        {
            return Exponential(index, mean);
        }

        var stream = scratch ??= new(0);
        stream.Restart(start + (ulong)index);
        return mean * shape.Draw(stream);
    }

    /// <summary>The <see cref="Time"/> of each index from a first one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Times(long first, Shape shape, double mean, Span<double> times)
    {
        var stream = scratch ??= new(0);
        for (int place = 0; place < times.Length; place++)
        {
            stream.Restart(start + (ulong)(first + place));
            times[place] = mean * shape.Draw(stream);
        }
    }
}
