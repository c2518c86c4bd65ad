using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A plan as JSON.</summary>
internal sealed class PlanFields(PlanResult result)
{
    private readonly ForecastModel model = result.Model;
    private readonly ForecastSource source = result.Forecast.Source;

    public Fields All =>
        new()
        {
            ["model"] = Echo,
            ["exactness"] = Readings.ExactnessOf(result.Plan.IsExact),
            [..] = Verdict(result.Total.Period),
            ["serverHours"] = result.Question.Scaler is null ? null : result.Total.ServerHours,
            ["peakServers"] = result.Question.Scaler is null ? null : result.Total.PeakServers,
            ["fixed"] = result.Fixed?.ToFields(),
            ["totals"] = Totals,
            ["compare"] = result.Question.Compares
                ? new Fields
                {
                    ["steady"] = result.Steady is var (promised, delivered) ? Of(promised).With("delivered", Delivered(delivered)) : null,
                    [..] = result.Rivals?.ToFields(),
                }
                : null,
            ["days"] = result.Days.Count > 0 ? result.Days.Select(day => Of(day, model.Forecast[day.Places[0]])) : null,
            ["rows"] = Enumerable.Range(0, result.Count).Select(place => Of(result.Row(place))),
        };

    public Fields Totals => Of(result.Total).With("leastServerHours", result.Plan.LeastServerTime / TimeSpan.SecondsPerHour);

    /// <summary>The inputs as they were understood: those of any model, less what differs from row to row.</summary>
    private Fields Echo =>
        new()
        {
            [..] = Varying.Aggregate(result.Scenario.Echo, (echo, name) => echo.With(name, null)),
            ["servers"] = result.Servers,
            ["atWork"] = result.Question.AtWork,
            ["interval"] = model.Interval,
            ["volumeMargin"] = model.VolumeMargin != 0 ? model.VolumeMargin : null,
            ["shrinkage"] = result.Question.Shrinkage?.ToDouble(),
            ["carryOver"] = model.CarriesOver ? true : null,
            ["start"] =
                model.IsCycle ? "cycle"
                : !model.CarriesOver ? null
                : (object)model.StartCustomers,
            ["hold"] = model.Hold == double.PositiveInfinity ? "all" : (object?)model.Hold,
            [..] = TargetOptions.Echo(result.Question.Scenario.Arguments),
            ["forecast"] = new Fields
            {
                ["file"] = source.File,
                ["form"] = source.Form,
                ["timeColumn"] = source.Time?.Name,
                ["volumeColumn"] = source.Volume.Name,
                ["serviceTimeColumn"] = source.ServiceTime?.Name,
                ["serversColumn"] = source.Servers?.Name,
            },
        };

    private string[] Varying =>
        [
            .. (string[])["notation", "servers", "arrivalRate", "offeredLoad", "load"],
            model.Queue.FixedCapacity is null ? "capacity" : "waitingRoom",
            .. model.Queue.Arrivals.Name == "bursts" ? ["scv"] : Array.Empty<string>(),
            .. result.Question.HasOneServiceTime ? [] : new[] { "serviceRate", "serviceTime" },
        ];

    private static Fields Verdict(StaffedPeriod period) => Judged.ToFields(period.MeetsTargets, period.MissedTargets);

    // In a total, "intervals" is the number of rows.
    private static Fields InTotal(Readings readings) =>
        readings.Values().With("confidenceIntervals", readings.IsExact ? null : readings.Intervals());

    private static Fields Delivered(PlanTotal total) =>
        new()
        {
            [..] = Verdict(total.Period),
            ["intervalsMissed"] = total.Missing.Length,
            ["exactness"] = total.Readings?.Exactness,
            [..] = total.Readings?.ToFields(),
        };

    private Fields Of(PlanRow row) =>
        new()
        {
            ["time"] = row.Given.Time,
            ["day"] = row.Given.Day,
            ["queue"] = row.Given.Queue,
            ["volume"] = row.Given.Volume,
            ["plannedVolume"] = model.VolumeMargin != 0 ? row.Period.Volume : null,
            ["serviceTime"] = row.ServiceTime,
            ["arrivalRate"] = row.Period.Model?.Arrivals.Rate ?? row.Period.Volume / (model.Interval * (model.Queue.Batches?.Mean ?? 1)),
            ["offeredLoad"] = row.OfferedLoad,
            ["within"] = result.Question.Reading.WithinColumn is null ? null : row.Period.Within,
            ["targetServiceLevel"] = result.OwnLevel(row.Period, row.Given),
            ["servers"] = row.Period.MeanServers,
            ["fractionalServers"] = row.Period.FractionalServers,
            ["scheduled"] = row.Scheduled,
            ["fractionalScheduled"] = result.Inflated(row.Period.FractionalServers),
            ["unsure"] = row.Period.IsUnsure ? true : null,
            ["needed"] = row.Period.Needed,
            ["stable"] = result.Question.IsRoster && !(model.CarriesOver && row.Period.IsStable) ? row.Period.IsStable : null,
            [..] = Verdict(row.Period),
            ["exactness"] = row.Readings?.Exactness,
            [..] = row.Readings?.ToFields(),
            ["bindingClass"] = row.Period.BindingGoal?.Class,
            ["classes"] = Classes(row.Period, row.Readings, own => own.ToFields()),
        };

    private Fields? Classes(StaffedPeriod period, Readings? readings, Func<Readings, Fields> fields) =>
        readings?.ByClass(
            (name, own) =>
                new()
                {
                    ["volume"] = period.VolumeOf(name) / (1 + model.VolumeMargin),
                    ["plannedVolume"] = model.VolumeMargin != 0 ? period.VolumeOf(name) : null,
                    [..] = period.MeetsTargets is null ? null : Judged.OfClass(name, result.Targets, period.MissedGoals),
                    [..] = fields(own),
                }
        );

    private Fields Of(PlanTotal total, Demand? firstOfDay = null) =>
        new()
        {
            ["day"] = firstOfDay?.Day,
            ["queue"] = firstOfDay?.Queue,
            ["intervals"] = total.Places.Length,
            ["volume"] = total.Volume,
            ["plannedVolume"] = model.VolumeMargin != 0 ? total.Period.Volume : null,
            ["peakServers"] = total.PeakServers,
            ["serverHours"] = total.ServerHours,
            ["fractionalServerHours"] = total.FractionalHours,
            ["peakScheduled"] = result.Scheduled(total.PeakServers),
            ["scheduledHours"] = total.ScheduledHours,
            ["fractionalScheduledHours"] = result.Inflated(total.FractionalHours),
            ["peakNeeded"] = total.Period.Needed,
            ["neededHours"] = total.NeededHours,
            ["hoursOver"] = total.HoursOver,
            ["hoursUnder"] = total.HoursUnder,
            ["intervalsMissed"] = total.Period.MeetsTargets is null ? null : total.Missing.Length,
            ["targetServiceLevel"] = result.OwnLevel(total.Period),
            ["stable"] = total.Period.IsStable ? null : false,
            [..] = Verdict(total.Period),
            [..] = total.Readings is null ? null : InTotal(total.Readings),
            ["classes"] = Classes(total.Period, total.Readings, InTotal),
        };
}
