using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Output;
using Kendall.Scheduling;

namespace Kendall.Cli.Commands.Schedule;

/// <summary>Shifts as a person reads them.</summary>
internal sealed class ScheduleView(ScheduleResult result)
{
    private const int MostListed = 40;

    private readonly Scheduling.Schedule schedule = result.Schedule;
    private readonly PlanView plan = new(result.Plan);

    public string Headline =>
        $"{Words.Count(result.Count, "shift")}, with {Figure(schedule.PaidHours)} paid hours"
        + (HasCosts ? $", at a cost of {Figure(schedule.Cost)}" : "")
        + (schedule.Plan.IsExact ? "" : ", simulated");

    /// <summary>How near the cheapest they are.</summary>
    public string Bound
    {
        get
        {
            string least = $"{Figure(schedule.LowerBound)}{(HasCosts ? "" : " paid hours")}";
            return (schedule.Gap > 0, schedule.IsBoundProven) switch
            {
                (false, true) => "No shifts that meet the targets cost less.",
                (false, false) => "That is the estimated lower bound too.",
                (true, true) =>
                    $"No shifts that meet the targets cost less than {least}. These are {Words.Percent(schedule.Gap)} above that.",
                (true, false) => $"The lower bound is estimated at {least}. These shifts are {Words.Percent(schedule.Gap)} above that.",
            };
        }
    }

    private bool HasCosts => result.Model.Kinds.Any(kind => kind.Cost != kind.PaidHours);

    public void Describe(TextPage page)
    {
        page.Heading(Headline);
        page.Sentences(
            plan.Aim,
            result.Plan.Total.Period.MeetsTargets == false ? "The simulation cannot confirm that these shifts meet it." : null,
            Bound,
            schedule is { Gap: > 0, IsBoundProven: true } && result.Model.Gap is null ? "--gap 0% searches on for the cheapest." : null,
            result.Model.Shrinkage > 0 ? $"Of those on shift, {Words.GivenPercent(1 - result.Model.Shrinkage)} are at work." : null,
            Fraction()
        );
        var (arguments, rows) = (result.Plan.Question.Scenario.Arguments, result.Plan.Forecast.Rows);
        bool lists = schedule.Shifts.Count <= MostListed || page is HtmlPage || arguments.Flag(Digest.AllRows);
        if (!lists || result.Model.Kinds.Count > 1)
        {
            page.Heading(lists ? "By kind" : "By kind (--all-rows or --format csv gives every shift)");
            var byKind = schedule.Shifts.ToLookup(shift => shift.Kind.Name);
            Sum(page, "kind", [.. result.Model.Kinds.Select(kind => (kind.Name, byKind[kind.Name].ToArray()))]);
        }

        if (result.Plan.Days.Count > 1)
        {
            page.Heading("Shifts that start on each day");
            Sum(page, "day", [.. result.Plan.Days.Select(day => (rows[day.Places[0]].Day ?? "", result.StartingIn(day)))]);
        }

        if (lists && schedule.Shifts.Count > 0)
        {
            page.Heading("Shifts");
            page.Table(
                schedule.Shifts,
                [
                    ("kind", shift => shift.Kind.Name),
                    ("start", result.Start),
                    ("end", result.End),
                    ("break", result.BreakStart),
                    ("people", shift => Words.Count(shift.Count)),
                ]
            );
        }

        plan.DescribeDetails(page);
    }

    private static string Figure(double value) => Words.Number(value, 9);

    // Without this, a row with 8.4 servers seems to meet its target with fewer than the 9 that it needs.
    private string? Fraction() =>
        schedule.Plan.Intervals.FirstOrDefault(row => row.MeetsTargets == true && row.Needed - row.MeanServers is > 0.005 and < 0.995)
            is { } met
            ? $"A fraction of a server is at work for that share of the time. So {Words.Number(met.MeanServers, 6)} can meet the targets "
                + $"where it takes {Words.Number(Math.Ceiling(met.MeanServers))} whole ones."
            : null;

    private void Sum(TextPage page, string heading, (string Name, Shift[] Shifts)[] groups) =>
        page.Table(
            groups,
            [
                (heading, group => group.Name),
                ("shifts", group => Words.Count(group.Shifts.Sum(shift => shift.Count))),
                ("paid hours", group => Figure(group.Shifts.Sum(shift => shift.Count * shift.Kind.PaidHours))),
                ("cost", group => HasCosts ? Figure(group.Shifts.Sum(shift => shift.Count * shift.Kind.Cost)) : null),
            ]
        );
}
