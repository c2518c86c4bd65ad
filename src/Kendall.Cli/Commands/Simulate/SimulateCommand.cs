using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Simulate;

internal sealed class SimulateCommand : ICommand
{
    private static readonly OptionSpec Customers = new(
        "customers",
        OptionKind.Whole,
        "N",
        "How many customers to measure, after the warm-up. Default: 1000000.",
        Subject.Customers
    );

    private static readonly OptionSpec Method = OptionSpec.Choice("method", ["auto", "simulation"], "Either one simulates.");

    public string Name => "simulate";

    public string Summary => "Does a simulation agree, and what if service is not exponential?";

    public string[] Examples =>
        [
            "kendall simulate --servers 14 --arrival-rate 100/30min --service-time 3min --within 20s",
            "kendall simulate --servers 12 --arrival-rate 100/30min --service-time 3min --service lognormal:scv=0.5 --within 20s",
            "kendall simulate --servers 8 --arrival-rate 2/s --service-time 1s --batch geometric:mean=3 --patience 5s --customers 200000 --seed 7",
        ];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All,
            Customers,
            MethodOptions.Seed,
            Method,
            .. MeasureOptions.All,
            Comparison.Compare,
            StateReport.Distribution,
            StateReport.States,
            .. ReadingOptions.ForLogs,
        ];

    public Report Run(Arguments arguments, RunContext context)
    {
        var wanted = Wanted.Read(arguments, MeasureOptions.UsualPercentiles);
        int? last = StateReport.ReadStates(arguments);
        int customers = arguments.Whole(Customers) ?? SimulationExtensions.DefaultCustomers;
        var scenario = Scenario.Read(arguments, wanted, context);
        var model = scenario.Model;

        var run = model.Simulate(customers, model.Seed, null, context.Progress("Simulating"), context.CancellationToken);
        var readings = Readings.Of(run.ToMeasures(), model.Features, wanted, context);
        var sides = ExactSide.Of(scenario, context);
        var exact = sides[0];
        var states = StateReport.IsAsked(arguments) ? new EstimatedStates(model, run, exact, last) : null;
        var best = (exact.IsSameQueue ? exact.Readings : null) ?? readings;
        var comparison = arguments.Flag(Comparison.Compare) ? Comparison.Of(model, best, wanted, context) : null;

        var data = new Fields
        {
            ["model"] = scenario.Echo,
            ["exactness"] = readings.Exactness,
            ["customers"] = run.Customers,
            ["warmUpCustomers"] = run.WarmUpCustomers,
            ["customersNeeded"] = run.CustomersNeeded,
            ["seed"] = model.Seed,
        };
        data.Append(readings.Values())
            .Append(new() { ["compare"] = comparison?.ToFields() })
            .Append(states?.Select(estimate => estimate.Value) ?? new())
            .Append(new() { ["intervals"] = readings.Intervals().Append(states?.Select(estimate => Bounds.Of(estimate)!) ?? new()) });
        Array.ForEach(sides, side => data[side.Field] = side.Readings?.Values().Append(states?.Solved(side) ?? new()));
        return new()
        {
            Data = data,
            Text = page =>
            {
                scenario.Describe(page, isExact: false);
                page.Heading(
                    $"{Words.Count(run.Customers)} customers, after {Words.Count(run.WarmUpCustomers)} to warm up (seed {model.Seed})"
                );
                EstimateReport.Describe(page, scenario, readings, exact);
                comparison?.Describe(page, scenario.Words);
                states?.Describe(page);
            },
            Csv = states is null ? null : stream => states.WriteCsv(stream, sides),
            Charts = () => SimulationCharts.Of(scenario, run, exact, last),
            Notices = [.. scenario.Notices, .. readings.Notices, .. run.Notices, .. RareCases(run, readings, scenario), .. exact.Notices],
        };
    }

    private static IEnumerable<Notice> RareCases(SimulatedMeasures run, Readings readings, Scenario scenario)
    {
        var rare = readings.All.Where(reading => reading.Key is null && reading.Interval?.High > 3 * reading.Interval?.Low);
        if (rare.Any() && run.Plan.Customers >= run.CustomersNeeded)
        {
            string labels = string.Join(", ", rare.Select(reading => reading.Label(scenario.Words).ToLowerInvariant()));
            yield return Notice.Note(
                "rare-cases",
                $"Too few cases were seen to measure these well, so their intervals are wide and rough: {labels}. "
                    + $"More --customers would narrow them.",
                Customers.Name
            );
        }
    }
}
