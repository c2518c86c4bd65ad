using System.Buffers;
using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// One piece of a <see cref="RowChain"/>: the chances at its end, and their integral over time, as sums over steps with
/// <see cref="StepWeights"/>. The row's arrivals who still wait may ride along as one more layer.
/// </summary>
internal sealed class ChainSteps : IDisposable
{
    private const int StepsBetweenChecks = 16,
        Block = Simd.MostLanes;

    // Chebyshev's terms have both signs. Their sizes may add up to so many times that of their sum, or more as the floor is higher.
    private const double MostCancelled = 16,
        FloorPerCancelled = 1e-17;

    private readonly RowChain chain;
    private readonly Flow start;
    private readonly StepWeights weights;

    // A step multiplies by gain·U, so it takes each rate times gain/Λ.
    private readonly double gain,
        perStep,
        levelNu,
        floor,
        waitingFloor;
    private readonly int phases,
        layers,
        origin,
        stride,
        shift,
        full,
        level;

    // The changes of phase, each with its chance in one step, and whether it brings an arrival.
    private readonly List<(int From, int To, double Chance, bool Arrives)> changes = [];

    // For each layer, one of the changes that lead to it, which its kernel takes along.
    private readonly (int From, double Chance, bool Arrives)[] crossings;

    // Rows over the states from `origin` on: ν, and for each layer this step, the next, the integral and the end. Each begins on a cache
    // line, with zeros on both sides, so that the kernel stores whole registers.
    private readonly double[] cells;
    private int now,
        next,
        low,
        high,
        waitingLow;

    public ChainSteps(RowChain chain, Flow start, int ceiling, double time, bool byChebyshev = false)
    {
        (this.chain, this.start, phases) = (chain, start, start.Present.Length);
        (layers, full) = (phases + (start.Waiting is null ? 0 : 1), Math.Min(chain.Capacity, ceiling));
        (floor, waitingFloor, gain) = (chain.Floor, chain.WaitingFloor, byChebyshev ? 2 : 1);
        double events = time * chain.Pace(ceiling);
        weights = byChebyshev ? StepWeights.OfChebyshev(events, floor) : StepWeights.OfPowers(events, floor);
        perStep = gain / chain.Pace(ceiling);
        (low, high) = (start.Present.Where(phase => !phase.IsEmpty).Min(phase => phase.Low), start.High);
        waitingLow = start.Waiting is { IsEmpty: false } waiting ? Math.Min(waiting.Low, low) : low;
        origin = StateVector.BlockStart(Math.Max(0, waitingLow - weights.Ends.High - 1));
        int top = Math.Min(ceiling, high + weights.Ends.High + 1) + 1;
        Limits.CheckStates(top - origin, Limits.States, Subject.Roster);

        // An odd number of cache lines apart, so that the rows do not compete for the same ones.
        stride = ((((top - origin) / Block) + 3) | 1) * Block;
        int size = (stride * (1 + (4 * layers))) + (2 * Block);
        cells = ArrayPool<double>.Shared.Rent(size);
        cells.AsSpan(0, size).Clear();
        (shift, now, next) = (Simd.Padding(cells) + Block - origin, 1, 1 + layers);

        // Without patience, ν is the same in all states with a queue, and is not read from its row there.
        levelNu = chain.Rates[chain.Rates.Places] * perStep;
        level = chain.Rates.Abandonment == 0 ? StateVector.BlockStart(chain.Rates.Places + Block - 1) : int.MaxValue;
        for (int state = origin; state <= Math.Min(top, level); state++)
        {
            Cell(0, state) = chain.Rates[state] * perStep;
        }

        for (int layer = 0; layer < layers; layer++)
        {
            var given = layer < phases ? start.Present[layer] : start.Waiting!.Value;
            given.Chances.CopyTo(given.IsEmpty ? [] : Row(now + layer, given.Low, given.High + 1));
        }

        crossings = new (int, double, bool)[layers];
        if (phases > 1)
        {
            ListChanges();
        }
    }

    private int Integrals => 1 + (2 * layers);

    private int Ends => 1 + (3 * layers);

    public void Dispose() => ArrayPool<double>.Shared.Return(cells);

    /// <summary>Null if Chebyshev's terms grew so large that their sum would lose digits, as they do where the queue drifts far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Flow? Run(Sampling? sampling, CancellationToken cancellationToken)
    {
        (int lowest, int highest) = (waitingLow, high);
        Spread[] moments = [.. sampling?.Times.Select(time => Spread.OfPoisson(time / perStep, chain.Floor)) ?? []];
        double[] finding = sampling is null ? [] : new double[sampling.Found[0].Chances.Length];
        double size = weights.IsChebyshev ? Size() : 0,
            allowed = Math.Max(MostCancelled, floor / FloorPerCancelled);
        for (int step = 0; step <= weights.Ends.High; step++)
        {
            double weight = weights.Ends[step];
            if (step % StepsBetweenChecks == 0)
            {
                cancellationToken.ThrowIfCancellationRequested();
            }

            if (weights.IsChebyshev && step % StepsBetweenChecks == 0)
            {
                double terms = StepsBetweenChecks * weight * Size() / size;
                allowed -= terms;
                if (allowed < 0 || (terms < floor && step > 0))
                {
                    return allowed < 0 ? null : Collect(lowest, highest);
                }
            }

            for (int layer = 0; weight > 0 && layer < layers; layer++)
            {
                int from = StateVector.BlockStart(layer < phases ? low : Math.Max(waitingLow, Math.Min(chain.Rates.Places, high)));
                Spans.AddMultiple(Row(Ends + layer, from, high + 1), weight, Row(now + layer, from, high + 1));
            }

            if (sampling is not null)
            {
                Sample(sampling, moments, step, finding);
            }

            (lowest, highest) = (Math.Min(lowest, waitingLow), Math.Max(highest, high));
            Step(weights.Integral(step) * perStep / gain);
        }

        return weights.IsChebyshev ? null : Collect(lowest, highest);
    }

    private double Size() => Math.Sqrt(Spans.Dot(Row(now, low, high + 1), Row(now, low, high + 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Cell(int row, int state) => ref cells[(row * stride) + state + shift];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int row, int from, int to) => to > from ? cells.AsSpan((row * stride) + from + shift, to - from) : [];

    /// <summary>
    /// Adds what arrivals find at this step to each moment that has a weight for it. All moments look at the same states.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(Sampling sampling, Spread[] moments, int step, double[] finding)
    {
        int first = sampling.Found[0].Low,
            from = Math.Max(low, first),
            to = Math.Min(high + 1, first + finding.Length);
        if (from >= to)
        {
            return;
        }

        var arriving = finding.AsSpan(0, to - from);
        arriving.Clear();
        for (int phase = 0; phase < phases; phase++)
        {
            Spans.AddMultiple(arriving, chain.Shares[phase], Row(now + phase, from, to));
        }

        for (int moment = 0; moment < moments.Length; moment++)
        {
            if (moments[moment][step] is > 0 and var weight)
            {
                Spans.AddMultiple(sampling.Found[moment].Chances.AsSpan(from - first, to - from), weight, arriving);
            }
        }
    }

    private void ListChanges()
    {
        for (int from = 0; from < phases; from++)
        {
            for (int to = 0; to < phases; to++)
            {
                changes.Add((from, to, chain.Arrivals.Moves[from][to] * perStep, false));
                changes.Add((from, to, chain.Arrivals.Arrivals[from][to] * perStep, true));
            }
        }

        changes.RemoveAll(change => change.Chance == 0 || change.From == change.To);
        changes.ForEach(change => crossings[change.To] = (change.From, change.Chance, change.Arrives));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(double tail)
    {
        (int from, int to) = (Math.Max(low - 1, origin), high + (high < full ? 2 : 1));
        for (int phase = 0; phase < phases; phase++)
        {
            double up = chain.Arrivals.Arrivals[phase][phase] * perStep,
                keep = gain - (chain.Leaving[phase] * perStep);
            ref double below = ref Cell(now + phase, origin - 1);
            Move(phase, StateVector.BlockStart(from), Math.Min(StateVector.BlockStart(to + Block - 1), full), ref below, (keep, up, tail));
            if (to > full)
            {
                // From here on an arrival is turned away, and so changes only the phase.
                Move(phase, Math.Max(from, full), full + 1, ref below, (keep + up, up, tail));
                Move(phase, Math.Max(from, full + 1), to, ref below, (keep + up, 0, tail));
            }
        }

        int open = Math.Clamp(full, low, high + 1);
        foreach (var (source, target, chance, arrives) in changes)
        {
            bool isTakenAlong = crossings[target].From == source && crossings[target].Arrives == arrives;
            int moved = arrives ? open : low;
            if (arrives && !isTakenAlong)
            {
                Spans.AddMultiple(Row(next + target, low + 1, moved + 1), chance, Row(now + source, low, moved));
            }

            if (moved <= high && (arrives || !isTakenAlong))
            {
                Spans.AddMultiple(Row(next + target, moved, high + 1), chance, Row(now + source, moved, high + 1));
            }
        }

        waitingLow = Math.Max(waitingLow - 1, origin);
        if (layers > phases)
        {
            int places = chain.Rates.Places,
                first = Math.Max(low, places);
            double keep = 1 - (chain.Rates.Abandonment * perStep);
            ref double arriving = ref Cell(now, origin);
            Move(phases, Math.Max(waitingLow, places), open, ref arriving, (keep, chain.Shares[0] * perStep, tail));
            Move(phases, Math.Max(Math.Max(waitingLow, places), open), high + 1, ref arriving, (keep, 0, tail));
            for (int phase = 1; phase < phases; phase++)
            {
                Spans.AddMultiple(Row(next + phases, first, open), chain.Shares[phase] * perStep, Row(now + phase, first, open));
            }
        }

        (now, next, low, high) = (next, now, from, to - 1);
        Trim();
    }

    /// <summary>
    /// Takes some states of a layer one step on. The source is the row that feeds them, at the cell that feeds the origin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int layer, int from, int to, ref double source, (double Keep, double Feed, double Tail) factors)
    {
        if (to > from)
        {
            var (other, chance, arrives) = crossings[layer];
            var kernel = new ChainKernel(
                ref Cell(0, origin),
                ref Cell(now + layer, origin),
                ref source,
                ref Cell(now + other, arrives ? origin - 1 : origin),
                ref Cell(next + layer, origin),
                ref Cell(Integrals + layer, origin)
            )
            {
                States = (from - origin, Math.Clamp(level, from, to) - origin, to - origin),
                Factors = (factors.Keep, factors.Feed, arrives && from > full ? 0 : chance, factors.Tail),
                LevelNu = levelNu,
                Recurs = weights.IsChebyshev,
            };
            Simd.Run(ref kernel);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Trim()
    {
        while (high > low && Drops(high, 0, layers, floor))
        {
            high--;
        }

        while (low < high && Drops(low, 0, phases, floor))
        {
            low++;
        }

        while (waitingLow < low && Drops(waitingLow, phases, layers, waitingFloor))
        {
            waitingLow++;
        }
    }

    /// <summary>Clears a state in some layers if it is below a floor in all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Drops(int state, int firstLayer, int endLayer, double least)
    {
        for (int layer = firstLayer; layer < endLayer; layer++)
        {
            if (Math.Abs(Cell(now + layer, state)) >= least || (weights.IsChebyshev && Math.Abs(Cell(next + layer, state)) >= least))
            {
                return false;
            }
        }

        for (int layer = firstLayer; layer < endLayer; layer++)
        {
            Cell(now + layer, state) = Cell(next + layer, state) = 0;
        }

        return true;
    }

    private Flow Collect(int lowest, int highest)
    {
        Spread Read(int row)
        {
            var sum = new Spread(lowest, [.. Row(row, lowest, highest + 1)]);
            return weights.IsChebyshev ? sum.NotNegative() : sum;
        }

        // Rounding and the floor take a little at every step, which must not build up over a year of rows.
        var ends = new Spread[phases];
        var stayed = new Spread[phases];
        double mass = 0;
        for (int phase = 0; phase < phases; phase++)
        {
            ends[phase] = Read(Ends + phase).Trimmed(chain.Floor);
            stayed[phase] = Read(Integrals + phase).Trimmed(double.Epsilon).Plus(1, start.Stayed[phase]);
            mass += ends[phase].Mass;
        }

        double restore = start.Present.Sum(phase => phase.Mass) / mass;
        Array.ForEach(ends, end => Spans.Scale(end.Chances, restore));
        return layers == phases
            ? new(ends) { Stayed = stayed }
            : new(ends, Read(Ends + phases).Trimmed(chain.WaitingFloor))
            {
                Stayed = stayed,
                Waited = start.Waited + Read(Integrals + phases).Mass,
            };
    }
}
