using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Simulate;

internal sealed class SimulateCommand : ICommand
{
    private const int UsualCustomers = 1_000_000;

    private static readonly OptionSpec Customers = new(
        Topic.Method,
        "customers",
        OptionKind.Whole,
        "N",
        $"How many customers to measure, after the warm-up. Default: {UsualCustomers}.",
        Subject.Customers
    );

    private static readonly OptionSpec Method = OptionSpec.Choice(Topic.Method, "method", ["auto", "simulation"], "Either one simulates.");

    public string Name => "simulate";

    public string Summary => "Does a simulation agree, and what if service is not exponential?";

    public string[] Examples =>
        [
            "kendall simulate --servers 14 --arrival-rate 100/30min --service-time 3min --within 20s",
            "kendall simulate --servers 12 --arrival-rate 100/30min --service-time 3min --service lognormal:scv=0.5 --within 20s",
            "kendall simulate --servers 8 --arrival-rate 2/s --service-time 1s --batch geometric:mean=3 --patience 5s --customers 200000 --seed 7",
        ];

    public string[] CommonOptions => ["servers", "arrival-rate", "service-time", "service", "within", "customers", "seed"];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All,
            .. ClassOptions.OfQueue,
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
        int customers = arguments.Whole(Customers) ?? UsualCustomers;
        var scenario = Scenario.Read(arguments, wanted, context);
        var model = scenario.Model;

        var run = model.Simulate(customers, model.Seed, null, context.Progress("Simulating"), context.CancellationToken);
        var readings = Readings.Of(run.ToMeasures(), model, wanted, context);
        var sides = ExactSide.Of(scenario, context);
        var exact = sides[0];
        var states = StateReport.IsAsked(arguments) ? new EstimatedStates(model, run, exact, last) : null;
        var comparison = Comparison.Of(scenario, (exact.IsSameQueue ? exact.Readings : null) ?? readings, context);
        var rare = customers >= run.CustomersNeeded ? RareCases(readings, scenario) : [];
        Fields? Of(ExactSide side) => side.Readings is null ? null : new() { [..] = side.Readings.ToFields(), [..] = states?.Solved(side) };
        return new()
        {
            Data = new()
            {
                ["model"] = scenario.Echo,
                ["exactness"] = readings.Exactness,
                ["customers"] = run.Customers,
                ["warmUpCustomers"] = run.WarmUpCustomers,
                ["customersNeeded"] = run.CustomersNeeded,
                ["seed"] = model.Seed,
                [..] = readings.Values(),
                ["storm"] = readings.StormFields,
                ["classes"] = readings.ByClass((_, own) => own.ToFields()),
                ["compare"] = comparison?.ToFields(),
                [..] = states?.Select(estimate => estimate.Value),
                ["intervals"] = new Fields { [..] = readings.Intervals(), [..] = states?.Select(estimate => Bounds.Of(estimate)!) },
                [..] = Fields.Of(sides.Select(side => (side.Field, Of(side)))),
            },
            Text = page =>
            {
                scenario.Describe(page, isExact: false);
                string start = run.Storm is { } storm
                    ? $"in {Words.Count(storm.Runs, "run")} from an empty start"
                    : $"after {Words.Count(run.WarmUpCustomers)} to warm up";
                page.Heading($"{Words.Count(run.Customers)} customers, {start} (seed {model.Seed})");
                EstimateReport.Describe(page, scenario, readings, exact);
                foreach (var (name, own) in readings.Classes)
                {
                    page.Heading($"The class {name}");
                    EstimateReport.Describe(page, scenario, own, exact);
                }

                comparison?.Describe(page, scenario.Words);
                states?.Describe(page);
            },
            Csv = states is null ? null : stream => states.WriteCsv(stream, sides),
            Charts = () =>
                [.. ClassView.Plot(run.ToMeasures(), readings, scenario.Words), .. SimulationCharts.Of(scenario, run, exact, last)],
            Notices = [.. scenario.Notices, .. readings.Notices, .. run.Notices, .. rare, .. exact.Notices],
        };
    }

    private static IEnumerable<Notice> RareCases(Readings readings, Scenario scenario)
    {
        var rare = readings.All.Where(reading => reading.Key is null && reading.Interval?.High > 3 * reading.Interval?.Low);
        if (rare.Any())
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
