using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>
/// The options of one request as they were typed, on the command line or in the API. Each reader gives null for an absent option.
/// </summary>
/// <param name="values">By option name. A flag that is set holds "true".</param>
/// <param name="files">By option name.</param>
internal sealed class Arguments(Dictionary<string, string[]> values, Dictionary<string, InputFile> files)
{
    /// <summary>Every file that was given, one by one.</summary>
    public IEnumerable<InputFile> Files => files.Values.SelectMany(file => file.Parts);

    private Dictionary<string, string[]> Values => values;

    public bool Has(OptionSpec option) => values.ContainsKey(option.Name) || files.ContainsKey(option.Name);

    public Arguments With(OptionSpec option, string value) => new(new(values) { [option.Name] = [value] }, files);

    public Arguments Only(OptionSpec[] kept) =>
        new(values.IntersectBy(kept.Select(one => one.Name), pair => pair.Key).ToDictionary(), files);

    public Arguments Without(OptionSpec[] dropped) =>
        new(values.ExceptBy(dropped.Select(option => option.Name), pair => pair.Key).ToDictionary(), files);

    /// <summary>These options, and those of the others that they lack.</summary>
    public Arguments Over(Arguments others) => new(values.UnionBy(others.Values, pair => pair.Key).ToDictionary(), files);

    public InputFile? File(OptionSpec option) => files.GetValueOrDefault(option.Name);

    public string[] All(OptionSpec option) => values.GetValueOrDefault(option.Name, []);

    public string? Text(OptionSpec option) => All(option) is [var text] ? text : null;

    public bool Flag(OptionSpec option) => Text(option) == "true";

    public string? Choice(OptionSpec option) =>
        Text(option) is not string text
            ? null
            : Array.Find(option.Choices, choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw option.Refuse(
                    $"Use {Spelling.AnyOf(option.Choices)}, not {Excerpt.Quote(text)}."
                        + $"{(object?)option.Instead(text.Trim()) ?? Spelling.Suggest(text, option.Choices)}"
                );

    public int? Whole(OptionSpec option) =>
        Fraction(option) is not Rational number ? null
        : number <= int.MaxValue ? (int)number.Numerator
        : throw option.Refuse($"{Excerpt.Quote(Text(option))} is too large. The most that any option takes is 2,147,483,647.");

    /// <summary>The nearest double to <see cref="Fraction(OptionSpec)"/>.</summary>
    public double? Number(OptionSpec option) => Fraction(option)?.ToDouble();

    /// <summary>A time, or infinity for the word "all".</summary>
    public double? TimeOrAll(OptionSpec option) =>
        "all".Equals(Text(option)?.Trim(), StringComparison.OrdinalIgnoreCase)
            ? double.PositiveInfinity
            : Number(option with { Kind = OptionKind.Time });

    /// <summary>The value in seconds, per second or as a fraction, as the option's kind says.</summary>
    public Rational? Fraction(OptionSpec option) => Text(option) is string text ? Fraction(option, text) : null;

    public static Rational Fraction(OptionSpec option, string text)
    {
        Phrase wanted = option.Kind switch
        {
            OptionKind.Time => new("a time, such as 250ms, 20s, 3min, 2h or 3:20"),
            OptionKind.Rate => new("a rate, such as 5/s, 57/h, 100/30min or 2800/year"),
            OptionKind.Share => (Phrase)$"a share, such as {new ShareExample()}",
            OptionKind.Whole => new("a whole number, such as 12"),
            _ => new("a number, such as 2 or 0.5"),
        };
        string typed = Excerpt.Quote(text);
        if (!TryParse(option.Kind, text, out var value) || (option.Kind == OptionKind.Whole && !value.IsWhole))
        {
            throw option.Refuse($"{typed} is not {wanted}.{CommaAdvice(text)}{option.Instead(text.Trim())}");
        }

        double size = Math.Abs(value.ToDouble());
        return value.Sign < 0 && !option.MayBeNegative ? throw option.Refuse($"{typed} is negative. Give {wanted}.")
            : value.Sign != 0 && size is < 1e-100 or > 1e100
                ? throw option.Refuse($"{typed} is outside the range from 1e-100 to 1e100. Give {wanted}.")
            : option.Kind == OptionKind.Share && size > 1 && !text.Contains('%')
                ? throw option.Refuse($"{typed} is above 1.{option.Instead(text.Trim())} For a percentage, write {text.Trim()}%.")
            : value;
    }

    public static bool TryParse(OptionKind kind, string text, out Rational value) =>
        kind switch
        {
            OptionKind.Time => Quantity.TryTime(text, out value),
            OptionKind.Rate => Quantity.TryRate(text, out value),
            OptionKind.Share => Quantity.TryShare(text, out value) || Quantity.TryNumber(text, out value),
            _ => Quantity.TryNumber(text, out value),
        };

    /// <summary>Refuses two options that contradict each other.</summary>
    public void AtMostOne(OptionSpec first, OptionSpec second, string why)
    {
        if (Has(first) && Has(second))
        {
            throw new InputException($"Give {first} or {second}, not both: {new Phrase(why)}.", second.Name) { Rivals = [first, second] };
        }
    }

    /// <summary>Refuses an option that would have no effect without another.</summary>
    public void Needs(OptionSpec option, OptionSpec needed)
    {
        if (Has(option) && !Has(needed))
        {
            throw new InputException($"{option} needs {needed} too. {new Phrase(needed.Help)}", needed.Name);
        }
    }

    /// <summary>The error for an option that must be given.</summary>
    public static InputException Missing(OptionSpec option) => new($"{option} is missing. {new Phrase(option.Help)}", option.Name);

    private static string CommaAdvice(string text) =>
        string.Concat(text.Trim().TakeWhile(letter => char.IsAsciiDigit(letter) || letter is ',' or '.')).Split(',') switch
        {
            [[not '0', ..] whole, { Length: 3 } rest] when whole.Length <= 3 && !(whole + rest).Contains('.') =>
                $" Its comma could mean two things: write {whole}{rest}, or {whole}.{rest} if it is a decimal comma.",
            _ => text.Contains(',') ? " Write numbers with a decimal point and no commas." : "",
        };
}

/// <summary>A share in a message, in both of the forms that can be typed. A box in percent takes only the first.</summary>
internal sealed record ShareExample(string Percent = "80%", string Fraction = "0.8")
{
    public override string ToString() => $"{Percent} or {Fraction}";
}
