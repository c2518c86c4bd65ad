using Kendall.Measures;
using Kendall.Simulation;
using Kendall.Transient;
using Kendall.Transient.Forecasts;

namespace Kendall.Staffing;

/// <summary>Runs one queue through all the intervals of a forecast.</summary>
internal sealed class CarriedPlanner : Planner
{
    // A search takes a stretch without volume as closed if it lasts so many service times.
    private const double ClosedAfter = 5;

    private readonly Period[] periods;
    private readonly CarriedMethod method;
    private readonly HeldBlock[] blocks;

    public CarriedPlanner(ForecastModel model, Targets? targets)
        : base(model, targets)
    {
        var queue = model.Queue;
        if (model is { IsCycle: true, StartCustomers: > 0 })
        {
            throw RefusalException.Invalid(Subject.Start, $"A cycle starts as it ends, so it takes no number of customers at the start.");
        }

        if (model.StartCustomers > queue.FixedCapacity)
        {
            throw RefusalException.Invalid(
                Subject.Start,
                $"{model.StartCustomers:N0} customers do not fit in the {queue.FixedCapacity:N0} places of {Subject.Capacity}."
            );
        }

        periods = Periods();
        blocks = Closing([.. Blocks()]);
        method = new(model, periods, blocks, targets, Within, ResponseWithin, Name);
    }

    public override StaffingPlan Staff(Targets targets, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        // A search keeps fewer digits than the answer. Should that ever have put a count on the wrong side, it is made again with all.
        const double Search = 0.7;
        for (bool isRough = true; ; isRough = false)
        {
            int[] counts = Find(targets, isRough, ProgressShare.Of(progress, 0, Search), cancellationToken);
            var plan = Deliver(counts, targets, ProgressShare.Of(progress, Search, 1 - Search), cancellationToken);
            if (!isRough || plan.Intervals.All(period => Missed(period, targets).Count == 0))
            {
                return plan;
            }
        }
    }

    protected override int[] Need(Targets targets, IProgress<double>? progress, CancellationToken cancellationToken) =>
        Find(targets, isRough: true, progress, cancellationToken);

    protected override StaffingPlan Deliver(int[] roster, IProgress<double>? progress, CancellationToken cancellationToken) =>
        Deliver(roster, null, progress, cancellationToken);

    public override void CheckRoster(int[] roster)
    {
        base.CheckRoster(roster);
        method.ToJudge(roster);
    }

    /// <summary>An interval without volume may have no service time. Those who are still in service then keep the one before.</summary>
    private Period[] Periods()
    {
        var forecast = Model.Forecast;
        double? Own(Demand row) =>
            row.ServiceTime is >= 1e-100 and <= 1e100 ? row.ServiceTime
            : row.Volume > 0 ? Model.Queue.Service.Mean
            : null;
        double[] known = [.. forecast.Select(Own).OfType<double>().DefaultIfEmpty(Model.Queue.Service.Mean)];
        double serviceTime = Model.IsCycle ? known[^1] : known[0];
        var all = new Period[Count];
        for (int place = 0; place < Count; place++)
        {
            serviceTime = Own(forecast[place]) ?? serviceTime;
            all[place] = new(Model.Interval, Volume(place), serviceTime, FollowsBreak: BreakBefore(place) > 0);
            try
            {
                (all[place].Volume > 0 ? QueueAt(place, 1) : null)?.CheckConsistent();
            }
            catch (RefusalException refusal)
            {
                throw refusal.Adding($"This came up at {Name(place)}.");
            }
        }

        return all;
    }

    /// <summary>
    /// Marks the blocks of every stretch without volume that lasts long enough. In a cycle the last stretch joins the first.
    /// </summary>
    private HeldBlock[] Closing(HeldBlock[] all)
    {
        bool[] isEmpty = Array.ConvertAll(all, block => periods[block.First..block.End].All(period => period.Volume == 0));
        int offset = Model.IsCycle ? Math.Max(Array.IndexOf(isEmpty, false), 0) : 0;
        List<int> stretch = [];
        for (int step = 0; step <= all.Length; step++)
        {
            int index = (offset + step) % Math.Max(all.Length, 1);
            if (step < all.Length && isEmpty[index])
            {
                stretch.Add(index);
                continue;
            }

            var places = stretch.SelectMany(each => Enumerable.Range(all[each].First, all[each].End - all[each].First));
            bool isLong =
                places.Sum(place => (Model.Interval + BreakBefore(place)) / periods[place].ServiceTime) >= ClosedAfter * (1 - 1e-12);

            // Those who are there at the start must be served.
            bool isOccupied = stretch is [0, ..] && Model.StartCustomers > 0;
            foreach (int each in isLong ? stretch.Skip(isOccupied ? 1 : 0) : [])
            {
                all[each] = all[each] with { Least = 0, IsClosed = true };
            }

            stretch.Clear();
        }

        return all;
    }

    private int[] Find(Targets targets, bool isRough, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int longest = Enumerable
            .Range(0, Count)
            .Where(place => periods[place].Volume > 0)
            .DefaultIfEmpty(-1)
            .MaxBy(place => place < 0 ? 0 : periods[place].ServiceTime);

        // A run has an end, so its mean wait is finite even where the true volume overloads it.
        ServerSearch.CheckAttainable((longest < 0 ? Model.Queue : QueueAt(longest, 1)) with { VolumeError = 0 }, targets);
        var timeline = method.ToSearch(isRough);
        return Count == 0 ? []
            : Model.IsCycle ? new CycleSearch(timeline, blocks, targets, cancellationToken).Find(progress)
            : new RosterSearch(timeline, blocks, targets, cancellationToken).Find(timeline.Start([], null, cancellationToken), progress);
    }

    /// <param name="counts">The servers of each interval.</param>
    /// <param name="foundFor">The targets that they are the answer to, if they are.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    private StaffingPlan Deliver(int[] counts, Targets? foundFor, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        if (Count == 0)
        {
            return new([], Model.Interval);
        }

        var timeline = method.ToJudge(counts);
        var start = timeline.Start(counts, null, cancellationToken);
        var again = new Retrace(method.ToJudge(counts, inFull: true), counts, timeline.IsExact ? start : null);
        var fractions = foundFor is null
            ? null
            : new Fractions(method.ToSearch(isRough: true), counts, start, blocks.Length, foundFor, cancellationToken);
        var detail = Figures.Any(figure => figure.Measure.Takes == Argument.Share || !IsCounted(figure)) ? Detail.Everything : Detail.Means;

        // The spread of an exact wait takes a pass of its own, and so is left until it is asked for.
        Figure[] kept = Array.FindAll(Figures, figure => figure.Measure != Measure.WaitStandardDeviation);
        var staffed = new StaffedPeriod[Count];
        var state = start;
        List<HastyEnd> hastyEnds = [];
        foreach (var block in blocks)
        {
            var before = state;
            var rows = new (QueueMeasures? Measures, PeriodRuns? Runs)[block.End - block.First];
            for (int place = block.First; place < block.End; place++)
            {
                var (passage, later) = (
                    timeline.Step(state, place, counts[place], detail, cancellationToken, isSpent: place > block.First),
                    new Outlook(timeline, counts, place)
                );
                var runs = (passage as SimulatedForecast.Passage)?.Tallies(later, cancellationToken);
                var measures = runs is not null ? QueueMeasures.Simulated(runs.Of) : passage?.Follow(later, cancellationToken);
                rows[place - block.First] = (
                    measures?.Keeping(kept, again.At(place), cancellationToken),
                    runs is null ? null : PeriodRuns.Join([runs])
                );
                state = passage?.After;
                if (state is not null && HastyEnd.Of(timeline, counts, place, state, BreakBefore) is HastyEnd end)
                {
                    hastyEnds.Add(end);
                }

                progress?.Report((place + 1.0) / Count);
            }

            double? fractional = fractions?.Of(block, before, Array.ConvertAll(rows, row => row.Measures));
            foreach (var (index, (measures, runs)) in rows.Index())
            {
                staffed[block.First + index] = Period(block.First + index, counts[block.First + index], fractional, measures, runs);
            }
        }

        return new(staffed, Model.Interval) { WhySimulated = method.WhySimulated, HastyEnds = hastyEnds };
    }

    /// <summary>Whether a simulation counts this figure as it runs, and so need not keep every delay.</summary>
    private bool IsCounted(Figure figure) =>
        figure.Measure.Takes != Argument.Time || figure.Argument == (figure.Measure.IsOfResponse ? ResponseWithin : method.Within);

    private StaffedPeriod Period(int place, int servers, double? fractional, QueueMeasures? measures, PeriodRuns? runs) =>
        new()
        {
            Volume = periods[place].Volume,
            Servers = servers,
            ServerTime = servers * Model.Interval,
            FractionalServers = fractional,
            Model = periods[place].Volume > 0 && servers > 0 ? QueueAt(place, servers) : null,
            Measures = measures,
            Runs = runs,
            Within = Within,
        };
}
