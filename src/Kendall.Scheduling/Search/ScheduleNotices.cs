namespace Kendall.Scheduling.Search;

/// <summary>What a planner should know of the search for some shifts.</summary>
internal static class ScheduleNotices
{
    // A cost above so many times the paid hours is money, and no weighting of hours.
    private const double DearHour = 3;

    public static IEnumerable<Notice> Of(Schedule schedule, ShiftModel model, Placings placings, int mostServers)
    {
        foreach (var why in placings.Unplaced)
        {
            yield return Notice.Note("unused-shift", why, "shifts");
        }

        if (model.Kinds.FirstOrDefault(kind => kind.Cost > DearHour * kind.PaidHours) is { } priced
            && model.Kinds.FirstOrDefault(kind => kind.Cost == kind.PaidHours) is { } unpriced)
        {
            yield return Notice.Warning(
                "mixed-costs",
                $"The shift '{unpriced.Name}' costs only its {unpriced.PaidHours:number} paid hours, while '{priced.Name}' costs "
                    + $"{priced.Cost:number}. Give every kind its cost in --shifts.",
                "shifts"
            );
        }

        // A carried plan says this itself.
        if (model.Forecast is { IsCycle: true, CarriesOver: false, Forecast: [var first, .., var last] } cycle
            && last.Start - first.Start + cycle.Interval is double lap
            && Math.Abs(Math.IEEERemainder(lap, TimeSpan.SecondsPerDay)) > cycle.Interval / 2
            && schedule.Shifts.Any(shift => shift.LastRow < shift.FirstRow))
        {
            yield return Notice.Warning(
                "cycle-length",
                $"With {new Setting("start", "cycle")}, "
                    + $"{0:row} follows {cycle.Forecast.Count - 1:row} at once, and some shifts run from the one into the "
                    + $"other. If you are closed between them, leave it out.",
                "start"
            );
        }

        if (schedule.HasTimedOut)
        {
            yield return Notice.Note(
                "time-limit",
                $"The search reached its --time-limit of {model.TimeLimit:time}. These shifts are the best so far, {schedule.Gap:percent} "
                    + $"above the bound, and another run may give others.",
                "time-limit"
            );
        }

        if (!schedule.IsBoundProven)
        {
            yield return Notice.Note(
                "estimated-bound",
                model.Forecast.CarriesOver
                    ? $"The lower bound takes each row to respond to its servers as it does beside these shifts. "
                        + $"Since the queue carries over, shifts that lean otherwise on the rows around could cost less."
                    : (Phrase)$"The lower bound is that of the rows' simulated figures, so the true one may be a little more or less."
            );
        }

        if (schedule.OnShift.Count(people => people * (1 - model.Shrinkage) > mostServers + 1e-9) is > 0 and var crowded)
        {
            yield return Notice.Note(
                "spare-people",
                $"In {crowded:count row} more are on shift than --capacity has places for. Only {mostServers:count} count as servers.",
                "capacity"
            );
        }
    }
}
