using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands;

internal sealed class SolveCommand : ICommand
{
    public string Name => "solve";

    public string Summary => "How does this queue behave? Waits, queue lengths, losses and distributions.";

    public string[] Examples =>
    [
        "kendall solve --servers 14 --arrival-rate 100/30min --service-time 3min --within 20s",
        "kendall solve --servers 30 --arrival-rate 28.8 --service-rate 1 --arrivals gamma:scv=4 --compare",
        "kendall solve --servers 8 --arrival-rate 2/s --service-time 1s --batch geometric:mean=3 --capacity 20 --distribution",
    ];

    public OptionSpec[] Options =>
        [.. ModelOptions.All, .. MeasureOptions.All, Comparison.Compare, StateReport.Distribution, StateReport.States, .. ReadingOptions.ForLogs];

    public Report Run(Arguments arguments, RunContext context)
    {
        var percentiles = MeasureOptions.ReadPercentiles(arguments, MeasureOptions.UsualPercentiles);
        int? last = StateReport.ReadStates(arguments);
        var scenario = Scenario.Read(arguments, context);
        var model = scenario.Model;

        StateReport SolveStates() => new(model, last, context.CancellationToken);
        var states = StateReport.IsAsked(arguments) ? SolveStates() : null;
        var measures = MeasureReport.Of(model, model.Solve(context.CancellationToken), scenario.Within, percentiles);
        var comparison = arguments.Flag(Comparison.Compare) ? Comparison.Of(model, measures, scenario.Within) : null;
        return new()
        {
            Data = new Fields { ["model"] = scenario.Echo }.Append(measures).Append(new() { ["compare"] = comparison }).Append(states?.Data ?? new()),
            Text = page =>
            {
                scenario.Describe(page);
                MeasureReport.Describe(page, measures, scenario);
                if (comparison is not null)
                {
                    Comparison.Describe(page, comparison, measures, scenario.Words);
                }

                states?.Describe(page);
            },
            Csv = states is null ? null : states.WriteCsv,
            Charts = () => [(states ?? SolveStates()).Plot()],
            Notes = [.. scenario.Notes, .. states?.Notes ?? []],
        };
    }
}
