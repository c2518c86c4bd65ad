using Kendall.Scheduling.Solver;

namespace Kendall.Scheduling.Covering;

/// <summary>
/// The cheapest whole counts that meet a part's needs. The solver's own search finds nothing at all for a week of quarter hours in a
/// minute, so it gets only programs of about a day. The fractional optimum gives the bound, and is rounded a window of time at a time.
/// </summary>
internal sealed class CoverSearch(Part part, Budget budget)
{
    // In placings: the most that are searched at once, and those of a window that is searched again.
    private const int MostSearched = 1200,
        Window = 800;

    private const int Nodes = 300,
        NodesInWindow = 20,
        Attempts = 4,
        Sweeps = 2;

    // Of so many fractional counts in a row, a step of a dive rounds one up.
    private const int Stride = 8;

    private readonly int[] all = [.. Enumerable.Range(0, part.Placings.Length)];
    private double[] relaxed = [];
    private double bound;

    public Part Part => part;

    /// <summary>Of each placing.</summary>
    public double[] Counts { get; set; } = new double[part.Placings.Length];

    /// <summary>No whole counts that meet the needs cost less.</summary>
    public double Bound => bound * part.Unit;

    /// <summary>The shifts of the fractional optimum.</summary>
    public double Shifts => relaxed.Sum();

    private bool IsSmall => all.Length <= MostSearched;

    /// <summary>Finds the fractional optimum. Returns false if even that does not exist.</summary>
    public bool Relax()
    {
        using var solver = Open(new(part, new double[all.Length], all, isWhole: null));
        if (solver.Relax(isLarge: !IsSmall) is not { } solution)
        {
            return false;
        }

        relaxed = solution[..all.Length];
        bound = part.Sharpen(part.Cost(relaxed));
        return true;
    }

    /// <summary>Goes on from <see cref="Relax"/> to whole counts. Returns false if there are none.</summary>
    public bool Solve(Action<double> report)
    {
        double[]? counts = Rounded(report);
        if (counts is null || (IsSmall && !Budget.IsWithin(budget.Gap, part.Cost(counts), bound) && budget.HasTime()))
        {
            int nodes = Math.Clamp(Nodes * MostSearched / (4 * all.Length), Nodes, 10 * Nodes);
            counts = Search(counts, all, _ => true, budget.Gap, counts is null || budget.Persists ? int.MaxValue : nodes);
        }

        if (counts is not null)
        {
            Counts = counts;
            Improve();
        }

        return counts is not null;
    }

    /// <summary>Meets needs that have risen.</summary>
    /// <param name="afresh">Whether a small part is solved again. Otherwise shifts are only added, if the limits allow.</param>
    public bool Mend(bool afresh)
    {
        double[]? counts = part.IsMetBy(Counts) ? Counts : IsSmall && afresh ? null : TopUp(Counts);
        Counts = counts ?? Counts;
        return counts is not null || (Relax() && Solve(_ => { }));
    }

    /// <summary>The limits that the needs break, each with how many it would take. It is empty if no limit is at fault.</summary>
    public (DayLimit Limit, int Needed)[] BrokenLimits()
    {
        (DayLimit, int)[] Beyond(Predicate<int>? isWhole)
        {
            CoverProgram elastic = new(part, new double[all.Length], all, isWhole, isElastic: true);
            using var solver = Open(elastic);
            double[] excess = (isWhole is null ? solver.Relax() : solver.Search(null, 0, Nodes, budget.SecondsLeft)) ?? [];
            return
            [
                .. elastic.Limits.Zip(excess.TakeLast(elastic.Limits.Length))
                    .Where(each => each.Second > 1e-6)
                    .Select(each => (each.First, each.First.Most + (int)Math.Ceiling(each.Second - 1e-6))),
            ];
        }

        return Beyond(null) is [_, ..] broken ? broken : Beyond(_ => true);
    }

    private static bool IsFractional(double count) => Math.Abs(count - Math.Round(count)) > 1e-6;

    private static double[] With(double[] counts, int[] free, double[] solution, Predicate<int> isWhole)
    {
        double[] changed = [.. counts];
        foreach (var (column, place) in free.Index())
        {
            changed[place] = Math.Max(isWhole(place) ? Math.Round(solution[column]) : solution[column], 0);
        }

        return changed;
    }

    private Highs Open(CoverProgram cover) => new(cover.Program, budget.CancellationToken);

    /// <summary>Where the limits leave no room to make up for a curve that sags, it rounds again and asks for that much more.</summary>
    private double[]? Rounded(Action<double> report)
    {
        double[] required = Array.ConvertAll(part.Pools, pool => pool.Required);
        double[]? counts = null;
        for (int attempt = 0; attempt < Attempts && counts is null && Round(report) is { } rounded; attempt++)
        {
            double[] asked = Array.ConvertAll(part.Pools, pool => pool.Required),
                cover = part.Cover(rounded);
            Ask(required);
            counts = TopUp(rounded);
            Ask([.. part.Pools.Select((pool, at) => asked[at] + Math.Max(required[at] - pool.Sum(cover), 0))]);
        }

        Ask(required);
        return counts;

        void Ask(double[] sums) => part.Pools.Index().ToList().ForEach(each => each.Item.Required = sums[each.Index]);
    }

    /// <summary>Each window is solved again with a shift's length on either side, which takes up what the rounding changes.</summary>
    private double[]? Round(Action<double> report)
    {
        int rows = part.End - part.First,
            margin = part.Placings.Select(placing => placing.Rows.Length).DefaultIfEmpty(1).Max(),
            size = IsSmall ? rows : 2 * margin;
        double[]? counts = relaxed;
        for (int from = part.First; from < part.End && counts is not null; from += size)
        {
            int Start(int place) => part.Placings[place].Start;
            bool IsWhole(int place) => Start(place) >= from && Start(place) < from + size;
            int[] free = Array.FindAll(all, place =>
                Start(place) >= from && (Start(place) < from + size + margin || Start(place) >= from + rows - margin)
            );
            counts = free.Any(place => IsWhole(place)) ? Dive(counts, free, IsWhole, keeps: false) : counts;
            report((double)Math.Min(from + size - part.First, rows) / rows);
        }

        return counts;
    }

    /// <summary>Adds shifts until the needs are met. Counts that were rounded fall short only where a curve sags.</summary>
    private double[]? TopUp(double[]? counts)
    {
        while (counts is not null && !part.IsMetBy(counts))
        {
            counts = Dive(counts, all, _ => true, keeps: true) is { } more && more.Sum() > counts.Sum() ? more : null;
        }

        return counts;
    }

    /// <summary>Keeps the whole part of each count, rounds a few up, and solves again, until none is fractional.</summary>
    private double[]? Dive(double[] counts, int[] free, Predicate<int> isWhole, bool keeps)
    {
        using var solver = Open(new(part, counts, free, isWhole: null, keeps));
        int[] whole = [.. Enumerable.Range(0, free.Length).Where(column => isWhole(free[column]))];
        double[] least = Array.ConvertAll(free, place => keeps ? counts[place] : 0);
        double[]? solution = solver.Relax();
        while (solution is { } last && Array.FindAll(whole, column => IsFractional(last[column])) is [_, ..] fractional)
        {
            Array.ForEach(whole, column => least[column] = Math.Floor(last[column] + 1e-6));
            int[][] groups = [.. fractional.Chunk(budget.HasTime() ? Stride : 2)];
            int[] best = Array.ConvertAll(groups, group => group.MaxBy(column => last[column] % 1));

            // Several at once may break a limit, and so may any one.
            int[][] tries = [best, .. fractional.OrderByDescending(column => last[column] % 1).Take(Stride).Chunk(1)];
            solution = tries.Select(Raising).FirstOrDefault(found => found is not null);
        }

        return solution is not null ? With(counts, free, solution, isWhole)
            : keeps || IsSmall ? null
            : Search(counts, free, isWhole, budget.LooseGap, Nodes);

        // The next step keeps what was raised, since that is then a whole part.
        double[]? Raising(int[] columns)
        {
            double[] raised = [.. least];
            Array.ForEach(columns, column => raised[column]++);
            solver.Raise(raised);
            return solver.Relax();
        }
    }

    /// <summary>Searches window after window while the others stay as they are. A search that persists then takes wider ones.</summary>
    private void Improve()
    {
        bool GoesOn() => !IsSmall && !Budget.IsWithin(budget.LooseGap, part.Cost(Counts), bound) && budget.HasTime();
        for (int sweep = 0, size = Window; (sweep < Sweeps || budget.Persists) && GoesOn(); sweep++)
        {
            double before = part.Cost(Counts);
            for (int from = sweep % 2 * size / 2; from < all.Length && GoesOn(); from += size)
            {
                int[] free = [.. Enumerable.Range(from, Math.Min(size, all.Length)).Select(place => place % all.Length).Order()];
                Counts = Search(Counts, free, _ => true, 0, size < all.Length ? NodesInWindow : int.MaxValue)!;
            }

            size = part.Cost(Counts) < before ? size : Math.Min(2 * size, all.Length);
        }
    }

    /// <summary>The solver's own search. It returns counts that already meet the needs unless it finds cheaper ones.</summary>
    private double[]? Search(double[]? counts, int[] free, Predicate<int> isWhole, double gap, int nodes)
    {
        double[]? known = counts is not null && !counts.Any(IsFractional) && part.IsMetBy(counts) ? counts : null;
        counts ??= relaxed;
        using var solver = Open(new(part, counts, free, isWhole));
        double[]? start = known is null ? null : Array.ConvertAll(free, place => known[place]),
            found = solver.Search(start, gap, nodes, budget.SecondsLeft);
        if (!budget.HasTime() && found is null && known is null && !solver.IsInfeasible)
        {
            throw new ScheduleException(
                $"The limits on shifts are so tight that none were found in time. Raise 'most', or give a longer --time-limit.",
                "time-limit"
            );
        }

        bound = free.Length == all.Length && found is not null ? Math.Max(bound, part.Sharpen(solver.Bound)) : bound;
        found = found is null ? null : With(counts, free, found, isWhole);
        return known is not null && (found is null || part.Cost(found) >= part.Cost(known)) ? known : found;
    }
}
