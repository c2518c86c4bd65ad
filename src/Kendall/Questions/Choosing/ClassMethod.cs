using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// Classes that are drawn by chance and differ only in their rank. Whichever method takes the plain queue gives the number present, and
/// in the order of arrival every class fares as all do.
/// </summary>
internal sealed class ClassMethod : SteadyMethod
{
    // The work on bursts grows with the cube of their phases.
    private const int MostPhases = 30;

    private const Features KnownWithPriority =
        Features.Classes
        | Features.Priority
        | Features.IndependentGaps
        | Features.CorrelatedArrivals
        | Features.ExponentialPatience
        | Features.Concurrency
        | Features.Slowdown;

    public static ClassMethod Method { get; } = new();

    public override string Name => "the method of classes";

    public override Features Knows => OwnLines.Method.Knows | Features.Classes | Features.Priority | Features.Population | Features.Retries;

    /// <summary>Whether a figure needs the law of a wait in which a customer is overtaken, while the gaps have no phases.</summary>
    public static bool Lacks(QueueModel model, Figure figure) =>
        model.Arrivals.PhaseCount == 0
        && figure.Measure.Takes != Argument.None
        && figure.Own != Measure.ServiceLevel.At(0)
        && figure.Class != model.Classes.First(own => own.Share > 0).Name
        && Ranks(model with { VolumeError = 0 });

    /// <summary>What it is about a model's classes that this method does not cover, in words; null if there is nothing.</summary>
    public static string? Declines(QueueModel model)
    {
        var own = model.Features & (Features.ClassLaws | Features.ClassStreams);
        var beyond = model.Features & ~KnownWithPriority & ~Features.VolumeError;
        return own != Features.None ? ModelFeatures.Describe(own).Words
            : !model.IsRanked || Ranks(model with { VolumeError = 0 }) ? null
            : $"priorities together with {(beyond == Features.None ? "so many phases of arrivals" : ModelFeatures.Describe(beyond).Words)}";
    }

    /// <summary>Everyone waits for ever, but for the classes that go before an overload, where their measures are known.</summary>
    public static QueueMeasures Overloaded(QueueModel model, int servers, CancellationToken cancellationToken) =>
        servers > 0 && model.IsRanked && Ranks(model with { VolumeError = 0 })
            ? Ranked(model, Endless(model, servers), cancellationToken)
            : Endless(model, servers);

    /// <summary>Everyone waits for ever, whatever the class.</summary>
    public static QueueMeasures Endless(QueueModel model, int servers)
    {
        var whole = Endless(Math.Min(servers, 1), servers * model.FullRate / model.Servers, model);
        return whole.WithClasses(model.ClassNames, name => Part(whole, model.Class(name).Share));
    }

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var whole = model.WithoutClasses().Measures(cancellationToken);
        return model.IsRanked
            ? Ranked(model, whole, cancellationToken)
            : whole.WithClasses(model.ClassNames, name => Part(whole, model.Class(name).Share));
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        model.WithoutClasses().Distribution(cancellationToken);

    public override double Seconds(QueueModel model) =>
        model.IsRanked && model.Arrivals.IsCorrelated && model.CanGrowForever
            ? 1
            : Chooser.For(model.WithoutClasses()).Seconds(model.WithoutClasses());

    protected override bool Suits(QueueModel model) =>
        model.Classes.Count > 0 && (!model.IsRanked || Ranks(model)) && Chooser.ExactFor(model.WithoutClasses()) is not null;

    private static bool Ranks(QueueModel model) =>
        KnownWithPriority.Covers(model.Features) && !(model.Arrivals is { IsCorrelated: true, PhaseCount: > MostPhases });

    // Those who try until they succeed are lost ever more often, and every try misses a deadline.
    private static QueueMeasures Endless(double utilization, double throughput, QueueModel model) =>
        new((figure, _) => figure.Measure.Kind == MeasureKind.Share ? 0 : double.PositiveInfinity)
        {
            WaitProbability = 1,
            BlockProbability = model is { Persists: true, Capacity: not null } ? 1 : 0,
            AbandonProbability = model.Persists && Measure.AbandonProbability.CanOccur(model.Features) ? 1 : 0,
            FailureProbability = model.Deadline is not null || model.Persists ? 1 : double.NaN,
            AttemptsPerCustomer = model.TriesAgain ? model.Tries(lost: 1) : double.NaN,
            MeanWait = double.PositiveInfinity,
            MeanTimeInSystem = double.PositiveInfinity,
            MeanInQueue = double.PositiveInfinity,
            MeanInSystem = double.PositiveInfinity,
            Utilization = utilization,
            Throughput = throughput,
        };

    /// <summary>The measures of a class that fares as all do.</summary>
    public static QueueMeasures Part(QueueMeasures whole, double share) =>
        share == 0
            ? QueueMeasures.OfNobody
            : new(
                (figure, token) => whole[figure, token],
                measure => measure.Basis == Basis.None ? double.NaN : whole[measure] * (measure.IsOfCustomers ? 1 : share)
            );

    private static QueueMeasures Ranked(QueueModel model, QueueMeasures whole, CancellationToken cancellationToken)
    {
        var (ranked, lasting) = (new RankedClasses(model, whole, cancellationToken), model.LastingClasses.Count());
        var parts = new (double Share, double Servers, QueueMeasures Got)[model.Classes.Count];
        double spare = whole.Throughput;
        foreach (var (rank, own) in model.Classes.Index())
        {
            var got =
                own.Share == 0 ? QueueMeasures.OfNobody
                : rank < lasting ? ranked.Of(rank)
                : Endless(spare / model.FullRate, spare, model);
            (parts[rank], spare) = ((own.Share, 1, got), Math.Max(spare - got.Throughput, 0));
        }

        var classes = model.ClassNames.Zip(parts, (name, part) => (name, part.Got)).ToDictionary();
        return new QueueMeasures(new Mixture(parts).Read, measure => whole[measure]).WithClasses(model.ClassNames, name => classes[name]);
    }
}
