using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Benchmarks;

/// <summary>The time for one entry of a row of the sweep, against the time for one multiply-add when the core does nothing else.</summary>
public class InnerLoop
{
    private const int Top = 1_000_000,
        Band = 1_000,
        Rows = 1_000,
        Chains = 8;

    private readonly StepChances chances = new(new(Top, 1, 0), Top, Limits.Negligible);
    private readonly StateVector sum = new(Top);

    [Benchmark(Baseline = true, OperationsPerInvoke = Band * Rows)]
    public double PeakMultiplyAdd()
    {
        var kernel = new PeakKernel(0.5 + sum[Top]);
        Simd.Run(ref kernel);
        return kernel.Result;
    }

    [Benchmark(OperationsPerInvoke = Band * Rows)]
    public int SweepEntry()
    {
        // A geometric row that reaches the floor after Band entries, as a bursty law's does.
        var values = new StateVector(Top);
        values.GrowTo(Top - Band);
        (double entry, double ratio) = (1, Math.Pow(Limits.Negligible, 1.0 / Band));
        for (int state = Top; state > Top - Band; state--, entry *= ratio)
        {
            values[state] = entry;
        }

        var row = new DeathRow(chances, values, Top - Band + 1);
        for (int step = 0; step < Rows; step++)
        {
            row.StepDown(sum, 0);
        }

        return row.Low;
    }

    private struct PeakKernel(double seed) : IKernel
    {
        public double Result { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            // Enough independent chains to hide the latency of each.
            TLanes x = TLanes.All(seed),
                a = x + x,
                b = a + x,
                c = b + x,
                d = c + x,
                e = d + x,
                f = e + x,
                g = f + x,
                h = g + x;
            for (int done = 0; done < Band * Rows; done += Chains * TLanes.Count)
            {
                (a, b, c, d) = (
                    TLanes.MultiplyAdd(x, x, a),
                    TLanes.MultiplyAdd(x, x, b),
                    TLanes.MultiplyAdd(x, x, c),
                    TLanes.MultiplyAdd(x, x, d)
                );
                (e, f, g, h) = (
                    TLanes.MultiplyAdd(x, x, e),
                    TLanes.MultiplyAdd(x, x, f),
                    TLanes.MultiplyAdd(x, x, g),
                    TLanes.MultiplyAdd(x, x, h)
                );
            }

            Result = (a + b + c + d + e + f + g + h).Sum();
        }
    }
}
