using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Staff;

/// <summary>The answer of <c>staff</c> among its neighbours, as text and as charts.</summary>
internal sealed class StaffView(StaffAnswer answer, RunContext context)
{
    private readonly Words words = answer.Scenario.Words;
    private readonly StaffQuestion question = answer.Question;
    private readonly QueueModel model = answer.Found.Model;

    private string Headline => question.Answer(model, words, answer.Readings.IsExact) + (answer.Readings.IsExact ? "" : ", as simulated");

    private bool IsRate => question.Sought == ModelOptions.ArrivalRate;

    /// <summary>The codes of the notices that are part of the answer.</summary>
    public static string[] Doubts => ["safe-side", "unsure-count"];

    public void Describe(TextPage page)
    {
        // A simulated neighbour takes as long as the answer did.
        var rows = Around(answer.Readings.IsExact ? 2 : 1);
        DescribeAnswer(page, Array.Find(rows, row => row.Steps == -1)?.Verdict);
        rows = Array.FindAll(rows, row => row.Verdict.Readings is not null);
        var columns = new ReadingColumns(rows.Select(row => row.Verdict.Readings), words);
        page.Heading("Around the answer");
        page.Table(
            [question.Heading, .. columns.Headings, ""],
            rows.Select(row =>
                (string[])
                    [
                        IsRate ? words.Rate(row.Value) : Words.Count((int)row.Value),
                        .. columns.Cells(row.Verdict.Readings, answer.Targets),
                        row.Steps == 0 ? "<- the answer" : row.Verdict.Remark,
                    ]
            ),
            Array.FindIndex(rows, row => row.Steps == 0)
        );
        answer.Scenario.Describe(page, answer.Readings.IsExact);
        MeasurePage.Describe(page, answer.Readings, answer.Scenario, answer.Targets);
    }

    public Chart[] Plot()
    {
        var across = new ChartAxis(IsRate ? $"arrivals per {words.RateUnit.Name}" : question.Heading) { IsWhole = !IsRate };
        var points = Around(answer.Readings.IsExact ? 8 : 3)
            .Where(row => row.Verdict.Readings is not null)
            .Select(row => (row.Value * (IsRate ? words.RateUnit.Seconds : 1), row.Verdict.Readings));
        return
        [
            .. answer.Targets.Goals.Select(goal =>
                TargetWords.Plot(goal.Target, across, [(answer.Readings.Exactness, points)], answer.Targets, words) with
                {
                    Subtitle = Headline,
                }
            ),
        ];
    }

    private void DescribeAnswer(TextPage page, Verdict? oneFewer)
    {
        bool seeksServers = question.Sought == ModelOptions.Servers;
        page.Heading(Headline);
        page.Sentence($"The target: {answer.Targets.Describe(words)}.");
        page.Sentence(
            answer.Found.Binding is Target target ? $"What binds is {TargetOptions.For(target)}."
            : seeksServers && model.Servers > 1 ? "No target binds: fewer servers could not carry the load."
            : "No target binds: this is the least there can be."
        );
        foreach (var doubt in answer.Found.Notices.Where(notice => Doubts.Contains(notice.Code)))
        {
            page.Sentence(doubt.Describe(Report.OptionNames));
        }

        if (seeksServers && oneFewer is { Readings: not null, Meets: false })
        {
            page.Sentence(oneFewer.AfterLosingOne(words));
        }

        if (answer.Scheduled is int people)
        {
            page.Sentence($"With {Words.GivenPercent(answer.Shrinkage ?? 0)} shrinkage, schedule {Words.Count(people)}.");
        }

        if (answer.FractionalServers is double part && answer.FractionalScheduled is double paid)
        {
            page.Sentence(
                $"Before any rounding, that is {Words.Number(Math.Round(part, 2), 12)} at work and {Words.Number(Math.Round(paid, 2), 12)} scheduled."
            );
        }

        var figure = answer.Targets.Goals.FirstOrDefault(goal => goal.Target == answer.Found.Binding, answer.Targets.Goals[0]).Figure;
        foreach (var rival in answer.Rivals ?? [])
        {
            string outcome =
                rival.Delivered is { Readings: null } ? " (overloaded in fact)"
                : rival.Delivered?.Readings?[figure] is { } real ? $" ({real.Heading}: {real.Format(words, answer.Targets)} in fact)"
                : "";
            page.Sentence($"{rival.Who} {Words.Count(rival.Servers, "server")}{outcome}.");
        }
    }

    /// <summary>A row for the answer, and for each step within reach of it that makes a queue.</summary>
    private Neighbour[] Around(int reach)
    {
        Neighbour? At(int steps)
        {
            var verdict =
                steps == 0
                    ? new(answer.Targets, answer.Readings with { All = [.. answer.Readings.All.Where(reading => reading.Key is null)] })
                    : StaffQuestion.TryVerdict(() => question.Shift(model, steps), answer.Scenario, answer.Targets, context);
            return verdict is null ? null : new(steps, question.ValueOf(question.Shift(model, steps)), verdict);
        }

        return [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(At).OfType<Neighbour>()];
    }

    private sealed record Neighbour(int Steps, double Value, Verdict Verdict);
}
