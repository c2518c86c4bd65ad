using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>A count or a length of time for each row: that of one column, or a sum over several.</summary>
internal sealed class ColumnSum
{
    private readonly Table table;
    private readonly Part[] parts;
    private readonly Phrase wanted;

    // A short cut for the usual case in a long log.
    private readonly DurationColumn? onlyLengths;

    private ColumnSum(Table table, string? text, Part[] parts, Phrase wanted)
    {
        (this.table, this.parts, this.wanted) = (table, parts, wanted);
        Single = parts is [{ Term: { Factor: 1, IsTimed: false, Divisor: null, Since: null, Column: { } only } }] ? only : null;
        onlyLengths = Single is null ? null : parts[0].Lengths;
        var counted = parts.Where(part => part is { Numbers: not null, Gap: null }).Select(part => part.Term.Column!.Value);
        Period = counted.SelectMany(table.Cells).Select(cell => RateCell.Split(cell)?.Period).FirstOrDefault(period => period is not null);
        Name = Single is { } column ? table.Name(column) : text!;
        Words = Single is { } own ? $"column {table.Label(own)}" : Excerpt.Quote(text);
    }

    /// <summary>The column, if it is taken as it stands.</summary>
    public int? Single { get; }

    /// <summary>The seconds that its numbers are for, where cells such as <c>190 req/s</c> say so.</summary>
    public double? Period { get; }

    /// <summary>As an option would take it.</summary>
    public string Name { get; }

    /// <summary>As a sentence has it.</summary>
    public string Words { get; }

    public IEnumerable<int> Columns => parts.SelectMany(part => new[] { part.Term.Column, part.Term.Divisor }).OfType<int>();

    public IEnumerable<int> Subtracted => parts.Where(part => part.Term.Factor < 0).Select(part => part.Term.Column).OfType<int>();

    /// <summary>How the first column writes its numbers.</summary>
    public NumberColumn Numbers => parts.Select(part => part.Numbers ?? part.Lengths?.Numbers).First(numbers => numbers is not null)!;

    /// <summary>The columns whose plain numbers are taken as seconds only because nothing says otherwise.</summary>
    public List<int> LackingUnits =>
        [.. parts.Where(part => part.Lengths?.LacksUnit == true).Select(part => part.Lengths!.Index).Distinct()];

    public IEnumerable<DurationColumn> Lengths => parts.Select(part => part.Lengths).OfType<DurationColumn>();

    /// <summary>The first term that is a difference of stamps.</summary>
    public StampGap? Gap => parts.Select(part => part.Gap).FirstOrDefault(gap => gap is not null);

    /// <summary>Whether a unit for plain numbers has any effect.</summary>
    public bool TakesUnit => Array.Exists(parts, part => part.Lengths is not null);

    public static ColumnSum OfCounts(Table table, string text, string option)
    {
        var terms = new SumParser(table, text, option).Parse();
        return terms.Exists(term => term.IsTimed)
            ? throw new ReadException($"{new Setting(option)} {Excerpt.Quote(text)} holds a time, but must give a count.")
            : new(table, text, [.. terms.Select(term => new Part(table, term, null))], $"a number of 0 or more");
    }

    public static ColumnSum OfCounts(Table table, int column) =>
        new(table, null, [new(table, new(column), null)], $"a number of 0 or more");

    /// <summary>Lengths of time, whose plain numbers are in the given unit. In a sum, a unit in a column's own name comes first.</summary>
    public static ColumnSum OfLengths(Table table, string text, string option, TimeUnit? unit, Phrase wanted)
    {
        var terms = new SumParser(table, text, option).Parse();
        bool namesComeFirst = terms.Count > 1 || option == "wait-column";

        // Letters bear each other out where they are the parts of a clock, as in h+m+s.
        string letters = string.Join('+', terms.Select(term => term.Column is { } column ? ColumnNames.Letters(table.Names[column]) : ""));
        Func<string, TimeUnit?> unitOf = letters is "m+s" or "h+m" or "h+m+s" or "d+h+m" or "d+h+m+s" ? TimeUnit.HintedBy : TimeUnit.InName;
        DurationColumn? Lengths(SumTerm term) =>
            term is { IsTimed: false, Since: null, Column: { } column }
                ? new(table, column, namesComeFirst ? unitOf(table.Names[column]) ?? unit : unit)
                : null;
        return new(table, text, [.. StampGap.Pair(table, terms).Select(term => new Part(table, term, Lengths(term)))], wanted);
    }

    public static ColumnSum OfLengths(Table table, int column, TimeUnit? unit, Phrase wanted) =>
        new(table, null, [new(table, new(column), new(table, column, unit))], wanted);

    /// <summary>Whether the row has nothing in any of the columns that are added.</summary>
    public bool IsBlank(Row row)
    {
        foreach (var part in parts)
        {
            if (part.Term.Column is { } column && row[column] is not ("" or "-"))
            {
                return false;
            }
        }

        return true;
    }

    public bool TryRead(Row row, out double value) =>
        onlyLengths is null ? Fault(row, out value) is null : onlyLengths.TryRead(row, out value);

    public double? Read(Row row) => row.Fault is null && TryRead(row, out double value) ? value : null;

    /// <summary>Reads a count of servers from the table's row, or rejects the row.</summary>
    public bool TryReadServers(bool blankIsZero, out double count)
    {
        if (TryRead(table.Row, out count) || (blankIsZero && IsBlank(table.Row)))
        {
            return true;
        }

        string found = IsBlank(table.Row) ? "the cell is empty" : $"{Excerpt.Quote(table.Row[Columns.First()])} is no count of servers";
        return table.Reject(Columns.First(), $"{found}. Give a number, 0 or more");
    }

    /// <summary>The values of the first rows, where they can be read.</summary>
    public List<double> Sample() => [.. table.Sample.Select(Read).OfType<double>()];

    /// <summary>Rejects the table's row for the cell that is at fault, or for the first if the value is not as it should be.</summary>
    public bool Reject()
    {
        var (column, problem) = Fault(table.Row, out _) ?? (Columns.First(), null);
        return problem is null ? table.Reject(column, table.Row[column], wanted) : table.Reject(column, problem);
    }

    /// <summary>The column at fault, and what is wrong if it is not that its cell cannot be read.</summary>
    private (int Column, string? Problem)? Fault(Row row, out double sum)
    {
        sum = 0;
        foreach (var part in parts)
        {
            double value = 1;
            if (part.Term.Column is { } column)
            {
                // A blank beside other terms is 0, as the hold time of a call that was never held.
                if (parts.Length > 1 && row[column] is "" or "-" && !table.Lacks(column) && !IsBlank(row))
                {
                    continue;
                }

                if (part.Gap is { } gap)
                {
                    if (gap.Fault(row, out value) is { } unread)
                    {
                        return (unread, null);
                    }
                }
                else if (!(part.Lengths?.TryRead(row, out value) ?? TryReadCount(part.Numbers!, row[column], out value)))
                {
                    return (column, null);
                }
            }

            if (part.Term.Divisor is { } divisor)
            {
                if (!part.Divisors!.TryRead(row[divisor], out double count) || count <= 0)
                {
                    return (divisor, $"{Words} would divide by {Excerpt.Quote(row[divisor])}. Give a number above 0");
                }

                value /= count;
            }

            sum += part.Term.Factor * value;
        }

        // Terms that cancel may leave a rounding error below 0.
        sum = sum is <= 0 and > -1e-9 ? 0 : sum;
        return sum is >= 0 and <= 1e18
            ? null
            : (Columns.First(), Single is null ? $"{Words} comes to {(sum < 0 ? "less than 0" : "more than 1e18")}. Mend it" : null);
    }

    private bool TryReadCount(NumberColumn numbers, ReadOnlySpan<char> cell, out double value)
    {
        bool isPlain = numbers.TryRead(cell, out value);
        if (isPlain || RateCell.Split(cell) is not { } formatted)
        {
            return isPlain && value >= 0;
        }

        bool isRead = (formatted.Period is null || Period is not null) && numbers.TryRead(cell[..formatted.Digits], out value);
        value *= formatted.Scale * ((Period / formatted.Period) ?? 1);
        return isRead;
    }

    private sealed class Part(Table table, SumTerm term, DurationColumn? lengths)
    {
        public SumTerm Term => term;

        public DurationColumn? Lengths { get; } = lengths;

        public NumberColumn? Numbers { get; } = lengths is null && term.Column is { } column ? new(table, column) : null;

        public StampGap? Gap { get; } = term is { Since: { } start, Column: { } end } ? new(table, start, end) : null;

        public NumberColumn? Divisors { get; } = term.Divisor is { } divisor ? new(table, divisor) : null;
    }
}
