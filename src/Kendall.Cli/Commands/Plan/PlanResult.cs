using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A forecast with its plan, from which every output is made.</summary>
internal sealed class PlanResult
{
    private readonly RunContext context;
    private readonly Dictionary<double, int> scheduled = [];

    public PlanResult(PlanQuestion question, Forecast forecast, ForecastModel model, StaffingPlan plan, RunContext context)
    {
        (Question, Forecast, Model, Plan, this.context) = (question, forecast, model, plan, context);
        Peak = plan.Intervals.Index().MaxBy(each => each.Item.MeanServers).Index;
        Targets = question.Targets?.With(Target.ServiceLevel, question.Targets.ServiceLevel ?? model.Forecast.Max(row => row.ServiceLevel));
        Wanted = question.Scenario.Wanted with { Within = question.Scenario.Wanted.Within ?? model.Forecast.Max(row => row.Within) };
        Total = new(this, plan, plan.Total);
    }

    public PlanQuestion Question { get; }

    public Forecast Forecast { get; }

    public ForecastModel Model { get; }

    public StaffingPlan Plan { get; }

    /// <summary>What all rows share, with the classes' shares of the whole forecast.</summary>
    public Scenario Scenario => Question.Scenario with { Model = Model.Queue };

    /// <summary>Those of the question, with a service level if any row has one.</summary>
    public Targets? Targets { get; }

    /// <summary>The same for the figures that are wanted.</summary>
    public Wanted Wanted { get; }

    public int Count => Forecast.Rows.Count;

    /// <summary>The queue of each steady row with a forecast error, with the fewest servers that the row ever has.</summary>
    public QueueModel[] SteadyQueues =>
        [
            .. Plan.Intervals.Where(row => row.Model?.VolumeError > 0)
                .Select(row => row.Model! with { Servers = Math.Max((int)row.MeanServers, 1) }),
        ];

    /// <summary>The place of the first interval that has the most servers.</summary>
    public int Peak { get; }

    public PlanTotal Total { get; }

    /// <summary>With <c>--compare</c>: what the steady plan promises, and what it delivers.</summary>
    public (PlanTotal Promised, PlanTotal Delivered)? Steady { get; private set; }

    /// <summary>Where the steady plan's delivery is flattered, because it ends a run that a real queue would outlast.</summary>
    public IReadOnlyList<Notice> SteadyNotices { get; private set; } = [];

    /// <summary>With <c>--compare</c> and classes.</summary>
    public PlanRivals? Rivals { get; private init; }

    /// <summary>The count of every row, or that which an autoscaler starts from, if there is one.</summary>
    public double? Servers { get; private init; }

    /// <summary>Null unless there is an autoscaler.</summary>
    public FixedPool? Fixed { get; private set; }

    public List<Notice> ScalingNotices { get; } = [];

    /// <summary>The doubts about the columns of the classes.</summary>
    public IReadOnlyList<Notice> ClassNotices { get; private init; } = [];

    /// <summary>Calls a row as the user knows it.</summary>
    public Vocabulary Vocabulary => Report.OptionNames with { Value = (value, format) => value is int place ? Say(place, format) : null };

    /// <summary>The totals of each day and queue; empty where they would say nothing that the rows or the total do not.</summary>
    public IReadOnlyList<PlanTotal> Days =>
        field ??= Targets?.Over == TargetScope.Day || (Plan.Days.Count > 1 && Plan.Days.Count < Count)
            ? [.. Plan.Days.Select(day => new PlanTotal(this, Plan, day))]
            : [];

    public static PlanResult Find(PlanQuestion question, RunContext context)
    {
        var token = context.CancellationToken;
        var (forecast, model, ofClasses) = question.Read(token);
        double? count = question.Count ?? (question.Scaler is null ? null : FirstCount(question.Scaler, model));
        double[]? roster = question.IsRoster
            ? [.. forecast.Rows.Select(row => (count ?? row.Servers!.Value) * (question.AtWork ?? 1))]
            : null;

        // A cycle that cannot drain fails a check, and is otherwise refused.
        bool isChecked = question.Scenario.Arguments.Flag(TargetOptions.Check);
        var progress = context.Progress(
            roster is null ? "Planning" : "Judging the roster",
            () => model.ExpectedWork(question.Targets, roster)
        );
        var plan =
            roster is null ? model.LeastServers(question.Targets!, progress, token)
            : isChecked ? model.Judge(roster, question.Targets!, need: null, progress, token)
            : model.SolveRoster(roster, question.Targets, progress, token);
        var result = new PlanResult(question, forecast, model, plan, context)
        {
            ClassNotices = ofClasses,
            Servers = count,
            Rivals = question.Compares ? PlanRivals.Of(model, question.Targets!, context) : null,
        };
        if (question.Scaler is not null)
        {
            void LeftOut(RefusalException refusal) =>
                result.ScalingNotices.Add(Notice.Note("left-out", $"A fixed pool is left out. {refusal.Words}"));
            result.Fixed = Refusable.Try(() => result.FixedBeside(roster!), LeftOut);
            result.ScalingNotices.AddRange(AutoscaleOptions.Notices(question.Scaler, question.Scenario.Arguments));
        }

        if (question.Compares && question.CarriesOver)
        {
            var (steady, delivered) = model.CompareWithSteady(question.Targets!, context.Progress("Comparing with the steady plan"), token);
            result.SteadyNotices = plan.NoticesBeside(delivered);
            result.Steady = (new(result, steady, steady.Total), new(result, delivered, delivered.Total));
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
        var wanted = Question.Reading.WithinColumn is null ? Wanted : Wanted with { Within = period.Within };
        var readings = period.Measures is null ? null : Readings.Of(period.Measures, Model.Queue, wanted, context);
        readings = readings?.Classes is [_, ..] ? readings.OfThoseIn(period) : readings;
        return readings is { IsExact: false } && period.Volume == 0 ? readings.Where(reading => !reading.Measure.IsOfCustomers) : readings;
    }

    /// <summary>Where a column gives the service levels: that of a row, or the mean that a total must reach.</summary>
    public double? OwnLevel(StaffedPeriod period, ForecastRow? row = null) =>
        Question.Reading.ServiceLevelColumn is null ? null
        : row is not null ? row.ServiceLevel ?? Question.Targets!.ServiceLevel
        : period.Goals.FirstOrDefault(goal => goal.Target == Target.ServiceLevel)?.Bound;

    /// <summary>With shrinkage, the people for so many servers.</summary>
    public int? Scheduled(double servers) =>
        Question.Shrinkage is not { } shrinkage ? null
        : Question.FindsShifts ? (int)Math.Round(servers / (1 - shrinkage.ToDouble()))
        : scheduled.TryGetValue(servers, out int known) ? known
        : scheduled[servers] = StaffingResult.Scheduled(servers, shrinkage);

    /// <summary>The same without rounding.</summary>
    public double? Inflated(double? servers) => servers / (1 - Question.Shrinkage?.ToDouble());

    private static int FirstCount(Autoscaler scaler, ForecastModel model)
    {
        var first = model.Forecast[0];
        double work = first.Volume * (1 + model.VolumeMargin) * (first.ServiceTime ?? model.Queue.Service.Mean);
        return AutoscaleOptions.StartFor(scaler, work / model.Interval, model.Queue.Concurrency);
    }

    private FixedPool FixedBeside(double[] start)
    {
        var (level, token) = (Model with { Queue = Model.Queue with { Autoscaler = null }, Percentiles = [] }, context.CancellationToken);
        var progress = context.Progress("Trying a fixed pool");
        var total = Question.Targets is null
            ? level.SolveRoster(start, null, progress, token).Total
            : (level with { Hold = double.PositiveInfinity }).LeastServers(Question.Targets, progress, token).Total;
        return new(total.Servers, total.ServerTime / TimeSpan.SecondsPerHour, Read(total), IsSought: Question.Targets is not null);
    }

    private string? Say(int place, string? format) =>
        format == "row" ? Label(place)
        : format == "interval" && Forecast.Rows[place].Time is { } time ? $"the interval {time}"
        : null;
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
        || (Period is { Volume: > 0, Measures: { IsExact: false } got } && Period.Goals.Any(goal => goal.IsUndecidedBy(got)));
}

/// <summary>Several intervals of a plan together. What does not apply to the question is null.</summary>
internal sealed class PlanTotal(PlanResult result, StaffingPlan plan, StaffedPeriod period)
{
    private readonly int[] places = [.. period.Places];

    public int[] Places => places;

    public StaffedPeriod Period => period;

    public Readings? Readings => field ??= result.Read(Period);

    /// <summary>The places of the intervals that miss a target.</summary>
    public int[] Missing => field ??= Array.FindAll(places, place => plan.Intervals[place].MissedTargets.Count > 0);

    /// <summary>Without any margin.</summary>
    public double Volume => result.Model.VolumeMargin != 0 ? Places.Sum(place => result.Forecast.Rows[place].Volume) : Period.Volume;

    public double PeakServers =>
        result.Question.Scaler is not null ? Period.Servers : places.Max(place => plan.Intervals[place].MeanServers);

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
