using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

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

    // Silences that fill this much of a log outweigh any bursts in the variance of its gaps.
    private const double MuchSilence = 0.2;

    /// <summary>For each cause, a sentence that names it and one that says what it does.</summary>
    public static Phrase[] Explain(SizeResult result)
    {
        double silent = result.Log.Summary.SilentShare;
        Phrase scv = $" (scv {Words.Number(result.Log.Summary.Scv, 3)})";
        Phrase?[] reasons =
        [
            Reason(
                result,
                TraceBasis.Renewal,
                silent > MuchSilence
                    ? (Phrase)$"Nobody arrives for {silent:percent} of the log, as in closed hours, which lowers its mean rate."
                    : $"Arrivals are burstier than random ones{scv:terminal}.",
                $"Arrivals are more even than random ones{scv:terminal}."
            ),
            Reason(
                result,
                TraceBasis.Trace,
                $"Short gaps come in runs and make peaks of load.",
                $"The log starts empty, and its bursts do not pile up as independent gaps would."
            ),
            Reason(
                result,
                TraceBasis.Replay,
                $"The logged durations are harder on the queue than random ones with their mean.",
                $"The logged durations are easier on the queue than random ones with their mean."
            ),
        ];
        if (reasons.OfType<Phrase>().ToArray() is { Length: > 0 } found)
        {
            return found;
        }

        return result.Answers.Length == 1
            ? [$"No other model can answer this question."]
            : [Disagreement(result) ?? $"The models agree closely: neither the shape of the gaps nor their order matters much here."];
    }

    private static bool CountsAgree(double from, double to) => Math.Abs(to - from) <= Math.Max(1, SameCount * to);

    /// <summary>The first figure of the table on which the models are far apart, although no one step between them stands out.</summary>
    private static Phrase? Disagreement(SizeResult result)
    {
        var (fewest, most) = (result.Answers.Min(answer => answer.Servers), result.Answers.Max(answer => answer.Servers));
        if (!CountsAgree(fewest, most))
        {
            return $"The models' counts run from {Words.Number(fewest)} to {Words.Number(most)}.";
        }

        static bool Apart(double low, double high, double floor) => high - low > floor && high > SameWaiting * low;
        bool Differ(Reading low, Reading high) =>
            low.Measure.Kind == MeasureKind.Time
                ? Apart(low.Value, high.Value, SlightShare * result.Log.ServiceTime)
                : Apart(low.Value, high.Value, SlightShare) || Apart(1 - high.Value, 1 - low.Value, SlightShare);

        string lead = result.Question.SeeksServers ? "The models' counts are close, but what they expect is not." : "The models differ.";
        Phrase Show((string Name, Reading? Reading) end) =>
            $"{end.Reading!.Format(result.Log.Words, result.Question.Targets)} ({end.Name:model})";
        foreach (var column in ReadingColumns.Among(result.Best.Readings!.All))
        {
            var values = result
                .Answers.Select(answer => (answer.Name, Reading: answer.Readings?[column.Figure]))
                .Where(each => each.Reading is not null);
            if (values.OrderBy(each => each.Reading!.Value).ToList() is [var low, .., var high] && Differ(low.Reading!, high.Reading!))
            {
                string outcome = string.Format(null, column.Measure.Sentence, result.Log.Words.Time(column.Figure.Argument, 7));
                return outcome is ""
                    ? (Phrase)$"{lead} The figure for {column.Heading} runs from {Show(low)} to {Show(high)}."
                    : $"{lead} Between {Show(low)} and {Show(high)} {outcome}.";
            }
        }

        return null;
    }

    private static Phrase? Reason(SizeResult result, TraceBasis closer, Phrase ifWorse, Phrase ifBetter)
    {
        if (Array.FindAll(result.Answers, answer => answer.Basis == closer || answer.Basis == closer + 1) is not [var to, var from])
        {
            return null;
        }

        if (result.Question.SeeksServers)
        {
            return CountsAgree(from.Servers, to.Servers)
                ? null
                : (Phrase)($"{(to.Servers > from.Servers ? ifWorse : ifBetter)} That takes the need from {Words.Number(from.Servers)} to "
                    + $"{Words.Number(to.Servers)}.");
        }

        if (from.Readings is null || to.Readings is null)
        {
            return closer == TraceBasis.Trace
                ? (Phrase)$"The load is more than the servers can carry. Only the log's end stops the queue from growing."
                : null;
        }

        // With a waiting room, being turned away is the worse fate.
        static double NoFreeServer(Readings readings) =>
            readings[Measure.WaitProbability]!.Value + (readings[Measure.BlockProbability]?.Value ?? 0);
        var (before, after) = (NoFreeServer(from.Readings), NoFreeServer(to.Readings));
        return Math.Max(before, after) <= Math.Max(NobodyWaits, SameWaiting * Math.Min(before, after))
            ? null
            : (Phrase)($"{(after > before ? ifWorse : ifBetter)} That takes the share that finds no free server from {before:percent} to "
                + $"{after:percent}.");
    }
}
