using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Json;

/// <summary>The texts in the objects around a nested record, such as a metric's name, as further columns of the record.</summary>
internal sealed class JsonLabels(ColumnKeys columns, bool areMeasured)
{
    private const int LongestMember = 100_000;

    private readonly JsonRecord record = new(new(new())) { TakesOnlyStrings = true };
    private readonly Row cells = new();
    private readonly List<(string Name, string Value)> labels = [];
    private readonly Stack<int> outerCounts = new();
    private Series? series;
    private int?[] places = [];

    /// <summary>Takes the labels of an object. They are named after its own key, so that none passes for a key of the records.</summary>
    public void Enter(string? key, ReadOnlySpan<char> json, IEnumerable<(string Key, Range Value)> members)
    {
        outerCounts.Push(labels.Count);
        series = null;
        foreach (var member in members)
        {
            var value = json[member.Value];
            cells.Start(0);
            if (value.Length > LongestMember || IsPaging(member.Key) || !record.TryAdd($"{{\"\":{value}}}", cells, isWhole: true))
            {
                continue;
            }

            for (int column = 0; column < cells.Width; column++)
            {
                // A second stamp would only hide the records' own.
                if (!cells[column].IsEmpty && !(StampParser.TryParse(cells[column], out var stamp) && stamp.HasTime))
                {
                    labels.Add(($"{key ?? "top"}.{member.Key}{record.Keys.Names[column]}", cells[column].ToString()));
                }
            }
        }
    }

    public void Leave()
    {
        int count = outerCounts.Pop();
        labels.RemoveRange(count, labels.Count - count);
        series = null;
    }

    public void AddTo(Row row)
    {
        if (row.Fault is not null || labels.Count == 0 || row.IsBlank)
        {
            return;
        }

        if (series is null)
        {
            series = new([.. labels], areMeasured);
            places = [.. labels.Select(label => columns.FindOrAdd(label.Name))];
        }

        row.Series = series;
        for (int index = 0; index < places.Length; index++)
        {
            if (places[index] is int column)
            {
                row.Set(column, labels[index].Value);
            }
        }
    }

    // These differ from page to page of one series.
    private static bool IsPaging(string key) =>
        ColumnNames.Has(key, "token", "cursor", "next", "previous", "links", "scroll", "status");
}
