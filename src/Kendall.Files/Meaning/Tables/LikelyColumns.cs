using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>What the names and first cells of a log's columns suggest. It is an offer to confirm, and is never applied.</summary>
internal sealed class LikelyColumns(Table table, IReadOnlyList<string> timeColumns)
{
    private const int MostOutcomes = 12;

    // Each with a name of its own, by which an option can find it.
    private readonly (string Name, string[] Cells)[] columns =
    [
        .. table.Names.Select((name, place) => (name, table.Cells(place).Distinct().ToArray()))
            .Where(column => column.name != "" && table.Names.Count(name => name == column.name) == 1),
    ];

    public Setting[] Settings()
    {
        if (table.Source is { IsForecast: false } source)
        {
            return [new("source", source.Name)];
        }

        string[] lengths =
        [
            .. columns.Where(column => column.Cells.Length > 0 && column.Cells.Count(IsLength) >= 0.8 * column.Cells.Length)
                .Select(column => column.Name)
                .Where(name => !ColumnNames.SaysIdentifier(name) && (ColumnNames.SaysLength(name) || !timeColumns.Contains(name))),
        ];
        string? time = timeColumns.FirstOrDefault(name => !SaysEnd(name)) ?? timeColumns.ElementAtOrDefault(0),
            duration = Duration([.. lengths.Where(name => !SaysWait(name))]);
        Setting[] all =
        [
            new("time-column", time),
            new("duration-column", duration),
            new("end-column", duration is null ? timeColumns.FirstOrDefault(name => name != time && SaysEnd(name)) : null),
            new("wait-column", Array.Find(lengths, SaysWait)),
            new("abandoned", columns.Select(column => GaveUp(column.Name, column.Cells)).FirstOrDefault(found => found is not null)),
        ];
        return Array.FindAll(all, setting => setting.Value is not null);
    }

    private static bool IsLength(string cell) => Quantity.TryTime(cell, out _);

    private static bool SaysEnd(string name) =>
        ColumnNames.SaysEnd(name) || ColumnNames.Has(name, "discharge", "discharged", "departure", "departed");

    private static bool SaysWait(string name) =>
        ColumnNames.Has(name, "wait", "waiting", "waited")
        || (ColumnNames.Has(name, "queue", "queued") && ColumnNames.Has(name, "time", "duration", "s", "sec", "seconds", "ms"));

    // Beside talk and wrap-up, a call's "duration" usually holds its wait too.
    private static string? Duration(string[] names)
    {
        string[] parts = Array.FindAll(names, name => ColumnNames.Has(name, "talk", "hold", "wrap", "wrapup", "acw", "billsec"));
        return Array.Find(names, name => ColumnNames.Has(name, "aht", "handle", "handling"))
            ?? (parts is [] ? null : string.Join(" + ", parts))
            ?? Array.Find(names, ColumnNames.SaysServiceTime)
            ?? Array.Find(names, name => ColumnNames.Has(name, "latency", "elapsed", "taken", "took"));
    }

    private static string? GaveUp(string name, string[] values)
    {
        static bool Says(string text) =>
            ColumnNames.Letters(text) is var letters
            && (letters.StartsWith("abandon", StringComparison.Ordinal) || letters is "hungup" or "gaveup" or "missed" or "lwbs");
        static bool IsYes(string text) => ColumnNames.Letters(text) is "yes" or "y" or "true" or "1";
        string[] marks = Array.FindAll(values, Says(name) ? IsYes : Says);
        return marks is [] || values.Length > MostOutcomes ? null : $"{name}={string.Join('|', marks)}";
    }
}
