using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Pareto gaps of type I: P(T > t) = (scale/t)^α from t = scale. In z = α·ln(t/scale) the density is e^(−z).</summary>
internal sealed class ParetoShape(double shape) : DensityShape(DensityOf(shape))
{
    // Gaps beyond e^270 scales empty any queue within the limits, so only their chance and their mean matter.
    private const double LongestLogGap = 270;

    public override double TailIndex => shape;

    public override double Scv => shape > 2 ? 1 / (shape * (shape - 2)) : double.PositiveInfinity;

    public override ReadOnlySpan<double> Corners => new[] { Scale };

    protected override IEnumerable<object> Parameters => [shape];

    private double Scale => (shape - 1) / shape;

    public override Split SplitAt(double time) => Split.OfHazard(shape * Math.Log(Math.Max(time / Scale, 1)));

    public override double Draw(RandomStream random) => Scale * Math.Exp(random.Exponential() / shape);

    private static LogDensity DensityOf(double shape)
    {
        Require.Between(shape, 1.001, 1e6, Culprit.Law(nameof(shape)), "The shape of a Pareto law, which has no mean at 1 or below,");
        double end = shape * Math.Min(LongestLogGap, -LogDensity.LogNegligible / (shape - 1));
        int panels = (int)Math.Ceiling(end / 6);
        double[] edges = [.. Enumerable.Range(0, panels + 1).Select(i => end * i / panels)];
        return new(z => -z, 1 / shape, edges, hardEdges: true, farTail: (Math.Exp(end / shape) * shape / (shape - 1), Math.Exp(-end)));
    }
}
