using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The gamma factor on the volume, at fixed nodes that a queue can be carried at side by side. In s = √factor, both its density and the
/// chance of any course of N arrivals are bells of constant width, 1/(2√k) for the shape k and 1/(2√N). So the panels are even in s.
/// </summary>
internal static class FactorNodes
{
    // In e-folds under the peak of the density, and in standard deviations of the narrowest bell.
    private const double Depth = 23,
        PanelWidth = 12;

    /// <param name="error">The factor's standard deviation.</param>
    /// <param name="remembered">The most arrivals that the state of the queue depends on.</param>
    public static (double Factor, double Weight)[] Of(double error, double remembered)
    {
        if (error < 1e-8)
        {
            return [(1, 1)];
        }

        double shape = 1 / (error * error);
        double LogDensity(double s) => -shape * Elementary.ExpRemainder(-2 * Math.Log(s));
        double lowest = 1 / Root.Find(inverse => -LogDensity(1 / inverse) - Depth, 1 + error, 1, 1e100),
            highest = Root.Find(s => -LogDensity(s) - Depth, 1 + error, 1, 1e100);
        int panels = (int)Math.Min(Math.Ceiling((highest - lowest) * 2 * Math.Sqrt(shape + remembered) / PanelWidth), 1e4);
        var rule = Quadrature.Gauss;
        (double Factor, double Weight)[] nodes =
        [
            .. from panel in Enumerable.Range(0, panels)
            from node in rule.Nodes.Index()
            let s = double.Lerp(lowest, highest, (panel + node.Item) / panels)
            select (s * s, rule.Weights[node.Index] * Math.Exp(LogDensity(s)) / s),
        ];
        double total = nodes.Sum(node => node.Weight);
        return Array.ConvertAll(nodes, node => (node.Factor, node.Weight / total));
    }

    /// <summary>So many factors, one from each of as many equally likely ranges.</summary>
    public static double[] Sample(double error, int count, RandomStream random)
    {
        var nodes = Of(error, remembered: 1e5 / Math.Max(error * error, 1e-16));
        double[] factors = new double[count];
        double below = 0;
        for (int index = 0, node = 0; index < count; index++)
        {
            for (double share = (index + random.Uniform()) / count; node < nodes.Length - 1 && below + nodes[node].Weight < share; node++)
            {
                below += nodes[node].Weight;
            }

            factors[index] = nodes[node].Factor;
        }

        return factors;
    }
}
