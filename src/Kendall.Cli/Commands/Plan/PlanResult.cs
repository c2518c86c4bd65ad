using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;
using Kendall.Questions;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A forecast with its plan, from which every output is made.</summary>
internal sealed class PlanResult
{
    private readonly RunContext context;
    private readonly Dictionary<int, int> scheduled = [];

    private PlanResult(PlanQuestion question, Forecast forecast, ForecastModel model, StaffingPlan plan, RunContext context)
    {
        (Question, Forecast, Model, Plan, this.context) = (question, forecast, model, plan, context);
        Peak = plan.Intervals.Index().MaxBy(each => each.Item.Servers).Index;
        Total = Sum(plan, [.. Enumerable.Range(0, Count)]);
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
    public Notice? SteadyBacklog { get; private set; }

    /// <summary>Calls a row as the user knows it.</summary>
    public Vocabulary Vocabulary =>
        Report.OptionNames with
        {
            Value = (value, format) =>
                (value, format) switch
                {
                    (int place, "row") => Label(place),
                    (int place, "interval") when Forecast.Rows[place].Time is { } time => $"the interval {time}",
                    _ => null,
                },
        };

    /// <summary>The totals of each day and queue, in the order of the forecast; empty if there is only one.</summary>
    public IReadOnlyList<PlanTotal> Days => field ??= SumDays();

    public static PlanResult Find(PlanQuestion question, RunContext context)
    {
        var token = context.CancellationToken;
        var forecast = Forecast.Read(question.Input, question.Reading, token);
        var model = question.Model(forecast);
        int[]? roster = question.IsRoster ? [.. forecast.Rows.Select(row => question.Count ?? row.Servers!.Value)] : null;
        var progress = context.Progress(roster is null ? "Planning" : "Judging the roster", model.ExpectedWork(question.Targets, roster));
        var plan = roster is null ? model.LeastServers(question.Targets!, progress, token) : model.Solve(roster, question.Targets, progress, token);
        var result = new PlanResult(question, forecast, model, plan, context);
        if (question.Compares)
        {
            var (steady, delivered) = model.CompareWithSteady(question.Targets!, context.Progress("Comparing with the steady plan"), token);
            result.SteadyBacklog = PauseNotices.SteadyBacklog(plan, delivered);
            result.Steady = (result.Sum(steady, result.Total.Places), result.Sum(delivered, result.Total.Places));
        }

        return result;
    }

    /// <summary>Rows are made as they are read, since a year of them takes much room.</summary>
    public PlanRow Row(int place)
    {
        var (given, period) = (Forecast.Rows[place], Plan.Intervals[place]);
        double? serviceTime = given.ServiceTime ?? (given.Volume > 0 ? Model.Queue.Service.Mean : null);
        return new(given, period, Read(period), serviceTime, Scheduled(period.Servers), Inflated(period.FractionalServers));
    }

    /// <summary>A row's interval as the user knows it.</summary>
    public string Label(int place) => Forecast.Rows[place].Time ?? $"{place + 1}";

    private Readings? Read(StaffedPeriod period)
    {
        if (period.Measures is null)
        {
            return null;
        }

        // Where nobody arrives, a simulation has nobody to measure but those who are left from before.
        var readings = Readings.Of(period.Measures, Model.Queue.Features, Question.Scenario.Wanted, context);
        return readings.IsExact || period.Volume > 0
            ? readings
            : readings with
            {
                All = [.. readings.All.Where(reading => reading.Measure.Basis is Basis.Time or Basis.ServerTime or Basis.None)],
            };
    }

    private int? Scheduled(int servers)
    {
        if (Question.Shrinkage is not { } shrinkage)
        {
            return null;
        }

        return scheduled.TryGetValue(servers, out int known) ? known : scheduled[servers] = StaffingResult.Scheduled(servers, shrinkage);
    }

    private double? Inflated(double? servers) => servers / (1 - Question.Shrinkage?.ToDouble());

    private PlanTotal Sum(StaffingPlan plan, int[] places)
    {
        const double Hour = 3600;
        var (period, parts) = (
            places.Length == Count ? plan.Total : plan.TotalOf(places),
            Array.ConvertAll(places, place => plan.Intervals[place])
        );
        double? Hours(Func<StaffedPeriod, double?> servers) =>
            servers(parts[0]) is null ? null : parts.Sum(servers) * Forecast.Interval / Hour;
        double? fractional = Hours(part => part.FractionalServers);
        return new(places, period, Read(period))
        {
            Volume = Model.VolumeMargin > 0 ? places.Sum(place => Forecast.Rows[place].Volume) : period.Volume,
            ServerHours = period.ServerTime / Hour,
            PeakScheduled = Scheduled(period.Servers),
            ScheduledHours = Hours(part => Scheduled(part.Servers)),
            FractionalHours = fractional,
            FractionalScheduledHours = Inflated(fractional),
            NeededHours = Hours(part => part.Needed),
            HoursOver = Hours(part => part.Needed is int needed ? Math.Max(part.Servers - needed, 0) : null),
            HoursUnder = Hours(part => part.Needed is int needed ? Math.Max(needed - part.Servers, 0) : null),
            Missing = [.. places.Where(place => plan.Intervals[place].MissedTargets.Count > 0)],
            Overloaded = parts.Count(part => !part.IsStable),
        };
    }

    private PlanTotal[] SumDays()
    {
        // A weekday without a date may come round again, so days are counted as they change.
        var rows = Forecast.Rows;
        int day = 0;
        int[] days = [.. rows.Select((row, place) => day += place > 0 && row.Day != rows[place - 1].Day ? 1 : 0)];
        var groups = Enumerable.Range(0, Count).GroupBy(place => (days[place], rows[place].Queue)).ToList();
        return groups.Count > 1 && groups.Count < Count ? [.. groups.Select(places => Sum(Plan, [.. places]))] : [];
    }
}

/// <summary>One interval of a plan.</summary>
/// <param name="Given">What was read.</param>
/// <param name="Period">Its servers, and their verdict.</param>
/// <param name="Readings">What they deliver; null where the interval has no measures.</param>
/// <param name="ServiceTime">Its own, or the usual one; null if it has neither that nor any volume.</param>
/// <param name="Scheduled">With shrinkage, the people for its servers.</param>
/// <param name="FractionalScheduled">The same for its fractional servers, not rounded.</param>
internal sealed record PlanRow(
    ForecastRow Given,
    StaffedPeriod Period,
    Readings? Readings,
    double? ServiceTime,
    int? Scheduled,
    double? FractionalScheduled
)
{
    /// <summary>Whether a simulation could not tell this count from another, or on which side of a target it lies.</summary>
    public bool IsUnsure(Targets? targets) =>
        Period.IsUnsure || (targets is not null && Period.Volume > 0 && new Verdict(targets, Readings).IsUnsure);

    public double OfferedLoad(double interval) => Period.Model?.OfferedLoad ?? Period.Volume * (ServiceTime ?? 0) / interval;
}

/// <summary>Several intervals of a plan together. What does not apply to the question is null.</summary>
/// <param name="Places">The intervals.</param>
/// <param name="Period">The library's total.</param>
/// <param name="Readings">Its measures; null if nobody arrives.</param>
internal sealed record PlanTotal(int[] Places, StaffedPeriod Period, Readings? Readings)
{
    /// <summary>Without any margin.</summary>
    public required double Volume { get; init; }

    public required double ServerHours { get; init; }

    public int? PeakScheduled { get; init; }

    public double? ScheduledHours { get; init; }

    public double? FractionalHours { get; init; }

    public double? FractionalScheduledHours { get; init; }

    public double? NeededHours { get; init; }

    /// <summary>The server-hours above the need, in the intervals that have more than they need.</summary>
    public double? HoursOver { get; init; }

    public double? HoursUnder { get; init; }

    /// <summary>The places of the intervals that miss a target.</summary>
    public required int[] Missing { get; init; }

    public required int Overloaded { get; init; }
}
