using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Staff;

/// <summary>The answer of <c>staff</c> among its neighbours, as text and as charts.</summary>
internal sealed class StaffView(StaffAnswer answer)
{
    private readonly Words words = answer.Scenario.Words;
    private readonly StaffQuestion question = answer.Question;
    private readonly QueueModel model = answer.Found.Model;

    private string Headline => question.Answer(model, words, answer.Readings.IsExact) + (answer.Readings.IsExact ? "" : ", as simulated");

    private bool IsRate => question.Sought == ModelOptions.ArrivalRate;

    private Unit TimeUnit => words.UnitFor(model.Service.Mean);

    /// <summary>The codes of the notices that are part of the answer.</summary>
    public static string[] Doubts => ["safe-side", "unsure-count"];

    public void Describe(TextPage page)
    {
        // A simulated neighbour takes as long as the answer did.
        var rows = Around(answer.Readings.IsExact ? 2 : 1);
        DescribeAnswer(page, Array.Find(rows, row => row.Steps == -1)?.Judged);
        page.Heading("Around the answer");
        page.Table(
            rows,
            [
                (question.Heading, row => Show(row.Value)),
                .. ReadingColumns.Of(rows, row => row.Readings, words, _ => answer.Targets),
                ("", Remark),
            ],
            Array.FindIndex(rows, row => row.Steps == 0)
        );
        answer.Scenario.Describe(page, answer.Readings.IsExact);
        MeasurePage.Describe(page, answer.Readings, answer.Scenario, answer.Targets);
    }

    public Chart[] Plot()
    {
        var (title, scale) =
            question.IsWhole ? (question.Heading, 1)
            : IsRate ? ($"arrivals per {words.RateUnit.Name}", words.RateUnit.Seconds)
            : ($"mean service time ({TimeUnit.Name})", 1 / TimeUnit.Seconds);
        var across = new ChartAxis(title) { IsWhole = question.IsWhole };
        var points = Around(answer.Readings.IsExact ? 8 : 3).Select(row => (row.Value * scale, (Readings?)row.Readings));
        return answer.Targets.Plot(across, (answer.Readings.Exactness, points), words, Headline);
    }

    // One server, or no room, may be exact where its neighbours are not.
    private string Remark(Neighbour row) =>
        row.Judged is null ? "<- the answer"
        : answer.Readings.IsExact && !row.Readings.IsExact ? $"{row.Judged.Remark} (simulated)".TrimStart()
        : row.Judged.Remark;

    private string Show(double value) => question.IsWhole ? Words.Count((int)value) : IsRate ? words.Rate(value) : TimeUnit.Show(value);

    private void DescribeAnswer(TextPage page, Judged? oneFewer)
    {
        bool seeksServers = question.Sought == ModelOptions.Servers;
        page.Heading(Headline);
        page.Sentences([
            $"The target: {answer.Targets.Describe(words)}.",
            answer.Found.BindingGoal is { } goal ? $"What binds is {goal.Name()}."
            : seeksServers && model.Servers > 1 ? "No target binds: fewer servers could not carry the load."
            : "No target binds: this is the least there can be.",
            .. answer.Found.Notices.Where(notice => Doubts.Contains(notice.Code)).Select(doubt => doubt.Describe(Report.OptionNames)),
            seeksServers && oneFewer is { Verdict.Meets: false } ? oneFewer.AfterLosingOne(words) : null,
            answer.Scheduled is int people
                ? $"{TargetWords.WithShrinkage(answer.Scenario.Arguments)}, schedule {Words.Count(people)}."
                : null,
        ]);
        if (answer.FractionalServers is double part && answer.FractionalScheduled is double paid)
        {
            static string Rounded(double count) => Words.Number(Math.Round(count, 2), 12);
            page.Sentence($"Before any rounding, that is {Rounded(part)} at work and {Rounded(paid)} scheduled.");
        }

        var figure = (answer.Found.BindingGoal ?? answer.Targets.Goals[0]).Figure;
        foreach (var rival in answer.Rivals ?? [])
        {
            string outcome =
                rival.Delivered is { Readings: null } ? " (overloaded in fact)"
                : rival.Delivered?.Readings?[figure] is { } real
                    ? $" ({$"{figure.Class} {real.Heading}".TrimStart()}: {real.Format(words, answer.Targets)} in fact)"
                : rival.Pools is { } pools ? $": {ClassRivals.Describe(pools)}"
                : "";
            string doubt = rival.IsUnsure ? ", as far as a simulation can tell" : "";
            page.Sentence($"{rival.Who} {Words.Count(rival.Servers, "server")}{doubt}{outcome}.");
        }
    }

    /// <summary>A row for the answer, and for each step within reach of it that makes a queue with a steady state.</summary>
    private Neighbour[] Around(int reach) =>
        [
            .. from steps in Enumerable.Range(-reach, (2 * reach) + 1)
            let judged = steps == 0 ? null : answer.Scenario.TryJudge(() => question.Shift(model, steps), answer.Targets, answer.Context)
            let readings = steps == 0 ? answer.Readings.Where(reading => reading.Key is null) : judged?.Readings
            where readings is not null
            select new Neighbour(steps, question.ValueOf(question.Shift(model, steps)), readings, judged),
        ];

    private sealed record Neighbour(int Steps, double Value, Readings Readings, Judged? Judged);
}
