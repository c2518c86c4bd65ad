using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// A deadline that changes nothing in the queue, since late work is finished and nobody tries again. It only says who fails.
/// </summary>
internal sealed class DeadlineMethod : SteadyMethod
{
    public static DeadlineMethod Method { get; } = new();

    public override string Name => "the law of the response";

    public override Features Knows => (VolumeMixture.Method.Knows & ~Features.Slowdown) | Features.Deadline;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var all = (model with { Deadline = null }).Measures(cancellationToken);
        QueueMeasures Failing(QueueMeasures own) => own.WithTries(own.Unfinished(model.Deadline!.Value, cancellationToken), attempts: 1);
        return Failing(all).WithClasses(model.ClassNames, name => Failing(all.Classes[name]));
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        (model with { Deadline = null }).Distribution(cancellationToken);

    public override double Seconds(QueueModel model) => Chooser.For(model with { Deadline = null }).Seconds(model with { Deadline = null });

    protected override bool Suits(QueueModel model) =>
        model.Deadline is double time
        && Chooser.ExactFor(model with { Deadline = null }) is not null
        && !(model.IsRanked && ClassMethod.Lacks(model, Measure.ResponseLevel.At(time)));
}
