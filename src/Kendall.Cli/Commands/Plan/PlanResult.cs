using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A forecast with its plan, from which every output is made.</summary>
internal sealed class PlanResult
{
    private readonly RunContext context;
    private readonly Dictionary<double, int> scheduled = [];

    private PlanResult(PlanQuestion question, Forecast forecast, ForecastModel model, StaffingPlan plan, RunContext context)
    {
        (Question, Forecast, Model, Plan, this.context) = (question, forecast, model, plan, context);
        Peak = plan.Intervals.Index().MaxBy(each => each.Item.MeanServers).Index;
        Total = new(this, plan, [.. Enumerable.Range(0, Count)]);
    }

    public PlanQuestion Question { get; }

    public Forecast Forecast { get; }

    public ForecastModel Model { get; }

    public StaffingPlan Plan { get; }

    public int Count => Forecast.Rows.Count;

    /// <summary>The place of the first interval that has the most servers.</summary>
    public int Peak { get; }

    public PlanTotal Total { get; }

    /// <summary>With <c>--compare</c>: what the steady plan promises, and what it delivers.</summary>
    public (PlanTotal Promised, PlanTotal Delivered)? Steady { get; private set; }

    /// <summary>Where the steady plan's delivery is flattered, because it ends a run that a real queue would outlast.</summary>
    public IReadOnlyList<Notice> SteadyNotices { get; private set; } = [];

    /// <summary>Calls a row as the user knows it.</summary>
    public Vocabulary Vocabulary => Report.OptionNames with { Value = (value, format) => value is int place ? Say(place, format) : null };

    /// <summary>The totals of each day and queue, in the order of the forecast; empty if there is only one.</summary>
    public IReadOnlyList<PlanTotal> Days => field ??= SumDays();

    public static PlanResult Find(PlanQuestion question, RunContext context)
    {
        var token = context.CancellationToken;
        var forecast = Forecast.Read(question.Input, question.Reading, token);
        var model = question.Model(forecast);
        double[]? roster = question.IsRoster
            ? [.. forecast.Rows.Select(row => (question.Count ?? row.Servers!.Value) * (question.AtWork ?? 1))]
            : null;
        var progress = context.Progress(roster is null ? "Planning" : "Judging the roster", model.ExpectedWork(question.Targets, roster));
        var plan = roster is null
            ? model.LeastServers(question.Targets!, progress, token)
            : model.SolveRoster(roster, question.Targets, progress, token);
        var result = new PlanResult(question, forecast, model, plan, context);
        if (question.Compares)
        {
            var (steady, delivered) = model.CompareWithSteady(question.Targets!, context.Progress("Comparing with the steady plan"), token);
            result.SteadyNotices = plan.NoticesBeside(delivered);
            result.Steady = (new(result, steady, result.Total.Places), new(result, delivered, result.Total.Places));
        }

        return result;
    }

    /// <summary>Rows are made as they are read, since a year of them takes much room.</summary>
    public PlanRow Row(int place) => new(this, place);

    /// <summary>A row's interval as the user knows it.</summary>
    public string Label(int place) => Forecast.Rows[place].Time ?? $"{place + 1}";

    /// <summary>Null where a period has no measures.</summary>
    public Readings? Read(StaffedPeriod period)
    {
        // Where nobody arrives, a simulation has nobody to measure but those who are left from before.
        var readings = period.Measures is null ? null : Readings.Of(period.Measures, Model.Queue, Question.Scenario.Wanted, context);
        return readings is { IsExact: false } && period.Volume == 0 ? readings.Where(reading => !reading.Measure.IsOfCustomers) : readings;
    }

    /// <summary>With shrinkage, the people for so many servers.</summary>
    public int? Scheduled(double servers) =>
        Question.Shrinkage is not { } shrinkage ? null
        : scheduled.TryGetValue(servers, out int known) ? known
        : scheduled[servers] = StaffingResult.Scheduled(servers, shrinkage);

    /// <summary>The same without rounding.</summary>
    public double? Inflated(double? servers) => servers / (1 - Question.Shrinkage?.ToDouble());

    private string? Say(int place, string? format) =>
        format == "row" ? Label(place)
        : format == "interval" && Forecast.Rows[place].Time is { } time ? $"the interval {time}"
        : null;

    private PlanTotal[] SumDays()
    {
        // A weekday without a date may come round again, so days are counted as they change.
        var rows = Forecast.Rows;
        int day = 0;
        int[] days = [.. rows.Select((row, place) => day += place > 0 && row.Day != rows[place - 1].Day ? 1 : 0)];
        var groups = Enumerable.Range(0, Count).GroupBy(place => (days[place], rows[place].Queue)).ToList();
        return groups.Count > 1 && groups.Count < Count ? [.. groups.Select(places => new PlanTotal(this, Plan, [.. places]))] : [];
    }
}

/// <summary>One interval of a plan.</summary>
internal sealed class PlanRow(PlanResult result, int place)
{
    public ForecastRow Given { get; } = result.Forecast.Rows[place];

    public StaffedPeriod Period { get; } = result.Plan.Intervals[place];

    public Readings? Readings { get; } = result.Read(result.Plan.Intervals[place]);

    /// <summary>Its own, or the usual one; null if it has neither that nor any volume.</summary>
    public double? ServiceTime => Given.ServiceTime ?? (Given.Volume > 0 ? result.Model.Queue.Service.Mean : null);

    public double OfferedLoad => Period.Model?.OfferedLoad ?? Period.Volume * (ServiceTime ?? 0) / result.Forecast.Interval;

    public int? Scheduled => result.Scheduled(Period.MeanServers);

    /// <summary>Whether a simulation could not tell this count from another, or on which side of a target it lies.</summary>
    public bool IsUnsure =>
        Period.IsUnsure
        || (Period is { Volume: > 0, Measures.IsExact: false } && result.Question.Targets?.Judge(Period.Measures).IsUnsure == true);
}

/// <summary>Several intervals of a plan together. What does not apply to the question is null.</summary>
internal sealed class PlanTotal(PlanResult result, StaffingPlan plan, int[] places)
{
    public int[] Places => places;

    public StaffedPeriod Period { get; } = places.Length == result.Count ? plan.Total : plan.TotalOf(places);

    public Readings? Readings => field ??= result.Read(Period);

    /// <summary>The places of the intervals that miss a target.</summary>
    public int[] Missing { get; } = Array.FindAll(places, place => plan.Intervals[place].MissedTargets.Count > 0);

    /// <summary>Without any margin.</summary>
    public double Volume => result.Model.VolumeMargin > 0 ? Places.Sum(place => result.Forecast.Rows[place].Volume) : Period.Volume;

    public double PeakServers => places.Max(place => plan.Intervals[place].MeanServers);

    public double ServerHours => Period.ServerTime / TimeSpan.SecondsPerHour;

    public double? ScheduledHours => Hours(part => result.Scheduled(part.MeanServers));

    public double? FractionalHours => Hours(part => part.FractionalServers);

    public double? NeededHours => Hours(part => part.Needed);

    /// <summary>The server-hours above the need, in the intervals that have more than they need.</summary>
    public double? HoursOver => Hours(part => part.Needed is int needed ? Math.Max(part.MeanServers - needed, 0) : null);

    public double? HoursUnder => Hours(part => part.Needed is int needed ? Math.Max(needed - part.MeanServers, 0) : null);

    private double? Hours(Func<StaffedPeriod, double?> servers) =>
        servers(plan.Intervals[places[0]]) is null
            ? null
            : places.Sum(place => servers(plan.Intervals[place])) * result.Forecast.Interval / TimeSpan.SecondsPerHour;
}
