using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>Periods without memory: each is a steady queue, which the <see cref="Chooser"/> finds a method for.</summary>
internal sealed class SteadyRows : Engine
{
    private readonly Func<int, int, QueueModel> queueAt;

    // Null where the measures keep their laws.
    private readonly Figure[]? kept;

    /// <summary>One queue.</summary>
    public SteadyRows(QueueModel model)
        : base([new(1, model.CustomerRate, model.Service.Mean)], model) => queueAt = (_, servers) => model with { Servers = servers };

    public SteadyRows(ForecastRows rows)
        : base(rows.Periods, rows.Model.Queue)
    {
        (Name, kept) = (rows.Name, rows.Figures);
        queueAt = (place, servers) => rows.QueueAt(place, servers).Giving(rows.Figures);
    }

    /// <summary>Null where it is no search of one queue that asks.</summary>
    public TrialAim? Aim { get; init; }

    // Some 3.5 standard errors, for runs of up to five lengths.
    public override double Caution => 1.75;

    public QueueModel QueueAt(int period, int servers) => queueAt(period, servers);

    public override IEnumerable<Solved> Deliver(int[] roster, Effort effort) =>
        kept is null ? [At(0, roster[0], effort)] : Each(period => roster[period], period => At(period, roster[period], effort), effort);

    public override IEnumerable<Solved> Deliver(Roster roster, Effort effort)
    {
        Solved[] Each(Func<double, double> round, Effort part) => [.. Deliver([.. roster.Counts.Select(count => (int)round(count))], part)];
        return roster.IsWhole
            ? Deliver(roster.Whole, effort)
            : Each(Math.Floor, effort.Part(0, 0.5))
                .Zip(Each(Math.Ceiling, effort.Part(0.5, 0.5)), roster.Counts)
                .Select(row => Between(row.First, row.Second, row.Third % 1));
    }

    /// <summary>The levels and percentiles that are wanted of a row; null if any may be.</summary>
    public Figure[]? KeptIn(int period) => kept is null ? null : Array.ConvertAll(kept, Periods[period].Own);

    /// <summary>A queue's result, with only the figures that are wanted of a row.</summary>
    public Solved Keep(int period, QueueModel queue, QueueMeasures measures, CancellationToken cancellationToken) =>
        new(kept is null ? measures : measures.Keeping(KeptIn(period)!, queue.Measures, cancellationToken))
        {
            Model = queue,
        };

    /// <summary>
    /// Makes something for each period in parallel, or takes that of an earlier one with the same demand and the same key.
    /// </summary>
    public T[] Each<TKey, T>(Func<int, TKey> key, Func<int, T> make, Effort effort)
    {
        Dictionary<(Period, TKey), int> firsts = [];
        (Period, TKey) Kind(int period) => (Periods[period] with { Day = 0 }, key(period));
        int[] distinct = [.. Enumerable.Range(0, Periods.Length).Where(period => firsts.TryAdd(Kind(period), period))];
        var (made, refusals) = (new T[Periods.Length], new RefusalException[distinct.Length]);
        ParallelOptions options = new()
        {
            CancellationToken = effort.CancellationToken,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        int done = 0;
        var outcome = Parallel.For(0, distinct.Length, options, (index, loop) =>
        {
            try
            {
                made[distinct[index]] = make(distinct[index]);
                effort.Progress?.Report((double)Interlocked.Increment(ref done) / distinct.Length);
            }
            catch (RefusalException refusal)
            {
                // Break lets all earlier periods finish, so the one that is named does not depend on the threads.
                refusals[index] = refusal;
                loop.Break();
            }
        });
        return outcome.LowestBreakIteration is long first
            ? throw refusals[first].Adding($"This came up at {Name(distinct[first])}.")
            : [.. Periods.Select((_, period) => made[firsts[Kind(period)]])];
    }

    /// <summary>The point on the line from what one count gets to what the next gets.</summary>
    private static Solved Between(Solved fewer, Solved more, double share) =>
        share > 0 && (fewer.Measures, more.Measures) is ({ } from, { } to)
            ? more with { Measures = Between(from, to, share), IsStable = fewer.IsStable }
            : more;

    private static QueueMeasures Between(QueueMeasures from, QueueMeasures to, double share)
    {
        double Line(double low, double high) => ((1 - share) * low) + (share * high);
        double Read(Figure figure, CancellationToken token) => Line(from[figure, token], to[figure, token]);

        // Both counts meet the same random numbers, so their errors are taken to add up in full.
        Estimate Interval(Figure figure)
        {
            Estimate Of(QueueMeasures end) => end.IntervalOf(figure) ?? new(end[figure], end[figure], end[figure]);
            var (x, y) = (Of(from), Of(to));
            return new(Line(x.Value, y.Value), Line(x.Low, y.Low), Line(x.High, y.High)) { Flaws = x.Flaws | y.Flaws };
        }

        return new QueueMeasures(Read, measure => Read(measure, default), from.IsExact && to.IsExact ? null : Interval)
        {
            Notices = [.. to.Notices.Union(from.Notices)],
            Storm = from.Storm ?? to.Storm,
        }.WithClasses(to.Classes.Keys, name => Between(from.Classes[name], to.Classes[name], share));
    }

    /// <summary>
    /// Without servers, whoever finds a place waits out its patience. So the places are servers, and the patience their service.
    /// </summary>
    private static QueueMeasures Unserved(QueueModel queue, CancellationToken cancellationToken)
    {
        int? places = queue.FixedCapacity ?? queue.WaitingRoom;
        if (queue.Features.HasAny(Features.Feedback))
        {
            // Every try is lost. Without a limited room, each waits until it gives up or is dropped.
            var last = queue.DropsLateWork ? queue.Deadline : null;
            var single = queue with
            {
                Retry = null,
                Deadline = null,
                Patience = last is null ? queue.Patience : queue.PatienceLaw?.MeanUpTo(last.Value) ?? last,
            };
            var each = Unserved(
                single with
                {
                    Arrivals = queue.Arrivals.WithRate(queue.Arrivals.Rate * queue.Tries(lost: 1)),
                },
                cancellationToken
            );
            return places > 0 && single.PatienceLaw is not null
                ? throw RefusalException.Unsupported(
                    Subject.Roster,
                    $"No method covers a steady row without servers whose room is limited and whose customers react. Give it a server, or carry the queue over."
                )
                : each.WithTries(failure: 1, queue.Tries(lost: 1));
        }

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
            admitted = 1 - room.Measures(cancellationToken).BlockProbability;
        }

        double wait = admitted > 0 ? queue.Patience ?? 0 : 0,
            waiting = queue.PatienceLaw is null ? places ?? 0 : queue.CustomerRate * admitted * wait;
        return new((figure, _) => figure.Measure.Kind == MeasureKind.Share ? 0 : double.NaN)
        {
            WaitProbability = admitted,
            BlockProbability = 1 - admitted,
            AbandonProbability = admitted,
            Ignoring = queue.IgnoredUnder > 0 ? (admitted * queue.PatienceBefore(queue.IgnoredUnder).Below, false) : null,
            MeanWait = wait,
            MeanTimeInSystem = wait,
            MeanInQueue = waiting,
            MeanInSystem = waiting,
            Utilization = 0,
            Throughput = 0,
        };
    }

    // With a limited room the classes compete for it, and are taken to fare as all do.
    private static QueueMeasures UnservedClass(QueueModel queue, string name, CancellationToken cancellationToken) =>
        queue.Capacity is null && queue.Class(name).Share > 0
            ? Unserved(queue.WithOnly(name), cancellationToken)
            : ClassMethod.Part(Unserved(queue.WithoutClasses(), cancellationToken), queue.Class(name).Share);

    public Solved At(int period, int servers, Effort effort)
    {
        if (Periods[period].Volume == 0)
        {
            return new(Measures: null);
        }

        var (queue, token) = (queueAt(period, Math.Max(servers, 1)), effort.CancellationToken);
        if (servers > 0 ? !queue.IsStable : queue.CanGrowForever)
        {
            return new(ClassMethod.Overloaded(queue, servers, token)) { Model = servers > 0 ? queue : null, IsStable = false };
        }

        return servers == 0
                ? new(Unserved(queue.WithoutClasses(), token).WithClasses(queue.ClassNames, name => UnservedClass(queue, name, token)))
            : effort.Deciding is not null && Chooser.Simulates(queue)
                ? Simulator.Trial(queue, Aim ?? new([], KeptIn(period)), effort.Depth, token)
            : Keep(period, queue, queue.Measures(token), token);
    }
}
