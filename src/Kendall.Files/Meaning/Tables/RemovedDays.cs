using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>The dates in the cells for which a condition removed rows. Such a day is missing from a log, and was not quiet.</summary>
internal sealed class RemovedDays
{
    private readonly HashSet<(int Column, long Day, short DaysIfMonthFirst)> days = [];
    private readonly HashSet<int> undated = [];

    public void Add(int column, ReadOnlySpan<char> cell)
    {
        if (undated.Contains(column) || cell.IsEmpty)
        {
            return;
        }

        if (StampParser.TryParse(cell, out var stamp) && stamp.HasDate)
        {
            days.Add((column, Stamp.Floor(stamp.Clock, Stamp.Day), stamp.DaysIfMonthFirst));
        }
        else
        {
            undated.Add(column);
        }
    }

    /// <summary>The midnights, from some columns, between two moments. A date such as 03/04 must fit in only one way.</summary>
    public IEnumerable<long> Between(Func<int, bool> isColumn, long first, long last) =>
        from date in days
        where isColumn(date.Column)
        let readings = new[] { date.Day, date.Day + (date.DaysIfMonthFirst * Stamp.Day) }
        let inside = readings.Distinct().Where(day => day > first && day < last).ToList()
        where inside.Count == 1
        select inside[0];
}
