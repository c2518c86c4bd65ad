namespace Kendall.Cli.Input.Options;

/// <summary>The figures that the user asks for, beyond those that every result has.</summary>
/// <param name="Within">The time of the service level.</param>
/// <param name="ResponseWithin">The time of the response level.</param>
/// <param name="Percentiles">Of the wait, and with <see cref="ResponsePercentiles"/> of the response too.</param>
internal sealed record Wanted(double? Within, double? ResponseWithin, Percentile[] Percentiles)
{
    /// <summary>These take time, so they come only beside a response level, or where percentiles are asked for by name.</summary>
    public bool ResponsePercentiles { get; init; }

    /// <summary>Whether the percentiles were asked for. The usual ones are left out where they would cost an exact answer.</summary>
    public bool NamesPercentiles { get; init; }

    /// <summary>Whether to leave out the standard deviation of the wait, where that would take a pass of its own.</summary>
    public bool OmitsSpread { get; init; }

    /// <summary>Whether the share that fails has a target, and so is shown even where nobody has more than one try.</summary>
    public bool AimsAtFailures { get; init; }

    public Wanted WithoutPercentiles => this with { Percentiles = [] };

    public static Wanted Read(Arguments arguments, string usualPercentiles = "") =>
        new(
            arguments.Number(MeasureOptions.Within),
            arguments.Number(MeasureOptions.ResponseWithin),
            MeasureOptions.ReadPercentiles(arguments, usualPercentiles)
        )
        {
            ResponsePercentiles = arguments.Has(MeasureOptions.ResponseWithin) || arguments.Has(MeasureOptions.Percentiles),
            NamesPercentiles = arguments.Has(MeasureOptions.Percentiles),
            AimsAtFailures = TypedClass
                .All(arguments)
                .Select(own => own.Own)
                .Append(arguments)
                .Any(keys => keys.Has(TargetOptions.For(Target.MaxFailureProbability))),
        };

    public double[] Shares => Array.ConvertAll(Percentiles, percentile => percentile.Value);

    /// <summary>What a result is shown by where there is no target.</summary>
    public Measure Usual => Within is null ? Measure.WaitProbability : Measure.ServiceLevel;

    public Figure[] Figures(QueueModel model) =>
        [
            .. from figure in model.Figures(Within, ResponseWithin, Shares).Union(Failures(model))
            let own = model.Classes.FirstOrDefault(each => each.Name == figure.Class)
            where ResponsePercentiles || own?.ResponseWithin is not null || figure.Measure != Measure.ResponsePercentile
            where !(OmitsSpread && figure.Measure == Measure.WaitStandardDeviation)
            select figure,
        ];

    /// <summary>The percentile as it was typed; null if the figure is none.</summary>
    public Percentile? PercentileOf(Figure figure) =>
        figure.Measure.IsPercentile ? Array.Find(Percentiles, percentile => percentile.Value == figure.Argument) : null;

    public string? KeyOf(Figure figure) => PercentileOf(figure)?.Label;

    private IEnumerable<Figure> Failures(QueueModel model) =>
        AimsAtFailures
            ? model.Classes.Select(own => own.Name).Prepend(null).Select(name => new Figure(Measure.FailureProbability) { Class = name })
            : [];
}
