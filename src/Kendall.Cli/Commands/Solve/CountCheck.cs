using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Solve;

/// <summary>The given servers against the targets: whether they meet them, how many would, and what losing one would do.</summary>
internal sealed class CountCheck
{
    private readonly Scenario scenario;
    private readonly RunContext context;
    private readonly Judged judged;

    // Sought only after a miss.
    private readonly StaffingResult? needed;

    public CountCheck(Scenario scenario, Judged judged, RunContext context)
    {
        (this.scenario, this.context, this.judged, Notices) = (scenario, context, judged, [.. judged.Verdict.Notices]);
        needed = Verdict.Meets || Verdict.IsUnconfirmed
            ? null
            : Refusable.Try(
                () => scenario.Model.MoreServers(Verdict.Targets, context.CancellationToken),
                refusal => Notices.Add(Notice.Note("left-out", $"No count was found that meets the targets. {refusal.Words}"))
            );
        Notices.AddRange(needed?.Notices.Where(notice => notice.Code == "unsure-count") ?? []);
    }

    public Judged Judged => judged;

    public Verdict Verdict => judged.Verdict;

    public List<Notice> Notices { get; }

    private string Lasting =>
        scenario.Model.LastingClasses.Select(own => own.Name).ToList() is [_, ..] names
            ? $"The classes that still have a long run are: {string.Join(", ", names)}."
            : "No class has a long run.";

    public Fields ToFields() => judged.ToFields().With("needed", needed?.Model.Servers).With("unsure", Verdict.IsUnsure ? true : null);

    public void Describe(TextPage page)
    {
        int servers = scenario.Model.Servers;
        string how = judged.Readings is { IsExact: false } ? ", as simulated" : "",
            doubt =
                needed is { IsUnsure: true } ? ", as far as the simulation can tell"
                : needed is { Measures.IsExact: false } && how == "" ? ", as simulated"
                : "";
        page.Heading($"{Words.Count(servers, "server")} {judged.Outcome(isOne: servers == 1)}{how}");
        page.Sentences([
            .. Verdict.IsOverloaded && scenario.Model.Classes.Count > 0 ? [Lasting] : judged.Sentences(scenario.Words),
            needed is null ? null : $"It takes {Words.Count(needed.Model.Servers, "server")} to meet every target{doubt}.",
            Verdict.Meets ? With(servers - 1)?.AfterLosingOne(scenario.Words) : null,
        ]);
    }

    /// <summary>Each target's measure over the counts that can carry the load, up to a little past the one that is needed.</summary>
    public Chart[] PlotEnough()
    {
        int first = (int)Math.Min(Math.Max(scenario.Model.LeastStableServers, (needed?.Model.Servers ?? 0) - 6), int.MaxValue / 2);
        var points = Enumerable.Range(first, 9).Select(servers => ((double)servers, With(servers)?.Readings)).ToList();
        string note = $"With {Words.Count(scenario.Model.Servers, "server")} the queue is overloaded";
        return Verdict.Targets.Plot(new("servers") { IsWhole = true }, ("with more servers", points), scenario.Words, note);
    }

    private Judged? With(int servers) => scenario.TryJudge(() => scenario.Model with { Servers = servers }, Verdict.Targets, context);
}
