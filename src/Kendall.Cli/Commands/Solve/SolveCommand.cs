using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Questions;

namespace Kendall.Cli.Commands.Solve;

internal sealed class SolveCommand : ICommand
{
    public string Name => "solve";

    public string Summary => "How does this queue behave? Waits, queue lengths, losses and distributions.";

    public string[] Examples =>
        [
            "kendall solve --servers 14 --arrival-rate 100/30min --service-time 3min --within 20s",
            "kendall solve --servers 30 --arrival-rate 28.8 --service-rate 1 --arrivals gamma:scv=4 --compare",
            "kendall solve --servers 12 --concurrency 4 --routing round-robin --arrival-rate 20/s --service-time 2s --response-level 95% --response-within 8s --check",
            "kendall solve --servers 8 --arrival-rate 2/s --service-time 1s --batch geometric:mean=3 --capacity 20 --distribution",
            "kendall solve --servers 3 --arrival-rate 2.5 --service-rate 1 --arrivals erlang:k=2 --method closed-form --digits 50 --verify",
        ];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All,
            .. MeasureOptions.All,
            .. TargetOptions.All,
            TargetOptions.Check,
            Comparison.Compare,
            StateReport.Distribution,
            StateReport.States,
            MethodOptions.Method,
            MethodOptions.Seed,
            MethodOptions.Digits,
            MethodOptions.Verify,
            .. ReadingOptions.ForLogs,
        ];

    public Report Run(Arguments arguments, RunContext context)
    {
        var wanted = Wanted.Read(arguments, MeasureOptions.UsualPercentiles);
        var targets = TargetOptions.Read(arguments);
        int? last = StateReport.ReadStates(arguments),
            digits = MethodOptions.ReadDigits(arguments);
        var scenario = Scenario.Read(arguments, wanted, context);
        var model = scenario.Model;
        model.CheckConsistent();
        Attainability.CheckMeasurable(targets?.Goals ?? [], model);

        // To a check, an overload is no bad input but the plainest of misses.
        if (targets is not null && !model.IsStable)
        {
            return Overloaded(scenario, new(scenario, targets, null, context));
        }

        var (solution, verification) = Solution.Find(scenario, digits, last, context);
        var (readings, states) = (solution.Readings, solution.States);
        var count = targets is null ? null : new CountCheck(scenario, targets, readings, context);
        var comparison = arguments.Flag(Comparison.Compare) ? Comparison.Of(model, readings, wanted, context) : null;
        return new Report
        {
            Data = new Fields { ["model"] = scenario.Echo, ["exactness"] = readings.Exactness }
                .Append(count?.ToFields() ?? new())
                .Append(readings.ToFields())
                .Append(new() { ["compare"] = comparison?.ToFields() })
                .Append(states?.Data ?? new()),
            Text = page =>
            {
                count?.Describe(page);
                scenario.Describe(page, readings.IsExact);
                if (solution.WorkingDigits is null)
                {
                    MeasurePage.Describe(page, readings, scenario, targets);
                }
                else
                {
                    ClosedFormReport.Describe(page, readings, scenario.Words);
                }

                comparison?.Describe(page, scenario.Words);
                states?.Describe(page);
            },
            Csv = states is null ? null : states.WriteCsv,
            Charts = () => [states?.Plot() ?? SolveChart.Of(scenario, last, context)],
            Notices =
            [
                .. scenario.Notices,
                .. scenario.OnMethod(readings.IsExact),
                .. readings.Notices,
                .. count?.Notices ?? [],
                .. states?.Notices ?? [],
            ],
            FailsCheck = count?.Fails ?? false,
        }.WithMethod(solution.WorkingDigits, verification);
    }

    private static Report Overloaded(Scenario scenario, CountCheck count) =>
        new()
        {
            Data = new Fields
            {
                ["model"] = scenario.Echo,
                ["exactness"] = Readings.ExactnessOf(true),
                ["stable"] = false,
            }.Append(count.ToFields()),
            Text = page =>
            {
                count.Describe(page);
                scenario.Describe(page);
            },
            Charts = count.PlotEnough,
            Notices =
            [
                .. scenario.Notices,
                Notice.Note("overloaded", $"The queue is overloaded and has no steady state, so it has no measures."),
                .. count.Notices,
            ],
            FailsCheck = count.Fails,
        };
}
