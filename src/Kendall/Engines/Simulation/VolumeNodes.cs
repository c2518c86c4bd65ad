using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The rates at which a queue with an error in its volume is simulated: the nodes of a quadrature over the gamma factor, in panels that
/// meet at full load, where every measure bends. Without such an error there is one node. An endless overload needs no simulation.
/// </summary>
internal sealed class VolumeNodes
{
    // Less than 1e-7 of the customers lie beyond so many standard deviations.
    private const double Reach = 5.5;

    private const double LeastError = 1e-6;

    // A panel resolves a change that takes a twelfth of its width.
    private const double StepsInPanel = 12;
    private const int MostPanels = 4;

    private readonly QueueModel model;

    public VolumeNodes(QueueModel model)
    {
        this.model = model;
        if (model.VolumeError == 0)
        {
            Nodes = [(model, 1)];
            return;
        }

        double error = Math.Max(model.VolumeError, LeastError),
            shape = 1 / (error * error),
            full = 1 / model.Load;

        // Wilson and Hilferty: the cube root of a gamma variable is nearly normal.
        double FactorAt(double deviations) => Math.Pow(Math.Max(1 - (error * error / 9) + (deviations * error / 3), 0), 3);
        double low = FactorAt(-Reach),
            high = FactorAt(Reach + (error / 2));
        if (model.CanGrowForever)
        {
            // A customer sees the factor in proportion to its size, which raises the shape by 1.
            OfTime = GammaShape.OfShape(shape).SplitAt(full);
            OfCustomers = GammaShape.OfShape(Math.Min(shape + 1, 1e12)).SplitAt(full * shape / (shape + 1));
            (low, high) = (Math.Min(low, full * Math.Exp(-error)), Math.Min(high, full));
        }

        double bend = Math.Clamp(full, low, high);
        IsCoarse = model.PatienceLaw is not null && PanelsNeeded(bend, high) > 2 * MostPanels;
        (double Factor, double Width)[] points = [.. Points(bend, low), .. Points(bend, high)];
        double[] logs = Array.ConvertAll(points, point =>
            Math.Log(point.Width / point.Factor) + (shape * (Math.Log(point.Factor) + 1 - point.Factor))
        );
        double largest = logs.Max(),
            total = logs.Sum(log => Math.Exp(log - largest));
        var sure = model with { VolumeError = 0 };
        Nodes =
        [
            .. points
                .Zip(logs, (point, log) => (point.Factor, Chance: Math.Exp(log - largest) / total))
                .Where(node => node.Chance > 1e-9)
                .Select(node => (sure with { Arrivals = sure.Arrivals.WithRate(sure.Arrivals.Rate * node.Factor) }, node.Chance)),
        ];
    }

    /// <summary>The steady queues, and the chance of each given that there is no endless overload.</summary>
    public (QueueModel Model, double Chance)[] Nodes { get; }

    /// <summary>
    /// Whether a level may fall from all to nothing between two nodes, as patience lets the waits of a large pool grow with the load.
    /// </summary>
    public bool IsCoarse { get; }

    /// <summary>The shares of time without an endless overload, and with one.</summary>
    public Split OfTime { get; } = new(1, 0);

    /// <summary>The shares of customers who come without an endless overload, and in one.</summary>
    public Split OfCustomers { get; } = new(1, 0);

    /// <summary>A figure over all volumes, from those of the steady queues. In an overload everyone waits, and nobody is in time.</summary>
    public Estimate WithOverload(Figure figure, Func<Figure, Estimate> steady)
    {
        var (measure, endless) = (figure.Measure, new Estimate(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity));
        if (model.VolumeError == 0 || !model.CanGrowForever || measure.Basis == Basis.None || measure == Measure.AttemptsPerCustomer)
        {
            return steady(figure);
        }

        if (measure.Takes == Argument.Share)
        {
            return figure.Argument < OfCustomers.Below ? steady(measure.At(figure.Argument / OfCustomers.Below)) : endless;
        }

        if (measure.Kind is MeasureKind.Time or MeasureKind.Customers)
        {
            return endless;
        }

        var split = measure.Basis == Basis.Arrivals ? OfCustomers : OfTime;
        double inOverload =
            measure == Measure.Throughput ? model.FullRate
            : measure == Measure.WaitProbability || measure == Measure.Utilization || (measure.SpansTries && model.Deadline is not null) ? 1
            : 0;
        double part = figure.Class is string name && !measure.IsOfCustomers ? PartOf(model.Class(name), measure) : 1;
        return steady(figure).Times(split.Below).Plus(split.Above * inOverload * part);
    }

    // In the order of arrival, a class has its share of the customers who are served, and of their work.
    private double PartOf(CustomerClass own, Measure measure) =>
        own.Share * (measure == Measure.Utilization ? model.ServiceOf(own).Mean / model.Service.Mean : 1);

    // A measure changes over a range of loads that narrows with the root of the customers present.
    private double PanelsNeeded(double from, double to)
    {
        double present = model.Places + Math.Min(model.WaitingRoom ?? double.PositiveInfinity, model.FullRate * model.Patience ?? 0);
        return Math.Ceiling(Math.Abs(to - from) * Math.Min(model.Load, 1) * Math.Sqrt(present) / StepsInPanel);
    }

    // The panels widen away from the bend.
    private IEnumerable<(double Factor, double Width)> Points(double bend, double end)
    {
        int panels = (int)Math.Min(PanelsNeeded(bend, end), MostPanels);
        double Edge(int panel) => double.Lerp(bend, end, Math.Pow((double)panel / panels, 2));
        return Enumerable
            .Range(0, panels)
            .Select(panel => (From: Edge(panel), Width: Edge(panel + 1) - Edge(panel)))
            .SelectMany(panel =>
                Quadrature.Gauss.Nodes.Zip(Quadrature.Gauss.Weights, (node, weight) =>
                    (panel.From + (node * panel.Width), weight * Math.Abs(panel.Width))
                )
            );
    }
}
