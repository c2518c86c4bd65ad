using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Scheduling;

namespace Kendall.Cli.Commands.Schedule;

internal sealed class ScheduleCommand : ICommand
{
    // Shifts take about so many times as long as the plan of the same rows.
    private const double PlansOfWork = 3;

    private static readonly OptionSpec Shift =
            new(
                Topic.Shifts, "shift", OptionKind.Repeated, "LENGTH",
                "A kind of shift without a break, such as 8h, that costs its hours. Repeat it."
            ),
        Shifts =
            new(
                Topic.Shifts,
                "shifts",
                OptionKind.File,
                "FILE",
                "A table with a row for each kind of shift: name, length, break, break from, break to, earliest, latest, days, cost, most."
            ),
        Gap = new(
            Topic.Shifts, "gap", OptionKind.Share, "SHARE",
            "Search on until the cost is within this share of its lower bound, such as 0.1%."
        ),
        TimeLimit =
            new(Topic.Shifts, "time-limit", OptionKind.Time, "TIME", "After this long, give the best shifts so far. Default: 5min.");

    public string Name => "schedule";

    public string Summary => "Which shifts meet my targets at the least cost?";

    public string[] Examples =>
        [
            "kendall schedule examples/forecast.csv --shift 8h --shift 4h --service-level 80% --within 20s",
            "kendall schedule examples/forecast.csv --shifts examples/shifts.csv --service-level 80% --within 20s --carry-over",
        ];

    public string[] CommonOptions => ["shifts", "shift", "service-level", "within", "patience", "shrinkage", "target-over", "output"];

    public OptionSpec[] Options => [Shift, Shifts, .. PlanQuestion.Options.Except(PlanQuestion.OnCounts).Select(Reworded), Gap, TimeLimit];

    public bool WritesWorkbook => true;

    public Report Run(Arguments arguments, RunContext context)
    {
        PlanQuestion question = new(arguments, findsShifts: true);
        var token = context.CancellationToken;
        var table = arguments.File(Shifts) is { } file ? ShiftTable.Read(file, token) : null;
        ShiftKind[] kinds = [.. table?.Kinds ?? [], .. arguments.All(Shift).Select(Plain)];
        if (kinds.Length == 0)
        {
            throw new InputException($"Give the kinds of shift: --shift 8h, or --shifts with a table of them.", Shift.Name);
        }

        var (forecast, demand, ofClasses) = question.Read(token);
        forecast.RequireOneQueue(table is null ? Shift.Name : Shifts.Name);
        ScheduleResult result;
        try
        {
            ShiftModel model = new()
            {
                Forecast = demand,
                Kinds = kinds,
                Shrinkage = question.Shrinkage?.ToDouble() ?? 0,
                Gap = arguments.Number(Gap),
            };
            model = model with { TimeLimit = arguments.Number(TimeLimit) ?? model.TimeLimit };

            // Shifts may wrap round steady rows, which a plan of those rows knows nothing of.
            var plain = demand.CarriesOver ? demand : demand with { IsCycle = false };
            TimeSpan Work() =>
                TimeSpan.FromSeconds(Math.Min(PlansOfWork * plain.ExpectedWork(question.Targets).TotalSeconds, model.TimeLimit));
            var schedule = model.Cheapest(question.Targets!, context.Progress("Finding shifts", Work), token);
            result = new(model, schedule, new(question, forecast, model.Forecast, schedule.Plan, context));
        }
        catch (ScheduleException refusal)
        {
            string? Label(object? value, string? format) => value is int row && format == "row" ? forecast.Rows[row].Time : null;
            throw new InputException(refusal.Words, refusal.Input == Shifts.Name && table is null ? Shift.Name : refusal.Input)
            {
                Naming = names => names with { Value = (value, format) => Label(value, format) ?? names.Value(value, format) },
            };
        }

        ScheduleSheets sheets = new(result);
        Notice[] idle =
            arguments.Flag(TargetOptions.Check) && result.Schedule.Plan.IsExact
                ? [TargetOptions.Check.HasNoEffect($"shifts that are found meet their targets")]
                : [];
        return PlanCommand.ReportOf(
            result.Plan,
            arguments,
            [.. ofClasses.Except(forecast.Notices), .. table?.Notices ?? [], .. result.Schedule.Notices, .. idle]
        ) with
        {
            Data = result.Fields,
            Text = new ScheduleView(result).Describe,
            Sheet = sheets.Csv,
            Workbook = sheets.Workbook,
            Charts = () => ScheduleChart.Plot(result),
        };
    }

    private static OptionSpec Reworded(OptionSpec option) =>
        option with
        {
            Help =
                option == PlanQuestion.Start ? "cycle lets shifts wrap round the table. With --carry-over, N customers start in it."
                : option == TargetOptions.Shrinkage ? "The share of those on shift who are not at work, beside their breaks."
                : option.Help,
        };

    /// <summary>Unlike a call's, a shift's 7:30 starts with hours, and a bare 8 is surely not seconds.</summary>
    private static ShiftKind Plain(string length)
    {
        var time = Arguments.Fraction(Shift with { Kind = OptionKind.Time }, length.Count(':') == 1 ? $"{length}:00" : length);
        return Quantity.TryNumber(length, out _) && time < 60
            ? throw Shift.Refuse($"{Excerpt.Quote(length)} would be seconds. Give its unit, as in 8h or 7h30m.")
            : new(length.Trim(), time.ToDouble());
    }
}
