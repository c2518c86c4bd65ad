
namespace Kendall;

/// <summary>One number that can be read from a result: a measure, with its time or share if it takes one.</summary>
/// <param name="Measure">What is measured.</param>
/// <param name="Argument">The time of a level, or the share of a percentile.</param>
public readonly record struct Figure(Measure Measure, double Argument = 0)
{
    /// <summary>What is measured.</summary>
    public Measure Measure { get; } = Measure;

    /// <summary>The time of a level, or the share of a percentile.</summary>
    public double Argument { get; } =
        Measure.Takes switch
        {
            Kendall.Argument.Time => Require.Within(Argument),
            Kendall.Argument.Share => Require.Percentile(Argument),
            _ => 0,
        };

    /// <summary>The name of the class that it is about; null for all customers together.</summary>
    public string? Class { get; init; }

    /// <summary>The same figure, as it is asked of that class's own measures.</summary>
    internal Figure Own => this with { Class = null };

    /// <summary>The figure of a measure that takes no argument.</summary>
    public static implicit operator Figure(Measure measure) => new(measure);

    /// <summary>The figures that say something of a model, in the order of the table.</summary>
    /// <param name="features">What the model has.</param>
    /// <param name="within">The time of the service level, if it is wanted.</param>
    /// <param name="responseWithin">The time of the response level, if it is wanted.</param>
    /// <param name="shares">The percentiles that are wanted.</param>
    internal static Figure[] Of(Features features, double? within, double? responseWithin, IReadOnlyList<double> shares)
    {
        List<Figure> figures = [];
        foreach (var measure in Measure.All.Where(measure => measure.IsReported))
        {
            if (measure.Takes == Kendall.Argument.Share)
            {
                figures.AddRange(shares.Select(measure.At));
            }
            else if (measure.Takes == Kendall.Argument.Time && (measure.IsOfResponse ? responseWithin : within) is double time)
            {
                figures.Add(measure.At(time));
            }
            else if (
                measure.SpansTries
                    ? features.HasAny(Features.Deadline | Features.Retries)
                    : measure.Takes == Kendall.Argument.None && measure.CanOccur(features)
            )
            {
                figures.Add(measure);
            }
        }

        return [.. figures];
    }
}
