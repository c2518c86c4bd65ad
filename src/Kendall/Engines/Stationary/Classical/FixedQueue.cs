using System.Numerics;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The number waiting in M/D/c. Over each service time it gains a Poisson count and loses c, so it is the highest point of that walk.
/// By Spitzer's identity, it is then a sum of jumps, of which those of size j are a Poisson number with the mean
/// <code>νⱼ = Σₙ P(n service times bring n·c + j arrivals)/n</code>
/// Far out, j·νⱼ is σʲ, and the chances fall by that σ.
/// </summary>
internal sealed class FixedQueue
{
    // The terms of νⱼ fall by e^(−c(ρ − 1 − ln ρ)). With a smaller exponent than this, they are too many to add.
    private const double LeastExponent = 0.7;

    private readonly Discount ratio;
    private readonly double[] chances;
    private readonly Split[] splits;

    public FixedQueue(QueueModel model, CancellationToken cancellationToken)
    {
        (int places, double load, double slack) = (model.Places, model.Load, model.Slack);
        double decay = Root.Find(y => (load * Elementary.ExpRemainder(-y) / y) - slack, 2 * slack, least: 1e-150, most: 200);
        ratio = new(Math.Exp(-decay), Elementary.OneMinusExp(decay));
        var (jumps, empty) =
            places * (-slack - Math.Log(load)) < LeastExponent ? ByContour(places, load, slack, decay) : BySums(places, load, decay);

        // Panjer's recursion: n·q(n) = Σ j·νⱼ·q(n − j).
        int last = jumps.Length;
        double[] falling = [.. Enumerable.Reverse(jumps)];
        chances = new double[last + 1];
        chances[0] = empty;
        for (int waiting = 1; waiting <= last; waiting++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            chances[waiting] = Spans.Dot(falling.AsSpan(last - waiting), chances) / waiting;
        }

        double far = jumps[^1] < Limits.Negligible ? 0 : ratio.Power(last + 1) / ratio.U;
        Mean = CompensatedSum.Of(jumps) + far;
        ExtraVariance = jumps.Select((jump, lower) => jump * lower).Sum() + (far * (last + (ratio.Sigma / ratio.U)));
        splits = new Split[last + 1];
        CompensatedSum below = default,
            above = default;
        above.Add(chances[last] * ratio.Sigma / ratio.U);
        for (int up = 0, down = last; down >= 0; up++, down--)
        {
            below.Add(chances[up]);
            splits[up] = splits[up] with { Below = below.Value };
            splits[down] = splits[down] with { Above = above.Value };
            above.Add(chances[down]);
        }
    }

    public double Mean { get; }

    /// <summary>The variance less the mean.</summary>
    public double ExtraVariance { get; }

    public double Exactly(int waiting) =>
        waiting < chances.Length ? chances[waiting] : chances[^1] * ratio.Power(waiting - chances.Length + 1);

    /// <summary>The chances that those waiting and a Poisson count are together at most some number, and that they are more.</summary>
    public Split Plus(double meanCount, double most)
    {
        var (first, counts) = Poisson.Around(meanCount);
        Split sum = default;
        for (int at = 0; at < counts.Length; at++)
        {
            sum += counts[at] * SplitAt(most - first - at);
        }

        return sum.Above < 0.5 ? sum with { Below = 1 - sum.Above } : sum with { Above = 1 - sum.Below };
    }

    /// <summary>j·νⱼ from j = 1, until it is negligible, and the chance of no jump.</summary>
    private static (double[] Jumps, double Empty) BySums(int places, double load, double decay)
    {
        const double Least = 1e-10 * Limits.Negligible;
        double[] means = new double[(int)(-Math.Log(Limits.Negligible) / decay) + 2];
        for (double times = 1; ; times++)
        {
            double served = times * places,
                arriving = served * load,
                term = Poisson.At(served + 1, arriving) / times;
            if (term < Least)
            {
                return ([.. means.Select((mean, lower) => mean * (lower + 1))], Math.Exp(-CompensatedSum.Of(means)));
            }

            for (int size = 1; size <= means.Length && term > Least; size++)
            {
                means[size - 1] += term;
                term *= arriving / (served + size + 1);
            }
        }
    }

    /// <summary>
    /// The same until j·νⱼ is σʲ. The νⱼ are the coefficients of −ln(1 − φ), where φ(z) = e^(cρ(z − 1))/zᶜ. With its zeros at 1 and 1/σ
    /// divided out, 1 − φ is smooth on the circle through 1/σ at any load, so a short Fourier transform gives what they have beyond σʲ/j.
    /// </summary>
    private static (double[] Jumps, double Empty) ByContour(int places, double load, double slack, double decay)
    {
        int points = (int)BitOperations.RoundUpToPowerOf2((uint)(64 * (Math.Sqrt(places) + 1)));
        double tilted = places * load * Math.Exp(decay),
            drift = places * ((load * -Elementary.OneMinusExp(-decay)) - slack);
        var values = new Complex[points];
        for (int point = 0; point < points / 2; point++)
        {
            // Half a step off the axis, where the fraction is 0/0.
            double angle = 2 * Math.PI * (point + 0.5) / points;
            Complex step = new(-2 * tilted * Math.Pow(Math.Sin(angle / 2), 2), (drift * angle) - (tilted * AngleLessSine(angle)));
            values[point] = LogOneMinusExp(new(-decay, -angle)) + LogOneMinusExp(new(0, angle)) - LogOneMinusExp(step);
            values[^(point + 1)] = Complex.Conjugate(values[point]);
        }

        new Fourier(points).Transform(values);
        double[] jumps = new double[(points / 2) - 1];
        double extras = 0;
        for (int size = jumps.Length; size > 0; size--)
        {
            double power = Math.Exp(-size * decay),
                extra = power * (values[size] * Fourier.Turn(-0.5 * size / points)).Real / points;
            (jumps[size - 1], extras) = (power + (size * extra), extras + extra);
        }

        return (jumps, Elementary.OneMinusExp(decay) * Math.Exp(-extras));
    }

    private static Complex LogOneMinusExp(Complex x)
    {
        double size = Math.Exp(x.Real),
            real = Elementary.OneMinusExp(-x.Real) + (2 * size * Math.Pow(Math.Sin(x.Imaginary / 2), 2));
        return Complex.Log(new(real, -size * Math.Sin(x.Imaginary)));
    }

    // x³/3! − x⁵/5! + …, for an angle up to π.
    private static double AngleLessSine(double angle)
    {
        double rest = 0;
        for (int power = 31; power > 1; power -= 2)
        {
            rest = angle * angle / (power * (power - 1)) * (1 - rest);
        }

        return angle * rest;
    }

    private Split SplitAt(double waiting)
    {
        if (waiting < splits.Length)
        {
            return waiting < 0 ? new(0, 1) : splits[(int)waiting];
        }

        var further = Split.OfHazard((waiting - splits.Length + 1) * ratio.Decay);
        return new Split(splits[^1].Below, 0) + (splits[^1].Above * further);
    }
}
