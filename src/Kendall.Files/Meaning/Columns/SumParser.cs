using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;
using Kendall.Numerics;

namespace Kendall.Files.Meaning.Columns;

/// <summary>One term of a sum: a column times a factor, over another column.</summary>
/// <param name="Column">Null for a constant.</param>
/// <param name="Factor">With its sign.</param>
/// <param name="IsTimed">Whether the factor is a time in seconds, so that the column is a plain count.</param>
/// <param name="Divisor">The column that it is divided by.</param>
internal sealed record SumTerm(int? Column, double Factor = 1, bool IsTimed = false, int? Divisor = null)
{
    /// <summary>The column of stamps from which the time until those of <see cref="Column"/> is taken.</summary>
    public int? Since { get; init; }
}

/// <summary>
/// Reads <c>talk+hold</c>, <c>tokens*30ms</c> or <c>Total time/Handled</c>, where a column's name may hold those signs too.
/// </summary>
internal sealed class SumParser(Table table, string text, string option)
{
    private const string Signs = "+-*/";
    private const int Longest = 1000;

    private int at;

    public List<SumTerm> Parse()
    {
        // A name that is spelt otherwise, such as time-taken for time_taken, is still one column.
        bool isPlain = !text.AsSpan().ContainsAny('+', '*') && text.Trim() is [not ('-' or '/'), .., not ('-' or '/')] or [_];
        bool isSpeltOtherwise = isPlain && ColumnNames.Find(table.Names, text) is not null && !text.Any(char.IsAsciiDigit);
        if (Exact(text) is not null || !text.AsSpan().ContainsAny(Signs) || isSpeltOtherwise)
        {
            return [new(table.Column(text, option))];
        }

        if (text.Length > Longest)
        {
            throw Refuse($"is longer than {Longest} characters");
        }

        List<SumTerm> terms = [Term(sign: 1)];
        while (at < text.Length)
        {
            terms.Add(Term(sign: text[at++] == '-' ? -1 : 1));
        }

        return terms.Exists(term => term.Column is not null) ? terms : throw Refuse($"names no column");
    }

    private SumTerm Term(int sign)
    {
        List<(char Sign, string Text, int? Named)> parts = [];
        for (char joint = '*'; ; joint = text[at++])
        {
            var (operand, named) = Operand();
            parts.Add((joint, operand, named));
            if (at == text.Length || text[at] is '+' or '-')
            {
                break;
            }
        }

        // A whole number is a column's where the term has no named one.
        bool hasName = parts.Exists(part => part is { Sign: '*', Named: not null });
        var term = new SumTerm(null, sign);
        foreach (var (joint, operand, named) in parts)
        {
            int? numbered = ColumnNames.Numbered(table.Names, operand);
            if (joint == '/' && named is null && numbered is not null && hasName)
            {
                throw Refuse($"could divide by {operand} or by column {operand}. Write {operand}.0, or the column's name");
            }

            int? column = named ?? (!hasName && (joint == '/' || term.Column is null) ? numbered : null);
            term = column is null ? Scaled(term, joint, operand) : WithColumn(term, joint, column.Value);
        }

        return term.Column is not null || term is { IsTimed: true, Divisor: null }
            ? term
            : throw Refuse($"has a term that is no column and no time. {new Setting(option)} takes {table.Choices()}");
    }

    private SumTerm WithColumn(SumTerm term, char joint, int column) =>
        joint == '*' && term.Column is null ? term with { Column = column }
        : joint == '/' && term.Divisor is null ? term with { Divisor = column }
        : throw Refuse($"has a term with too many columns. A term is one column, perhaps times a number or a time, or over another column");

    private SumTerm Scaled(SumTerm term, char joint, string operand)
    {
        bool isTime = !Rational.TryParse(operand, out var value);
        if (
            (isTime && (!Quantity.TryTime(operand, out value) || joint == '/' || term.IsTimed))
            || value.ToDouble() is not (>= 1e-100 and <= 1e100)
        )
        {
            throw Refuse($"cannot {(joint == '/' ? "divide" : "multiply")} by {Excerpt.Quote(operand)}");
        }

        return term with
        {
            Factor = joint == '/' ? term.Factor / value.ToDouble() : term.Factor * value.ToDouble(),
            IsTimed = term.IsTimed || isTime,
        };
    }

    /// <summary>
    /// The longest stretch up to a sign that is a column's name, or else the shortest that is a name, a number or a time.
    /// </summary>
    private (string Text, int? Named) Operand()
    {
        int start = at;
        var ends = Enumerable.Range(start, text.Length - start + 1).Where(end => end == text.Length || Signs.Contains(text[end])).ToList();
        foreach (int end in Enumerable.Reverse(ends))
        {
            if (Exact(text[start..end]) is { } column)
            {
                at = end;
                return (text[start..end], column);
            }
        }

        foreach (int end in ends.Take(2))
        {
            string operand = text[start..end].Trim();
            bool isQuantity = operand is [not ('+' or '-'), ..] && Quantity.TryTime(operand, out _);
            int? named = isQuantity || end != ends[0] ? null : Loose(operand);
            if (isQuantity || named is not null)
            {
                at = end;
                return (operand, named);
            }
        }

        string unknown = text[start..ends[0]].Trim();
        throw unknown.Length == 0
            ? Refuse($"has a sign with nothing beside it")
            : table.File.Refuse(
                $"has no column {Excerpt.Quote(text)}, nor {Excerpt.Quote(unknown)} for a sum. "
                    + $"{new Setting(option)} takes {table.Choices()}.",
                option
            );
    }

    private int? Loose(string name) => ColumnLookup.Matches(table.Names, name).Length > 0 ? table.Column(name, option) : null;

    private int? Exact(string name) =>
        name.Trim() is { Length: > 0 } trimmed && table.Names.Contains(trimmed, StringComparer.OrdinalIgnoreCase)
            ? table.Column(trimmed, option)
            : null;

    private ReadException Refuse(Phrase problem) => new($"{new Setting(option)} {Excerpt.Quote(text)} {problem}.", option);
}
