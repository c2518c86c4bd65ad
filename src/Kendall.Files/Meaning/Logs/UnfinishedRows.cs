using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Rows with no end yet, such as patients who were still in hospital when the log was exported.</summary>
internal sealed class UnfinishedRows(Table table, TimeCells cells)
{
    // Nobody stays for twenty years, so an end that far ahead only stands in for none.
    private const double LongestStay = 20.0 * 365 * Stamp.Day;

    private readonly List<int> rows = [];
    private string firstPlace = "";

    private long finished;
    private double total,
        longest,
        lastMoment = double.MinValue;

    /// <summary>Whether rows wait for their durations, which need the whole log.</summary>
    public bool HasAny => rows.Count > 0;

    /// <summary>Whether the table's row has nothing, or a placeholder, for its end.</summary>
    public bool LacksEnd(in Stamp start)
    {
        var day = table.Row[cells.First];
        if (table.Row[cells.Last] is "" or "-" or "NULL" or "null" or "NaT" or "\\N")
        {
            return !table.Lacks(cells.Last) && !TableLayout.IsTotals(table.Row);
        }

        // Parsing every end twice would be slow, and placeholders are in years such as 2099, 2100, 2999 and 9999.
        bool mayStandIn = day.Contains("99", StringComparison.Ordinal) || day.Contains("2100", StringComparison.Ordinal);
        return mayStandIn
            && start is { HasDate: true, LacksYear: false }
            && (StampParser.TryParse(day, out var end) ? end.HasDate && (double)end.Clock - start.Clock > LongestStay : IsFarYear(day));
    }

    /// <summary>Takes the table's row, which will have this place among the durations.</summary>
    public void Add(int row)
    {
        firstPlace = HasAny ? firstPlace : table.Place(table.Row);
        rows.Add(row);
    }

    /// <summary>
    /// Gives each its time so far and one mean stay more. That mean is all the time spent over the number who left: the most likely one
    /// for exponential stays, where the mean of those who left would lack the long ones.
    /// </summary>
    public void Complete(long[] clocks, double[] durations)
    {
        for (int row = 0; row < clocks.Length; row++)
        {
            double duration = double.IsNaN(durations[row]) ? 0 : durations[row];
            finished += double.IsNaN(durations[row]) ? 0 : 1;
            (total, longest) = (total + duration, Math.Max(longest, duration));
            lastMoment = Math.Max(lastMoment, (clocks[row] / 1e9) + duration);
        }

        if (!HasAny)
        {
            return;
        }

        double SoFar(int row) => lastMoment - (clocks[row] / 1e9);
        if (finished < rows.Count || rows.Max(SoFar) > 2 * longest)
        {
            throw table.File.Refuse(
                $"has rows with no end in column {cells.Label(table)}, from {firstPlace} on, which are too old or too many to be still in service. Mark those who gave up with --abandoned, or skip such rows with --skip-bad-rows.",
                "end-column"
            );
        }

        double mean = (total + rows.Sum(SoFar)) / finished;
        rows.ForEach(row => durations[row] = SoFar(row) + mean);
        table.Warn(
            "unfinished-rows",
            $"Rows with no real end, {rows.Count:N0} in all from {firstPlace} on, "
                + $"were taken to be still in service. Each was given its time so far and one mean service more. "
                + $"If they gave up, mark them with --abandoned."
        );
    }

    private static bool IsFarYear(ReadOnlySpan<char> day) =>
        day is [>= '2' and <= '9', '9', '9', '9', '-' or '/', ..]
        || day.Contains("/9999", StringComparison.Ordinal)
        || (day.Contains(".9999", StringComparison.Ordinal) && day.Count('.') == 2);
}
