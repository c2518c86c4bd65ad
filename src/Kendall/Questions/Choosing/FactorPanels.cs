using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// Means over the <see cref="VolumeFactor"/> of a function with steep parts: on panels, which are halved where the function asks for it.
/// </summary>
internal sealed class FactorPanels
{
    // In e-folds under the peak of the density. A rare wait comes from a rare high factor, so the upper side reaches further.
    private const double LowDepth = 40,
        HighDepth = 250;

    // How close to an overload a queue is followed, in e-folds of the distance.
    private const double Closest = 20;

    private const int MostHalvings = 10;

    private const double Tolerance = 1e-8;

    private readonly double shape,
        total;
    private readonly (Panel Panel, double Mass)[] panels;

    /// <param name="shape">1 over the factor's variance.</param>
    /// <param name="overload">
    /// The factor from which a queue grows for ever, if there is one. Just below it, waits change on every scale.
    /// </param>
    public FactorPanels(double shape, double? overload)
    {
        this.shape = shape;

        // In z = ln f the density is e^(−k(e^z − 1 − z)), with curvature k·e^z.
        double Width(double z) => Math.Min(4 / Math.Sqrt(shape * Math.Exp(z)), 12 / Math.Min(shape, Math.Sqrt(shape)));
        List<double> edges = [0];
        while (LogDensity(edges[0]) > -LowDepth)
        {
            edges.Insert(0, edges[0] - Width(edges[0]));
        }

        while (LogDensity(edges[^1]) > -HighDepth)
        {
            edges.Add(edges[^1] + Width(edges[^1] + (Width(edges[^1]) / 2)));
        }

        // The overload takes the place of the nearest edge, so that no panel ends just short of it.
        double critical = Math.Log(overload ?? double.PositiveInfinity);
        if (critical > edges[1] && critical < edges[^1])
        {
            edges[edges.IndexOf(edges.MinBy(edge => Math.Abs(edge - critical)))] = critical;
        }

        var laid = edges.Zip(edges.Skip(1), (from, to) => to == critical ? new Panel(0, Closest, to, to - from) : new(from, to, 0, 0));
        panels =
        [
            .. laid.Select(panel => (panel, Integrate(panel, _ => 1, known: 0, allowed: 1e-12))).OrderByDescending(each => each.Item2),
        ];
        total = panels.Sum(each => each.Mass);
    }

    /// <inheritdoc cref="VolumeFactor.Mean"/>
    public double Mean(Func<double, double> value, double bound)
    {
        double sum = 0;
        foreach (var (panel, mass) in panels)
        {
            double highest = Math.Max(Math.Exp(panel.LogFactor(panel.To)), 1);
            if (mass * highest * highest * bound > Math.Max(0.01 * Tolerance * sum, 1e-100))
            {
                sum += Integrate(panel, value, sum, Tolerance);
            }
        }

        return sum / total;
    }

    private double LogDensity(double z) => -shape * Elementary.ExpRemainder(-z);

    private double Integrate(Panel panel, Func<double, double> value, double known, double allowed, int halvings = 0)
    {
        double[] terms = Array.ConvertAll(Quadrature.Gauss.Nodes, node =>
        {
            double x = double.Lerp(panel.From, panel.To, node),
                z = panel.LogFactor(x);
            return (panel.To - panel.From) * panel.Stretch(x) * Math.Exp(LogDensity(z)) * value(Math.Exp(z));
        });
        double sum = Spans.Dot(Quadrature.Gauss.Weights, terms),
            rough = Legendre.Roughness(terms);

        // The error of Gauss's rule is nearly the square of that of the polynomial, and the power 1.5 leaves a margin.
        if (halvings == MostHalvings || !(rough * Math.Sqrt(Math.Min(rough / sum, 1)) > allowed * (known + sum)))
        {
            return sum;
        }

        double middle = (panel.From + panel.To) / 2,
            first = Integrate(panel with { To = middle }, value, known + (sum / 2), allowed, halvings + 1);
        return first + Integrate(panel with { From = middle }, value, known + first, allowed, halvings + 1);
    }

    /// <summary>A stretch of x, where ln f is x itself, or else comes up to an overload as <c>End − Distance·e^(−x)</c>.</summary>
    private readonly record struct Panel(double From, double To, double End, double Distance)
    {
        public double LogFactor(double x) => Distance == 0 ? x : End - Stretch(x);

        public double Stretch(double x) => Distance == 0 ? 1 : Distance * Math.Exp(-x);
    }
}
