using Kendall.Files.Meaning.Rosters;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files;

/// <summary>The kinds of shift that people can be given.</summary>
public sealed class ShiftTable
{
    private ShiftTable(ShiftKind[] kinds, Notice[] notices) => (Kinds, Notices) = (kinds, notices);

    /// <summary>In the order of the file.</summary>
    public IReadOnlyList<ShiftKind> Kinds { get; }

    /// <summary>What was guessed, assumed and left out.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Reads a table with a row for each kind, as <c>kendall schedule --shifts</c> does.</summary>
    /// <exception cref="ReadException">The file cannot be read.</exception>
    public static ShiftTable Read(InputFile file, CancellationToken cancellationToken = default)
    {
        using var table = Table.Open(file, new(), progress: null, cancellationToken);
        table.IsSecondFile = true;
        ShiftKind[] kinds = [.. new ShiftKindReader(table).Read()];

        // The options for reading are the forecast's, and would not change how this file is read.
        return new(kinds, [.. table.Notices.Select(notice => notice with { Input = file.Input, Try = [] })]);
    }
}
