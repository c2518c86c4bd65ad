using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Carries a <see cref="RowChain"/> through a long time in a few implicit steps. Padé's approximation of exp(x), of degree 6 over 8, is
/// the real part of Σ weight/(pole − x). It is stable for every eigenvalue that a generator can have, so the steps need only follow how
/// fast the chances change, and not how fast customers come. Their number is doubled until that changes nothing.
/// </summary>
internal static class PadeSteps
{
    // Of each conjugate pair of poles there is one here, with twice its weight.
    private static readonly FourComplex Poles = new(
            Vector256.Create(9.1616288675846684, 8.4022529851495198, 6.7412618178789649, 3.694856329386847),
            Vector256.Create(1.5583773940619034, 4.6911627560543326, 7.8859496894854112, 11.269699300097057)
        ),
        Weights = new(
            Vector256.Create(-1003.4311175159184, 1565.3696169695009, -625.63595206677006, 63.697452613187517),
            Vector256.Create(9469.994619600168, -4507.8810923161865, 857.18922675024654, -29.905637324736082)
        );

    // With two phases, a step costs as much as so many uniformized ones.
    private const double UniformizedInStep = 20;

    // The error is of order 14, so twice the steps leave a 16,000th of it. They are trusted to divide it by this much.
    private const double Gain = 300;

    // Uniformization drops a floor's worth at each of thousands of steps, and the error here may be as much. Rounding leaves the second.
    private const double Floors = 1e4,
        LeastError = 1e-13;

    // An error in a phase weighs with its rate in what arrivals find, so that may be no more than so many times the mean.
    private const double MostPeak = 30;

    private const int MostSteps = 64,
        MostCells = 1 << 19;

    /// <summary>Whether it is worth a try, for a time in which uniformization would take so many steps.</summary>
    public static bool Suits(RowChain chain, double events) =>
        events >= 6 * FewestSteps(chain) * StepCost(chain) && chain.Arrivals.Rates.Max() <= MostPeak * chain.Arrivals.Rate;

    /// <summary>Null if it would take more steps than it is worth, as where the queue drifts very far.</summary>
    public static Flow? Run(RowChain chain, Flow start, double time, CancellationToken cancellationToken)
    {
        int phases = start.Present.Length,
            low = start.Present.Where(phase => !phase.IsEmpty).Min(phase => phase.Low);
        double departures = chain.Rates[low] * time,
            events = chain.Pace(start.High) * time,
            allowed = Gain * Math.Max(Floors * chain.Floor, LeastError);
        int bottom = (int)Math.Max(low - departures - Spread.Reach(departures, chain.Floor), 0);
        if ((long)(start.High - bottom) * phases * phases > MostCells)
        {
            return null;
        }

        var given = Interleaved(start.Present, low, start.High);
        var coarser = Spread.None;
        for (int steps = FewestSteps(chain); steps <= MostSteps && steps * StepCost(chain) <= events; steps *= 2)
        {
            using var resolvent = new RowResolvent(chain, Poles, time / steps, bottom);
            (Spread present, Spread before) = (given, Spread.None);
            for (int step = 0; step < steps; step++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                before = coarser.IsEmpty ? before : before.Plus(1, present);
                present = Apply(resolvent, Weights, present, phases, chain.Floor);
            }

            if (!coarser.IsEmpty && present.DistanceTo(coarser) <= allowed)
            {
                // The integral over a step is (exp(x) − 1)/x, which has the same poles.
                var stayed = Apply(resolvent, Weights * Poles.Reciprocal(), before, phases, chain.Floor);
                double mass = given.Mass;
                return new(ByPhase(present, phases, mass))
                {
                    Stayed = [.. ByPhase(stayed, phases, mass * time).Zip(start.Stayed, (own, earlier) => own.Plus(1, earlier))],
                };
            }

            coarser = present;
        }

        return null;
    }

    private static int FewestSteps(RowChain chain) => Floors * chain.Floor > 1e-10 ? 2 : 4;

    private static double StepCost(RowChain chain) => UniformizedInStep * (chain.Arrivals.Count == 2 ? 1 : chain.Arrivals.Count);

    /// <summary>The real part of Σ weight·x/(pole − hQ), in whole levels, without those at either end that are below the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Spread Apply(RowResolvent resolvent, FourComplex weights, Spread x, int phases, double floor)
    {
        var solved = resolvent.Solve(x, out int first);
        (int from, int to) = (0, solved.Length - 1);
        while (from < to && Math.Abs((solved[from] * weights).RealSum) < floor)
        {
            from++;
        }

        while (to > from && Math.Abs((solved[to] * weights).RealSum) < floor)
        {
            to--;
        }

        from -= from % phases;
        solved = solved[from..(to - (to % phases) + phases)];
        double[] sums = GC.AllocateUninitializedArray<double>(solved.Length);
        for (int index = 0; index < solved.Length; index++)
        {
            sums[index] = (solved[index] * weights).RealSum;
        }

        return new(first + from, sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Spread Interleaved(Spread[] byPhase, int low, int high)
    {
        double[] all = new double[(high - low + 1) * byPhase.Length];
        foreach (var (phase, (first, chances)) in byPhase.Index())
        {
            for (int index = 0; index < chances.Length; index++)
            {
                all[((first - low + index) * byPhase.Length) + phase] = chances[index];
            }
        }

        return new(low * byPhase.Length, all);
    }

    /// <summary>Rounding may have left weights below 0, and a total that is a little off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Spread[] ByPhase(Spread all, int phases, double mass)
    {
        var byPhase = new Spread[phases];
        for (int phase = 0; phase < phases; phase++)
        {
            double[] chances = new double[all.Chances.Length / phases];
            for (int index = 0; index < chances.Length; index++)
            {
                chances[index] = double.MaxNative(all.Chances[(index * phases) + phase], 0);
            }

            byPhase[phase] = new Spread(all.Low / phases, chances).Trimmed(double.Epsilon);
        }

        double restore = mass / byPhase.Sum(phase => phase.Mass);
        Array.ForEach(byPhase, phase => Spans.Scale(phase.Chances, restore));
        return byPhase;
    }
}
