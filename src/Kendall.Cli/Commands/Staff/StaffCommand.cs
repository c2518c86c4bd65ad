using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Staff;

internal sealed class StaffCommand : ICommand
{
    private static readonly OptionSpec Find = OptionSpec.Choice(
        Topic.Question,
        "find",
        ["servers", "waiting-room", "arrival-rate", "population", "service-time"],
        "What to search for: the least servers (default), the least room, the highest rate, the most users, or the longest mean service."
    );

    public string Name => "staff";

    public string Summary => "What is the least number of servers that meets my targets?";

    public string[] Examples =>
        [
            "kendall staff --arrival-rate 100/30min --service-time 3min --service-level 80% --within 20s --shrinkage 30%",
            "kendall staff --arrival-rate 20/s --service-time 300ms --arrivals gamma:scv=9 --max-wait-probability 1% --compare",
            "kendall staff --arrival-rate 20/s --service-time 2s --concurrency 4 --routing round-robin --response-level 99% --response-within 10s --compare",
            "kendall staff --find arrival-rate --servers 12 --service-time 3min --service-level 80% --within 20s",
            "kendall staff --find service-time --servers 12 --arrival-rate 100/30min --service-level 80% --within 20s",
            "kendall staff --find population --servers 8 --think-time 3.5s --service-time 1s --response-level 90% --response-within 3s",
        ];

    public string[] CommonOptions =>
        ["arrival-rate", "service-time", "service-level", "within", "max-mean-wait", "patience", "shrinkage", "find"];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All,
            .. ClassOptions.OfQueue,
            .. TargetOptions.All,
            .. MeasureOptions.All,
            TargetOptions.Shrinkage,
            Find,
            Comparison.Compare,
            .. MethodOptions.ForMany,
            .. ReadingOptions.ForLogs,
        ];

    public Report Run(Arguments arguments, RunContext context)
    {
        var targets = TargetOptions.Require(arguments);
        var wanted = Wanted.Read(arguments);
        var question = StaffQuestion.Of(arguments.Choice(Find) ?? "servers");
        if (question.Sought == ModelOptions.WaitingRoom && arguments.Has(ModelOptions.Capacity))
        {
            throw ModelOptions.Capacity.Refuse("The waiting room that is sought sets the capacity, so leave it out.");
        }

        if (question.Sought != ModelOptions.Servers && arguments.Flag(Comparison.Compare))
        {
            throw Comparison.Compare.Refuse(
                "Only a search for servers is compared with Erlang C. Leave out --find, or use kendall solve --compare."
            );
        }

        // A slip in the shrinkage should not have to wait for a long search.
        TargetOptions.Scheduled(arguments, 1);
        var asked = Scenario.Read(arguments, wanted, context, question.Sought);
        context.Progress("The search", () => asked.Model.ExpectedWork(targets, question.Subject));
        var answer = new StaffAnswer(asked, question, targets, context);
        var view = new StaffView(answer);
        return new()
        {
            Data = answer.ToFields(),
            Text = view.Describe,
            Charts = view.Plot,
            Notices = answer.Notices,
            SaidInText = StaffView.Doubts,
        };
    }
}
