namespace Kendall;

public sealed partial record QueueModel
{
    /// <summary>The figures that say something of this model, in the order of <see cref="Measure.All"/>, and then of each class.</summary>
    /// <param name="within">The time of the service level, if it is wanted.</param>
    /// <param name="responseWithin">The time of the response level, if it is wanted.</param>
    /// <param name="percentiles">The shares of the percentiles that are wanted, such as 0.95.</param>
    public IReadOnlyList<Figure> Figures(double? within = null, double? responseWithin = null, IReadOnlyList<double>? percentiles = null) =>
        [
            .. Figure.Of(Reported, within, responseWithin, percentiles ?? []),
            .. from own in Classes
            from figure in Figure.Of(Reported, own.Within ?? within, own.ResponseWithin ?? responseWithin, percentiles ?? [])
            select figure with { Class = own.Name },
        ];

    // Retries that nobody makes are reported too, so that they can be set beside those that some do.
    private Features Reported => Features | (Retry is null ? Features.None : Features.Retries);
}
