using System.Collections.Concurrent;
using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>A queue whose arrival rate is off by a <see cref="VolumeFactor"/>: the mean of the exact answers over that factor.</summary>
internal sealed class VolumeMixture : SteadyMethod
{
    // A mean may take a hundred solves or more.
    private const double MostSecondsEach = 0.1;

    public static VolumeMixture Method { get; } = new();

    public override string Name => "the mean over the volume";

    public override Features Knows => (ClassMethod.Method.Knows & ~Features.Feedback) | Features.VolumeError;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var mixture = new MixedMeasures(model);
        return Of(mixture, null, cancellationToken).WithClasses(model.ClassNames, name => Of(mixture, name, cancellationToken));
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        // The chance of one state is a narrow bell over the factor, which only panels can follow.
        var factor = new VolumeFactor(model.VolumeError).Panels;
        var solved = new ConcurrentDictionary<double, StateDistribution>();
        StateDistribution At(double scale, CancellationToken token) =>
            solved.GetOrAdd(scale, _ => Scaled(model, scale).Distribution(token));
        factor.Mean(scale => At(scale, cancellationToken).LastLikelyState + 1.0, bound: model.Places);
        int last = solved.Values.Max(states => states.LastLikelyState);
        return new(
            n => n > last ? 0 : factor.Mean(scale => scale * At(scale, default).AtArrival(n), bound: 1),
            n => n > last ? 0 : factor.Mean(scale => At(scale, default).TimeAverage(n), bound: 1),
            _ => last
        );
    }

    /// <summary>The queue at one value of the factor.</summary>
    public static QueueModel Scaled(QueueModel model, double factor) =>
        model with
        {
            VolumeError = 0,
            Method = model.Method == SolveMethod.Auto ? SolveMethod.Exact : model.Method,

            // Below this the queue is empty in any case, and the ratio of the rates would pass its limit.
            Arrivals = model.Arrivals.WithRate(model.Arrivals.Rate * Math.Max(factor, 1e-6)),
        };

    protected override bool Suits(QueueModel model)
    {
        if (model.VolumeError == 0)
        {
            return false;
        }

        // The cost of a method may grow with the load, so it is judged at the highest likely one.
        var busiest = Scaled(model, model.CanGrowForever ? Math.Min(1, 0.9 / model.Load) : 1 + (7 * model.VolumeError));
        return Chooser.ExactFor(busiest)?.Seconds(busiest) <= MostSecondsEach;
    }

    private static QueueMeasures Of(MixedMeasures all, string? name, CancellationToken cancellationToken)
    {
        var mixture = all with { Class = name };
        return new(mixture.Read, measure => mixture.Read(measure, cancellationToken));
    }
}
