using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The density of the offered wait at Gauss's nodes over one stretch of time.</summary>
internal sealed class OfferedPanel
{
    /// <param name="density">The density.</param>
    /// <param name="start">Where the panel starts.</param>
    /// <param name="to">Where it ends. The patience has no corner in between.</param>
    public OfferedPanel(OfferedDensity density, OfferedPoint start, double to)
    {
        (Start, Width) = (start, to - start.Time);
        for (int node = 0; node < Legendre.Count; node++)
        {
            (Gone[node], Stays[node]) = density.Patience(start.Time + (Width * Quadrature.Gauss.Nodes[node]));
        }

        for (int node = 0; node < Legendre.Count; node++)
        {
            double time = start.Time + (Width * Quadrature.Gauss.Nodes[node]);
            Points[node] = start.Then(time, Width * Legendre.IntegralTo(node, Stays), Width * Legendre.IntegralTo(node, Gone));
            (LogWaiting[node], LogBlocked[node]) = density.LogAt(Points[node]);
        }

        End = start.Then(to, Width * Spans.Dot(Quadrature.Gauss.Weights, Stays), Width * Spans.Dot(Quadrature.Gauss.Weights, Gone));
        var (atStart, atEnd) = (density.LogAt(start), density.LogAt(End));
        Waiting = Span([atStart.Waiting, .. LogWaiting, atEnd.Waiting]);
        Blocked = Span([atStart.Blocked, .. LogBlocked, atEnd.Blocked]);
    }

    public OfferedPoint Start { get; }

    public OfferedPoint End { get; }

    public double Width { get; }

    public OfferedPoint[] Points { get; } = new OfferedPoint[Legendre.Count];

    /// <summary>The chance that the patience outlasts each node.</summary>
    public double[] Stays { get; } = new double[Legendre.Count];

    /// <summary>The chance that it does not.</summary>
    public double[] Gone { get; } = new double[Legendre.Count];

    public double[] LogWaiting { get; } = new double[Legendre.Count];

    public double[] LogBlocked { get; } = new double[Legendre.Count];

    /// <summary>The range of <see cref="LogWaiting"/>, with both ends of the panel.</summary>
    public (double Least, double Most) Waiting { get; }

    public (double Least, double Most) Blocked { get; }

    /// <summary>The density at each node times the width, in a given unit and with a weight for each.</summary>
    public double[] Terms(double[] logDensity, double logUnit, Func<int, double> weight)
    {
        double[] terms = new double[Legendre.Count];
        for (int node = 0; node < terms.Length; node++)
        {
            terms[node] = Width * Math.Exp(logDensity[node] - logUnit) * weight(node);
        }

        return terms;
    }

    /// <summary>The integral of the density of those who wait, times a weight for each node.</summary>
    public double Integral(double logUnit, Func<int, double> weight) =>
        Spans.Dot(Quadrature.Gauss.Weights, Terms(LogWaiting, logUnit, weight));

    private static (double, double) Span(double[] values) => (values.Min(), values.Max());
}

/// <summary>A length x of the offered wait, with what the density needs to know of the patience up to there.</summary>
/// <param name="Time">x.</param>
/// <param name="Waited">H(x), the mean of min(patience, x).</param>
/// <param name="Spared">x − H(x), summed by itself.</param>
internal readonly record struct OfferedPoint(double Time, double Waited, double Spared)
{
    public OfferedPoint Then(double time, double waited, double spared) => new(time, Math.Max(Waited + waited, 0), Spared + spared);
}
