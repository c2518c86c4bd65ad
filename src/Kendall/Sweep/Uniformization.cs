using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Sweep;

/// <summary>
/// Sums Σᵣ wᵣ·eUʳ, where e is the top state and U moves down from j with chance νⱼ (Ferreira and Pacheco's uniformization).
/// With the counts b_r as weights, that is where the process is at the end of a gap; with their tails B_r, how long it stays in each state.
/// </summary>
internal static class Uniformization
{
    /// <summary>
    /// Under weights that never rise, stragglers behind the bulk can be dropped at this size, because every state that they would
    /// reach has already had the bulk at a greater weight.
    /// </summary>
    public const double Straggler = 1e-21;

    /// <summary>One sum for each series of weights. The series have the same length, and <paramref name="falling"/> says that none rises.</summary>
    public static DeathRow[] Sum(StepChances chances, ReadOnlySpan<Series> series, bool falling, CancellationToken cancellationToken)
    {
        int top = chances.Top, low = top, high = top, lowest = top, step = 0;
        var walk = new StateVector(top) { [top] = 1 };
        var sums = new StateVector[series.Length];
        foreach (ref var sum in sums.AsSpan())
        {
            sum = new(top);
        }

        // State 0 collects over very many steps, so it is summed apart, with compensation.
        CompensatedSum emptied = default;
        Span<CompensatedSum> atZero = stackalloc CompensatedSum[series.Length];
        for (; step < series[0].Terms.Length && high >= low; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int start = StateVector.BlockStart(--low);
            chances.Reach(start);
            walk.Reach(start);
            lowest = Math.Min(lowest, low + 1);
            for (int i = 0; i < series.Length; i++)
            {
                sums[i].Reach(start);
                atZero[i].Add(series[i].Terms[step] * emptied.Value);
            }

            if (low == 0)
            {
                emptied.Add(chances[1] * walk[1]);
                low = 1;
            }

            var kernel = new StepKernel(ref walk[start], ref chances[start], high - start, ref sums[0][start], series[0].Terms[step],
                ref series.Length > 1 ? ref sums[1][start] : ref Unsafe.NullRef<double>(), series[^1].Terms[step]);
            Simd.Run(ref kernel);

            double leader = falling ? Limits.Negligible / series[0].Terms[step] : Limits.Negligible;
            for (; low <= high && walk[low] < leader; low++)
            {
                walk[low] = 0;
            }

            for (; high >= low && walk[high] < (falling ? Straggler : Limits.Negligible); high--)
            {
                walk[high] = 0;
            }
        }

        var rows = new DeathRow[series.Length];
        for (int i = 0; i < series.Length; i++)
        {
            if (emptied.Value > 0)
            {
                atZero[i].Add(emptied.Value * (CompensatedSum.Of(series[i].Terms.AsSpan(step)) + series[i].Rest));
                (sums[i][0], lowest) = (atZero[i].Value, 0);
            }

            rows[i] = new(chances, sums[i], lowest);
        }

        return rows;
    }

    /// <summary>Adds the walk to one or two sums, and moves it on by one step, in place.</summary>
    private readonly ref struct StepKernel(
        ref double walk, ref double chances, int last, ref double sum, double weight, ref double otherSum, double otherWeight) : IKernel
    {
        private readonly ref double walk = ref walk, chances = ref chances, sum = ref sum, otherSum = ref otherSum;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            ref double x = ref walk, nu = ref chances, first = ref sum, second = ref otherSum;
            TLanes firstWeight = TLanes.All(weight), secondWeight = TLanes.All(otherWeight);
            for (nint j = 0, end = last; j <= end; j += TLanes.Count)
            {
                TLanes here = TLanes.Load(ref x, j), above = TLanes.Load(ref x, j + 1);

                // x − νx rather than (1 − ν)x, since the rounding of 1 − ν would leak the same way at every step.
                var stays = TLanes.MultiplyAdd(default(TLanes) - TLanes.Load(ref nu, j), here, here);
                TLanes.MultiplyAdd(TLanes.Load(ref nu, j + 1), above, stays).Store(ref x, j);
                TLanes.MultiplyAdd(firstWeight, here, TLanes.Load(ref first, j)).Store(ref first, j);
                if (!Unsafe.IsNullRef(ref second))
                {
                    TLanes.MultiplyAdd(secondWeight, here, TLanes.Load(ref second, j)).Store(ref second, j);
                }
            }
        }
    }
}
