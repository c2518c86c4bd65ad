using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Carries a <see cref="Band"/> over a time without arrivals, in up to three zones from the bottom up. Any state can go through the
/// uniformized steps. But where the rates are a straight line, those add up to one convolution, at an eighth of the cost: far enough
/// below the places in service each customer leaves by itself, and above them departures are a Poisson process. Every term is positive.
/// </summary>
/// <param name="chances">The lowest state. The band's other rows follow at the stride.</param>
/// <param name="stride">The length of a row.</param>
/// <param name="high">The highest state, counted from the lowest as all here are.</param>
/// <param name="weights">The Poisson chance of each number of steps.</param>
internal readonly ref struct GapKernel(ref double chances, int stride, int high, ReadOnlySpan<double> weights) : IKernel
{
    /// <summary>The chances, a sum in the making, ν, and G and 1/G, where G(j − 1) = G(j)/ν(j).</summary>
    public const int Rows = 5;

    /// <summary>The cells past the highest state that may be touched.</summary>
    public const int Overrun = Convolution.Padding + Simd.MostLanes;

    private readonly ref double chances = ref chances;
    private readonly ReadOnlySpan<double> weights = weights;

    private static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    /// <summary>The states below this one are reached only by customers who each leave at the rate μ.</summary>
    public int ThinnedBelow { get; init; }

    /// <summary>With q = 1 − e^(−μt), the terms (qΛ/μ)ʳ/r!.</summary>
    public ReadOnlySpan<double> ThinningWeights { get; init; }

    /// <summary>μt, and the number of customers in the lowest state.</summary>
    public (double Decay, int Customers) Thinning { get; init; }

    /// <summary>From this state up, ν is 1.</summary>
    public int QueuedFrom { get; init; } = high + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        nint stepped = ThinnedBelow > high ? (high + TLanes.Count) & -TLanes.Count : ThinnedBelow & -TLanes.Count,
            queued = (QueuedFrom + TLanes.Count - 1) & -TLanes.Count;
        if (stepped > 0)
        {
            Thin<TLanes>(stepped);
        }

        if (stepped < queued)
        {
            Step<TLanes>(stepped, queued);
        }

        new Convolution(ref chances, (queued, high + 1), (0, high), weights).Run<TLanes>();
    }

    /// <summary>The binomial chance that j of j + r stay is e^(−jμt)·(qΛ/μ)ʳ/r!·G(j + r)/G(j), which is a convolution of x·G.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Thin<TLanes>(nint end)
        where TLanes : struct, ILanes<TLanes>
    {
        ref double x = ref chances,
            scaled = ref Unsafe.Add(ref x, stride),
            up = ref Unsafe.Add(ref x, 3 * stride),
            down = ref Unsafe.Add(ref x, 4 * stride);
        nint top = Math.Min(high, end + weights.Length - 2);
        for (nint j = 0; j <= top; j += TLanes.Count)
        {
            (TLanes.Load(ref x, j) * TLanes.Load(ref up, j)).Store(ref scaled, j);
        }

        new Convolution(ref scaled, (0, end), (0, top), ThinningWeights).Run<TLanes>();
        var (decay, customers) = Thinning;
        TLanes staying = TLanes.Exp(TLanes.All(-decay) * (TLanes.Load(ref Unsafe.AsRef(in LaneNumbers[0]), 0) + TLanes.All(customers))),
            further = TLanes.All(Math.Exp(-decay * TLanes.Count));
        for (nint j = 0; j < end; j += TLanes.Count, staying *= further)
        {
            (TLanes.Load(ref scaled, j) * TLanes.Load(ref down, j) * staying).Store(ref x, j);
        }

        for (nint j = 0; j <= top; j += TLanes.Count)
        {
            default(TLanes).Store(ref scaled, j);
        }
    }

    /// <summary>
    /// Replaces x by Σᵣ wᵣ·xUʳ in a range, as (…(w_R·x)U + …)U + w₀·x. That order needs one store for each state and step. With r steps
    /// to go, only the r states above the range can still reach it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step<TLanes>(nint from, nint end)
        where TLanes : struct, ILanes<TLanes>
    {
        ref double x = ref chances,
            sum = ref Unsafe.Add(ref x, stride),
            nu = ref Unsafe.Add(ref sum, stride);
        nint top = high;
        for (int step = weights.Length - 1; step >= 0; step--)
        {
            var weight = TLanes.All(weights[step]);
            TLanes leavingAbove = default;
            for (nint j = Math.Min(top, end + step) & -TLanes.Count; j >= from; j -= TLanes.Count)
            {
                TLanes here = TLanes.Load(ref sum, j),
                    leaving = TLanes.Load(ref nu, j) * here;
                (TLanes.MultiplyAdd(weight, TLanes.Load(ref x, j), here - leaving) + TLanes.Slide(leaving, leavingAbove)).Store(ref sum, j);
                leavingAbove = leaving;
            }
        }

        for (nint j = from; j <= Math.Min(top, end + weights.Length); j += TLanes.Count)
        {
            if (j < end)
            {
                TLanes.Load(ref sum, j).Store(ref x, j);
            }

            default(TLanes).Store(ref sum, j);
        }
    }
}
