using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A plan as JSON.</summary>
internal sealed class PlanFields(PlanResult result)
{
    private readonly ForecastModel model = result.Model;

    public Fields All =>
        new Fields { ["model"] = Echo, ["exactness"] = Readings.ExactnessOf(result.Plan.IsExact) }
            .Append(Verdict(result.Total.Period))
            .Append(
                new()
                {
                    ["totals"] = Of(result.Total),
                    ["compare"] = result.Steady is var (promised, delivered)
                        ? new Fields { ["steady"] = Of(promised).Append(new() { ["delivered"] = Delivered(delivered) }) }
                        : null,
                    ["days"] = result.Days.Count > 0 ? result.Days.Select(Day) : null,
                    ["rows"] = Enumerable.Range(0, result.Count).Select(place => Of(result.Row(place))),
                }
            );

    /// <summary>The inputs as they were understood: those of any model, less what differs from row to row.</summary>
    private Fields Echo
    {
        get
        {
            var (echo, source) = (result.Question.Scenario.Echo, result.Forecast.Source);
            string[] varying =
            [
                "notation",
                "servers",
                "arrivalRate",
                "offeredLoad",
                "load",
                model.Queue.FixedCapacity is null ? "capacity" : "waitingRoom",
                .. model.Queue.Arrivals.Name == "bursts" ? ["scv"] : Array.Empty<string>(),
                .. result.Question.HasOneServiceTime ? [] : new[] { "serviceRate", "serviceTime" },
            ];
            Array.ForEach(varying, name => echo[name] = null);
            return echo.Append(
                new()
                {
                    ["servers"] = result.Question.Count,
                    ["interval"] = model.Interval,
                    ["volumeMargin"] = model.VolumeMargin > 0 ? model.VolumeMargin : null,
                    ["shrinkage"] = result.Question.Shrinkage?.ToDouble(),
                    ["carryOver"] = model.CarriesOver ? true : null,
                    ["start"] =
                        !model.CarriesOver ? null
                        : model.IsCycle ? "cycle"
                        : (object)model.StartCustomers,
                    ["hold"] = model.Hold == double.PositiveInfinity ? "all" : (object?)model.Hold,
                    ["forecast"] = new Fields
                    {
                        ["file"] = source.File,
                        ["form"] = source.Form,
                        ["timeColumn"] = source.Time?.Name,
                        ["volumeColumn"] = source.Volume.Name,
                        ["serviceTimeColumn"] = source.ServiceTime?.Name,
                        ["serversColumn"] = source.Servers?.Name,
                    },
                }
            );
        }
    }

    /// <summary>The targets that were missed, by the names of their options.</summary>
    public static string[] Missed(StaffedPeriod period) => [.. period.MissedTargets.Select(target => TargetKind.Of(target).Option)];

    private static Fields Verdict(StaffedPeriod period) =>
        period.MeetsTargets is null
            ? new()
            : new()
            {
                ["meetsTargets"] = period.MissedTargets.Count == 0,
                ["missedTargets"] = period.MissedTargets.Count == 0 ? null : Missed(period),
            };

    private static Fields Measures(Readings? readings) =>
        readings is null ? new() : new Fields { ["exactness"] = readings.Exactness }.Append(readings.ToFields());

    private static Fields Delivered(PlanTotal total) =>
        Verdict(total.Period).Append(new() { ["intervalsMissed"] = total.Missing.Length }).Append(Measures(total.Readings));

    private Fields Of(PlanRow row)
    {
        var period = row.Period;
        return new Fields
        {
            ["time"] = row.Given.Time,
            ["day"] = row.Given.Day,
            ["queue"] = row.Given.Queue,
            ["volume"] = row.Given.Volume,
            ["plannedVolume"] = model.VolumeMargin > 0 ? period.Volume : null,
            ["serviceTime"] = row.ServiceTime,
            ["arrivalRate"] = period.Model?.Arrivals.Rate ?? period.Volume / (model.Interval * (model.Queue.Batches?.Mean ?? 1)),
            ["offeredLoad"] = row.OfferedLoad(model.Interval),
            ["servers"] = period.Servers,
            ["fractionalServers"] = period.FractionalServers,
            ["scheduled"] = row.Scheduled,
            ["fractionalScheduled"] = row.FractionalScheduled,
            ["unsure"] = period.IsUnsure ? true : null,
            ["needed"] = period.Needed,
            ["stable"] = result.Question.IsRoster && !model.CarriesOver ? period.IsStable : null,
        }
            .Append(Verdict(period))
            .Append(Measures(row.Readings));
    }

    private Fields Day(PlanTotal total)
    {
        var first = result.Forecast.Rows[total.Places[0]];
        return new Fields { ["day"] = first.Day, ["queue"] = first.Queue }.Append(Of(total));
    }

    private Fields Of(PlanTotal total) =>
        new Fields
        {
            ["intervals"] = total.Places.Length,
            ["volume"] = total.Volume,
            ["plannedVolume"] = model.VolumeMargin > 0 ? total.Period.Volume : null,
            ["peakServers"] = total.Period.Servers,
            ["serverHours"] = total.ServerHours,
            ["fractionalServerHours"] = total.FractionalHours,
            ["peakScheduled"] = total.PeakScheduled,
            ["scheduledHours"] = total.ScheduledHours,
            ["fractionalScheduledHours"] = total.FractionalScheduledHours,
            ["peakNeeded"] = total.Period.Needed,
            ["neededHours"] = total.NeededHours,
            ["hoursOver"] = total.HoursOver,
            ["hoursUnder"] = total.HoursUnder,
            ["intervalsMissed"] = total.Period.MeetsTargets is null ? null : total.Missing.Length,
            ["stable"] = total.Period.IsStable ? null : false,
        }
            .Append(Verdict(total.Period))
            .Append(total.Readings?.Values() ?? new())
            .Append(new() { ["confidenceIntervals"] = total.Readings is { IsExact: false } ? total.Readings.Intervals() : null });
}
