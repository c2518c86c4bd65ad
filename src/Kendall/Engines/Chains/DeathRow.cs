using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// What becomes of n customers during one gap, as a number X(n,j) for each state j: either the chance of ending there, or the time
/// spent there. The death process commutes with its generator, so either kind of row gives the row below it:
/// <code>X(n−1,j) = ((μₙ − μⱼ)·X(n,j) + μⱼ₊₁·X(n,j+1)) / μₙ</code>
/// No weight is negative, so errors do not grow. This is the sweep.
/// </summary>
internal sealed class DeathRow
{
    // Entries this close to the diagonal carry their rounding along. They make up most of each step of the cut recursion,
    // where their drift would otherwise add up to n^1.5 roundings over n rows.
    private const int CompensatedEntries = 16;

    private readonly StepChances chances;
    private StateVector? carries,
        unused;

    public DeathRow(StepChances chances, StateVector values, int low)
    {
        (this.chances, Values, Low, State) = (chances, values, low, chances.Top);
        Trim();
    }

    /// <summary>n.</summary>
    public int State { get; private set; }

    /// <summary>The row is 0 below this state.</summary>
    public int Low { get; private set; }

    public StateVector Values { get; }

    public Span<double> Band => Values.Between(Low, State);

    /// <summary>νₙ.</summary>
    public double StepChance => chances[State];

    /// <summary>μₙ.</summary>
    public double Rate => chances.Rates[State];

    /// <summary>Λ.</summary>
    public double TopRate => chances.TopRate;

    /// <inheritdoc cref="StepChances.Floor"/>
    public double Floor => chances.Floor;

    public void AddTo(StateVector sum, double weight)
    {
        sum.GrowTo(Low);
        Spans.AddMultiple(sum.Between(Low, State), weight, Band);
    }

    /// <summary>
    /// Becomes row n − 1. On the way, in the same pass, it adds <paramref name="weight"/> times row n to <paramref name="sum"/>.
    /// </summary>
    public void StepDown(StateVector sum, double weight)
    {
        Low = Math.Max(Low - 1, 0);
        int start = StateVector.BlockStart(Low),
            near = Math.Max(start, StateVector.BlockStart(State - CompensatedEntries));
        carries ??= new(chances.Top);
        chances.GrowTo(start);
        Values.GrowTo(start);
        sum.GrowTo(start);
        carries.GrowTo(near);

        // The compensated form subtracts, which is harmless only while a rate is at least half of μₙ.
        while (near <= State && chances[near] < StepChance / 2)
        {
            near += Simd.MostLanes;
        }

        var kernel = new StepKernel(
            ref Values[start],
            ref chances[start],
            ref sum[start],
            ref carries[near],
            near - start,
            State - start,
            weight
        );
        Simd.Run(ref kernel);
        State--;
        Trim();
    }

    /// <summary>Becomes row n − 1.</summary>
    public void StepDown() => StepDown(unused ??= new(chances.Top), 0);

    private void Trim()
    {
        for (; Low < State && Values[Low] < Floor; Low++)
        {
            Values[Low] = 0;
        }
    }

    private readonly ref struct StepKernel(
        ref double row,
        ref double chances,
        ref double sum,
        ref double carries,
        int near,
        int diagonal,
        double weight
    ) : IKernel
    {
        private readonly ref double row = ref row,
            chances = ref chances,
            sum = ref sum,
            carries = ref carries;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            ref double x = ref row,
                nu = ref chances,
                total = ref sum,
                carry = ref carries;
            double topChance = Unsafe.Add(ref nu, diagonal);
            TLanes top = TLanes.All(topChance),
                inverse = TLanes.All(1 / topChance),
                weights = TLanes.All(weight);

            // Downward, with what the block above held kept in registers, so that every load of the row is aligned.
            TLanes hereAbove = default,
                carryAbove = default,
                leavingAbove = default;
            nint j = diagonal & -TLanes.Count,
                firstNear = near;

            // Near the diagonal, the same step is X(n,j+1) plus a small change, added with Kahan's compensation.
            for (; j >= firstNear; j -= TLanes.Count)
            {
                TLanes here = TLanes.Load(ref x, j),
                    chance = TLanes.Load(ref nu, j),
                    carried = TLanes.Load(ref carry, j - firstNear);
                var above = TLanes.Slide(here, hereAbove);
                var net = TLanes.MultiplyAdd(top - chance, here, (TLanes.Load(ref nu, j + 1) - top) * above);
                TLanes change = TLanes.MultiplyAdd(net, inverse, TLanes.Slide(carried, carryAbove)),
                    next = above + change;
                next.Store(ref x, j);
                (change - (next - above)).Store(ref carry, j - firstNear);
                TLanes.MultiplyAdd(weights, here, TLanes.Load(ref total, j)).Store(ref total, j);
                hereAbove = here;
                carryAbove = carried;
                leavingAbove = chance * here;
            }

            for (; j >= 0; j -= TLanes.Count)
            {
                TLanes here = TLanes.Load(ref x, j),
                    chance = TLanes.Load(ref nu, j),
                    leaving = chance * here;
                (TLanes.MultiplyAdd(top - chance, here, TLanes.Slide(leaving, leavingAbove)) * inverse).Store(ref x, j);
                TLanes.MultiplyAdd(weights, here, TLanes.Load(ref total, j)).Store(ref total, j);
                leavingAbove = leaving;
            }
        }
    }
}
