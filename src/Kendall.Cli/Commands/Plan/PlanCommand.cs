using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

internal sealed class PlanCommand : ICommand
{
    public string Name => "plan";

    public string Summary => "How many servers does each interval of my forecast need?";

    public string[] Examples =>
        [
            "kendall plan examples/forecast.csv --service-level 80% --within 20s --shrinkage 30%",
            "kendall plan examples/forecast.csv --patience 2min --max-abandon 3% --volume-margin 10% --format csv",
            "kendall plan examples/spike.csv --service-level 80% --within 20s --servers-column Agents --carry-over",
            "kendall plan examples/forecast.csv --service-level 80% --within 20s --target-over day --min-service-level 50%",
        ];

    public string[] CommonOptions =>
        ["service-level", "within", "service-time", "patience", "shrinkage", "carry-over", "servers-column", "output"];

    public OptionSpec[] Options => PlanQuestion.Options;

    public bool WritesWorkbook => true;

    public Report Run(Arguments arguments, RunContext context) => ReportOf(PlanResult.Find(new(arguments), context), arguments, []);

    public static Report ReportOf(PlanResult result, Arguments arguments, Notice[] further) =>
        new()
        {
            Data = new PlanFields(result).All,
            Text = new PlanView(result).Describe,
            Sheet = new PlanTable(result).Sheet,
            ReadFrom = () => result.Forecast.Table,
            Charts = () => PlanChart.Plot(result),
            Notices =
            [
                .. result
                    .Forecast.Notices.Where(notice => notice.Code != "unused-column" || !result.Question.Classes.HaveServiceTimes)
                    .Union(result.ClassNotices),
                .. Notices(result, arguments),
                .. further,
            ],
            SaidInText = ["steady-backlog"],
            Vocabulary = result.Vocabulary,
            FailsCheck = arguments.Flag(TargetOptions.Check) && result.Total.Period.MissedTargets.Count > 0,
        };

    private static IEnumerable<Notice> Notices(PlanResult result, Arguments arguments)
    {
        var (question, plan) = (result.Question, result.Plan);

        // The library cannot tell a start of 0 that was given from its default.
        var ofPlan = plan.Notices.Where(notice => notice.Code != "empty-start" || !arguments.Has(PlanQuestion.Start));
        return
        [
            .. question.Scenario.Notices,
            .. ofPlan,
            .. result.SteadyNotices,
            .. result.ScalingNotices,
            .. result.Rivals?.Notices ?? [],
            .. MethodOptions.OnSeed(arguments, plan.IsExact),
            .. result.Total is { Period.IsStable: true, Readings: { } total }
                ? (total with { Queues = result.SteadyQueues }).Notices
                : [],
            .. question.FindsShifts ? []
                : question.IsRoster ? TargetOptions.OnGivenServers(arguments)
                : arguments.Flag(TargetOptions.Check) ? [NothingToCheck]
                : [],
            .. question.CarriesOver && plan.IsExact && result.Model.Percentiles.Count > 0 ? [NoResponses] : Array.Empty<Notice>(),
        ];
    }

    private static Notice NothingToCheck =>
        Notice.Note(
            "no-effect",
            $"--check cannot fail: a plan that is found meets its targets. To check a roster, give --servers-column.",
            TargetOptions.Check.Name
        );

    private static Notice NoResponses =>
        Notice.Note(
            "no-responses",
            $"The percentiles are of the wait alone. With --carry-over, those of the response are simulated, "
                + $"and come with --response-within.",
            MeasureOptions.ResponseWithin.Name
        );
}
