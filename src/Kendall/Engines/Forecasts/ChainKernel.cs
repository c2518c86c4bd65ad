using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// One uniformized step: next[n] = (keep − ν[n])·x[n] + ν[n + 1]·x[n + 1] + feed·source[n] + cross·other[n], and
/// integral[n] += tail·x[n]. The rows that are stored to begin on a cache line, since a store across two takes several times as long.
/// </summary>
internal readonly ref struct ChainKernel(
    ref double nu, ref double x, ref double source, ref double other, ref double next, ref double integral
)
    : IKernel
{
    private readonly ref double nu = ref nu,
        x = ref x,
        source = ref source,
        other = ref other,
        next = ref next,
        integral = ref integral;

    /// <summary>The first state, the first from which ν is <see cref="LevelNu"/>, and the one after the last.</summary>
    public required (int From, int Level, int To) States { get; init; }

    public required (double Keep, double Feed, double Cross, double Tail) Factors { get; init; }

    public required double LevelNu { get; init; }

    /// <summary>Whether to take off what next[n] held, which is the step before this one.</summary>
    public required bool Recurs { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        nint n = Continue<OneLane>(States.From, Math.Min((States.From + TLanes.Count - 1) & -TLanes.Count, States.To));
        Continue<OneLane>(Continue<TLanes>(n, States.To), States.To);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Continue<TLanes>(nint n, nint end)
        where TLanes : struct, ILanes<TLanes>
    {
        ref double down = ref nu,
            from = ref x,
            fed = ref source,
            crossing = ref other,
            to = ref next,
            sum = ref integral;
        TLanes keep = TLanes.All(Factors.Keep),
            feed = TLanes.All(Factors.Feed),
            cross = TLanes.All(Factors.Cross),
            tail = TLanes.All(Factors.Tail),
            level = TLanes.All(LevelNu),
            stay = keep - level;
        bool recurs = Recurs,
            crosses = Factors.Cross != 0;
        for (nint last = Math.Min(States.Level, end) - TLanes.Count; n <= last; n += TLanes.Count)
        {
            TLanes here = TLanes.Load(ref from, n),
                coming = TLanes.MultiplyAdd(TLanes.Load(ref down, n + 1), TLanes.Load(ref from, n + 1), feed * TLanes.Load(ref fed, n));
            coming = crosses ? TLanes.MultiplyAdd(cross, TLanes.Load(ref crossing, n), coming) : coming;
            coming = recurs ? coming - TLanes.Load(ref to, n) : coming;
            TLanes.MultiplyAdd(keep - TLanes.Load(ref down, n), here, coming).Store(ref to, n);
            TLanes.MultiplyAdd(tail, here, TLanes.Load(ref sum, n)).Store(ref sum, n);
        }

        for (nint last = n < States.Level ? -1 : end - TLanes.Count; n <= last; n += TLanes.Count)
        {
            TLanes here = TLanes.Load(ref from, n),
                coming = TLanes.MultiplyAdd(level, TLanes.Load(ref from, n + 1), feed * TLanes.Load(ref fed, n));
            coming = crosses ? TLanes.MultiplyAdd(cross, TLanes.Load(ref crossing, n), coming) : coming;
            coming = recurs ? coming - TLanes.Load(ref to, n) : coming;
            TLanes.MultiplyAdd(stay, here, coming).Store(ref to, n);
            TLanes.MultiplyAdd(tail, here, TLanes.Load(ref sum, n)).Store(ref sum, n);
        }

        return n;
    }
}
