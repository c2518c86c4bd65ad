using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Output;
using Kendall.Scheduling;

namespace Kendall.Cli.Commands.Schedule;

/// <summary>Shifts with the roster that they make, from which every output is made.</summary>
internal sealed record ScheduleResult(ShiftModel Model, Scheduling.Schedule Schedule, PlanResult Plan)
{
    public int Count => Schedule.Shifts.Sum(shift => shift.Count);

    /// <summary>That of a judged roster, with the shifts and their cost.</summary>
    public Fields Fields
    {
        get
        {
            PlanFields plan = new(Plan);
            Fields totals = new()
            {
                ["cost"] = Schedule.Cost,
                ["paidHours"] = Schedule.PaidHours,
                ["lowerBound"] = Schedule.LowerBound,
                ["boundIsProven"] = Schedule.IsBoundProven,
                ["gap"] = Schedule.Gap,
                ["shiftCount"] = Count,
                [..] = plan.Totals,
            };
            return plan.All.With("totals", totals).With("shifts", Schedule.Shifts.Select(Of));
        }
    }

    public string Start(Shift shift) => Plan.Label(shift.FirstRow);

    public string End(Shift shift) => Plan.Forecast.EndOf(shift.LastRow) ?? $"{shift.LastRow + 2}";

    public string? BreakStart(Shift shift) => shift.BreakRow is int row ? Plan.Label(row) : null;

    /// <summary>The shifts that start in some rows.</summary>
    public Shift[] StartingIn(PlanTotal day) =>
        [.. Schedule.Shifts.Where(shift => shift.FirstRow >= day.Places[0] && shift.FirstRow <= day.Places[^1])];

    private Fields Of(Shift shift) =>
        new()
        {
            ["name"] = shift.Kind.Name,
            ["start"] = Start(shift),
            ["end"] = End(shift),
            ["breakStart"] = BreakStart(shift),
            ["count"] = shift.Count,
        };
}
