using System.Globalization;
using Kendall.Cli.Output;
using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>One <c>--vary</c>: an option, or a key of a law, with the values that it takes.</summary>
/// <param name="Name">As typed, such as <c>servers</c> or <c>arrivals.scv</c>.</param>
/// <param name="Option">The option that it sets.</param>
/// <param name="Key">The key of the law, if it varies only that.</param>
/// <param name="Values">As they would be typed.</param>
/// <param name="FirstTyped">The first value in the user's own words, which tell the unit.</param>
internal sealed record Variation(string Name, OptionSpec Option, string? Key, string[] Values, string FirstTyped)
{
    public const int MostRows = 20_000;

    public static readonly OptionSpec Vary = new(
        Topic.Question,
        "vary",
        OptionKind.Repeated,
        "NAME=VALUES",
        "An input and its values, once or twice: servers=10..20, arrival-rate=4/s..6/s..0.5/s or arrivals.scv=0.25,1,4."
    );

    /// <summary>How each value reads.</summary>
    public OptionKind Kind =>
        Key is null ? Option.Kind
        : Key is "k" or "size" ? OptionKind.Whole
        : Key is "min" or "max" or "length" ? OptionKind.Time
        : Key is "share" ? OptionKind.Share
        : OptionKind.Number;

    /// <summary>Its name in a row of the result: <c>arrivalRate</c>, or <c>arrivals.scv</c>.</summary>
    public string FieldName =>
        Fields.NameOf(Measure.All.Any(measure => measure.Name == Fields.NameOf(Name)) ? $"target-{Name}" : Name);

    public static Variation Parse(string text, OptionSpec[] variable)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var typedName, { Length: > 0 } values])
        {
            throw Vary.Refuse($"{Excerpt.Quote(text)} is not NAME=VALUES. {Vary.Help}");
        }

        string name = typedName.TrimStart('-').ToLowerInvariant();
        string[] parts = name.Split('.', 2),
            names = [.. variable.Select(option => option.Name), "arrivals.scv", "service.scv", "batch.size"];
        var option = Array.Find(variable, option =>
            option.Name == parts[0] && (parts.Length == 1 || option.Placeholder == ModelOptions.Arrivals.Placeholder)
        ) ?? throw Vary.Refuse(
            $"{Excerpt.Quote(typedName):keys} cannot be varied.{Spelling.Suggest(name, names):keys} Use {Spelling.AnyOf(names):keys}."
        );
        string[] typed = values.Split([",", ".."], StringSplitOptions.TrimEntries);
        var variation = new Variation(name, option, parts.ElementAtOrDefault(1), [], typed[0]);

        // In 2..4min, the 2 would be seconds, which is not what anybody means.
        static bool IsBare(string value) => Rational.TryParse(value, out var number) && number.Sign != 0;
        if (
            variation.Kind is OptionKind.Time or OptionKind.Rate
            && Array.Find(typed, IsBare) is string bare
            && Array.Find(typed, value => value.Length > 0 && char.IsLetter(value[^1])) is string withUnit
        )
        {
            throw Vary.Refuse($"{Excerpt.Quote(bare)} has no unit, but {Excerpt.Quote(withUnit)} has. Give every value its unit.");
        }

        return variation with
        {
            Values = [.. values.Split(',', StringSplitOptions.TrimEntries).SelectMany(variation.Expand).Take(MostRows + 1)],
        };
    }

    public Arguments Apply(Arguments arguments, string value)
    {
        string usualLaw = Key switch
        {
            "k" => "erlang",
            "size" => "fixed",
            "mean" => "geometric",
            "peak" or "share" or "length" => "bursts",
            _ => "gamma",
        };
        return arguments.With(Option, Key is null ? value : LawText.With(arguments.Text(Option) ?? usualLaw, Key, value));
    }

    /// <summary>A value as a number, in seconds or per second; null where the values are words.</summary>
    public double? Number(string value) =>
        Kind == OptionKind.Text || value.StartsWith("inf", StringComparison.OrdinalIgnoreCase) ? null : Fraction(value).ToDouble();

    private Rational Fraction(string value) => Arguments.Fraction(Vary with { Kind = Kind }, value);

    private IEnumerable<string> Expand(string item)
    {
        string[] parts = item.Split("..", StringSplitOptions.TrimEntries);
        if (parts.Length == 1 || Kind == OptionKind.Text)
        {
            return [item];
        }

        Rational first = Fraction(parts[0]),
            last = Fraction(parts[1]);
        var step =
            parts.Length > 2 ? Fraction(parts[2])
            : Kind == OptionKind.Whole || first == last ? 1
            : (last - first) / 10;
        if (parts.Length > 3 || last < first || step.Sign <= 0)
        {
            throw Vary.Refuse(
                $"{Excerpt.Quote(item)} is not a range. Write FIRST..LAST or FIRST..LAST..STEP, from low to high, with a step above 0."
            );
        }

        // Stepped in exact fractions, so that 0.1..0.3..0.1 reaches its end.
        int count = (int)Math.Min((double)-((first - last) / step).Ceiling() + 1, MostRows + 1);
        return Enumerable
            .Range(0, count)
            .Select(index => first + (step * index))
            .Select(value =>
                Kind switch
                {
                    OptionKind.Time => value.ToDouble().ToString(CultureInfo.InvariantCulture),
                    OptionKind.Share => (value * 100).ToDouble().ToString(CultureInfo.InvariantCulture) + "%",
                    _ => value.ToString(),
                }
            );
    }
}
