using Kendall.Engines;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// Round robin and random routing, which pay no heed to the queues. Each server is then a queue of its own with a thinner stream of
/// arrivals, and whichever method takes that queue solves the pool.
/// </summary>
internal sealed class OwnLines : SteadyMethod
{
    public static OwnLines Method { get; } = new();

    public override string Name => "the method of one line";

    public override Features Knows =>
        Features.OwnLines
        | Features.IndependentGaps
        | Features.CorrelatedArrivals
        | Features.AnyBatches
        | Features.AnyService
        | Features.Capacity
        | Features.Patience
        | Features.Concurrency
        | Features.Slowdown;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var line = OneLine(model).Measures(cancellationToken);
        return new((figure, token) => line[figure, token], measure => line[measure] * (measure.Basis == Basis.Time ? model.Servers : 1));
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        OneLine(model).Distribution(cancellationToken);

    public override double Seconds(QueueModel model) => Chooser.For(OneLine(model)).Seconds(OneLine(model));

    protected override bool Suits(QueueModel model)
    {
        bool tooManyPhases = model.Arrivals.IsCorrelated && (double)model.Arrivals.PhaseCount * model.Servers > Shape.MostPhases;
        bool reduces = model.Routing switch
        {
            Routing.Shared => false,
            Routing.LeastBusy or Routing.TwoChoices => model.Servers == 1,
            Routing.RoundRobin => !tooManyPhases,
            _ => true,
        };
        return reduces && Chooser.ExactFor(OneLine(model)) is not null;
    }

    /// <summary>The queue at one server.</summary>
    public static QueueModel OneLine(QueueModel model) =>
        model with
        {
            Servers = 1,
            Routing = Routing.Shared,
            Arrivals = model.Servers == 1 ? model.Arrivals : OfOneLine(model.Arrivals, model.Servers, model.Routing),
        };

    private static ArrivalLaw OfOneLine(ArrivalLaw all, int servers, Routing routing)
    {
        var rate = new Given(all.Rate / servers, () => all.GivenRate.Fraction / servers);
        return routing == Routing.Random ? all.OneIn(servers, rate)
            : all.IsCorrelated ? new(all.Name, new MarkovArrivals(InTurns(all.ToPhases(), servers)), rate)
            : new(all.Name, SummedShape.Of(all.Shape, servers), rate);
    }

    // The phase also counts the arrivals since this server's turn.
    private static ArrivalPhases InTurns(ArrivalPhases all, int servers)
    {
        int size = all.Count;
        double Block(double[][] rates, int from, int to, int turns) =>
            (to / size) - (from / size) == turns ? rates[from % size][to % size] : 0;
        return new(
            Matrix(size * servers, (from, to) => Block(all.Moves, from, to, 0) + Block(all.Arrivals, from, to, 1)),
            Matrix(size * servers, (from, to) => Block(all.Arrivals, from, to, 1 - servers))
        );
    }

    private static double[][] Matrix(int size, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, size).Select(from => Enumerable.Range(0, size).Select(to => entry(from, to)).ToArray())];
}
