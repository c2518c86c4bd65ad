using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Tells apart the rows of a forecast that have the same time.</summary>
internal static class Queues
{
    private const int TrialColumns = 50;

    /// <summary>Whether a column is named as one of queues, and these rows have several names in it, and not figures.</summary>
    public static bool HasSeveral(Table table, int column, IEnumerable<Row> rows)
    {
        if (!IsNameOfQueues(table.Names[column]))
        {
            return false;
        }

        var cells = rows.Select(row => row[column].ToString()).Distinct().ToList();
        var filled = cells.FindAll(cell => cell is not ("" or "-"));
        return cells.Count > 1 && 2 * filled.Count(cell => !TableLayout.IsValue(cell)) >= Math.Max(filled.Count, 1);
    }

    /// <summary>Gives each row the cells that set it apart from the others of its time, or that are named as its queue.</summary>
    public static List<ForecastRow> Name(Table table, ForecastColumns columns, List<ForecastRow> rows)
    {
        var chosen = columns.OfQueues;
        string Label(ForecastRow row, IEnumerable<int> cells) =>
            string.Join(", ", cells.Select(column => Accents.Composed(row.Cells[column]).ToString()));
        int Distinct(IEnumerable<int> cells) => rows.DistinctBy(row => (row.Clock, row.Time, Label(row, cells))).Count();

        // A queue may have a number, but not one such as 0.1996.
        bool IsFraction(string cell) => NumberText.Read(cell) is { } number && Math.Round(number, 2) != number;
        bool SaysQueue(int column) => IsNameOfQueues(table.Names[column]) && !table.Cells(column).Any(IsFraction);
        bool IsLabel(int column) =>
            SaysQueue(column)
            || ColumnNames.Words(table.Names[column]) is ["day" or "week" or "interval" or "period" or "slot" or "shift"]
            || table.Sample.Any(row => !row[column].IsEmpty && !TableLayout.IsValue(row[column]) && row[column][0] is not ('#' or '-'));

        bool hasTimes = rows[0].Time is not null || rows[0].Clock is not null;
        var labels = columns.Labels.Where(IsLabel).OrderByDescending(SaysQueue).Take(TrialColumns).ToList();
        int apart = hasTimes && labels.Count > 0 ? Distinct([]) : rows.Count;
        foreach (int column in labels)
        {
            int with = apart < rows.Count ? Distinct([.. chosen, column]) : apart;
            if (with > apart || HasSeveral(table, column, rows.Select(row => row.Cells)))
            {
                chosen.Add(column);
                apart = with;
            }
        }

        return chosen.Count == 0 ? rows : rows.ConvertAll(row => row with { Queue = Label(row, chosen) });
    }

    /// <summary>Leaves out a queue that is named as a total and adds up the others. Where only one of those holds, it says so.</summary>
    public static List<ForecastRow> WithoutTotals(Table table, List<ForecastRow> rows)
    {
        var queues = rows.Where(row => row.Queue is not null).GroupBy(row => row.Queue!).ToList();
        if (queues.Count < 2)
        {
            return rows;
        }

        var plain = rows.Where(row => !SaysTotal(row.Queue)).ToLookup(row => (row.Clock, row.Time));
        var sums = plain.ToDictionary(same => same.Key, same => same.Sum(row => row.Volume));
        bool AddsUp(ForecastRow row, bool isAmongThem) =>
            Math.Abs(sums.GetValueOrDefault((row.Clock, row.Time)) - ((isAmongThem ? 2 : 1) * row.Volume)) <= 0.01 * row.Volume;

        HashSet<string?> totals = [];
        string? doubtful = null;
        foreach (var queue in queues)
        {
            bool isNamed = SaysTotal(queue.Key),
                addsUp = queue.All(row => AddsUp(row, isAmongThem: !isNamed)) && queue.Any(row => row.Volume > 0);
            if (isNamed && addsUp)
            {
                totals.Add(queue.Key);
                table.Note("left-out-rows", $"Left out the rows of {Excerpt.Quote(queue.Key)}, which add up the other queues.");
            }
            else if (isNamed || (addsUp && queue.Count(row => plain[(row.Clock, row.Time)].Count() > 2) > 2))
            {
                doubtful ??= queue.Key;
            }
        }

        if (doubtful is not null)
        {
            table.Warn(
                "total-as-queue",
                $"{Excerpt.Quote(doubtful)} was staffed as a queue. If it is a total of others, leave it out with --where."
            );
        }

        return rows.FindAll(row => !totals.Contains(row.Queue));
    }

    /// <summary>
    /// The rows of each queue in order of time. Where nothing tells them apart, a time's second row is of a second queue.
    /// </summary>
    public static IEnumerable<List<ForecastRow>> Apart(List<ForecastRow> rows)
    {
        var seen = new Dictionary<(string?, long?), int>();
        int Occurrence(ForecastRow row) => seen[(row.Queue, row.Clock)] = seen.GetValueOrDefault((row.Queue, row.Clock)) + 1;
        var queues = rows.GroupBy(row => (row.Queue, row.Clock is null ? 0 : Occurrence(row)));
        return [.. queues.Select(queue => queue.OrderBy(row => row.Clock).ToList())];
    }

    private static bool IsNameOfQueues(string column) =>
        ColumnNames.Words(column)
            is [.., "queue" or "skill" or "team" or "split" or "channel" or "ward" or "site"]
                or ["queue" or "skill", "name" or "id"];

    private static bool SaysTotal(string? queue) =>
        queue is not null
        && Array.Exists(queue.Split(", "), label =>
            TableLayout.SaysTotals(label)
            || ColumnNames.Words(label) is ["all" or "overall" or "combined" or "summary"] or ["all", not ("other" or "others")]
        );
}
