using System.Collections.Concurrent;
using Kendall.Measures;
using Kendall.Methods;
using Kendall.Transient;

namespace Kendall.Staffing;

/// <summary>Takes each interval of a forecast as a steady queue, in parallel. Intervals that are alike are solved once.</summary>
internal sealed class SteadyPlanner(ForecastModel model, Targets? asked) : Planner(model, asked)
{
    // The servers for each erlang that were last found, by bands of load and of service rate.
    private readonly ConcurrentDictionary<(int Load, int Rate), double> neighbours = [];

    public override StaffingPlan Staff(Targets targets, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ServerSearch.CheckAttainable(Model.Queue with { ServiceRate = FastestRate() }, targets);
        HeldBlock[] blocks = [.. Blocks()];
        bool[] mayBind = MayBind(blocks);
        double searching = Model.Hold is null ? 1 : 0.5;
        var own = Each(
            place => mayBind[place],
            place => mayBind[place] ? Search(place, targets, cancellationToken) : Period(place, 0, 0, null, null),
            ProgressShare.Of(progress, 0, searching),
            cancellationToken
        );
        return new(
            Model.Hold is null ? own : Held(own, blocks, targets, ProgressShare.Of(progress, searching, 1 - searching), cancellationToken),
            Model.Interval
        );
    }

    protected override int[] Need(Targets targets, IProgress<double>? progress, CancellationToken cancellationToken) =>
        [.. Staff(targets, progress, cancellationToken).Intervals.Select(period => period.Servers)];

    protected override StaffingPlan Deliver(int[] roster, IProgress<double>? progress, CancellationToken cancellationToken) =>
        new(
            Each(place => roster[place], place => At(place, roster[place], null, cancellationToken), progress, cancellationToken),
            Model.Interval
        );

    /// <summary>Everyone waits, and for ever.</summary>
    private static QueueMeasures Overloaded(QueueModel queue, int servers) =>
        new((figure, _) => figure.Measure.Kind == MeasureKind.Share ? 0 : double.PositiveInfinity)
        {
            WaitProbability = 1,
            MeanWait = double.PositiveInfinity,
            MeanTimeInSystem = double.PositiveInfinity,
            MeanInQueue = double.PositiveInfinity,
            MeanInSystem = double.PositiveInfinity,
            Utilization = Math.Min(servers, 1),
            Throughput = servers * queue.FullRate / queue.Servers,
        };

    /// <summary>
    /// Without servers, whoever finds a place waits out its patience. So the places are servers, and the patience their service.
    /// </summary>
    private static QueueMeasures Unserved(QueueModel queue, CancellationToken cancellationToken)
    {
        int? places = queue.FixedCapacity ?? queue.WaitingRoom;
        double admitted = places is null ? 1 : 0;
        if (places > 0 && queue.PatienceLaw is TimeLaw patience)
        {
            var room = new QueueModel
            {
                Servers = Math.Min(places.Value, Limits.Servers),
                Arrivals = queue.Arrivals,
                Service = patience,
                WaitingRoom = 0,
                Batches = queue.Batches,
                Rejection = queue.Rejection,
                VolumeError = queue.VolumeError,
                Method = SolveMethod.Exact,
            };
            admitted = 1 - room.Solve(cancellationToken).BlockProbability;
        }

        double wait = admitted > 0 ? queue.Patience ?? 0 : 0,
            waiting = queue.PatienceLaw is null ? places ?? 0 : queue.CustomerRate * admitted * wait;
        return new((figure, _) => figure.Measure.Kind == MeasureKind.Share ? 0 : double.NaN)
        {
            WaitProbability = admitted,
            BlockProbability = 1 - admitted,
            AbandonProbability = admitted,
            MeanWait = wait,
            MeanTimeInSystem = wait,
            MeanInQueue = waiting,
            MeanInSystem = waiting,
            Utilization = 0,
            Throughput = 0,
        };
    }

    private static Func<CancellationToken, QueueMeasures> Again(QueueModel queue) => queue.Solve;

    // What is too long even for the shortest service is refused before any interval is named.
    private double FastestRate() =>
        Model.Forecast.Where(row => row.Volume > 0).Max(row => 1 / row.ServiceTime ?? (double?)Model.Queue.ServiceRate)
        ?? Model.Queue.ServiceRate;

    /// <summary>Makes each interval, or takes an earlier one with the same demand and the same key.</summary>
    private StaffedPeriod[] Each<TKey>(
        Func<int, TKey> key,
        Func<int, StaffedPeriod> make,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        (Demand, TKey) KeyOf(int place) => (Model.Forecast[place] with { Start = null }, key(place));
        Dictionary<(Demand, TKey), int> firstPlaces = [];
        int[] distinct = [.. Enumerable.Range(0, Count).Where(place => firstPlaces.TryAdd(KeyOf(place), place))];
        var (periods, refusals) = (new StaffedPeriod[Count], new RefusalException[distinct.Length]);
        var options = new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount };
        int done = 0;
        var outcome = Parallel.For(0, distinct.Length, options, (index, loop) =>
        {
            try
            {
                periods[distinct[index]] = make(distinct[index]);
                progress?.Report((double)Interlocked.Increment(ref done) / distinct.Length);
            }
            catch (RefusalException refusal)
            {
                // Break lets all earlier intervals finish, so the one that is named does not depend on the threads.
                refusals[index] = refusal;
                loop.Break();
            }
        });

        return outcome.LowestBreakIteration is long first
            ? throw refusals[first].Adding($"This came up at {Name(distinct[first])}.")
            : [.. Enumerable.Range(0, Count).Select(place => periods[firstPlaces[KeyOf(place)]])];
    }

    /// <summary>
    /// The intervals that may set their block's count. Unless some are turned away, that is the busiest of those with one service time.
    /// </summary>
    private bool[] MayBind(HeldBlock[] blocks)
    {
        bool[] mayBind = [.. Enumerable.Repeat(Model.Hold is null || Model.Queue.Capacity is not null, Count)];
        foreach (var (first, end, _, _) in Model.Hold is null ? [] : blocks)
        {
            foreach (var alike in Enumerable.Range(first, end - first).GroupBy(place => Model.Forecast[place].ServiceTime))
            {
                mayBind[alike.MaxBy(place => Model.Forecast[place].Volume)] = true;
            }
        }

        return mayBind;
    }

    /// <summary>Each block gets the most that any of its intervals needs.</summary>
    private StaffedPeriod[] Held(
        StaffedPeriod[] own,
        HeldBlock[] blocks,
        Targets targets,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var counts = new (int Whole, double? Fractional)[Count];
        foreach (var (first, end, _, _) in blocks)
        {
            counts
                .AsSpan(first..end)
                .Fill((own[first..end].Max(period => period.Servers), own[first..end].Max(period => period.FractionalServers)));
        }

        while (true)
        {
            var held = Each(
                place => counts[place],
                place => At(place, counts[place].Whole, counts[place].Fractional, cancellationToken),
                progress,
                cancellationToken
            );

            // With a capacity, a count above an interval's need can miss a target, since more are then let in to wait.
            HeldBlock[] missing = Array.FindAll(blocks, block =>
                held[block.First..block.End].Any(period => Missed(period, targets).Count > 0)
            );
            if (missing.Length == 0)
            {
                return held;
            }

            Array.ForEach(missing, block =>
                counts.AsSpan(block.First..block.End).Fill((counts[block.First].Whole + 1, counts[block.First].Whole + 1))
            );
        }
    }

    private QueueModel Giving(int place, int servers) =>
        QueueAt(place, servers).Giving(ResponseWithin is double time ? [Measure.ResponseLevel.At(time)] : []);

    private StaffedPeriod At(int place, int servers, double? fractional, CancellationToken cancellationToken)
    {
        if (Model.Forecast[place].Volume == 0)
        {
            return Period(place, servers, fractional, null, null);
        }

        var queue = Giving(place, Math.Max(servers, 1));
        bool isStable = servers > 0 ? queue.IsStable : !queue.CanGrowForever;
        var measures =
            !isStable ? Overloaded(queue, servers)
            : servers == 0 ? Unserved(queue, cancellationToken)
            : queue.Solve(cancellationToken).Keeping(Figures, Again(queue), cancellationToken);
        return Period(place, servers, fractional, servers > 0 ? queue : null, measures, isStable);
    }

    /// <summary>
    /// Starts from the answer of a similar interval. The bands of load are narrow against √load, over which waits change.
    /// </summary>
    private StaffedPeriod Search(int place, Targets targets, CancellationToken cancellationToken)
    {
        if (Model.Forecast[place].Volume == 0)
        {
            return Period(place, 0, 0, null, null);
        }

        var queue = Giving(place, 1);
        double load = queue.OfferedLoad;
        var band = ((int)(4 * Math.Sqrt(load)), (int)Math.Floor(8 * Math.Log(queue.ServiceRate)));
        double? guess = load >= 1 && neighbours.TryGetValue(band, out double perErlang) ? Math.Floor(perErlang * load) : null;
        var found = ServerSearch.Find(queue, targets, guess, cancellationToken);
        neighbours[band] = found.Model.Servers / load;
        var measures = found.Measures.Keeping(Figures, Again(found.Model), cancellationToken);
        return Period(place, found.Model.Servers, found.FractionalServers, found.Model, measures, isUnsure: found.IsUnsure);
    }

    private StaffedPeriod Period(
        int place,
        int servers,
        double? fractional,
        QueueModel? queue,
        QueueMeasures? measures,
        bool isStable = true,
        bool isUnsure = false
    ) =>
        new()
        {
            Volume = Volume(place),
            Servers = servers,
            ServerTime = servers * Model.Interval,
            FractionalServers = fractional,
            Model = queue,
            Measures = measures,
            IsStable = isStable,
            IsUnsure = isUnsure,
            Within = Within,
        };
}
