using System.Collections.Concurrent;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>
/// The figures of a <see cref="VolumeMixture"/>. Each is weighed by its <see cref="Basis"/>, so a busy period counts for as many
/// customers as it brings.
/// </summary>
internal sealed record MixedMeasures
{
    private readonly QueueModel model;
    private readonly VolumeFactor factor;
    private readonly ConcurrentDictionary<double, QueueMeasures> solved = [];

    public MixedMeasures(QueueModel model) =>
        (this.model, factor) = (model, new(model.VolumeError, model.CanGrowForever ? 1 / model.Load : null));

    /// <summary>The class that it is about; null for everyone.</summary>
    public string? Class { get; init; }

    public double Read(Figure figure, CancellationToken cancellationToken)
    {
        var measure = figure.Measure;
        if (measure.Basis == Basis.None || measure.SpansTries || (measure.IsOfResponse && model.FullStretch > 1))
        {
            return double.NaN;
        }

        // To find that these are 0 at every factor, however rare, would take the most solves of all.
        if (!measure.CanOccur(model.Features))
        {
            return measure == Measure.IgnoredAbandonProbability ? double.NaN : 0;
        }

        if (measure.Takes == Argument.Share)
        {
            return Percentile(measure.IsOfResponse ? Measure.ResponseLevel : Measure.ServiceLevel, figure.Argument, cancellationToken);
        }

        // However rare an overload is, it makes every mean of waits and queues infinite.
        if (model.CanGrowForever && measure.Kind is MeasureKind.Time or MeasureKind.Customers)
        {
            return double.PositiveInfinity;
        }

        if (measure == Measure.WaitStandardDeviation)
        {
            return StandardDeviation(cancellationToken);
        }

        double mean = Mean(measure, at => at[figure, cancellationToken], Scale(measure), cancellationToken);
        return measure.Kind == MeasureKind.Share ? Math.Min(mean, 1) : mean;
    }

    private static double Weight(Measure measure, double scale, QueueMeasures at) =>
        measure.IsOfCustomers ? scale * at.ShareIn(measure) : 1;

    // About the most that a measure can be.
    private double Scale(Measure measure)
    {
        double time = (model.Service.Mean * model.FullStretch) + (model.Patience ?? model.Capacity / model.FullRate ?? 0);
        return measure.Kind switch
        {
            MeasureKind.Time => time,
            MeasureKind.Customers => time * model.CustomerRate,
            MeasureKind.Rate => model.FullRate,
            _ => 1,
        };
    }

    private double Mean(Measure measure, Func<QueueMeasures, double> value, double bound, CancellationToken cancellationToken)
    {
        double sum = factor.Mean(scale => At(scale, cancellationToken) is var at ? Weight(measure, scale, at) * value(at) : 0, bound);
        return sum / Share(measure, cancellationToken);
    }

    private double Share(Measure measure, CancellationToken cancellationToken) =>
        measure.Basis is Basis.Admitted or Basis.Served || (measure == Measure.ServiceLevel && model.IgnoredUnder > 0)
            ? factor.Mean(scale => Weight(measure, scale, At(scale, cancellationToken)))
            : 1;

    private double StandardDeviation(CancellationToken cancellationToken)
    {
        double scale = Scale(Measure.MeanWait),
            mean = Mean(Measure.MeanWaitOfServed, at => at[Measure.MeanWaitOfServed], scale, cancellationToken);
        double Spread(QueueMeasures at) => Math.Pow(at.WaitStandardDeviation, 2) + Math.Pow(at[Measure.MeanWaitOfServed] - mean, 2);
        return Math.Sqrt(Mean(Measure.MeanWaitOfServed, Spread, scale * scale, cancellationToken));
    }

    private double Percentile(Measure level, double share, CancellationToken cancellationToken)
    {
        double sought = share * Share(Measure.MeanWaitOfServed, cancellationToken) / Share(level, cancellationToken),
            longest = 1e12 * Scale(Measure.MeanWait);
        double Excess(double time) => Read(level.At(time), cancellationToken) - sought;
        return Excess(0) >= 0 ? 0
            : double.IsNaN(Excess(model.Service.Mean)) ? double.NaN
            : Excess(longest) <= 0 ? double.PositiveInfinity
            : Root.Find(Excess, model.Service.Mean, 1e-30 * model.Service.Mean, longest, tolerance: 1e-9);
    }

    private QueueMeasures At(double scale, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var all = solved.GetOrAdd(scale, _ =>
            VolumeMixture.Scaled(model, scale) is var queue && queue.IsStable
                ? queue.Measures(cancellationToken)
                : ClassMethod.Overloaded(queue, queue.Servers, cancellationToken)
        );
        return Class is null ? all : all.Classes[Class];
    }
}
