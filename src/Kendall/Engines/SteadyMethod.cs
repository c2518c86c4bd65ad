namespace Kendall.Engines;

/// <summary>One way to the steady state of a model that has been checked. The chooser picks among them.</summary>
internal abstract class SteadyMethod
{
    /// <summary>What a report calls it, such as "the sweep".</summary>
    public abstract string Name { get; }

    /// <summary>It declines a model with any other feature.</summary>
    public abstract Features Knows { get; }

    /// <summary>Whether it takes only a few of the models whose features it knows, such as those with one server.</summary>
    public virtual bool IsSpecialCase => false;

    public bool Takes(QueueModel model, Features features) => Knows.Covers(features) && Suits(model);

    public abstract QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken);

    public abstract StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken);

    /// <summary>About how many seconds it would take on a model that it takes, where that can be more than a moment.</summary>
    public virtual double Seconds(QueueModel model) => 0;

    /// <summary>Whether it takes a model whose features it knows. It may decline one that would cost too much.</summary>
    protected virtual bool Suits(QueueModel model) => true;
}
