using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>A caller's density, on panels of ln t that are halved until two different rules agree on each.</summary>
internal sealed class CustomShape : DensityShape
{
    private const double LeastLogGap = -690,
        MostLogGap = 230;
    private const int MostPanels = 20_000;

    private static readonly Quadrature SecondOpinion = Quadrature.ClenshawCurtis(32);

    private readonly Func<double, double> overLogGap;
    private readonly double[] edges;

    private CustomShape(Func<double, double> overLogGap, double[] edges, double unit)
        : base(new(z => Math.Log(overLogGap(z)), 1, edges, hardEdges: true)) =>
        (this.overLogGap, this.edges, Mean) = (overLogGap, edges, unit * Density.Mean);

    /// <summary>The mean before rescaling.</summary>
    public double Mean { get; }

    public override double Scv => TailIndex > 2 ? base.Scv : double.PositiveInfinity;

    /// <summary>The power by which the density falls, if that is the same on both sides of the last panel's end.</summary>
    public override double TailIndex
    {
        get
        {
            double Falls(double from) => Math.Log(overLogGap(from) / overLogGap(from + 1));
            var (before, after) = (Falls(edges[^1] - 1), Falls(edges[^1]));
            return after > 1 && Math.Abs(after - before) < 1e-6 ? Math.Round(after, 6) : double.PositiveInfinity;
        }
    }

    public override ReadOnlySpan<double> Corners => Array.ConvertAll(edges, z => Math.Exp(z) / Density.Mean);

    protected override IEnumerable<object> Parameters => edges.Select(z => (object)(z, overLogGap(z)));

    private int CellsInPanel => Math.Max((1 << 18) / (edges.Length - 1), 32);

    private WeightedChoice Cell =>
        field ??= new(
            Enumerable.Range(0, (edges.Length - 1) * CellsInPanel).Select(i => overLogGap(InCell(i, 0.5)) * (InCell(i, 1) - InCell(i, 0)))
        );

    public static CustomShape Of(Func<double, double> density, double min, double max)
    {
        if (!(min >= 0 && max > min && min < 1e99 && max > 1e-99))
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(max)),
                $"The gaps must range from a least value of 0 or more to a greater one, not from {min} to {max}."
            );
        }

        double OverLogGap(double z)
        {
            double gap = Math.Clamp(Math.Exp(z), min, max),
                value = density(gap);

            // Formulas overflow far out in their tails. The check on the total mass catches anything real that is lost here.
            return value < 0
                    ? throw RefusalException.Invalid(
                        Culprit.Law(nameof(density)),
                        $"A density cannot be negative, but at {gap} it is {value}."
                    )
                : double.IsFinite(value) ? value * gap
                : 0;
        }

        double[] edges = Panels(OverLogGap, Math.Max(Math.Log(min), LeastLogGap), Math.Min(Math.Log(max), MostLogGap));
        double Total(Func<double, double> function) =>
            CompensatedSum.Of([.. edges.Zip(edges.Skip(1), (from, to) => Quadrature.Gauss.Integrate(function, from, to))]);
        double mass = Total(OverLogGap),
            mean = Total(z => OverLogGap(z) * Math.Exp(z));
        if (Math.Abs(mass - 1) > 1e-10)
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(density)),
                $"The density integrates to {mass:G12}, not 1. Scale it, and if it is very narrow give min and max."
            );
        }

        if (edges[^1] >= MostLogGap - 1 && OverLogGap(edges[^1]) * Math.Exp(edges[^1]) > 1e-18 * mean)
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(density)),
                $"The density's tail is too heavy for its mean to be found. Give a max, or use the Pareto law."
            );
        }

        // Centred on the mean, since panels are left whole where gaps are far too short to matter.
        double centre = Math.Log(mean);
        return new(z => OverLogGap(z + centre), [.. edges.Select(z => z - centre)], Math.Exp(centre));
    }

    /// <summary>From a histogram of ln t with some 250,000 cells or more.</summary>
    public override double Draw(RandomStream random) => Math.Exp(InCell(Cell.Next(random), random.Uniform()));

    private double InCell(int index, double share)
    {
        (int panel, int offset) = Math.DivRem(index, CellsInPanel);
        return double.Lerp(edges[panel], edges[panel + 1], (offset + share) / CellsInPanel);
    }

    private static double[] Panels(Func<double, double> density, double start, double end)
    {
        List<double> edges = [];
        void Split(double from, double to)
        {
            double middle = (from + to) / 2,
                mass = SecondOpinion.Integrate(density, from, to);

            // The second is a density that is about to underflow, and so has no digits for the rules to agree on.
            if (mass * Math.Max(1, Math.Exp(to)) < 1e-150 || mass < 1e-280 * (to - from) * Math.Exp(to))
            {
                return;
            }

            if (
                Math.Abs(Quadrature.Gauss.Integrate(density, from, to) - mass) > 1e-12 * mass
                && to - from > 1e-14 * Math.Max(1, Math.Abs(to))
            )
            {
                Split(from, middle);
                Split(middle, to);
                return;
            }

            edges.AddRange(edges.Count > 0 && edges[^1] == from ? [middle, to] : [from, middle, to]);
            if (edges.Count > MostPanels)
            {
                throw RefusalException.Invalid(
                    Culprit.Law(nameof(density)),
                    $"The density is too rough to integrate on {MostPanels:N0} panels. Give samples of it instead."
                );
            }
        }

        int pieces = (int)Math.Ceiling(end - start);
        for (int i = 0; i < pieces; i++)
        {
            Split(double.Lerp(start, end, (double)i / pieces), double.Lerp(start, end, (i + 1.0) / pieces));
        }

        return [.. edges];
    }
}
