using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Questions;

namespace Kendall.Cli.Commands.Solve;

/// <summary>The given servers against the targets: whether they meet them, how many would, and what losing one would do.</summary>
internal sealed class CountCheck
{
    private readonly Scenario scenario;
    private readonly RunContext context;
    private readonly Verdict verdict;

    // Sought only after a miss. If there is no such count, the reason is kept instead.
    private readonly StaffingResult? needed;
    private readonly RefusalException? hopeless;

    public CountCheck(Scenario scenario, Targets targets, Readings? readings, RunContext context)
    {
        (this.scenario, this.context, verdict) = (scenario, context, new(targets, readings));
        try
        {
            needed = verdict.Meets || verdict.IsUnconfirmed
                ? null
                : SteadySearch.Servers(scenario.Model, targets.Goals, new(null, context.CancellationToken), atLeast: scenario.Model.Servers + 1);
        }
        catch (RefusalException refusal)
        {
            hopeless = refusal;
        }
    }

    public bool Fails => !verdict.Meets && scenario.Arguments.Flag(TargetOptions.Check);

    public IEnumerable<Notice> Notices =>
        [
            .. TargetNotices.Idle(verdict.Targets, scenario.Model),
            .. verdict.Notices,
            .. hopeless is null ? [] : new[] { Notice.Note("left-out", $"No count was found that meets the targets. {hopeless.Words}") },
        ];

    public Fields ToFields() => verdict.ToFields().Append(new() { ["needed"] = needed?.Model.Servers, ["unsure"] = verdict.IsUnsure ? true : null });

    public void Describe(TextPage page)
    {
        int servers = scenario.Model.Servers;
        string one = servers == 1 ? "s" : "",
            outcome = verdict.Meets ? $"meet{one} the target{(verdict.Targets.Goals.Length == 1 ? "" : "s")}"
            : verdict.IsUnconfirmed ? "cannot be shown to meet the targets"
            : verdict.Readings is null ? $"{(servers == 1 ? "is" : "are")} overloaded"
            : $"{(servers == 1 ? "misses" : "miss")} {Words.Count(verdict.Missed.Length, "target")}";
        page.Heading($"{Words.Count(servers, "server")} {outcome}{(verdict.Readings is { IsExact: false } ? ", as simulated" : "")}");
        foreach (string sentence in verdict.Sentences(scenario.Words))
        {
            page.Sentence(sentence);
        }

        if (needed?.Model.Servers is int count)
        {
            page.Sentence($"It takes {Words.Count(count, "server")} to meet every target{(needed.IsUnsure ? ", as far as the simulation can tell" : "")}.");
        }

        if (verdict.Meets && OneFewer() is Verdict fewer)
        {
            page.Sentence(fewer.AfterLosingOne(scenario.Words));
        }
    }

    /// <summary>Each target's measure over the counts that can carry the load, up to a little past the one that is needed.</summary>
    public Chart[] PlotEnough()
    {
        int first = (int)Math.Min(Math.Max(scenario.Model.LeastStableServers, (needed?.Model.Servers ?? 0) - 6), Limits.Servers - 8);
        var points = Enumerable
            .Range(first, 9)
            .Select(servers => ((double)servers, scenario.TryRead(scenario.Model with { Servers = servers }, context)))
            .ToList();
        var across = new ChartAxis("servers") { IsWhole = true };
        return
        [
            .. verdict.Targets.Goals.Select(goal =>
                TargetWords.Plot(goal.Target, across, [("with more servers", points)], verdict.Targets, scenario.Words) with
                {
                    Subtitle = $"With {Words.Count(scenario.Model.Servers, "server")} the queue is overloaded",
                }
            ),
        ];
    }

    private Verdict? OneFewer()
    {
        try
        {
            return new(verdict.Targets, scenario.TryRead(scenario.Model with { Servers = scenario.Model.Servers - 1 }, context));
        }
        catch (RefusalException)
        {
            // There is no such queue, or it is too long to solve.
            return null;
        }
    }
}
