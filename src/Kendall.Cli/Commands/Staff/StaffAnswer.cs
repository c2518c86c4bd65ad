using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Staff;

/// <summary>What <c>staff</c> found.</summary>
internal sealed record StaffAnswer(Scenario Asked, StaffQuestion Question, Targets Targets, RunContext Context)
{
    public StaffingResult Found { get; } = Question.Search(Asked.Model, Targets, Context.CancellationToken);

    /// <summary>The queue, with the answer filled in.</summary>
    public Scenario Scenario => field ??= Asked with { Model = Found.Model };

    public Readings Readings => field ??= Readings.Of(Found.Measures, Found.Model, Asked.Wanted, Context);

    /// <summary>The answers of simpler models, under <c>--compare</c>.</summary>
    public Rival[]? Rivals => field ??= Asked.Arguments.Flag(Comparison.Compare) ? [.. FindRivals(Scenario, Targets, Context)] : null;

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
            ["bindingClass"] = Found.BindingGoal?.Class,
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
                var found = assumed.LeastServers(targets, context.CancellationToken);
                int servers = found.Model.Servers;
                return new(name, who, servers, judged ? scenario.TryJudge(() => model with { Servers = servers }, targets, context) : null)
                {
                    IsUnsure = found.IsUnsure,
                };
            }
            catch (RefusalException refusal) when (refusal.Target is not null)
            {
                // The simpler model cannot meet the targets at all, as where its service is too variable for a response time.
                return null;
            }
        }

        // Erlang C loses nobody, so it has no answer where the only targets are about losses.
        bool erlangAnswers = targets.Goals.Any(goal => !goal.Measure.IsLoss);
        CustomerClass[] named = [.. model.Classes.Select(own => new CustomerClass(own.Name, own.Share))];
        var erlang = model.AsErlangC() with { Classes = named, Discipline = Discipline.Fifo };
        var poisson = model with
        {
            Arrivals = erlang.Arrivals,
            Batches = null,
            Classes = [.. model.Classes.Select(own => own with { Arrivals = null })],
        };
        int Alone(string name, Targets own) => model.WithOnly(name).LeastServers(own, context.CancellationToken).Model.Servers;
        var pools = Refusable.Try(() => ClassRivals.Pools(model, targets, Alone));
        Rival?[] rivals =
        [
            erlangAnswers ? Answer("erlangC", "Erlang C would say", erlang) : null,
            model.CanGrowForever || model.Arrivals.Users is not null ? null : Answer("poisson", "Poisson arrivals, with the same room and patience, would need", poisson),
            model.Routing == Routing.Shared ? null : Answer("shared", "One shared line would need", model.WithSharedLine(), judged: false),
            ClassRivals.InOneLine(model) is { } fifo
                ? Answer("fifo", "One line for all, without priority, would need", fifo, judged: false)
                : null,
            pools is null ? null : new("pools", "A pool for each class would need", pools.Sum(own => own.Size), null) { Pools = pools },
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
    /// <summary>Where it has a pool for each class, their counts.</summary>
    public (string Name, int Servers)[]? Pools { get; init; }

    /// <summary>Whether a simulation could not tell its count from a lower one.</summary>
    public bool IsUnsure { get; init; }

    public Fields ToFields() =>
        new()
        {
            ["servers"] = Servers,
            ["classes"] = Pools is null ? null : ClassRivals.ByClass(Pools),
            ["delivered"] = Delivered?.Readings?.ToFields().With("missed", Judged.Names(Delivered.Verdict.Missed)),
        };
}
