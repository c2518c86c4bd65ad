using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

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

    public string[] CommonOptions => ["servers", "arrival-rate", "service-time", "within", "arrivals", "patience", "capacity", "compare"];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All,
            .. ClassOptions.OfQueue,
            .. MeasureOptions.All,
            .. TargetOptions.All,
            TargetOptions.Check,
            Comparison.Compare,
            StateReport.Distribution,
            StateReport.States,
            MethodOptions.Method,
            MethodOptions.Seed,
            MethodOptions.Effort,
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
        var (model, token) = (scenario.Model, context.CancellationToken);
        context.Progress("Solving", () => digits is null ? model.ExpectedWork() : default);
        Lazy<(QueueMeasures? Measures, Verdict Verdict)> judged = new(() => model.Judge(targets ?? new(), token));

        // To a check, an overload is no bad input but the plainest of misses.
        var (solution, verification) =
            targets is not null && !model.IsStable
                ? default
                : Solution.Find(scenario, digits, last, () => judged.Value.Measures ?? model.Solve(token), context);
        var (readings, states) = (solution?.Readings, solution?.States);

        // The closed form's figures may be rounded to a few digits, so they decide nothing.
        Readings? InDoubles() => judged.Value.Measures is { } all ? Readings.Of(all, model, wanted.WithoutPercentiles, context) : null;
        var count = targets is null
            ? null
            : new CountCheck(scenario, new(judged.Value.Verdict, digits is null ? readings : InDoubles()), context);
        var comparison = readings is null ? null : Comparison.Of(scenario, readings, context);
        bool isExact = readings?.IsExact ?? true;
        return new Report
        {
            Data = new()
            {
                ["model"] = scenario.Echo,
                ["exactness"] = Readings.ExactnessOf(isExact),
                ["stable"] = readings is null ? false : null,
                [..] = count?.ToFields(),
                [..] = readings?.ToFields(),
                [..] = count is null ? null : new Fields { ["classes"] = count.Judged.Classes(readings) },
                ["lastingClasses"] = readings is null && model.Classes.Count > 0 ? model.LastingClasses.Select(own => own.Name) : null,
                ["compare"] = comparison?.ToFields(),
                [..] = states?.Data,
            },
            Text = page =>
            {
                count?.Describe(page);
                scenario.Describe(page, isExact);
                solution?.Describe(page, scenario, targets);
                comparison?.Describe(page, scenario.Words);
                states?.Describe(page);
            },
            Csv = states is null ? null : states.WriteCsv,
            Charts = () =>
                readings is null
                    ? count!.PlotEnough()
                    :
                    [
                        .. model.Classes.Count == 0 ? [] : ClassView.Plot(judged.Value.Measures!, readings, scenario.Words),
                        states?.Plot() ?? SolveChart.Of(scenario, last, context),
                    ],
            Notices =
            [
                .. scenario.Notices,
                .. readings is null ? [] : scenario.OnMethod(isExact),
                .. readings?.Notices
                    ?? [Notice.Note("overloaded", $"The queue is overloaded and has no steady state, so it has no measures.")],
                .. count?.Notices ?? [],
                .. states?.Notices ?? [],
            ],
            FailsCheck = count is { Verdict.Meets: false } && arguments.Flag(TargetOptions.Check),
        }.WithMethod(solution?.WorkingDigits, verification);
    }
}
