using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>One model's measures over a range of counts.</summary>
/// <param name="Answer">The model.</param>
/// <param name="Points">Those counts at which it has measures, with the ones that can have a target.</param>
internal sealed record SizeCurve(SizeAnswer Answer, (int Servers, Readings Readings)[] Points)
{
    /// <summary>A curve for each model. A sketch has only the digits of a chart.</summary>
    public static SizeCurve[] Of(SizeResult result, bool isSketch, RunContext context)
    {
        var (question, token) = (result.Question, context.CancellationToken);
        IEnumerable<(int, Readings)> Points(SizeAnswer answer) =>
            from point in result.Comparison!.Curve(answer.Basis, isSketch, context.Progress($"Drawing the {answer.Name} model"), token)
            let readings = Refusable.Try(() => Readings.Of(point.Measures, question.Pool, question.Wanted.WithoutPercentiles, context))
            where readings is not null
            select (point.Servers, readings.Where(reading => TargetKind.On(reading.Measure) is not null));
        return result.Comparison is null ? [] : Array.ConvertAll(result.Answers, answer => new SizeCurve(answer, [.. Points(answer)]));
    }

    public IEnumerable<Fields> ToFields() => Points.Select(at => new Fields { ["servers"] = at.Servers, [..] = at.Readings.ToFields() });
}
