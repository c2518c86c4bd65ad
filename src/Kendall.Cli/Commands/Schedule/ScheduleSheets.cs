using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Output;
using Kendall.Scheduling;

namespace Kendall.Cli.Commands.Schedule;

/// <summary>The shifts as CSV, under the names of their JSON, and a workbook under names that a person reads.</summary>
internal sealed class ScheduleSheets(ScheduleResult result)
{
    private readonly PlanResult plan = result.Plan;
    private readonly Scheduling.Schedule schedule = result.Schedule;

    public Sheet Csv() =>
        new(
            ["name", "start", "end", "breakStart", "count"],
            schedule.Shifts.Select(shift => (SheetCell[])[.. ShiftColumns[..5].Select(column => column.Cell(shift) ?? new(""))]),
            plan.Forecast.Table.Separator,
            plan.Forecast.Table.HasByteOrderMark
        );

    public (string Name, Sheet Sheet)[] Workbook() =>
        [
            ("Summary", Summary()),
            ("Shifts", Table(schedule.Shifts, ShiftColumns)),
            ("Rows", Rows()),
            .. plan.Days.Count > 0 ? [("Days", Days())] : Array.Empty<(string, Sheet)>(),
        ];

    private (string Name, Func<Shift, SheetCell?> Cell)[] ShiftColumns =>
        field ??=
        [
            ("Shift", shift => Text(shift.Kind.Name)),
            ("Start", shift => Text(result.Start(shift))),
            ("End", shift => Text(result.End(shift))),
            ("Break starts", shift => Text(result.BreakStart(shift))),
            ("People", shift => Number(shift.Count)),
            ("Paid hours", shift => Number(shift.Count * shift.Kind.PaidHours)),
            ("Cost", shift => Number(shift.Count * shift.Kind.Cost)),
        ];

    private static SheetCell? Text(string? text) => text is null ? null : new(text);

    private static SheetCell? Number(double? value, SheetStyle style = SheetStyle.General) =>
        value is double number && double.IsFinite(number) ? new(number.ToString(CultureInfo.InvariantCulture), number, style) : null;

    private static SheetCell? Verdict(StaffedPeriod period) => Text(period.MeetsTargets switch { true => "yes", false => "no", _ => null });

    /// <summary>A column that is empty in every row is left out, unless there are no rows.</summary>
    private static Sheet Table<TRow>(IEnumerable<TRow> rows, (string Name, Func<TRow, SheetCell?> Cell)[] columns)
    {
        columns = Array.FindAll(columns, column => !rows.Any() || rows.Any(row => column.Cell(row) is not null));
        var cells = rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row) ?? new("")));
        return new([.. columns.Select(column => column.Name)], cells);
    }

    private static IEnumerable<(string, Func<TRow, SheetCell?>)> Measures<TRow>(IEnumerable<TRow> rows, Func<TRow, Readings?> readings) =>
        ReadingColumns.Among([.. rows.SelectMany(row => readings(row)?.All ?? []).DistinctBy(each => each.Path)]).Select(like =>
        {
            var kind = like.Measure.Kind;
            SheetCell? Cell(TRow row) =>
                Number(
                    readings(row)?.All.FirstOrDefault(each => each.Path == like.Path)?.Value,
                    kind == MeasureKind.Share ? SheetStyle.Share : SheetStyle.Decimal
                );
            string unit = kind == MeasureKind.Time ? " (s)" : "";
            return ($"{char.ToUpperInvariant(like.Heading[0])}{like.Heading[1..]}{unit}", (Func<TRow, SheetCell?>)Cell);
        });

    private Sheet Summary()
    {
        (string Name, SheetCell? Cell)[] facts =
        [
            ("Forecast", Text(plan.Forecast.Source.File)),
            ("Targets", Text(new PlanView(plan).Aim!["Then ".Length..])),
            ("Meets the targets", Verdict(plan.Total.Period)),
            ("Shifts", Number(result.Count)),
            ("Paid hours", Number(schedule.PaidHours)),
            ("Cost", Number(schedule.Cost)),
            (schedule.IsBoundProven ? "Lower bound on the cost" : "Estimated lower bound on the cost", Number(schedule.LowerBound)),
            ("Above the bound", Number(schedule.Gap, SheetStyle.Share)),
            ("Shrinkage", Number(plan.Question.Shrinkage?.ToDouble(), SheetStyle.Share)),
            ("Volume", Number(plan.Total.Volume)),
            .. Measures([plan.Total], total => total.Readings).Select(column => (column.Item1, column.Item2(plan.Total))),
            ("Figures", Text(schedule.Plan.IsExact ? "exact" : "simulated")),
            ("Queue", Text(plan.Model.CarriesOver ? "carried over from row to row" : "steady in each row")),
            .. plan.Question.Scenario.Parts.Facts.Select(fact => (fact.Item1, Text(fact.Item2))),
        ];
        return Table(facts.Where(fact => fact.Cell is not null), [("Item", fact => Text(fact.Name)), ("Value", fact => fact.Cell)]);
    }

    private Sheet Rows()
    {
        List<(int Place, PlanRow Row)> rows = [.. plan.Total.Places.Select(place => (place, plan.Row(place)))];
        return Table(
            rows,
            [
                ("Interval", each => Text(plan.Label(each.Place))),
                ("Volume", each => Number(each.Row.Given.Volume)),
                ("Service time (s)", each => Number(each.Row.ServiceTime)),
                ("On shift", each => Number(schedule.OnShift[each.Place])),
                ("Servers", each => Number(each.Row.Period.MeanServers)),
                ("Servers needed", each => Number(each.Row.Period.Needed)),
                .. Measures(rows, each => each.Row.Readings),
                ("Left waiting", each => Number(each.Row.Readings?[Measure.QueueAtEnd]?.Value, SheetStyle.Decimal)),
            ]
        );
    }

    private Sheet Days() =>
        Table(
            plan.Days,
            [
                ("Day", day => Text(plan.Forecast.Rows[day.Places[0]].Day)),
                ("Volume", day => Number(day.Volume)),
                ("Shifts that start", day => Number(result.StartingIn(day).Sum(shift => shift.Count))),
                ("Paid hours", day => Number(result.StartingIn(day).Sum(shift => shift.Count * shift.Kind.PaidHours))),
                ("Cost", day => Number(result.StartingIn(day).Sum(shift => shift.Count * shift.Kind.Cost))),
                .. Measures(plan.Days, day => day.Readings),
                ("Meets the targets", day => Verdict(day.Period)),
            ]
        );
}
