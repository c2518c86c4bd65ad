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
        ];

    public OptionSpec[] Options => PlanQuestion.Options;

    public bool WritesWorkbook => true;

    public Report Run(Arguments arguments, RunContext context)
    {
        var question = new PlanQuestion(arguments);
        var result = PlanResult.Find(question, context);
        var table = new PlanTable(result);
        return new()
        {
            Data = new PlanFields(result).All,
            Text = new PlanView(result).Describe,
            Csv = table.WriteCsv,
            Workbook = table.WriteWorkbook,
            Charts = () => PlanChart.Plot(result),
            Guesses = [.. result.Forecast.Guesses, .. CarryWarnings.Of(result)],
            Notes = [.. result.Forecast.Notes, .. PlanNotes.Of(result)],
            FailsCheck = arguments.Flag(TargetOptions.Check) && result.Total.Period.MissedTargets.Count > 0,
        };
    }
}
