using Kendall.Measures;
using Kendall.Simulation;

namespace Kendall.Staffing;

/// <summary>
/// The least number of servers for a model that must be simulated. Every count meets the same customers. Short runs find the two counts
/// around the target, and only those get longer ones, until each is surely on its side or the budget is spent.
/// </summary>
internal sealed class SimulatedSearch
{
    // In customers. Each run is four times as long as the one before.
    private const long ShortestRun = 62_500,
        LongestFirstRun = 250_000,
        LongestRun = 16_000_000;

    private const int Growth = 4,
        MostSaferCounts = 4;

    // A count near full load would take far longer to warm up than to show that it misses.
    private const double LongestWarmUp = 0.5;

    private const double RarestShare = 1e-6;

    private readonly QueueModel model;
    private readonly Targets targets;
    private readonly CancellationToken cancellationToken;
    private readonly Dictionary<int, (long Length, SimulatedTrial? Trial)> tried = [];
    private readonly long longestRun;
    private long spent;
    private int runs;

    private SimulatedSearch(QueueModel model, Targets targets, long longestRun, CancellationToken cancellationToken) =>
        (this.model, this.targets, this.longestRun, this.cancellationToken) = (model, targets, longestRun, cancellationToken);

    /// <summary>The least count, or a refusal if even the most servers miss.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="targets">Targets that are not known to be out of reach.</param>
    /// <param name="least">The fewest servers with which the model can be solved.</param>
    /// <param name="most">The most that it may have.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static StaffingResult Find(QueueModel model, Targets targets, int least, int most, CancellationToken cancellationToken)
    {
        CheckMeasurable(model, targets);
        return new SimulatedSearch(model, targets, LongestRun, cancellationToken).Find(least, most);
    }

    /// <summary>The same with short runs only, for a model that is there just for comparison. It is more often unsure.</summary>
    public static StaffingResult FindBriefly(QueueModel model, Targets targets, CancellationToken cancellationToken)
    {
        ServerSearch.CheckAttainable(model, targets);
        CheckMeasurable(model, targets);
        return new SimulatedSearch(model, targets, LongestFirstRun, cancellationToken).Find(
            ServerSearch.Fewest(model),
            ServerSearch.Most(model)
        );
    }

    private static void CheckMeasurable(QueueModel model, Targets targets)
    {
        foreach (var goal in targets.Active.Select(Goal.Of).Where(goal => goal.Measure.Basis == Basis.Arrivals))
        {
            double allowed = goal.IsFloor ? 1 - goal.Bound(targets)!.Value : goal.Bound(targets)!.Value;
            bool canHappen = goal.Measure.Needs == default || (model.Features & goal.Measure.Needs) != 0;
            if (canHappen && allowed is > 0 and < 0.99 * RarestShare)
            {
                throw RefusalException.TooLarge(
                    goal.Target,
                    $"This model must be simulated, and a simulation cannot measure what happens to fewer than one customer in a million. Allow that many, or choose laws that have an exact method."
                );
            }
        }
    }

    private StaffingResult Find(int least, int most)
    {
        int found = Bracket(NearestExponential(), least, most);
        while (Unsettled(found) is int count && spent < 2 * longestRun)
        {
            Run(count, Growth * tried[count].Length);
            found = Bracket(found, least, most);
        }

        if (found > most)
        {
            throw ServerSearch.NoneIsEnough(model, most, Trial(most)?.Tightest ?? targets.Active[0]);
        }

        // The budget may have run out before this count had its longest run.
        if (Trial(found) is { LikelyMeets: false, IsLongest: false })
        {
            var safer = Enumerable.Range(found + 1, Math.Min(MostSaferCounts, most - found));
            found = safer.FirstOrDefault(count => Trial(count) is { LikelyMeets: true }, found);
        }

        var answer = Trial(found)!;
        var fewer = found > least ? Trial(found - 1) : null;
        if (found > least && fewer is null)
        {
            throw RefusalException.TooLarge(
                new(Subject.ArrivalRate, "Rate"),
                $"{found:N0} servers meet the targets, but with one fewer the queue is too long to simulate. Lower the capacity or the patience."
            );
        }

        var doubt = Doubt(answer, fewer);
        var measures = doubt is null
            ? answer.Measures
            : answer.Measures.After(Notice.Warning("unsure-count", $"The simulation is not sure of the count: {doubt}."));
        return new(answer.Plan.Model, measures, fewer?.Tightest, runs)
        {
            IsUnsure = doubt is not null,
            FractionalServers = fewer is null
                ? found
                : StaffingResult.Interpolate(found, targets, fewer.Tightest, measures, fewer.Measures),
        };
    }

    // Poisson arrivals and exponential times, for which there is an exact method that takes no time.
    private double NearestExponential()
    {
        var nearest = model with
        {
            Arrivals = ArrivalLaw.Exponential(model.CustomerRate),
            Batches = null,
            Service = TimeLaw.Exponential(model.Service.Mean),
            PatienceLaw = model.Patience is double patience ? TimeLaw.Exponential(patience) : null,
            Routing = model.Routing == Routing.LeastBusy ? Routing.Shared : model.Routing,
            VolumeError = 0,
            Method = SolveMethod.Exact,
        };

        // A response time depends too much on the law of service. What it leaves for the wait carries over better.
        var similar = targets is { ResponseLevel: not null, ServiceLevel: null }
            ? targets with
            {
                ServiceLevel = targets.ResponseLevel,
                Within = Math.Max(targets.ResponseWithin - model.Service.Mean, 0) / 4,
            }
            : targets;
        try
        {
            return ServerSearch.Find(nearest, similar with { ResponseLevel = null }, cancellationToken).Model.Servers;
        }
        catch (RefusalException)
        {
            return model.LeastStableServers;
        }
    }

    // The least count that meets the targets by the longest run that each count has had so far.
    private int Bracket(double start, int least, int most)
    {
        double[] Shortfalls(int servers, Target[] of) =>
            Array.ConvertAll(of, target => Trial(servers)?.Shortfall(target) ?? double.PositiveInfinity);
        int found = ServerSearch.InStages(
            targets,
            model,
            least,
            (of, from) => LeastCount.Find(servers => Shortfalls(servers, of), start, 1, from, most),
            (servers, target) => servers <= most && Shortfalls(servers, [target])[0] > 0
        );
        return Sawtooth.Least(model, found, least, most, servers => Shortfalls(servers, targets.Active).Max() <= 0);
    }

    // The count that is next to get a longer run; null if none needs one or can have one.
    private int? Unsettled(int found)
    {
        // With a capacity, a measure can rise with the servers, so a miss says nothing for certain of the counts below it.
        int lowest = model.Capacity is null ? found - 1 : 1;

        // The answer's figures are reported, so they need a sound run even where its verdict is clear sooner.
        bool IsSound(SimulatedTrial trial) => trial.Plan.Customers >= Math.Min(trial.Plan.CustomersNeeded, Growth * LongestFirstRun);
        bool IsOpen(int count) =>
            tried[count].Trial is { IsLongest: false } trial
            && !(count == found ? trial.SurelyMeets && IsSound(trial) : trial.SurelyMisses);
        int[] open = [.. tried.Keys.Where(count => count >= lowest && count <= found && IsOpen(count))];
        return open.Length == 0 ? null : open.MinBy(count => (tried[count].Length, count));
    }

    private static Phrase? Doubt(SimulatedTrial answer, SimulatedTrial? fewer)
    {
        int servers = answer.Plan.Model.Servers;
        if (!answer.SurelyMeets)
        {
            return $"{servers:count} met the targets with {answer.Plan.Customers:count} customers, "
                + $"but that does not rule out that more servers are needed";
        }

        return fewer is { SurelyMisses: false }
            ? (Phrase)(
                $"with {fewer.Plan.Customers:count} customers it could not tell whether {servers - 1:count} would do, "
                + $"so it takes the safer {servers:count}"
            )
            : null;
    }

    private SimulatedTrial? Trial(int servers)
    {
        if (!tried.ContainsKey(servers))
        {
            Run(servers, length: null);
        }

        return tried[servers].Trial;
    }

    // The trial is null where an overload makes the queue too long to simulate, which is taken to miss.
    private void Run(int servers, long? length)
    {
        var candidate = model with { Servers = servers };
        candidate.Check();
        try
        {
            length ??= new RunPlan(candidate, ShortestRun, LongestWarmUp).CustomersNeeded <= ShortestRun ? ShortestRun : LongestFirstRun;
            var plan = new RunPlan(candidate, RunPlan.Affordable(candidate, length.Value), LongestWarmUp);
            tried[servers] = (length.Value, new(plan, targets, length >= longestRun, cancellationToken));
            (spent, runs) = (spent + length.Value, runs + 1);
        }
        catch (RefusalException refusal) when (candidate.Load > 1 && refusal.Subject == Subject.ArrivalRate)
        {
            tried[servers] = (LongestRun, null);
        }
    }
}
