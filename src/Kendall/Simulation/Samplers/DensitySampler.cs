namespace Kendall.Simulation.Samplers;

/// <summary>A caller's density, as a histogram of ln t with some 250,000 cells or more.</summary>
internal sealed class DensitySampler : Sampler
{
    private const int Cells = 1 << 18,
        LeastCellsInPanel = 32;

    private readonly double[] edges;
    private readonly int cellsInPanel;
    private readonly WeightedChoice cell;

    /// <param name="density">The density of ln t.</param>
    /// <param name="edges">The edges of panels of ln t, on each of which the density is smooth.</param>
    public DensitySampler(Func<double, double> density, double[] edges)
    {
        int panels = edges.Length - 1;
        (this.edges, cellsInPanel) = (edges, Math.Max(Cells / panels, LeastCellsInPanel));
        cell = new(
            Enumerable.Range(0, panels * cellsInPanel).Select(index => density(Inside(index, 0.5)) * (Inside(index, 1) - Inside(index, 0)))
        );
    }

    public override double Next(RandomStream random) => Math.Exp(Inside(cell.Next(random), random.Uniform()));

    private double Inside(int index, double share)
    {
        (int panel, int offset) = Math.DivRem(index, cellsInPanel);
        return double.Lerp(edges[panel], edges[panel + 1], (offset + share) / cellsInPanel);
    }
}
