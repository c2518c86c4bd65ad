using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A matrix M with no positive entry off its diagonal, known by those entries and by a row u with u·M = v ≥ 0. Seen backwards in time,
/// with the rates uⱼ·|Mⱼᵢ|/uᵢ, it is a chain with the exits vᵢ/uᵢ. So its diagonal is never needed, which in heavy traffic would have to
/// hold 1 − ρ in its last digits.
/// </summary>
internal sealed class Reversal
{
    // Added to u and v, so that states too rare for a double stay harmless.
    private const double Floor = 1e-140;

    private readonly double[] weights;

    /// <param name="rates">The sizes of the entries of M. The diagonal only gives that of <see cref="Moves"/>.</param>
    /// <param name="weights">u, whose largest entries are near 1.</param>
    /// <param name="balance">v.</param>
    public Reversal(Block rates, double[] weights, double[] balance)
    {
        this.weights = Array.ConvertAll(weights, weight => weight + Floor);
        (Moves, Exits) = (new(rates.Rows, rates.Rows), new double[rates.Rows]);
        for (int from = 0; from < rates.Rows; from++)
        {
            Exits[from] = (balance[from] + Floor) / this.weights[from];
            for (int to = 0; to < rates.Rows; to++)
            {
                Moves[from, to] = weights[to] > Floor ? weights[to] * rates[to, from] / this.weights[from] : 0;
            }
        }
    }

    public Block Moves { get; }

    public double[] Exits { get; }

    /// <summary>The function from a row x to x·M⁻¹. It uses up <see cref="Moves"/> and <see cref="Exits"/>.</summary>
    public Func<double[], double[]> Inverse(CancellationToken cancellationToken)
    {
        new BlockInverter(cancellationToken).Invert(Moves, Exits);
        return row => [.. Moves.Before([.. row.Zip(weights, (x, u) => x / u)]).Zip(weights, (y, u) => y * u)];
    }
}
