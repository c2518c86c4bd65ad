using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Commands.Searching;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands;

internal sealed class StaffCommand : ICommand
{
    private static readonly OptionSpec Find = OptionSpec.Choice(
        "find",
        ["servers", "waiting-room", "arrival-rate"],
        "What to search for: the least servers (default), the least room, or the highest rate."
    );

    public string Name => "staff";

    public string Summary => "What is the least number of servers that meets my targets?";

    public string[] Examples =>
        [
            "kendall staff --arrival-rate 100/30min --service-time 3min --service-level 80% --within 20s --shrinkage 30%",
            "kendall staff --arrival-rate 20/s --service-time 300ms --arrivals gamma:scv=9 --max-wait-probability 1% --compare",
            "kendall staff --find arrival-rate --servers 12 --service-time 3min --service-level 80% --within 20s",
        ];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All,
            .. TargetOptions.All,
            .. MeasureOptions.All,
            TargetOptions.Shrinkage,
            Find,
            Comparison.Compare,
            .. ReadingOptions.ForLogs,
        ];

    public Report Run(Arguments arguments, RunContext context)
    {
        var targets = TargetOptions.Require(arguments);
        var percentiles = MeasureOptions.ReadPercentiles(arguments);
        var question = StaffQuestion.Of(arguments.Choice(Find) ?? "servers");
        if (question.Sought == ModelOptions.WaitingRoom && arguments.Has(ModelOptions.Capacity))
        {
            throw ModelOptions.Capacity.Refuse("The waiting room that is sought sets the capacity, so leave it out.");
        }

        var scenario = Scenario.Read(arguments, context, question.Sought);
        var found = question.Search(scenario.Model, targets, context.CancellationToken);
        var (model, measures) = (found.Model, MeasureReport.Of(found.Model, found.Measures, scenario.Within, percentiles));
        scenario = scenario with { Model = model };
        int? scheduled = TargetOptions.Scheduled(arguments, model.Servers);
        var comparison = arguments.Flag(Comparison.Compare) ? Compare(scenario, question, targets, context.CancellationToken) : null;

        Fields[] Around(int reach) => question.Neighbours(scenario, targets, reach, context.CancellationToken);
        return new()
        {
            Data = new Fields
            {
                ["model"] = scenario.Echo,
                ["servers"] = model.Servers,
                [question.Field] = question.ValueOf(model),
                ["scheduled"] = scheduled,
                ["bindingTarget"] = found.Binding is Target binding ? TargetOptions.For(binding).Name : null,
            }
                .Append(measures)
                .Append(new() { ["compare"] = comparison }),
            Text = page =>
            {
                DescribeAnswer(page, scenario, question, targets, found.Binding, scheduled, comparison);
                DescribeNeighbours(page, question, Around(2), question.ValueOf(model), scenario.Words);
                scenario.Describe(page);
                MeasureReport.Describe(page, measures, scenario);
            },
            Charts = () => Plot(scenario, question, targets, Around(8)),
            Notes =
            [
                .. scenario.Notes,
                .. TargetOptions.Notes(arguments.With(question.Sought, "")),
                .. TargetOptions.LossNotes(found.Measures.BlockProbability, found.Measures.AbandonProbability, targets),
            ],
        };
    }

    /// <summary>The answers that assume Poisson arrivals, and what each would really deliver.</summary>
    private static Fields Compare(Scenario scenario, StaffQuestion question, Targets targets, CancellationToken cancellationToken)
    {
        if (question.Sought != ModelOptions.Servers)
        {
            throw Comparison.Compare.Refuse(
                "Only a search for servers is compared with Erlang C. Leave out --find, or use kendall solve --compare."
            );
        }

        var model = scenario.Model;
        Fields Answer(QueueModel assumed)
        {
            int servers = assumed.LeastServers(targets, cancellationToken).Model.Servers;
            return new()
            {
                ["servers"] = servers,
                ["delivered"] = StaffQuestion.TryMeasures(
                    () => model with { Servers = servers },
                    scenario.Within,
                    targets,
                    cancellationToken
                ),
            };
        }

        // Erlang C loses nobody, so it has no answer where the only targets are about losses.
        bool erlangAnswers =
            targets.Active.Any(target => target is not (Target.MaxBlockProbability or Target.MaxAbandonProbability))
            && targets is { MaxWaitProbability: not 0, MaxMeanWait: not 0 };
        return new()
        {
            ["erlangC"] = erlangAnswers ? Answer(model.AsErlangC()) : null,
            ["poisson"] = model.CanGrowForever ? null : Answer(model with { Arrivals = model.AsErlangC().Arrivals, Batches = null }),
        };
    }

    private static void DescribeAnswer(
        TextPage page,
        Scenario scenario,
        StaffQuestion question,
        Targets targets,
        Target? binding,
        int? scheduled,
        Fields? comparison
    )
    {
        var words = scenario.Words;
        page.Heading(question.Answer(scenario.Model, words));
        page.Sentence($"The target: {MeasureColumn.Describe(targets, words)}.");
        page.Sentence(
            binding is Target target ? $"What binds is {TargetOptions.For(target)}."
            : question.Sought == ModelOptions.Servers && scenario.Model.Servers > 1
                ? "No target binds: fewer servers could not carry the load."
            : "No target binds: this is the least there can be."
        );
        if (scheduled is int people)
        {
            page.Sentence(
                $"With {Words.GivenPercent(scenario.Arguments.Number(TargetOptions.Shrinkage) ?? 0)} shrinkage, schedule {Words.Count(people)}."
            );
        }

        var column = MeasureColumn.All[(int)(binding ?? targets.Active[0])];
        foreach (var (name, answer) in comparison?.Entries.Select(entry => (entry.Name, (Fields)entry.Value)) ?? [])
        {
            string who = name == "erlangC" ? "Erlang C would say" : "Poisson arrivals, with the same room and patience, would need";
            string outcome =
                answer["delivered"] is Fields delivered && delivered[column.Field] is not null
                    ? $" ({column.Heading}: {column.Format(delivered, words)} in fact)"
                    : "";
            page.Sentence($"{who} {Words.Count(answer["servers"] as int? ?? 0, "server")}{outcome}.");
        }
    }

    private static void DescribeNeighbours(TextPage page, StaffQuestion question, Fields[] rows, object answer, Words words)
    {
        var columns = MeasureColumn.In(rows);
        page.Heading("Around the answer");
        page.Table(
            [question.Heading, .. columns.Select(column => column.Heading), ""],
            rows.Select(row =>
                (string[])
                    [
                        row[question.Field] is int count ? Words.Count(count) : words.Rate(row[question.Field] as double? ?? 0),
                        .. columns.Select(column => column.Format(row, words)),
                        answer.Equals(row[question.Field]) ? "<- the answer"
                        : row["missed"] is string[] { Length: > 0 } missed ? $"misses --{string.Join(", --", missed)}"
                        : "",
                    ]
            ),
            Array.FindIndex(rows, row => answer.Equals(row[question.Field]))
        );
    }

    private static Chart[] Plot(Scenario scenario, StaffQuestion question, Targets targets, Fields[] rows)
    {
        var words = scenario.Words;
        bool isRate = question.Sought == ModelOptions.ArrivalRate;
        var across = new ChartAxis(isRate ? $"arrivals per {words.RateUnit.Name}" : question.Heading) { IsWhole = !isRate };
        var points = rows.Select(row => (Convert.ToDouble(row[question.Field], null) * (isRate ? words.RateUnit.Seconds : 1), row));
        return
        [
            .. targets.Active.Select(target =>
                MeasureColumn.All[(int)target].Plot(across, [("exact", points)], targets, scenario.Within, words) with
                {
                    Subtitle = question.Answer(scenario.Model, words),
                }
            ),
        ];
    }
}
