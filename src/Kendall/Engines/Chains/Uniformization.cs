using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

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

    private const int StepsInBlock = 256;

    /// <summary>
    /// One sum for each series of weights. The series have the same length, and <paramref name="falling"/> says that none rises.
    /// </summary>
    public static DeathRow[] Sum(StepChances chances, Series[] series, bool falling, CancellationToken cancellationToken)
    {
        int top = chances.Top,
            low = top,
            high = top,
            steps = series[0].Terms.Length,
            step = 0;
        var walk = new StateVector(top) { [top] = 1 };
        var sums = Array.ConvertAll(series, weights => new BlockedSum(weights, top));
        CompensatedSum emptied = default;
        while (step < steps && high >= low)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int highest = high,
                lowest = low,
                lowestInBlock = StateVector.BlockStart(Math.Max(0, low - StepsInBlock));
            chances.GrowTo(lowestInBlock);
            walk.GrowTo(lowestInBlock);
            StateVector first = sums[0].Begin(lowestInBlock),
                second = sums[^1].Begin(lowestInBlock);
            for (int end = Math.Min(steps, step + StepsInBlock); step < end && high >= low; step++)
            {
                lowest = Math.Min(lowest, low);
                int start = StateVector.BlockStart(--low);
                for (int i = 0; emptied.Value > 0 && i < sums.Length; i++)
                {
                    sums[i].AddEmptied(step, emptied.Value);
                }

                if (low == 0)
                {
                    emptied.Add(chances[1] * walk[1]);
                    low = 1;
                }

                var kernel = new StepKernel(
                    ref walk[start],
                    ref chances[start],
                    high - start,
                    ref first[start],
                    series[0].Terms[step],
                    ref series.Length > 1 ? ref second[start] : ref Unsafe.NullRef<double>(),
                    series[^1].Terms[step]
                );
                Simd.Run(ref kernel);

                for (double weight = falling ? series[0].Terms[step] : 1; low <= high && walk[low] * weight < chances.Floor; low++)
                {
                    walk[low] = 0;
                }

                for (; high >= low && walk[high] < (falling ? Straggler : chances.Floor); high--)
                {
                    walk[high] = 0;
                }
            }

            foreach (var sum in sums)
            {
                sum.End(lowest, highest);
            }
        }

        (int taken, double atEnd) = (step, emptied.Value);
        return Array.ConvertAll(sums, sum => sum.ToRow(chances, taken, atEnd));
    }

    /// <summary>
    /// A slow state collects millions of terms, of which a plain sum would drop the last ones. So terms are summed in blocks,
    /// and those of state 0 apart, with compensation.
    /// </summary>
    private sealed class BlockedSum(Series weights, int top)
    {
        private readonly StateVector block = new(top),
            total = new(top);
        private CompensatedSum atZero;
        private int low = top;

        public StateVector Begin(int lowestInBlock)
        {
            block.GrowTo(lowestInBlock);
            total.GrowTo(lowestInBlock);
            return block;
        }

        public void AddEmptied(int step, double emptied) => atZero.Add(weights.Terms[step] * emptied);

        public void End(int lowest, int highest)
        {
            low = Math.Min(low, lowest);
            Spans.AddMultiple(total.Between(lowest, highest), 1, block.Between(lowest, highest));
            block.Between(lowest, highest).Clear();
        }

        public DeathRow ToRow(StepChances chances, int steps, double emptied)
        {
            if (emptied > 0)
            {
                atZero.Add(emptied * (CompensatedSum.Of(weights.Terms.AsSpan(steps)) + weights.Rest));
                (total[0], low) = (atZero.Value, 0);
            }

            return new(chances, total, low);
        }
    }

    /// <summary>Adds the walk to one or two sums, and moves it on by one step, in place.</summary>
    private readonly ref struct StepKernel(
        ref double walk,
        ref double chances,
        int last,
        ref double sum,
        double weight,
        ref double otherSum,
        double otherWeight
    ) : IKernel
    {
        private readonly ref double walk = ref walk,
            chances = ref chances,
            sum = ref sum,
            otherSum = ref otherSum;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            ref double x = ref walk,
                nu = ref chances,
                first = ref sum,
                second = ref otherSum;
            TLanes firstWeight = TLanes.All(weight),
                secondWeight = TLanes.All(otherWeight);
            TLanes leavingAbove = default;
            for (nint j = last & -TLanes.Count; j >= 0; j -= TLanes.Count)
            {
                TLanes here = TLanes.Load(ref x, j),
                    chance = TLanes.Load(ref nu, j),
                    leaving = chance * here;

                // x − νx rather than (1 − ν)x, since the rounding of 1 − ν would leak the same way at every step.
                (TLanes.MultiplyAdd(default(TLanes) - chance, here, here) + TLanes.Slide(leaving, leavingAbove)).Store(ref x, j);
                leavingAbove = leaving;
                TLanes.MultiplyAdd(firstWeight, here, TLanes.Load(ref first, j)).Store(ref first, j);
                if (!Unsafe.IsNullRef(ref second))
                {
                    TLanes.MultiplyAdd(secondWeight, here, TLanes.Load(ref second, j)).Store(ref second, j);
                }
            }
        }
    }
}
