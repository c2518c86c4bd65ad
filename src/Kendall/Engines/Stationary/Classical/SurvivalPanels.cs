using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Integrals of P(S > u), for a service S with mean 1. That is the density of what remains of a service when an arrival meets it. The
/// panels end at the law's corners, and on each the function is flat, or smooth enough for Gauss's rule.
/// </summary>
internal sealed class SurvivalPanels
{
    private static readonly Quadrature WithEnds = Quadrature.ClenshawCurtis(16);

    private readonly Shape shape;
    private readonly double[] edges,
        beyond;

    // The value on each flat panel, and NaN on the others.
    private readonly double[] levels;

    // A search asks for the same time at every load.
    private Tuple<double, double>? lastOverlap;

    public SurvivalPanels(Shape shape, CancellationToken cancellationToken)
    {
        this.shape = shape;
        List<double> cuts = [0],
            flats = [];
        void Cover(double from, double to)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double first = At(from);
            bool isFlat = to - from < Math.Max(1e-14 * to, 1e-18) || first == At(to * (1 - 4e-15));
            if (isFlat || IsSmooth(from, to, first))
            {
                cuts.Add(to);
                flats.Add(isFlat ? first : double.NaN);
                return;
            }

            Cover(from, (from + to) / 2);
            Cover((from + to) / 2, to);
        }

        foreach (double corner in shape.Corners)
        {
            while (cuts[^1] < corner)
            {
                Cover(cuts[^1], Math.Min(corner, Math.Max(2 * cuts[^1], 1)));
            }
        }

        // A power's tail is followed as far as doubles go, and any other until the third moment no longer feels it.
        while (cuts[^1] < 1 || At(cuts[^1]) > (double.IsFinite(shape.TailIndex) ? 1e-290 : 1e-30 / Math.Pow(cuts[^1], 3)))
        {
            Cover(cuts[^1], Math.Max(2 * cuts[^1], 1));
        }

        (edges, levels, beyond) = ([.. cuts], [.. flats], new double[cuts.Count]);
        CompensatedSum sum = default;
        sum.Add(beyond[^1] = PowerTail(edges[^1], order: 1));
        for (int panel = levels.Length - 1; panel >= 0; panel--)
        {
            sum.Add(Mass(panel, edges[panel]));
            beyond[panel] = sum.Value;
        }
    }

    /// <summary>E[S³].</summary>
    public double ThirdMoment()
    {
        double Part(int panel) =>
            Quadrature.Gauss.Integrate(time => 3 * At(panel, time) * time * time, edges[panel], edges[panel + 1]);
        return shape.TailIndex <= 3
            ? double.PositiveInfinity
            : Enumerable.Range(0, levels.Length).Sum(Part) + PowerTail(edges[^1], order: 3);
    }

    /// <summary>The chance that more than this time remains of a service.</summary>
    public double Remaining(double time) =>
        PanelOf(time) is var panel && panel < levels.Length ? Mass(panel, time) + beyond[panel + 1] : PowerTail(time, order: 1);

    /// <summary>The chance that what remains of one service ends within the time, and a whole one after it does not.</summary>
    public double Overlap(double time)
    {
        if (lastOverlap is { } known && known.Item1 == time)
        {
            return known.Item2;
        }

        // ∫P(S > u)·P(S > t − u)du is symmetric about t/2.
        double sum = 0,
            from = 0;
        for (int early = 0, late = PanelOf(time); from < time / 2 && early < levels.Length;)
        {
            double to = Math.Min(Math.Min(edges[early + 1], time - edges[late]), time / 2),
                level = late < levels.Length ? levels[early] * levels[late] : 0;
            sum += double.IsNaN(level) ? Product(early, late, from, to, time) : level * (to - from);
            (from, early, late) = to == edges[early + 1] ? (to, early + 1, late) : (to, early, late - 1);
        }

        lastOverlap = new(time, 2 * sum);
        return 2 * sum;
    }

    /// <summary>
    /// ∫P(S > u)·xᵖ du over each cell of a grid, for every power p below a count. Cell j lies around j widths, and x runs from −½ to ½
    /// across it. The last cell in which the function is not 0 ends the list.
    /// </summary>
    public double[][] Moments(double width, int cells, int powers, CancellationToken cancellationToken)
    {
        cells = (int)Math.Min(cells, (edges[^1] / width) + 2);
        double[][] moments = [.. Enumerable.Range(0, powers).Select(_ => new double[cells])];
        var (nodes, weights) = Quadrature.Gauss;
        double from = 0;
        for (int panel = 0, cell = 0; panel < levels.Length && cell < cells;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double to = Math.Min(edges[panel + 1], (cell + 0.5) * width),
                left = (from / width) - cell,
                right = (to / width) - cell;
            if (double.IsNaN(levels[panel]))
            {
                for (int node = 0; node < nodes.Length; node++)
                {
                    double x = double.Lerp(left, right, nodes[node]),
                        term = (to - from) * weights[node] * At(double.Lerp(from, to, nodes[node]));
                    for (int power = 0; power < powers && Math.Abs(term) > 1e-290; power++, term *= x)
                    {
                        moments[power][cell] += term;
                    }
                }
            }
            else
            {
                // (bᵖ⁺¹ − aᵖ⁺¹)/(b − a) = b·(bᵖ − aᵖ)/(b − a) + aᵖ, which does not cancel on a short panel.
                double ofLeft = levels[panel] * (to - from),
                    quotient = ofLeft;
                for (int power = 0; power < powers; power++, ofLeft *= left, quotient = (right * quotient) + ofLeft)
                {
                    moments[power][cell] += quotient / (power + 1);
                }
            }

            (from, panel, cell) = to == edges[panel + 1] ? (to, panel + 1, cell) : (to, panel, cell + 1);
        }

        return moments;
    }

    private double At(double time) => shape.SplitAt(time).Above;

    private double At(int panel, double time) => double.IsNaN(levels[panel]) ? At(time) : levels[panel];

    private int PanelOf(double time) => Math.Max(Spans.CountBelow(edges, time) - 1, 0);

    private double Mass(int panel, double from) =>
        double.IsNaN(levels[panel]) ? Quadrature.Gauss.Integrate(At, from, edges[panel + 1]) : levels[panel] * (edges[panel + 1] - from);

    private double Product(int early, int late, double from, double to, double time) =>
        Quadrature.Gauss.Integrate(part => At(early, part) * At(late, time - part), from, to);

    /// <summary>∫n·uⁿ⁻¹·P(S > u)du from a time past the panels, where the function falls as a power or is nothing.</summary>
    private double PowerTail(double time, int order) =>
        double.IsFinite(shape.TailIndex) && At(time) is > 0 and var above
            ? order * above * Math.Pow(time, order) / (shape.TailIndex - order)
            : 0;

    // The rule with ends notices a steep fall that lies outside Gauss's nodes. No panel can be better than the rounding of its times.
    private bool IsSmooth(double from, double to, double first)
    {
        double[] values = Array.ConvertAll(Quadrature.Gauss.Nodes, node => At(double.Lerp(from, to, node)));
        double width = to - from,
            mass = width * Spans.Dot(Quadrature.Gauss.Weights, values),
            error = (width * Legendre.Roughness(values)) + Math.Abs(mass - WithEnds.Integrate(At, from, to * (1 - 4e-15)));
        return error <= (1e-11 * mass) + (1e-14 * to * first) + 1e-24;
    }
}
