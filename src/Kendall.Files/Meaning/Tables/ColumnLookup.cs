using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Finds the column that an option names, or says which it could have named.</summary>
internal static class ColumnLookup
{
    private const int MostListed = 40,
        MostWordsInName = 4,
        LongestName = 60;

    public static int Column(Table table, string given, string option)
    {
        var names = table.Names;
        string typed = given.Trim();
        int[] found = Matches(names, typed);
        if (found.Length > 1 && names[found[0]] == typed)
        {
            table.Warn(
                "assumed-column",
                $"{found.Length} columns are named {Excerpt.Quote(typed)}. {new Setting(option)} took the first, "
                    + $"and takes a number for another."
            );
            return found[0];
        }

        if (found.Length == 0 && HoldsKey(table, typed) is { } holder)
        {
            throw table.File.Refuse(
                $"has {Excerpt.Quote($"{typed}=")} only inside the text of column {table.Label(holder)}. Give --pattern with a named group for it, such as '{Excerpt.Printable(typed)}=(?<value>[\\d.]+)', and one for the stamp.",
                option
            );
        }

        string suggestion = Excerpt.Printable(Spelling.Suggest(typed, names.Where(name => name.Length is > 0 and <= LongestName)));
        return found switch
        {
            [var only] => only,
            [] => throw new ReadException(
                $"{table.File.Name} has no column {Excerpt.Quote(given)}.{suggestion} {new Setting(option)} takes {Choices(names)}.", option
            )
            {
                UnknownColumn = typed,
            },
            _ => throw table.Refuse(
                $"has several columns that {Excerpt.Quote(given)} could mean: {Excerpt.List(found.Select(column => names[column]))}. "
                    + $"Give {new Setting(option)} one of them as it is written."
            ),
        };
    }

    /// <summary>The columns that fit a name or a number best.</summary>
    public static int[] Matches(IReadOnlyList<string> names, string typed)
    {
        string letters = ColumnNames.Letters(typed);
        Func<int, bool>[] byCloseness =
        [
            column => typed.Length > 0 && names[column] == typed,
            column => typed.Length > 0 && names[column].Equals(typed, StringComparison.OrdinalIgnoreCase),
            column => letters.Length > 0 && ColumnNames.Letters(names[column]) == letters,
            column => column == ColumnNames.Numbered(names, typed),
            // A nested key may be named by its end, as job for metric.job, and any column without its unit.
            column => names[column].EndsWith($".{typed}", StringComparison.OrdinalIgnoreCase),
            column =>
                ColumnNames.Words(names[column]) is [_, .., var unit] words
                && TimeUnit.Named(unit) is not null
                && string.Concat(words[..^1]) == letters,
        ];
        return byCloseness.Select(fits => Enumerable.Range(0, names.Count).Where(fits).ToArray()).FirstOrDefault(found => found.Length > 0)
            ?? [];
    }

    public static Phrase Choices(IReadOnlyList<string> names)
    {
        var named = names.Where(name => name.Length > 0).ToList();
        if (names is [var whole] && (whole.Length > LongestName || whole.Count(' ') >= MostWordsInName))
        {
            return $"only the number 1, since its lines were not split into columns. --pattern splits any line";
        }

        if (named.Count == 0)
        {
            return $"a number from 1 to {names.Count}, since the file has no header";
        }

        string list =
            string.Join(", ", named.Take(MostListed).Select(name => Excerpt.Quote(name))) + (named.Count > MostListed ? ", ..." : "");
        return named.Count < names.Count
            ? (Phrase)$"a column's number from 1 to {names.Count}, or its name: {list}"
            : $"a column's number or name: {list}";
    }

    private static int? HoldsKey(Table table, string key) =>
        table.Columns.FirstOrNull(column => table.Sample.Take(10).Any(row => row[column].Contains($" {key}=", StringComparison.Ordinal)));
}
