using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Staff;

/// <summary>What <c>staff</c> found.</summary>
/// <param name="Scenario">The queue, with the answer filled in.</param>
/// <param name="Question">What was sought.</param>
/// <param name="Targets">What had to hold.</param>
/// <param name="Found">The library's answer.</param>
/// <param name="Readings">Its measures.</param>
/// <param name="Rivals">The answers of simpler models, under <c>--compare</c>.</param>
internal sealed record StaffAnswer(
    Scenario Scenario,
    StaffQuestion Question,
    Targets Targets,
    StaffingResult Found,
    Readings Readings,
    Rival[]? Rivals
)
{
    public int? Scheduled => TargetOptions.Scheduled(Scenario.Arguments, Found.Model.Servers);

    public double? FractionalServers => Question.Sought == ModelOptions.Servers ? Found.FractionalServers : null;

    public double? FractionalScheduled => FractionalServers / (1 - Scenario.Arguments.Number(TargetOptions.Shrinkage));

    public Notice[] Notices =>
        [
            .. Scenario.Notices,
            .. Scenario.OnMethod(Readings.IsExact),
            .. Found.Notices,
            .. Readings.Notices,
            .. Question.Sought == ModelOptions.Servers ? [] : TargetOptions.OnGivenServers(Scenario.Arguments),
        ];

    public static StaffAnswer Find(Scenario scenario, StaffQuestion question, Targets targets, RunContext context)
    {
        // A slip in the shrinkage should not have to wait for a long search.
        TargetOptions.Scheduled(scenario.Arguments, 1);
        var found = question.Search(scenario.Model, targets, context.CancellationToken);
        scenario = scenario with { Model = found.Model };
        var readings = Readings.Of(found.Measures, found.Model, scenario.Wanted, context);
        Rival[]? rivals = scenario.Arguments.Flag(Comparison.Compare) ? [.. FindRivals(scenario, targets, context)] : null;
        return new(scenario, question, targets, found, readings, rivals);
    }

    public Fields ToFields() =>
        new()
        {
            ["model"] = Scenario.Echo,
            ["exactness"] = Readings.Exactness,
            ["servers"] = Found.Model.Servers,
            [Fields.NameOf(Question.Sought.Name)] = Question.ValueOf(Found.Model),
            ["fractionalServers"] = FractionalServers,
            ["scheduled"] = Scheduled,
            ["fractionalScheduled"] = FractionalScheduled,
            ["unsure"] = Found.IsUnsure ? true : null,
            ["bindingTarget"] = Found.Binding is Target binding ? TargetKind.Of(binding).Option : null,
            [..] = Readings.ToFields(),
            ["compare"] = Rivals is null ? null : Fields.Of(Rivals.Select(rival => (rival.Name, rival.ToFields()))),
        };

    private static IEnumerable<Rival> FindRivals(Scenario scenario, Targets targets, RunContext context)
    {
        var model = scenario.Model;
        Rival? Answer(string name, string who, QueueModel assumed, bool judged = true)
        {
            try
            {
                int servers = assumed.LeastServers(targets, context.CancellationToken).Model.Servers;
                return new(name, who, servers, judged ? scenario.TryJudge(() => model with { Servers = servers }, targets, context) : null);
            }
            catch (RefusalException refusal) when (refusal.Target is not null)
            {
                // The simpler model cannot meet the targets at all, as where its service is too variable for a response time.
                return null;
            }
        }

        // Erlang C loses nobody, so it has no answer where the only targets are about losses.
        bool erlangAnswers = targets.Goals.Any(goal => !goal.Measure.IsLoss);
        var poisson = model with { Arrivals = model.AsErlangC().Arrivals, Batches = null };
        Rival?[] rivals =
        [
            erlangAnswers ? Answer("erlangC", "Erlang C would say", model.AsErlangC()) : null,
            model.CanGrowForever ? null : Answer("poisson", "Poisson arrivals, with the same room and patience, would need", poisson),
            model.Routing == Routing.Shared ? null : Answer("shared", "One shared line would need", model.WithSharedLine(), judged: false),
        ];
        return rivals.OfType<Rival>();
    }
}

/// <summary>The count that another model arrives at.</summary>
/// <param name="Name">Its key in the JSON.</param>
/// <param name="Who">The start of its sentence.</param>
/// <param name="Servers">Its count.</param>
/// <param name="Delivered">How that count would fare in the user's own model.</param>
internal sealed record Rival(string Name, string Who, int Servers, Judged? Delivered)
{
    public Fields ToFields() =>
        new()
        {
            ["servers"] = Servers,
            ["delivered"] = Delivered?.Readings?.ToFields().With("missed", Judged.Names(Delivered.Verdict.Missed)),
        };
}
