using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The chance of each number of customers at one moment, kept over the states where it is above a floor. Time carries it on by
/// Lemma 2.3's Q(t) = Σᵣ Poisson(r; Λt)·Uʳ, where U moves down from state j with chance νⱼ = μⱼ/Λ.
/// </summary>
internal sealed class Band
{
    // A longer gap is cut into pieces of this many steps on average. Each empties the top state, so Λ falls with the band, and
    // neither a long silence nor a very short patience takes many.
    private const double LongestPiece = 64;

    // Λ is set this far above the top state's rate, so that the table of ν lasts while the band moves about.
    private const double Headroom = 1.1;

    private const int Block = Simd.MostLanes;

    // A narrower zone is not worth a convolution of its own, and a greater scale could overflow in one.
    private const int NarrowestZone = 2 * Block;
    private const double GreatestScale = 1e200;

    private readonly DeathRates rates;
    private readonly double floor;
    private readonly double[] weights,
        thinningWeights;

    // The rows of GapKernel, over the states from `origin` on. The first two are 0 outside the band.
    private double[] cells = [];
    private int origin,
        stride,
        shift;

    // Λ, and the states for which the table holds ν at that Λ.
    private (double Rate, int From, int To) table;
    private bool canThin;

    public Band(DeathRates rates, double floor, int low, ReadOnlySpan<double> chances)
    {
        int mostSteps = (int)(LongestPiece + Spread.Reach(LongestPiece, Math.Min(floor, 0.1))) + 2;
        (this.rates, this.floor, weights, thinningWeights) = (rates, floor, new double[mostSteps], new double[mostSteps]);
        Replace(low, chances);
    }

    public int Low { get; private set; }

    public int High { get; private set; }

    /// <summary>The chances of the states from <see cref="Low"/> to <see cref="High"/>.</summary>
    public Span<double> Chances => cells.AsSpan(Low + shift, High - Low + 1);

    /// <summary>One customer arrives, and stays if there are fewer than <paramref name="capacity"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admit(int capacity)
    {
        if (Low >= capacity)
        {
            return;
        }

        MakeRoom(Low);
        int moving = Math.Min(High + 1, capacity) - Low;
        var chances = cells.AsSpan(Low + shift, moving + 1);
        double full = chances[^1];
        chances[..^1].CopyTo(chances[1..]);
        chances[^1] += full;
        chances[0] = 0;
        (Low, High) = (Low + 1, Math.Max(High, Low + moving));
    }

    /// <summary>One customer arrives with some chance, and stays if there are fewer than <paramref name="capacity"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admit(int capacity, double chance)
    {
        MakeRoom(Low);
        High = Math.Max(High, Math.Min(High + 1, capacity));
        var chances = Chances;
        double rising = 0;
        foreach (ref double here in chances[..Math.Clamp(capacity - Low, 0, chances.Length - 1)])
        {
            (here, rising) = ((here * (1 - chance)) + rising, here * chance);
        }

        chances[Math.Clamp(capacity - Low, 0, chances.Length - 1)] += rising;
        Trim();
    }

    /// <summary>One customer leaves in the highest state, which must be above 0. Returns the chance of that.</summary>
    public double LeaveTop()
    {
        if (Low == High)
        {
            Replace(Low - 1, [0, .. Chances]);
        }

        var chances = Chances;
        double top = chances[^1];
        (chances[^2], chances[^1]) = (chances[^2] + top, 0);
        High--;
        return top;
    }

    /// <summary>Lets time pass with no arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(double time, CancellationToken cancellationToken = default)
    {
        while (time > 0 && High > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // With a slowdown, nobody is served more slowly than in the top state.
            double top = rates[High];
            if (High <= rates.Places && top * time > High * (LongestPiece / 2) && High * Math.Exp(-top * time / High) < floor)
            {
                Replace(0, [1]);
                return;
            }

            if (top == 0)
            {
                return;
            }

            if (top > table.Rate || top * Headroom * Headroom < table.Rate)
            {
                table = (rates.Abandonment > 0 ? top * Headroom : Math.Min(top * Headroom, rates[rates.Places]), 0, -1);
            }

            double piece = Math.Min(time, LongestPiece / table.Rate);
            Uniformize(table.Rate * piece);
            time -= piece;
        }
    }

    /// <summary>
    /// Adds some arrivals and takes away a Poisson number, which is all that happens while the queue is never empty or full.
    /// </summary>
    public void Jump(int arrivals, double meanDeaths)
    {
        var after = ToSpread().Less(Spread.OfPoisson(meanDeaths, floor));
        Replace(after.Low + arrivals, after.Chances);
        Trim();
    }

    public void Replace(int low, ReadOnlySpan<double> chances)
    {
        if (cells.Length > 0)
        {
            Chances.Clear();
        }

        (Low, High) = (low, low + chances.Length - 1);
        if (!Holds(low))
        {
            Allocate(low);
        }

        chances.CopyTo(Chances);
    }

    public Spread ToSpread() => new(Low, [.. Chances]);

    /// <summary>Restores a total of 1, so that rounding does not build up over millions of gaps.</summary>
    public void Normalize() => Spans.Scale(Chances, 1 / CompensatedSum.Of(Chances));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Uniformize(double mean)
    {
        double stepsInService = table.Rate / rates.Service,
            decay = mean / stepsInService,
            leaving = High >= NarrowestZone ? Elementary.OneMinusExp(decay) * stepsInService : 0;
        int steps = 0;
        double weight = Math.Exp(-mean);
        for (double term = 1, count = 0; weight >= floor || count <= mean; steps++)
        {
            (weights[steps], thinningWeights[steps]) = (weight, term);
            double next = 1 / ++count;
            weight *= mean * next;
            term *= leaving * next;
        }

        int lowest = Math.Max(0, Low - steps + 1),
            start = StateVector.BlockStart(lowest);
        MakeRoom(start);
        if (start < table.From || High + Block > table.To)
        {
            FillTable(Math.Max(origin, start - (4 * Block)), Math.Min(High + (4 * Block), origin + stride - 1));
        }

        int thinned = (High <= rates.Places ? High + 1 : rates.Places + 2 - steps) - start,
            queued = Math.Max(rates.Places - start, 0);
        var kernel = new GapKernel(ref cells[start + shift], stride, High - start, weights.AsSpan(0, steps))
        {
            ThinnedBelow = canThin && High >= NarrowestZone && thinned >= NarrowestZone ? thinned : 0,
            ThinningWeights = thinningWeights.AsSpan(0, steps),
            Thinning = (decay, start),
            QueuedFrom = rates.Abandonment == 0 && High - start - queued >= NarrowestZone ? queued : High - start + 1,
        };
        Simd.Run(ref kernel);
        Low = lowest;
        Trim();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable(int from, int to)
    {
        (table.From, table.To) = (from, to);
        double perStep = 1 / table.Rate;
        for (int state = from; state <= to; state++)
        {
            cells[state + shift + (2 * stride)] = rates[state] * perStep;
        }

        double scale = 1;
        for (int state = to; state >= from && scale < GreatestScale; state--)
        {
            (cells[state + shift + (3 * stride)], cells[state + shift + (4 * stride)]) = (scale, 1 / scale);
            scale /= state > 0 && state <= rates.Places ? cells[state + shift + (2 * stride)] : 1;
        }

        canThin = rates.Slowdown == 0 && scale < GreatestScale;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trim()
    {
        var chances = Chances;
        int first = 0,
            last = chances.Length - 1;
        for (; chances[first] < floor; first++)
        {
            chances[first] = 0;
        }

        for (; chances[last] < floor; last--)
        {
            chances[last] = 0;
        }

        (Low, High) = (Low + first, Low + last);
    }

    // The kernel works on whole tiles, and an arrival adds a state.
    private bool Holds(int lowest) => lowest >= origin && High + 1 + GapKernel.Overrun <= origin + stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int lowest)
    {
        if (!Holds(lowest))
        {
            var chances = Chances;
            Allocate(lowest);
            chances.CopyTo(Chances);
        }
    }

    private void Allocate(int lowest)
    {
        int margin = (12 * Block) + ((High - lowest) / 4);
        origin = StateVector.BlockStart(Math.Max(0, lowest - margin));
        stride = StateVector.BlockStart(High + margin) - origin;
        cells = new double[(GapKernel.Rows * stride) + Block];
        (shift, table.To) = (Simd.Padding(cells) - origin, -1);
    }
}
