using Kendall.Engines;
using Kendall.Questions;

namespace Kendall;

/// <summary>One exact way to solve a given model, from <see cref="QueueModel.ExactMethods"/>.</summary>
public sealed class ExactMethod
{
    private readonly SteadyMethod method;
    private readonly QueueModel model;

    internal ExactMethod(SteadyMethod method, QueueModel model) => (this.method, this.model) = (method, model);

    /// <summary>What a sentence calls it, such as "the sweep".</summary>
    public string Name => method.Name;

    /// <inheritdoc cref="QueueModel.Solve"/>
    public QueueMeasures Solve(CancellationToken cancellationToken = default) => method.Measures(model, cancellationToken);

    /// <inheritdoc cref="QueueModel.SolveDistribution"/>
    public StateDistribution SolveDistribution(CancellationToken cancellationToken = default) =>
        model is { CanGrowForever: true, VolumeError: > 0 }
            ? model.Distribution(cancellationToken)
            : method.Distribution(model, cancellationToken);

    /// <summary>Its <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
