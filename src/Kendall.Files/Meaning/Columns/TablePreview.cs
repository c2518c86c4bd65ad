using Kendall.Files.Meaning.Tables;

namespace Kendall.Files;

/// <summary>A file's columns and first rows, before any of them is given a meaning.</summary>
public sealed class TablePreview
{
    private TablePreview(Table table)
    {
        (Form, Names, Rows, TimeColumns) = (
            table.Form,
            [.. table.Names],
            table.Sample.Select(row => row.Cells().ToArray()),
            [.. Meaning.Tables.TimeColumns.Find(table).Select(cells => cells.Name(table))]
        );
        LikelyForLog = new LikelyColumns(table, TimeColumns).Settings();
    }

    /// <summary>The form of the file in words, such as "JSON Lines".</summary>
    public string Form { get; }

    /// <summary>The name of each column, which is empty where it has none.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The cells of up to a thousand rows. A row may end before the last column.</summary>
    public IEnumerable<IReadOnlyList<string>> Rows { get; }

    /// <summary>The likely values for <see cref="TableSettings.TimeColumn"/>.</summary>
    public IReadOnlyList<string> TimeColumns { get; }

    /// <summary>How it might be read as a log: its source, or its columns. These are guesses for a user to confirm.</summary>
    public IReadOnlyList<Setting> LikelyForLog { get; }

    /// <summary>Reads the start of any table or log.</summary>
    /// <exception cref="ReadException">The file cannot be read so.</exception>
    public static TablePreview Read(InputFile file, TableSettings? settings = null, CancellationToken cancellationToken = default)
    {
        using var table = Table.Open(file, settings ?? new(), progress: null, cancellationToken);
        return new(table);
    }
}
