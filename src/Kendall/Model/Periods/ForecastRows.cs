using Kendall.Numerics;

namespace Kendall;

/// <summary>A forecast that has been checked: its periods, the blocks that hold a count, and the figures that are wanted of each.</summary>
internal sealed class ForecastRows
{
    // Readings of a clock may be a little early or late.
    private const double ClockSlack = 0.02;

    // A search takes a stretch without volume as closed if it lasts so many service times.
    private const double ClosedAfter = 5;

    // Exact, so that an interval is staffed just as its rate would be if it were typed: 100 calls and 10% are 110, not a hair more.
    private readonly Rational growth,
        ratePerCustomer;

    public ForecastRows(ForecastModel model, Targets? targets)
    {
        (Model, Name) = (model, model.IntervalName ?? (place => $"interval {place + 1}"));
        Targets = targets = targets is null ? null : WithLevelOfRows(targets);
        Goals = targets?.Goals ?? [];
        CheckStart();
        CheckClasses();
        CheckReactions();
        Within = model.Within ?? targets?.Within ?? 0;
        Figure[] asked =
        [
            .. model.Queue.Figures(Within, model.ResponseWithin, model.Percentiles),
            .. Goals.Select(goal => goal.Figure),
        ];
        Figures = [.. asked.Where(figure => figure.Measure.IsOnDemand).Distinct()];
        Watch = new Watch(
            targets is null or { ServiceLevel: null, MinServiceLevel: null } ? Within : targets.Within,
            targets?.ResponseLevel is null ? model.ResponseWithin : targets.ResponseWithin,
            KeepsDelays: model.Percentiles.Count > 0
        ).Of(model.Queue, Goals);
        growth = 1 + Rational.FromDouble(model.VolumeMargin);
        ratePerCustomer = 1 / (Rational.FromDouble(model.Interval) * (model.Queue.Batches?.GivenMean.Fraction ?? 1));
        Periods = ReadPeriods();
        Blocks = model.CarriesOver ? Closing(ReadBlocks()) : ReadBlocks();
    }

    public ForecastModel Model { get; }

    /// <summary>They have a service level if any row has.</summary>
    public Targets? Targets { get; }

    public Goal[] Goals { get; }

    /// <summary>Each form that the goals take in some row.</summary>
    public Goal[] OwnGoals => field ??= [.. Periods.SelectMany(period => period.Own(Goals)).Union(Goals)];

    /// <summary>What a refusal calls a row.</summary>
    public Func<int, string> Name { get; private set; }

    /// <summary>The time of the service level that is reported.</summary>
    public double Within { get; }

    public Watch Watch { get; }

    /// <summary>Those that each row works out at once, since it does not keep the laws behind them.</summary>
    public Figure[] Figures { get; }

    public Period[] Periods { get; private set; }

    public HeldBlock[] Blocks { get; private set; }

    private int Count => Model.Forecast.Count;

    /// <summary>A row with some volume as a steady queue.</summary>
    public QueueModel QueueAt(int place, int servers)
    {
        var (queue, row) = (Model.Queue, Model.Forecast[place]);
        queue = queue with
        {
            Servers = servers,
            Arrivals = queue.Arrivals.WithRate(Rational.FromDouble(row.Volume) * growth * ratePerCustomer),
        };
        queue = row.ServiceTime is double time ? queue with { GivenServiceRate = 1 / Rational.FromDouble(time) } : queue;
        return row.Classes is null ? queue : Divided(queue, row.Classes);
    }

    /// <summary>The time from the end of the row before to the start of this one. Rows that overlap are refused.</summary>
    public double BreakBefore(int place)
    {
        double gap = (place == 0 ? null : Model.Forecast[place].Start - Model.Forecast[place - 1].Start - Model.Interval) ?? 0;
        return gap >= -ClockSlack * Model.Interval
            ? (gap > ClockSlack * Model.Interval ? gap : 0)
            : throw RefusalException.Invalid(
                new(Subject.Forecast, "forecast"),
                $"The intervals must follow each other, but {Name(place)} starts before the end of {Name(place - 1)}."
            );
    }

    /// <summary>The same rows for a queue that carries over, with a period for each part of a roster.</summary>
    public ForecastRows CutFor(Roster roster)
    {
        if (roster.IsWhole || !Model.CarriesOver)
        {
            return this;
        }

        Period Cut(Roster.Part part, Period row) =>
            row with
            {
                Length = part.Share * row.Length,
                Volume = part.Share * row.Volume,
                FollowsBreak = row.FollowsBreak && part.From == 0,
                IsPart = !double.IsInteger(roster.Counts[part.Period]),
            };

        var cut = (ForecastRows)MemberwiseClone();
        cut.Name = part => Name(roster.Parts[part].Period);
        cut.Periods = Array.ConvertAll(roster.Parts, part => Cut(part, Periods[part.Period]));
        cut.Blocks = Array.ConvertAll(Blocks, block =>
            block with
            {
                First = roster.FirstPart(block.First),
                End = roster.FirstPart(block.End),
            }
        );
        return cut;
    }

    /// <summary>Refuses counts that do not fit the rows.</summary>
    public Roster Check(double[] roster)
    {
        Culprit culprit = new(Subject.Roster, nameof(roster));
        if (roster.Length != Count)
        {
            throw RefusalException.Invalid(
                culprit,
                $"The roster has {roster.Length:N0} counts, and the forecast has {Count:N0} intervals."
            );
        }

        int most = Model.Queue.MostServers;
        if (Array.FindIndex(roster, servers => !(servers >= 0 && servers <= most)) is >= 0 and var place)
        {
            FormattableString bound = Model.Queue.FixedCapacity is null ? (FormattableString)$"" : $", which fill {Subject.Capacity}";
            throw RefusalException.Invalid(
                culprit,
                $"The servers must be from 0 to {most:N0}{bound}, but {Name(place)} has {roster[place]:#,0.###}."
            );
        }

        if (Model.Queue.Autoscaler is { } scaler && roster is [var start, ..])
        {
            scaler.Check((int)start, Count * Model.Interval * 16);
            _ = double.IsInteger(start) && Array.TrueForAll(roster, count => count == start)
                ? 0
                : throw RefusalException.Invalid(culprit, $"An autoscaler starts from one whole count, so every interval must have that.");
        }

        return new(roster);
    }

    private static QueueModel Divided(QueueModel queue, IReadOnlyList<Demand> parts)
    {
        double all = parts.Sum(part => part.Volume);
        CustomerClass Of(CustomerClass own, Demand part) =>
            own with
            {
                Share = part.Volume / all,
                Service = part is { Volume: > 0, ServiceTime: double time } ? queue.ServiceOf(own).WithMean(time) : own.Service,
            };
        return queue with { Classes = [.. queue.Classes.Zip(parts, Of)] };
    }

    private void CheckClasses()
    {
        Array.ForEach(Goals, goal => goal.SeenIn(Model.Queue));
        if (Model.Queue.Streams.Any(stream => (stream.Law.Every ?? Model.Interval) != Model.Interval))
        {
            throw RefusalException.Invalid(
                Subject.Arrivals,
                $"Scheduled arrivals come at the start of each interval, so give them its length."
            );
        }
    }

    private void CheckReactions()
    {
        if (Model.Queue.Arrivals.Users is not null)
        {
            throw RefusalException.Unsupported(Subject.Users, $"A forecast gives the volume of each interval, so it has no population.");
        }

        if (Model is { Queue.Autoscaler: not null, CarriesOver: false })
        {
            throw RefusalException.Unsupported(
                Subject.Autoscaler,
                $"An autoscaler follows the queue through time, so the plan must carry it over."
            );
        }
    }

    private Targets WithLevelOfRows(Targets targets)
    {
        if (targets.ServiceLevel is not null || Model.Forecast.Max(row => row.ServiceLevel) is not double highest)
        {
            return targets;
        }

        return Model.Forecast.ToList().FindIndex(row => row is { Volume: > 0, ServiceLevel: null }) is >= 0 and var place
            ? throw RefusalException.Invalid(
                Target.ServiceLevel,
                $"Other intervals have a service level of their own, but {Name(place)} has none. Give it one, or give one for the rest."
            )
            : targets with
            {
                ServiceLevel = highest,
            };
    }

    private void CheckStart()
    {
        FormattableString? fault = Model switch
        {
            { CarriesOver: false } and ({ IsCycle: true } or { StartCustomers: > 0 }) =>
                $"A steady interval has no start. This needs a queue that carries over.",
            { IsCycle: true, StartCustomers: > 0 } => $"A cycle starts as it ends, so it takes no number of customers at the start.",
            _ when Model.StartCustomers > Model.Queue.FixedCapacity =>
                $"{Model.StartCustomers:N0} customers do not fit in the {Model.Queue.FixedCapacity:N0} places of {Subject.Capacity}.",
            _ => (FormattableString?)null,
        };
        if (fault is not null)
        {
            throw RefusalException.Invalid(Subject.Start, fault);
        }
    }

    /// <summary>A row without volume may have no service time. Those who are still in service then keep the one before.</summary>
    private Period[] ReadPeriods()
    {
        double usual = Model.Queue.Service.Mean;
        double? Own(Demand row) =>
            row.ServiceTime is >= 1e-100 and <= 1e100 ? row.ServiceTime
            : row.Volume > 0 ? usual
            : null;

        var known = Model.Forecast.Select(Own).OfType<double>();
        double serviceTime = Model.IsCycle ? known.LastOrDefault(usual) : known.FirstOrDefault(usual);
        var periods = new Period[Count];
        Dictionary<(int Day, string? Queue), int> days = [];
        int day = 0;
        foreach (var (place, row) in Model.Forecast.Index())
        {
            CheckRow(place);
            double volume = Model.VolumeMargin == 0 ? row.Volume : (Rational.FromDouble(row.Volume) * growth).ToDouble();
            serviceTime = Own(row) ?? serviceTime;

            // A weekday without a date may come round again, so days are counted as they change.
            day += place > 0 && row.Day != Model.Forecast[place - 1].Day ? 1 : 0;
            days.TryAdd((day, row.Queue), days.Count);
            periods[place] = new(Model.Interval, volume, serviceTime, FollowsBreak: Model.CarriesOver && BreakBefore(place) > 0)
            {
                Day = days[(day, row.Queue)],
                ServiceLevel = row.ServiceLevel,
                Within = row.Within,
            };
        }

        return Model.Queue.Classes.Count == 0 ? periods : WithClasses(periods);
    }

    /// <summary>As with a row, a class without volume keeps the service time that it last had.</summary>
    private Period[] WithClasses(Period[] periods)
    {
        var own = Array.ConvertAll([.. Enumerable.Range(0, Count)], place =>
            periods[place].Volume > 0 ? ClassDemand.Of(QueueAt(place, 1)) : null
        );
        ClassDemand First(ClassDemand usual, int rank) =>
            (Model.IsCycle ? Enumerable.Reverse(own) : own).FirstOrDefault(row => row?[rank].Share > 0)?[rank] ?? usual;
        ValueList<ClassDemand> latest = new(
            ClassDemand.Of(Model.Queue)!.Select((usual, rank) => usual with { ServiceTime = First(usual, rank).ServiceTime })
        );
        for (int place = 0; place < Count; place++)
        {
            latest = own[place] is not { } row
                ? latest
                : new(row.Zip(latest, (now, last) => now.Share > 0 ? now : last with { Share = 0 }));
            periods[place] = periods[place] with { Classes = latest, ServiceTime = latest.Sum(each => each.Share * each.ServiceTime) };
        }

        return periods;
    }

    private void CheckRow(int place)
    {
        var demand = Model.Forecast[place];
        Culprit culprit = new(Subject.Forecast, "forecast");
        try
        {
            Require.NotNegative(Math.Abs(demand.Start ?? 0), culprit, "The size of a start");
            Require.Between(demand.ServiceLevel ?? 0, 0, 1, culprit, "A service level");
            Require.NotNegative(demand.Within ?? 0, culprit, "The time to wait");
            if (demand.Classes is { } parts)
            {
                double all = parts.Sum(part => Require.NotNegative(part.Volume, culprit, "A volume"));
                if (parts.Count != Model.Queue.Classes.Count || Math.Abs(all - demand.Volume) > 1e-9 * all)
                {
                    throw RefusalException.Invalid(
                        culprit,
                        $"Each class of the queue needs a volume, and together they make the interval's."
                    );
                }
            }

            if (Require.NotNegative(demand.Volume, culprit, "A volume") > 0)
            {
                Require.Positive(demand.ServiceTime ?? 1, culprit, "A service time");
                (Model.CarriesOver ? QueueAt(place, 1) : null)?.CheckConsistent();
            }
        }
        catch (RefusalException refusal)
        {
            throw refusal.Adding($"This came up at {Name(place)}.");
        }
    }

    /// <summary>A block ends where the next row starts a whole hold or more after it began.</summary>
    private HeldBlock[] ReadBlocks()
    {
        double rows = Model.Hold / Model.Interval ?? 1,
            held = 0;
        if (double.IsFinite(rows) && (rows < 1 - 1e-9 || Math.Abs(rows - Math.Round(rows)) > 1e-9 * rows))
        {
            throw RefusalException.Invalid(
                Subject.Hold,
                $"A count is held for a whole number of intervals, and this makes {rows:G6} of them."
            );
        }

        List<HeldBlock> blocks = [];
        for (int first = 0, end = 1; end <= Count; end++)
        {
            held += Model.Hold is null || end == Count ? 0 : Model.Interval + BreakBefore(end);
            if (end == Count || !(held < Model.Hold - (ClockSlack * Model.Interval)))
            {
                blocks.Add(new(first, end));
                (first, held) = (end, 0);
            }
        }

        return [.. blocks];
    }

    /// <summary>
    /// Marks the blocks of every stretch without volume that lasts long enough. In a cycle the last stretch joins the first.
    /// </summary>
    private HeldBlock[] Closing(HeldBlock[] all)
    {
        double ServiceTimesIn(int place) => (Model.Interval + BreakBefore(place)) / Periods[place].ServiceTime;
        bool[] isEmpty = Array.ConvertAll(all, block => block.Periods.All(place => Periods[place].Volume == 0));
        int offset = Model.IsCycle ? Math.Max(Array.IndexOf(isEmpty, false), 0) : 0;
        for (int step = offset, end = offset + all.Length; step < end; step++)
        {
            int[] stretch = [.. Enumerable.Range(step, end - step).Select(each => each % all.Length).TakeWhile(each => isEmpty[each])];
            double services = stretch.SelectMany(each => all[each].Periods).Sum(ServiceTimesIn);

            // A cycle in which nobody comes is one stretch without end. Those who are there at the start must be served.
            bool isLong = (Model.IsCycle && stretch.Length == all.Length) || services >= ClosedAfter * (1 - 1e-12);
            foreach (int each in stretch.Where(each => isLong && !(each == 0 && Model.StartCustomers > 0)))
            {
                all[each] = all[each] with { Least = 0, IsClosed = true };
            }

            step += stretch.Length;
        }

        return all;
    }
}
