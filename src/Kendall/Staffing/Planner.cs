using Kendall.Measures;
using Kendall.Methods;
using Kendall.Numerics;
using Kendall.Transient;

namespace Kendall.Staffing;

/// <summary>What steady and carried plans share: the checked rows of a forecast, the blocks that hold a count, and the verdicts.</summary>
internal abstract class Planner
{
    // Readings of a clock may be a little early or late.
    private const double ClockSlack = 0.02;

    // Exact, so that an interval is staffed just as its rate would be if it were typed: 100 calls and 10% are 110, not a hair more.
    private readonly Rational growth,
        ratePerCustomer;

    protected Planner(ForecastModel model, Targets? targets)
    {
        (Model, Name) = (model, model.IntervalName ?? (place => $"interval {place + 1}"));
        Within = model.Within ?? targets?.Within ?? 0;
        ResponseWithin = targets?.ResponseLevel is null ? model.ResponseWithin : targets.ResponseWithin;
        Figure[] asked = [.. Figure.Of(Features.None, Within, model.ResponseWithin, model.Percentiles), .. targets?.Figures ?? []];
        Figures = [.. asked.Where(figure => figure.Measure.IsOnDemand).Distinct()];
        growth = 1 + Rational.FromDouble(model.VolumeMargin);
        ratePerCustomer = 1 / (Rational.FromDouble(model.Interval) * (model.Queue.Batches?.GivenMean.Fraction ?? 1));
        for (int place = 0; place < Count; place++)
        {
            CheckRow(place);
        }

        double held = model.Hold / model.Interval ?? 1;
        if (double.IsFinite(held) && (held < 1 - 1e-9 || Math.Abs(held - Math.Round(held)) > 1e-9 * held))
        {
            throw RefusalException.Invalid(
                Subject.Hold,
                $"A count is held for a whole number of intervals, and this makes {held:G6} of them."
            );
        }
    }

    protected ForecastModel Model { get; }

    protected Func<int, string> Name { get; }

    protected int Count => Model.Forecast.Count;

    protected double Within { get; }

    /// <summary>Null unless a response level is asked for.</summary>
    protected double? ResponseWithin { get; }

    /// <summary>Those that each interval works out at once, since it does not keep the laws behind them.</summary>
    protected Figure[] Figures { get; }

    public static Planner Of(ForecastModel model, Targets? targets)
    {
        if (!model.CarriesOver && (model.IsCycle || model.StartCustomers > 0))
        {
            throw RefusalException.Invalid(Subject.Start, $"A steady interval has no start. This needs a queue that carries over.");
        }

        return model.CarriesOver ? new CarriedPlanner(model, targets) : new SteadyPlanner(model, targets);
    }

    public abstract StaffingPlan Staff(Targets targets, IProgress<double>? progress, CancellationToken cancellationToken);

    public StaffingPlan Judge(int[] roster, Targets? targets, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        CheckRoster(roster);
        const double Search = 0.8;
        if (targets is null)
        {
            return Deliver(roster, progress, cancellationToken);
        }

        // A roster can be judged even where no count would do, or there are too many to search for.
        (int[]? Counts, RefusalException? Refusal) need = default;
        try
        {
            need.Counts = Need(targets, ProgressShare.Of(progress, 0, Search), cancellationToken);
        }
        catch (RefusalException refusal)
            when (refusal is { Kind: RefusalKind.Invalid, Target: not null } or { Kind: RefusalKind.TooLarge, Subject: Subject.Hold })
        {
            need.Refusal = refusal;
        }

        return Judge(roster, targets, need, ProgressShare.Of(progress, Search, 1 - Search), cancellationToken);
    }

    /// <summary>The same, where the need is known, or why there is none.</summary>
    public StaffingPlan Judge(
        int[] roster,
        Targets targets,
        (int[]? Counts, RefusalException? Refusal) need,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var plan = Deliver(roster, progress, cancellationToken);
        var judged = plan.Intervals.Select((period, place) => period.Judged(need.Counts?[place], Missed(period, targets)));
        return new([.. judged], Model.Interval)
        {
            WhySimulated = plan.WhySimulated,
            HastyEnds = plan.HastyEnds,
            WhyNoNeed = need.Refusal,
        };
    }

    /// <summary>In an overload every target is missed, but for those on losses, since nobody is lost.</summary>
    protected static IReadOnlyList<Target> Missed(StaffedPeriod period, Targets targets) =>
        period.Measures is null ? []
        : period.IsStable ? targets.MissedBy(period.Measures)
        : Array.FindAll(targets.Active, target => Goal.Of(target).Measure.Needs == Features.None);

    /// <summary>The counts of <see cref="Staff"/>.</summary>
    protected abstract int[] Need(Targets targets, IProgress<double>? progress, CancellationToken cancellationToken);

    protected abstract StaffingPlan Deliver(int[] roster, IProgress<double>? progress, CancellationToken cancellationToken);

    /// <summary>Refuses a roster before any work is done on it.</summary>
    public virtual void CheckRoster(int[] roster)
    {
        if (roster.Length != Count)
        {
            throw RefusalException.Invalid(
                new(Subject.Roster, nameof(roster)),
                $"The roster has {roster.Length:N0} counts, and the forecast has {Count:N0} intervals."
            );
        }

        int most = Math.Min(Model.Queue.FixedCapacity ?? int.MaxValue, Limits.Servers) / Model.Queue.Concurrency;
        if (Array.FindIndex(roster, servers => servers < 0 || servers > most) is >= 0 and var place)
        {
            FormattableString bound = Model.Queue.FixedCapacity is null ? (FormattableString)$"" : $", which fill {Subject.Capacity}";
            throw RefusalException.Invalid(
                new(Subject.Roster, nameof(roster)),
                $"The servers must be from 0 to {most:N0}{bound}, but {Name(place)} has {roster[place]:N0}."
            );
        }
    }

    protected double Volume(int place) =>
        Model.VolumeMargin == 0 ? Model.Forecast[place].Volume : (Rational.FromDouble(Model.Forecast[place].Volume) * growth).ToDouble();

    /// <summary>An interval with some volume as a steady queue.</summary>
    protected QueueModel QueueAt(int place, int servers)
    {
        var (queue, (volume, serviceTime)) = (Model.Queue, Model.Forecast[place]);
        return queue with
        {
            Servers = servers,
            Arrivals = queue.Arrivals.WithRate(Rational.FromDouble(volume) * growth * ratePerCustomer),
            GivenServiceRate = serviceTime is double time ? 1 / Rational.FromDouble(time) : queue.GivenServiceRate,
        };
    }

    /// <summary>The time from the end of the interval before to the start of this one. Intervals that overlap are refused.</summary>
    protected double BreakBefore(int place)
    {
        double gap = (place == 0 ? null : Model.Forecast[place].Start - Model.Forecast[place - 1].Start - Model.Interval) ?? 0;
        return gap >= -ClockSlack * Model.Interval
            ? (gap > ClockSlack * Model.Interval ? gap : 0)
            : throw RefusalException.Invalid(
                new(Subject.Forecast, "forecast"),
                $"The intervals must follow each other, but {Name(place)} starts before the end of {Name(place - 1)}."
            );
    }

    /// <summary>
    /// The intervals that share a count. A block ends where the next interval starts a whole hold or more after it began.
    /// </summary>
    protected IEnumerable<HeldBlock> Blocks()
    {
        double held = 0;
        for (int first = 0, end = 1; end <= Count; end++)
        {
            held += Model.Hold is null || end == Count ? 0 : Model.Interval + BreakBefore(end);
            if (end == Count || !(held < Model.Hold - (ClockSlack * Model.Interval)))
            {
                yield return new(first, end);
                (first, held) = (end, 0);
            }
        }
    }

    private void CheckRow(int place)
    {
        var demand = Model.Forecast[place];
        Culprit culprit = new(Subject.Forecast, "forecast");
        try
        {
            Require.NotNegative(Math.Abs(demand.Start ?? 0), culprit, "The size of a start");
            if (Require.NotNegative(demand.Volume, culprit, "A volume") > 0 && demand.ServiceTime is double time)
            {
                Require.Positive(time, culprit, "A service time");
            }
        }
        catch (RefusalException refusal)
        {
            throw refusal.Adding($"This came up at {Name(place)}.");
        }
    }
}
