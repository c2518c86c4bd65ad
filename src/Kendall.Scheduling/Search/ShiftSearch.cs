using System.Runtime.ExceptionServices;
using Kendall.Scheduling.Covering;
using Kendall.Scheduling.Solver;

namespace Kendall.Scheduling.Search;

/// <summary>
/// Covers the needs, judges the shifts, corrects the needs by what they really got, and repeats. Every answer is a judgement of its shifts.
/// </summary>
internal sealed class ShiftSearch(ShiftModel model, Targets targets, IProgress<double>? progress, CancellationToken cancellationToken)
{
    private const int MostCorrections = 40,
        FreshCorrections = 4,
        MostRounds = 6;

    // The expected work of trying to drop single shifts, in seconds.
    private const double DroppingWork = 5;

    private readonly Budget budget = new(model.Gap, model.TimeLimit, cancellationToken);
    private readonly ForecastModel forecast = model.Forecast with { IsCycle = model.Forecast is { IsCycle: true, CarriesOver: true } };
    private readonly Placings placings = new(model.Forecast, model.Kinds);
    private CoverJudge judge = null!;
    private Survey survey = null!;
    private CoverSearch[] parts = [];
    private double done;

    private Needs Needs => survey.Needs;

    private double Bound => parts.Sum(part => part.Bound);

    public Schedule Find()
    {
        HighsLibrary.Require();
        if (forecast.Hold is not null)
        {
            throw new ScheduleException($"--hold does not apply to shifts, whose lengths say how long a count is kept.", "hold");
        }

        var need = Need();
        judge = new(forecast, targets, need, model.Shrinkage, cancellationToken) { IsCovered = placings.IsCovered };
        survey = new(judge);
        Report(0.3);
        Impossible.CheckCovered(survey.Stranded, Needs, forecast, placings);
        bool[] hasCustomers = [.. forecast.Forecast.Select(row => row.Volume > 0)];
        parts = Array.ConvertAll(Part.Split(placings.All, Needs, hasCustomers), part => new CoverSearch(part, budget));
        if ((Relax() ?? Solve(0.5)) is { } failed)
        {
            throw Impossible.Limited(failed, placings);
        }

        double bound = Bound;
        var best = Correct(known: null)!;
        for (int round = 1; !judge.IsExact; round++)
        {
            Report(double.Lerp(done, 1, 0.2));
            survey.Loosen([.. best.Schedule.OnShift], best.Schedule.Plan);
            bound = Relax() is null ? Bound : bound;
            if (Budget.IsWithin(budget.Gap, best.Schedule.Cost, bound) || round == MostRounds || !budget.HasTime())
            {
                break;
            }

            int[] floors = [.. Needs.Floors];
            bool isSolved = Solve((1 - done) / 4) is null;
            bound = Bound;
            var other = isSolved && Cost() < best.Schedule.Cost * (1 - 1e-9) ? Correct(best) : null;
            if ((other?.Schedule.Cost < best.Schedule.Cost * (1 - 1e-9) ? other : Drop(best, floors, bound)) is not { } better)
            {
                break;
            }

            best = better;
        }

        var found = best.Schedule;
        found.LowerBound = Budget.IsWithin(0, found.Cost, bound) ? found.Cost : Math.Round(bound, 9);
        (found.IsBoundProven, found.HasTimedOut) = (judge.IsExact, budget.HasRunOut);
        found.Notices = [.. ScheduleNotices.Of(found, model, placings, judge.MostServers)];
        Report(1);
        return found;
    }

    /// <summary>A carried plan over days is a long search of its own. That for every row is as good a start, if it exists.</summary>
    private StaffingPlan Need()
    {
        Stage stage = new(share => Report(0.2 * share));
        try
        {
            var simpler = forecast.CarriesOver ? targets with { Over = TargetScope.Interval } : targets;
            return forecast.LeastServers(simpler, stage, cancellationToken);
        }
        catch (RefusalException) when (forecast.CarriesOver && targets.Over is TargetScope.Day or TargetScope.All)
        {
            return forecast.LeastServers(targets, stage, cancellationToken);
        }
    }

    private void Report(double share) => progress?.Report(done = Math.Max(done, share));

    private double Cost() => parts.Sum(part => part.Part.Cost(part.Counts) * part.Part.Unit);

    /// <summary>Takes a step in all parts side by side, and returns those in which it fails; null if there are none.</summary>
    private CoverSearch[]? Each(Func<CoverSearch, int, bool> step)
    {
        bool[] succeeds = new bool[parts.Length];
        ParallelOptions options = new() { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount };
        try
        {
            Parallel.For(0, parts.Length, options, at => succeeds[at] = step(parts[at], at));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return succeeds.Contains(false) ? [.. parts.Where((_, at) => !succeeds[at])] : null;
    }

    private CoverSearch[]? Relax()
    {
        var failed = Each((part, _) => part.Relax());
        budget.Shifts = parts.Sum(part => part.Shifts);
        return failed;
    }

    private CoverSearch[]? Solve(double shareOfWork)
    {
        var (before, shares) = (done, new double[parts.Length]);
        return Each((part, at) =>
            part.Solve(share =>
            {
                shares[at] = share;
                Report(before + (shareOfWork * shares.Average()));
            })
        );
    }

    /// <summary>If it may fail, shifts under which the queue would never drain give null.</summary>
    private Judged? Judge(double[][] counts, bool mayFail)
    {
        int[] cover = new int[forecast.Forecast.Count];
        List<Shift> shifts = [];
        foreach (var (placing, count) in parts.SelectMany((part, at) => part.Part.Placings.Zip(counts[at])).Where(each => each.Second > 0))
        {
            shifts.Add(new(placing.Kind, placing.Start, placing.Last, placing.BreakStart, (int)count));
            Array.ForEach(placing.Rows, row => cover[row] += (int)count);
        }

        try
        {
            var plan = judge.Deliver(cover);
            int[] missing = [.. judge.Rows.Where(row => judge.Misses(row, plan.Intervals[row]))];
            return new(new([.. shifts], cover, plan), counts, missing, survey.Surpluses(plan));
        }
        catch (RefusalException refusal) when (mayFail && refusal.Kind == RefusalKind.Unstable)
        {
            return null;
        }
    }

    /// <summary>Raises the needs until the shifts meet the targets. Where some that do are known, failing to is no error.</summary>
    private Judged? Correct(Judged? known)
    {
        for (int round = 0; round < MostCorrections && (known is null || budget.HasTime()); round++)
        {
            var judged = Judge(Array.ConvertAll(parts, part => part.Counts), mayFail: known is not null);
            if (judged is null || judged.Meets)
            {
                return judged;
            }

            // The steps grow, since what a row lacks may lie in the rows before it.
            var cover = judged.Schedule.OnShift;
            Array.ForEach(judged.Missing, row => Needs.Floors[row] = placings.IsCovered[row] ? cover[row] + 1 + (round / 8) : 0);
            foreach (var (pool, surplus) in Needs.Pools.Zip(judged.Surpluses).Where(each => each.Second is < 0 and > double.MinValue))
            {
                pool.Doubt = 0;
                pool.Required = pool.Sum([.. cover]) - (surplus * (1 + (round / 4.0))) + (10 * Pool.Tolerance);
            }

            int[] bare = Array.FindAll(judged.Missing, row => !placings.IsCovered[row] && forecast.Forecast[row].Volume > 0);
            bool afresh = round < FreshCorrections && budget.HasTime();
            var failed = bare.Length > 0 ? null : Each((part, _) => part.Mend(afresh));
            if (known is null)
            {
                Impossible.CheckCovered(bare, Needs, forecast, placings);
                _ = failed is null ? 0 : throw Impossible.Limited(failed, placings);
            }
            else if (bare.Length > 0 || failed is not null || Cost() >= known.Schedule.Cost)
            {
                return null;
            }
        }

        return known is not null
            ? null
            : throw new ScheduleException($"More people were added {MostCorrections} times, and the shifts still miss the targets.");
    }

    /// <summary>Takes away single shifts, the dearest first, while the targets are still met. Returns null if none can go.</summary>
    private Judged? Drop(Judged start, int[] floors, double bound)
    {
        var best = start;
        var worked = parts
            .SelectMany((part, at) => part.Part.Placings.Select((placing, place) => (Part: at, Place: place, Placing: placing)))
            .Where(each => start.Counts[each.Part][each.Place] > 0 && each.Placing.Kind.Cost > 0)
            .OrderByDescending(each => each.Placing.Kind.Cost);
        double tries = forecast.CarriesOver ? Math.Max(DroppingWork / judge.Work(start.Schedule.OnShift), 2) : 0;
        foreach (var (part, place, placing) in worked)
        {
            if (tries < 1 || Budget.IsWithin(budget.Gap, best.Schedule.Cost, bound) || !budget.HasTime())
            {
                break;
            }

            if (placing.Rows.All(row => best.Schedule.OnShift[row] > floors[row]))
            {
                double[][] fewer = [.. best.Counts];
                fewer[part] = [.. fewer[part]];
                fewer[part][place]--;
                tries--;
                best = Judge(fewer, mayFail: true) is { Meets: true } cheaper ? cheaper : best;
            }
        }

        return ReferenceEquals(best, start) ? null : best;
    }

    /// <param name="Schedule">The shifts, and what they deliver.</param>
    /// <param name="Counts">Of each part's placings.</param>
    /// <param name="Missing">The rows that miss a target of their own.</param>
    /// <param name="Surpluses">Of each pool.</param>
    private sealed record Judged(Schedule Schedule, double[][] Counts, int[] Missing, double[] Surpluses)
    {
        public bool Meets => Missing.Length == 0 && Array.TrueForAll(Surpluses, surplus => surplus >= 0);
    }

    // Progress<T> would post each report to the thread pool, where it could overtake a later one.
    private sealed class Stage(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
