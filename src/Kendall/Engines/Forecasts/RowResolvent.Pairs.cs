using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

// Most arrivals with phases have two. A level then fits the registers, which makes the same sums two or three times as fast. These loops
// take the levels at which nothing special happens, and leave the ends to the general ones.
internal sealed partial class RowResolvent
{
    /// <summary>Returns the first level that is left to do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RiseInPairs(double[] x, int low, int end)
    {
        (double up00, double up01, double up10, double up11) = (arriving[0], arriving[1], arriving[2], arriving[3]);
        FourComplex first = default,
            second = default;
        for (int level = low; level < end; level++)
        {
            ref FourComplex inverse = ref inverses[4 * level],
                own = ref solution[2 * level];
            FourComplex intoFirst = FourComplex.All(x[2 * (level - low)]).Plus(first, up00).Plus(second, up10),
                intoSecond = FourComplex.All(x[(2 * (level - low)) + 1]).Plus(first, up01).Plus(second, up11);
            first = (intoFirst * inverse) + (intoSecond * At(ref inverse, 2));
            second = (intoFirst * At(ref inverse, 1)) + (intoSecond * At(ref inverse, 3));
            own = first;
            At(ref own, 1) = second;
        }

        return Math.Max(low, end);
    }

    /// <summary>Returns the last level that is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FallInPairs(int low, int high)
    {
        FourComplex first = solution[2 * high],
            second = solution[(2 * high) + 1];
        for (int level = high - 1; level >= low; level--)
        {
            ref FourComplex inverse = ref inverses[4 * level],
                own = ref solution[2 * level];
            FourComplex inFirst = (first * inverse) + (second * At(ref inverse, 2)),
                inSecond = (first * At(ref inverse, 1)) + (second * At(ref inverse, 3));
            first = own.Plus(inFirst, departures[level]);
            second = At(ref own, 1).Plus(inSecond, departures[level]);
            own = first;
            At(ref own, 1) = second;
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateInPairs(int end)
    {
        var rates = chain.Rates;
        (double up00, double up01, double up10, double up11) = (arriving[0], arriving[1], arriving[2], arriving[3]);
        FourComplex lostFirst = lost[0],
            lostSecond = lost[1];
        for (; eliminated < end; eliminated++)
        {
            double down = departures[eliminated - 1];
            departures[eliminated] = step * rates[bottom + eliminated + 1.0];
            ref FourComplex below = ref inverses[4 * (eliminated - 1)];
            FourComplex forth = FourComplex.All(moving[1]).Plus(below, down * up01).Plus(At(ref below, 1), down * up11),
                back = FourComplex.All(moving[2]).Plus(At(ref below, 2), down * up00).Plus(At(ref below, 3), down * up10),
                lostBelow = (below * lostFirst) + (At(ref below, 1) * lostSecond);
            lostSecond = shifts.Plus((At(ref below, 2) * lostFirst) + (At(ref below, 3) * lostSecond), down);
            lostFirst = shifts.Plus(lostBelow, down);
            FourComplex exitFirst = lostFirst + FourComplex.All(up00 + up01),
                exitSecond = lostSecond + FourComplex.All(up10 + up11),
                scale = ((exitFirst * (exitSecond + back)) + (forth * exitSecond)).Reciprocal();
            At(ref below, 4) = (exitSecond + back) * scale;
            At(ref below, 5) = forth * scale;
            At(ref below, 6) = back * scale;
            At(ref below, 7) = (exitFirst + forth) * scale;
        }

        (lost[0], lost[1]) = (lostFirst, lostSecond);
    }
}
