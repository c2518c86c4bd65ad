using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Meaning.Tables;

/// <summary>A test of one cell of each row, such as <c>queue=Sales</c>, <c>status&gt;=500</c> or <c>path~/api/</c>.</summary>
internal sealed class Condition
{
    // The longer ones come first, so that >= is not taken for >.
    private static readonly string[] Signs = ["!=", "<=", ">=", "==", "!~", "=", "<", ">", "~"];

    private readonly string sign;

    // The value, and then its alternatives if it has any.
    private readonly string[] texts;
    private readonly CellOrder? order;

    private Condition(Table table, string text, string option, int column, string sign, string value, bool isQuoted)
    {
        (Text, Column, this.sign) = (text, column, sign);
        texts = isQuoted || !value.Contains('|') ? [value] : [value, .. value.Split('|', StringSplitOptions.TrimEntries)];
        texts = Array.ConvertAll(texts, each => Accents.Composed(each).ToString());
        bool needsOrder = sign[0] is '<' or '>';
        order = sign[^1] == '~' ? null : CellOrder.For(table, column, value, option);
        if (needsOrder && order is null)
        {
            throw new ReadException(
                $"{new Setting(option)} {Excerpt.Quote(text)}: {sign} needs a number, a time or a stamp after it, such as 500, "
                    + $"20s or 2025-03-14 09:00."
            );
        }
    }

    /// <summary>The condition as it was typed.</summary>
    public string Text { get; }

    public int Column { get; }

    /// <summary>The cells so far that were not empty and yet could not be put in order with the value. None of them held.</summary>
    public long Incomparable { get; private set; }

    /// <summary>Reads a condition on a column of the table. Refusals belong to the option, which is named without its dashes.</summary>
    public static Condition Parse(Table table, string text, string option)
    {
        var splits = (
            from at in Enumerable.Range(1, Math.Max(text.Length - 1, 0))
            let sign = Array.Find(Signs, sign => text.AsSpan(at).StartsWith(sign))
            where sign is not null
            select (Name: text[..at], Sign: sign, Value: text[(at + sign.Length)..].Trim())
        ).ToList();
        if (splits.Count == 0)
        {
            Phrase quoting = $" Put it in quotes, so that the shell leaves < and > alone.";
            throw new ReadException(
                $"{new Setting(option)} {Excerpt.Quote(text)} is not a condition. Write a column, then =, !=, <, >, <=, >= or ~, "
                    + $"then a value, such as {Excerpt.Quote(Example(table, text))}.{quoting:shell}"
            );
        }

        // A column's name may hold a sign too, as "Wait > 20s" does.
        int exact = splits.FindLastIndex(split => table.Names.Contains(split.Name.Trim(), StringComparer.OrdinalIgnoreCase));
        var (name, chosen, value) = splits[Math.Max(exact, 0)];
        if (chosen == "=" && value is ['<' or '>' or '~', ..])
        {
            throw new ReadException(
                $"{new Setting(option)} {Excerpt.Quote(text)}: there is no sign ={value[0]}. Use =, !=, <, >, <=, >= or ~, "
                    + $"or put the value in quotes."
            );
        }

        bool isQuoted = value is ['"', .., '"'] or ['\'', .., '\''];
        return new(table, text, option, table.Column(name, option), chosen, isQuoted ? value[1..^1] : value, isQuoted);
    }

    /// <summary>
    /// Reads conditions with " and " between them. It parts two only where each side has a sign and no quote is open, so that it may
    /// stand in a name or a value too.
    /// </summary>
    public static Condition[] ParseJoined(Table table, string text, string option)
    {
        static int Sign(string part) => part.AsSpan().IndexOfAny("=<>~");
        static bool IsWhole(string part) =>
            Sign(part) >= 0 && (part[Sign(part)..].TrimStart('=', '<', '>', '~', ' ') is not [('"' or '\'') and var quote, .. var rest]
                || rest.TrimEnd().EndsWith(quote));

        List<string> parts = [];
        foreach (string part in text.Split(" and "))
        {
            if (parts.Count > 0 && (Sign(part) < 0 || !IsWhole(parts[^1])))
            {
                parts[^1] += $" and {part}";
            }
            else
            {
                parts.Add(part);
            }
        }

        return [.. parts.Select(part => Parse(table, part, option))];
    }

    /// <summary>The condition that a cell is this text, as an option would take it.</summary>
    public static string Equal(Table table, int column, string text) =>
        $"{table.OwnName(column)}={(text.Contains('|') || text is ['<' or '>' or '~' or '=' or '"' or '\'', ..] ? $"\"{text}\"" : text)}";

    /// <summary>Text is compared in any letter case. Numbers, times and stamps are compared by their values.</summary>
    public bool Holds(Row row)
    {
        var cell = row[Column];
        if (sign[0] is not ('<' or '>'))
        {
            bool fits = FitsText(Accents.Composed(cell)) || (order is { TellsEquals: true } && order.Compare(cell) == 0);
            return fits == (sign[0] != '!');
        }

        if (order!.Compare(cell) is not int side)
        {
            Incomparable += cell is "" or "-" ? 0 : 1;
            return false;
        }

        return side == 0 ? sign.Length == 2 : (side < 0) == (sign[0] == '<');
    }

    /// <summary>A condition on the column that was named alone, if it was one. Of true and false, true is the one that is meant.</summary>
    private static string Example(Table table, string name) =>
        ColumnLookup.Matches(table.Names, name.Trim()) is [var column]
        && table.Cells(column).OrderBy(cell => cell.ToLowerInvariant() is "false" or "no" or "n" or "0").FirstOrDefault() is { } value
            ? Equal(table, column, value)
            : "queue=Sales";

    private bool FitsText(ReadOnlySpan<char> cell)
    {
        foreach (string text in texts)
        {
            bool isPart = sign[^1] == '~' && (text.Length > 0 || texts.Length == 1);
            if (isPart ? cell.Contains(text, StringComparison.OrdinalIgnoreCase) : cell.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
