using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// What remains of a service when an arrival meets it, R, with its Laplace transform along lines. None of it depends on the load, so it
/// is kept with the law, for all the solves of a search.
/// </summary>
internal sealed class ResidualService
{
    /// <summary>
    /// The real part of s, times the period. A series' next period then adds e⁻²⁸ of itself, and within the first quarter its rounding
    /// grows by e⁷ at most.
    /// </summary>
    public const double Damping = 28;

    // In a cell, e^(−su) turns by at most a quarter to each side, and Taylor's series needs this many terms for that.
    private const int Powers = 18;

    private const int MostKept = 2_000_000;

    private static readonly ConditionalWeakTable<Shape, ResidualService> Known = [];

    private readonly ConcurrentDictionary<(double Period, int Terms), Complex[]> lines = [];

    private ResidualService(SurvivalPanels panels) => Panels = panels;

    public SurvivalPanels Panels { get; }

    public static ResidualService Of(Shape service, CancellationToken cancellationToken) =>
        Known.GetValue(service, _ => new(new(service, cancellationToken)));

    /// <summary>
    /// 1 − E[e^(−sR)] at s = (damping + 2πik)/period, for each k below a power of two. An R past 3/8 of the period counts as endless,
    /// which changes no chance of a shorter time.
    /// </summary>
    public Complex[] Complements(double period, int terms, CancellationToken cancellationToken)
    {
        if (lines.TryGetValue((period, terms), out var known))
        {
            return known;
        }

        if (lines.Sum(line => line.Value.Length) > MostKept)
        {
            lines.Clear();
        }

        return lines[(period, terms)] = Transform(period, terms, cancellationToken);
    }

    private Complex[] Transform(double period, int terms, CancellationToken cancellationToken)
    {
        int points = 2 * terms,
            cells = 3 * points / 8;
        double width = period / points;
        double[][] moments = Panels.Moments(width, cells, Powers, cancellationToken);
        double[] damped = [.. moments[0].Select((_, cell) => Math.Exp(-Damping * cell / points))];

        // The first cell's mass would be added and taken away again. It may be nearly all, so it is left out of both.
        moments[0][0] = 0;
        double mass = CompensatedSum.Of(moments[0]) + Panels.Remaining((cells - 0.5) * width);
        var fourier = new Fourier(points);
        Complex[] sums = new Complex[terms],
            values = new Complex[points];
        for (int power = Powers - 1; power >= 0; power--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.Clear(values);
            for (int cell = 0; cell < damped.Length; cell++)
            {
                values[cell] = moments[power][cell] * damped[cell];
            }

            fourier.Transform(values);
            for (int term = 0; term < terms; term++)
            {
                sums[term] = values[term] - (sums[term] * new Complex(Damping, 2 * Math.PI * term) / (points * (power + 1.0)));
            }
        }

        return Array.ConvertAll(sums, sum => mass - sum);
    }
}
