using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Tells the class of each row of a log: the first that it fits, or else that of its value in the column of classes.</summary>
internal sealed class RowClasses
{
    private const string Blank = "(blank)";
    private const int MostClasses = 64;

    private readonly Table table;
    private readonly int? column;
    private readonly Condition[][] conditions;
    private readonly List<string> names;
    private readonly long[] counts = new long[MostClasses];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> byValue;

    private RowClasses(Table table, LogSettings settings)
    {
        (this.table, column) = (table, settings.ClassColumn is { } name ? table.Column(name, "class-column") : null);
        names = [.. settings.Classes.Select(own => own.Name)];
        conditions =
        [
            .. settings.Classes.Select(own => own.Where.SelectMany(text => Condition.ParseJoined(table, text, "class")).ToArray()),
        ];
        if (names.Count > MostClasses)
        {
            throw new ReadException($"--class: There are {names.Count:N0} classes, and the limit is {MostClasses}.", "class");
        }

        if (column is null && Array.FindIndex(conditions, own => own.Length == 0) is >= 0 and var open && open < names.Count - 1)
        {
            throw new ReadException(
                $"--class {Excerpt.Quote(names[open])} would take every row that is left. Give it a where, or give --class-column.",
                "class"
            );
        }

        var plain = names.Index().Where(own => conditions[own.Index].Length == 0);
        byValue = plain
            .DistinctBy(own => Composed(own.Item), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(own => Composed(own.Item), own => own.Index, StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The classes that were given, and then those that the column has shown so far.</summary>
    public IReadOnlyList<string> Names => names;

    public static RowClasses? For(Table table, LogSettings settings) =>
        settings is { ClassColumn: null, Classes.Count: 0 } ? null : new(table, settings);

    /// <summary>The rank of the table's row; null if the row is rejected.</summary>
    public byte? Rank()
    {
        var row = table.Row;
        var value = column is not int named ? default : row[named].IsEmpty ? Blank : Accents.Composed(row[named]);
        int ofValue = column is not null && byValue.TryGetValue(value, out int known) ? known : -1,
            rank = 0;
        while (rank < conditions.Length && !(column is not null && conditions[rank].Length == 0 ? rank == ofValue : Fits(rank, row)))
        {
            rank++;
        }

        if (rank == conditions.Length && column is null)
        {
            int tested = conditions[0][0].Column;
            table.Reject(tested, $"{Excerpt.Quote(row[tested])} fits no class. Add a last class without a where, which takes the rest");
            return null;
        }

        rank = rank < conditions.Length ? rank : ofValue >= 0 ? ofValue : Add(value);
        counts[rank]++;
        return (byte)rank;
    }

    /// <summary>Warns of a class that no row has, once all have been read.</summary>
    public void Say()
    {
        foreach (var (rank, name) in names.Index().Where(own => counts[own.Index] == 0))
        {
            int tested = conditions[rank].FirstOrDefault()?.Column ?? column ?? -1;
            Phrase seen = tested < 0 ? (Phrase)$"" : $" Column {table.Label(tested)} holds {Excerpt.List(table.Cells(tested).Distinct())}.";
            table.Warn("empty-class", $"No row is of the class {Excerpt.Quote(name)}.{seen}", "class");
        }
    }

    private static string Composed(string name) => Accents.Composed(name).ToString();

    private bool Fits(int rank, Row row)
    {
        foreach (var condition in conditions[rank])
        {
            if (!condition.Holds(row))
            {
                return false;
            }
        }

        return true;
    }

    private int Add(ReadOnlySpan<char> value)
    {
        // A class with a where may be called as a value is.
        string name = value.ToString();
        int rank = names.FindIndex(own => Composed(own) == name) is >= 0 and var given ? given : names.Count;
        if (rank == MostClasses)
        {
            throw table.Refuse(
                $"has more than {MostClasses} values in column {table.Label(column!.Value)}, which is the limit for classes."
            );
        }

        names.AddRange(rank == names.Count ? [name] : []);
        return byValue[value] = rank;
    }
}
