using System.Runtime.CompilerServices;

namespace Kendall.Numerics;

/// <summary>A running sum that keeps what rounding drops (Knuth's two-sum), so that its error does not grow with the terms.</summary>
internal struct CompensatedSum
{
    private double rounded;
    private double dropped;

    public readonly double Value => rounded + dropped;

    public static double Of(ReadOnlySpan<double> terms)
    {
        CompensatedSum sum = default;
        foreach (double term in terms)
        {
            sum.Add(term);
        }

        return sum.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term)
    {
        double next = rounded + term;
        double taken = next - rounded;
        dropped += (rounded - (next - taken)) + (term - taken);
        rounded = next;
    }
}
