using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sizing;

/// <summary>The result of <c>size</c> for a person to read.</summary>
internal static class SizeText
{
    public static string Headline(SizeResult result) =>
        $"{(result.Question.Targets is null ? "This log with" : "This log needs")} {Words.Count(result.Recommended.Servers, "server")}";

    public static void Describe(TextPage page, SizeResult result)
    {
        var words = result.Log.Words;
        string basis = result[SizeAnswer.Replay] is null
            ? "That is exact for the log in its true order, with exponential service."
            : "That is a replay of the logged durations.";
        page.Heading(Headline(result));
        page.Sentence(
            result.Question.Targets is Targets targets
                ? $"Then {MeasureColumn.Describe(targets, words)}. {basis}"
                : $"{Outcome(result)} {basis}"
        );
        page.Sentence(SizeReasons.Explain(result));

        page.Heading("What each model says");
        Table(page, words, ["model", "servers"], [.. result.Answers.Select(answer => (Lead(answer), answer.Fields))], marked: 0);
        if (Array.FindAll(result.Answers, answer => answer.Delivered is not null) is { Length: > 0 } tried)
        {
            page.Heading("What those counts would really deliver on this log");
            Table(page, words, ["model", "servers"], [.. tried.Select(answer => (Lead(answer), answer.Delivered!))]);
        }

        if (result.Windows is Fields[] windows)
        {
            page.Heading($"Each window of {words.Time(result.Question.WindowLength ?? 0, 7)}, with the queue carried over");
            Table(
                page,
                words,
                ["from", "arrivals", "servers"],
                [
                    .. windows.Select(row =>
                        (
                            (string[])
                                [
                                    result.Log.Moment(row.Number("start") ?? 0),
                                    Words.Count((int)row["arrivalCount"]!),
                                    Words.Count((int)row["servers"]!),
                                ],
                            row
                        )
                    ),
                ]
            );
        }

        page.Heading("The models");
        page.Facts([.. result.Answers.Select(answer => (answer.Name, (string?)Meaning(answer.Name, result.Log.Model)))]);
        result.Log.Describe(page);
    }

    private static string[] Lead(SizeAnswer answer) => [answer.Name, Words.Count(answer.Servers)];

    private static string Outcome(SizeResult result)
    {
        var measures = result.Recommended.Measures;
        string inTime = result.Question.Within is double within
            ? $", and {Words.Percent(measures.ServiceLevel(within))} start service within {result.Log.Words.Time(within, 7)}"
            : "";
        (double Share, string Fate)[] losses = [(measures.BlockProbability, "are turned away"), (measures.AbandonProbability, "give up")];
        var lost = losses.Where(loss => loss.Share > 0).Select(loss => $"{Words.Percent(loss.Share)} of arrivals {loss.Fate}. ");
        return $"{string.Concat(lost)}{Words.Percent(measures.WaitProbability)} of arrivals wait{inTime}.";
    }

    private static string Meaning(string name, TraceModel model) =>
        name switch
        {
            SizeAnswer.Replay => "the logged arrivals with their logged durations",
            SizeAnswer.Trace => "the logged arrivals in their true order, with exponential service",
            SizeAnswer.Renewal => "the logged gaps as if they were independent (G/M/c)",
            _ => $"Poisson arrivals at the log's rate{(model is { WaitingRoom: null, Patience: null } ? " (Erlang C)" : "")}",
        };

    private static void Table(TextPage page, Words words, string[] headings, (string[] Lead, Fields Row)[] rows, int marked = -1)
    {
        static IEnumerable<Field> Percentiles(Fields row) => (row["waitPercentiles"] as Fields)?.Entries ?? [];

        var columns = MeasureColumn.In(rows.Select(row => row.Row));
        string[] percentiles = [.. Percentiles(rows[0].Row).Select(entry => entry.Name)];
        page.Table(
            [.. headings, .. columns.Select(column => column.Heading), .. percentiles.Select(label => $"p{label} wait"), ""],
            rows.Select(
                (row, index) =>
                    (string[])
                        [
                            .. row.Lead,
                            .. columns.Select(column => column.Format(row.Row, words)),
                            .. percentiles.Select(label =>
                                (row.Row["waitPercentiles"] as Fields)?.Number(label) is double wait ? words.Time(wait, 3) : ""
                            ),
                            index == marked ? "<- recommended"
                            : row.Row["stable"] is false ? "overloaded"
                            : "",
                        ]
            ),
            marked
        );
    }
}
