using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>
/// The days of the rows that one condition removed. If it is about the date, or never parts the rows of a day, then a day that it
/// empties is missing from the log, and was not quiet. A day without calls for one queue among others was quiet.
/// </summary>
internal sealed class RemovedDays(TimeCells cells, StampFormat format, bool isOfDates)
{
    private readonly Dictionary<(long Day, short DaysIfMonthFirst), bool> isKept = [];
    private bool partsDays;

    public void Add(Row row, bool keeps)
    {
        if ((isOfDates ? !keeps : !partsDays) && format.TryRead(cells.Text(row), out var stamp) && stamp.HasDate)
        {
            var day = (Stamp.Floor(stamp.Clock, Stamp.Day), stamp.DaysIfMonthFirst);
            partsDays |= !isKept.TryAdd(day, keeps) && isKept[day] != keeps;
        }
    }

    /// <summary>Their midnights between two moments. A date such as 03/04 must fit in only one way.</summary>
    public IEnumerable<long> Between(long first, long last) =>
        from date in isKept.Keys
        where !partsDays && !isKept[date]
        let readings = new[] { date.Day, date.Day + (date.DaysIfMonthFirst * Stamp.Day) }
        let inside = readings.Distinct().Where(day => day > first && day < last).ToList()
        where inside.Count == 1
        select inside[0];
}
