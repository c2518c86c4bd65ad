using Kendall.Scheduling.Covering;

namespace Kendall.Scheduling.Search;

/// <summary>Says why no shifts can meet the targets.</summary>
internal static class Impossible
{
    private const int MostNamed = 5;

    /// <summary>Refuses rows that nothing covers, if they miss a target themselves or if the other rows cannot make up for them.</summary>
    public static void CheckCovered(int[] stranded, Needs needs, ForecastModel forecast, Placings placings)
    {
        double[] ample = Array.ConvertAll(placings.IsCovered, isCovered => isCovered ? double.MaxValue : 0);
        var lost = needs.Pools.Where(pool => !pool.HoldsAt(ample)).SelectMany(pool => pool.Rows);
        int[] rows = [.. lost.Where(row => !placings.IsCovered[row] && forecast.Forecast[row].Volume > 0).Union(stranded).Order()];
        if (rows.Length == 0)
        {
            return;
        }

        int[] firsts = [.. rows.Where((row, at) => at == 0 || rows[at - 1] != row - 1)],
            lasts = [.. rows.Where((row, at) => at == rows.Length - 1 || rows[at + 1] != row + 1)];
        var runs = firsts.Zip(lasts, (first, last) => first == last ? (Phrase)$"{first:row}" : $"{first:row} to {last:row}");
        Phrase why = stranded.Length > 0 ? new("") : new(", and the other rows cannot make up for that");
        throw new ScheduleException(
            $"No shift can cover {rows.Length:count row} where customers come{why}: {List([.. runs], ", ")}.{Unplaced(placings)} "
                + $"Allow a shift that works then, or leave those rows out with --hours."
        );
    }

    public static ScheduleException Limited(CoverSearch[] failed, Placings placings)
    {
        Phrase Say((DayLimit Limit, int Needed) broken) =>
            $"{broken.Needed:count} of '{broken.Limit.Kind}' in the day from {broken.Limit.FirstRow:row}, "
                + $"where the most is {broken.Limit.Most:count}";

        return new(
            failed.SelectMany(search => search.BrokenLimits()).ToArray() is [_, ..] limits
                ? $"The limits on shifts are too tight. One way out is {List([.. limits.Select(Say)], "; and ")}."
                    + $"{Unplaced(placings)} Raise 'most', or add a kind of shift."
                : (Phrase)$"No shifts meet the targets from {failed[0].Part.First:row} to {failed[0].Part.End - 1:row}, however many."
        );
    }

    private static Phrase Unplaced(Placings placings) => Phrase.Join("", placings.Unplaced.Select(why => (Phrase)$" {why}"));

    private static Phrase List(Phrase[] items, string separator) =>
        Phrase.Join(separator, items.Length <= MostNamed ? items : [.. items[..MostNamed], $"{items.Length - MostNamed:count} more"]);
}
