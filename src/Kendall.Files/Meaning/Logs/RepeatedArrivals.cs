using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>
/// Signs that a log has several rows for one arrival. A load tester writes one for each measure of a request, a server one as it starts
/// and one as it ends, and a telephone exchange one for each leg of a call.
/// </summary>
internal sealed class RepeatedArrivals(Table table, List<Row> rows)
{
    private const string Doubt = "Each row was taken for one arrival, but";
    private const int FewestIdentifiers = 30;
    private const int MostLegs = 8;

    public void Check(IEnumerable<int> columns, ColumnSum? durations)
    {
        if (table.Filter?.UniqueColumn is { } unique)
        {
            CheckLostWork(unique, durations);
            return;
        }

        foreach (int column in columns)
        {
            var values = Enumerable
                .Range(0, rows.Count)
                .Where(row => rows[row][column] is not ("" or "-"))
                .GroupBy(row => rows[row][column].ToString(), (value, places) => new Value(value, [.. places]))
                .OrderByDescending(value => value.Count)
                .ToList();
            if (KindToKeep(table.Names[column], values) is { } kind)
            {
                table.Warn(
                    "repeated-rows",
                    $"{Doubt} column {table.Label(column)} suggests several rows for each. "
                        + $"If so, keep one kind, as with --where {Excerpt.Quote($"{table.Name(column)}={kind}")}.",
                    new Setting("where", $"{table.Name(column)}={kind}")
                );
                return;
            }

            if (IdentifiesArrivals(table.Names[column], values))
            {
                table.Warn(
                    "repeated-rows",
                    $"{Doubt} values repeat in column {table.Label(column)}. "
                        + $"To count each once, give --unique {Excerpt.Quote(table.Name(column))}.",
                    new Setting("unique", table.Name(column))
                );
                return;
            }
        }
    }

    /// <summary>One value of a column that names measures or steps, by its own name or by its values.</summary>
    private static string? KindToKeep(string name, List<Value> values)
    {
        if (values is not [var most, { Count: >= 3 } next, ..])
        {
            return null;
        }

        var words = ColumnNames.Words(name);
        bool namesMeasures = words is ["metric" or "measurement" or "measure" or "variable"] or ["metric", "name"],
            namesSteps = words is ["event" or "phase" or "stage" or "activity" or "lifecycle", ..] && !ColumnNames.SaysIdentifier(name);
        if (namesMeasures || (namesSteps && next.Count >= (0.98 * most.Count) - 1))
        {
            return most.Text;
        }

        Value? Saying(params string[] steps) =>
            values.Take(MostLegs).FirstOrDefault(value => ColumnNames.Words(value.Text).Intersect(steps).Any());

        var opening = Saying("started", "start", "starting", "begin", "received", "incoming", "request", "bind", "parse");
        var closing = Saying("completed", "complete", "finished", "finish", "end", "ended", "done", "response", "execute");
        if (opening is null || closing is not { Count: >= 3 } || opening == closing)
        {
            return null;
        }

        return Math.Abs(opening.Count - closing.Count) <= 0.1 * closing.Count ? closing.Text : null;
    }

    /// <summary>Under a name that does not tell, nearly every value must stand in a few rows that lie close together.</summary>
    private bool IdentifiesArrivals(string name, List<Value> values)
    {
        int filled = values.Sum(value => value.Count);
        if (
            string.Concat(ColumnNames.Words(name)) is [.. var owner, 'i', 'd']
            && owner is "call" or "unique" or "linked" or "request" or "contact" or "interaction" or "conversation" or "trace" or "uc"
        )
        {
            return values.Count < 0.95 * filled && values.Count > 0.05 * filled;
        }

        bool IsOneArrival(Value value) => value.Count is >= 2 and <= MostLegs && value.Rows[^1] - value.Rows[0] < rows.Count / 4;
        return (name.Length == 0 || ColumnNames.SaysIdentifier(name))
            && values.Count >= FewestIdentifiers
            && values.Count(IsOneArrival) >= 0.9 * values.Count;
    }

    /// <summary>A copy of a row takes nothing with it, but a later leg of a call takes its talk time.</summary>
    private void CheckLostWork(int unique, ColumnSum? durations)
    {
        if (durations is null)
        {
            return;
        }

        double Duration(Row row) => durations.TryRead(row, out double seconds) ? seconds : 0;
        var kept = rows.DistinctBy(row => row[unique].ToString()).ToDictionary(row => row[unique].ToString(), Duration);
        bool IsLaterLeg(Row row) => kept.TryGetValue(row[unique].ToString(), out double first) && first != Duration(row);
        double lost = table.Filter!.FirstRepeats.Where(IsLaterLeg).Sum(Duration),
            share = lost / (lost + kept.Values.Sum());
        if (share > 0.05)
        {
            table.Warn(
                "lost-work",
                $"--unique removed rows that hold about {100 * share:0}% of {durations.Words}. "
                    + $"It keeps each value's first row, so choose the rows of the service itself with --where.",
                "unique"
            );
        }
    }

    private sealed record Value(string Text, List<int> Rows)
    {
        public int Count => Rows.Count;
    }
}
