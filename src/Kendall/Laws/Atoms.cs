using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Weighted fixed gaps in ascending order, arranged so that their transform is quick to evaluate many times.</summary>
internal sealed class Atoms
{
    // Past this, e^(−st) is below 1e-300.
    private const double Vanished = 700;

    private readonly double[] gaps,
        weights;
    private readonly double[] sizeBelow,
        weightFrom,
        momentFrom;

    public Atoms(double[] gaps, double[] weights)
    {
        (this.gaps, this.weights) = (gaps, weights);
        (sizeBelow, weightFrom, momentFrom) = (new double[gaps.Length + 1], new double[gaps.Length + 1], new double[gaps.Length + 1]);
        CompensatedSum weight = default,
            moment = default;
        for (int i = 0, mirror = gaps.Length - 1; mirror >= 0; i++, mirror--)
        {
            sizeBelow[i + 1] = sizeBelow[i] + Math.Abs(weights[i]);
            weight.Add(weights[mirror]);
            moment.Add(weights[mirror] * gaps[mirror]);
            (weightFrom[mirror], momentFrom[mirror]) = (weight.Value, moment.Value);
        }
    }

    public Transform TransformAt(double s)
    {
        int middle = Spans.CountBelow(gaps, 1 / s),
            end = Spans.CountBelow(gaps, Vanished / s);
        int start = Math.Max(0, Spans.CountBelow(sizeBelow, 1e-19 * sizeBelow[middle]) - 1);
        var kernel = new TransformKernel(gaps, weights, s, start, middle, end);
        Simd.Run(ref kernel);
        var sum = kernel.Sum + new Transform(0, weightFrom[end], (s * momentFrom[end]) - weightFrom[end]);

        // The smaller of the two carries less of the rounding of a long sum.
        return sum.Value > 0.5 ? sum with { Value = 1 - sum.Complement } : sum with { Complement = 1 - sum.Value };
    }

    private struct TransformKernel(double[] gaps, double[] weights, double s, int start, int middle, int end) : IKernel
    {
        public Transform Sum { get; private set; }

        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            Add<OneLane>(Add<TLanes>(start, middle, shortGaps: true), middle, shortGaps: true);
            Add<OneLane>(Add<TLanes>(middle, end, shortGaps: false), end, shortGaps: false);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Add<TLanes>(int i, int stop, bool shortGaps)
            where TLanes : struct, ILanes<TLanes>
        {
            ref double gap = ref MemoryMarshal.GetArrayDataReference(gaps);
            ref double weight = ref MemoryMarshal.GetArrayDataReference(weights);
            TLanes rate = TLanes.All(s),
                one = TLanes.All(1),
                zero = default;
            TLanes values = zero,
                complements = zero,
                remainders = zero;
            for (; i <= stop - TLanes.Count; i += TLanes.Count)
            {
                TLanes x = rate * TLanes.Load(ref gap, i),
                    w = TLanes.Load(ref weight, i),
                    value,
                    complement,
                    remainder;
                if (shortGaps)
                {
                    remainder = Elementary.SmallExpRemainder(x);
                    complement = x - remainder;
                    value = one - complement;
                }
                else
                {
                    value = TLanes.Exp(zero - x);
                    complement = one - value;
                    remainder = value + (x - one);
                }

                values = TLanes.MultiplyAdd(w, value, values);
                complements = TLanes.MultiplyAdd(w, complement, complements);
                remainders = TLanes.MultiplyAdd(w, remainder, remainders);
            }

            Sum += new Transform(values.Sum(), complements.Sum(), remainders.Sum());
            return i;
        }
    }
}
