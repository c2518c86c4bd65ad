using Kendall.Scheduling.Covering;

namespace Kendall.Scheduling.Search;

/// <summary>Learns what the targets ask of the cover, and keeps that in step with how shifts are judged.</summary>
internal sealed class Survey
{
    // So many rows apart, with short service, two rows that are tried in one pass hardly feel each other.
    private const int Apart = 3;

    // Where a pass is expected to take more seconds than this, a floor is tried only one lower.
    private const double DearPass = 0.05;

    private readonly CoverJudge judge;
    private readonly RowCurves? curves;
    private readonly int steps;

    // By row: the cover that gives it the servers of the plan, and the least that is looked at.
    private readonly int[] planned,
        lowest;

    public Survey(CoverJudge judge)
    {
        this.judge = judge;
        planned = [.. judge.Need.Intervals.Select((period, row) => judge.IsCovered[row] ? judge.People(period.Servers) : 0)];
        lowest = [.. judge.Rows.Select(Lowest)];
        steps = judge.Model.CarriesOver && judge.Work(planned) > DearPass ? 1 : int.MaxValue;
        int[] floors = [.. planned];
        Stranded = FindStranded();
        if (Stranded.Length == 0 && (judge.Pooled.Length > 0 ? !judge.Model.CarriesOver : judge.People(1) > 1))
        {
            Descend(floors, planned, [.. judge.Rows]);
        }

        curves = Stranded.Length > 0 || judge.Pooled.Length == 0 ? null : new(judge, planned, judge.Model.CarriesOver ? lowest : floors);
        foreach (int row in judge.Model.CarriesOver ? curves?.Rows ?? [] : [])
        {
            // No pass is spent on these floors.
            (lowest[row], floors[row]) = curves!.Floor(row);
        }

        Needs = new(floors, curves?.Pools() ?? []);
    }

    public Needs Needs { get; }

    /// <summary>The rows that nothing covers, and that fail by themselves for it.</summary>
    public int[] Stranded { get; }

    /// <summary>For each pool, how far it lies above its target, in the units of its curves.</summary>
    public double[] Surpluses(StaffingPlan plan) => curves?.Surpluses(plan) ?? [];

    /// <summary>Makes the needs agree with a cover that meets the targets, and lowers each floor to what will do beside it.</summary>
    public void Loosen(int[] cover, StaffingPlan plan)
    {
        foreach (var (pool, surplus) in Needs.Pools.Zip(Surpluses(plan)))
        {
            pool.Required = pool.Sum([.. cover]) - surplus;
        }

        Array.ForEach([.. judge.Rows], row => Needs.Floors[row] = Math.Min(Needs.Floors[row], cover[row]));
        for (int turn = 0; turn < Apart && judge.Model.CarriesOver; turn++)
        {
            Descend(Needs.Floors, cover, [.. judge.Rows.Where(row => row % Apart == turn)]);
        }
    }

    /// <summary>
    /// As in a plan, a row with customers gets someone. Far below the plan, a carried backlog would swamp every later row, and so teach
    /// nothing of what they add to a total.
    /// </summary>
    private int Lowest(int row)
    {
        var period = judge.Need.Intervals[row];
        double least = !judge.Model.CarriesOver || !judge.OfRow[row].Any(CoverJudge.IsPooled) ? 0
            : judge.Model.Queue.CanGrowForever ? period.Servers * double.Lerp(period.Utilization, 1, 0.25)
            : period.Servers - (2 * Math.Sqrt(period.Servers));
        return Math.Min(Math.Max(judge.People(least), period.Volume > 0 ? 1 : 0), planned[row]);
    }

    private int[] FindStranded()
    {
        (int Row, int)[] bare =
            [.. judge.Rows.Where(row => !judge.IsCovered[row] && judge.Model.Forecast[row].Volume > 0).Select(row => (row, 0))];
        var periods = bare.Length > 0 ? judge.Try(bare, planned) : [];

        // A steady row without servers may seem to meet a target of its own, such as one on utilization.
        bool IsAlone(int row) => !judge.Model.CarriesOver && !judge.OfRow[row].All(CoverJudge.IsPooled);
        return [.. bare.Select(each => each.Row).Where((row, at) => IsAlone(row) || judge.Misses(row, periods[at]))];
    }

    /// <summary>Lowers some rows' floors to the least with which each meets its own targets, by steps that double and then halve.</summary>
    private void Descend(int[] floors, int[] around, int[] rows)
    {
        int[] misses = Array.ConvertAll(lowest, least => least - 1);
        for (int turn = 0; turn < steps && Array.FindAll(rows, row => floors[row] > misses[row] + 1) is [_, ..] open; turn++)
        {
            int Next(int row) =>
                misses[row] < lowest[row]
                    ? Math.Max(floors[row] - (1 << Math.Min(turn, 29)), lowest[row])
                    : (floors[row] + misses[row]) / 2;
            var tries = Array.ConvertAll(open, row => (row, Next(row)));
            foreach (var ((row, cover), period) in tries.Zip(judge.Try(tries, around)))
            {
                (judge.Misses(row, period) ? misses : floors)[row] = cover;
            }
        }
    }
}
