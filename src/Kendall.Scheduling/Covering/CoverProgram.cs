using System.Runtime.InteropServices;
using Kendall.Scheduling.Solver;

namespace Kendall.Scheduling.Covering;

/// <summary>
/// The program for some placings, while all others keep their counts. Its first columns are those counts. A row's cover is the one
/// before plus those who start or come back, less those who stop, so that a shift of any length has four entries.
/// </summary>
internal sealed class CoverProgram
{
    private readonly int[] rows;

    // By row of the forecast: the cover from the placings that are held, and the least that there will be from all.
    private readonly double[] held,
        least;

    private readonly Dictionary<int, List<(int Row, double Factor)>> links = [];

    /// <param name="part">The placings, and what they must cover.</param>
    /// <param name="counts">Of all its placings.</param>
    /// <param name="free">The places of those that may change.</param>
    /// <param name="isWhole">Which of them must be whole. Null gives a program without whole columns.</param>
    /// <param name="keeps">Whether counts may only rise.</param>
    /// <param name="isElastic">Whether shifts cost nothing, and those beyond a limit do. The last columns then count those.</param>
    public CoverProgram(Part part, double[] counts, int[] free, Predicate<int>? isWhole, bool keeps = false, bool isElastic = false)
    {
        double[] others = [.. counts];
        Array.ForEach(free, place => others[place] = 0);
        held = part.Cover(others);
        least = [.. (keeps ? part.Cover(counts) : held).Zip(part.Needs.Floors, (cover, floor) => Math.Max(cover, floor))];
        rows = [.. free.SelectMany(place => part.Placings[place].Rows).Distinct().Order()];
        int[] placeOfRow = new int[held.Length];
        foreach (int row in rows)
        {
            (placeOfRow[row], links[row]) = (Program.AddRow(0, 0), []);
        }

        var used = part.Used(others);
        Limits = [.. free.Select(place => part.Placings[place].Limit).OfType<DayLimit>().Distinct()];
        var limitRows = Limits.ToDictionary(limit => limit, limit => Program.AddRow(0, Math.Max(limit.Most - used[limit], 0)));

        // No count need pass this. Without it, shifts that cost nothing would have no bound.
        double most = (10.0 * part.Needs.Floors.Max()) + (part.Pools.Length > 0 ? 1e6 : 0);
        foreach (int place in free)
        {
            var placing = part.Placings[place];
            var entries = Steps([.. placing.Rows.Select(row => placeOfRow[row]).Order()]);
            entries.Add((placing.Limit is null ? -1 : limitRows[placing.Limit], 1));
            double cost = isElastic ? 0 : part.Cost(placing),
                lowest = keeps ? counts[place] : 0;
            Program.AddColumn(cost, lowest, Math.Max(most, lowest), isWhole?.Invoke(place) == true, CollectionsMarshal.AsSpan(entries));
        }

        foreach (var pool in part.Pools.Where(pool => pool.Rows.Any(links.ContainsKey)))
        {
            // A window that is being rounded asks what the fractional optimum did. It may touch too few of a day's rows to make up more.
            bool mayFallShort = !keeps && (free.Length == counts.Length || isWhole is null);
            double required = pool.Required - (mayFallShort ? pool.Doubt : 0);
            Add(pool, required, row => isWhole is not null ? null : keeps ? least[row] : part.Needs.Floors[row]);
        }

        foreach (var (place, row) in rows.Index())
        {
            (int, double)[] entries = [(place, -1), (place + 1 < rows.Length ? place + 1 : -1, 1), .. links[row]];
            Program.AddColumn(0, least[row] - held[row], double.PositiveInfinity, isWhole: false, entries);
        }

        foreach (var limit in isElastic ? Limits : [])
        {
            Program.AddColumn(1, 0, double.PositiveInfinity, isWhole: false, (limitRows[limit], -1));
        }
    }

    public LinearProgram Program { get; } = new();

    public DayLimit[] Limits { get; }

    /// <summary>1 where each run of these rows of the program begins, and −1 after its end.</summary>
    private List<(int Row, double Factor)> Steps(int[] worked)
    {
        List<(int Row, double Factor)> steps = [];
        for (int at = 0; at < worked.Length; at++)
        {
            if (at == 0 || worked[at - 1] != worked[at] - 1)
            {
                steps.Add((worked[at], 1));
            }

            if (worked[at] + 1 < rows.Length && (at + 1 == worked.Length || worked[at + 1] != worked[at] + 1))
            {
                steps.Add((worked[at] + 1, -1));
            }
        }

        return steps;
    }

    /// <summary>Each straight piece of a row's curve is a column, and together they take no more than the cover above the least.</summary>
    private void Add(Pool pool, double required, Func<int, double?> concaveFrom)
    {
        var lines = pool.Rows.Select((row, at) => pool.Curves[at].From(least[row], concaveFrom(row))).ToList();
        int sum = Program.AddRow(required - lines.Sum(line => line[0].Value));
        foreach (var (row, line) in pool.Rows.Zip(lines).Where(each => links.ContainsKey(each.First)))
        {
            int link = Program.AddRow(least[row] - held[row]);
            links[row].Add((link, 1));

            // Where a curve bends upwards, a switch keeps the steeper part shut until the part before it is full.
            double[] slopes = [.. line.Zip(line.Skip(1), Curve.Slope)];
            bool Bends(int at) => concaveFrom(row) is null && slopes[at] > slopes[at - 1] + 1e-9;
            int[] bends = [0, .. Enumerable.Range(0, slopes.Length).Skip(1).Where(Bends), slopes.Length];
            int open = -1;
            for (int part = 1; part < bends.Length; part++)
            {
                int full = part + 1 < bends.Length ? Program.AddRow(0) : -1;
                for (int at = bends[part - 1]; at < bends[part]; at++)
                {
                    Program.AddColumn(0, 0, Width(at, at + 1), isWhole: false, (link, -1), (sum, slopes[at]), (full, 1), (open, -1));
                }

                if (full >= 0)
                {
                    open = Program.AddRow(0);
                    var (before, after) = (Width(bends[part - 1], bends[part]), Width(bends[part], bends[part + 1]));
                    Program.AddColumn(0, 0, 1, isWhole: true, (full, -before), (open, after));
                }
            }

            double Width(int from, int to) => line[to].Cover - line[from].Cover;
        }
    }
}
