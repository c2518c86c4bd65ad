using Kendall.Scheduling.Covering;

namespace Kendall.Scheduling.Search;

/// <summary>What each row adds to the targets over many rows, at enough covers to draw its <see cref="Curve"/>.</summary>
internal sealed class RowCurves
{
    // An exact curve is known to so many people for each one on shift.
    private const double Coarseness = 2e-4;

    // The figures of many thousands of tries would take much room.
    private const int MostAtOnce = 5000;

    private readonly CoverJudge judge;
    private readonly int[] planned;

    // By row and cover, the surplus of each of the row's requirements.
    private readonly SortedDictionary<int, double[]>[] known;

    // For each pooled requirement, about what one more person brings.
    private readonly Dictionary<Requirement, double> units;

    /// <param name="judge">Tries the covers.</param>
    /// <param name="planned">The cover of each row under the plan.</param>
    /// <param name="least">The least that each row may get.</param>
    public RowCurves(CoverJudge judge, int[] planned, int[] least)
    {
        (this.judge, this.planned, known) = (judge, planned, Array.ConvertAll(planned, _ => new SortedDictionary<int, double[]>()));
        Rows = [.. judge.Rows.Where(row => judge.OfRow[row].Any(CoverJudge.IsPooled))];
        Array.ForEach([1, 0.5, 0], share => Learn(Rows.Select(row => (row, (int)double.Lerp(least[row], planned[row], share)))));

        // The steps are in standard deviations of the load, and the last two give the slope beyond them.
        foreach (double step in judge.IsExact ? [1, 7, 8] : (double[])[0.4, 1.2, 4])
        {
            Learn(Rows.Select(row => (row, Above(row, step))));
        }

        units = judge.Pooled.ToDictionary(pool => pool, pool =>
            pool.Places.Select(row => Gain(Points(row, pool, 1), planned[row])).Where(gain => gain > 0).DefaultIfEmpty(1).Average()
        );
        (int Row, int From, int To)[] gaps =
            [.. Rows.SelectMany(row => known[row].Keys.Zip(known[row].Keys.Skip(1), (from, to) => (row, from, to)))];
        while (judge.IsExact && Array.FindAll(gaps, gap => gap.To > gap.From + 1) is [_, ..] open)
        {
            Learn(open.Select(gap => (gap.Row, (gap.From + gap.To) / 2)));
            gaps = [.. open.SelectMany(Halves)];
        }
    }

    /// <summary>Those that are in a pooled requirement.</summary>
    public int[] Rows { get; }

    public Pool[] Pools() =>
        Array.ConvertAll(judge.Pooled, pool =>
        {
            // A closed row adds nothing, whatever its cover.
            int[] rows = [.. pool.Places.Where(row => Points(row, pool, 1).Exists(point => point.Value != 0))];
            return new Pool(rows, Array.ConvertAll(rows, row => new Curve(Points(row, pool, units[pool]))))
            {
                Doubt = judge.IsExact ? 2 * Coarseness * rows.Sum(row => (double)planned[row]) : 0,
            };
        });

    public double[] Surpluses(StaffingPlan plan) =>
        Array.ConvertAll(judge.Pooled, pool => pool.Places.Sum(row => pool.Surplus(row, plan.Intervals[row])) / units[pool]);

    /// <summary>A row's least known cover, and the least at which the line between its points meets its own targets.</summary>
    public (int Known, int Meeting) Floor(int row)
    {
        var own = judge.OfRow[row].Where(each => !CoverJudge.IsPooled(each)).Select(each => Points(row, each, 1)).ToList();
        int least = known[row].Keys.DefaultIfEmpty(planned[row]).First(),
            floor = Math.Max(planned[row], least);
        while (floor > least && own.TrueForAll(points => Curve.At(points, floor - 1) >= 0))
        {
            floor--;
        }

        return (least, floor);
    }

    private static double Gain(List<(double, double)> points, int cover) => Curve.At(points, cover + 1) - Curve.At(points, cover);

    /// <summary>A row that nothing covers has only the point 0.</summary>
    private int Above(int row, double step) =>
        !judge.IsCovered[row] ? 0 : planned[row] + (int)Math.Ceiling(step * Math.Sqrt(judge.People(1 + planned[row])));

    private List<(double Cover, double Value)> Points(int row, Requirement requirement, double unit)
    {
        int own = Array.IndexOf(judge.OfRow[row], requirement);
        var points = known[row].Select(point => (Cover: (double)point.Key, Value: point.Value[own] / unit));
        return [.. points.Where(point => double.IsFinite(point.Value)).DefaultIfEmpty((planned[row], 0))];
    }

    private void Learn(IEnumerable<(int Row, int Cover)> wanted)
    {
        var unknown = wanted.Where(each => !known[each.Row].ContainsKey(each.Cover)).ToList();
        foreach (var tries in unknown.Chunk(judge.Model.CarriesOver ? planned.Length : MostAtOnce))
        {
            foreach (var ((row, cover), period) in tries.Zip(judge.Try(tries, planned)).Where(each => each.Second is not null))
            {
                known[row][cover] = Array.ConvertAll(judge.OfRow[row], each => each.Surplus(row, period!));
            }
        }
    }

    /// <summary>A gap is halved until its middle lies on the straight line between its ends.</summary>
    private IEnumerable<(int, int, int)> Halves((int Row, int From, int To) gap)
    {
        var (row, from, to) = gap;
        var (points, middle) = (known[row], (from + to) / 2);
        bool Bends(Requirement requirement, int own) =>
            units.TryGetValue(requirement, out double unit)
            && Math.Abs(points[middle][own] - double.Lerp(points[from][own], points[to][own], (middle - from) / (double)(to - from)))
                > Coarseness * planned[row] * unit;
        return judge.OfRow[row].Where(Bends).Any() ? [(row, from, middle), (row, middle, to)] : [];
    }
}
