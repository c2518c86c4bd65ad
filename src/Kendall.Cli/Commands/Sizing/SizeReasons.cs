using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sizing;

/// <summary>
/// Says why the models differ. Each adds one fact of the log to the one before, so a difference between two neighbours is due to that fact.
/// </summary>
internal static class SizeReasons
{
    // Counts within one server or this share of each other agree, and so do chances of waiting within this factor.
    private const double SameCount = 0.02,
        SameWaiting = 1.25,
        NobodyWaits = 1e-4;

    // Shares this near each other agree whatever their ratio, and so do waits within this share of a service time.
    private const double SlightShare = 0.005;

    public static string Explain(SizeResult result)
    {
        string scv = Words.Number(result.Log.Summary.Scv, 3);
        string?[] reasons =
        [
            Reason(
                result,
                SizeAnswer.Poisson,
                SizeAnswer.Renewal,
                $"the gaps are burstier than Poisson arrivals (scv {scv})",
                $"the gaps are more even than Poisson arrivals (scv {scv})"
            ),
            Reason(
                result,
                SizeAnswer.Renewal,
                SizeAnswer.Trace,
                "short gaps come in runs and make peaks of load",
                "the log starts empty and its bursts do not pile up as independent gaps would"
            ),
            Reason(
                result,
                SizeAnswer.Trace,
                SizeAnswer.Replay,
                "the logged durations are harder on the queue than exponential ones",
                "the logged durations are easier on the queue than exponential ones"
            ),
        ];
        string all = string.Join("; and because ", reasons.OfType<string>());
        return all.Length > 0 ? $"The models differ because {all}."
            : result.Answers.Length == 1 ? "No other model can answer this question."
            : Disagreement(result) ?? "The models agree closely: neither the shape of the gaps nor their order matters much here.";
    }

    private static bool CountsAgree(int from, int to) => Math.Abs(to - from) <= Math.Max(1, SameCount * to);

    /// <summary>The first figure of the table on which the models are far apart, although no one step between them stands out.</summary>
    private static string? Disagreement(SizeResult result)
    {
        var (fewest, most) = (result.Answers.Min(answer => answer.Servers), result.Answers.Max(answer => answer.Servers));
        if (!CountsAgree(fewest, most))
        {
            return $"The models' counts run from {Words.Count(fewest)} to {Words.Count(most)}.";
        }

        string? Spread(string heading, Func<Fields, double?> read, Func<double, double, bool> differ, Func<double, string> show)
        {
            var values = result
                .Answers.Select(answer => (answer.Name, Value: read(answer.Fields) ?? double.NaN))
                .Where(each => !double.IsNaN(each.Value))
                .OrderBy(each => each.Value)
                .ToList();
            return values is [var low, .., var high] && differ(low.Value, high.Value)
                ? $"'{heading}' runs from {show(low.Value)} ({low.Name}) to {show(high.Value)} ({high.Name})"
                : null;
        }

        static bool Apart(double low, double high, double floor) => high - low > floor && high > SameWaiting * low;
        static bool SharesDiffer(double low, double high) => Apart(low, high, SlightShare) || Apart(1 - high, 1 - low, SlightShare);
        bool WaitsDiffer(double low, double high) => Apart(low, high, SlightShare * result.Log.Model.ServiceTime);

        var words = result.Log.Words;
        var percentiles = (result.Answers[0].Fields["waitPercentiles"] as Fields)?.Entries ?? [];
        string?[] spreads =
        [
            .. MeasureColumn.All.Select(column =>
                Spread(
                    column.Heading,
                    row => row.Number(column.Field),
                    column.Target == Target.MaxMeanWait ? WaitsDiffer : SharesDiffer,
                    value => column.Format(value, words)
                )
            ),
            .. percentiles.Select(entry =>
                Spread(
                    $"p{entry.Name} wait",
                    row => (row["waitPercentiles"] as Fields)?.Number(entry.Name),
                    WaitsDiffer,
                    value => words.Time(value, 3)
                )
            ),
        ];
        string lead = result.Question.Servers is null ? "The models' counts are close, but what they expect is not" : "The models differ";
        return spreads.OfType<string>().FirstOrDefault() is { } spread ? $"{lead}: {spread}." : null;
    }

    private static string? Reason(SizeResult result, string simpler, string closer, string ifWorse, string ifBetter)
    {
        if (result[simpler] is not SizeAnswer from || result[closer] is not SizeAnswer to)
        {
            return null;
        }

        if (result.Question.Servers is null)
        {
            int change = to.Servers - from.Servers;
            return CountsAgree(from.Servers, to.Servers)
                ? null
                : $"{(change > 0 ? ifWorse : ifBetter)}, which takes the need from {Words.Count(from.Servers)} to {Words.Count(to.Servers)}";
        }

        if (from.Measures?.Number("waitProbability") is not double before || to.Measures?.Number("waitProbability") is not double after)
        {
            return closer != SizeAnswer.Trace
                ? null
                : "the load is more than the servers can carry, and only the log's end stops the queue from growing";
        }

        // With a waiting room, being turned away is the worse fate.
        (before, after) = (before + (from.Measures.Number("blockProbability") ?? 0), after + (to.Measures.Number("blockProbability") ?? 0));
        return Math.Max(before, after) <= Math.Max(NobodyWaits, SameWaiting * Math.Min(before, after))
            ? null
            : $"{(after > before ? ifWorse : ifBetter)}, which takes the share that finds no free server from {Words.Percent(before)} to {Words.Percent(after)}";
    }
}
