using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The wait in M/G/1, or its response. With the chance (1 − ρ)ρⁿ, the wait is the sum of n residual services. The terms for n = 0 and 1
/// hold the law's jumps and corners, and are integrated directly. All the others together are smooth enough for a Fourier series.
/// </summary>
/// <param name="model">The queue.</param>
/// <param name="withService">Whether the customer's own service is added.</param>
internal sealed class ResidualSums(QueueModel model, bool withService) : Delays, IWaits
{
    private const int FewestTerms = 1 << 9,
        MostTerms = 1 << 19;

    // In mean services. A heavy tail can put a percentile past what doubles hold.
    private const double Shortest = 1e-30,
        Longest = 1e250;

    // The share of those who wait that the series can still tell from its rounding.
    private const double RarestWait = 1e-11;

    private static readonly ConcurrentDictionary<int, double[]> Tapers = [];

    private readonly double load = model.Load,
        slack = model.Slack,
        unit = model.Service.Mean;

    private readonly Shape shape = model.Service.Shape;

    /// <summary>Pollaczek and Khinchine's formula.</summary>
    public double Mean => unit * load * (1 + shape.Scv) / (2 * slack);

    public double StandardDeviation =>
        double.Hypot(Mean, unit * Math.Sqrt(load * ResidualService.Of(shape, default).Panels.ThirdMoment() / (3 * slack)));

    protected override double Prompt => slack * Own(0).Below;

    protected override double Delayed => load + (slack * Own(0).Above);

    protected override double Typical => unit * (1 + Math.Min(shape.Scv, 10)) / (2 * slack);

    public override double Within(double time, CancellationToken cancellationToken) =>
        Beyond(time, cancellationToken) is < 0.5 and var beyond ? 1 - beyond : Side(time, isAbove: false, cancellationToken);

    public override double Beyond(double time, CancellationToken cancellationToken) => Side(time, isAbove: true, cancellationToken);

    public override double Percentile(double share, CancellationToken cancellationToken)
    {
        if (Elementary.Complement(share) < RarestWait * load)
        {
            throw RefusalException.TooLarge(
                Subject.Service,
                $"With this law of service, percentiles go up to 99.999999999%. Ask for a lower one."
            );
        }

        double time = base.Percentile(share, cancellationToken);
        return time < Math.Min(Longest * unit, 1e300) ? model.Service.Snapped(time) : double.PositiveInfinity;
    }

    // It falls smoothly to rounding at the last term, so that a corner disturbs the series only close by.
    private static double[] Taper(int terms) =>
        Tapers.GetOrAdd(terms, count => [.. Enumerable.Range(0, count).Select(term => Math.Exp(-36 * Math.Pow((double)term / count, 10)))]);

    private Split Own(double time) => withService ? shape.SplitAt(time) : new(1, 0);

    private double Side(double time, bool isAbove, CancellationToken cancellationToken)
    {
        time = Math.Min(time / unit, Longest);
        var own = Own(time);
        if (time < Shortest || own.Below == 0)
        {
            return isAbove ? load + (slack * own.Above) : slack * own.Below;
        }

        var residual = ResidualService.Of(shape, cancellationToken);
        double afterOne = residual.Panels.Remaining(time) + (withService ? residual.Panels.Overlap(time) : 0),
            direct = slack * (isAbove ? own.Above + (load * afterOne) : own.Below + (load * Math.Max(1 - afterOne, 0))),
            period = Math.ScaleB(8, Math.ILogB(time));
        for (int terms = FewestTerms; terms <= MostTerms; terms *= 4)
        {
            var (rest, error) = Series(residual.Complements(period, terms, cancellationToken), period, time, isAbove);

            // Next to a corner the error falls only with the square of the terms, so a longer series is asked for less.
            if (error <= (1e-8 * (direct + rest)) + (1e-19 * terms * terms * (isAbove ? 1 : slack)))
            {
                return Math.Min(direct + rest, isAbove ? 1 : own.Below);
            }
        }

        throw RefusalException.TooLarge(
            Subject.Service,
            $"These service times differ too widely for exact waits near {time * unit:time}. Try {Subject.Method} simulation."
        );
    }

    /// <summary>One side of the terms from n = 2 on, and how far the series of half the length may lie from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double Error) Series(Complex[] complements, double period, double time, bool isAbove)
    {
        double[] taper = Taper(complements.Length);
        Complex sum = 0,
            halved = 0,
            turn = 1,
            step = Fourier.Turn(time / period);
        double size = 0;
        for (int term = 0; term < taper.Length; term++)
        {
            // With r for the residual's transform, these terms have ρ²(1 − ρ)r²/(1 − ρr), and the service has 1 − s·r.
            Complex complement = complements[term],
                r = 1 - complement,
                overS = 1 / new Complex(ResidualService.Damping, 2 * Math.PI * term),
                served = withService ? slack * r * r * r / period : 0,
                top = isAbove ? (complement * (1 + (slack * r)) * overS) + served : (slack * r * r * overS) - served;
            turn = term % 32 == 0 ? Fourier.Turn(Turns(term, time / period)) : turn * step;
            var part = (term == 0 ? 1 : 2) * top / (slack + (load * complement)) * turn;
            sum += taper[term] * part;
            halved += 2 * term < taper.Length ? taper[2 * term] * part : 0;
            size += taper[term] * Math.Abs(part.Real);
        }

        // What cannot be told from rounding is given as 0.
        double scale = load * load * Math.Exp(ResidualService.Damping * time / period);
        return (sum.Real > 2e-16 * size ? scale * sum.Real : 0, scale * (sum - halved).Magnitude);
    }

    // The fraction of count·share, without the rounding of the whole product.
    private static double Turns(int count, double share) => Math.FusedMultiplyAdd(count, share, -Math.Round(count * share));
}
