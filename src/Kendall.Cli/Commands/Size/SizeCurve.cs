using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;
using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Cli.Commands.Size;

/// <summary>One model's measures over a range of counts.</summary>
/// <param name="Answer">The model.</param>
/// <param name="Points">Those counts at which it has measures.</param>
internal sealed record SizeCurve(SizeAnswer Answer, (int Servers, Readings Readings)[] Points)
{
    // Each point of a curve is a pass over the log, so a long log gets half as many.
    private const int MostPoints = 16,
        LongLog = 200_000;

    /// <summary>
    /// A curve for each model, over counts that reach past every model's answer. A sketch has only the digits of a chart.
    /// </summary>
    public static SizeCurve[] Of(SizeResult result, bool isSketch, RunContext context)
    {
        if (result.Comparison is not { } comparison)
        {
            return [];
        }

        var (question, counts) = (result.Question, Counts(result));
        Readings? Point(SizeAnswer answer, int servers)
        {
            try
            {
                var measures = comparison.Ladder.At(answer.Basis, servers, isSketch, new(null, context.CancellationToken));
                return measures is null ? null : SizeSearch.Read(measures, question, question.Wanted.WithoutPercentiles, context);
            }
            catch (RefusalException)
            {
                return null;
            }
        }

        SizeCurve Curve(SizeAnswer answer)
        {
            var progress = context.Progress($"Drawing the {answer.Name} model");
            int done = 0;
            var points = Cores.Each(
                counts.Length,
                index =>
                {
                    var readings = counts[index] == answer.Servers ? answer.Readings : Point(answer, counts[index]);
                    progress?.Report((double)Interlocked.Increment(ref done) / counts.Length);
                    return (counts[index], Readings: readings!);
                },
                context.CancellationToken
            );
            return new(answer, Array.FindAll(points, point => point.Readings is not null));
        }

        return Array.ConvertAll(result.Answers, Curve);
    }

    /// <summary>For each count, the measures that can have a target.</summary>
    public Fields[] ToFields() =>
        Array.ConvertAll(Points, point =>
            new Fields { ["servers"] = point.Servers }.Append(
                new Readings(
                    [.. point.Readings.All.Where(reading => TargetKind.On(reading.Measure) is not null)],
                    point.Readings.IsExact
                ).ToFields()
            )
        );

    private static int[] Counts(SizeResult result)
    {
        int[] answers = [.. result.Answers.Select(answer => answer.Servers)];
        double load = result.Log.Rate * result.Log.Model.ServiceTime / result.Question.Pool.ServerCapacity,
            margin = Math.Max(2, Math.Sqrt(answers.Max()) * (result.Question.SeeksServers ? 1 : 3)),
            least = Math.Max(1, Math.Max(answers.Min() - margin, Math.Min(load, answers.Min()))),
            most = Math.Min(answers.Max() + margin, Limits.Servers);
        int points = result.Log.Model.Trace.Count > LongLog ? MostPoints / 2 : MostPoints;
        var spaced = Enumerable.Range(0, points).Select(point => (int)Math.Ceiling(least * Math.Pow(most / least, point / (points - 1.0))));
        return [.. spaced.Union(answers).Order()];
    }
}
